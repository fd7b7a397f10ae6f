package study_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
)

const twoStates = "Hs (m),T (s),count\n2,8,3\n4,10,1\n"

// folderOf makes a folder with copies of some of package seafile's samples, and files of the given texts.
func folderOf(t *testing.T, samples []string, texts map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for _, sample := range samples {
		content, err := os.ReadFile(filepath.Join("../seafile/testdata", sample))
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(filepath.Join(folder, filepath.Base(sample)), content, 0o600))
	}
	for name, text := range texts {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return folder
}

func TestAFolderGivesThePartsOfEveryQuestion(t *testing.T) {
	samples := []string{"spectra/00000w2001.txt", "elevation/probe.csv", "rao/raft.csv"}
	path := folderOf(t, samples, map[string]string{"states.csv": twoStates})
	files := answer(t, study.Folder{Path: path, Options: seafile.Options{Period: seafile.PeakPeriod}}.Run)

	assert.Equal(t, answer(t, study.Sea{File: buoy}.Run).MeanHs, answer(t, files.Spectra.Run).MeanHs)
	assert.InDelta(t, 2.5, answer(t, files.States.Run).MeanHs, 1e-12)
	assert.Same(t, files.Spectra, files.Climate)
	assert.Positive(t, answer(t, files.Record.Run).Analysis.StdDev)
	assert.Equal(t, []string{filepath.Join(path, "raft.csv")}, files.RAOFiles)
	assert.Len(t, files.Inputs, 4)
	assert.Contains(t, files.Page().String(), "How states.csv was read")
}

func TestSeaStatesAreTheClimateBesideOneSpectrum(t *testing.T) {
	path := folderOf(t, []string{"spectra/table.csv"}, map[string]string{"states.csv": "Hs,Tp\n2,8\n4,10\n"})
	files := answer(t, study.Folder{Path: path}.Run)
	assert.Same(t, files.States, files.Climate)
	assert.Nil(t, files.Record)
	assert.Nil(t, files.RAOFiles)
}

func TestAFileThatIsNotUsedDrawsAWarningWithItsCause(t *testing.T) {
	path := folderOf(t, []string{"spectra/table.csv"}, map[string]string{"states.csv": twoStates})
	files := answer(t, study.Folder{Path: path}.Run)
	require.True(t, files.Warnings.Has(warning.LeftOut))
	assert.Contains(t, files.Warnings[len(files.Warnings)-1].Message, "Options.Period")
	assert.Nil(t, files.States)

	_, err := study.Folder{Path: t.TempDir()}.Run(t.Context())
	assert.ErrorContains(t, err, "no usable")
}

func TestSeaStatesLieInTheDepthThatTheirFileGives(t *testing.T) {
	folder := folderOf(t, nil, map[string]string{"site.csv": "# water depth: 100 ft\nHs,Tp\n2,8\n4,10\n"})
	sea := study.Sea{Scatter: filepath.Join(folder, "site.csv"), Record: 2}
	stated := answer(t, sea.Run)
	assert.InDelta(t, 30.48, stated.Sea.Sea.Depth, 1e-9)
	assert.Empty(t, stated.Warnings)

	sea.Depth = 50
	assert.True(t, answer(t, sea.Run).Warnings.Has(warning.Overridden))
}
