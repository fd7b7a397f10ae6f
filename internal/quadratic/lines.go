package quadratic

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Parabola is a variable along a line through the space of the amplitudes: the coefficients of 1, s and s².
type Parabola [3]float64

// At returns the variable at s.
func (p Parabola) At(s float64) float64 { return p[0] + s*(p[1]+s*p[2]) }

// Roots returns the s at which the variable equals level, and the size of its slope at both, which is 0 if there are none.
// One root is infinite if the parabola is a straight line.
func (p Parabola) Roots(level float64) (roots [2]float64, slope float64) {
	discriminant := p[1]*p[1] - 4*p[2]*(p[0]-level)
	if !(discriminant > 0) {
		return roots, 0
	}
	slope = math.Sqrt(discriminant)
	q := -(p[1] + math.Copysign(slope, p[1])) / 2
	return [2]float64{(p[0] - level) / q, q / p[2]}, slope
}

// Lines draws random lines a + s·e through the amplitudes, where e is the unit vector along the first variable's
// linear coefficients and a is normal to it. A standard normal s then completes a draw of the sea.
// One Lines serves one goroutine.
type Lines struct {
	forms     []Form
	along     []float64
	a, b      *mat.Dense // a row for each line
	product   *mat.Dense
	parabolas [][]Parabola
}

// NewLines returns a drawer of count lines at a time, for the result of [Grid.ReducedForms].
func NewLines(forms []Form, count int) *Lines {
	size := len(forms[0].Linear)
	l := &Lines{
		forms: forms, along: floats.ScaleTo(make([]float64, size), 1/floats.Norm(forms[0].Linear, 2), forms[0].Linear),
		a: mat.NewDense(count, size, nil), b: mat.NewDense(count, size, nil), product: mat.NewDense(count, size, nil),
	}
	for range count {
		l.parabolas = append(l.parabolas, make([]Parabola, len(forms)))
	}
	return l
}

// Draw returns each variable's parabola on each of the new lines. The next call overwrites them.
func (l *Lines) Draw(rng *rand.Rand) [][]Parabola {
	for i := range l.parabolas {
		a, b := l.a.RawRowView(i), l.b.RawRowView(i)
		for j := range a {
			a[j], b[j] = rng.NormFloat64(), rng.NormFloat64()
		}
		floats.AddScaled(a, -floats.Dot(a, l.along), l.along)
	}
	for v, f := range l.forms {
		if f.Odd {
			l.odd(v, f)
		} else {
			l.even(v, f)
		}
	}
	return l.parabolas
}

func (l *Lines) odd(v int, f Form) {
	l.product.Mul(l.b, f.C.T())
	for i, line := range l.parabolas {
		cb := l.product.RawRowView(i)
		line[v] = Parabola{floats.Dot(f.Linear, l.b.RawRowView(i)) + floats.Dot(l.a.RawRowView(i), cb), floats.Dot(l.along, cb)}
	}
}

func (l *Lines) even(v int, f Form) {
	e := mat.NewVecDense(len(l.along), l.along)
	mean, slope, curvature := f.A.Trace()+f.B.Trace(), floats.Dot(f.Linear, l.along), mat.Inner(e, f.A, e)
	l.multiply(l.a, f.A, v == 0)
	for i, line := range l.parabolas {
		a, product := l.a.RawRowView(i), l.product.RawRowView(i)
		line[v] = Parabola{floats.Dot(f.Linear, a) + floats.Dot(a, product) - mean, slope + 2*floats.Dot(l.along, product), curvature}
	}
	l.multiply(l.b, f.B, v == 0)
	for i, line := range l.parabolas {
		line[v][0] += floats.Dot(l.b.RawRowView(i), l.product.RawRowView(i))
	}
}

// multiply sets the product to rows·m.
func (l *Lines) multiply(rows, m *mat.Dense, diagonal bool) {
	if !diagonal {
		l.product.Mul(rows, m)
		return
	}
	entries := make([]float64, len(l.along))
	for j := range entries {
		entries[j] = m.At(j, j)
	}
	for i := range l.parabolas {
		floats.MulTo(l.product.RawRowView(i), rows.RawRowView(i), entries)
	}
}
