package seafile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// maxRAOEntries limits the complex values of one ship.
// 20 speeds, 72 angles and 200 frequencies in six modes make 1.7 million.
const maxRAOEntries = 2_000_000

// RAOs is a ship read from files. It is a [ship.Ship], in that package's axes and units.
type RAOs struct {
	*ship.Table
	Format   string       // of the first file, such as "ShipX VERES"
	Reading  []string     // whole sentences that say how the files were read
	Doubts   warning.List // what was left out, assumed, or looks wrong in long waves
	Warnings []string     // the messages of Doubts
}

// ReadRAOs reads a ship's motions from the files of ShipX VERES, WAMIT, HydroStar, HAMS, Nemoh, Capytaine, AQWA or
// OrcaFlex, or from plain tables. Several files, such as one for each mode or speed, make one table.
func ReadRAOs(paths ...string) (*RAOs, error) { return ReadRAOsWith(RAOOptions{}, paths...) }

// ReadRAOsWith is [ReadRAOs] for files that leave something unsaid, or that hold several bodies.
func ReadRAOsWith(options RAOOptions, paths ...string) (*RAOs, error) {
	if len(paths) == 0 {
		return nil, errors.New("no file of RAOs was named: give at least one")
	}

	r := &raoReader{options: options}
	for _, path := range paths {
		if err := r.readPath(path); err != nil {
			return nil, err
		}
	}
	return r.finish()
}

// locator is a file, or a part of one, that can word an error about itself.
type locator interface {
	Errorf(format string, args ...any) error
}

// raoReader gathers the files of one ship.
type raoReader struct {
	options RAOOptions
	files   []string
	format  string
	samples []ship.Sample
	reading []string
	doubts  warning.List

	higherModes   bool // the file being read has modes above 6
	severalSheets bool // of one workbook have been read

	name          string
	length, depth float64     // 0 until a file states them
	origin        *[2]float64 // of the motions, in the solver's axes, m
}

func refuseRAOs(kind string) func(*raoReader, *table.File) error {
	return func(_ *raoReader, file *table.File) error {
		return file.Errorf("found %s; this format is not read: "+
			"copy the RAOs into a plain table with the header %q", kind, plainRAOHeader)
	}
}

func (r *raoReader) readPath(path string) error {
	if netcdf.Is(path) {
		return withNetCDF(path, r.readNetCDF)
	}
	sources, err := openSources(path, r.options.Sheet, "RAOOptions.Sheet")
	if err != nil {
		return err
	}
	fitting := holding(sources, KindRAOs, Options{})
	if len(fitting) == 0 {
		return fmt.Errorf("%s: found no table of RAOs on the sheets %s: to see what one lacks, "+
			"choose it with RAOOptions.Sheet",
			path, quotedList(tabsOf(sources)))
	}

	for _, s := range fitting {
		r.reading = append(r.reading, s.reading...)
		r.doubts.Add(s.doubts...)
		if err := r.read(s.File); err != nil {
			return s.explain(err)
		}
	}
	r.severalSheets = r.severalSheets || len(fitting) > 1
	return nil
}

func (r *raoReader) readNetCDF(file *netcdf.File) error {
	if err := refuseSheet(file, r.options.Sheet, "RAOOptions.Sheet"); err != nil {
		return err
	}
	return r.readAs(capytaineFormat, file.Name, file, func() error { return r.readCapytaine(file) })
}

func (r *raoReader) read(file *table.File) error {
	format, ok := formatOf(file, KindRAOs)
	if !ok {
		first, _, _ := strings.Cut(strings.TrimSpace(file.Text), "\n")
		return file.Errorf("found %s, expected RAOs (%s with a header such as %q)",
			table.Quote(first), formatList(KindRAOs), plainRAOHeader)
	}
	return r.readAs(format.name, file.Name, file, func() error { return format.readRAOs(r, file) })
}

// readAs does what every format needs, before and after its own reader runs.
func (r *raoReader) readAs(format, name string, file locator, read func() error) error {
	if err := r.options.checkFor(format); err != nil {
		return file.Errorf("%w", err)
	}

	r.files = append(r.files, name)
	r.format = cmp.Or(r.format, format)
	r.higherModes = false
	before := len(r.samples)
	if err := read(); err != nil {
		return err
	}

	switch {
	case len(r.samples) == before && r.higherModes:
		return file.Errorf("found only modes above 6, which belong to a further body or are flexible modes: " +
			"to use a second body, number its modes 1 to 6")
	case len(r.samples) == before:
		return file.Errorf("found no RAOs at a frequency above 0: check that the file is complete")
	case r.higherModes:
		r.doubts.Addf(warning.LeftOut, "modes above 6 (further bodies, or flexible modes) are left out")
	}
	return nil
}

