// Package gaussian gives the exact statistics of crossings in a linear sea: Rice's rate,
// and the law of any variables at the instant of a crossing (Hascoët et al. 2021).
//
// Let Y be the point's relative motion, with standard deviation σ0, and σ1 that of its
// rate of change Ẏ. When Y rises through the level a, any linear variable ξ is exactly
//
//	ξ = μ + b·R + s·N,   μ = a·C(ξ,Y)/σ0²,   b = C(ξ,Ẏ)/σ1,   s² = C(ξ,ξ) − C(ξ,Y)²/σ0² − b²,
//
// with C the covariance, R a unit Rayleigh variable and N an independent standard normal one.
// No covariance matrix is inverted, so variables may depend on one another linearly.
package gaussian

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/pkg/wave"
)

// ErrCalm is returned for a law at crossings that never happen, because the surface does not move past the point.
var ErrCalm = errors.New("the sea is calm at the point, so there are no crossings to have a law: give a sea with Hs above 0")

// Crossing is the theory of one kind of crossing at one point in one sea.
type Crossing struct {
	Rate           float64 // crossings per second, σ1/(2πσ0) exp(−a²/2σ0²); 0 in a calm sea
	MotionStdDev   float64 // σ0, of the relative motion, m
	VelocityStdDev float64 // σ1, of the relative velocity, m/s

	sea   wave.Sea
	point wave.Point
	sense float64 // 1 upwards, −1 downwards
}

// Upcrossing returns the theory of the surface rising past the point, which then enters the water.
func Upcrossing(sea wave.Sea, point wave.Point) (*Crossing, error) { return newCrossing(sea, point, 1) }

// Downcrossing returns the theory of the surface falling past the point, which then leaves the water.
func Downcrossing(sea wave.Sea, point wave.Point) (*Crossing, error) {
	return newCrossing(sea, point, -1)
}

func newCrossing(sea wave.Sea, point wave.Point, sense float64) (*Crossing, error) {
	cov, err := Covariance(sea, point, point.RelativeMotion(), point.RelativeVelocity())
	if err != nil {
		return nil, err
	}
	c := &Crossing{MotionStdDev: math.Sqrt(cov.At(0, 0)), VelocityStdDev: math.Sqrt(cov.At(1, 1)), sea: sea, point: point, sense: sense}
	c.Rate = Rice(c.MotionStdDev, c.VelocityStdDev, point.Level)
	return c, nil
}

// Rice returns the crossings per second, in one direction, of a level by a Gaussian process of
// mean zero, given the standard deviations of the process and of its rate of change per second, all in one unit.
func Rice(motionStdDev, velocityStdDev, level float64) float64 {
	if motionStdDev == 0 {
		return 0
	}
	ratio := level / motionStdDev
	return velocityStdDev / (2 * math.Pi * motionStdDev) * math.Exp(-ratio*ratio/2)
}

// Covariance returns the covariance matrix of the variables at an arbitrary instant, in their order and units.
func Covariance(sea wave.Sea, point wave.Point, variables ...wave.Variable) (*mat.SymDense, error) {
	grid, err := seagrid.New(sea, point, variables...)
	if err != nil {
		return nil, err
	}
	return grid.Covariance, nil
}

// Law returns the law of one variable at the crossings. It fails in a calm sea ([ErrCalm])
// and for a variable whose variance diverges for want of an upper cut.
func (c *Crossing) Law(variable wave.Variable) (Law, error) {
	joint, err := c.Joint(variable)
	if err != nil {
		return Law{}, err
	}
	return joint.Marginals()[0], nil
}

// roundingShare is the share of a variance below which what conditioning leaves of it is rounding error.
const roundingShare = 1e-12

// Joint returns the joint law of one or more variables at the crossings. It fails as [Crossing.Law] does.
func (c *Crossing) Joint(variables ...wave.Variable) (*Joint, error) {
	n := len(variables)
	if n == 0 {
		return nil, errors.New("no variable was named: give at least one, such as wave.W")
	}
	all := append([]wave.Variable{c.point.RelativeMotion(), c.point.RelativeVelocity()}, variables...)
	cov, err := Covariance(c.sea, c.point, all...)
	if err != nil {
		return nil, err
	}
	sigma0, sigma1 := math.Sqrt(cov.At(0, 0)), math.Sqrt(cov.At(1, 1))
	if sigma0 == 0 || sigma1 == 0 {
		return nil, ErrCalm
	}
	shift, rayleigh, scale, onMotion := make([]float64, n), make([]float64, n), make([]float64, n), make([]float64, n)
	for i := range n {
		scale[i] = math.Sqrt(cov.At(i+2, i+2))
		onMotion[i] = withoutNoise(cov.At(i+2, 0)/sigma0, scale[i])
		rayleigh[i] = withoutNoise(c.sense*cov.At(i+2, 1)/sigma1, scale[i])
		shift[i] = withoutNoise(onMotion[i]*c.point.Level/sigma0, 0)
	}
	normal := mat.NewSymDense(n, nil)
	for i := range n {
		for j := i; j < n; j++ {
			normal.SetSym(i, j, cov.At(i+2, j+2)-onMotion[i]*onMotion[j]-rayleigh[i]*rayleigh[j])
		}
	}
	return newJoint(shift, rayleigh, pivotedFactor(normal, scale)), nil
}

// withoutNoise turns what symmetry makes zero, and rounding does not, into 0.
func withoutNoise(value, scale float64) float64 {
	if math.Abs(value) <= roundingShare*scale {
		return 0
	}
	return value
}

// pivotedFactor returns the rows of L, with L Lᵀ = k and as many columns as k has rank. It uses k up.
// Each row's rounding is judged against its own scale, which gonum's pivoted Cholesky cannot do.
func pivotedFactor(k *mat.SymDense, scale []float64) [][]float64 {
	rows := make([][]float64, len(scale))
	for range scale {
		pivot, largest := -1, roundingShare
		open := make([]bool, len(scale))
		for i, s := range scale {
			open[i] = k.At(i, i) > roundingShare*s*s
			if open[i] && k.At(i, i) > largest*s*s {
				pivot, largest = i, k.At(i, i)/(s*s)
			}
		}
		if pivot < 0 {
			break
		}
		column := mat.NewVecDense(len(scale), nil)
		for i := range scale {
			if open[i] {
				column.SetVec(i, k.At(i, pivot)/math.Sqrt(k.At(pivot, pivot)))
			}
			rows[i] = append(rows[i], column.AtVec(i))
		}
		k.SymRankOne(k, -1, column)
	}
	return rows
}
