package psaraftis1978

import (
	"math"
	"slices"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	paper "github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// slamCase is one problem, solved by theory and by simulation.
type slamCase struct {
	*slam.Process
	id     string
	memory *slam.Memory
	runs   *simulate.SlamStats
	within float64 // the longest interval that counts as short: 1.5 mean periods, s
}

func solve(
	l *ledger.Ledger, id string, sea wave.Sea, point wave.Point, threshold float64, options simulate.Options,
) slamCase {
	c := slamCase{id: id, Process: ledger.Must(slam.New(sea, point, threshold))}
	c.memory = ledger.Must(c.Memory(l.Context()))
	c.within = 1.5 * c.MeanPeriod

	setup := simulate.SlamSetup{
		Threshold: threshold,
		Bins:      simulate.Bins{High: 60, Count: 60}, // so an edge's index is its time in s
		Within:    c.within,
		Exposure:  paper.Duration,
	}
	c.runs = ledger.Must(simulate.Slams(l.Context(), sea, point, options, setup))
	return c
}

// plainSea has Tp 10 s, a cut at 2 rad/s and unit variance.
func plainSea(gamma float64) wave.Sea {
	cut := spectrum.Band(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: gamma}, 0, 2)
	return wave.Sea{Spectrum: spectrum.Rescale(cut, 4), Depth: wave.Deep}
}

func simulation(l *ledger.Ledger) {
	cases := []slamCase{
		solve(l, "ship", paper.Sea(), ledger.Must(paper.Keel()), paper.Threshold, l.Options(12000, 600)),
		solve(l, "rare", plainSea(1), wave.Point{Level: -2.5}, 1, l.Options(8000, 600)),
		solve(l, "broad", plainSea(1), wave.Point{Level: -1.5}, 0.5, l.Options(8000, 600)),
		solve(l, "narrow", plainSea(7), wave.Point{Level: -1.5}, 0.5, l.Options(8000, 600)),
		solve(l, "zero", plainSea(1), wave.Point{}, 0, l.Options(8000, 600)),
	}
	exactResults(l, "on the ship and at four fixed points", cases...)
	formulasAgainstReference(l, cases)
	exactIntervals(l, cases)
	approximations(l, cases[:4])
}

// exactResults claims what holds without approximation.
func exactResults(l *ledger.Ledger, where string, cases ...slamCase) {
	l.About(figure1, "Equations 1 and 7")
	rate := l.Simulation("rate", "Counted slams follow Equation 1 "+where+", per second")
	intensity := l.Simulation("phi", "Slams after a slam follow Equation 7 there, per second")
	l.About(counting, "Beyond the paper")
	count := l.Simulation("count", "The variance of the number of slams in 1210 s follows from φ "+where)

	const enoughPairs = 400 // for an estimate that is close to normal
	for _, c := range cases {
		rate.Sampled(c.Rate, c.runs.Rate)
		count.Sampled(c.memory.CountVariance(paper.Duration), c.runs.CountVariance)

		slams := c.Rate * c.runs.Duration * float64(c.runs.Records)
		for _, second := range []int{6, 7, 8, 9, 10, 12, 14, 18, 23, 27, 45} {
			mean := quadrature.Legendre(8).On(float64(second), float64(second+1)).Integrate(c.memory.Intensity)
			if mean*slams > enoughPairs {
				intensity.Sampled(mean, c.runs.Intensity.Density[second])
			}
		}
	}
}

func formulasAgainstReference(l *ledger.Ledger, cases []slamCase) {
	l.About(figure1, "Equation 7")
	intensity := l.Reference("phi-reference", "φ from 6 to 60 s in those five cases, per second").
		Within(1e-7, ledger.Rounding)
	l.About(exactLaw, "Equations 13 to 15 and 18")
	cdf := l.Reference("p2-formula", "Equation 18 from 6 to 60 s in the five cases").Within(1e-4, timeGrid)
	moments := l.Reference("moments-formula", "Equations 14 and 15 in the five cases, s").WithinShare(2e-4, timeGrid)

	times := l.Stored("times")
	for _, c := range cases {
		law := c.memory.Psaraftis()
		intensity.EqualAll(l.Stored(c.id+"/intensity"), ledger.Map(times, c.memory.Intensity)...)
		cdf.EqualAll(l.Stored(c.id+"/formula-cdf"), ledger.Map(times, law.CDF)...)
		moments.EqualAll(l.Stored(c.id+"/formula-moments"), law.Mean(), law.StdDev())
	}
}

// isWellSampled tells whether both sides of a probability hold enough intervals, even in a quick run.
func isWellSampled(p float64) bool { return p > 0.02 && p < 0.98 }

