package edgeworth

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/gonum/stat/samplemv"

	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Joint is the law of several variables at a crossing. For [wave.EtaT] and one other it is Equation 72.
// Arguments and results follow the order of the variables given to [Crossing.Joint].
type Joint struct {
	// NegativeMass is the volume of the signed density below zero.
	// It comes from quasi-random integration, and is good to a few per cent of itself.
	NegativeMass float64
	// Doubts are those of the crossing, with any that these variables add.
	Doubts warning.List

	density   *conditional
	marginals []*Law
}

// Joint returns the joint law of one or more variables at the crossings. It fails as [Crossing.Law]
// does, and if some of the variables determine another, since there is then no density.
func (c *Crossing) Joint(variables ...wave.Variable) (*Joint, error) {
	if len(variables) == 0 {
		return nil, errors.New("no variable was named: give at least one, such as wave.W")
	}
	held, places, err := c.find(variables...)
	if err != nil {
		return nil, err
	}

	j := &Joint{density: held.condition(c.level, c.sense, places)}
	for i, v := range variables {
		if j.density.lower[i+1][i+1] == 0 {
			return nil, fmt.Errorf("these variables have no joint density, as %s is constant or follows from the "+
				"others: leave it out", v.Name())
		}
		j.marginals = append(j.marginals, c.law(held, places[i]))
	}
	j.Doubts = slices.Clone(j.marginals[0].Doubts)
	j.NegativeMass = j.density.negativeMass()
	return j, nil
}

// negativeMass integrates the part of the density that is below zero. That part lies in the tails,
// so the points come from a normal law that is wider than the standard one.
func (d *conditional) negativeMass() float64 {
	const (
		points = 1 << 15
		width  = 1.6   // the standard deviation of the points
		margin = 1e-15 // keeps a quantile finite
	)
	variables := len(d.means)
	uniform := mat.NewDense(points, variables, nil)
	halton := samplemv.Halton{Kind: samplemv.Owen, Q: distmv.NewUnitUniform(variables, nil), Src: rand.NewPCG(1, 1)}
	halton.Sample(uniform)

	z := make([]float64, variables+1)
	z[0] = d.level
	sum := 0.0
	for point := range points {
		ratio := 1.0 // the standard normal density at z, over that of the points
		for i, u := range uniform.RawRowView(point) {
			standard := distuv.UnitNormal.Quantile(min(max(u, margin), 1-margin))
			z[i+1] = width * standard
			ratio *= width * math.Exp((1-width*width)*standard*standard/2)
		}
		sum += ratio * max(0, -d.weight(z))
	}
	return sum / points
}

// Marginals returns the law of each variable alone. Their signed densities are the marginals of the joint one.
func (j *Joint) Marginals() []*Law { return slices.Clone(j.marginals) }

// SignedProb returns the approximation's joint density at x. It integrates to 1 and may be negative.
func (j *Joint) SignedProb(x ...float64) (float64, error) {
	z, err := j.standardise(x)
	if err != nil {
		return 0, err
	}

	gaussianPart := 1.0
	for i := 1; i < len(z); i++ {
		if math.Abs(z[i]) > reach {
			return 0, nil
		}
		gaussianPart = gaussianPart * distuv.UnitNormal.Prob(z[i]) / j.density.lower[i][i]
	}
	return gaussianPart * j.density.weight(z), nil
}

// Prob returns the joint density at x, clipped at zero and renormalised.
func (j *Joint) Prob(x ...float64) (float64, error) {
	signed, err := j.SignedProb(x...)
	return max(0, signed) / (1 + j.NegativeMass), err
}

// LogProb returns the logarithm of [Joint.Prob], also where that underflows.
func (j *Joint) LogProb(x ...float64) (float64, error) {
	z, err := j.standardise(x)
	if err != nil {
		return 0, err
	}
	return j.density.logProb(z) - math.Log1p(j.NegativeMass), nil
}

// standardise returns the z of the level and of the variables' values.
func (j *Joint) standardise(x []float64) ([]float64, error) {
	if len(x) != len(j.marginals) || floats.HasNaN(x) {
		return nil, fmt.Errorf(
			"the law has %d variables and was given %v: give one number for each", len(j.marginals), x)
	}

	z := []float64{j.density.level}
	for i, value := range x {
		row := j.density.lower[i+1]
		unexplained := value - j.density.means[i] - floats.Dot(row[:i+1], z)
		z = append(z, unexplained/row[i+1])
	}
	return z, nil
}
