package seafile

import (
	"math"
	"regexp"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const veresTitleLines = 6

var veresShipName = regexp.MustCompile(`(?i)^ship name:\s*(.*)`)

// veresFile walks the nested blocks of a .re1 file: speeds, then headings, then frequencies, then modes.
type veresFile struct {
	*raoReader
	*table.Scanner
	speeds, headings, frequencies, modes int
}

// readVERES converts from VERES's axes, which are ours turned half a circle about z: x aft, y to starboard, and 0° for head seas.
func (r *raoReader) readVERES(file *table.File) error {
	if !strings.HasPrefix(strings.TrimSpace(file.Head()), "motion") {
		return file.Errorf("found VERES transfer functions of something other than motion: give the .re1 file")
	}
	v := &veresFile{raoReader: r, Scanner: file.Scan()}
	if err := v.readHeader(); err != nil {
		return err
	}
	for range v.speeds {
		block, err := v.numbers("a speed in m/s", "the sinkage", "the trim", "the motions' x", "the motions' z")
		if err == nil {
			err = r.stateOrigin(v.Row, block[3], 0)
		}
		for heading := 0; heading < v.headings && err == nil; heading++ {
			err = v.readHeading(block[0])
		}
		if err != nil {
			return err
		}
	}
	if v.Next() {
		return v.Expected(-1, "the end of the file, after the speeds, headings and frequencies that its header counts")
	}
	return nil
}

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
	if math.Abs(constants[1]/wave.Gravity-1) > 0.01 {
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
	err := v.Need("the numbers of speeds, headings, frequencies and modes")
	count := func(i int, what string, most int) int {
		n, bad := v.Int(i, "the number of "+what, 1, most)
		err = check.First(err, bad)
		return n
	}
	v.speeds, v.headings, v.frequencies, v.modes = count(0, "speeds", 1000), count(1, "headings", 1000), count(2, "frequencies", 100_000), count(3, "modes", 100)
	if total := float64(v.speeds) * float64(v.headings) * float64(v.frequencies) * float64(v.modes); err == nil && total > maxRAOEntries {
		return v.Errorf("the counts declare %.0f RAO values and the limit is %d: keep only the speeds and headings that are needed", total, maxRAOEntries)
	}
	return err
}

func (v *veresFile) readHeading(speed float64) error {
	heading, err := v.numbers("a heading in degrees")
	if err != nil {
		return err
	}
	for range v.frequencies {
		omega, err := v.numbers("a wave frequency in rad/s")
		for mode := 0; mode < v.modes && err == nil; mode++ {
			err = v.readMode(ship.Sample{Speed: speed, Angle: wave.Degrees(heading[0] + 180), Omega: omega[0]})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (v *veresFile) readMode(s ship.Sample) error {
	row, err := v.numbers("a mode's number", raoValue, raoValue)
	if err != nil {
		return err
	}
	s.Value = complex(row[1], row[2])
	if rigid, err := v.rigidMode(v.Row, 0, &s.Mode); !rigid {
		return err
	}
	if s.Mode != ship.Heave && s.Mode != ship.Yaw {
		s.Value = -s.Value
	}
	return v.add(v.Row, s)
}

// rigidMode reads a mode's number, counted from 1, and tells whether it is one of the first body's six.
func (r *raoReader) rigidMode(row table.Row, column int, mode *ship.Mode) (bool, error) {
	number, err := row.Int(column, "a mode's number", 1, 10_000)
	if err != nil {
		return false, err
	}
	if *mode = ship.Mode(number - 1); *mode > ship.Yaw {
		r.doubts.Addf(warning.LeftOut, "modes above 6 (further bodies, or flexible modes) are left out")
	}
	return *mode <= ship.Yaw, nil
}
