package seafile

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

const plainRAOHeader = "speed (kn), wave angle (deg), frequency (rad/s), heave amplitude (m/m), heave phase (deg), pitch amplitude (deg/m), pitch phase (deg)"

var namesAMode = marked(regexp.MustCompile(`surge|sway|heave|roll|pitch|yaw`))

// raoSynonyms maps the words of a label to the ones that the reader knows; "" drops a word.
var raoSynonyms = map[string]string{
	"per": "", "in": "", "wave": "", "ship": "", "forward": "", "part": "", "rao": "", "lead": "",
	"heading": "angle", "direction": "angle", "omega": "frequency", "ω": "frequency", "freq": "frequency",
	"amp": "amplitude", "modulus": "amplitude", "re": "real", "im": "imaginary", "imag": "imaginary",
	"degree": "deg", "degrees": "deg", "radians": "rad", "knots": "kn", "kt": "kn", "kts": "kn", "sec": "s", "seconds": "s", "mps": "m s",
}

var raoAxisUnits = map[string]struct {
	scales map[string]float64
	wanted string
}{
	"speed":     {map[string]float64{"m s": 1, "kn": wave.Knots(1)}, "m/s or kn"},
	"angle":     {map[string]float64{"rad": 1, "deg": wave.Degrees(1)}, "deg or rad"},
	"frequency": {map[string]float64{"rad s": 1, "hz": 2 * math.Pi}, "rad/s or Hz"},
	"period":    {map[string]float64{"s": 1}, "s"},
	"phase":     {map[string]float64{"rad": 1, "deg": wave.Degrees(1), "lag rad": -1, "lag deg": wave.Degrees(-1)}, "deg or rad"},
}

// raoColumn is where a quantity stands, and the SI units in one of the file's.
type raoColumn struct {
	index int
	scale float64
}

// raoColumns is keyed by the quantity, such as "speed" or "heave phase".
type raoColumns map[string]raoColumn

// readPlain reads a row for each speed, angle and frequency, with two columns for each mode.
func (r *raoReader) readPlain(file *table.File) error {
	s := file.Scan()
	header, err := s.Header("rows of numbers under a header such as "+plainRAOHeader, func(row table.Row) bool { return row.Numeric() && len(row.Fields) > 2 })
	if err != nil {
		return err
	}
	columns, err := plainRAOColumns(header.Columns)
	if err != nil {
		return file.Errorf("%w", err)
	}
	modes, err := columns.modes()
	if err != nil {
		return file.Errorf("%w; a header may read %q", err, plainRAOHeader)
	}
	for _, row := range header.Above {
		if err := r.readParticular(file, row); err != nil {
			return err
		}
	}
	for s.Next() {
		if len(s.Fields) > len(header.Columns) {
			return s.Errorf("found %d values, expected the header's %d", len(s.Fields), len(header.Columns))
		}
		if err := r.readPlainRow(s.Row, columns, modes); err != nil {
			return err
		}
	}
	return nil
}

func raoWords(label string) (words []string) {
	for _, word := range strings.FieldsFunc(strings.ReplaceAll(label, "°", " deg "), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if known, ok := raoSynonyms[word]; ok {
			word = known
		}
		// "Heading angle" and "phase angle" each name one quantity.
		if word != "angle" || len(words) == 0 {
			words = append(words, strings.Fields(word)...)
		}
	}
	return words
}

func raoMode(word string) (ship.Mode, bool) {
	for mode := ship.Surge; mode <= ship.Yaw; mode++ {
		if word == mode.String() {
			return mode, true
		}
	}
	return 0, false
}

// plainRAOColumns passes over columns that it does not know, such as remarks or encounter frequencies.
func plainRAOColumns(labels []string) (raoColumns, error) {
	columns := raoColumns{}
	for i, label := range labels {
		key, scale, wanted := raoQuantity(raoWords(label))
		if _, twice := columns[key]; twice {
			return nil, fmt.Errorf("found a second column of %s, %q: keep one", key, label)
		}
		if key != "" && scale == 0 {
			return nil, fmt.Errorf("found the label %q on column %d, expected it to state %s: units are never guessed", label, i+1, wanted)
		}
		if key != "" {
			columns[key] = raoColumn{i, scale}
		}
	}
	return columns, nil
}

