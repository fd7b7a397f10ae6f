package extreme

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/cholesky"
)

// moments are the integrals over one sea that linear theory needs. First come the spectral moments m0, m1 and m2 of
// the process Y, in the encounter frequency. Then, for each variable, come its covariances with Y, with Ẏ, with
// each variable before it, and with itself.
type moments []float64

const (
	spectralMoments = 3
	// firstVariable is the place of the first variable in a covariance matrix, after Y and Ẏ.
	firstVariable = 2
	// roundingShare is the share of a variance below which a remainder is taken for rounding error.
	roundingShare = 1e-11
)

func momentCount(variables int) int {
	return spectralMoments + firstVariable*variables + variables*(variables+1)/2
}

// addMoments adds one wave of the given variance, whose transfers are those of the process and then of the variables.
func addMoments(sums []float64, variance, encounter float64, transfers []complex128) {
	inPhase := func(a, b complex128) float64 { return variance * (real(a)*real(b) + imag(a)*imag(b)) }
	process, variables := transfers[0], transfers[1:]
	power := inPhase(process, process)
	sums[0] += power
	sums[1] += power * math.Abs(encounter)
	sums[2] += power * encounter * encounter

	next := spectralMoments
	for i, h := range variables {
		sums[next] += inPhase(h, process)
		sums[next+1] += inPhase(h, complex(0, encounter)*process)
		next += firstVariable
		for _, earlier := range variables[:i+1] {
			sums[next] += inPhase(h, earlier)
			next++
		}
	}
}

// stdDev and rateStdDev are those of Y and Ẏ. Interpolation can leave a variance just below 0.

func (m moments) stdDev() float64 { return math.Sqrt(max(m[0], 0)) }

func (m moments) rateStdDev() float64 { return math.Sqrt(max(m[2], 0)) }

// bandwidth returns Vanmarcke's q = √(1 − m1²/(m0 m2)), which is 0 for a single frequency.
func (m moments) bandwidth() float64 { return math.Sqrt(max(1-m[1]/m[0]*m[1]/m[2], 0)) }

// lawAtEvents gives the variables at an up-crossing as μ + b·R + L·N, with R a Rayleigh variable and N standard
// normal ones. Row i holds variable i's μ, its b and its row of L, which is lower triangular.
type lawAtEvents [][]float64

// atEvents returns the law of so many variables where Y rises through the level. Y and Ẏ must have a variance.
func (m moments) atEvents(variables int, level float64) lawAtEvents {
	size := firstVariable + variables
	covariance := mat.NewSymDense(size, nil)
	covariance.SetSym(0, 0, m[0])
	covariance.SetSym(1, 1, m[2])
	next := spectralMoments
	for i := firstVariable; i < size; i++ {
		for j := range i + 1 {
			covariance.SetSym(i, j, m[next])
			next++
		}
	}

	floors := make([]float64, size)
	for i := range floors {
		floors[i] = roundingShare * math.Abs(covariance.At(i, i))
	}

	// The first two sources of the factor are Y/σ0, which the level fixes, and Ẏ/σ1, which is R.
	law := cholesky.Triangle(cholesky.Covariance(covariance, floors))[firstVariable:]
	for i, row := range law {
		for j, weight := range row {
			if weight*weight <= roundingShare*floors[firstVariable+i] {
				row[j] = 0
			}
		}
		row[0] *= level / m.stdDev()
	}
	return law
}
