package seafile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
)

// maxRAOEntries limits the complex values of one ship. 20 speeds, 72 angles and 200 frequencies in six modes make 1.7 million.
const maxRAOEntries = 2_000_000

// RAOs is a ship read from files. It is a [ship.Ship], in that package's axes and units.
type RAOs struct {
	*ship.Table
	Format   string       // of the first file, such as "ShipX VERES"
	Reading  []string     // whole sentences that say how the files were read
	Doubts   warning.List // what was left out, assumed, or looks wrong in long waves
	Warnings []string     // the messages of Doubts
}

// RAOOptions state what a WAMIT file leaves unsaid. The other formats state it all, and refuse these.
type RAOOptions struct {
	// ULEN is the length in m by which WAMIT multiplied the rotations; 0 for 1 m.
	ULEN float64
	// IPEROUT is WAMIT's setting for the first column: 1 (or 0) for periods in s, 2 for frequencies in rad/s.
	IPEROUT int
}

// ReadRAOs reads a ship's motions from ShipX VERES .re1, WAMIT .4, HydroStar or HAMS .rao, or plain CSV files.
// Several files, such as one for each mode or speed, make one table.
func ReadRAOs(paths ...string) (*RAOs, error) { return ReadRAOsWith(RAOOptions{}, paths...) }

// ReadRAOsWith is [ReadRAOs] for WAMIT files that were not written with the usual settings.
func ReadRAOsWith(options RAOOptions, paths ...string) (*RAOs, error) {
	if len(paths) == 0 {
		return nil, errors.New("no file of RAOs was named: give at least one")
	}
	r := &raoReader{options: options}
	for _, path := range paths {
		file, err := table.Open(path)
		if err == nil {
			err = r.read(file)
		}
		if err != nil {
			return nil, err
		}
	}
	return r.finish()
}

// raoReader gathers the files of one ship.
type raoReader struct {
	options RAOOptions
	files   []string
	format  string
	samples []ship.Sample
	reading []string
	doubts  warning.List

	name          string
	length, depth float64     // 0 until a file states them
	origin        *[2]float64 // of the motions, in the solver's axes, m
}

func refuseRAOs(kind string) func(*raoReader, *table.File) error {
	return func(_ *raoReader, file *table.File) error {
		return file.Errorf("found %s; this format is not read: copy the RAOs into a plain table with the header %q", kind, plainRAOHeader)
	}
}

func (r *raoReader) read(file *table.File) error {
	format, ok := formatOf(file, KindRAOs)
	if !ok {
		first, _, _ := strings.Cut(strings.TrimSpace(file.Text), "\n")
		return file.Errorf("found %s, expected RAOs (%s with a header such as %q)",
			table.Quote(first), formatList(KindRAOs), plainRAOHeader)
	}
	if r.options != (RAOOptions{}) && format.name != wamitFormat {
		return file.Errorf("RAOOptions.ULEN and RAOOptions.IPEROUT are for WAMIT files, and this format is %s: drop them",
			format.name)
	}

	r.files = append(r.files, file.Name)
	r.format = cmp.Or(r.format, format.name)
	before := len(r.samples)
	if err := format.readRAOs(r, file); err != nil {
		return err
	}
	if len(r.samples) == before {
		return file.Errorf("found no RAOs at a frequency above 0: check that the file is complete")
	}
	return nil
}

// add keeps one value, already in the conventions of package ship, from the given row.
func (r *raoReader) add(row table.Row, s ship.Sample) error {
	if len(r.samples) == maxRAOEntries {
		return row.Errorf("found more than %d RAO values, the limit: keep only the speeds and angles that are needed", maxRAOEntries)
	}
	if err := s.Validate(); err != nil {
		return row.Errorf("%w", err)
	}
	r.samples = append(r.samples, s)
	return nil
}

// stateLength notes a length in m that all of a ship's files must agree on.
func stateLength(row table.Row, what string, known *float64, value float64) error {
	if err := check.Positive(what, value, "m"); err != nil {
		return row.Errorf("%w", err)
	}
	if *known != 0 && math.Abs(value / *known - 1) > 1e-4 {
		return row.Errorf("found %s to be %.6g m, where it was given before as %.6g m: give files of one ship in one condition", what, value, *known)
	}
	*known = value
	return nil
}

func (r *raoReader) stateOrigin(row table.Row, x, y float64) error {
	if r.origin != nil && math.Hypot(x-r.origin[0], y-r.origin[1]) > 0.01 {
		return row.Errorf("found the motions' origin at (%g, %g) m, where it was given before as (%g, %g) m: compute all modes and speeds about one point", x, y, r.origin[0], r.origin[1])
	}
	r.origin = &[2]float64{x, y}
	return nil
}

func (r *raoReader) finish() (*RAOs, error) {
	made, err := ship.NewTable(r.samples)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", strings.Join(r.files, ", "), err)
	}
	made.Name, made.Length, made.Depth = r.name, r.length, r.depth
	failed := made.LongWaveWarnings()
	if r.format == wamitFormat && r.options == (RAOOptions{}) && (len(failed) > 0 || made.Breaks()[0] > longWaveOmega) {
		r.doubts.Addf(warning.Assumed, "a WAMIT file does not state its scaling, and the longest waves do not confirm what was assumed, periods in s and ULEN = 1 m: give RAOOptions.ULEN or RAOOptions.IPEROUT")
	}
	for _, message := range failed {
		r.doubts.Addf(warning.RAOLongWave, "%s", message)
	}
	return &RAOs{Table: made, Format: r.format, Reading: r.reading, Doubts: r.doubts, Warnings: r.doubts.Messages()}, nil
}

// raoValue is what an error expects in place of a NaN or a word.
const raoValue = "a finite RAO value (recompute this frequency, or delete its rows)"

// raoNumbers reads a row of exactly one number for each name.
func raoNumbers(row table.Row, names ...string) ([]float64, error) {
	if len(row.Fields) != len(names) {
		return nil, row.Expected(-1, fmt.Sprintf("%d numbers: %s", len(names), strings.Join(names, ", ")))
	}
	values := make([]float64, len(names))
	for i, name := range names {
		var err error
		if values[i], err = row.Float(i, name); err != nil {
			return nil, err
		}
	}
	return values, nil
}
