package validation

import (
	"cmp"
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The paper has no simulation: these claims measure its quantities on drawn surfaces.
func init() {
	register("aberg-2008", "simulated", abergSimulated)
	register("aberg-2008", "short-crested", abergShortCrested)
	register("aberg-2008", "definitions", abergDefinitions)
}

// abergBox is a range of shapes that holds a few waves in a hundred.
var abergBox = [2]palm.Shape{
	{CrestDistance: 20, TroughDistance: 30, Crest: 2, Trough: -5},
	{CrestDistance: 40, TroughDistance: 45, Crest: 5, Trough: -2},
}

func abergInBox(w simulate.ApparentWave) bool {
	low, high := abergBox[0], abergBox[1]
	return w.CrestDistance > low.CrestDistance && w.CrestDistance < high.CrestDistance && w.Crest > low.Crest && w.Crest < high.Crest &&
		w.TroughDistance > low.TroughDistance && w.TroughDistance < high.TroughDistance && w.Trough > low.Trough && w.Trough < high.Trough
}

func abergSimulated(l *ledger) {
	line := abergLine()
	cases := abergCases(line, aberg2008.SlopeSpeeds()...)
	laws := abergSizes(l, line, cases[:3])
	for i, c := range cases {
		var law *palm.SizeLaw
		waves := l.size(20_000, 3_000)
		if i < len(laws) {
			law, waves = laws[i], l.size([]int{100_000, 320_000, 100_000}[i], 8_000)
		}
		runs := abergCompare(l, aberg2008.Sea(), aberg2008.Heading, c, law, waves, "")
		if law != nil && !l.quick {
			l.compare(c.id+"-one-percent", "The mean half-wavelength and height "+c.name+" are within 1% of simulation, m", Equal,
				comparison{expected: law.HalfWavelength.Mean.Value, got: runs.HalfWavelength.Mean.Value},
				comparison{expected: law.Height.Mean.Value, got: runs.Height.Mean.Value},
			).allowingShare(0.01, "1%, which is over five standard errors at full size")
		}
		if i == 0 || i == 2 {
			l.about("Equations 7.7 and 7.12", abergFigure4)
			l.simulated(c.id+"-box", "The density of crest and trough "+c.name+" gives the share of simulated waves in a box of all four variables",
				abergBoxMass(l, c), runs.Probabilities[0]).allowingShare(float64(l.size(1, 3))/100, "the error of the quadrature over the box")
		}
	}
}

func abergBoxMass(l *ledger, c abergCase) float64 {
	low, high, unit := abergBox[0], abergBox[1], quadrature.Legendre(l.size(6, 5))
	crests, troughs := unit.On(low.CrestDistance, high.CrestDistance), unit.On(low.TroughDistance, high.TroughDistance)
	tops, bottoms := unit.On(low.Crest, high.Crest), unit.On(low.Trough, high.Trough)
	var shapes []palm.Shape
	var weights []float64
	for i, r := range crests.X {
		for j, s := range troughs.X {
			for k, u := range tops.X {
				for n, w := range bottoms.X {
					shapes = append(shapes, palm.Shape{CrestDistance: r, TroughDistance: s, Crest: u, Trough: w})
					weights = append(weights, crests.W[i]*troughs.W[j]*tops.W[k]*bottoms.W[n])
				}
			}
		}
	}
	mass := 0.0
	for i, density := range must(c.ShapeProb(l.ctx, palm.Options{Points: l.size(256, 32), SlopePoints: l.size(40, 24)}, shapes...)) {
		mass += weights[i] * density.Value
	}
	return mass
}

func abergShortCrested(l *ledger) {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01), Spreading: spectrum.Cos2S(4), Depth: 20}
	heading := wave.Degrees(30)
	line := must(palm.Along(sea, heading))
	cases := abergCases(line, 8)
	for i, law := range abergSizes(l, line, cases) {
		cases[i].name += ", 30° off a short-crested sea 20 m deep,"
		abergCompare(l, sea, heading, cases[i], law, l.size(40_000, 3_000), abergOwnSea)
		l.near(cases[i].id+"-mass", "The density "+cases[i].name+" integrates to 1", 1, law.Mass.Value, 0.01, "the error of the grids")
	}
}

// abergRun simulates about the given number of waves.
func abergRun(l *ledger, sea wave.Sea, heading float64, c abergCase, waves int, tally simulate.WaveSetup) *simulate.WaveStats {
	options := l.options(400, 100)
	options.Duration = float64(waves) / float64(options.Records) / c.Intensity
	if c.ship {
		return must(simulate.OvertakingWaves(l.ctx, sea, heading, c.speed, options, tally))
	}
	peak := 2 * math.Pi / must(spectrum.Summarize(sea.Spectrum)).Tp
	options.Duration *= wave.Wavenumber(peak, sea.Depth) / peak
	return must(simulate.WavesInSpace(l.ctx, sea, heading, options, tally))
}

