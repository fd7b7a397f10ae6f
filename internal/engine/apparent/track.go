package apparent

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/solve"
)

const (
	// stepsPerCycle of the fastest component. A cubic between steps then follows it to 6e-5 of its amplitude.
	stepsPerCycle = 16
	// trackSteps is the length of a track, whose table then stays in the cache.
	trackSteps = 192
)

// signal holds each component's complex amplitude, as its real and then its imaginary part.
type signal []float64

// track samples signals Σ Re{A exp(i·rate·s)} at equal steps of s, a distance or a time.
type track struct {
	rates []float64
	step  float64
	table [trackSteps + 1][]float64 // the cosine and minus the sine of each phase
}

// longestStep returns the longest step that resolves the rates.
func longestStep(rates []float64) float64 {
	return 2 * math.Pi / stepsPerCycle / floats.Norm(rates, math.Inf(1))
}

func newTrack(rates []float64, step float64) *track {
	t := &track{rates: rates, step: step}
	for i := range t.table {
		t.table[i] = make([]float64, 2*len(rates))
		for j, rate := range rates {
			t.table[i][2*j+1], t.table[i][2*j] = math.Sincos(-rate * step * float64(i))
		}
	}
	return t
}

func (t *track) at(a signal, step int) float64 { return floats.Dot(a, t.table[step]) }

// derive sets dst to the derivative of a.
func (t *track) derive(dst, a signal) {
	for j, rate := range t.rates {
		dst[2*j], dst[2*j+1] = -rate*a[2*j+1], rate*a[2*j]
	}
}

// shift sets dst to a with its origin moved to s.
func (t *track) shift(dst, a signal, s float64) {
	for j, rate := range t.rates {
		sin, cos := math.Sincos(rate * s)
		dst[2*j], dst[2*j+1] = a[2*j]*cos-a[2*j+1]*sin, a[2*j]*sin+a[2*j+1]*cos
	}
}

// between returns the cubic that matches a and its derivative at both ends of a step.
func (t *track) between(a, derivative signal, step int) cubic {
	return newCubic(t.at(a, step), t.step*t.at(derivative, step), t.at(a, step+1), t.step*t.at(derivative, step+1))
}

// rises visits, in order and until visit returns false, each place in the first steps where a rises
// through zero. That includes an excursion too brief to show in the samples. It fills in derivative.
func (t *track) rises(a, derivative signal, steps int, visit func(step int, part float64) bool) {
	t.derive(derivative, a)
	sag := 0.0 // the most that the signal can stray from its chord
	for j, rate := range t.rates {
		sag += rate * rate * (math.Abs(a[2*j]) + math.Abs(a[2*j+1]))
	}
	sag *= t.step * t.step / 8
	after := t.at(a, 0)
	for step := range steps {
		before := after
		if after = t.at(a, step+1); min(before, after) > sag || max(before, after) < -sag {
			continue
		}
		c := t.between(a, derivative, step)
		ends := c.monotoneParts()
		for i, high := range ends[1:] {
			if low := ends[i]; c.at(low) < 0 && c.at(high) >= 0 && !visit(step, solve.Root(c.at, low, high)) {
				return
			}
		}
	}
}

// cubic holds the coefficients of a polynomial on [0, 1], the constant first.
type cubic [4]float64

func newCubic(y0, d0, y1, d1 float64) cubic {
	return cubic{y0, d0, 3*(y1-y0) - 2*d0 - d1, 2*(y0-y1) + d0 + d1}
}

func (c cubic) at(x float64) float64 { return ((c[3]*x+c[2])*x+c[1])*x + c[0] }

// monotoneParts returns ascending points from 0 to 1 between which the cubic does not turn.
func (c cubic) monotoneParts() [4]float64 {
	discriminant := c[2]*c[2] - 3*c[3]*c[1]
	if discriminant <= 0 {
		return [4]float64{0, 0, 0, 1}
	}
	q := -c[2] - math.Copysign(math.Sqrt(discriminant), c[2])
	first, second := min(max(q/(3*c[3]), 0), 1), min(max(c[1]/q, 0), 1)
	return [4]float64{0, min(first, second), max(first, second), 1}
}
