package synth

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/spline"
)

// basis says which variables are synthesised, as signals, and how every variable follows from those.
type basis struct {
	signals []int        // their variables; the first is always 0, the relative motion
	scales  []float64    // each one's standard deviation, by which it is divided
	mixes   []spline.Mix // by variable
}

// chooseSignals gives a variable a signal of its own only if it is not a real combination of earlier signals and
// their time derivatives.
func chooseSignals(m *moments) basis {
	b := basis{mixes: make([]spline.Mix, m.variables)}
	for _, v := range slowestFirst(m) {
		stdDev := m.stdDev(term{variable: v})
		if v > 0 && stdDev == 0 {
			continue
		}

		mix, found := b.express(m, v)
		if !found {
			b.signals = append(b.signals, v)
			b.scales = append(b.scales, stdDev)
			mix = make(spline.Mix, len(b.signals))
			mix[len(mix)-1][0] = stdDev
		}
		b.mixes[v] = mix
	}
	return b
}

// slowestFirst returns the relative motion, and then the other variables by their mean frequency.
// A fast variable may be the derivative of a slow one.
func slowestFirst(m *moments) []int {
	order := make([]int, m.variables)
	for v := range order {
		order[v] = v
	}
	// Single precision keeps the last bit from deciding the order of equals.
	frequency := func(v int) float32 {
		return float32(m.stdDev(term{variable: v, derivative: 1}) / m.stdDev(term{variable: v}))
	}
	slices.SortStableFunc(order[1:], func(a, b int) int { return cmp.Compare(frequency(a), frequency(b)) })
	return order
}

// express fits a variable by the signals so far. It takes higher derivatives only if the lower ones do not suffice.
func (b *basis) express(m *moments, v int) (mix spline.Mix, found bool) {
	const (
		mostUnexplained = 1e-11 // as a fraction of the variance
		// Terms that are much larger than their sum would magnify the spline's error.
		mostCancellation = 4
		negligibleWeight = 1e-7
	)
	target := term{variable: v}
	fit := regression{moments: m}
	for d := range derivatives {
		for _, signal := range b.signals {
			fit.add(term{variable: signal, derivative: d})
		}
		weights, unexplained := fit.solve(target)
		if unexplained > mostUnexplained || len(weights) == 0 {
			continue
		}

		mix = make(spline.Mix, len(b.signals))
		for i, t := range fit.terms {
			if math.Abs(weights[i]) > negligibleWeight {
				s := slices.Index(b.signals, t.variable)
				mix[s][t.derivative] = weights[i] * m.stdDev(target) / m.stdDev(t) * b.scales[s]
			}
		}
		return mix, floats.Norm(weights, 1) <= mostCancellation
	}
	return nil, false
}

// regression is least squares on terms that are scaled to unit variance. Its Cholesky factor grows a row at a time,
// and skips a term that adds nothing, where gonum's would fail.
type regression struct {
	moments *moments
	terms   []term
	rows    [][]float64 // of the factor of the terms' correlations
}

// project returns a term's coordinates on the orthonormalised terms, and the fraction of its variance that is left.
func (r *regression) project(t term) (coordinates []float64, unexplained float64) {
	m := r.moments
	for i, row := range r.rows {
		correlation := m.covariance(t, r.terms[i]) / m.stdDev(t) / m.stdDev(r.terms[i])
		coordinates = append(coordinates, (correlation-floats.Dot(row[:i], coordinates))/row[i])
	}
	return coordinates, 1 - floats.Dot(coordinates, coordinates)
}

// add takes in a term, unless it is zero or the earlier ones explain it.
func (r *regression) add(t term) {
	const leastUnexplained = 1e-6
	coordinates, unexplained := r.project(t)
	if r.moments.stdDev(t) > 0 && unexplained > leastUnexplained {
		r.terms = append(r.terms, t)
		r.rows = append(r.rows, append(coordinates, math.Sqrt(unexplained)))
	}
}

// solve returns the weights of the terms that best fit t, by back-substitution.
func (r *regression) solve(t term) (weights []float64, unexplained float64) {
	weights, unexplained = r.project(t)
	for i, row := range slices.Backward(r.rows) {
		weights[i] /= row[i]
		floats.AddScaled(weights[:i], -weights[i], row[:i])
	}
	return weights, unexplained
}
