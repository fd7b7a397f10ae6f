package seafile

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// testdata/workbook/write.py shows what these workbooks hold.
const (
	studyBook  = "testdata/workbook/study.xlsx"
	seriesBook = "testdata/workbook/series.xlsx"
)

func TestEachReaderFindsItsSheet(t *testing.T) {
	scatter, err := ReadScatter(studyBook, Options{})
	require.NoError(t, err)
	hs, period := meanSeaState(scatter)
	assert.InDeltaSlice(t, []float64{1.5, 8}, []float64{hs, period}, 1e-12)
	assert.Equal(t, `The workbook's sheet "Scatter" is read, with its column B as column 1.`, scatter.Reading[0])
	assert.Empty(t, scatter.Warnings)

	spectra, err := ReadSpectra(studyBook, Options{})
	require.NoError(t, err)
	assert.InDelta(t, 2, spectra.Records[0].Summary.Hs, 1e-12)

	probe, err := ReadElevation(studyBook, Options{})
	require.NoError(t, err)
	assert.InDelta(t, 0.5, probe.Record.Times[1]-probe.Record.Times[0], 1e-9)
	assert.InDelta(t, -1, probe.Record.Elevations[8], 1e-12)

	raos, err := ReadRAOs(studyBook)
	require.NoError(t, err)
	asText, err := ReadRAOs("testdata/rao/raft.csv")
	require.NoError(t, err)
	assert.Equal(t, asText.Table, raos.Table)
}

func TestFolderTakesEveryKindFromOneWorkbook(t *testing.T) {
	d, err := ReadFolder(studyBook, Options{})
	require.NoError(t, err)
	for _, kind := range []Kind{KindScatter, KindSpectra, KindElevation, KindRAOs} {
		assert.Equal(t, []string{studyBook}, d.Paths(kind), kind)
	}
}

func TestSheetsAreChosenByNameOrNumber(t *testing.T) {
	_, err := ReadScatter(seriesBook, Options{})
	require.ErrorContains(t, err, `any of the sheets "North", "South"`)

	for _, choice := range []string{"south", "2"} {
		s, err := ReadScatter(seriesBook, Options{Sheet: choice})
		require.NoError(t, err)
		assert.InDelta(t, 6, s.Cells[2].Hs, 0)
		assert.Equal(t, time.Date(2021, 2, 3, 6, 0, 0, 0, time.UTC), s.Cells[2].Time)
	}

	hidden, err := ReadScatter(studyBook, Options{Sheet: "Old"})
	require.NoError(t, err)
	assert.InDelta(t, 5, hidden.Cells[0].Hs, 0)

	_, err = ReadScatter(seriesBook, Options{Sheet: "West"})
	require.ErrorContains(t, err, `no such sheet among "North", "South", "Scaled"`)
	_, err = ReadScatter("testdata/scatter/grid.csv", Options{Sheet: "North"})
	require.ErrorContains(t, err, "not a workbook")
	_, err = ReadRAOs(seriesBook)
	require.ErrorContains(t, err, "found no table of RAOs")
}

// XlsxWriter saves 0 as the value of each formula, which would be a calm sea.
func TestFormulasThatWereNeverCalculatedAreRefused(t *testing.T) {
	_, err := ReadScatter(seriesBook, Options{Sheet: "Scaled"})
	assert.ErrorContains(t, err, "3 formulas with no saved value, first in B2")
}

func TestFolderRecognisesEveryFormat(t *testing.T) {
	for name, want := range map[string]string{
		"netcdf/ww3.nc":        "spectra (WAVEWATCH III NetCDF)",
		"netcdf/bulk.nc":       "list of sea states",
		"netcdf/barge.nc":      "RAOs",
		"workbook/book.xlsx":   "scatter diagram",
		"spectra/ww3text.spec": "spectra (WAVEWATCH III text)",
		"misread/wide.csv":     "spectra (table)",
		"rao/nemoh.dat":        "RAOs",
		"rao/aqwa.LIS":         "RAOs",
		"rao/orcaflex.yml":     "RAOs",
	} {
		// A choice that is meant for another file of the folder must not cost this one.
		d, err := ReadFolder("testdata/"+name, Options{Place: "1", Sheet: "Climate"})
		require.NoError(t, err)
		assert.Equal(t, want, d.Files[0].Use, name)
	}
}
