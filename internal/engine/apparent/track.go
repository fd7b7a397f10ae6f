package apparent

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/numeric/spline"
)

const (
	// stepsPerCycle is for the fastest component. A cubic between steps then follows it to 6e-5 of its amplitude.
	stepsPerCycle = 16
	// trackSteps is the length of a track. It is short enough for the table to stay in the cache.
	trackSteps = 192
)

// signal holds each component's complex amplitude, as its real and then its imaginary part.
type signal []float64

// track samples signals Σ Re{A exp(i·rate·s)} at equal steps of s, a distance or a time.
type track struct {
	rates []float64
	step  float64
	table [trackSteps + 1][]float64 // by step: the cosine and minus the sine of each phase
}

// longestStep returns the longest step that resolves the rates.
func longestStep(rates []float64) float64 {
	return 2 * math.Pi / stepsPerCycle / floats.Norm(rates, math.Inf(1))
}

func newTrack(rates []float64, step float64) *track {
	t := &track{rates: rates, step: step}
	for i := range t.table {
		row := make([]float64, 2*len(rates))
		for j, rate := range rates {
			sin, cos := math.Sincos(-rate * step * float64(i))
			row[2*j] = cos
			row[2*j+1] = sin
		}
		t.table[i] = row
	}
	return t
}

// at returns the value of a after so many steps.
func (t *track) at(a signal, step int) float64 { return floats.Dot(a, t.table[step]) }

// derive sets dst to the derivative of a, which multiplies each amplitude by i·rate.
func (t *track) derive(dst, a signal) {
	for j, rate := range t.rates {
		re, im := a[2*j], a[2*j+1]
		dst[2*j] = -rate * im
		dst[2*j+1] = rate * re
	}
}

// shift sets dst to a with its origin moved to s. The two may be the same signal.
func (t *track) shift(dst, a signal, s float64) {
	for j, rate := range t.rates {
		sin, cos := math.Sincos(rate * s)
		re, im := a[2*j], a[2*j+1]
		dst[2*j] = re*cos - im*sin
		dst[2*j+1] = re*sin + im*cos
	}
}

// between returns the cubic that matches a and its derivative at both ends of a step.
func (t *track) between(a, derivative signal, step int) spline.Cubic {
	return spline.Hermite(
		t.at(a, step), t.step*t.at(derivative, step),
		t.at(a, step+1), t.step*t.at(derivative, step+1),
	)
}

// sag bounds how far a can stray from its chord within a step: step²/8 times the most that |a″| can be.
func (t *track) sag(a signal) float64 {
	curvature := 0.0
	for j, rate := range t.rates {
		curvature += rate * rate * (math.Abs(a[2*j]) + math.Abs(a[2*j+1]))
	}
	return curvature * (t.step * t.step / 8)
}

// rises visits each place in the first steps where a rises through zero, in order, until visit returns false.
// That includes an excursion too brief to show in the samples. It also fills in derivative.
func (t *track) rises(a, derivative signal, steps int, visit func(step int, fraction float64) bool) {
	t.derive(derivative, a)
	sag := t.sag(a)

	after := t.at(a, 0)
	for step := range steps {
		before := after
		after = t.at(a, step+1)
		if min(before, after) > sag || max(before, after) < -sag {
			continue
		}

		c := t.between(a, derivative, step)
		edges := c.MonotoneParts()
		for i := range len(edges) - 1 {
			low, high := edges[i], edges[i+1]
			if c.At(low) < 0 && c.At(high) >= 0 {
				if !visit(step, solve.Root(c.At, low, high)) {
					return
				}
			}
		}
	}
}
