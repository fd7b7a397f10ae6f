package cholesky

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Covariance gives variables by their covariance matrix, which is overwritten. What is left of
// variable i is negligible, and is taken for rounding error, if its variance is at most floors[i].
func Covariance(matrix *mat.SymDense, floors []float64) Variables {
	return covariance{matrix: matrix, floors: floors}
}

type covariance struct {
	matrix *mat.SymDense
	floors []float64
}

func (c covariance) Len() int { return len(c.floors) }

func (c covariance) Variance(i int) float64 { return aboveFloor(c.matrix.At(i, i), c.floors[i]) }

func (c covariance) Eliminate(pivot int) []float64 {
	stdDev := math.Sqrt(c.matrix.At(pivot, pivot))
	column := make([]float64, c.Len())
	for i := range column {
		// A variable that is used up gets no weight, since a small pivot would magnify its rounding error.
		if c.Variance(i) > 0 {
			column[i] = c.matrix.At(i, pivot) / stdDev
		}
	}

	c.matrix.SymRankOne(c.matrix, -1, mat.NewVecDense(len(column), column))
	return column
}

// Rows gives each variable as its weights on some other independent standard normal sources. The rows are
// overwritten. What is left of a variable is negligible below the given share of its standard deviation.
//
// Factoring is then the method of Gram and Schmidt, which cannot give a negative variance.
func Rows(weights [][]float64, tolerance float64) Variables {
	floors := make([]float64, len(weights))
	for i, row := range weights {
		floors[i] = tolerance * tolerance * floats.Dot(row, row)
	}
	return rows{weights: weights, floors: floors}
}

type rows struct {
	weights [][]float64
	floors  []float64
}

func (r rows) Len() int { return len(r.weights) }

func (r rows) Variance(i int) float64 {
	return aboveFloor(floats.Dot(r.weights[i], r.weights[i]), r.floors[i])
}

func (r rows) Eliminate(pivot int) []float64 {
	_, column := Condition(r.weights, r.weights[pivot])
	return column
}

// Condition takes one variable out of the others, all given as in [Rows]. It returns that variable's
// standard deviation, and how far each of the others moves when it is one standard deviation above its mean.
func Condition(others [][]float64, variable []float64) (stdDev float64, column []float64) {
	// This is several times faster than floats.Norm, whose guard against overflow is not needed.
	stdDev = math.Sqrt(floats.Dot(variable, variable))
	unit := floats.ScaleTo(make([]float64, len(variable)), 1/stdDev, variable)

	column = make([]float64, len(others))
	for i, row := range others {
		column[i] = floats.Dot(row, unit)
		floats.AddScaled(row, -column[i], unit)
	}
	return stdDev, column
}

func aboveFloor(variance, floor float64) float64 {
	if variance > floor {
		return variance
	}
	return 0
}
