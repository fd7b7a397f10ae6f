package reproduce

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// drawFigure stands in for display.Figure, and leaves a cache entry that no later run may see.
const drawFigure = `!mkdir -p "$UPCROSS_FIGURES" "$UPCROSS_CACHE"
!cd "$UPCROSS_CACHE"; { ls; echo $UPCROSS_SEED; } >"$UPCROSS_FIGURES/a.png"; touch entry`

func newJob(t *testing.T, sources ...string) Job {
	t.Helper()
	var cells []any
	for _, source := range sources {
		cells = append(cells, map[string]any{"cell_type": "code", "source": source})
	}
	data, err := json.Marshal(map[string]any{"nbformat": 4, "cells": cells})
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "paper.ipynb")
	require.NoError(t, os.WriteFile(path, data, 0o600))
	return Job{
		Source: path, Target: path, Figures: t.TempDir(), Seed: 7,
		Echo: io.Discard, Progress: func(int, int) {},
	}
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	require.NoError(t, err)
	return string(data)
}

func TestEachRunStartsAfreshAndWritesTheSame(t *testing.T) {
	job := newJob(t, drawFigure, "!echo shown")
	var written []string
	for range 2 {
		result, err := job.Run(t.Context())
		require.NoError(t, err)
		assert.Equal(t, Result{job.Target, 2, []string{filepath.Join(job.Figures, "a.png")}}, result)
		assert.Equal(t, "7\n", read(t, job.Figures, "a.png"))
		written = append(written, read(t, job.Target))
	}
	assert.Contains(t, written[0], `"shown\n"`)
	assert.Equal(t, written[0], written[1])
}

func TestAFailureLeavesTheNotebookAndFiguresAsTheyWere(t *testing.T) {
	job := newJob(t, drawFigure, "%%\n\nprintln(missing)")
	require.NoError(t, os.WriteFile(filepath.Join(job.Figures, "a.png"), []byte("old"), 0o600))
	before := read(t, job.Source)
	_, err := job.Run(t.Context())
	assert.ErrorContains(t, err, "paper.ipynb, cell 2, line 3:\n    println(missing)")
	assert.True(t, CellFailed(err))
	assert.Equal(t, before, read(t, job.Source))
	assert.Equal(t, "old", read(t, job.Figures, "a.png"))
}

func TestAnEditMadeDuringTheRunIsKept(t *testing.T) {
	job := newJob(t, "!sleep 0.05; echo edited >paper.ipynb")
	_, err := job.Run(t.Context())
	assert.ErrorContains(t, err, "was saved while it ran")
	assert.Equal(t, "edited\n", read(t, job.Source))
}

func TestTheSamplesGoWithANotebookThatReadsThem(t *testing.T) {
	job := newJob(t, `!cat "synthetic/sea.txt"`)
	samples := fstest.MapFS{"synthetic/sea.txt": {Data: []byte("calm")}}
	require.NoError(t, os.CopyFS(filepath.Dir(job.Source), samples))
	out := t.TempDir()
	job.Target = filepath.Join(out, "paper.ipynb")
	job.Samples = true

	_, err := job.Run(t.Context())
	require.NoError(t, err)
	assert.Equal(t, "calm", read(t, out, "synthetic", "sea.txt"))
}

var builtIn = fstest.MapFS{"go.mod": {Data: []byte("module sea\n")}, "notebooks/tour.ipynb": {Data: []byte("{}")}}

func TestTheCheckoutIsPreferredAndACopyIsMended(t *testing.T) {
	t.Setenv("HOME", t.TempDir())
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	checkout := t.TempDir()
	require.NoError(t, os.CopyFS(checkout, builtIn))
	library, err := FindLibrary(filepath.Join(checkout, "notebooks"), builtIn)
	require.NoError(t, err)
	assert.Equal(t, Library{checkout, true}, library)

	for range 2 {
		library, err = FindLibrary(t.TempDir(), builtIn)
		require.NoError(t, err)
		assert.False(t, library.Checkout)
		assert.Equal(t, "{}", read(t, library.Root, "notebooks", "tour.ipynb"))
		require.NoError(t, os.Truncate(filepath.Join(library.Root, "notebooks", "tour.ipynb"), 1))
	}
}

func TestNotebooksAreFoundByName(t *testing.T) {
	library := Library{Root: filepath.Join(t.TempDir(), "a [b]")}
	require.NoError(t, os.CopyFS(library.Root, builtIn))
	for _, args := range [][]string{nil, {"tour"}, {"notebooks/tour.ipynb"}} {
		paths, err := library.Notebooks(args)
		require.NoError(t, err)
		assert.Equal(t, []string{filepath.Join(library.Root, "notebooks", "tour.ipynb")}, paths)
	}
	_, err := library.Notebooks([]string{"tuor"})
	assert.ErrorContains(t, err, "or one of tour")
	_, err = library.Notebooks([]string{"tour", "tour.ipynb"})
	assert.ErrorContains(t, err, "overwrite")
}
