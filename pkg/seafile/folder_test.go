package seafile_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/seafile"
)

func TestFolderSortsFilesByContent(t *testing.T) {
	folder := filepath.Dir(saved(t,
		"1", fixture(t, "scatter/grid.csv"),
		"2", "time,heave (m)\n"+samples("%g,%g", 1, 1),
		"3.data_spec", fixture(t, "spectra/00000.data_spec"),
		"3.swdir", fixture(t, "spectra/00000.swdir"),
		"4", fixture(t, "rao/raft.csv"),
		"5", fixture(t, "spectra/table.csv"),
		"6", "Notes on the trial\n"))
	d, err := seafile.ReadFolder(folder, seafile.Options{})
	require.NoError(t, err)
	for i, want := range []string{"scatter", "elevation", "spectra (NDBC", "directions", "RAOs", "not used", "not used"} {
		assert.True(t, strings.HasPrefix(d.Files[i].Use, want), "%v", d.Files[i])
	}
	assert.Equal(t, []string{filepath.Join(folder, "3.data_spec")}, d.Paths(seafile.KindSpectra))
	assert.Equal(t, []string{filepath.Join(folder, "4")}, d.Paths(seafile.KindRAOs))
	assert.Len(t, d.Scatter.Cells, 4)
	assert.Equal(t, fixtureElevations, d.Elevation.Record.Elevations)
	assertFixtureSea(t, d.Spectra.Records[0], "folder")
	assert.NotEmpty(t, d.RAOs.Modes())

	_, err = seafile.ReadFolder(filepath.Join(folder, "6"), seafile.Options{})
	assert.ErrorContains(t, err, "Notes on the trial")
	_, err = seafile.ReadFolder(filepath.Join(folder, "absent"), seafile.Options{})
	assert.ErrorContains(t, err, "check the path")
}

func TestPublishedFilesAreToldApart(t *testing.T) {
	for name, want := range map[string]string{
		"elevation/sea.dat": "elevation record", "elevation/spotter_0002_FLT.csv": "elevation record",
		"scatter/metno_Hs_Tp_scatter.csv": "scatter diagram", "spectra/P1.SP1": "spectra (SWAN 1-D)",
		"series/46097h201908qc.txt": "list of sea states", "series/benchmark_a_1year.txt": "list of sea states",
		"rao/s175_veres.re1": "RAOs", "rao/tanker_wamit.4": "RAOs", "rao/vessel_hydrostar_heave.rao": "RAOs",
	} {
		d, err := seafile.ReadFolder(published(t, name), seafile.Options{})
		require.NoError(t, err)
		assert.Equal(t, want, d.Files[0].Use, name)
	}
}