// abergCompare claims the closed forms against simulation, and the law of sizes unless it is nil.
// A section, if given, stands for those of the paper's figures.
func abergCompare(l *ledger, sea wave.Sea, heading float64, c abergCase, law *palm.SizeLaw, waves int, section string) *simulate.WaveStats {
	tally := simulate.WaveSetup{Velocity: simulate.Bins{Low: -40, High: 160, Count: 400}, Events: []func(simulate.ApparentWave) bool{abergInBox}}
	var joint []float64
	for i := 0; law != nil && i < 3; i++ {
		sigmas := []float64{-0.7, 0, 1}[i]
		length := law.HalfWavelength.Mean.Value + sigmas*law.HalfWavelength.StdDev.Value
		height := law.Height.Mean.Value + sigmas*law.Height.StdDev.Value
		joint = append(joint, law.CDF(length, height))
		tally.Events = append(tally.Events, func(w simulate.ApparentWave) bool { return w.HalfWavelength() <= length && w.Height() <= height })
	}
	runs := abergRun(l, sea, heading, c, waves, tally)

	l.about("Equations 4.2 and 7.13, Corollary 6.1", cmp.Or(section, abergCounting))
	l.simulated(c.id+"-intensity", "Centres counted "+c.name+" follow the intensity, "+c.per(), c.Intensity, runs.Intensity)
	l.distributed(c.id+"-velocity", "Their velocities "+c.name+" follow the law", c.Velocity.CDF, runs.Velocity)
	l.about("Figure 3, Lemmas 5.1 to 5.3, Theorems 6.1 and 6.2", cmp.Or(section, abergFigure3))
	l.distributed(c.id+"-slope", "Their slopes "+c.name+" follow the law", c.Slope.CDF, runs.Slope.Histogram)
	l.simulated(c.id+"-mean-slope", "Their mean slope "+c.name+" is the law's", c.Slope.Mean(), runs.Slope.Mean)
	if law == nil {
		return runs
	}

	l.about("Figure 4, Theorems 7.2 and 7.4", cmp.Or(section, abergFigure4))
	measured := []simulate.Estimate{runs.HalfWavelength.Mean, runs.Height.Mean, runs.HalfWavelength.StdDev, runs.Height.StdDev, runs.Correlation}
	const grids = "the error of the density's grids"
	for i, s := range abergStatistics(law) {
		l.simulated(c.id+"-"+s.id, s.name+" "+c.name+" is that of simulated waves"+s.unit, s.Value, measured[i]).
			allowingShare(float64(l.size(3, 10))/1000, grids)
	}
	var cdf []comparison
	for i, p := range joint {
		cdf = append(cdf, sampled(p, runs.Probabilities[i+1]))
	}
	l.compare(c.id+"-joint", "The joint CDF of half-wavelength and height "+c.name+" is that of simulated waves", Equal, cdf...).
		allowing(float64(l.size(2, 5))/1000, grids)
	return runs
}

func abergDefinitions(l *ledger) {
	// Searching the samples of a drawn profile is crude, and shares nothing with the way that the simulator measures.
	l.about("Figure 1, section 7", abergFigure1)
	profile := must(simulate.DrawProfile(aberg2008.Sea(), aberg2008.Heading, 5000, l.nextSeed()))
	var elevations []comparison
	for i, w := range profile.Waves {
		crest, trough := profile.Centres[i]-w.CrestDistance, profile.Centres[i]+w.TroughDistance
		first, last := sort.SearchFloat64s(profile.X, crest)-1, sort.SearchFloat64s(profile.X, trough)
		if first >= 0 && last < len(profile.X) {
			elevations = append(elevations,
				comparison{expected: w.Crest, got: floats.Max(profile.Elevations[first : last+1])},
				comparison{expected: w.Trough, got: floats.Min(profile.Elevations[first : last+1])})
		}
	}
	l.compare("extremes", "The crest lies x2 behind each centre and the trough x3 ahead (the paper's x1 − s must be x1 + s), m", Equal, elevations...).
		allowing(0.15, "more than samples 2.5 m apart miss of a crest").as(Discrepancy).printedAs("Wx(x1 − s) ≤ 0 for s in (0, x3)")

	// Seen along the reversed line, the centres that the ship catches up with are those that overtake it.
	l.about("Section 6, case 2", abergCounting)
	const speed = 7
	reversed := abergCases(must(palm.Along(aberg2008.Sea(), math.Pi)), -speed)[1]
	caught := abergRun(l, aberg2008.Sea(), math.Pi, reversed, l.size(10_000, 2_000), simulate.WaveSetup{})
	space := abergLine().InSpace()
	l.simulated("sign", "With the printed sign, centres that the ship catches up with are counted: at 7 m/s, μ E[max(v − V, 0)] a second, a tenth of Equation 7.13",
		must(abergLine().Overtaking(speed)).Intensity+space.Intensity*(speed-space.Velocity.Mean()), caught.Intensity).
		as(Discrepancy).printedAs("∂W(vt, t)/∂t < 0")
}
