package study

import (
	"context"
	"errors"
	"fmt"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/warning"
)

// Record asks how many crossings a measured record of the surface has, and how many Rice's formula and
// Edgeworth's approximation expect from its own spectrum and skewness.
type Record struct {
	File    string          // the path of a table of times and elevations
	Options seafile.Options // what that file leaves unsaid
	// Samples take the place of File, for a record that is in memory.
	Samples elevation.Record

	// Levels are those whose up-crossings are counted, in m above the record's mean. The default runs from
	// −2 to 3 standard deviations, in steps of one.
	Levels []float64
	// Segment is the number of samples in each segment of Welch's spectrum. The default is 512, or more to span 16 waves.
	Segment int
}

// RecordResult answers a [Record].
type RecordResult struct {
	Notes
	File   string
	Column int                // of the file that holds the elevations, counted from 1
	Unit   seafile.LengthUnit // of that column

	Analysis  *elevation.Analysis // the record's moments, spectrum and faults
	CountedTz float64             // the observed time over the number of up-crossings of the mean, s
	Counts    []elevation.Count   // at each level
}

// Run answers the question.
func (q Record) Run(ctx context.Context) (*RecordResult, error) { return guarded(ctx, q.run) }

func (q Record) run(context.Context) (*RecordResult, error) {
	for _, level := range q.Levels {
		if err := check.Finite("a level in Record.Levels", level, "m"); err != nil {
			return nil, err
		}
	}

	r := &RecordResult{File: q.File}
	samples, err := q.read(r)
	if err != nil {
		return nil, err
	}
	r.Analysis, err = elevation.Analyze(samples, elevation.Options{Segment: q.Segment})
	if err != nil && q.File != "" {
		return nil, fmt.Errorf("%s: %w", q.File, err)
	}
	if err != nil {
		return nil, err
	}
	r.Warnings.Add(r.Analysis.Doubts...)

	r.CountedTz = undefined
	if waves := r.Analysis.Upcrossings(0).Observed; waves > 0 {
		r.CountedTz = r.Analysis.Observed / float64(waves)
	}
	r.count(q.Levels)
	return r, nil
}

// read returns the samples, and notes how their file was read.
func (q Record) read(r *RecordResult) (elevation.Record, error) {
	hasSamples := q.Samples.Times != nil || q.Samples.Elevations != nil
	switch {
	case q.File == "" && !hasSamples:
		return q.Samples, errors.New("no record was given: give Record.File or Record.Samples")
	case q.File == "":
		return q.Samples, refuse("without Record.File", field{"Record.Options", q.Options != seafile.Options{}})
	case hasSamples:
		return q.Samples, refuse("with Record.File", field{"Record.Samples", true})
	}

	file, err := seafile.ReadElevation(q.File, q.Options)
	if err != nil {
		return q.Samples, err
	}
	r.Column = file.Column
	r.Unit = file.Unit
	r.Inputs = []Input{recordInput(q.File, file)}
	r.Warnings.Add(file.Doubts...)
	return file.Record, nil
}

func recordInput(path string, file *seafile.Elevation) Input {
	return Input{Files: []string{path}, Format: "elevation record", Reading: file.Reading}
}

// count counts the crossings of each level, and warns where Edgeworth's prediction is doubtful.
func (r *RecordResult) count(levels []float64) {
	chosen := levels != nil
	if !chosen {
		levels = defaultLevels(r.Analysis.StdDev)
	}

	for _, level := range levels {
		count := r.Analysis.Upcrossings(level)
		r.Counts = append(r.Counts, count)

		// The default levels are there to show how far each theory holds, and the count stands beside them.
		switch {
		case count.Edgeworth < 0:
			r.Warnings.Addf(warning.Approximation,
				"the Edgeworth count is negative at %.4g m: the approximation fails there", level)
		case chosen && r.Analysis.Cumulants != nil:
			r.Warnings.Add(r.Analysis.Cumulants.RateDoubts(level)...)
		}
	}
}

func defaultLevels(sigma float64) []float64 {
	if sigma == 0 {
		return []float64{0}
	}
	return []float64{-2 * sigma, -sigma, 0, sigma, 2 * sigma, 3 * sigma}
}
