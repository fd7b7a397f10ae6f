package seafile

import (
	"math"
	"math/cmplx"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// The columns of a .4 file.
const (
	wamitPeriod = iota
	wamitHeading
	wamitMode
	wamitModulus
	wamitPhase
	wamitReal
	wamitImaginary
)

// wamitColumns says what an error expects in each column.
var wamitColumns = []string{
	"a period in s", "a heading in degrees", "a mode's number",
	raoValue, "its phase", "its real part", "its imaginary part",
}

// wamitForcesTitle matches the title of a .2 or .3 file, whose exciting forces have the columns of a .4 file.
var wamitForcesTitle = regexp.MustCompile(`\A\s*wamit[^\n]*filename\s+\S+\.[23](sc|fk)?\s`)

// readWAMIT reads a .4 file. Its axes and phases are those of package ship, for a body at the global origin.
func (r *raoReader) readWAMIT(file *table.File) error {
	if wamitForcesTitle.MatchString(file.Head()) {
		return file.Errorf("found the title of WAMIT's exciting forces, expected motions: give the .4 file")
	}

	s := file.Scan()
	if _, err := s.Header("rows of RAOs", table.Row.Numeric); err != nil {
		return err
	}
	before := len(r.samples)
	for s.Next() {
		// Periods of 0 and −1 stand for the limits of infinite and zero frequency.
		if period, ok := file.Number(s.Field(wamitPeriod)); ok && period <= 0 {
			continue
		}
		if err := r.readWAMITRow(s.Row); err != nil {
			return err
		}
	}

	r.describeWAMIT(file)
	if samples := r.samples[before:]; scaledByHAMS(samples) {
		return r.undoHAMSScaling(file, samples)
	}
	return nil
}

func (r *raoReader) readWAMITRow(row table.Row) error {
	values, err := raoNumbers(row, wamitColumns...)
	if err != nil {
		return err
	}
	mode, rigid, err := r.rigidMode(row, wamitMode)
	if err != nil || !rigid {
		return err
	}

	s := ship.Sample{
		Omega: 2 * math.Pi / values[wamitPeriod],
		Angle: wave.Degrees(values[wamitHeading]),
		Mode:  mode,
		Value: complex(values[wamitReal], values[wamitImaginary]),
	}
	if r.options.IPEROUT == 2 {
		s.Omega = values[wamitPeriod]
	}

	// A table with other columns, or a last line cut short, shows here.
	modulus := cmplx.Abs(s.Value)
	if math.Abs(modulus-values[wamitModulus]) > 0.01*modulus+1e-12 {
		return row.Expected(wamitModulus, "the modulus of columns 6 and 7, as in a WAMIT .4 file")
	}

	if mode >= ship.Roll {
		s.Value /= complex(r.options.ulen(), 0)
	}
	return r.add(row, r.options.XBODY.toBody(s))
}

func (r *raoReader) describeWAMIT(file *table.File) {
	first := "periods in s"
	if r.options.IPEROUT == 2 {
		first = "frequencies in rad/s"
	}
	say(&r.reading, "%s is read as a WAMIT .4 file at no speed, with %s, 180° for head seas, phase leads, "+
		"and rotations in rad times ULEN = %g m.", filepath.Base(file.Name), first, r.options.ulen())
	r.notePlacement()
}

// checkWAMITScaling warns if ULEN was assumed, and the longest waves do not confirm it.
func (r *raoReader) checkWAMITScaling(made *ship.Table, failsInLongWaves bool) {
	// A wave of this frequency, in rad/s, is 2π times as long as a ship of 100 m.
	const longWave = 0.313

	rotates := slices.ContainsFunc(made.Modes(), func(mode ship.Mode) bool { return mode >= ship.Roll })
	stated := r.options.ULEN != 0 || r.options.IPEROUT != 0 && !rotates
	confirmed := !failsInLongWaves && made.Breaks()[0] <= longWave
	if stated || confirmed {
		return
	}

	assumed := "periods in s and ULEN = 1 m: give RAOOptions.ULEN or RAOOptions.IPEROUT"
	if r.options.IPEROUT != 0 {
		assumed = "ULEN = 1 m: give RAOOptions.ULEN"
	}
	r.doubts.Addf(warning.Assumed,
		"a WAMIT file does not state its scaling, and the longest waves do not confirm what was assumed, %s", assumed)
}
