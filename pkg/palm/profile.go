package palm

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/cholesky"
	"github.com/upcross/upcross/internal/numeric/normal"
)

// The places of the variables in a profile. Those from crestCurvature on must be negative.
const (
	driftAtCentre   = iota // D = Wt + v̄·Wx
	crestCurvature         // Wxx(−r)
	troughCurvature        // −Wxx(s)
	slopeAtCentre          // Wx(0); the slopes between crest and trough follow
)

// rankTolerance is the share of a variable's standard deviation that factoring may leave out.
const rankTolerance = 1e-3

// profile holds the Gaussian variables of a wave with its centre at 0, its crest at −r and its trough at s.
// Each is a row of weights on the sources of a [basis].
type profile struct {
	rows       [][]float64
	conditions [][]float64 // rows not yet conditioned on
	// density is that of W(0) = Wx(−r) = Wx(s) = 0, on which the rows are conditioned.
	density float64
}

// newProfile requires a negative slope at the given number of equally spaced points. The further
// conditions, such as a height, are left for [profile.condition].
func (b *basis) newProfile(r, s float64, slopePoints int, further ...[]float64) *profile {
	p := &profile{density: 1}
	p.rows = [][]float64{
		driftAtCentre:   b.driftRow(),
		crestCurvature:  b.row(2, -r),
		troughCurvature: b.row(2, s),
		slopeAtCentre:   b.row(1, 0),
	}
	floats.Scale(-1, p.rows[troughCurvature])
	for i := range slopePoints {
		x := (r+s)*float64(i+1)/float64(slopePoints+1) - r
		p.rows = append(p.rows, b.row(1, x))
	}

	zeros := [][]float64{b.row(0, 0), b.row(1, -r), b.row(1, s)}
	p.conditions = slices.Concat(zeros, further)
	for range zeros {
		stdDev, _ := p.condition()
		p.density /= normal.RootTwoPi * stdDev
	}
	return p
}

// condition takes the next condition out of everything else. It returns the condition's standard deviation, and how
// far each variable and then each later condition moves when the condition is one standard deviation above its mean.
func (p *profile) condition() (stdDev float64, column []float64) {
	next := p.conditions[0]
	p.conditions = p.conditions[1:]
	return cholesky.Condition(slices.Concat(p.rows, p.conditions), next)
}

// factor writes the variables as weights on as few standard normal sources as they need, which is
// far fewer than there are variables. It uses the profile up.
func (p *profile) factor(pivoting cholesky.Pivoting) cholesky.Factor {
	return cholesky.Factorize(cholesky.Rows(p.rows, rankTolerance), pivoting)
}
