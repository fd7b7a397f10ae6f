package synth

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/spline"
)

// derivatives is how many a spline gives accurately, counting its value.
const derivatives = 3

// term is a time derivative of a variable.
type term struct{ variable, derivative int }

// moments holds Σ ωeⁿ·Hp·conj(Hq)·variance for q ≤ p, packed by rows.
type moments struct {
	variables int
	sums      [][2*derivatives - 1]complex128
}

func triangle(n int) int { return n * (n + 1) / 2 }

func (s *strips) moments() *moments {
	m := &moments{s.variables, make([][2*derivatives - 1]complex128, triangle(s.variables))}
	for _, strip := range s.all {
		for j, omega := range strip.encounter {
			for p, a := range strip.amplitudes {
				for q, b := range strip.amplitudes[:p+1] {
					z, sums := scale(a[j]*cmplx.Conj(b[j]), gaussWeights[j]), &m.sums[triangle(p)+q]
					for n := range sums {
						sums[n] += z
						z = scale(z, omega)
					}
				}
			}
		}
	}
	return m
}

// product returns the covariance of two terms.
func (m *moments) product(a, b term) float64 {
	if a.variable < b.variable {
		a, b = b, a
	}
	turn := [4]complex128{1, 1i, -1, -1i}[(a.derivative-b.derivative)&3]
	return real(turn * m.sums[triangle(a.variable)+b.variable][a.derivative+b.derivative])
}

func (m *moments) deviation(t term) float64 { return math.Sqrt(m.product(t, t)) }

// basis says which variables are transformed, and how every variable follows from those.
type basis struct {
	signals []int     // variables; the first is always 0, the relative motion
	scales  []float64 // each one's standard deviation, by which it is divided
	mixes   []spline.Mix
}

// chooseSignals gives a signal of its own only to a variable that is no real combination of the time
// derivatives of earlier signals. Slow variables come first, since fast ones may be their derivatives.
func chooseSignals(m *moments) basis {
	order := make([]int, m.variables)
	for v := range order {
		order[v] = v
	}
	// Rounded, so that the order of equals does not hang on the last bit.
	frequency := func(v int) float32 { return float32(m.deviation(term{v, 1}) / m.deviation(term{v, 0})) }
	slices.SortStableFunc(order[1:], func(a, b int) int { return cmp.Compare(frequency(a), frequency(b)) })

	b := basis{mixes: make([]spline.Mix, m.variables)}
	for _, v := range order {
		deviation := m.deviation(term{v, 0})
		if v > 0 && deviation == 0 {
			continue
		}
		mix, ok := b.express(m, v)
		if !ok {
			b.signals, b.scales = append(b.signals, v), append(b.scales, deviation)
			mix = make(spline.Mix, len(b.signals))
			mix[len(mix)-1][0] = deviation
		}
		b.mixes[v] = mix
	}
	return b
}

// express fits a variable by the signals so far, taking higher derivatives only if the lower ones do not suffice.
func (b *basis) express(m *moments, v int) (spline.Mix, bool) {
	const (
		exact        = 1e-11 // unexplained share of the variance
		cancellation = 4     // terms that are larger than their sum magnify the spline's error
		negligible   = 1e-7
	)
	fit := regression{moments: m}
	for d := range derivatives {
		for _, signal := range b.signals {
			fit.add(term{signal, d})
		}
		weights, unexplained := fit.solve(term{v, 0})
		if unexplained > exact || len(weights) == 0 {
			continue
		}
		mix := make(spline.Mix, len(b.signals))
		for i, t := range fit.terms {
			if s := slices.Index(b.signals, t.variable); math.Abs(weights[i]) > negligible {
				mix[s][t.derivative] = weights[i] * m.deviation(term{v, 0}) / m.deviation(t) * b.scales[s]
			}
		}
		return mix, floats.Norm(weights, 1) <= cancellation
	}
	return nil, false
}

// regression is least squares on standardised terms, by a Cholesky factor that grows a row at a time and
// skips the terms that add nothing, which gonum's would refuse.
type regression struct {
	moments *moments
	terms   []term
	rows    [][]float64
}

// project returns a term's coordinates on the orthonormalised terms, and the share of its variance that is left.
func (r *regression) project(t term) (coordinates []float64, left float64) {
	for i, row := range r.rows {
		correlation := r.moments.product(t, r.terms[i]) / r.moments.deviation(t) / r.moments.deviation(r.terms[i])
		coordinates = append(coordinates, (correlation-floats.Dot(row[:i], coordinates))/row[i])
	}
	return coordinates, 1 - floats.Dot(coordinates, coordinates)
}

func (r *regression) add(t term) {
	const dependent = 1e-6
	if row, left := r.project(t); r.moments.deviation(t) > 0 && left > dependent {
		r.terms, r.rows = append(r.terms, t), append(r.rows, append(row, math.Sqrt(left)))
	}
}

func (r *regression) solve(t term) (weights []float64, unexplained float64) {
	weights, unexplained = r.project(t)
	for i, row := range slices.Backward(r.rows) {
		weights[i] /= row[i]
		floats.AddScaled(weights[:i], -weights[i], row[:i])
	}
	return weights, unexplained
}
