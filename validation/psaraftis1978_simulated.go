package validation

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	register("psaraftis-1978", "simulation", slamSimulations)
	register("psaraftis-1978", "other-seas", slamOtherSeas)
}

// slamCase is one problem, solved both ways.
type slamCase struct {
	id, name string
	*slam.Process
	memory *slam.Memory
	runs   *simulate.SlamStats
	within float64 // 1.5 mean periods, s
}

func newSlamCase(l *ledger, id, name string, sea wave.Sea, point wave.Point, threshold float64, options simulate.Options) slamCase {
	c := slamCase{id: id, name: name, Process: must(slam.New(sea, point, threshold))}
	c.memory, c.within = must(c.Memory(l.ctx)), 1.5*c.MeanPeriod
	c.runs = must(simulate.Slams(l.ctx, sea, point, options,
		simulate.SlamSetup{Threshold: threshold, Bins: simulate.Bins{High: 60, Count: 60}, Within: c.within, Exposure: psaraftis1978.Duration}))
	return c
}

// exact claims the results that hold without approximation.
func (c slamCase) exact(l *ledger) {
	l.about("Equations 1 and 7", slamFigure1Section)
	l.simulated(c.id+"-rate", c.name+": counted slams follow Equation 1, per second", c.Rate, c.runs.Rate)
	var intensity []comparison
	for _, second := range []int{6, 7, 8, 9, 10, 12, 14, 18, 23, 27, 45} {
		mean := quadrature.Legendre(8).On(float64(second), float64(second+1)).Integrate(c.memory.Intensity)
		if pairs := mean * c.Rate * c.runs.Duration * float64(c.runs.Records); pairs > 400 {
			intensity = append(intensity, sampled(mean, c.runs.Intensity.Density[second]))
		}
	}
	if len(intensity) > 0 {
		l.compare(c.id+"-phi", c.name+": slams after a slam follow φ, per second", Equal, intensity...)
	}
	l.about("Beyond the paper", slamCountSection)
	l.simulated(c.id+"-count", c.name+": the variance of the count in 1210 s follows from φ", c.memory.CountVariance(psaraftis1978.Duration), c.runs.CountVariance)
}

// gap claims that a law's CDF is within a bound of the simulated one, round the first peak and after it.
func (c slamCase) gap(l *ledger, id, statement string, law *slam.IntervalLaw, bound float64) *Claim {
	var comparisons []comparison
	for _, second := range []int{8, 10, 12, 14, 20, 30, 60} {
		if p := law.CDF(float64(second)); p > 0.02 && float64(second)*c.Rate < 2 {
			comparisons = append(comparisons, sampled(p, c.runs.Intervals.CDF[second]))
		}
	}
	return l.compare(c.id+"-"+id, c.name+": "+statement, Equal, comparisons...).allowing(bound, "the largest gap in an independent simulation, rounded up").as(Approximation)
}

// slamReference holds independently computed values: Equation 13's mean, standard deviation and p2, and then the exact law's.
type slamReference struct{ mean, stdDev, p2, exactStdDev, exactP2, renewalGap float64 }

func (c slamCase) intervals(l *ledger, r slamReference) {
	l.about("Equations 13 to 15, 18 and 19", slamExactSection)
	law := c.memory.Psaraftis()
	slamListed(l, c.id+"-formula", c.name+": Equations 14 and 15, as ratios to the reference values", 1e-3, []float64{1, 1}, []float64{law.Mean() / r.mean, law.StdDev() / r.stdDev})
	slamListed(l, c.id+"-p2-formula", c.name+": Equation 18 at 1.5 mean periods", 1e-3, []float64{r.p2}, []float64{law.CDF(c.within)})
	l.simulated(c.id+"-mean", c.name+": the exact mean interval is 1/λ, s", 1/c.Rate, c.runs.IntervalMean)
	const reference = "the sampling error and rounding of an independent simulation"
	l.simulated(c.id+"-std", c.name+": the exact standard deviation, s", r.exactStdDev, c.runs.IntervalStdDev).allowingShare(0.005, reference)
	l.simulated(c.id+"-p2", c.name+": the exact p2", r.exactP2, c.runs.P2).allowing(0.002, reference)
	l.nearShare(c.id+"-renewal-mean", c.name+": the renewal law has the exact mean, s", 1/c.Rate, c.memory.Renewal().Mean(), 1e-4, "the end of its table")
	c.gap(l, "renewal", "the renewal law's CDF is close to the exact one", c.memory.Renewal(), r.renewalGap)
	if c.Probability > 0.3 {
		l.digits(c.id+"-mean-formula", c.name+": Equation 14 over the exact mean", "1.45", law.Mean()*c.Rate).as(Approximation)
		return
	}
	const bound = "the bound seen where at most three waves in ten slam"
	l.nearShare(c.id+"-mean-formula", c.name+": Equation 14 is within 15% of the exact mean, s", 1/c.Rate, law.Mean(), 0.15, bound).as(Approximation)
	l.simulated(c.id+"-std-formula", c.name+": Equation 15 is within 20% of the exact value, s", law.StdDev(), c.runs.IntervalStdDev).allowing(0.2*r.exactStdDev, bound).as(Approximation)
	c.gap(l, "cdf", "Equation 13's CDF is within 0.11 of the exact one", law, 0.11)
	if c.Probability > 0.2 {
		l.simulated(c.id+"-p3-formula", c.name+": Equation 19 is at most 42% below the exact p3", law.Run(3, c.within), c.runs.P3).allowingShare(0.42/(1-0.42), bound).as(Approximation)
	}
}

