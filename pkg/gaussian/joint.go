package gaussian

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/cholesky"
	"github.com/upcross/upcross/internal/numeric/normal"
)

// dependenceTolerance is the square root of roundingShare: the same limit, for a standard deviation.
const dependenceTolerance = 1e-6

// Joint is the law of several variables at a crossing: the vector μ + b·R + L·N, with one unit
// Rayleigh variable R shared by all and independent standard normal variables N.
// Arguments and results follow the order of the variables given to [Crossing.Joint].
type Joint struct {
	shift []float64
	// rows[i] holds variable i's weights on R and then on each N.
	rows [][]float64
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
	covariance := mat.NewSymDense(len(j.rows), nil)
	for p, a := range j.rows {
		for q, b := range j.rows {
			covariance.SetSym(p, q, a[0]*b[0]*rayleighVariance+floats.Dot(a[1:], b[1:]))
		}
	}
	return covariance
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
	logDensity, err := j.LogProb(x...)
	if err != nil {
		return 0, err
	}
	return math.Exp(logDensity), nil
}

// LogProb returns the logarithm of [Joint.Prob], also where that underflows.
func (j *Joint) LogProb(x ...float64) (float64, error) {
	if err := j.checkValues(x); err != nil {
		return 0, err
	}

	// With a standard normal Z in place of R the vector is Gaussian. Weighting by √(2π)·max(Z, 0) makes Z
	// Rayleigh. So the density is the Gaussian one times the mean of that weight, given x.
	var rows [][]float64
	for _, row := range j.rows {
		rows = append(rows, slices.Clone(row))
	}
	rows = append(rows, j.rayleighRow(1))
	lower := cholesky.Triangle(cholesky.Rows(rows, dependenceTolerance))

	n := len(x)
	for i := range n {
		if lower[i][i] == 0 {
			return 0, errors.New(
				"these variables have no joint density, as one is constant or follows from the others: leave it out")
		}
	}

	sources := make([]float64, n)
	logDensity := math.Log(normal.RootTwoPi)
	for i := range n {
		sources[i] = (x[i] - j.shift[i] - floats.Dot(lower[i][:i], sources[:i])) / lower[i][i]
		logDensity += distuv.UnitNormal.LogProb(sources[i]) - math.Log(lower[i][i])
		if math.IsInf(logDensity, -1) {
			return logDensity, nil
		}
	}
	return logDensity + normal.LogMeanPositivePart(floats.Dot(lower[n][:n], sources), lower[n][n]), nil
}

// rayleighRow returns the weights of the variable weight·R.
func (j *Joint) rayleighRow(weight float64) []float64 {
	row := make([]float64, len(j.rows[0]))
	row[0] = weight
	return row
}

func (j *Joint) checkValues(x []float64) error {
	if len(x) != len(j.rows) || floats.HasNaN(x) {
		return fmt.Errorf("the law has %d variables and was given %v: give one number for each", len(j.rows), x)
	}
	return nil
}
