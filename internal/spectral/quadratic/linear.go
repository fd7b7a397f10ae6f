package quadratic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/cholesky"
	"github.com/upcross/upcross/pkg/wave"
)

// transfers evaluates variables on one grid, and each leaf only once.
type transfers struct {
	grid   *Grid
	leaves []wave.Variable
	values [][]complex128 // by leaf, then wave
}

// of returns σ times the variable's linear transfer function, for each wave.
func (t *transfers) of(v Variable) []complex128 {
	sum := make([]complex128, len(t.grid.Waves))
	for _, term := range v.terms {
		for j, h := range t.leaf(term.leaf) {
			h *= term.factor(t.grid.Waves[j].Encounter)
			sum[j] += complex(t.grid.Sigma[j]*real(h), t.grid.Sigma[j]*imag(h))
		}
	}
	return sum
}

func (t *transfers) leaf(leaf wave.Variable) []complex128 {
	if i := slices.IndexFunc(t.leaves, func(known wave.Variable) bool { return sameLeaf(known, leaf) }); i >= 0 {
		return t.values[i]
	}

	values := make([]complex128, len(t.grid.Waves))
	for j, c := range t.grid.Waves {
		// A transfer function need not hold where the sea has no energy.
		if t.grid.Sigma[j] > 0 {
			values[j] = leaf.Transfer(c)
		}
	}
	t.leaves = append(t.leaves, leaf)
	t.values = append(t.values, values)
	return values
}

// finest returns the grid on which linear transfer functions are evaluated.
func (g *Grid) finest() *Grid {
	if g.fine != nil {
		return g.fine
	}
	return g
}

// Variances returns the variance of each variable's linear part.
func (g *Grid) Variances(variables ...Variable) []float64 {
	on := transfers{grid: g.finest()}
	variances := make([]float64, len(variables))
	for i, v := range variables {
		h := on.of(v)
		variances[i] = covariance(h, h)
	}
	return variances
}

// covariance returns that of two linear variables, given what [transfers.of] returns for each.
func covariance(x, y []complex128) float64 {
	sum := 0.0
	for j := range x {
		sum += real(x[j])*real(y[j]) + imag(x[j])*imag(y[j])
	}
	return sum
}

// Coefficients returns σ times each variable's complex transfer function, for each wave of the finest grid.
// A product counts as its two factors. With [Variable.Kernel] they identify a variable that has no user's kernel.
func (g *Grid) Coefficients(variables ...Variable) [][]complex128 {
	on := transfers{grid: g.finest()}
	var all [][]complex128
	for _, v := range variables {
		all = append(all, on.of(v))
		for _, t := range v.terms {
			if p, ok := t.leaf.(*product); ok {
				all = append(all, on.of(p.height), on.of(p.gradient))
			}
		}
	}
	return all
}

// Linear returns l for each part: its linear coefficient for each component.
//
// On a grid that stands for a finer one, l goes on beyond the components. Those further entries are the weights
// on a few more standard normal values, which enter no kernel. They carry all that varies within the cells.
func (g *Grid) Linear(parts []Part) [][]float64 {
	on := transfers{grid: g.finest()}
	linear := make([][]float64, len(parts))
	for i, part := range parts {
		linear[i] = make([]float64, len(on.grid.Waves))
		for j, h := range on.of(part.Variable) {
			linear[i][j] = part.of(h)
		}
	}
	if g.fine == nil {
		return linear
	}

	// Averaging leaves rounding errors in a remainder that should be 0, as the elevation's.
	const rounding = 1e-9
	remainders := linear
	linear = make([][]float64, len(parts))
	for i, remainder := range remainders {
		whole := floats.Norm(remainder, 2)
		linear[i] = g.takeCellMeans(remainder)
		if floats.Norm(remainder, 2) < rounding*whole {
			clear(remainder)
		}
	}
	factor := cholesky.Factorize(cholesky.Rows(remainders, rounding), cholesky.Pivoting{})
	for i := range linear {
		linear[i] = append(linear[i], factor.Row(i)...)
	}
	return linear
}

// takeCellMeans projects coefficients on the fine grid on to the cells, and leaves the remainder in their place.
func (g *Grid) takeCellMeans(fine []float64) []float64 {
	coarse := make([]float64, len(g.Waves))
	for j, cell := range g.cellOf {
		coarse[cell] += g.shareOf(j) * fine[j]
	}
	for j, cell := range g.cellOf {
		fine[j] -= g.shareOf(j) * coarse[cell]
	}
	return coarse
}

// shareOf returns the weight of a fine wave's standard amplitude in that of its cell.
func (g *Grid) shareOf(j int) float64 {
	if g.fine.Sigma[j] == 0 {
		return 0
	}
	return g.fine.Sigma[j] / g.Sigma[g.cellOf[j]]
}

// cellTransfers returns the variable's linear transfer function for each component, averaged over its cell.
func (g *Grid) cellTransfers(v Variable) []complex128 {
	on := transfers{grid: g.finest()}
	values := on.of(v)
	if g.fine != nil {
		fine := values
		values = make([]complex128, len(g.Waves))
		for j, cell := range g.cellOf {
			values[cell] += complex(g.shareOf(j), 0) * fine[j]
		}
	}

	for j, sigma := range g.Sigma {
		if sigma > 0 {
			values[j] /= complex(sigma, 0)
		}
	}
	return values
}

// Mean returns the variable's mean, which is Σ σ² H⁻ of each wave with itself over the terms that keep theirs.
func (g *Grid) Mean(v Variable) float64 {
	on := transfers{grid: g.finest()}
	mean := 0.0
	for _, t := range v.terms {
		if !t.keepsMean || t.order > 0 {
			continue
		}
		switch leaf := t.leaf.(type) {
		case *product:
			mean += t.weight * covariance(on.of(leaf.height), on.of(leaf.gradient))
		case userKernel:
			mean += t.weight * on.grid.userMean(leaf)
		}
	}
	return mean
}

func (g *Grid) userMean(leaf userKernel) float64 {
	mean := 0.0
	for j, c := range g.Waves {
		if g.Sigma[j] > 0 {
			_, difference := leaf.QuadraticTransfer(c, c)
			mean += g.Sigma[j] * g.Sigma[j] * real(difference)
		}
	}
	return mean
}

// relativeGap returns |got/want − 1|, and 0 if the two are equal.
func relativeGap(got, want float64) float64 {
	if got == want {
		return 0
	}
	return math.Abs(got/want - 1)
}
