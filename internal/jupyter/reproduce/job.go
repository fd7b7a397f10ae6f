// Package reproduce executes notebooks afresh, and publishes each with its figures only if every
// cell has succeeded.
package reproduce

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/jupyter/cell"
	"github.com/upcross/upcross/internal/jupyter/notebook"
	"github.com/upcross/upcross/internal/support/atomicfile"
)

// samplesFolder stands beside the notebooks, and holds the files that they read.
const samplesFolder = "synthetic"

// Job is one notebook to execute.
type Job struct {
	Source    string // the notebook
	Target    string // where it is written with its outputs; may be Source
	Figures   string // the folder for its figures; none are saved if empty
	Workspace string // see cell.Config
	Samples   bool   // copy the sample files that the notebook reads to the target's folder
	Quick     bool
	Seed      uint64
	Echo      io.Writer // takes the plain text of the outputs
	Progress  func(done, total int)
}

// Result says what a job wrote.
type Result struct {
	Notebook string   `json:"notebook"`
	Cells    int      `json:"cells"`
	Figures  []string `json:"figures"` // the PNG of each
}

// Name is a notebook's file name without the extension, which also names its folder of figures.
func Name(path string) string { return strings.TrimSuffix(filepath.Base(path), ".ipynb") }

// CellFailed reports whether err holds the failure of a cell, as opposed to bad input.
func CellFailed(err error) bool {
	var fault *cell.Error
	return errors.As(err, &fault)
}

// InPlace reports whether the target is the source, however each is spelled.
func (j Job) InPlace() bool { return sameFile(j.Source, j.Target) }

func sameFile(a, b string) bool {
	first, firstErr := os.Stat(a)
	second, secondErr := os.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// Run executes the job with an empty cache of its own.
func (j Job) Run(ctx context.Context) (Result, error) {
	before, _ := os.Stat(j.Source)
	book, err := notebook.Read(j.Source)
	if err != nil {
		return Result{}, err
	}

	// An unwritable target is better found before minutes of work than after.
	if err := os.MkdirAll(filepath.Dir(j.Target), 0o755); err != nil {
		return Result{}, fmt.Errorf("%w: choose another place with --out", err)
	}

	scratch, err := cell.NewScratch()
	if err != nil {
		return Result{}, err
	}
	defer scratch.Remove()

	staged := "" // where the figures wait until every cell has succeeded
	if j.Figures != "" {
		staged = filepath.Join(scratch.Dir, "figures")
	}
	env := []string{
		"UPCROSS_FIGURES=" + staged,
		"UPCROSS_CACHE=" + filepath.Join(scratch.Dir, "cache"),
		fmt.Sprint("UPCROSS_QUICK=", j.Quick),
		fmt.Sprint("UPCROSS_SEED=", j.Seed),
	}
	session, err := cell.NewSession(ctx, cell.Config{Dir: filepath.Dir(j.Source), Workspace: j.Workspace, Env: env})
	if err != nil {
		return Result{}, err
	}
	defer session.Close()

	if err := book.Execute(ctx, session, j.Echo, j.Progress); err != nil {
		return Result{}, fmt.Errorf("%s, %w", j.Source, err)
	}
	if j.InPlace() && changedSince(j.Source, before) {
		return Result{}, fmt.Errorf("%s was saved while it ran, and is left as saved: run it again", j.Source)
	}
	return j.publish(book, staged)
}

func changedSince(path string, before os.FileInfo) bool {
	after, err := os.Stat(path)
	return err == nil && before != nil && !after.ModTime().Equal(before.ModTime())
}

func (j Job) publish(book *notebook.Notebook, staged string) (Result, error) {
	done, err := cell.SweepIfKilled(filepath.Dir(j.Target), cmp.Or(j.Figures, filepath.Dir(j.Target)))
	if err != nil {
		return Result{}, err
	}
	defer done()

	figures, err := j.publishFigures(staged)
	if err != nil {
		return Result{}, err
	}
	if j.Samples && book.Mentions(`"`+samplesFolder) {
		if err := j.publishSamples(); err != nil {
			return Result{}, err
		}
	}
	result := Result{Notebook: j.Target, Cells: book.CodeCells(), Figures: figures}
	return result, book.Write(j.Target)
}

// publishFigures returns the paths of the PNG files among those that it writes.
func (j Job) publishFigures(staged string) ([]string, error) {
	written, err := copyFiles(staged, j.Figures)
	return slices.DeleteFunc(written, func(path string) bool { return filepath.Ext(path) != ".png" }), err
}

// publishSamples lets the target run again where it is written.
func (j Job) publishSamples() error {
	from := filepath.Join(filepath.Dir(j.Source), samplesFolder)
	to := filepath.Join(filepath.Dir(j.Target), samplesFolder)
	if sameFile(from, to) {
		return nil
	}
	_, err := copyFiles(from, to)
	return err
}

// copyFiles copies the files of a folder, each whole or not at all, and returns their new paths.
// An absent folder has no files.
func copyFiles(from, to string) ([]string, error) {
	written := []string{}
	entries, _ := os.ReadDir(from)
	for _, entry := range entries {
		if entry.IsDir() {
			continue
		}
		data, err := os.ReadFile(filepath.Join(from, entry.Name()))
		if err != nil {
			return nil, err
		}
		path := filepath.Join(to, entry.Name())
		if err := atomicfile.Write(path, data); err != nil {
			return nil, err
		}
		written = append(written, path)
	}
	return written, nil
}