// add keeps one value, already in the conventions of package ship, from the given row.
func (r *raoReader) add(row locator, s ship.Sample) error {
	if len(r.samples) == maxRAOEntries {
		return row.Errorf("found more than %d RAO values, the limit: "+
			"keep only the speeds and angles that are needed", maxRAOEntries)
	}
	if err := s.Validate(); err != nil {
		return row.Errorf("%w", err)
	}
	r.samples = append(r.samples, s)
	return nil
}

// addModes keeps all six modes at the speed, angle and frequency of a sample.
func (r *raoReader) addModes(row locator, s ship.Sample, response ship.Response) error {
	for mode, value := range response {
		s.Mode = ship.Mode(mode)
		s.Value = value
		if err := r.add(row, s); err != nil {
			return err
		}
	}
	return nil
}

// fromLag converts an amplitude in m/m or deg/m, and a lag in degrees.
func fromLag(mode ship.Mode, amplitude, lag float64) complex128 {
	if mode >= ship.Roll {
		amplitude = wave.Degrees(amplitude)
	}
	return cmplx.Rect(amplitude, -wave.Degrees(lag))
}

// noteBody says which of a file's bodies is used, and warns if the user did not choose it.
func (r *raoReader) noteBody(name string, bodies int) {
	if bodies < 2 {
		return
	}
	say(&r.reading, "Of the file's %d bodies, body %s is used.", bodies, name)
	if r.options.Body == "" {
		r.doubts.Addf(warning.LeftOut, "the RAOs are those of body %s, the first of the file's %d: "+
			"choose one with RAOOptions.Body", name, bodies)
	}
}

// stateLength notes a length in m that all of a ship's files must agree on.
func stateLength(row locator, what string, known *float64, value float64) error {
	if err := check.Positive(what, value, "m"); err != nil {
		return row.Errorf("%w", err)
	}
	if *known != 0 && math.Abs(value / *known - 1) > 1e-4 {
		return row.Errorf("found %s to be %.6g m, where it was given before as %.6g m: "+
			"give files of one ship in one condition", what, value, *known)
	}
	*known = value
	return nil
}

// stateOrigin notes the motions' origin, in m, that all of a ship's files must agree on.
func (r *raoReader) stateOrigin(row locator, x, y float64) error {
	if r.origin != nil && math.Hypot(x-r.origin[0], y-r.origin[1]) > 0.01 {
		return row.Errorf("found the motions' origin at (%g, %g) m, where it was given before as (%g, %g) m: "+
			"compute all modes and speeds about one point", x, y, r.origin[0], r.origin[1])
	}
	r.origin = &[2]float64{x, y}
	return nil
}

func (r *raoReader) finish() (*RAOs, error) {
	made, err := ship.NewTable(r.samples)
	if err != nil && r.severalSheets {
		err = fmt.Errorf("%w; if the sheets are not of one ship, choose one with RAOOptions.Sheet", err)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", strings.Join(r.files, ", "), err)
	}
	made.Name = r.name
	made.Length = r.length
	made.Depth = r.depth

	failures := made.LongWaveDoubts()
	if r.format == wamitFormat {
		r.checkWAMITScaling(made, len(failures) > 0)
	}
	r.doubts.Add(failures...)
	r.describeTable(made)

	warnings := r.doubts.Messages()
	return &RAOs{Table: made, Format: r.format, Reading: r.reading, Doubts: r.doubts, Warnings: warnings}, nil
}

// describeTable adds to the account what the files hold between them.
func (r *raoReader) describeTable(made *ship.Table) {
	var modes []string
	for _, mode := range made.Modes() {
		modes = append(modes, mode.String())
	}
	omega := made.Breaks()
	say(&r.reading, "The RAOs hold %s, at %s, %s (with any that symmetry adds) "+
		"and %d frequencies from %.4g to %.4g rad/s.",
		strings.Join(modes, ", "), counted(len(made.Speeds()), "speed"), counted(len(made.Angles()), "wave angle"),
		len(omega), omega[0], omega[len(omega)-1])
}

// rigidMode reads a mode's number, counted from 1, and tells whether it is one of the first body's six.
func (r *raoReader) rigidMode(row table.Row, column int) (mode ship.Mode, rigid bool, err error) {
	number, err := row.Int(column, "a mode's number", 1, 10_000)
	if err != nil {
		return 0, false, err
	}

	mode = ship.Mode(number - 1)
	if mode > ship.Yaw {
		r.higherModes = true
	}
	return mode, mode <= ship.Yaw, nil
}

// waveLag returns by how much, in rad, a wave that travels at an angle to +x is later at (x, y) than at the origin.
// A depth of 0 stands for deep water.
func waveLag(omega, angle, x, y, depth float64) float64 {
	k := wave.Wavenumber(omega, cmp.Or(depth, wave.Deep))
	return k * (x*math.Cos(angle) + y*math.Sin(angle))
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
		value, err := row.Float(i, name)
		if err != nil {
			return nil, err
		}
		values[i] = value
	}
	return values, nil
}
