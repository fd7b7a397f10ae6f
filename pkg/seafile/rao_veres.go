package seafile

import (
	"path/filepath"
	"regexp"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

const veresTitleLines = 6

var veresShipName = regexp.MustCompile(`(?i)^ship name:\s*(.*)`)

// veresFile walks the nested blocks of a .re1 file: speeds, then headings, then frequencies, then modes.
type veresFile struct {
	*raoReader
	*table.Scanner
	speeds, headings, frequencies, modes int // how many of each the header declares
}

// readVERES converts from VERES's axes, which are those of package ship turned half a circle about z:
// x aft, y to starboard, and 0° for head seas.
func (r *raoReader) readVERES(file *table.File) error {
	if !strings.HasPrefix(strings.TrimSpace(file.Head()), "motion") {
		return file.Errorf("found VERES transfer functions of something other than motion: give the .re1 file")
	}

	v := &veresFile{raoReader: r, Scanner: file.Scan()}
	if err := v.readHeader(); err != nil {
		return err
	}
	for range v.speeds {
		if err := v.readSpeed(); err != nil {
			return err
		}
	}
	if v.Next() {
		return v.Expected(-1, "the end of the file, after the speeds, headings and frequencies that its header counts")
	}

	say(&r.reading, "%s is read as a ShipX VERES .re1 file, with speeds in m/s, wave frequencies in rad/s, "+
		"RAOs in m/m and rad/m, and phase leads.", filepath.Base(file.Name))
	say(&r.reading, "VERES's axes (x aft, 0° for head seas) are turned to x forward and 180° for head seas. "+
		"The origin is the motions' origin, at x = %.4g m in the file.", r.origin[0])
	return nil
}

// numbers reads the next row, which must hold one number for each name.
func (v *veresFile) numbers(names ...string) ([]float64, error) {
	if err := v.Need(names[0]); err != nil {
		return nil, err
	}
	return raoNumbers(v.Row, names...)
}

func (v *veresFile) readHeader() error {
	for v.Next() && v.Line <= veresTitleLines {
		if name := veresShipName.FindStringSubmatch(v.Text); name != nil {
			v.name = name[1]
		}
	}
	v.Back()

	constants, err := v.numbers("the water's density", "gravity")
	if err != nil {
		return err
	}
	if !isGravityInSI(constants[1]) {
		return v.Expected(1, "gravity in m/s²: export the RAOs in SI units")
	}

	size, err := v.numbers("the length in m", "the breadth", "the draught")
	if err != nil {
		return err
	}
	if err := stateLength(v.Row, "the ship's length", &v.length, size[0]); err != nil {
		return err
	}

	if _, err := v.numbers("the centre of gravity's x", "its z"); err != nil {
		return err
	}
	return v.readCounts()
}

func (v *veresFile) readCounts() error {
	if err := v.Need("the numbers of speeds, headings, frequencies and modes"); err != nil {
		return err
	}

	// count keeps the first error.
	var err error
	count := func(column int, of string, most int) (n int) {
		if err == nil {
			n, err = v.Int(column, "the number of "+of, 1, most)
		}
		return n
	}
	v.speeds = count(0, "speeds", 1000)
	v.headings = count(1, "headings", 1000)
	v.frequencies = count(2, "frequencies", 100_000)
	v.modes = count(3, "modes", 100)
	if err != nil {
		return err
	}

	total := float64(v.speeds*v.headings) * float64(v.frequencies*v.modes)
	if total > maxRAOEntries {
		return v.Errorf("the counts declare %.0f RAO values and the limit is %d: "+
			"keep only the speeds and headings that are needed", total, maxRAOEntries)
	}
	return nil
}

func (v *veresFile) readSpeed() error {
	values, err := v.numbers("a speed in m/s", "the sinkage", "the trim", "the motions' x", "the motions' z")
	if err != nil {
		return err
	}
	speed, originX := values[0], values[3]
	if err := v.stateOrigin(v.Row, originX, 0); err != nil {
		return err
	}

	for range v.headings {
		if err := v.readHeading(speed); err != nil {
			return err
		}
	}
	return nil
}

func (v *veresFile) readHeading(speed float64) error {
	heading, err := v.numbers("a heading in degrees")
	if err != nil {
		return err
	}

	for range v.frequencies {
		omega, err := v.numbers("a wave frequency in rad/s")
		if err != nil {
			return err
		}
		place := ship.Sample{Speed: speed, Angle: wave.Degrees(heading[0] + 180), Omega: omega[0]}
		for range v.modes {
			if err := v.readMode(place); err != nil {
				return err
			}
		}
	}
	return nil
}

// readMode completes a sample whose speed, angle and frequency are set.
func (v *veresFile) readMode(s ship.Sample) error {
	values, err := v.numbers("a mode's number", raoValue, raoValue)
	if err != nil {
		return err
	}
	mode, rigid, err := v.rigidMode(v.Row, 0)
	if err != nil || !rigid {
		return err
	}

	s.Mode = mode
	s.Value = complex(values[1], values[2])

	// Half a turn about z reverses every mode but those along and about z.
	if mode != ship.Heave && mode != ship.Yaw {
		s.Value = -s.Value
	}
	return v.add(v.Row, s)
}
