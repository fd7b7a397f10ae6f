package gaussian

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/cholesky"
	"github.com/upcross/upcross/internal/numeric/genz"
	"github.com/upcross/upcross/internal/numeric/normal"
)

// orthantPoints is the size of the lattice on which joint probabilities are integrated.
const orthantPoints = 1 << 15

// CDF returns the probability that no variable is above its x, to about 1e-4. Use +Inf to leave one free.
func (j *Joint) CDF(x ...float64) (float64, error) { return j.orthant(x, 1) }

// Survival returns the probability that every variable is above its x, to about 1e-4,
// and to about 1% of itself in the far tail. Use −Inf to leave one free.
func (j *Joint) Survival(x ...float64) (float64, error) { return j.orthant(x, -1) }

// halfSpace is the condition row·Z ≤ limit on standard normal variables Z, with row of unit length.
type halfSpace struct {
	row   []float64
	limit float64
}

// orthant returns the probability that every variable is below its x for a side of 1, or above it for −1.
func (j *Joint) orthant(x []float64, side float64) (float64, error) {
	if err := j.checkValues(x); err != nil {
		return 0, err
	}
	conditions, possible := j.halfSpaces(x, side)
	if !possible {
		return 0, nil
	}

	// The integral has the least noise when the least likely condition comes first.
	slices.SortStableFunc(conditions, func(a, b halfSpace) int { return cmp.Compare(a.limit, b.limit) })

	// As in LogProb, R is a normal variable Z with the weight √(2π)·Z. The last condition is −Z ≤ 0.
	conditions = append(conditions, halfSpace{row: j.rayleighRow(-1)})
	weight := func(values []float64) float64 { return -normal.RootTwoPi * values[len(values)-1] }

	rows := make([][]float64, len(conditions))
	means := make([]float64, len(conditions))
	for i, condition := range conditions {
		rows[i] = condition.row
		means[i] = -condition.limit
	}
	factor := cholesky.Factorize(cholesky.Rows(rows, dependenceTolerance), cholesky.Pivoting{})
	return min(1, genz.ByAll(means, factor).Integrate(weight, orthantPoints, nil)), nil
}

// halfSpaces returns the conditions of [Joint.orthant], without those that always hold.
// It reports false if one never holds.
func (j *Joint) halfSpaces(x []float64, side float64) (conditions []halfSpace, possible bool) {
	for i, row := range j.rows {
		norm := floats.Norm(row, 2)
		limit := side * (x[i] - j.shift[i])

		// A constant that equals its x counts as below it.
		constantFails := norm == 0 && (limit < 0 || limit == 0 && side < 0)
		if constantFails || math.IsInf(limit, -1) {
			return nil, false
		}
		if norm == 0 || math.IsInf(limit, 1) {
			continue
		}

		unit := floats.ScaleTo(make([]float64, len(row)), side/norm, row)
		conditions = append(conditions, halfSpace{row: unit, limit: limit / norm})
	}
	return conditions, true
}
