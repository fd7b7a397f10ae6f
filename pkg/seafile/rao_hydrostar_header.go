package seafile

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// hydroStarHeader is what the # lines of a .rao file say of the rows under them.
type hydroStarHeader struct {
	reader *raoReader // keeps what all of a ship's files must agree on

	mode     ship.Mode
	byHAMS   bool
	unit     string    // as the file labels it
	scale    float64   // from the file's values to m/m or rad/m
	speed    float64   // m/s
	headings []float64 // degrees

	waveAt, bodyAt [2]float64 // the reference points of the phases and of the motions, m
}

// These match a header's line in lower case.
var (
	hydroStarKey = regexp.MustCompile(`^(raotype|component|unit|heading|waterdepth|forward speed|` +
		`gravity acceleration|ref\.pt incident wave|reference point of body)(?:\s*\d*\s*:)?\s*(.*)`)
	hydroStarNumber = regexp.MustCompile(`[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?`)

	// hydroStarParts matches the note of values that are real and imaginary parts.
	hydroStarParts = regexp.MustCompile(`^(cos/sin|re(al)?/im(ag)?)`)
	// hydroStarAxis matches the rule that names the first column, and hydroStarOmega its usual name.
	hydroStarAxis  = regexp.MustCompile(`^-+\s*\w+\s*[(\[]`)
	hydroStarOmega = regexp.MustCompile(`^-+\s*(w|omega)\s*[(\[](r|rd|rad)/s(ec)?[)\]]`)
)

func (h *hydroStarHeader) read(file *table.File, rows []table.Row) error {
	stated := map[string]bool{}
	for _, row := range rows {
		text := strings.ToLower(row.Text)
		otherAxis := hydroStarAxis.MatchString(text) && !hydroStarOmega.MatchString(text)
		if otherAxis || hydroStarParts.MatchString(text) {
			return row.Expected(-1, "amplitudes and phases (AMP/PHASE) against the wave frequency w(r/s): "+
				"export the RAOs so")
		}

		match := hydroStarKey.FindStringSubmatch(text)
		if match == nil {
			continue
		}
		key, value := match[1], strings.Trim(match[2], " \t,;")
		stated[key] = true
		if err := h.readLine(row, key, value); err != nil {
			return err
		}
	}

	for _, key := range []string{"raotype", "component", "unit", "heading"} {
		if !stated[key] {
			return file.Errorf("found no #%s line, expected one above the RAOs", strings.ToUpper(key))
		}
	}
	return h.setScale(file)
}

func (h *hydroStarHeader) setScale(file *table.File) error {
	if h.mislabelled() {
		h.scale = 1
		return nil
	}

	scale, ok := statedRAOUnit(h.mode, h.unit)
	if !ok {
		return file.Errorf("found %s in %q, expected %s", h.mode, h.unit, raoUnits(h.mode))
	}
	h.scale = scale
	return nil
}

// mislabelled tells whether the values are HAMS's rotations, which it writes in rad/m and labels deg/m.
func (h *hydroStarHeader) mislabelled() bool {
	return h.byHAMS && h.mode >= ship.Roll && h.unit == "deg/m"
}

// readLine takes in the value of one line "key : value".
func (h *hydroStarHeader) readLine(row table.Row, key, value string) error {
	switch {
	case key == "unit":
		h.unit = value
		return nil
	case key == "raotype" && value == "motion":
		return nil
	case key == "raotype":
		return row.Expected(-1, "the type MOTION: give the RAOs of the ship's motions")
	case key == "waterdepth" && strings.HasPrefix(value, "inf"):
		return stateLength(row, "the depth", &h.reader.depth, wave.Deep)
	}

	numbers, unit := hydroStarNumbers(value)
	if len(numbers) == 0 {
		return row.Expected(-1, "the numbers of the "+key)
	}

	switch key {
	case "component":
		return h.readMode(row, numbers[0])
	case "heading":
		return h.readHeadings(row, numbers, unit)
	case "forward speed":
		return h.readSpeed(row, numbers[0], unit)
	case "waterdepth":
		return h.readDepth(row, numbers[0], unit)
	case "ref.pt incident wave":
		return readHydroStarPoint(row, &h.waveAt, numbers, unit)
	case "reference point of body":
		return h.readOrigin(row, numbers, unit)
	}

	// The one key that is left is gravity.
	if !isGravityInSI(numbers[0]) {
		return row.Expected(-1, "gravity in m/s²: export the RAOs in SI units")
	}
	return nil
}

func (h *hydroStarHeader) readOrigin(row table.Row, numbers []float64, unit string) error {
	if err := readHydroStarPoint(row, &h.bodyAt, numbers, unit); err != nil {
		return err
	}
	return h.reader.stateOrigin(row, h.bodyAt[0], h.bodyAt[1])
}

// hydroStarNumbers splits a value into its numbers and the unit that remains, if any.
func hydroStarNumbers(value string) (numbers []float64, unit string) {
	for _, text := range hydroStarNumber.FindAllString(value, table.MaxFields) {
		number, err := strconv.ParseFloat(text, 64)
		if err == nil {
			numbers = append(numbers, number)
		}
	}
	return numbers, strings.Trim(hydroStarNumber.ReplaceAllString(value, ""), " \t,;()[]")
}

func (h *hydroStarHeader) readMode(row table.Row, number float64) error {
	// HAMS writes the digit twice, as 55 for pitch.
	h.byHAMS = number >= 11
	if h.byHAMS {
		number /= 11
	}
	if hasFraction(number) || number < 1 || number > 6 {
		return row.Expected(-1, "a mode from 1 to 6")
	}
	h.mode = ship.Mode(number - 1)
	return nil
}

func (h *hydroStarHeader) readHeadings(row table.Row, headings []float64, unit string) error {
	degrees, ok := statedDegrees(unit)
	if !ok {
		return row.Expected(-1, "headings in degrees")
	}
	for i := range headings {
		headings[i] *= degrees
	}
	h.headings = headings
	return nil
}

func (h *hydroStarHeader) readSpeed(row table.Row, speed float64, unit string) error {
	scale, ok := statedSpeed(unit)
	if !ok && speed != 0 {
		return row.Expected(-1, "a speed in m/s or knots")
	}
	h.speed = speed * scale
	return nil
}

func (h *hydroStarHeader) readDepth(row table.Row, depth float64, unit string) error {
	if depth <= 0 {
		return stateLength(row, "the depth", &h.reader.depth, wave.Deep)
	}
	metres, ok := statedMetres(unit)
	if !ok {
		return row.Expected(-1, "a depth in m")
	}
	return stateLength(row, "the depth", &h.reader.depth, depth*metres)
}

func readHydroStarPoint(row table.Row, point *[2]float64, numbers []float64, unit string) error {
	metres, ok := statedMetres(unit)
	if !ok || len(numbers) < 2 {
		return row.Expected(-1, "the x and y of a reference point, in m")
	}
	*point = [2]float64{numbers[0] * metres, numbers[1] * metres}
	return nil
}
