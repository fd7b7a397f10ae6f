package foundations

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// standardErrors matters because every statistical claim leans on a standard error, and one that is too large
// would let anything pass.
func standardErrors(l *ledger.Ledger) {
	// A skewness's standard error runs low with few events: by about 1.5% at 1400 of them. These records hold 5500.
	const (
		records  = 20
		duration = 4000 // s
	)
	sea := wave.Sea{Spectrum: spectrum.Band(spectrum.Bretschneider(4, 10), 0.4, 1.2), Depth: wave.Deep}
	w := simulate.Observable{Variable: wave.W, Bins: simulate.Bins{High: 1.6, Count: 2}}

	repeats := l.Size(2000, 400)
	estimates := map[string][]simulate.Estimate{}
	for range repeats {
		options := l.Options(records, records)
		options.Duration = duration
		runs := ledger.Must(simulate.Upcrossings(l.Context(), sea, wave.Point{Level: 1}, options, w))
		sample := ledger.Must(runs.Sample(w))

		estimates["rate"] = append(estimates["rate"], runs.Rate)
		estimates["mean"] = append(estimates["mean"], sample.Mean)
		estimates["std"] = append(estimates["std"], sample.StdDev)
		estimates["skewness"] = append(estimates["skewness"], sample.Skewness)
		estimates["probability"] = append(estimates["probability"], sample.Histogram.CDF[1])
	}

	l.About(noItem, "Definition of a standard error")
	for _, id := range []string{"rate", "mean", "std", "skewness", "probability"} {
		name := strings.Replace(id, "std", "standard deviation", 1)
		l.Simulation(id, "Between simulations a "+name+" scatters by its standard error: logarithm of their ratio").
			Sampled(0, scatterOverError(estimates[id], records)).
			BetweenRepeats(repeats)
	}
}

// scatterOverError returns ln(scatter / root-mean-square standard error). The logarithm of a standard deviation
// with ν degrees of freedom has the bias −1/2ν and the variance 1/2ν.
func scatterOverError(estimates []simulate.Estimate, records int) simulate.Estimate {
	values := ledger.Map(estimates, func(e simulate.Estimate) float64 { return e.Value })
	variances := ledger.Map(estimates, func(e simulate.Estimate) float64 { return e.StdErr * e.StdErr })

	ofScatter := 0.5 / float64(len(values)-1)
	ofErrors := 0.5 / float64(len(values)*(records-1))
	return simulate.Estimate{
		Value:  math.Log(stat.Variance(values, nil)/stat.Mean(variances, nil))/2 + ofScatter - ofErrors,
		StdErr: math.Sqrt(ofScatter + ofErrors),
	}
}
