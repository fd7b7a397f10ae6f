package quadratic

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/vec"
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
	forms   []Form
	along   []float64
	kernels *vec.Kernels
	bits    vec.Bits
	// a[j] and b[j] hold one amplitude on every line, so that the vector kernels work across lines.
	a, b                     [][]float32
	product, constant, slope []float32
	parabolas                [][]Parabola
}

// NewLines returns a drawer of count lines at a time, for the result of [Grid.ReducedForms].
func NewLines(forms []Form, count int) *Lines {
	row := func() []float32 { return vec.Make(vec.Pad(count)) }
	l := &Lines{forms: forms, along: slices.Clone(forms[0].Linear), kernels: vec.Best(), product: row(), constant: row(), slope: row()}
	floats.Scale(1/floats.Norm(l.along, 2), l.along)
	for range l.along {
		l.a, l.b = append(l.a, row()), append(l.b, row())
	}
	for range count {
		l.parabolas = append(l.parabolas, make([]Parabola, len(forms)))
	}
	return l
}

// Draw returns each variable's parabola on each of the new lines. The next call overwrites them.
func (l *Lines) Draw(stream *rand.PCG) [][]Parabola {
	for j := range l.a {
		l.kernels.Normals(vec.Complex{Re: l.a[j], Im: l.b[j]}, stream, &l.bits)
	}
	l.combine(l.product, l.along, l.a)
	for j, e := range l.along {
		l.kernels.AddScaled(l.a[j], l.product, float32(-e))
	}
	e := mat.NewVecDense(len(l.along), l.along)
	for v, f := range l.forms {
		var shared Parabola
		var towards mat.VecDense
		if f.Odd {
			towards.MulVec(f.C.T(), e)
			l.combine(l.slope, towards.RawVector().Data, l.b)
			l.combine(l.constant, f.Linear, l.b)
			l.addForm(l.a, f.C, l.b, false)
		} else {
			towards.MulVec(f.A, e)
			shared = Parabola{-f.A.Trace() - f.B.Trace(), floats.Dot(f.Linear, l.along), mat.Dot(e, &towards)}
			towards.ScaleVec(2, &towards)
			l.combine(l.slope, towards.RawVector().Data, l.a)
			l.combine(l.constant, f.Linear, l.a)
			l.addForm(l.a, f.A, l.a, v == 0)
			l.addForm(l.b, f.B, l.b, v == 0)
		}
		for i, line := range l.parabolas {
			line[v] = Parabola{shared[0] + float64(l.constant[i]), shared[1] + float64(l.slope[i]), shared[2]}
		}
	}
	return l.parabolas
}

// combine sets dst to the weighted sum of the rows.
func (l *Lines) combine(dst []float32, weights []float64, rows [][]float32) {
	clear(dst)
	for j, weight := range weights {
		l.kernels.AddScaled(dst, rows[j], float32(weight))
	}
}

// addForm adds leftᵀ m right to each line's constant.
func (l *Lines) addForm(left [][]float32, m *mat.Dense, right [][]float32, diagonal bool) {
	for j, amplitudes := range left {
		first, end := 0, len(right)
		if diagonal {
			first, end = j, j+1
		}
		l.combine(l.product, m.RawRowView(j)[first:end], right[first:end])
		constant, product := l.constant[:len(amplitudes)], l.product[:len(amplitudes)]
		for i, amplitude := range amplitudes {
			constant[i] += amplitude * product[i]
		}
	}
}
