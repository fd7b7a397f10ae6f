package seafile

import (
	"math/cmplx"
	"path/filepath"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// readHydroStar reads a .rao file, which holds one mode. The axes and phases are those of package ship,
// except that the wave's phase may be taken at another point than the body's origin.
func (r *raoReader) readHydroStar(file *table.File) error {
	s := file.Scan()
	top, err := s.Header("rows of RAOs", table.Row.Numeric)
	if err != nil {
		return err
	}
	h := &hydroStarHeader{reader: r}
	if err := h.read(file, top.Above); err != nil {
		return err
	}

	for s.NextLine() {
		if s.Comment && hydroStarKey.MatchString(strings.ToLower(s.Text)) {
			return s.Errorf("found a second block of RAOs: give one mode a file")
		}
		if s.Comment {
			continue
		}
		if err := r.readHydroStarRow(s.Row, h); err != nil {
			return err
		}
	}

	if !strings.Contains(strings.ToLower(file.Text), "endfile") {
		r.doubts.Addf(warning.Suspect, "%s has no #ENDFILE line: check that it is complete", file.Name)
	}
	r.describeHydroStar(file, h)
	return nil
}

// readHydroStarRow reads a frequency, then an amplitude for each heading, then a phase for each.
func (r *raoReader) readHydroStarRow(row table.Row, h *hydroStarHeader) error {
	omega, err := row.Float(0, "a wave frequency in rad/s")
	if err != nil {
		return err
	}
	if omega <= 0 {
		return nil // HAMS's marks for the limits of zero and infinite frequency
	}

	n := len(h.headings)
	if len(row.Fields) != 1+2*n {
		return row.Errorf("found %d values, expected a frequency, %d amplitudes and %d phases", len(row.Fields), n, n)
	}
	values, err := row.Floats(1, raoValue)
	if err != nil {
		return err
	}
	amplitudes, phases := values[:n], values[n:]

	for i, heading := range h.headings {
		angle := wave.Degrees(heading)
		lag := waveLag(omega, angle, h.bodyAt[0]-h.waveAt[0], h.bodyAt[1]-h.waveAt[1], r.depth)
		value := cmplx.Rect(amplitudes[i]*h.scale, wave.Degrees(phases[i])+lag)

		err := r.add(row, ship.Sample{Speed: h.speed, Angle: angle, Omega: omega, Mode: h.mode, Value: value})
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *raoReader) describeHydroStar(file *table.File, h *hydroStarHeader) {
	writer := "HydroStar"
	if h.byHAMS {
		writer = "HAMS"
	}
	unit := h.unit
	if h.mislabelled() {
		unit = "rad/m (which HAMS labels deg/m)"
	}

	say(&r.reading, "%s is read as %s's .rao file of %s in %s, at %.4g m/s, against the wave frequency in rad/s, "+
		"with 180° for head seas and phase leads.", filepath.Base(file.Name), writer, h.mode, unit, h.speed)
	say(&r.reading, "The origin is the body's reference point, at (%g, %g) m in the file, "+
		"and phases are referred to the wave there.", h.bodyAt[0], h.bodyAt[1])
}
