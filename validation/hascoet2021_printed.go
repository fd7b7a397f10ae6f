package validation

import (
	"fmt"
	"math"
	"strings"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	register("hascoet-2021", "spectrum", forwardSpectrum)
	register("hascoet-2021", "at-rest", forwardAtRest)
	register("hascoet-2021", "rate", forwardRate)
	register("hascoet-2021", "under-way", forwardUnderWay)
	register("hascoet-2021", "errata", forwardErrata)
}

// The headings of the notebook hascoet-2021-forward-speed.
const (
	forwardSeaSection      = "The sea, and Table 1"
	forwardFigure2Section  = "Figure 2: at rest in a long-crested sea"
	forwardFigure3Section  = "Figure 3: at rest in short-crested seas"
	forwardFigure4Section  = "Figure 4 and Table 2: the rate against speed"
	forwardTable3Section   = "Table 3: the speed of entry"
	forwardFigure5Section  = "Figure 5: the kinematics under way"
	forwardFigure6Section  = "Figure 6: the local frame"
	forwardAnyDepthSection = "Beyond the paper: any depth"
)

func lawAt(sea wave.Sea, point wave.Point, v wave.Variable) gaussian.Law {
	return must(must(gaussian.Upcrossing(sea, point)).Law(v))
}

func correlationOf(sea wave.Sea, point wave.Point, a, b wave.Variable) float64 {
	cov := must(gaussian.Covariance(sea, point, a, b))
	return cov.At(0, 1) / math.Sqrt(cov.At(0, 0)*cov.At(1, 1))
}

func forwardSpectrum(l *ledger) {
	s := hascoet2021.Spectrum()
	l.about("Section 2.3", forwardSeaSection)
	low, high := spectrum.Limits(s)
	l.printed("low-cut", "Lower cut, in units of ωp", "0.74", low)
	l.printed("high-cut", "Upper cut, in units of ωp", "3.0", high)
	l.digits("low-cut-reference", "Lower cut, against the reference value", "0.739334253", low)
	l.digits("high-cut-reference", "Upper cut, against the reference value", "3.003174353", high)
	l.digits("n0", "Normalising factor N0, against the reference value", "0.204924938", s.Density(1)*math.Exp(1.25)/3.3)

	l.about("Equation 16", forwardSeaSection)
	reference := []string{"0.061250000", "0.071965099", "0.091803809", "0.130119599", "0.208292830"}
	for n, printed := range hascoet2021.PrintedMoments() {
		moment := must(spectrum.Moment(s, n))
		l.printed(fmt.Sprint("m", n), fmt.Sprint("Moment m", n), printed, moment)
		l.digits(fmt.Sprint("m", n, "-reference"), fmt.Sprint("Moment m", n, ", against the reference value"), reference[n], moment)
	}

	l.about("Table 1", forwardSeaSection)
	m1, m2 := must(spectrum.Moment(s, 1)), must(spectrum.Moment(s, 2))
	for _, state := range hascoet2021.SeaStates() {
		cov := must(gaussian.Covariance(state.Sea, wave.Point{}, wave.Eta, wave.U, wave.V))
		alpha := []float64{cov.At(0, 1) / m1, cov.At(0, 2) / m1, cov.At(1, 2) / m2, cov.At(1, 1) / m2, cov.At(2, 2) / m2}
		for i, pq := range []string{"10", "01", "11", "20", "02"} {
			l.near(strings.ToLower(state.Name)+"-alpha"+pq, "α"+pq+" of "+state.Name+", from the covariances of Equation 28",
				state.PrintedAlpha[i], alpha[i], 1e-10, rounding).printedAs(fmt.Sprintf("%.6g", state.PrintedAlpha[i]))
		}
	}
}

