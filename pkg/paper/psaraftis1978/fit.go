package psaraftis1978

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Law is a law of the time between slams, in s.
type Law interface {
	Prob(t float64) float64
	CDF(t float64) float64
}

// Fit is how well a law describes the measured [Intervals], taken as independent.
type Fit struct {
	LogLikelihood float64 // −Inf if the law forbids one of them
	Distance      float64 // the largest difference between the two CDFs (Kolmogorov and Smirnov)
	ChiSquare     float64 // on five classes, split at 12, 20.5, 36.5 and 60 s
	ChiSquareP    float64 // the chance of a larger one, with 4 degrees of freedom
}

// FitOf compares a law with the measured intervals.
func FitOf(law Law) Fit {
	measured := Intervals()
	slices.Sort(measured)
	n := float64(len(measured))

	var fit Fit
	for i, t := range measured {
		fit.LogLikelihood += math.Log(max(law.Prob(t), 0))
		fit.Distance = max(fit.Distance, law.CDF(t)-float64(i)/n, float64(i+1)/n-law.CDF(t))
	}

	edges := []float64{0, 12, 20.5, 36.5, 60, math.Inf(1)}
	expected := make([]float64, len(edges)-1)
	for i := range expected {
		expected[i] = n * (law.CDF(edges[i+1]) - law.CDF(edges[i]))
	}
	fit.ChiSquare = stat.ChiSquare(stat.Histogram(nil, edges, measured, nil), expected)
	fit.ChiSquareP = distuv.ChiSquared{K: 4}.Survival(fit.ChiSquare)
	return fit
}
