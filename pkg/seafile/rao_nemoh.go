package seafile

import (
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

const nemohFormat = "Nemoh"

// What Nemoh's Motion/RAO.dat shows, in lower case. It is a Tecplot file with a zone for each wave direction.
var (
	nemohMarks     = regexp.MustCompile(`variables *=.*"\|x\| `)
	nemohVariables = regexp.MustCompile(`variables *= *"[^"(]*\((rad/s|hz|s)\) *"\s*` +
		`("\|[xyz]\| \(m/m\)"\s*){3}("\|(phi|theta|psi)\| \(deg(/m)?\)"\s*){3}("ang\(\w+\) \(deg\)"\s*){6}`)
	nemohZone = regexp.MustCompile(`^zone .*beta *= *(\S+?) *\(?deg.*\bi *= *(\d{1,6})\b`)
)

// nemohFile walks the zones of a RAO.dat file.
type nemohFile struct {
	*raoReader
	*table.Scanner
	unit   string // of the first column
	bodies int    // 0 until a row shows how many there are
	body   int    // the one that is used, from 1
}

// readNemoh reads RAO.dat. Its axes are those of package ship, and its time factor is exp(−iωt), so phases are lags.
func (r *raoReader) readNemoh(file *table.File) error {
	header := nemohVariables.FindStringSubmatch(file.Head())
	if header == nil {
		return file.Errorf("found other variables than those of Nemoh's RAO.dat, expected a frequency or a period, " +
			"six amplitudes in m/m and deg, and six phases in deg")
	}

	n := &nemohFile{raoReader: r, Scanner: file.Scan(), unit: header[1]}
	for n.Next() {
		text := strings.ToLower(n.Text)
		if !strings.Contains(text, "beta") && !n.Words().Numeric() {
			continue // the variables, or a title
		}
		if err := n.readZone(text); err != nil {
			return err
		}
	}

	first := map[string]string{"rad/s": "frequencies in rad/s", "hz": "frequencies in Hz", "s": "periods in s"}[n.unit]
	say(&r.reading, "%s is read as Nemoh's RAO.dat at no speed, with %s, 180° for head seas, "+
		"RAOs in m/m and deg/m, and phase lags.", filepath.Base(file.Name), first)
	r.noteBody(strconv.Itoa(n.body), n.bodies)
	r.notePlacement()
	return nil
}

func (n *nemohFile) readZone(title string) error {
	zone := nemohZone.FindStringSubmatch(title)
	if zone == nil {
		return n.Expected(-1, "a ZONE line with the wave direction beta in degrees and the count of frequencies I")
	}
	stated := n.Words()
	stated.Fields = zone[1:]
	beta, err := stated.Float(0, "the wave direction beta in degrees")
	if err != nil {
		return err
	}
	rows, err := stated.Int(1, "the count of frequencies", 1, maxFrequencies)
	if err != nil {
		return err
	}

	for range rows {
		if err := n.Need("a row of RAOs"); err != nil {
			return err
		}
		if err := n.readRow(n.Words(), wave.Degrees(beta)); err != nil {
			return err
		}
	}
	return nil
}

// readRow reads a frequency, then the amplitudes of every body's modes, then their phases.
func (n *nemohFile) readRow(row table.Row, angle float64) error {
	values, err := row.Floats(0, raoValue)
	if err != nil {
		return err
	}
	if err := n.countBodies(row); err != nil {
		return err
	}

	s := ship.Sample{Angle: angle, Omega: values[0]}
	switch n.unit {
	case "hz":
		s.Omega = 2 * math.Pi * values[0]
	case "s":
		s.Omega = 2 * math.Pi / values[0]
	}

	amplitudes := values[1+6*(n.body-1):]
	lags := amplitudes[6*n.bodies:]
	for s.Mode = ship.Surge; s.Mode <= ship.Yaw; s.Mode++ {
		s.Value = fromLag(s.Mode, amplitudes[s.Mode], lags[s.Mode])
		if err := n.add(row, n.options.XBODY.toBody(s)); err != nil {
			return err
		}
	}
	return nil
}

// countBodies checks a row's width. Nemoh writes the names of six modes, however many it has computed.
func (n *nemohFile) countBodies(row table.Row) error {
	columns := len(row.Fields) - 1
	if n.bodies > 0 && columns != 12*n.bodies {
		return row.Errorf("found %d values, expected %d as above: check that the file is complete",
			len(row.Fields), 1+12*n.bodies)
	}
	if columns == 0 || columns%12 != 0 {
		return row.Errorf("found %d amplitudes and phases, expected 12 for each body: the file does not say which "+
			"modes they are, so run Nemoh with all six, or copy them into a plain table", columns)
	}

	n.bodies = columns / 12
	body, err := n.options.bodyNumber(n.bodies)
	if err != nil {
		return row.Errorf("%w", err)
	}
	n.body = body
	return nil
}
