package hascoet2020

import (
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/entry"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Conditional records rest on Rice's formula. Long records do not, so they are its check.

// delayed is v some seconds later, so that long records tally it at that time from each crossing.
func delayed(v wave.Variable, delay float64) wave.Variable {
	return wave.Func(fmt.Sprint(v.Name(), " after ", delay), v.Unit(), func(c wave.Component) complex128 {
		return v.Transfer(c) * cmplx.Rect(1, c.Encounter*delay)
	})
}

func conditionalRecords(l *ledger.Ledger) {
	underWay := paper.OnShip(paper.StandInShip())[bow]
	underWay.Sea.Spreading = spectrum.CosN(2)
	underWay.Point.Speed = 5
	underWay.Point.Heading = wave.Degrees(150)

	outrunning := paper.Fixed()
	outrunning.Sea.Depth = 20
	outrunning.Point = wave.Point{Level: -0.5, Speed: 10}

	l.About(conditional, "Section 3, approach (b)")
	compareWindows(l, "fixed", "at rest", paper.Fixed())
	compareWindows(l, "ship", "at a bow under way in a short-crested sea", underWay)
	compareWindows(l, "following", "in a shallow following sea", outrunning)
}

func compareWindows(l *ledger.Ledger, id, where string, c paper.Case) {
	motion := c.Point.RelativeMotion()
	window := simulate.Window{Before: 3, After: 9, Step: 3}
	records := ledger.Must(simulate.NewConditional(l.Context(), c.Sea, c.Point, window, motion, wave.EtaX))

	var measures []simulate.Measure
	var variables []wave.Variable
	observe := func(v wave.Variable, sample int) {
		measures = append(measures, simulate.Measure{Of: func(record simulate.Series) (float64, error) {
			values, err := record.Values(v)
			if err != nil {
				return 0, err
			}
			return values[sample], nil
		}})
		variables = append(variables, delayed(v, records.Times()[sample]))
	}
	observe(motion, 0)
	observe(motion, 2)
	observe(motion, 4)
	observe(wave.EtaX, 2)

	short := ledger.Must(records.Samples(l.Context(), l.Options(200_000, 10_000), measures...))
	long := ledger.Must(simulate.Upcrossings(l.Context(), c.Sea, c.Point, l.Options(500, 50), variables...))

	agree := l.Simulation(id, "Conditional and long records have the same moments from −3 to 9 s, "+where)
	for i, v := range variables {
		counted := ledger.Must(long.Sample(v))
		agree.Agree(counted.Mean, short[i].Mean)
		agree.Agree(counted.StdDev, short[i].StdDev)
	}
}

func conditionalIntervals(l *ledger.Ledger) {
	const threshold = 1 // m/s
	bins := simulate.Bins{High: 60, Count: 15}
	c := paper.OnShip(paper.StandInShip())[bow]
	c.Point.Level = -2
	c.Point.Speed = 5

	short := ledger.Must(simulate.ConditionalIntervals(l.Context(), c.Sea, c.Point, l.Options(200_000, 10_000),
		simulate.IntervalSetup{Threshold: threshold, Bins: bins}))
	long := ledger.Must(simulate.Slams(l.Context(), c.Sea, c.Point, l.Options(1000, 50),
		simulate.SlamSetup{Threshold: threshold, Bins: bins}))

	l.About(conditional, "Section 3, approach (b), applied to the intervals of Psaraftis (1978)")
	cdf := l.Simulation("cdf", "Slam intervals at a bow under way have the same CDF in conditional and long records")
	for _, edge := range []int{2, 3, 4, 6, 10, 15} {
		cdf.Agree(long.Intervals.CDF[edge], short.Intervals.CDF[edge])
	}
}

// The long records in which the foil is followed, in s.
const (
	recordDuration = 1500.0
	recordStep     = 0.02
	pathStep       = 0.1
	longestImpact  = 15
)

// loadsInLongRecords follows the foil through every impact of long records.
func loadsInLongRecords(l *ledger.Ledger, c paper.Case, model entry.Model, evolving simulate.Loads) {
	options := l.Options(300, 50)
	counts := make([]float64, options.Records)
	impulses := make([]float64, options.Records)
	separations := make([]float64, options.Records)
	negatives := make([]float64, options.Records)

	for i := range options.Records {
		one := simulate.RecordOptions{Duration: recordDuration, Step: recordStep, Seed: options.Seed, Index: i}
		for _, impact := range impactsOfRecord(l, c, model, one) {
			counts[i]++
			impulses[i] += impact.Impulse
			if impact.Separated {
				separations[i]++
			}
			if impact.Impulse < 0 {
				negatives[i]++
			}
		}
	}

	l.About(conditional, "Section 3, approach (b)")
	l.Simulation("long-records", "Impacts in long records have approach (b)'s mean impulse and separated share").
		Agree(pooledRatio(impulses, counts), evolving.Impulse.Mean).
		Agree(pooledRatio(separations, counts), evolving.Separated)
	l.Simulation("negative-share", "They have its share of negative impulses").
		Agree(pooledRatio(negatives, counts), negativeShare(evolving))
}

func impactsOfRecord(l *ledger.Ledger, c paper.Case, model entry.Model, o simulate.RecordOptions) []entry.Impact {
	record := ledger.Must(simulate.TimeSeries(l.Context(), c.Sea, c.Point, o, wave.Eta, wave.W, wave.WT, wave.EtaX))
	eta := ledger.Must(record.Values(wave.Eta))
	w := ledger.Must(record.Values(wave.W))
	wt := ledger.Must(record.Values(wave.WT))

	// motionAt is a Taylor series about the nearest sample.
	motionAt := func(t float64) entry.Motion {
		k := int(math.Round(t / recordStep))
		dt := t - float64(k)*recordStep
		jerk := (wt[k+1] - wt[k-1]) / (2 * recordStep)
		return entry.Motion{
			Depth:        eta[k] - c.Point.Level + dt*(w[k]+dt*wt[k]/2),
			Velocity:     w[k] + dt*(wt[k]+dt*jerk/2),
			Acceleration: wt[k] + dt*jerk,
		}
	}

	velocities := ledger.Must(record.Upcrossings.Values(wave.W))
	accelerations := ledger.Must(record.Upcrossings.Values(wave.WT))
	slopes := ledger.Must(record.Upcrossings.Values(wave.EtaX))

	var impacts []entry.Impact
	for j, start := range record.Upcrossings.Times {
		if start > recordDuration-longestImpact {
			break
		}

		path := func(yield func(entry.Motion) bool) {
			motion := entry.Motion{Velocity: max(velocities[j], 1e-9), Acceleration: accelerations[j]}
			for t := start + pathStep; yield(motion) && t < start+longestImpact-pathStep; t += pathStep {
				motion = motionAt(t)
			}
		}
		impacts = append(impacts, ledger.Must(entry.Follow(model, path, pathStep, -math.Atan(slopes[j]))))
	}
	return impacts
}

// pooledRatio returns Σ totals / Σ counts, with its standard error between records.
func pooledRatio(totals, counts []float64) simulate.Estimate {
	ratio := floats.Sum(totals) / floats.Sum(counts)
	residuals := floats.AddScaledTo(make([]float64, len(totals)), totals, -ratio, counts)
	stdErr := stat.StdDev(residuals, nil) * math.Sqrt(float64(len(totals))) / floats.Sum(counts)
	return simulate.Estimate{Value: ratio, StdErr: stdErr}
}
