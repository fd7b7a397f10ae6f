package validation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	register("psaraftis-1978", "appendix", slamAppendix)
	register("psaraftis-1978", "figures", slamFigures)
	register("psaraftis-1978", "insensitivity", slamInsensitivity)
}

// The notebook's headings.
const (
	slamSetUpSection   = "The sea and the ship"
	slamFigure1Section = "Figure 1: a slam is remembered"
	slamFigure2Section = "Figure 2: the measured intervals"
	slamFigure3Section = "Figure 3: two statistics for the captain"
	slamFigure4Section = "Figure 4: the peaks stay put"
	slamExactSection   = "Past Psaraftis: the exact law"
	slamCountSection   = "Past Psaraftis: counting slams"
	slamEventsSection  = "Wetness, emergence and racing"
)

func wolverineSlams() *slam.Process {
	return must(slam.New(psaraftis1978.Sea(), must(psaraftis1978.Keel()), psaraftis1978.Threshold))
}

// slamListed claims independently computed reference values, each to 0.6 of the given last digit.
func slamListed(l *ledger, id, statement string, lastDigit float64, expected, got []float64) *Claim {
	comparisons := make([]comparison, len(expected))
	for i := range expected {
		comparisons[i] = comparison{expected: expected[i], got: math.NaN()}
		if i < len(got) {
			comparisons[i].got = got[i]
		}
	}
	return l.compare(id, statement, Equal, comparisons...).allowing(0.6*lastDigit, "0.6 of the last digit of independently computed reference values")
}

func slamValuesAt(f func(float64) float64, times ...float64) []float64 {
	values := make([]float64, len(times))
	for i, t := range times {
		values[i] = f(t)
	}
	return values
}

func slamAppendix(l *ledger) {
	const foot = 0.3048
	l.about("Introduction and Appendix", slamSetUpSection)
	var converted []comparison
	for _, pair := range [][2]float64{
		{12, 3.657}, {18, 5.486}, {21.64, 6.59}, {30.44, 9.27}, {28, 8.53}, {228, psaraftis1978.StationX},
		{496, psaraftis1978.Length}, {3.38, psaraftis1978.Speed}, {11.715, psaraftis1978.Threshold}, {520, 158.5}, {wave.Knots(2) / foot, psaraftis1978.Speed},
	} {
		converted = append(converted, comparison{expected: pair[1], got: pair[0] * foot})
	}
	l.compare("units", "The printed metres are the printed feet and knots", Equal, converted...).allowing(0.01, "one in the last digit, as the paper cuts some numbers short")
	scaled := 12 * math.Sqrt(496.0/520)
	l.digits("threshold-feet", "Froude's law takes 12 ft/s at 520 ft to 11.720 ft/s at 496 ft", "11.720", scaled).as(Discrepancy).printedAs("11.715")
	l.printed("threshold", "That threshold in m/s", "3.57", scaled*foot)
	l.nearShare("ochi", "Ochi's threshold 0.093 √(gL) is that one, m/s", scaled*foot, slam.OchiThreshold(psaraftis1978.Length), 0.0005/0.093, "the rounding of 0.093")

	measured := psaraftis1978.Intervals()
	span := psaraftis1978.Duration - psaraftis1978.FirstSlam
	l.about("Appendix", slamFigure2Section)
	l.near("intervals", "The 43 slams leave 42 intervals", psaraftis1978.Slams-1, float64(len(measured)), 0, "a count")
	l.printed("span", "Time from the first slam to the end, s", "1134.4", span)
	l.digits("sum", "The listed intervals add up to 10.7 s less than the time from the first slam to the end, s", "1123.7", floats.Sum(measured)).as(Discrepancy).printedAs("1134.4")
	l.printed("rate-all", "Slams per second over the whole measurement", "0.035", psaraftis1978.Slams/psaraftis1978.Duration)
	l.digits("rate-after", "From the first slam on there are 42 slams, not 43, per second", "0.037", float64(len(measured))/span).as(Discrepancy).printedAs("0.038")
	slamListed(l, "moments", "Mean and standard deviation of the measured intervals, s", 0.01, []float64{26.75, 26.80}, []float64{stat.Mean(measured, nil), stat.StdDev(measured, nil)})
	l.below("shortest", "Some measured intervals are shorter than the pitch period, which Equation 4 forbids, s", psaraftis1978.PitchPeriod, slices.Min(measured), "the printed pitch period")

	l.about("Equations 1 and 17", slamSetUpSection)
	keel, slams := must(psaraftis1978.Keel()), wolverineSlams()
	l.digits("hs", "Significant height of the sea and swell together, m", "9.54", must(spectrum.Summarize(psaraftis1978.Sea().Spectrum)).Hs)
	l.near("pitch-period", "The stand-in hull has the printed pitch period, s", psaraftis1978.PitchPeriod, 2*math.Pi*math.Sqrt(2*psaraftis1978.Hull().Draught/wave.Gravity), 0.05, "half the last printed digit").as(StandIn)
	slamListed(l, "variances", "Variances of the relative motion and velocity, m² and m²/s²", 1e-5, []float64{8.15226, 6.09871},
		[]float64{slams.MotionStdDev * slams.MotionStdDev, slams.VelocityStdDev * slams.VelocityStdDev}).as(StandIn)
	l.digits("mean-period", "Mean period of the relative motion, s", "7.2644", slams.MeanPeriod).as(StandIn)
	l.digits("draught", "The draught at which Equation 1 gives the printed rate (the one fitted number), m", "2.5986", -keel.Level).as(StandIn).printedAs("λ = 0.032")
}

