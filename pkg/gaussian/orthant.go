package gaussian

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/quadrature"
)

// CDF returns the probability that no variable is above its x, to about 1e-4. Use +Inf to leave one free.
func (j *Joint) CDF(x ...float64) (float64, error) { return j.orthant(x, 1) }

// Survival returns the probability that every variable is above its x, to about 1e-4,
// and to about 1% of itself in the far tail. Use −Inf to leave one free.
func (j *Joint) Survival(x ...float64) (float64, error) { return j.orthant(x, -1) }

const orthantPoints = 1 << 15

// halfSpace is the condition row·Z ≤ limit on standard normal variables Z, with row of unit length.
type halfSpace struct {
	row   []float64
	limit float64
}

// orthant integrates by sequential conditioning (Genz 1992) on a fixed lattice, taking the
// least likely condition first. The Rayleigh variable is a normal one, weighted as in Prob.
func (j *Joint) orthant(x []float64, sense float64) (float64, error) {
	if err := j.checkValues(x); err != nil {
		return 0, err
	}
	var conditions []halfSpace
	for i, row := range j.rows {
		norm, limit := floats.Norm(row, 2), sense*(x[i]-j.shift[i])
		switch {
		case math.IsInf(limit, -1), norm == 0 && (limit < 0 || limit == 0 && sense < 0):
			return 0, nil
		case norm > 0 && !math.IsInf(limit, 1):
			conditions = append(conditions, halfSpace{floats.ScaleTo(make([]float64, len(row)), sense/norm, row), limit / norm})
		}
	}
	slices.SortStableFunc(conditions, func(a, b halfSpace) int { return cmp.Compare(a.limit, b.limit) })
	positive := j.rayleighRow()
	positive[0] = -1
	conditions = append(conditions, halfSpace{positive, 0})

	rows := make([][]float64, len(conditions))
	for i, c := range conditions {
		rows[i] = c.row
	}
	lower, pivots := triangular(rows)
	for i, row := range lower {
		// Each condition bounds the last source that it depends on.
		for math.Abs(row[len(row)-1]) < 1e-9 {
			row = row[:len(row)-1]
		}
		conditions[i].row = row
	}
	return min(1, latticeMean(conditions, len(pivots))), nil
}

func latticeMean(conditions []halfSpace, sources int) float64 {
	steps, z := quadrature.LatticeSteps(sources), make([]float64, sources)
	minusRayleigh := conditions[len(conditions)-1].row
	sum := 0.0
	for point := 1; point <= orthantPoints; point++ {
		weight := math.Sqrt(2 * math.Pi)
		for k := 0; k < sources && weight > 0; k++ {
			_, u := math.Modf(float64(point) * steps[k])
			var p float64
			z[k], p = drawBetween(conditions, z[:k], min(max(math.Abs(2*u-1), 1e-12), 1-1e-12))
			weight *= p
		}
		if weight > 0 {
			sum -= weight * floats.Dot(minusRayleigh, z[:len(minusRayleigh)])
		}
	}
	return max(0, sum/orthantPoints)
}

// drawBetween returns the u-quantile of the next source within the bounds that the earlier
// ones leave it, and the probability of those bounds.
func drawBetween(conditions []halfSpace, earlier []float64, u float64) (z, p float64) {
	k, low, high := len(earlier), math.Inf(-1), math.Inf(1)
	for _, c := range conditions {
		if len(c.row) != k+1 {
			continue
		}
		if bound := (c.limit - floats.Dot(c.row[:k], earlier)) / c.row[k]; c.row[k] > 0 {
			high = min(high, bound)
		} else {
			low = max(low, bound)
		}
	}
	sign := 1.0
	if low > -high { // the normal CDF is accurate in its lower tail
		sign, low, high = -1, -high, -low
	}
	below := distuv.UnitNormal.CDF(low)
	if p = distuv.UnitNormal.CDF(high) - below; p < 1e-290 {
		return 0, 0
	}
	return sign * distuv.UnitNormal.Quantile(min(below+u*p, 1-1e-16)), p
}
