package psaraftis1978

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	paper "github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/validation/internal/ledger"
)

const (
	// timeGrid is the reason for a tolerance against values that the reference program reads off a grid of times.
	timeGrid = "the two programs' grids of time"
	// shortInterval, in s, ends the first peak of the measured intervals and of Equation 13.
	shortInterval = 12.0
	// nearMultiple is how far an extremum of φ may lie from a multiple of t0/2, in units of t0.
	nearMultiple = 0.125
	halfWay      = "half of the way to being as near to an extremum of the other kind"
)

func appendix(l *ledger.Ledger) {
	const foot = 0.3048
	scaled := 12 * math.Sqrt(496.0/520) * foot
	l.About(printedThreshold, "Introduction and Appendix")
	l.Paper("threshold", "Froude's law takes 12 ft/s at a length of 520 ft to this velocity at 496 ft, m/s").
		RoundsTo("3.57", scaled).
		Note("In feet it is %.3f a second, where the paper has 11.715.", scaled/foot)
	l.Theory("ochi", "The library's threshold, 0.093 √(gL), is that velocity, m/s").
		Equal(scaled, slam.OchiThreshold(paper.Length)).
		WithinShare(0.0005/0.093, "the rounding of 0.093")

	fitted := -ledger.Must(paper.Keel()).Level
	unfitted := ledger.Must(slam.New(paper.Sea(), paper.KeelAt(paper.Hull().Draught), paper.Threshold))
	l.About(printedRate, "Equation 1 and Appendix")
	l.Paper("rate", "Equation 1 for the box hull at its own draught, per second").
		RoundsTo("0.032", unfitted.Rate).
		As(ledger.NotReproduced).
		Note("Our copy gives neither the ship's motions nor the draught k at the station, so this says nothing "+
			"against it. The box hull draws %.2f m. Everywhere else we fit k = %.2f m to the printed rate.",
			paper.Hull().Draught, fitted)

	slams := wolverineState()
	m0 := slams.MotionStdDev * slams.MotionStdDev
	m2 := slams.VelocityStdDev * slams.VelocityStdDev
	l.About(setUp, "Equations 1 and 17")
	l.Reference("stand-in", "The variances of relative motion and velocity, the mean period and the fitted draught").
		EqualAll(l.Stored("stand-in"), m0, m2, slams.MeanPeriod, fitted).
		WithinShare(1e-7, ledger.Rounding)
}

func figures(l *ledger.Ledger) {
	slams := wolverineState()
	memory := ledger.Must(slams.Memory(l.Context()))
	conditionalRate(l, slams, memory)
	measuredIntervals(l, slams, memory)
	mostProbableInterval(l, slams, memory)
}

func conditionalRate(l *ledger.Ledger, slams *slam.Process, memory *slam.Memory) {
	l.About(figure1, "Equation 7")
	l.Paper("not-poisson", "Slams are not a Poisson process: the highest φ over λ").
		Above(2, memory.Intensity(memory.MostProbable)/slams.Rate).
		Printed("far from being a constant").
		Because("we read that as a factor of two").
		As(ledger.StandIn)
	l.Paper("phi-early", "φ is very small soon after a slam: φ(2 s) over λ").
		Below(0.1, memory.Intensity(2)/slams.Rate).
		Because(`we read "very small" as a tenth`).
		As(ledger.StandIn)
	l.Paper("phi-late", "φ tends to λ: its value after seven minutes, per second").
		Equal(slams.Rate, memory.Intensity(420)).
		WithinShare(ledger.Close, "5%, for the slow ripple from the swell's sharp cuts").
		As(ledger.StandIn)

	maxima, minima := memory.Extrema(4)
	multiples := l.Paper("multiples", "φ peaks at 2, 3 and 4 times t0, and dips at 1.5, 2.5 and 3.5 times t0").
		Within(nearMultiple, halfWay).
		As(ledger.StandIn)
	for i := range 3 {
		multiples.Equal(float64(i)+2, maxima[i+1]/memory.MostProbable)
		multiples.Equal(float64(i)+1.5, minima[i]/memory.MostProbable)
	}

	l.Reference("extrema", "The times of those maxima and minima, s").
		EqualAll(l.Stored("maxima"), maxima...).
		EqualAll(l.Stored("minima"), minima[:3]...).
		Within(0.002, timeGrid)
}

