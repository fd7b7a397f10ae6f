package validation

import (
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Conditional records rest on Rice's formula. Long records do not, so they are its check.
func init() {
	register("hascoet-2020", "conditional", conditionalAgainstLong)
	register("hascoet-2020", "conditional-intervals", conditionalIntervalsAgainstLong)
}

const conditionalHeading = "Records that start at an impact"

func betweenEstimates(expected, got simulate.Estimate) comparison {
	return comparison{expected: expected.Value, got: got.Value, stdErr: math.Hypot(expected.StdErr, got.StdErr)}
}

// delayedVariable is v some seconds later, so that long records tally it at that time from each crossing.
func delayedVariable(v wave.Variable, delay float64) wave.Variable {
	return wave.Func(fmt.Sprint(v.Name(), " after ", delay), v.Unit(), func(c wave.Component) complex128 {
		return v.Transfer(c) * cmplx.Rect(1, c.Encounter*delay)
	})
}

func conditionalAgainstLong(l *ledger) {
	l.about("Section 3, approach (b)", conditionalHeading)
	underWay, outrunning := hascoet2020.OnShip(hascoet2020.StandInShip())[0], hascoet2020.Fixed()
	underWay.Name, underWay.Sea.Spreading, underWay.Point.Speed, underWay.Point.Heading = "ship", spectrum.CosN(2), 5, wave.Degrees(150)
	outrunning.Name, outrunning.Sea.Depth, outrunning.Point = "following", 20, wave.Point{Level: -0.5, Speed: 10}
	where := []string{"at rest", "at a bow under way in a short-crested sea", "in a shallow following sea"}
	for n, c := range []hascoet2020.Case{hascoet2020.Fixed(), underWay, outrunning} {
		variables := []wave.Variable{c.Point.RelativeMotion(), wave.EtaX}
		records := must(simulate.NewConditional(l.ctx, c.Sea, c.Point, simulate.Window{Before: 3, After: 9, Step: 3}, variables...))
		var measures []simulate.Measure
		var delayed []wave.Variable
		for _, at := range [][2]int{{0, 0}, {0, 2}, {0, 4}, {1, 2}} {
			measures = append(measures, simulate.Measure{Of: func(record simulate.Series) (float64, error) {
				return must(record.Values(variables[at[0]]))[at[1]], nil
			}})
			delayed = append(delayed, delayedVariable(variables[at[0]], records.Times()[at[1]]))
		}
		short := must(records.Samples(l.ctx, l.options(200_000, 10_000), measures...))
		long := must(simulate.Upcrossings(l.ctx, c.Sea, c.Point, l.options(500, 50), delayed...))
		var values []comparison
		for i, v := range delayed {
			counted := must(long.Sample(v))
			values = append(values, betweenEstimates(counted.Mean, short[i].Mean), betweenEstimates(counted.StdDev, short[i].StdDev))
		}
		l.compare(c.Name, "Conditional and long records agree "+where[n]+": means and standard deviations from 3 s before a crossing to 9 s after", Equal, values...)
	}
}

// pooledRatio returns Σ totals / Σ counts, with its standard error between records.
func pooledRatio(totals, counts []float64) simulate.Estimate {
	ratio := floats.Sum(totals) / floats.Sum(counts)
	residuals := floats.AddScaledTo(make([]float64, len(totals)), totals, -ratio, counts)
	return simulate.Estimate{Value: ratio, StdErr: stat.StdDev(residuals, nil) * math.Sqrt(float64(len(totals))) / floats.Sum(counts)}
}

// foilInLongRecords follows the foil through every impact of long records.
func foilInLongRecords(l *ledger, c hascoet2020.Case, model entry.Model, conditional simulate.Loads) {
	const duration, step, pathStep, spare = 1500.0, 0.02, 0.1, 15
	options := l.options(300, 50)
	impacts, impulse, separated := make([]float64, options.Records), make([]float64, options.Records), make([]float64, options.Records)
	for i := range options.Records {
		record := must(simulate.TimeSeries(l.ctx, c.Sea, c.Point, simulate.RecordOptions{Duration: duration, Step: step, Seed: options.Seed, Index: i},
			wave.Eta, wave.W, wave.WT, wave.EtaX))
		eta, w, wt := must(record.Values(wave.Eta)), must(record.Values(wave.W)), must(record.Values(wave.WT))
		firstW, firstWT, slope := must(record.Upcrossings.Values(wave.W)), must(record.Upcrossings.Values(wave.WT)), must(record.Upcrossings.Values(wave.EtaX))
		for j, start := range record.Upcrossings.Times {
			if start > duration-spare {
				break
			}
			path := func(yield func(entry.Motion) bool) {
				m := entry.Motion{Velocity: max(firstW[j], 1e-9), Acceleration: firstWT[j]}
				for t := start + pathStep; yield(m) && t < start+spare-pathStep; t += pathStep {
					k := int(math.Round(t / step))
					dt, jerk := t-float64(k)*step, (wt[k+1]-wt[k-1])/(2*step)
					m = entry.Motion{Depth: eta[k] - c.Point.Level + dt*(w[k]+dt*wt[k]/2), Velocity: w[k] + dt*(wt[k]+dt*jerk/2), Acceleration: wt[k] + dt*jerk}
				}
			}
			impact := must(entry.Follow(model, path, pathStep, -math.Atan(slope[j])))
			impacts[i]++
			impulse[i] += impact.Impulse
			if impact.Separated {
				separated[i]++
			}
		}
	}
	l.about("Section 3, approach (b)", conditionalHeading)
	l.agree("long-impulse", "The mean impulse by approach (b) is that of the impacts met in long records, m³/s", pooledRatio(impulse, impacts), conditional.Impulse.Mean)
	l.agree("long-separated", "So is the share of impacts that end by separation", pooledRatio(separated, impacts), conditional.Separated)
}

func conditionalIntervalsAgainstLong(l *ledger) {
	l.about("Section 3, approach (b), applied to the intervals of Psaraftis (1978)", conditionalHeading)
	const threshold = 1.0
	c, bins := hascoet2020.OnShip(hascoet2020.StandInShip())[0], simulate.Bins{High: 60, Count: 15}
	c.Point.Level, c.Point.Speed = -2, 5
	short := must(simulate.ConditionalIntervals(l.ctx, c.Sea, c.Point, l.options(200_000, 10_000), simulate.IntervalSetup{Threshold: threshold, Bins: bins})).Intervals
	long := must(simulate.Slams(l.ctx, c.Sea, c.Point, l.options(1000, 50), simulate.SlamSetup{Threshold: threshold, Bins: bins})).Intervals
	var values []comparison
	for _, edge := range []int{2, 3, 4, 6, 10, 15} {
		values = append(values, betweenEstimates(long.CDF[edge], short.CDF[edge]))
	}
	l.compare("cdf", "Slam intervals at a bow under way have the same CDF, from 8 to 60 s, in conditional and long records", Equal, values...)
}
