package display

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
)

// printed returns what a function writes to a stream such as os.Stdout.
func printed(t *testing.T, stream **os.File, write func()) string {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "output"))
	require.NoError(t, err)

	original := *stream
	*stream = file
	write()
	*stream = original

	require.NoError(t, file.Close())
	text, err := os.ReadFile(file.Name())
	require.NoError(t, err)
	return string(text)
}

func TestAResultShowsItsWarningsTablesAndFigure(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("UPCROSS_FIGURES", folder)
	result, err := study.Crossing{Sea: study.Sea{Hs: 6, Tp: 10, Depth: 8}}.Run(t.Context())
	require.NoError(t, err)

	var page string
	warnings := printed(t, &os.Stderr, func() {
		page = printed(t, &os.Stdout, func() { Result(result) })
	})
	assert.Contains(t, warnings, "too high for its depth")
	assert.Contains(t, warnings, "(shallow)")
	assert.Contains(t, page, "JONSWAP, Hs 6 m")
	assert.Contains(t, page, significant(result.Rate.Value, 4))
	assert.FileExists(t, filepath.Join(folder, "crossing.png"))
}

func TestAWarningInTwoListsIsShownOnce(t *testing.T) {
	list := warning.List{{Code: warning.Steep, Message: "too steep"}}
	assert.Equal(t, "Warning: too steep (steep)\n", printed(t, &os.Stderr, func() { Warnings(list, nil, list) }))
	assert.Empty(t, printed(t, &os.Stderr, func() { Warnings(nil) }))
}