func measuredIntervals(l *ledger.Ledger, slams *slam.Process, memory *slam.Memory) {
	law := memory.Psaraftis()
	poisson := ledger.Must(slams.Poisson())
	ochi := ledger.Must(slams.Ochi(paper.PitchPeriod))
	fit := paper.FitOf(law)
	poissonFit := paper.FitOf(poisson)
	measured := paper.Intervals()

	l.About(figure2, "Equations 3, 4 and 13")
	l.Paper("likelihood", "The measured intervals are more likely under Equation 13 than under 3: log-likelihood").
		Above(poissonFit.LogLikelihood, fit.LogLikelihood).
		Because("that of Equation 3").
		As(ledger.StandIn).
		Note("Two thirds of the gap is there because Equation 3 allows intervals under 7 s, and none was measured. "+
			"Started at 7 s it reaches %.1f, so Equation 13 is still the more likely. The paper itself uses no "+
			"likelihood.",
			paper.FitOf(ledger.Must(slams.Ochi(slices.Min(measured)))).LogLikelihood)
	l.Paper("histogram", "A χ² test on five classes of the measured intervals accepts Equation 13: its p").
		Above(0.05, fit.ChiSquareP).
		Printed("the good agreement of (13) with the histogram").
		Because("the usual level of 5%").
		As(ledger.StandIn).
		Note("It accepts Equation 3 too, with p = %.2f.", poissonFit.ChiSquareP)
	l.Paper("distance", "Our own stricter test, Kolmogorov's, accepts it too: the largest gap between the two CDFs").
		Below(1.36/math.Sqrt(float64(len(measured))), fit.Distance).
		Printed("good agreement").
		Because("Kolmogorov's limit at the 5% level").
		As(ledger.NotReproduced).
		Note("This stricter test is our own, since the paper speaks of a histogram. The box hull's first peak is later "+
			"and lighter than the measured one, and the paper's ship may fit better. Equation 3 has a gap of %.3f.",
			poissonFit.Distance)

	short := floats.Count(func(t float64) bool { return t < shortInterval }, measured)
	measuredShare := float64(short) / float64(len(measured))
	l.Paper("short-intervals", "Equations 3 and 4 give a smaller share of intervals under 12 s than was measured").
		Below(measuredShare, poisson.CDF(shortInterval)).
		Below(measuredShare, ochi.CDF(shortInterval)).
		Because("the measured share")
	l.Paper("p2-ochi", "Equation 4 gives a smaller share of intervals under 12 s than Equation 13").
		Below(law.CDF(shortInterval), ochi.CDF(shortInterval)).
		Because("the share by Equation 13").
		As(ledger.StandIn)
	l.Paper("p2-poisson", "Equation 3 gives a smaller share of intervals under 12 s than Equation 13").
		Below(law.CDF(shortInterval), poisson.CDF(shortInterval)).
		Printed("tend to underestimate this probability").
		Because("the share by Equation 13").
		As(ledger.NotReproduced).
		Note("The paper's sentence sets Equation 3 against both the measurements and Equation 13. The first " +
			"comparison holds. This one is our reading of the second, and rests on the box hull's light first peak.")
	l.Paper("f-limits", "f is close to φ at 6 s, and decays at the rate λ from 200 to 300 s; per second").
		Equal(memory.Intensity(6), law.Prob(6)).
		Equal(slams.Rate, math.Log(law.Survival(200)/law.Survival(300))/100).
		WithinShare(0.01, "the chance of an earlier slam, and the ripple left in φ").
		As(ledger.StandIn)

	l.Reference("f", "Equation 13 from 6 to 60 s, per second").
		EqualAll(l.Stored("density"), ledger.Map(l.Stored("times"), law.Prob)...).
		Within(5e-6, timeGrid)
	l.Theory("simple-laws", "Equation 4 has the mean t* + 1/λ, and Equation 2 with no slam is Equation 3's survival").
		Equal(paper.PitchPeriod+1/paper.Rate, ochi.Mean()).
		Equal(poisson.Survival(50), slams.PoissonCount(0, 50)).
		WithinShare(1e-10, ledger.Rounding)
}