func forwardAtRest(l *ledger) {
	states, point := hascoet2021.SeaStates(), wave.Point{Level: hascoet2021.Level}
	l.about("Section 3.4.1, Figure 2", forwardFigure2Section)
	rate := must(gaussian.Upcrossing(states[0].Sea, point)).Rate
	l.printed("rate", "Up-crossings of Hs/4 per peak period", hascoet2021.PrintedRate, rate*hascoet2021.Tp)
	l.digits("count", "Expected up-crossings in 1000 records of 10⁴ Tp", "7350189", rate*hascoet2021.Records*hascoet2021.Duration)
	for _, want := range []struct {
		variable wave.Kinematic
		family   string
		law      gaussian.Law
	}{
		{wave.W, "Rayleigh", gaussian.Law{Rayleigh: 0.302991}},
		{wave.WT, "normal", gaussian.Law{Shift: -0.374709, Normal: 0.265883}},
		{wave.U, "normal", gaussian.Law{Shift: 0.293735, Normal: 0.085142}},
		{wave.UT, "Rayleigh plus normal", gaussian.Law{Rayleigh: 0.429450, Normal: 0.154485}},
		{wave.EtaX, "Rayleigh plus normal", gaussian.Law{Rayleigh: -0.429450, Normal: 0.154485}},
	} {
		l.compare("law-"+want.variable.Name(), want.variable.Name()+" is "+want.family+", with the reference parameters", Equal,
			sameLaws(want.law, lawAt(states[0].Sea, point, hascoet2021.Scaled(want.variable)))...).allowing(6e-7, "0.6 of the last digit given")
	}

	l.about("Section 3.4.2, Figure 3", forwardFigure3Section)
	spread, isotropic := states[1].Sea, states[2].Sea
	l.printed("correlation-u", "Correlation of u and η in D2", "0.94", correlationOf(spread, point, wave.U, wave.Eta))
	l.printed("correlation-u_t", "Correlation of u_t and w in D2", "0.92", correlationOf(spread, point, wave.UT, wave.W))
	l.printed("correlation-eta_x", "Correlation of η_x and w in D2", "-0.92", correlationOf(spread, point, wave.EtaX, wave.W))
	u, v := lawAt(spread, point, wave.U), lawAt(spread, point, wave.V)
	l.below("u-narrower", "At crossings in D2, u is narrower than v", v.StdDev(), u.StdDev(), "stated in words")
	l.digits("u-width", "Standard deviation of u at crossings in D2", "0.089054", u.StdDev())
	l.digits("v-width", "Standard deviation of v at crossings in D2", "0.151496", v.StdDev())
	l.digits("peak-d2", "Peak density of (u, v) in D2", "11.80", must(must(must(gaussian.Upcrossing(spread, point)).Joint(wave.U, wave.V)).Prob(u.Mean(), 0)))
	circles := must(must(gaussian.Upcrossing(isotropic, point)).Joint(wave.UT, wave.VT))
	l.digits("peak-d3", "Peak density of (u_t, v_t) in D3", "1.53", must(circles.Prob(0, 0)))
	l.nearShare("circles", "In D3 the contours are centred circles", must(circles.Prob(0.5, 0)), must(circles.Prob(-0.3, 0.4)), 1e-10, rounding)
	l.compare("vertical", "The laws of w and w_t do not depend on the spreading", Equal, append(
		sameLaws(lawAt(states[0].Sea, point, wave.W), lawAt(spread, point, wave.W)),
		sameLaws(lawAt(states[0].Sea, point, wave.WT), lawAt(isotropic, point, wave.WT))...)...).allowing(1e-10, rounding)
}

func sameLaws(want, got gaussian.Law) []comparison {
	return []comparison{{expected: want.Shift, got: got.Shift}, {expected: want.Rayleigh, got: got.Rayleigh}, {expected: want.Normal, got: got.Normal}}
}

