package seafile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// swanWaterDensity is SWAN's default, kg/m³, by which it turns variance into energy.
const swanWaterDensity = 1025

// swanKind is what a quantity of a SWAN file means.
type swanKind int

const (
	swanUnknown swanKind = iota
	swanVariance
	swanEnergy
	swanNautical
	swanCartesian
	swanSpread // in degrees
	swanPower  // m of cosᵐθ
)

// swanNames are matched by their start, in this order, as SWAN matches them when it reads a file.
var swanNames = []struct {
	prefix string
	kind   swanKind
}{
	{"VADENS", swanVariance},
	{"ENDENS", swanEnergy},
	{"NDIR", swanNautical},
	{"CDIR", swanCartesian},
	{"DSPRP", swanPower},
	{"POWER", swanPower},
	{"DSPR", swanSpread},
	{"DEGR", swanSpread},
}

func swanKindOf(name string) swanKind {
	for _, known := range swanNames {
		if strings.HasPrefix(name, known.prefix) {
			return known.kind
		}
	}
	return swanUnknown
}

// swanQuantity is a column of a 1-D file, or the table of a 2-D one.
type swanQuantity struct {
	kind        swanKind
	label, unit string  // as the file writes them
	scale       float64 // to m²/Hz (and per degree, in a 2-D file), or to degrees
	exception   float64 // stands where there is no energy
}

// orZero returns a density, or 0 for the exception value.
func (q swanQuantity) orZero(density float64) float64 {
	if density == q.exception {
		return 0
	}
	return density
}

// readQuantities reads the QUANT section.
func (w *swanFile) readQuantities() error {
	const most = 20
	if w.bins.omega == nil {
		return w.s.Expected(-1, "AFREQ or RFREQ before it")
	}
	n, err := w.count("the number of quantities", most)
	if err != nil {
		return err
	}

	var labels []string
	for range n {
		quantity, err := w.readQuantity()
		if err != nil {
			return err
		}
		w.quantities = append(w.quantities, quantity)
		labels = append(labels, quantity.label)
	}

	if w.twoDimensional() {
		return nil
	}
	w.cartesian = w.has(swanCartesian)
	if n > 1 && !w.hasMeanAndSpread() {
		w.warnf(warning.LeftOut, "found the quantities %s, expected a direction (NDIR or CDIR) and a spread "+
			"(DSPRDEGR or DSPRP) after the density: they are left out, and the seas are long-crested",
			table.Quote(strings.Join(labels, ", ")))
	}
	return nil
}

func (w *swanFile) has(kinds ...swanKind) bool {
	return slices.ContainsFunc(w.quantities, func(q swanQuantity) bool { return slices.Contains(kinds, q.kind) })
}

func (w *swanFile) hasMeanAndSpread() bool {
	return w.has(swanNautical, swanCartesian) && w.has(swanSpread, swanPower)
}

// readQuantity reads three lines: a name, a unit and an exception value.
func (w *swanFile) readQuantity() (swanQuantity, error) {
	if err := w.s.Need("a quantity's name"); err != nil {
		return swanQuantity{}, err
	}
	q := swanQuantity{kind: swanKindOf(w.keyword()), label: w.s.Words().Field(0)}
	if len(w.quantities) == 0 && q.kind != swanVariance && q.kind != swanEnergy {
		return q, w.s.Expected(-1, "VaDens or EnDens as the first quantity")
	}

	if err := w.s.Need("a unit"); err != nil {
		return q, err
	}
	q.unit = w.s.Words().Field(0)
	scale, err := w.scaleOf(q)
	if err != nil {
		return q, err
	}
	q.scale = scale

	if err := w.s.Need("an exception value"); err != nil {
		return q, err
	}
	q.exception, err = w.s.Words().Float(0, "an exception value")
	return q, err
}

// scaleOf converts the unit of a quantity, which stands on the current line, or refuses it.
func (w *swanFile) scaleOf(q swanQuantity) (float64, error) {
	switch q.kind {
	case swanVariance, swanEnergy:
		return w.densityScale(q)
	case swanNautical, swanCartesian, swanSpread:
		degrees, ok := statedDegrees(q.unit)
		if !ok {
			return 0, w.s.Expected(-1, "degr or rad as the unit of "+q.label)
		}
		return degrees, nil
	}
	return 1, nil
}

// swanPerAngle splits the unit of a directional density into that of a density and that of an angle.
var swanPerAngle = regexp.MustCompile(`^(.*/hz)/(.*)$`)

func (w *swanFile) densityScale(q swanQuantity) (float64, error) {
	unit, angle := strings.ToLower(q.unit), ""
	if parts := swanPerAngle.FindStringSubmatch(unit); parts != nil {
		unit, angle = parts[1], parts[2]
	}

	// SWAN's converter of 1-D spectra writes J/m2/Hz/rad over values that are in J/m2/Hz.
	if !w.twoDimensional() && q.kind == swanEnergy && angle == "rad" {
		angle = ""
	}
	degrees, ok := statedDegrees(angle)
	if !ok || w.twoDimensional() != (angle != "") {
		return 0, w.s.Expected(-1, "a density per Hz, and per degree in a 2-D file")
	}

	if q.kind == swanVariance {
		scale, ok := statedDensity(unit)
		if !ok {
			return 0, w.s.Expected(-1, "a variance density such as m2/Hz as the unit of VaDens")
		}
		return scale / degrees, nil
	}

	if table.Fold(unit) != "j/m2/hz" {
		return 0, w.s.Expected(-1, "J/m2/Hz as the unit of EnDens")
	}
	w.warnf(warning.Assumed, "energy densities are turned into variance with SWAN's default water density, %d kg/m³",
		swanWaterDensity)
	return 1 / (swanWaterDensity * wave.Gravity) / degrees, nil
}
