package quadratic

import (
	"context"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Form is a part of a variable at one instant, in terms of the standard normal vectors a and b:
//
//	even: mean + l·a + aᵀAa + bᵀBb − tr A − tr B        odd: l·b + aᵀCb
//
// The matrices are nil for a linear part. They may have fewer rows than l has entries; see [Grid.Linear].
type Form struct {
	Part
	Mean    float64
	Linear  []float64
	A, B, C *mat.Dense
}

// Forms returns the parts of the variables as quadratic forms, which take up to 16 (NQ)² bytes each.
func (g *Grid) Forms(ctx context.Context, variables []Variable) ([]Form, error) {
	parts := Split(variables...)
	kernels, err := g.Kernels(ctx, parts)
	if err != nil {
		return nil, err
	}

	forms := make([]Form, len(parts))
	for i, linear := range g.Linear(parts) {
		f := &forms[i]
		f.Part = parts[i]
		f.Linear = linear
		if !f.Odd {
			f.Mean = g.Mean(f.Variable)
		}
		if kernels[i].Exists() {
			f.takeKernel(kernels[i])
		}
	}
	return forms, nil
}

// takeKernel turns S⁺ and S⁻, in place, into C = S⁺ − S⁻, or into A = (S⁺ + S⁻)/2 and B = (S⁻ − S⁺)/2.
func (f *Form) takeKernel(k Kernel) {
	sum := k.data()[0]
	difference := k.data()[1]
	if f.Odd {
		floats.Sub(sum, difference)
		f.C = k.Sum
		return
	}

	for j := range sum {
		sum[j], difference[j] = (sum[j]+difference[j])/2, (difference[j]-sum[j])/2
	}
	f.A = k.Sum
	f.B = k.Difference
}

func partsOf(forms []Form) []Part {
	parts := make([]Part, len(forms))
	for i, f := range forms {
		parts[i] = f.Part
	}
	return parts
}

// Dense is a variable at one instant as Constant + Linear·z + zᵀ Quadratic z, where z = (a, b) is standard normal.
type Dense struct {
	Constant  float64
	Linear    []float64
	Quadratic *mat.SymDense
}

func newDense(size int) Dense {
	return Dense{Linear: make([]float64, size), Quadratic: mat.NewSymDense(size, nil)}
}

// Whole returns the variable of the given place as one form, given the forms of all the variables' parts.
func Whole(forms []Form, owner int) Dense {
	d := newDense(2 * len(forms[0].Linear))
	for _, f := range forms {
		if f.Owner == owner {
			d.add(f)
		}
	}
	return d
}

// add adds one part.
func (d *Dense) add(f Form) {
	half := len(f.Linear) // where b starts in z
	d.Constant += f.Mean
	if f.Odd {
		floats.Add(d.Linear[half:], f.Linear)
	} else {
		floats.Add(d.Linear[:half], f.Linear)
	}

	switch {
	case f.IsLinear():
	case f.Odd:
		d.addBlock(0, half, 0.5, f.C)
	default:
		d.addBlock(0, 0, 1, f.A)
		d.addBlock(half, half, 1, f.B)
		d.Constant -= f.A.Trace() + f.B.Trace()
	}
}

// addBlock adds what lies on or above the diagonal of a scaled block, whose first entry is at the row and column.
func (d *Dense) addBlock(row, column int, scale float64, block *mat.Dense) {
	size, _ := block.Dims()
	for i := row; i < row+size; i++ {
		for j := max(i, column); j < column+size; j++ {
			d.Quadratic.SetSym(i, j, d.Quadratic.At(i, j)+scale*block.At(i-row, j-column))
		}
	}
}

// Gradient returns the form's gradient at z.
func (d Dense) Gradient(z []float64) []float64 {
	var gradient mat.VecDense
	gradient.MulVec(d.Quadratic, mat.NewVecDense(len(z), z))
	return floats.AddScaledTo(make([]float64, len(z)), d.Linear, 2, gradient.RawVector().Data)
}

// At returns the form's value at z.
func (d Dense) At(z []float64) float64 {
	return d.Constant + (floats.Dot(d.Linear, z)+floats.Dot(d.Gradient(z), z))/2
}

// DenseForms returns the process, its rate of change, and then each variable that was asked for, as forms in the same
// few dimensions, given the [Problem.ReducibleGrid]. A variable at the surface holds at the crossings of the point's
// level. If the sea is made c times as high, then Linear grows by c, and Constant and Quadratic by c².
func (p *Problem) DenseForms(ctx context.Context, grid *Grid) ([]Dense, error) {
	forms, err := grid.ReducedForms(ctx, p.Signals)
	if err != nil {
		return nil, err
	}

	variables := []Dense{Whole(forms, Process), Whole(forms, Rate)}
	elevation := crossingHeight(p.Point, p.Point.Level)
	for i, recipe := range p.Recipes {
		d := Whole(forms, recipe.Base)
		_, lifts := p.asked[i].lifts()
		for n, pair := range recipe.Products {
			motion := Whole(forms, pair[0]).Linear
			gradient := Whole(forms, pair[1]).Linear

			// At a crossing the elevation is the level, plus what the process leaves of it.
			if lifts[n].order == 0 && elevation.atCrossing {
				floats.Sub(motion, variables[Process].Linear)
				floats.AddScaled(d.Linear, elevation.level, gradient)
			}
			size := len(motion)
			d.Quadratic.RankTwo(d.Quadratic, 0.5, mat.NewVecDense(size, motion), mat.NewVecDense(size, gradient))
		}
		variables = append(variables, d)
	}
	return variables, nil
}
