//go:build notebooks

package notebooktest

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/jupyter/reproduce"
)

const checkout = "../../.."

// book is a copy of a notebook's code cells, to be edited and run in a folder of its own.
type book struct {
	t     *testing.T
	cells []string
}

func open(t *testing.T, name string) *book {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(checkout, "notebooks", name+".ipynb"))
	require.NoError(t, err)
	var document struct {
		Cells []struct {
			Type   string `json:"cell_type"`
			Source []string
		}
	}
	require.NoError(t, json.Unmarshal(data, &document))

	b := &book{t: t}
	for _, cell := range document.Cells {
		if cell.Type == "code" {
			b.cells = append(b.cells, strings.Join(cell.Source, ""))
		}
	}
	return b
}

// set gives a new value to a name where the notebook first declares it, on a line of its own.
func (b *book) set(name, value string) {
	b.t.Helper()
	declaration := regexp.MustCompile(`(?m)^\s*(?:var )?` + name + `\b[\w .]*:?= (.*?)\s*(?://.*)?$`)
	for i, cell := range b.cells {
		if at := declaration.FindStringSubmatchIndex(cell); at != nil {
			b.cells[i] = cell[:at[2]] + value + cell[at[3]:]
			return
		}
	}
	require.Failf(b.t, "nothing to change", "the notebook does not declare %s", name)
}

// replace edits the first cell that holds the old text.
func (b *book) replace(old, text string) {
	b.t.Helper()
	for i, cell := range b.cells {
		if strings.Contains(cell, old) {
			b.cells[i] = strings.Replace(cell, old, text, 1)
			return
		}
	}
	require.Failf(b.t, "nothing to change", "the notebook does not hold %q", old)
}

// run executes the cells at the quick size, outside the checkout, and returns the text that they show.
func (b *book) run() string {
	b.t.Helper()
	var cells []any
	for _, source := range b.cells {
		cells = append(cells, map[string]any{"cell_type": "code", "source": source})
	}
	data, err := json.Marshal(map[string]any{"nbformat": 4, "cells": cells})
	require.NoError(b.t, err)

	folder := b.t.TempDir()
	path := filepath.Join(folder, "copy.ipynb")
	require.NoError(b.t, os.WriteFile(path, data, 0o600))
	samples := os.DirFS(filepath.Join(checkout, "notebooks", "synthetic"))
	require.NoError(b.t, os.CopyFS(filepath.Join(folder, "synthetic"), samples))
	library, err := filepath.Abs(checkout)
	require.NoError(b.t, err)

	var shown strings.Builder
	job := reproduce.Job{
		Source: path, Target: path, Workspace: library, Quick: true, Seed: 1,
		Echo: &shown, Progress: func(int, int) {},
	}
	_, err = job.Run(b.t.Context())
	require.NoError(b.t, err)
	return shown.String()
}