// raoQuantity returns the key of a label's words, or "" for none, and its scale, or 0 if the unit is not one of those wanted.
func raoQuantity(words []string) (key string, scale float64, wanted string) {
	if len(words) == 0 {
		return "", 0, ""
	}
	mode, ofMode := raoMode(words[0])
	if !ofMode {
		if units, known := raoAxisUnits[words[0]]; known && words[0] != "phase" {
			return words[0], units.scales[strings.Join(words[1:], " ")], "the unit " + units.wanted
		}
		return "", 0, ""
	}
	part, unit := "amplitude", words[1:]
	if len(unit) > 0 && slices.Contains([]string{"amplitude", "phase", "real", "imaginary"}, unit[0]) {
		part, unit = unit[0], unit[1:]
	}
	key = words[0] + " " + part
	if units := raoAxisUnits["phase"]; part == "phase" {
		return key, units.scales[strings.Join(unit, " ")], "the unit " + units.wanted
	}
	scale, _ = raoUnit(mode, strings.Join(unit, " "))
	return key, scale, raoUnits(mode)
}

func (c raoColumns) has(key string) bool { return c[key].scale != 0 }

// modes returns the modes that have both of their columns, and refuses a header that lacks any other.
func (c raoColumns) modes() (modes []ship.Mode, err error) {
	if !c.has("frequency") && !c.has("period") {
		return nil, errors.New("found no column of wave frequency or period (encounter frequencies will not do)")
	}
	if !c.has("angle") {
		return nil, errors.New("found no column of wave angle, which is 180° in head seas")
	}
	for mode := ship.Surge; mode <= ship.Yaw; mode++ {
		has := func(part string) bool { return c.has(mode.String() + " " + part) }
		if has("real") && has("imaginary") || has("amplitude") && has("phase") {
			modes = append(modes, mode)
		} else if has("real") || has("imaginary") || has("amplitude") || has("phase") {
			return nil, fmt.Errorf("found half of %s, expected its amplitude and phase, or its real and imaginary parts", mode)
		}
	}
	if len(modes) == 0 {
		return nil, errors.New("found no column of a mode, such as heave")
	}
	return modes, nil
}

func (r *raoReader) readPlainRow(row table.Row, columns raoColumns, modes []ship.Mode) (err error) {
	read := func(key, what string) (value float64) {
		if column, ok := columns[key]; ok && err == nil {
			value, err = row.Float(column.index, what)
			value *= column.scale
		}
		return value
	}
	s := ship.Sample{Speed: read("speed", "a speed"), Angle: read("angle", "a wave angle"), Omega: read("frequency", "a wave frequency")}
	if !columns.has("frequency") {
		s.Omega = 2 * math.Pi / read("period", "a wave period")
	}
	for _, s.Mode = range modes {
		name := s.Mode.String()
		if columns.has(name+" real") && columns.has(name+" imaginary") {
			s.Value = complex(read(name+" real", raoValue), read(name+" imaginary", raoValue))
		} else if amplitude := read(name+" amplitude", raoValue); amplitude >= 0 {
			s.Value = cmplx.Rect(amplitude, read(name+" phase", raoValue))
		} else {
			return row.Expected(columns[name+" amplitude"].index, "an amplitude of 0 or more")
		}
		if err == nil {
			err = r.add(row, s)
		}
	}
	return err
}

var (
	raoParticular = regexp.MustCompile(`(?i)^"?(name|length|depth)\s*([(\[]\w*[)\]])?"?\s*[:=,;\t][\s"]*(.*?)[,;\s"]*$`)
	raoMetres     = regexp.MustCompile(`^(?:[(\[]m[)\]] (\S+)| (\S+?)\s*m)$`)
)

// readParticular reads a line above the header such as "length (m): 175" or "depth: deep".
func (r *raoReader) readParticular(file *table.File, row table.Row) error {
	match := raoParticular.FindStringSubmatch(row.Text)
	if match == nil {
		return nil
	}
	key := strings.ToLower(match[1])
	if key == "name" {
		r.name = match[3]
		return nil
	}
	known := map[string]*float64{"length": &r.length, "depth": &r.depth}[key]
	if key == "depth" && strings.EqualFold(match[3], "deep") {
		return stateLength(row, "the depth", known, wave.Deep)
	}
	if metres := raoMetres.FindStringSubmatch(strings.ToLower(match[2] + " " + match[3])); metres != nil {
		if value, ok := file.Number(metres[1] + metres[2]); ok {
			return stateLength(row, "the "+key, known, value)
		}
	}
	return row.Expected(-1, fmt.Sprintf("a number of metres, as in \"%s (m): 100\"", key))
}