func mostProbableInterval(l *ledger.Ledger, slams *slam.Process, memory *slam.Memory) {
	mode := memory.Psaraftis().Mode()
	everyCrossing := ledger.Must(slam.New(paper.Sea(), paper.KeelAt(0), 0))
	t0OfAll := ledger.Must(everyCrossing.Memory(l.Context())).MostProbable

	longWaves := paper.Sea()
	longWaves.Spectrum = spectrum.Band(longWaves.Spectrum, 0, 1)
	withoutTail := ledger.Must(slam.New(longWaves, paper.KeelAt(0), 0))
	t0WithoutTail := ledger.Must(withoutTail.Memory(l.Context())).MostProbable

	l.About(ruleOfThumb, "Equations 13 and 17")
	l.Paper("t0", "The highest peak of φ gives the most probable interval of Equation 13, s").
		Equal(mode, memory.MostProbable).
		WithinShare(ledger.Close, `we read "≈" as within 5%`).
		As(ledger.StandIn)
	l.Paper("t0-rule", "The most probable interval t0 is close to the mean period T̄ of the relative motion, s").
		Equal(slams.MeanPeriod, memory.MostProbable).
		Printed("in the close vicinity").
		WithinShare(ledger.Close, "we read that as within 5%").
		As(ledger.NotReproduced).
		Note("The paper reports this for its own ship, and assumes a narrow band. "+
			"For the box hull t0 is %.2f T̄. The height of the waves that "+
			"slam is not the cause, since t0 is %.2f s with k = v0 = 0 too. The spectrum's tail is: the hull "+
			"does not follow short waves, and without those above 1 rad/s T̄ rises to %.1f s, against a t0 of %.1f s.",
			memory.MostProbable/slams.MeanPeriod, t0OfAll, withoutTail.MeanPeriod, t0WithoutTail)

	l.Reference("t0-reference", "The mode of Equation 13, and t0 with k = v0 = 0, s").
		EqualAll(l.Stored("mode"), mode).
		EqualAll(l.Stored("t0-of-every-crossing"), t0OfAll).
		Within(0.002, timeGrid)

	l.About(counting, "Beyond the paper")
	l.Reference("count-variance", "The variance of the number of slams in 1210 s").
		EqualAll(l.Stored("count-variance"), memory.CountVariance(paper.Duration)).
		WithinShare(1e-3, "the two programs' horizons, beyond which φ is taken to be λ")
}

// extremaOf returns the times in s of the first three maxima of φ in the sea of Figure 4, and then of its first two
// minima. It also returns the rate of slams.
func extremaOf(l *ledger.Ledger, c paper.Case) ([]float64, float64) {
	slams := ledger.Must(slam.New(paper.Figure4Sea(), paper.KeelAt(c.Draught), c.Threshold))
	maxima, minima := ledger.Must(slams.Memory(l.Context())).Extrema(3)
	return slices.Concat(maxima, minima[:2]), slams.Rate
}

func insensitivity(l *ledger.Ledger) {
	// These are the notebook's nine pairs, and the ship of the other figures.
	cases := []paper.Case{{Draught: -ledger.Must(paper.Keel()).Level, Threshold: paper.Threshold}}
	for _, draught := range []float64{4, 6, 8} {
		for _, threshold := range []float64{0, paper.Threshold, 5.486} {
			cases = append(cases, paper.Case{Draught: draught, Threshold: threshold})
		}
	}
	extrema := map[paper.Case][]float64{}
	rates := make([]float64, len(cases))
	for i, c := range cases {
		extrema[c], rates[i] = extremaOf(l, c)
	}

	// movement is the range of one extremum's time over the cases, as a share of its mean.
	movement := func(column int) float64 {
		times := ledger.Map(cases, func(c paper.Case) float64 { return extrema[c][column] })
		return (slices.Max(times) - slices.Min(times)) / stat.Mean(times, nil)
	}
	awash, _ := extremaOf(l, paper.Case{})

	const independent = "we read that as a range of under 5%"
	l.About(figure4, "")
	l.Paper("maxima", "The first three maxima of φ keep their times as k and v0 change: range over mean").
		Below(ledger.Close, movement(0)).
		Below(ledger.Close, movement(1)).
		Below(ledger.Close, movement(2)).
		Printed("independent of the value of k").
		Because(independent).
		As(ledger.StandIn).
		Note("The text does not give the figure's k and v0, though the figure may. Over our ten pairs, with "+
			"draughts of 2.6 to 8 m, λ changes %.0f-fold.", slices.Max(rates)/slices.Min(rates)).
		Note("The maxima lie at %s. Unlike those of Figure 1 they are not multiples of the first, which the "+
			"paper does not claim for this sea. With k = v0 = 0, where every crossing counts, they move to %s.",
			threeTimes(extrema[cases[0]]), threeTimes(awash))
	l.Paper("minima", "The first two minima of φ keep their times as k and v0 change: range over mean").
		Below(ledger.Close, movement(3)).
		Below(ledger.Close, movement(4)).
		Printed("independent of the value of k").
		Because(independent).
		As(ledger.NotReproduced).
		Note("The miss is in one flat trough, with our hull and our values of k and v0. The caption says only " +
			"\"insensitivity\", which holds, and the paper's use of the result rests on the first maximum.")

	ours := ledger.Map(paper.Figure4Cases(), func(c paper.Case) []float64 { return extrema[c] })
	l.Reference("extrema", "The times of those maxima and minima in seven of the cases, s").
		EqualAll(l.Stored("figure-4-extrema"), slices.Concat(ours...)...).
		Within(0.002, timeGrid)
}

func threeTimes(t []float64) string { return fmt.Sprintf("%.1f, %.1f and %.1f s", t[0], t[1], t[2]) }