func slamFigures(l *ledger) {
	slams := wolverineSlams()
	memory := must(slams.Memory(l.ctx))
	law, poisson, ochi := memory.Psaraftis(), must(slams.Poisson()), must(slams.Ochi(psaraftis1978.PitchPeriod))
	times := []float64{6, 8, 10, 12, 20, 30, 60}

	l.about("Figure 1; Equation 7", slamFigure1Section)
	slamListed(l, "phi", "φ from 6 to 60 s, per second", 1e-5, []float64{0.00710, 0.06229, 0.08346, 0.02056, 0.05604, 0.02895, 0.03188}, slamValuesAt(memory.Intensity, times...)).as(StandIn)
	maxima, minima := memory.Extrema(4)
	slamListed(l, "maxima", "φ peaks near multiples of t0, s", 0.01, []float64{9.20, 18.95, 27.33, 36.48}, maxima).as(StandIn)
	slamListed(l, "minima", "and has troughs between, s", 0.01, []float64{14.33, 23.05, 31.64}, minima).as(StandIn)
	l.above("not-poisson", "Slams are not a Poisson process: the highest φ over λ", 2, memory.Intensity(memory.MostProbable)/slams.Rate, `"far from being a constant", read as twice`)
	l.below("phi-early", "φ is very small soon after a slam: φ(2 s) over λ", 0.1, memory.Intensity(2)/slams.Rate, `"very small", read as a tenth`)
	l.nearShare("phi-late", "φ tends to λ: its value at the horizon of the calculation, per second", slams.Rate, memory.Intensity(memory.Horizon), 0.05, "the slow ripple from the swell's sharp cuts")

	l.about("Figure 2; Equations 3, 4 and 13", slamFigure2Section)
	slamListed(l, "f", "Equation 13 from 6 to 60 s, per second", 1e-5, []float64{0.00707, 0.05861, 0.06539, 0.01470, 0.03130, 0.01180, 0.00506}, slamValuesAt(law.Prob, times...)).as(StandIn)
	l.nearShare("f-early", "f is close to φ at short times: at 6 s, per second", memory.Intensity(6), law.Prob(6), 0.01, "the chance of an earlier slam")
	l.nearShare("f-late", "f decays at the rate λ at long times, per second", slams.Rate, math.Log(law.Survival(200)/law.Survival(300))/100, 0.01, "the ripple left in φ")
	fit, memoryless := psaraftis1978.FitOf(law), psaraftis1978.FitOf(poisson)
	slamListed(l, "likelihood", "The measured intervals are more likely under Equation 13 than under Equation 3: log-likelihoods", 0.1,
		[]float64{-166.6, -180.5}, []float64{fit.LogLikelihood, memoryless.LogLikelihood}).as(StandIn)
	slamListed(l, "distance", "Yet with the stand-in, Equation 13's CDF is further from the data than Equation 3's; Equation 4's is furthest", 0.001,
		[]float64{0.255, 0.201, 0.367}, []float64{fit.Distance, memoryless.Distance, psaraftis1978.FitOf(ochi).Distance}).as(StandIn).printedAs("good agreement")
	slamListed(l, "chi-square", "χ² of Equations 13, 3 and 4 on five classes", 0.1, []float64{7.6, 4.9, 38.4}, []float64{fit.ChiSquare, memoryless.ChiSquare, psaraftis1978.FitOf(ochi).ChiSquare}).as(StandIn)
	l.below("short-intervals", "Equations 3 and 4 give fewer intervals under 12 s than the measured 20 in 42", 20.0/42, max(poisson.CDF(12), ochi.CDF(12)), "the measured share")
	l.near("ochi-mean", "Equation 4's mean is t* + 1/λ, s", psaraftis1978.PitchPeriod+1/psaraftis1978.Rate, ochi.Mean(), 1e-9, rounding)
	l.nearShare("poisson-count", "Equation 2 with no slam is Equation 3's survival", poisson.Survival(50), slams.PoissonCount(0, 50), 1e-12, rounding)

	l.about("Figure 3; Equations 17 to 19", slamFigure3Section)
	slamListed(l, "t0", "The most probable interval from φ, and from f, s", 0.01, []float64{9.20, 9.08}, []float64{memory.MostProbable, law.Mode()}).as(StandIn)
	l.digits("t0-rule", "The rule t0 ≈ T̄ holds only roughly: t0 over T̄", "1.27", memory.MostProbable/slams.MeanPeriod).as(Approximation).printedAs("t0 ≈ T̄")
	slamListed(l, "p2", "p2 from 7.2 to 120 s", 0.001, []float64{0.024, 0.217, 0.285, 0.442, 0.592, 0.841, 0.977}, slamValuesAt(law.CDF, 7.2, 10, 12, 20, 30, 60, 120)).as(StandIn)
	slamListed(l, "p2-poisson", "With the stand-in, Equation 4 gives a lower p2(12 s) than Equation 13, but Equation 3 does not", 0.001,
		[]float64{0.142, 0.285, 0.319}, []float64{ochi.CDF(12), law.CDF(12), poisson.CDF(12)}).as(StandIn).printedAs("both underestimate")
}

