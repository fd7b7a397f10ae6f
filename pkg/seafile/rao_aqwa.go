package seafile

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	aqwaFormat = "AQWA"

	// aqwaTitle opens a table of motions. Those of velocities and accelerations have VEL or ACC before it.
	aqwaTitle   = "R.A.O.S-VARIATION WITH WAVE"
	aqwaColumns = "PERIOD FREQ DIRECTION X Y Z RX RY RZ"
)

var (
	aqwaMarks     = regexp.MustCompile(`(?m)^\s*job +\S* +line\b|^\s*aqwa-line +- `)
	aqwaStructure = regexp.MustCompile(`S T R U C T U R E +(\d{1,3}) `)
)

func isAQWA(f *table.File) bool {
	return aqwaMarks.MatchString(f.Head()) || strings.Contains(f.Text, aqwaTitle)
}

// aqwaFile walks the listing of an AQWA-LINE run.
type aqwaFile struct {
	*raoReader
	*table.Scanner
	run aqwaRun

	wanted    int             // the structure that is used
	structure int             // the one that the current page is about
	last      int             // the highest that has motions
	place     ship.Sample     // of the row above, since a row leaves out what has not changed
	seen      map[[2]int]bool // each frequency and direction is printed in two tables, and ±180° are both there
}

// readAQWA reads a .LIS file. Its axes are those of package ship, and its phases are lags on the wave's crest at the
// centre of gravity.
func (r *raoReader) readAQWA(file *table.File) error {
	const mostStructures = 999
	wanted, err := r.options.bodyNumber(mostStructures)
	if err != nil {
		return file.Errorf("%w", err)
	}
	run, err := readAQWARun(file)
	if err != nil {
		return err
	}

	a := &aqwaFile{raoReader: r, Scanner: file.Scan(), run: run, wanted: wanted, structure: 1, seen: map[[2]int]bool{}}
	a.place = ship.Sample{Speed: run.speed, Angle: math.NaN()}
	if err := a.readTables(); err != nil {
		return err
	}
	if a.last == 0 {
		return file.Errorf("found no table titled %q: give the listing of a complete AQWA-LINE run", aqwaTitle+" …")
	}
	if _, err := r.options.bodyNumber(a.last); err != nil {
		return file.Errorf("%w", err)
	}

	a.describe(file)
	if run.depth == 0 {
		return nil
	}
	return stateLength(file, "the depth", &r.depth, run.depth)
}

func (a *aqwaFile) readTables() error {
	for a.Next() {
		if heading := aqwaStructure.FindStringSubmatch(a.Text); heading != nil {
			a.structure, _ = strconv.Atoi(heading[1]) // only digits are matched
		}
		if !strings.HasPrefix(a.Text, aqwaTitle) {
			continue
		}

		a.last = max(a.last, a.structure)
		if a.structure != a.wanted {
			continue
		}
		if err := a.readTable(); err != nil {
			return err
		}
	}
	return nil
}

// readTable reads from a title to the end of its page.
func (a *aqwaFile) readTable() error {
	if err := a.readColumnNames(); err != nil {
		return err
	}
	for a.Next() {
		row := a.Words()
		if !row.Numeric() || row.Text == "1" { // Fortran's mark for a new page
			a.Back()
			return nil
		}
		if err := a.readRow(row); err != nil {
			return err
		}
	}

	// A whole listing goes on to other tables. One with no particulars of the run is an extract.
	if a.run.depth != 0 {
		a.doubts.Addf(warning.Suspect, "%v", a.Errorf("the listing ends in a table of RAOs, "+
			"so directions or frequencies may be missing: check that it is complete"))
	}
	return nil
}

func (a *aqwaFile) readColumnNames() error {
	named := false
	for a.Next() && !a.Words().Numeric() {
		names := strings.Join(a.Words().Fields, " ")
		if strings.HasPrefix(names, "PERIOD") && names != aqwaColumns {
			return a.Expected(-1, "the columns "+aqwaColumns)
		}
		named = named || names == aqwaColumns
	}
	if !named {
		return a.Errorf("found a table of RAOs without the columns %s: check that the file is complete", aqwaColumns)
	}
	a.Back()
	return nil
}

// readRow reads a period and a frequency, a direction, or all three, and then an amplitude and a lag for each mode.
func (a *aqwaFile) readRow(row table.Row) error {
	values, err := row.Floats(0, raoValue)
	if err != nil {
		return err
	}
	leading := len(values) - 12
	if leading < 1 || leading > 3 {
		return row.Errorf("found %d values, expected an amplitude and a phase for each of six modes after the period, "+
			"frequency and direction: check that the file is complete", len(values))
	}

	if leading >= 2 {
		a.place.Omega, err = a.frequency(row, values[0], values[1])
		if err != nil {
			return err
		}
	}
	if leading != 2 {
		a.place.Angle = wave.Degrees(values[leading-1])
	}
	if math.IsNaN(a.place.Angle) {
		return row.Errorf("found a first row of RAOs without a direction, expected one after the frequency")
	}

	turns := a.place.Angle / (2 * math.Pi)
	key := [2]int{int(math.Round(a.place.Omega * 1e6)), int(math.Round((turns - math.Floor(turns)) * 36000))}
	if a.seen[key] {
		return nil
	}
	a.seen[key] = true
	return a.addModes(row, a.place, a.response(values[leading:]))
}

// response converts pairs of amplitude and lag. Rotations are in degrees for each of the run's units of length.
func (a *aqwaFile) response(pairs []float64) ship.Response {
	var response ship.Response
	for mode := ship.Surge; mode <= ship.Yaw; mode++ {
		response[mode] = fromLag(mode, pairs[2*mode], pairs[2*mode+1])
		if mode >= ship.Roll {
			response[mode] /= complex(a.run.metres, 0)
		}
	}
	return response
}

// frequency checks a row's frequency against its period, and returns it with the digits that the run's list gives.
func (a *aqwaFile) frequency(row table.Row, period, omega float64) (float64, error) {
	const rounding = 0.0006 // rad/s; that of the period is ten times as much, in s
	if math.Abs(period*omega-2*math.Pi) > rounding*(period+10*omega)+1e-3 {
		return 0, row.Errorf("found the period %g s beside the frequency %g rad/s, expected 2π for their product: "+
			"check that the row is whole", period, omega)
	}

	i := slices.IndexFunc(a.run.frequencies, func(listed float64) bool { return math.Abs(listed-omega) < rounding })
	switch {
	case i >= 0:
		return a.run.frequencies[i], nil
	case a.run.speed != 0:
		return 0, row.Errorf("found the frequency %g rad/s in a run with forward speed, "+
			"and it is not in the run's list "+
			"of wave frequencies: copy the RAOs into a plain table, against the wave's own frequency", omega)
	}
	return omega, nil
}

func (a *aqwaFile) describe(file *table.File) {
	say(&a.reading, "%s is read as an AQWA listing at %.4g m/s, with wave frequencies in rad/s, 180° for head seas, "+
		"rotations in deg/%s and phase lags.", filepath.Base(file.Name), a.run.speed, a.run.unit)
	say(&a.reading, "The origin is the centre of gravity, and the bow is taken to point along +x.")
	if a.run.gravity == 0 {
		say(&a.reading, "The file does not give gravity, which would show its unit of length, so that is taken as m.")
	}
	a.noteBody(strconv.Itoa(a.wanted), a.last)
}
