package edgeworth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/cholesky"
	"github.com/upcross/upcross/internal/numeric/normal"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

const (
	// reach is the most standard deviations at which a normal density has not underflowed.
	reach = 36
	// roundingShare is the share of a variance below which what conditioning leaves of it is rounding error.
	roundingShare = 1e-11
)

// conditional is Rice's formula applied to the Edgeworth density of (η, the variables, η̇).
//
// Those are written as lower·z, with z uncorrelated and of unit variance. The density of z is the standard
// normal one times the bracket
//
//	1 + Σ κijk (zi zj zk − 3 δij zk)/6.
//
// The level fixes the first z, and the last is integrated out in closed form.
// For one variable this is Equation 44; it also holds for several, and when they determine η̇.
type conditional struct {
	lower [][]float64         // a row's last entry is 0 if the rows before determine its variable
	kappa quadratic.Cumulants // of z
	trace []float64           // Σi κiik, for each k
	means []float64           // of the variables
	level float64             // in standard deviations, which makes it the first z
	sense float64             // upwards or downwards
	mass  float64             // what the weights integrate to
}

// condition returns the density at the crossings of the variables at the given places.
func (c *Cumulants) condition(level, sense float64, places []int) *conditional {
	order := slices.Concat([]int{motion}, places, []int{velocity})
	d := &conditional{lower: choleskyOf(c.values, order), sense: sense}
	for _, place := range places {
		d.means = append(d.means, c.means[place])
	}
	d.level = (level - c.means[motion]) / d.lower[0][0]

	// Stationarity makes λ21 vanish. The grid for a ship leaves a little of it, which the weights then hold too.
	lambda21 := c.values.Standard(motion, motion, velocity)
	leftOver := sense * lambda21 * (d.level*d.level - 1) / 4
	d.mass = c.values.StdDev(velocity) * (c.correction(level)/math.Sqrt(2*math.Pi) + leftOver)

	d.kappa = thirdCumulantsOfZ(c.values, order, invert(d.lower))
	d.trace = make([]float64, len(order))
	for i := range order {
		for k := range order {
			d.trace[k] += d.kappa.Triple(i, i, k)
		}
	}
	return d
}

// choleskyOf returns the triangular factor of the covariance of the variables, in the given order.
func choleskyOf(c quadratic.Cumulants, order []int) [][]float64 {
	covariance := mat.NewSymDense(len(order), nil)
	floors := make([]float64, len(order))
	for i, x := range order {
		floors[i] = roundingShare * c.Covariance(x, x)
		for j, y := range order[:i+1] {
			covariance.SetSym(i, j, c.Covariance(x, y))
		}
	}
	return cholesky.Triangle(cholesky.Covariance(covariance, floors))
}

// invert returns each z as weights on the variables. The row is 0 for a variable that follows from those before it.
func invert(lower [][]float64) [][]float64 {
	inverse := make([][]float64, len(lower))
	for i, row := range lower {
		inverse[i] = make([]float64, len(lower))
		if row[i] == 0 {
			continue
		}

		inverse[i][i] = 1
		for j := range i {
			floats.AddScaled(inverse[i], -row[j], inverse[j])
		}
		floats.Scale(1/row[i], inverse[i])
	}
	return inverse
}

// thirdCumulantsOfZ applies the inverse to each of the three indices of the variables' third cumulants.
func thirdCumulantsOfZ(c quadratic.Cumulants, order []int, inverse [][]float64) quadratic.Cumulants {
	n := len(order)
	kappa := quadratic.NewCumulants(n)
	for i, x := range order {
		for j, y := range order {
			for k, z := range order {
				kappa.Third[(i*n+j)*n+k] = c.Triple(x, y, z)
			}
		}
	}

	// Each pass transforms the last index and moves it to the front.
	for range 3 {
		before := slices.Clone(kappa.Third)
		for front, weights := range inverse {
			for rest := range n * n {
				kappa.Third[front*n*n+rest] = floats.Dot(weights, before[rest*n:][:n])
			}
		}
	}
	return kappa
}