func slamInsensitivity(l *ledger) {
	l.about("Figure 4", slamFigure4Section)
	var rates []float64
	var extrema [4][]float64
	for _, c := range psaraftis1978.Figure4Cases() {
		slams := must(slam.New(psaraftis1978.Figure4Sea(), psaraftis1978.KeelAt(c.Draught), c.Threshold))
		maxima, minima := must(slams.Memory(l.ctx)).Extrema(3)
		rates = append(rates, slams.Rate)
		for i, t := range append(maxima, minima[0]) {
			extrema[i] = append(extrema[i], t)
		}
	}
	var ranges []float64
	for _, times := range extrema {
		ranges = append(ranges, slices.Min(times), slices.Max(times))
	}
	l.above("rates", "The cases' rates differ widely: highest over lowest", 50, slices.Max(rates)/slices.Min(rates), "so that the test is a hard one").as(StandIn)
	slamListed(l, "maxima", "Yet the first three maxima of φ move by under 0.15 s: earliest and latest of each, s", 0.01, []float64{7.36, 7.50, 18.31, 18.43, 26.11, 26.21}, ranges).as(StandIn)
	slamListed(l, "minimum", "The first minimum moves by 0.7 s, so the independence is not exact, s", 0.1, []float64{11.8, 12.5}, ranges[6:]).as(Approximation).printedAs("independent of k and v0")
}