func exactIntervals(l *ledger.Ledger, cases []slamCase) {
	l.About(exactLaw, "Beyond the paper")
	mean := l.Simulation("mean", "The mean of simulated intervals is 1/λ, s")
	stdDev := l.Reference("std", "The standard deviation of simulated intervals, s")
	cdf := l.Reference("cdf", "Their CDF from 6 to 60 s, and the chances of one and of two short ones in a row")
	renewalMean := l.Theory("renewal-mean", "The renewal law has the mean 1/λ, s").
		WithinShare(1e-4, "the end of its table")

	for _, c := range cases {
		mean.Sampled(1/c.Rate, c.runs.IntervalMean)
		renewalMean.Equal(1/c.Rate, c.memory.Renewal().Mean())
		stdDev.AgreeWithStored(l.StoredEstimates(c.id+"/exact-std-dev"), c.runs.IntervalStdDev)

		stored := slices.Concat(l.StoredEstimates(c.id+"/exact-runs"), l.StoredEstimates(c.id+"/exact-cdf"))
		ours := []simulate.Estimate{c.runs.P2, c.runs.P3}
		for _, t := range l.Stored("times") {
			ours = append(ours, c.runs.Intervals.CDF[int(t)])
		}
		for i := range stored {
			if isWellSampled(stored[i].Value) {
				cdf.AgreeWithStored(stored[i:i+1], ours[i])
			}
		}
	}
}

// approximations records how far the approximate laws are from simulation, where at most three waves in ten slam.
// The bounds are those observed, rounded up, and no theorem.
func approximations(l *ledger.Ledger, cases []slamCase) {
	const observed = "the largest gap observed, rounded up"
	l.About(exactLaw, "Equations 11 to 15, 18 and 19")
	mean := l.Simulation("mean-gap", "Equation 14 is within 15% of the mean of simulated intervals, s").
		Because(observed).
		As(ledger.Approximation).
		Note("The paper calls Equation 13 an approximation. These bounds cover the four cases in which at most " +
			"three waves in ten slam. When every crossing is a slam the gaps are far larger.")
	stdDev := l.Simulation("std-gap", "Equation 15 is within 20% of their standard deviation, s").
		Because(observed).
		As(ledger.Approximation)
	cdf := l.Simulation("cdf-gap", "Equation 18 is within 0.11 of their CDF").
		Within(0.11, observed).
		As(ledger.Approximation)
	run := l.Simulation("p3-gap", "Equation 19 is within 0.11 of the chance of two short intervals in a row").
		Within(0.11, observed).
		As(ledger.Approximation)
	l.About(exactLaw, "Beyond the paper")
	renewal := l.Simulation("renewal-gap", "The renewal law is within 0.02 of the CDF of simulated intervals").
		Within(0.02, observed).
		As(ledger.Approximation)

	for _, c := range cases {
		law := c.memory.Psaraftis()
		mean.SampledWithin(law.Mean(), c.runs.IntervalMean, 0.15/c.Rate)
		stdDev.SampledWithin(law.StdDev(), c.runs.IntervalStdDev, 0.2*l.Stored(c.id + "/exact-std-dev")[0])
		run.Sampled(law.Run(3, c.within), c.runs.P3)

		renewalLaw := c.memory.Renewal()
		for _, t := range l.Stored("times") {
			if isWellSampled(law.CDF(t)) {
				cdf.Sampled(law.CDF(t), c.runs.Intervals.CDF[int(t)])
				renewal.Sampled(renewalLaw.CDF(t), c.runs.Intervals.CDF[int(t)])
			}
		}
	}
}

// bowSea and bowStation are a short-crested sea and a place on the stand-in ship, for tests beyond head seas.
func bowSea() wave.Sea {
	trimmed := spectrum.Trim(spectrum.Bretschneider(6, 9), 0.01, 0.01)
	return wave.Sea{Spectrum: trimmed, Spreading: spectrum.CosN(2), Depth: wave.Deep}
}

func bowStation() ship.Station { return ship.Station{Ship: paper.Hull(), X: paper.StationX} }

func obliqueKeel() wave.Point {
	return bowStation().Ride(wave.Point{Level: -2, Speed: 3, Heading: wave.Degrees(150)})
}

// otherSeas tests the paper's closing remarks, that the theory holds in any sea and for other events.
func otherSeas(l *ledger.Ledger) {
	sea := bowSea()
	keel := obliqueKeel()
	exactResults(l, "in short-crested bow seas", solve(l, "oblique", sea, keel, 1, l.Options(4000, 400)))

	const diameter = 4 // of the propeller, m
	sea.Spreading = nil
	deck := bowStation().Ride(wave.Point{Level: 3, Speed: 3, Heading: math.Pi})
	shaft := ship.Station{Ship: paper.Hull(), X: -70}.Ride(wave.Point{Level: -3, Speed: 3, Heading: math.Pi})
	blade := shaft
	blade.Level += diameter / 4

	wettings := ledger.Must(simulate.Upcrossings(l.Context(), sea, deck, l.Options(2000, 200)))
	emergences := ledger.Must(simulate.Downcrossings(l.Context(), sea, keel, l.Options(2000, 200)))
	racings := ledger.Must(simulate.Downcrossings(l.Context(), sea, blade, l.Options(2000, 200)))
	l.About(otherEvents, "Conclusions")
	l.Simulation("events", "Deck wetness, keel emergence and propeller racing come at the theory's rates, per second").
		Sampled(ledger.Must(slam.Wetness(sea, deck)).Rate, wettings.Rate).
		Sampled(ledger.Must(slam.Emergence(sea, keel)).Rate, emergences.Rate).
		Sampled(ledger.Must(slam.Racing(sea, shaft, diameter)).Rate, racings.Rate)
}
