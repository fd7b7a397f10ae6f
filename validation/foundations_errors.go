package validation

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Every statistical claim leans on a standard error, and one that is too large would let anything pass.
func init() { register("foundations", "standard-errors", standardErrors) }

func standardErrors(l *ledger) {
	const records = 20
	l.about("Definition of a standard error", "")
	sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 10), 0.4, 1.2), Depth: wave.Deep}
	w := simulate.Observable{Variable: wave.W, Bins: simulate.Bins{High: 1.6, Count: 2}}
	repeats := l.size(2000, 400)
	estimates := make([][]simulate.Estimate, 5)
	for range repeats {
		options := l.options(records, records)
		options.Duration = 1000
		runs := must(simulate.Upcrossings(l.ctx, sea, wave.Point{Level: 1}, options, w))
		sample := must(runs.Sample(w))
		for i, e := range []simulate.Estimate{runs.Rate, sample.Mean, sample.StdDev, sample.Skewness, sample.Histogram.CDF[1]} {
			estimates[i] = append(estimates[i], e)
		}
	}
	for i, name := range []string{"rate", "mean", "standard deviation", "skewness", "probability"} {
		id := []string{"rate", "mean", "std", "skewness", "probability"}[i]
		claim := l.simulated(id, "Over independent simulations, a "+name+" scatters by its stated standard error: logarithm of their ratio", 0, scatterOverError(estimates[i], records))
		claim.Records = repeats // its own error is taken between simulations
	}
}

// scatterOverError returns ln(scatter / root-mean-square standard error). The logarithm of a
// standard deviation with ν degrees of freedom has bias −1/2ν and variance 1/2ν.
func scatterOverError(estimates []simulate.Estimate, records int) simulate.Estimate {
	var values, variances []float64
	for _, e := range estimates {
		values, variances = append(values, e.Value), append(variances, e.StdErr*e.StdErr)
	}
	ofScatter, ofErrors := 0.5/float64(len(values)-1), 0.5/float64(len(values)*(records-1))
	return simulate.Estimate{
		Value:  math.Log(stat.Variance(values, nil)/stat.Mean(variances, nil))/2 + ofScatter - ofErrors,
		StdErr: math.Sqrt(ofScatter + ofErrors),
	}
}
