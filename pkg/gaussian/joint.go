package gaussian

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Joint is the law of several variables at a crossing: the vector μ + b·R + L·N, with one unit
// Rayleigh variable R shared by all and independent standard normal variables N.
// Arguments and results follow the order of the variables given to [Crossing.Joint].
type Joint struct {
	shift []float64
	// rows[i] holds variable i's weights on R and then on each N.
	rows [][]float64
}

func newJoint(shift, rayleigh []float64, normal [][]float64) *Joint {
	j := &Joint{shift: shift}
	for i, b := range rayleigh {
		j.rows = append(j.rows, append([]float64{b}, normal[i]...))
	}
	return j
}

// Marginals returns the law of each variable alone.
func (j *Joint) Marginals() []Law {
	laws := make([]Law, len(j.rows))
	for i, row := range j.rows {
		laws[i] = Law{Shift: j.shift[i], Rayleigh: row[0], Normal: floats.Norm(row[1:], 2)}
	}
	return laws
}

// Mean returns the variables' means.
func (j *Joint) Mean() []float64 {
	means := make([]float64, len(j.rows))
	for i, law := range j.Marginals() {
		means[i] = law.Mean()
	}
	return means
}

// Covariance returns the variables' covariance matrix at the crossings.
func (j *Joint) Covariance() *mat.SymDense {
	cov := mat.NewSymDense(len(j.rows), nil)
	for p, a := range j.rows {
		for q, b := range j.rows {
			cov.SetSym(p, q, a[0]*b[0]*(2-math.Pi/2)+floats.Dot(a[1:], b[1:]))
		}
	}
	return cov
}

// Rand returns one draw of all the variables.
func (j *Joint) Rand(rng *rand.Rand) []float64 {
	sources := make([]float64, len(j.rows[0]))
	sources[0] = drawRayleigh(rng)
	for i := 1; i < len(sources); i++ {
		sources[i] = rng.NormFloat64()
	}
	draw := make([]float64, len(j.rows))
	for i, row := range j.rows {
		draw[i] = j.shift[i] + floats.Dot(row, sources)
	}
	return draw
}

// Prob returns the joint density at x (Hascoët et al. 2021, Equation A.13, in a form that cannot overflow).
// It fails if some of the variables determine another, as u_t does eta_x, since there is then no density.
func (j *Joint) Prob(x ...float64) (float64, error) {
	if err := j.checkValues(x); err != nil {
		return 0, err
	}
	// With a standard normal Z in place of R the vector is Gaussian. Weighting by √(2π)·max(Z, 0) makes Z Rayleigh.
	n := len(x)
	lower, pivots := triangular(append(j.rows[:n:n], j.rayleighRow()))
	if len(pivots) < n || pivots[n-1] != n-1 {
		return 0, errors.New("these variables have no joint density, as one is constant or follows from the others: leave it out")
	}
	z := make([]float64, n)
	density := math.Sqrt(2 * math.Pi)
	for i := range n {
		if math.IsInf(x[i], 0) {
			return 0, nil
		}
		z[i] = (x[i] - j.shift[i] - floats.Dot(lower[i][:i], z[:i])) / lower[i][i]
		density *= math.Exp(-z[i]*z[i]/2) / (math.Sqrt(2*math.Pi) * lower[i][i])
	}
	return density * meanPositivePart(floats.Dot(lower[n][:n], z), floats.Norm(lower[n][n:], 2)), nil
}

func (j *Joint) rayleighRow() []float64 {
	row := make([]float64, len(j.rows[0]))
	row[0] = 1
	return row
}

func (j *Joint) checkValues(x []float64) error {
	if len(x) != len(j.rows) || floats.HasNaN(x) {
		return fmt.Errorf("the law has %d variables and was given %v: give one number for each", len(j.rows), x)
	}
	return nil
}

// triangular rewrites the rows on an orthonormal basis that grows row by row (Gram-Schmidt).
// It returns their new weights and, for each basis vector, the row that brought it in.
func triangular(rows [][]float64) (lower [][]float64, pivots []int) {
	var basis [][]float64
	for i, row := range rows {
		rest := append([]float64(nil), row...)
		weights := make([]float64, len(basis), len(basis)+1)
		for k, e := range basis {
			weights[k] = floats.Dot(rest, e)
			floats.AddScaled(rest, -weights[k], e)
		}
		if norm := floats.Norm(rest, 2); norm > math.Sqrt(roundingShare)*floats.Norm(row, 2) {
			floats.Scale(1/norm, rest)
			basis, pivots, weights = append(basis, rest), append(pivots, i), append(weights, norm)
		}
		lower = append(lower, weights)
	}
	return lower, pivots
}
