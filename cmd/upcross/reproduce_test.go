package main

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/jupyter/reproduce"
)

func oneCellNotebook(t *testing.T, name, source string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name+".ipynb")
	document := fmt.Appendf(nil, `{"nbformat": 4, "cells": [{"cell_type": "code", "source": %q}]}`, source)
	require.NoError(t, os.WriteFile(path, document, 0o600))
	return path
}

func TestRunPassesItsSeedAndSizeToTheCells(t *testing.T) {
	path := oneCellNotebook(t, "mine", "!echo $UPCROSS_SEED $UPCROSS_QUICK")
	status, stdout, stderr := invoke(t, "run --seed 7 --quick", path)
	require.Zero(t, status, stderr)
	assert.Contains(t, stdout, "7 true\n")
	assert.Equal(t, path, ask(t, "run", path).at("notebooks.0.notebook"))
	requireRefused(t, "run", "one notebook")
	requireRefused(t, "run absent.ipynb", "absent.ipynb")
}

func TestReproduceGoesOnAfterAFailedNotebook(t *testing.T) {
	out := t.TempDir()
	bad := oneCellNotebook(t, "bad", "\n%help")
	good := oneCellNotebook(t, "good", "!true")
	status, _, stderr := invoke(t, "reproduce --out", out, bad, good)
	assert.Equal(t, exitFailedCheck, status)
	assert.Contains(t, stderr, "bad.ipynb, cell 1, line 2")
	assert.NoFileExists(t, filepath.Join(out, "notebooks", "bad.ipynb"))
	assert.FileExists(t, filepath.Join(out, "notebooks", "good.ipynb"))
	requireRefused(t, "reproduce tuor", "tuor", "one of")
	status, _, stderr = invoke(t, "reproduce", oneCellNotebook(t, "mine", "!true"))
	assert.Equal(t, exitBadInput, status)
	assert.Contains(t, stderr, "give --out DIR")
}

func TestOnlyTheStandardRunWritesTheTrackedFiles(t *testing.T) {
	checkout := reproduce.Library{Root: "root", Checkout: true}
	assert.Equal(t, "root", notebookFlags{seed: 1}.destination(checkout))
	assert.Equal(t, "root/build/quick", notebookFlags{seed: 1, quick: true}.destination(checkout))
	assert.Equal(t, "root/build/seed-2", notebookFlags{seed: 2}.destination(checkout))
	assert.Equal(t, "reproduction", notebookFlags{seed: 1}.destination(reproduce.Library{Root: "cache"}))
}