// bracket returns the Edgeworth bracket as the coefficients of 1, t, t² and t³, given every z but the last.
// Here t is the last z times the sense.
func (d *conditional) bracket(z []float64) [4]float64 {
	last := len(z)
	cubic := [4]float64{
		0: 1,
		1: -d.trace[last] / 2,
		3: d.kappa.Triple(last, last, last) / 6,
	}

	// A term's power of t is the number of its indices that are the last.
	for i, zi := range z {
		cubic[0] -= d.trace[i] * zi / 2
		cubic[2] += d.kappa.Triple(i, last, last) * zi / 2
		for j, zj := range z {
			cubic[1] += d.kappa.Triple(i, j, last) * zi * zj / 2
			for k, zk := range z {
				cubic[0] += d.kappa.Triple(i, j, k) * zi * zj * zk / 6
			}
		}
	}

	cubic[1] *= d.sense
	cubic[3] *= d.sense
	return cubic
}

// speed returns the speed of crossing as mean + spread·t, given every z but the last.
func (d *conditional) speed(z []float64) (mean, spread float64) {
	last := len(z)
	row := d.lower[last]
	return d.sense * floats.Dot(row[:last], z), row[last]
}

// weight returns the density at the crossings over the standard normal density, given every z but the last:
//
//	∫ max(speed, 0) · bracket · φ(t) dt / mass.
func (d *conditional) weight(z []float64) float64 {
	cubic := d.bracket(z)
	mean, spread := d.speed(z)
	if spread == 0 {
		return max(mean, 0) * cubic[0] / d.mass
	}

	tails := tailMoments(-mean / spread)
	sum := 0.0
	for n, coefficient := range cubic {
		sum += coefficient * (mean*tails[n] + spread*tails[n+1])
	}
	return sum / d.mass
}

// logProb returns the logarithm of the variables' density, given every z but the last. It is −Inf where that
// density is negative.
func (d *conditional) logProb(z []float64) float64 {
	const farthest = 1e100 // the bracket overflows not far beyond
	sum := 0.0
	for i := 1; i < len(z); i++ {
		if math.Abs(z[i]) > farthest {
			return math.Inf(-1)
		}
		sum += distuv.UnitNormal.LogProb(z[i]) - math.Log(d.lower[i][i])
	}
	return sum + d.logWeight(z)
}

// logWeight returns the logarithm of the weight, also where that underflows.
func (d *conditional) logWeight(z []float64) float64 {
	mean, spread := d.speed(z)
	if spread == 0 || mean > -normal.FarTail*spread {
		return math.Log(max(0, d.weight(z)))
	}

	// The speed is positive only far in the tail of t, so the bracket is expanded about where it starts to be.
	start := -mean / spread
	cubic := expandedAbout(d.bracket(z), start)

	// The speed is spread·(t − start), which raises each power by one. The moments leave out the factor φ(start).
	moments := normal.ExcessMoments(start)
	scaled := spread * floats.Dot(cubic[:], moments[1:]) / d.mass
	return distuv.UnitNormal.LogProb(start) + math.Log(max(0, scaled))
}

// expandedAbout rewrites a cubic in t as one in t − origin, by Horner's rule applied three times.
func expandedAbout(cubic [4]float64, origin float64) [4]float64 {
	for settled := range 3 {
		for power := 2; power >= settled; power-- {
			cubic[power] += origin * cubic[power+1]
		}
	}
	return cubic
}

// tailMoments returns ∫ tⁿ φ(t) dt from start to infinity, for n from 0 to 4.
func tailMoments(start float64) (moments [5]float64) {
	if start > reach {
		return moments
	}
	start = max(start, -reach)

	term := distuv.UnitNormal.Prob(start) // startⁿ⁻¹ φ(start)
	moments[0] = distuv.UnitNormal.CDF(-start)
	moments[1] = term
	for n := 2; n < len(moments); n++ {
		term *= start
		moments[n] = term + float64(n-1)*moments[n-2]
	}
	return moments
}
