package validation

import (
	"math"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func init() { register("hascoet-2020", "loads", foilLoads) }

// referenceEntries is the size of the simulation that gave the reference values, which so have sampling error too.
const referenceEntries = 1e5

// roundedValue is a reference value with half of its last digit.
type roundedValue struct{ value, half float64 }

// referenceLoad is the mean of a load and its quantiles at 5, 50, 95 and 99%.
type referenceLoad struct {
	mean      roundedValue
	quantiles [4]roundedValue
}

// referenceThresholds brackets each quantile by the ends of its rounding interval.
func referenceThresholds(loads [2]referenceLoad) (thresholds []float64) {
	for _, load := range loads {
		for _, q := range load.quantiles {
			thresholds = append(thresholds, q.value-q.half, q.value+q.half)
		}
	}
	return thresholds
}

func referenceShare(p float64, got simulate.Estimate, allowance float64) comparison {
	return againstReference(simulate.Estimate{Value: p, StdErr: math.Sqrt(p * (1 - p) / referenceEntries)}, got, allowance)
}

func againstReference(reference, got simulate.Estimate, allowance float64) comparison {
	v := betweenEstimates(reference, got)
	v.allowance, v.fixedErr = allowance, reference.StdErr
	return v
}

func (r referenceLoad) claim(l *ledger, id, name string, got *simulate.Sample, exceedance []simulate.Estimate) {
	const reason = "the reference's own sampling error and rounding"
	reference := simulate.Estimate{Value: r.mean.value, StdErr: got.StdDev.Value / math.Sqrt(referenceEntries)}
	l.compare(id+"-mean", "The mean of "+name+" is the independently simulated reference value", Equal, againstReference(reference, got.Mean, r.mean.half)).
		allowing(0, reason).as(StandIn)
	var values []comparison
	for i, p := range []float64{0.95, 0.5, 0.05, 0.01} {
		most, least := exceedance[2*i], exceedance[2*i+1]
		middle := simulate.Estimate{Value: (most.Value + least.Value) / 2, StdErr: most.StdErr}
		values = append(values, referenceShare(p, middle, (most.Value-least.Value)/2))
	}
	l.compare(id+"-quantiles", "Its reference quantiles at 5, 50, 95 and 99% are passed as often as they should be", Equal, values...).allowing(0, reason).as(StandIn)
}

func foilLoads(l *ledger) {
	force := [2]referenceLoad{
		{roundedValue{0.0374, 5e-5}, [4]roundedValue{{0.0026, 5e-5}, {0.0290, 5e-5}, {0.101, 5e-4}, {0.141, 5e-4}}},
		{roundedValue{0.0374, 5e-5}, [4]roundedValue{{0.0025, 5e-5}, {0.0290, 5e-5}, {0.101, 5e-4}, {0.141, 5e-4}}},
	}
	impulse := [2]referenceLoad{
		{roundedValue{1.121e-3, 5e-7}, [4]roundedValue{{-0.089e-3, 5e-7}, {1.06e-3, 5e-6}, {2.92e-3, 5e-6}, {3.66e-3, 5e-6}}},
		{roundedValue{1.057e-3, 5e-7}, [4]roundedValue{{-0.102e-3, 5e-7}, {0.98e-3, 5e-6}, {2.87e-3, 5e-6}, {3.62e-3, 5e-6}}},
	}
	c := hascoet2020.Tank()
	body := simulate.EntrySetup{
		Model: must(entry.NewWagner(hascoet2020.Foil(), entry.Options{Density: 1})), Slope: wave.EtaX,
		PeakForce: simulate.Binning{Bins: simulate.Bins{High: 0.2, Count: 40}, Thresholds: referenceThresholds(force)},
		Impulse:   simulate.Binning{Bins: simulate.Bins{Low: -4e-4, High: 4e-3, Count: 22}, Thresholds: referenceThresholds(impulse)},
	}
	loads := must(simulate.Entries(l.ctx, c.Sea, c.Point, l.options(200_000, 20_000), body))

	l.about("Figure 4", "Figure 4: loads on the foil")
	for i, got := range []simulate.Loads{loads.Frozen, loads.Evolving} {
		id := []string{"a", "b"}[i]
		force[i].claim(l, id+"-force", "Fmax/ρL, m³/s², by approach ("+id+")", got.PeakForce, got.PeakForce.Exceedance[8*i:])
		impulse[i].claim(l, id+"-impulse", "J/ρL, m³/s, by approach ("+id+")", got.Impulse, got.Impulse.Exceedance[8*i:])
		l.compare(id+"-separated", "The share of impacts that end by separation is the reference value", Equal,
			referenceShare([]float64{0.728, 0.697}[i], got.Separated, 5e-4)).allowing(0, "the reference's own sampling error and rounding").as(StandIn)

		density := got.Impulse.Histogram.Density // in bins of 2e-4 from −4e-4
		first, trough, second := density[1].Value, density[2].Value, density[7].Value
		l.above(id+"-bimodal", "The impulse is bimodal: its density near 1.1e-3, and more so that just below 0, over that just above 0", 1.5,
			min(first, second)/trough, "a dip of a third is plain in a figure").as(StandIn)
	}
	l.below("forces-superimposed", "The two laws of Fmax are almost superimposed: the largest gap between their CDFs", 0.005,
		largestCDFGap(loads.Frozen.PeakForce.Histogram, loads.Evolving.PeakForce.Histogram), "about the width of a plotted line").as(StandIn)
	l.compare("impulses-close", "The two laws of J are close but not equal: the paired gap of the means, as a share of the mean by (b)", Equal,
		sampled(1.121/1.057-1, loads.ImpulseGap.Scaled(1/loads.Evolving.Impulse.Mean.Value))).
		allowing(0.004, "the rounding and sampling error of the two reference means").as(Approximation)
	l.below("small-body", "The foil is small against the waves: 2·depth/Hs of Hascoët et al. (2021), Equations 71 and 72", 0.2, loads.FrozenRatio,
		"the ratio above which upcross warns").as(StandIn)

	foilInLongRecords(l, c, body.Model, loads.Evolving)
}

// largestCDFGap takes two histograms with the same bins.
func largestCDFGap(a, b simulate.Histogram) (gap float64) {
	for i := range a.CDF {
		gap = max(gap, math.Abs(a.CDF[i].Value-b.CDF[i].Value))
	}
	return gap
}