func forwardRate(l *ledger) {
	speeds := []string{"0.624696", "0.707011", "0.749898", "0.000000", "0.000000"}
	minima := []string{"0.248799", "0.284099", "0.442264", "0.735019", "0.735019"}
	s := hascoet2021.Spectrum()
	frozen := math.Sqrt(must(spectrum.Moment(s, 4))/must(spectrum.Moment(s, 0))) * math.Exp(-0.5/0.98)
	for i, c := range hascoet2021.Configurations() {
		id := strings.ToLower(c.Name)
		rate := func(speed float64) float64 {
			return must(gaussian.Upcrossing(c.Sea(), c.Point(speed))).Rate * hascoet2021.Tp
		}
		l.about("Figure 4, Table 2, Equations 60 to 62", forwardFigure4Section)
		slowest := must(gaussian.MinimumRateSpeed(c.Sea(), c.Heading)) / hascoet2021.PhaseSpeed
		l.digits(id+"-speed", "Speed of the lowest rate in "+c.Name+", over cp", speeds[i], slowest)
		l.digits(id+"-minimum", "Lowest rate in "+c.Name+", times Tp", minima[i], rate(slowest))
		l.nearShare(id+"-symmetry", "The curve of "+c.Name+" is symmetric about its minimum", rate(slowest-2), rate(slowest+2), 1e-10, rounding)
		l.near(id+"-asymptote", "√β2 of "+c.Name+", from the slope of the rate at 1000 cp", c.PrintedRootBeta, (rate(1000)-rate(999))/frozen,
			1e-6, "the curve's distance from its asymptote").printedAs(fmt.Sprintf("%.6g", c.PrintedRootBeta))

		l.about("Table 3", forwardTable3Section)
		for j, speed := range c.Speeds {
			l.printed(fmt.Sprintf("%s-mode%+g", id, speed), fmt.Sprintf("Mode of the speed of entry in %s at %g cp", c.Name, speed),
				c.PrintedModes[j], lawAt(c.Sea(), c.Point(speed), wave.EtaT).Rayleigh)
		}
	}
}

func forwardUnderWay(l *ledger) {
	configurations := hascoet2021.Configurations()
	c1, c3 := configurations[0], configurations[2]
	l.about("Section 4.6.3, Figure 5", forwardFigure5Section)
	l.digits("frozen-astern", "In C1 at −3 cp, −η_x is nearly Rayleigh: its correlation with the speed of entry", "-0.9981", correlationOf(c1.Sea(), c1.Point(-3), wave.EtaX, wave.EtaT))
	l.digits("frozen-ahead", "In C1 at 4 cp, η_x is nearly Rayleigh: its correlation with the speed of entry", "0.9978", correlationOf(c1.Sea(), c1.Point(4), wave.EtaX, wave.EtaT))
	for j, falling := range []string{"0.020", "0.000", "0.489", "0.958"} {
		l.digits(fmt.Sprintf("falling%+g", c1.Speeds[j]), fmt.Sprintf("Share of entries into falling water in C1 at %g cp", c1.Speeds[j]), falling, lawAt(c1.Sea(), c1.Point(c1.Speeds[j]), wave.W).CDF(0))
	}
	for _, c := range configurations[1:] {
		mean := must(must(gaussian.Upcrossing(c.Sea(), c.Point(4))).Joint(wave.EtaX, wave.EtaY)).Mean()
		l.above(strings.ToLower(c.Name)+"-shift", "In "+c.Name+" at 4 cp the mean slope lies towards the motion: its part along the heading", 0,
			mean[0]*math.Cos(c.Heading)+mean[1]*math.Sin(c.Heading), "stated in words")
	}
	l.about("Section 4.6.2", forwardFigure5Section)
	for _, v := range []wave.Kinematic{wave.U, wave.V, wave.WT} {
		l.compare("unaffected-"+v.Name(), "The law of "+v.Name()+" does not depend on speed", Equal,
			sameLaws(lawAt(c3.Sea(), c3.Point(0), v), lawAt(c3.Sea(), c3.Point(4), v))...).allowing(1e-10, rounding)
	}

	l.about("Equations 68 to 70, Figures 1 and 6", forwardFigure6Section)
	point := c1.Point(0.7)
	frame := must(must(gaussian.Upcrossing(c1.Sea(), point)).LocalFrame())
	normal := wave.Combine("v_n", "m/s", wave.Term{Weight: point.Speed, Variable: wave.EtaX}, wave.Term{Weight: 1, Variable: wave.W})
	l.compare("normal-velocity", "The normal velocity V η_x + w is the speed of entry", Equal, sameLaws(lawAt(c1.Sea(), point, normal), frame.NormalVelocity)...).allowing(1e-10, rounding)

	l.about("Equations 20, 21 and 56 at finite depth", forwardAnyDepthSection)
	sea, bow := forwardShallowCase()
	l.digits("depth-rate", "Rate in 30 m of water, in head seas at 5 m/s, Hz", "0.1038166376", must(gaussian.Upcrossing(sea, bow)).Rate)
	for v, want := range [][2]string{wave.W: {"0.94892487", "0.50266716"}, wave.U: {"0.68264743", "0.20779718"}, wave.EtaX: {"-0.07982045", "0.04479095"}} {
		if k := wave.Kinematic(v); want[0] != "" {
			l.digits("depth-mean-"+k.Name(), "Mean of "+k.Name()+" there", want[0], lawAt(sea, bow, k).Mean())
			l.digits("depth-std-"+k.Name(), "Standard deviation of "+k.Name()+" there", want[1], lawAt(sea, bow, k).StdDev())
		}
	}
	l.digits("depth-exceedance", "Probability that w is above 1 m/s there", "0.41979222", lawAt(sea, bow, wave.W).Survival(1))
}

