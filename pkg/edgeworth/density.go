package edgeworth

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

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
// normal one times 1 + Σ κijk (zi zj zk − 3 δij zk)/6. The level fixes the first z, and the last is integrated out in
// closed form. For one variable this is Equation 44; it also holds for several, and when they determine η̇.
type conditional struct {
	lower [][]float64 // a row's last entry is 0 if the rows before determine its variable
	kappa quadratic.Cumulants
	trace []float64 // Σi κiik
	first float64   // the level, in standard deviations
	sense float64
	mass  float64 // what the weights integrate to
}

func (c *Cumulants) condition(level, sense float64, places []int) *conditional {
	order := slices.Concat([]int{elevation}, places, []int{velocity})
	lower, inverse := whiten(c.values, order)
	d := &conditional{
		lower: lower, kappa: quadratic.NewCumulants(len(order)), trace: make([]float64, len(order)),
		first: level / lower[0][0], sense: sense,
		mass: c.values.StdDev(velocity) / math.Sqrt(2*math.Pi) * c.correction(level),
	}
	n := len(order)
	for at := range d.kappa.Third {
		d.kappa.Third[at] = c.values.Triple(order[at/(n*n)], order[at/n%n], order[at%n])
	}
	for range 3 { // transform the last index and move it to the front
		before := slices.Clone(d.kappa.Third)
		for at := range before {
			d.kappa.Third[at] = floats.Dot(inverse[at/(n*n)], before[at%(n*n)*n:][:n])
		}
	}
	for at := range n * n {
		d.trace[at%n] += d.kappa.Triple(at/n, at/n, at%n)
	}
	return d
}

// whiten returns the Cholesky factor of the covariance of the variables in the given order, and its inverse.
// Unlike gonum's, it lets a variable follow from those before it: its pivot and its row of the inverse are then 0.
func whiten(c quadratic.Cumulants, order []int) (lower, inverse [][]float64) {
	for i, x := range order {
		row, undo := make([]float64, i+1), make([]float64, len(order))
		undo[i] = 1
		for j := range i {
			if pivot := lower[j][j]; pivot > 0 {
				row[j] = (c.Covariance(x, order[j]) - floats.Dot(row[:j], lower[j][:j])) / pivot
				floats.AddScaled(undo, -row[j], inverse[j])
			}
		}
		scale := 0.0
		if left := c.Covariance(x, x) - floats.Dot(row, row); left > roundingShare*c.Covariance(x, x) {
			row[i] = math.Sqrt(left)
			scale = 1 / row[i]
		}
		floats.Scale(scale, undo)
		lower, inverse = append(lower, row), append(inverse, undo)
	}
	return lower, inverse
}

// weight returns the density at the crossings over the standard normal density, given every z but the last.
func (d *conditional) weight(z []float64) float64 {
	last := len(z)
	// The bracket, as a cubic in the last z.
	cubic := [4]float64{1, -d.trace[last] / 2, 0, d.kappa.Triple(last, last, last) / 6}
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
	// The speed of crossing is mean + spread·t, where t is sense times the last z.
	mean, spread := d.sense*floats.Dot(d.lower[last][:last], z), d.lower[last][last]
	if spread == 0 {
		return max(mean, 0) * cubic[0] / d.mass
	}
	cubic[1], cubic[3] = d.sense*cubic[1], d.sense*cubic[3]
	tails, sum := tailMoments(-mean/spread), 0.0
	for n, coefficient := range cubic {
		sum += coefficient * (mean*tails[n] + spread*tails[n+1])
	}
	return sum / d.mass
}

// tailMoments returns ∫ tⁿ φ(t) dt from start to infinity, for n from 0 to 4.
func tailMoments(start float64) (moments [5]float64) {
	if start > reach {
		return moments
	}
	start = max(start, -reach)
	term := distuv.UnitNormal.Prob(start)
	moments[0], moments[1] = distuv.UnitNormal.CDF(-start), term
	for n := 2; n < len(moments); n++ {
		term *= start
		moments[n] = term + float64(n-1)*moments[n-2]
	}
	return moments
}
