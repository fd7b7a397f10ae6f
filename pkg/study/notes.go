package study

import (
	"context"
	"fmt"
	"math"
	"path/filepath"

	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/warning"
)

// Lengths of time, in seconds.
const (
	Hour = 3600.0
	Day  = 24 * Hour
	Year = 365.25 * Day
)

// undefined stands for a value that does not exist.
var undefined = math.NaN()

// Notes are the part that every result has.
type Notes struct {
	Warnings warning.List // every reason to doubt the result, each given once
	Inputs   []Input      // the files that were read
}

// Input says how one input, such as the sea or the ship, was read from its files.
type Input struct {
	Files   []string // its paths, with any companion files that the reader found beside them
	Format  string   // such as "NDBC historical"
	Reading []string // sentences on the columns, units, bins and weights that were used, and on what was left out
}

// newPage starts a result's page, with the notes last.
func (n Notes) newPage(name string, setup []string, tables []page.Table, notes []string) page.Page {
	for _, input := range n.Inputs {
		if len(input.Reading) == 0 {
			continue
		}
		name := "the " + input.Format + " file"
		if len(input.Files) > 0 {
			name = filepath.Base(input.Files[0])
		}
		notes = append(notes, "How "+name+" was read:")
		for _, sentence := range input.Reading {
			notes = append(notes, "  "+sentence)
		}
	}
	return page.Page{Name: name, Setup: setup, Tables: tables, Notes: notes, Warnings: n.Warnings}
}

// guarded runs a study, so that a nil context, or a panic in a function that the user wrote, comes back as an error.
func guarded[R any](ctx context.Context, run func(context.Context) (*R, error)) (result *R, err error) {
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	defer parallel.Recover(&err)
	return run(ctx)
}

// field is a question's field by its Go name, and whether the user set it.
type field struct {
	name string
	set  bool
}

// refuse fails if any of the fields is set, as they do not apply in the situation described.
func refuse(situation string, fields ...field) error {
	for _, f := range fields {
		if f.set {
			return fmt.Errorf("%s does not apply %s: leave it out", f.name, situation)
		}
	}
	return nil
}

// positiveOrUndefined turns the 0 by which other packages say "no value" into NaN.
func positiveOrUndefined(value float64) float64 {
	if value > 0 {
		return value
	}
	return undefined
}
