package extreme

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/normal"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

// lineForms gives the variables of one course along lines z + s·e through the amplitudes of the waves, where e is the
// direction in which the process grows to first order. On a line every variable is a parabola in s.
type lineForms struct {
	// directions are orthonormal. The first is e, and each of the others is what the earlier ones leave of the linear
	// part of the process's rate, or of a variable. The last two are those in which the rate grows to second order.
	// A direction is nil where the earlier ones leave nothing.
	directions [][]float64
	forms      []lineForm // of the process, its rate, and the variables
}

// lineForm is c + l·z + zᵀQz. The term l·z goes as the sea's height, and the others as its square.
type lineForm struct {
	constant  float64
	linear    []float64
	triangle  []float64 // the rows of Q from the diagonal on, with the entries off it doubled
	gradient  []float64 // 2Qe
	slope     float64   // l·e
	curvature float64   // eᵀQe
}

func newLineForms(variables []quadratic.Dense) *lineForms {
	f := &lineForms{}
	for _, v := range variables {
		f.directions = append(f.directions, remainder(v.Linear, f.directions))
	}

	// On a ship under way, a rare speed of entry comes largely from short waves that the linear parts hardly hold.
	for _, along := range []int{quadratic.Process, quadratic.Rate} {
		var direction []float64
		if f.directions[along] != nil {
			direction = remainder(variables[quadratic.Rate].Gradient(f.directions[along]), f.directions)
		}
		f.directions = append(f.directions, direction)
	}

	e := f.directions[0]
	for _, v := range variables {
		form := lineForm{constant: v.Constant, linear: v.Linear, slope: floats.Dot(v.Linear, e)}
		form.gradient = v.Gradient(e)
		floats.Sub(form.gradient, v.Linear)
		form.curvature = floats.Dot(form.gradient, e) / 2

		for i := range e {
			form.triangle = append(form.triangle, v.Quadratic.At(i, i))
			for j := i + 1; j < len(e); j++ {
				form.triangle = append(form.triangle, 2*v.Quadratic.At(i, j))
			}
		}
		if floats.Norm(form.triangle, 1) == 0 {
			form.triangle = nil
		}
		f.forms = append(f.forms, form)
	}
	return f
}

// remainder returns the unit vector along what some orthonormal vectors leave of v, or nil if that is next to nothing.
func remainder(v []float64, others [][]float64) []float64 {
	left := slices.Clone(v)
	for _, other := range others {
		if other != nil {
			floats.AddScaled(left, -floats.Dot(left, other), other)
		}
	}

	const negligible = 1e-4
	length := floats.Norm(left, 2)
	if length <= negligible*floats.Norm(v, 2) {
		return nil
	}
	floats.Scale(1/length, left)
	return left
}

// lineDrawer draws lines for one goroutine.
type lineDrawer struct {
	z         []float64
	parabolas []quadratic.Parabola
}

// draw returns every variable's parabola on a new line, in a sea whose height is multiplied by scale. The line has
// the given coordinates along the directions of the given indices, and random ones otherwise.
// The next call overwrites the result.
func (d *lineDrawer) draw(f *lineForms, scale float64, indices []int, coordinates []float64, rng *rand.Rand,
) []quadratic.Parabola {
	z := d.z[:0]
	for range f.directions[0] {
		z = append(z, rng.NormFloat64())
	}
	d.z = z

	place := func(direction []float64, coordinate float64) {
		if direction != nil {
			floats.AddScaled(z, coordinate-floats.Dot(z, direction), direction)
		}
	}
	place(f.directions[0], 0)
	for i, index := range indices {
		place(f.directions[index], coordinates[i])
	}

	d.parabolas = d.parabolas[:0]
	for i := range f.forms {
		form := &f.forms[i]
		d.parabolas = append(d.parabolas, quadratic.Parabola{
			scale * (floats.Dot(form.linear, z) + scale*(form.constant+form.quadratic(z))),
			scale * (form.slope + scale*floats.Dot(form.gradient, z)),
			scale * scale * form.curvature,
		})
	}
	return d.parabolas
}

// quadratic returns zᵀQz.
func (f *lineForm) quadratic(z []float64) float64 {
	sum := 0.0
	for rows := f.triangle; len(rows) > 0; z = z[1:] {
		sum += z[0] * floats.Dot(rows[:len(z)], z)
		rows = rows[len(z):]
	}
	return sum
}

// crossings returns the two places s on a line at which the process Y meets a level, and what each adds to
// Rice's rate of up-crossings: φ(s) max(Ẏ, 0) / |dY/ds|.
func crossings(process, rate quadratic.Parabola, level float64) (places, rates [2]float64) {
	const farthest = 35 // beyond it the density underflows
	places, slope := process.Roots(level)
	if slope == 0 {
		return places, rates
	}
	for i, s := range places {
		if math.Abs(s) < farthest && rate.At(s) > 0 {
			rates[i] = math.Exp(-s*s/2) / normal.RootTwoPi * rate.At(s) / slope
		}
	}
	return places, rates
}