func slamUnitSea(gamma float64) wave.Sea {
	return wave.Sea{Spectrum: spectrum.Rescale(spectrum.Band(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: gamma}, 0, 2), 4), Depth: wave.Deep}
}

func slamSimulations(l *ledger) {
	wolverine := newSlamCase(l, "ship", "Wolverine State stand-in", psaraftis1978.Sea(), must(psaraftis1978.Keel()), psaraftis1978.Threshold, l.options(12000, 600))
	wolverine.exact(l)
	l.digits("ship-count-reference", "That variance is below a Poisson process's 38.7", "33.2", wolverine.memory.CountVariance(psaraftis1978.Duration)).as(StandIn)
	l.near("measured-count", "The 43 measured slams are within two standard deviations of the prediction", psaraftis1978.Slams, wolverine.Rate*psaraftis1978.Duration,
		2*math.Sqrt(wolverine.memory.CountVariance(psaraftis1978.Duration)), "two standard deviations of the count").as(StandIn)
	wolverine.intervals(l, slamReference{34.22, 30.70, 0.260, 28.60, 0.301, 0.015})

	for _, c := range []struct {
		id, name                  string
		gamma, draught, threshold float64
		slamReference
	}{
		{"rare", "Rare slams", 1, 2.5, 1, slamReference{345.5, 352.6, 0.057, 361, 0.058, 0.005}},
		{"broad", "Bretschneider sea", 1, 1.5, 0.5, slamReference{31.33, 27.53, 0.280, 24.69, 0.328, 0.015}},
		{"narrow", "JONSWAP sea, γ = 7", 7, 1.5, 0.5, slamReference{31.63, 30.74, 0.380, 37.79, 0.478, 0.02}},
		{"zero", "Zero crossings", 1, 0, 0, slamReference{10.95, 7.42, 0.671, 2.38, 0.947, 0.045}},
	} {
		solved := newSlamCase(l, c.id, c.name, slamUnitSea(c.gamma), wave.Point{Level: -c.draught}, c.threshold, l.options(8000, 600))
		solved.exact(l)
		solved.intervals(l, c.slamReference)
	}

	l.about("Equation 7", slamFigure1Section)
	memory := must(must(slam.New(slamUnitSea(1), wave.Point{Level: -1.5}, 0.5)).Memory(l.ctx))
	slamListed(l, "phi-reference", "φ at a fixed point in a Bretschneider sea, 4 to 20 s, per second", 1e-7,
		[]float64{0.0002089, 0.0094239, 0.0775119, 0.0719965, 0.0223843, 0.0425350}, slamValuesAt(memory.Intensity, 4, 6, 8, 10, 15, 20))
}

// slamOtherSeas tests the paper's closing remarks, that the theory holds for other events and in any sea.
func slamOtherSeas(l *ledger) {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.Bretschneider(6, 9), 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: wave.Deep}
	bow := ship.Station{Ship: psaraftis1978.Hull(), X: psaraftis1978.StationX}
	keel := bow.Ride(wave.Point{Level: -2, Speed: 3, Heading: wave.Degrees(150)})
	newSlamCase(l, "oblique", "Short-crested bow seas", sea, keel, 1, l.options(4000, 400)).exact(l)

	l.about("Conclusions", slamEventsSection)
	sea.Spreading = nil
	deck := bow.Ride(wave.Point{Level: 3, Speed: 3, Heading: math.Pi})
	shaft := ship.Station{Ship: bow.Ship, X: -70}.Ride(wave.Point{Level: -3, Speed: 3, Heading: math.Pi})
	blade := shaft
	blade.Level += 1
	l.simulated("wetness", "Deck wetness, per second", must(slam.Wetness(sea, deck)).Rate, must(simulate.Upcrossings(l.ctx, sea, deck, l.options(2000, 200))).Rate)
	l.simulated("emergence", "Keel emergence, per second", must(slam.Emergence(sea, keel)).Rate, must(simulate.Downcrossings(l.ctx, sea, keel, l.options(2000, 200))).Rate)
	l.simulated("racing", "Racing of a 4 m propeller, per second", must(slam.Racing(sea, shaft, 4)).Rate, must(simulate.Downcrossings(l.ctx, sea, blade, l.options(2000, 200))).Rate)
}
