package seafile

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"regexp"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// hydroStarHeader is what the # lines of a .rao file say of the rows under them.
type hydroStarHeader struct {
	mode           ship.Mode
	scale          float64 // from the file's unit to m/m or rad/m
	speed          float64
	waveAt, bodyAt [2]float64
	angles         []float64
}

var (
	hydroStarKey    = regexp.MustCompile(`^(raotype|component|unit|heading|waterdepth|forward speed|ref\.pt incident wave|reference point of body\s*\d*)\s*:?\s*(.*)`)
	hydroStarNumber = regexp.MustCompile(`[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?`)
	hydroStarOther  = regexp.MustCompile(`^(cos/sin|re(al)?/im(ag)?|-+(t\(s\)|f\(hz\)|we\())`)
)

// readHydroStar reads one mode. The axes and phases are those of package ship, but for where the wave's phase is taken.
func (r *raoReader) readHydroStar(file *table.File) error {
	s := file.Scan()
	above, err := s.Header("rows of RAOs", table.Row.Numeric)
	if err != nil {
		return err
	}
	h, err := r.readHydroStarHeader(file, above.Above)
	if err != nil {
		return err
	}
	for s.NextLine() {
		switch text := strings.ToLower(s.Text); {
		case s.Comment && hydroStarKey.MatchString(text):
			return s.Errorf("found a second block of RAOs: give one mode a file")
		case !s.Comment:
			if err := r.readHydroStarRow(s.Row, h); err != nil {
				return err
			}
		}
	}
	if !strings.Contains(strings.ToLower(file.Text), "endfile") {
		r.doubts.Addf(warning.Suspect, "%s has no #ENDFILE line: check that it is complete", file.Name)
	}
	return nil
}

func (r *raoReader) readHydroStarHeader(file *table.File, rows []table.Row) (hydroStarHeader, error) {
	h, stated := hydroStarHeader{}, map[string]bool{}
	var unit string
	for _, row := range rows {
		text := strings.ToLower(row.Text)
		if hydroStarOther.MatchString(text) {
			return h, row.Expected(-1, "amplitudes and phases (AMP/PHASE) against the wave frequency w(r/s): export the RAOs so")
		}
		match := hydroStarKey.FindStringSubmatch(text)
		if match == nil {
			continue
		}
		if stated[match[1]] = true; match[1] == "unit" {
			unit = match[2]
		} else if err := r.readHydroStarKey(row, &h, match[1], match[2]); err != nil {
			return h, err
		}
	}
	for _, key := range []string{"raotype", "component", "unit", "heading"} {
		if !stated[key] {
			return h, file.Errorf("found no #%s line, expected one above the RAOs", strings.ToUpper(key))
		}
	}
	var known bool
	if h.scale, known = raoUnit(h.mode, strings.ReplaceAll(unit, "/", " ")); !known {
		return h, file.Errorf("found %s in %q, expected %s", h.mode, unit, raoUnits(h.mode))
	}
	return h, nil
}

func (r *raoReader) readHydroStarKey(row table.Row, h *hydroStarHeader, key, value string) error {
	var numbers []float64
	for _, text := range hydroStarNumber.FindAllString(value, table.MaxFields) {
		if number, err := strconv.ParseFloat(text, 64); err == nil {
			numbers = append(numbers, number)
		}
	}
	switch point := strings.HasPrefix(key, "ref"); {
	case key == "raotype":
		if value != "motion" {
			return row.Expected(-1, "the type MOTION: give the RAOs of the ship's motions")
		}
	case key == "waterdepth" && (strings.HasPrefix(value, "inf") || len(numbers) > 0 && numbers[0] <= 0):
		return stateLength(row, "the depth", &r.depth, wave.Deep)
	case len(numbers) == 0, point && len(numbers) < 2:
		return row.Expected(-1, "the numbers of the "+key)
	case key == "waterdepth":
		return stateLength(row, "the depth", &r.depth, numbers[0])
	case key == "component":
		if numbers[0] >= 11 { // HAMS writes the digit twice
			numbers[0] /= 11
		}
		if n := numbers[0]; n != math.Trunc(n) || n < 1 || n > 6 {
			return row.Expected(-1, "a mode from 1 to 6")
		}
		h.mode = ship.Mode(numbers[0] - 1)
	case key == "forward speed":
		if !strings.HasSuffix(value, "m/s") && numbers[0] != 0 {
			return row.Expected(-1, "a speed in m/s")
		}
		h.speed = numbers[0]
	case key == "heading":
		h.angles = numbers
	case strings.HasSuffix(key, "wave"):
		h.waveAt = [2]float64(numbers)
	default:
		h.bodyAt = [2]float64(numbers)
		return r.stateOrigin(row, numbers[0], numbers[1])
	}
	return nil
}

func (r *raoReader) readHydroStarRow(row table.Row, h hydroStarHeader) error {
	omega, err := row.Float(0, "a wave frequency in rad/s")
	if err != nil || omega <= 0 { // HAMS's marks for the limits of zero and infinite frequency
		return err
	}
	n := len(h.angles)
	if len(row.Fields) != 1+2*n {
		return row.Errorf("found %d values, expected a frequency, %d amplitudes and %d phases", len(row.Fields), n, n)
	}
	values, err := row.Floats(1, raoValue)
	k := wave.Wavenumber(omega, cmp.Or(r.depth, wave.Deep))
	for i := 0; i < n && err == nil; i++ {
		angle := wave.Degrees(h.angles[i])
		lag := k * ((h.bodyAt[0]-h.waveAt[0])*math.Cos(angle) + (h.bodyAt[1]-h.waveAt[1])*math.Sin(angle))
		value := cmplx.Rect(values[i]*h.scale, wave.Degrees(values[n+i])+lag)
		err = r.add(row, ship.Sample{Speed: h.speed, Angle: angle, Omega: omega, Mode: h.mode, Value: value})
	}
	return err
}

// raoUnit returns the m/m or rad/m in one of a unit, written with a blank for the stroke.
func raoUnit(mode ship.Mode, unit string) (float64, bool) {
	units := map[string]float64{"m m": 1, "ft ft": 1}
	if mode >= ship.Roll {
		units = map[string]float64{"rad m": 1, "deg m": wave.Degrees(1)}
	}
	scale, known := units[unit]
	return scale, known
}

func raoUnits(mode ship.Mode) string {
	if mode >= ship.Roll {
		return fmt.Sprintf("%s in deg/m or rad/m", mode)
	}
	return fmt.Sprintf("%s in m/m", mode)
}
