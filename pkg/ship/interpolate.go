package ship

import (
	"math"
	"sort"

	"github.com/upcross/upcross/internal/numeric/interpolate"
	"github.com/upcross/upcross/pkg/wave"
)

// Response interpolates the table.
func (t *Table) Response(c wave.Component) (r Response) {
	var around cell
	t.locate(&around, c.Speed, waveAngle(c), c.Omega)
	for mode := range r {
		r[mode] = around.response(Mode(mode))
	}
	return r
}

// cell holds the tabulated responses that are weighed for one wave. Above the highest frequency there are none.
type cell struct {
	corners [8]*Response
	weights [8]float64
	count   int
	// fraction is ω² over its lowest tabulated value, for a wave that is longer than that. Otherwise it is 1.
	fraction float64
}

// locate fills in an empty cell, for a speed in m/s, a wave angle in rad and a frequency in rad/s.
func (t *Table) locate(around *cell, speed, angle, omega float64) {
	around.fraction = 1
	if len(t.omega) == 0 || omega > t.omega[len(t.omega)-1] {
		return
	}
	if omega < t.omega[0] {
		around.fraction = omega * omega / (t.omega[0] * t.omega[0])
	}

	frequencies := bracket(t.omega, omega)
	angles, _ := t.bracketAngle(angle)
	for _, s := range bracket(t.speeds, speed) {
		for _, a := range angles {
			if s.weight == 0 || a.weight == 0 {
				continue
			}
			row := t.row(s.index, a.index)
			for _, f := range frequencies {
				around.corners[around.count] = &row[f.index]
				around.weights[around.count] = s.weight * a.weight * f.weight
				around.count++
			}
		}
	}
}

// response returns the RAO of one mode.
func (c *cell) response(mode Mode) (h complex128) {
	for i, corner := range c.corners[:c.count] {
		h += scale(corner[mode], c.weights[i])
	}

	// Below the table, pass linearly in ω² to a body that follows the surface.
	switch {
	case c.fraction == 1 || mode == Surge || mode == Sway:
		return h
	case mode == Heave:
		return 1 + scale(h-1, c.fraction)
	}
	return scale(h, c.fraction)
}

// scale multiplies by a real number, in half the operations of a complex product.
func scale(z complex128, by float64) complex128 { return complex(real(z)*by, imag(z)*by) }

// neighbour is one of the two tabulated values that an interpolation weighs.
type neighbour struct {
	index  int
	weight float64
}

// bracket returns the weights of linear interpolation at x, which is held to the ends of the axis.
func bracket(axis []float64, x float64) [2]neighbour {
	below, above, share := interpolate.Bracket(axis, x)
	return [2]neighbour{{below, 1 - share}, {above, share}}
}

// bracketAngle is bracket round the circle.
// It also returns the gap that it interpolates across, 0 at a tabulated angle.
func (t *Table) bracketAngle(angle float64) (pair [2]neighbour, gap float64) {
	n := len(t.angles)
	above := sort.SearchFloat64s(t.angles, onCircle(angle)) % n
	below := (above + n - 1) % n

	before := onCircle(angle - t.angles[below])
	after := onCircle(t.angles[above] - angle)
	switch {
	case before < angleTolerance || before > 2*math.Pi-angleTolerance:
		return [2]neighbour{{below, 1}, {above, 0}}, 0
	case after < angleTolerance || after > 2*math.Pi-angleTolerance:
		return [2]neighbour{{below, 0}, {above, 1}}, 0
	}
	gap = before + after
	return [2]neighbour{{below, after / gap}, {above, before / gap}}, gap
}

// onCircle returns the same angle from 0 up to 2π.
func onCircle(angle float64) float64 { return angle - 2*math.Pi*math.Floor(angle/(2*math.Pi)) }