func forwardShallowCase() (wave.Sea, wave.Point) {
	jonswap := spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	return wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: 30}, wave.Point{Level: 1, Speed: 5, Heading: math.Pi}
}

func forwardErrata(l *ledger) {
	configurations := hascoet2021.Configurations()
	c3, c5 := configurations[2], configurations[4]
	l.about("Table 3", forwardTable3Section)
	l.digits("c5-rounding", "The entry for C5 at 1.3 cp rounds to 0.518", "0.517505", lawAt(c5.Sea(), c5.Point(1.3), wave.EtaT).Rayleigh).
		printedAs("0.517").as(Discrepancy)

	l.about("Equations 45, 56 and 57", forwardFigure5Section)
	point := c3.Point(0.7)
	along := point.Speed * math.Cos(c3.Heading)
	residual := wave.Combine("residual", "m/s", wave.Term{Weight: 1, Variable: wave.EtaT}, wave.Term{Weight: -1, Variable: wave.W},
		wave.Term{Weight: -along, Variable: wave.EtaX}, wave.Term{Weight: -along, Variable: wave.EtaY})
	// A constant term gives the quadrature a scale against which to judge a variance of zero.
	padded := wave.Combine("padded", "m/s", wave.Term{Weight: 1, Variable: residual}, wave.Term{Weight: 1, Variable: wave.Eta})
	cov := must(gaussian.Covariance(c3.Sea(), point, wave.Eta, padded))
	l.near("rank", "w, η_x, η_y and the speed of entry have no joint density: the variance of η̇s − w − V·slope", 0, cov.At(1, 1)-2*cov.At(0, 1)+cov.At(0, 0), 1e-14, rounding).
		printedAs("a four-variable density").as(Discrepancy)

	l.about("Equation 37", forwardAnyDepthSection)
	sea, following := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Depth: 15}, wave.Point{Speed: 5}
	l.above("jacobian", "At finite depth two waves met at one frequency differ in Jacobian, so it belongs inside the sum: their ratio in 15 m of water", 1.01,
		jacobianRatio(sea, following), "1 if they were shared").printedAs("one Jacobian outside the sum").as(Discrepancy)
	l.nearShare("encounter-variance", "The encounter spectrum keeps the sea's variance, m²", 0.98, must(spectrum.Moment(must(wave.EncounterSpectrum(sea, following)), 0)), 1e-10, rounding)
}

// jacobianRatio compares |dω/dωe| of the peak wave with that of the shorter wave met at the same frequency.
func jacobianRatio(sea wave.Sea, point wave.Point) float64 {
	const peak = 2 * math.Pi / 10
	met := func(omega float64) float64 { return sea.Component(point, omega, 0).Encounter }
	twin := solve.Root(func(omega float64) float64 { return met(omega) - met(peak) }, 1.1, 3)
	slope := func(omega float64) float64 { return math.Abs(1 - point.Speed/wave.GroupVelocity(omega, sea.Depth)) }
	ratio := slope(peak) / slope(twin)
	return max(ratio, 1/ratio)
}
