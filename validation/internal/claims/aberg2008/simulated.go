package aberg2008

import (
	"cmp"
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/palm"
	paper "github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// The paper has no simulation. These claims measure its quantities on drawn surfaces.

const densityGrids = "the error of the density's grids"

// course is a line through a sea.
type course struct {
	sea     wave.Sea
	heading float64
}

func paperCourse() course { return course{paper.Sea(), paper.Heading} }

// obliqueCourse is 30° off a short-crested sea 20 m deep.
func obliqueCourse() course {
	trimmed := spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01)
	return course{wave.Sea{Spectrum: trimmed, Spreading: spectrum.Cos2S(4), Depth: 20}, wave.Degrees(30)}
}

func (c course) line() *palm.Line { return ledger.Must(palm.Along(c.sea, c.heading)) }

// survey simulates about the given number of waves of a population.
func (c course) survey(l *ledger.Ledger, p population, waves int, setup simulate.WaveSetup) *simulate.WaveStats {
	options := l.Options(400, 100)
	extent := float64(waves) / float64(options.Records) / p.Intensity // of a record: s at a ship, m in space
	if p.atAShip {
		options.Duration = extent
		return ledger.Must(simulate.OvertakingWaves(l.Context(), c.sea, c.heading, p.speed, options, setup))
	}

	// In space a record is as long as the distance that the peak's wave travels in its duration.
	peak := 2 * math.Pi / ledger.Must(spectrum.Summarize(c.sea.Spectrum)).Tp
	options.Duration = extent * wave.Wavenumber(peak, c.sea.Depth) / peak
	return ledger.Must(simulate.WavesInSpace(l.Context(), c.sea, c.heading, options, setup))
}

// events pairs statements about a wave with the probabilities that theory gives them, and the claims that they serve.
type events struct {
	tests         []func(simulate.ApparentWave) bool
	probabilities []float64
	checks        []*ledger.Check
}

func (e *events) add(check *ledger.Check, probability float64, test func(simulate.ApparentWave) bool) {
	e.tests = append(e.tests, test)
	e.probabilities = append(e.probabilities, probability)
	e.checks = append(e.checks, check)
}

// judge takes a simulation that tallied the events' tests.
func (e *events) judge(runs *simulate.WaveStats) {
	for i, check := range e.checks {
		check.Sampled(e.probabilities[i], runs.Probabilities[i])
	}
}

// waveChecks are the claims that the populations of one course add to.
type waveChecks struct {
	intensity, velocity, slope, moments, joint *ledger.Check
}

// newWaveChecks files the claims under the paper's figures, or all under the item given in their place.
func newWaveChecks(l *ledger.Ledger, where string, instead ledger.Item) waveChecks {
	var c waveChecks
	l.About(cmp.Or(instead, counting), "Equations 4.2 and 7.13, Corollary 6.1")
	c.intensity = l.Simulation("intensity", "Centres counted "+where+" follow the intensity, 1/m or 1/s")
	c.velocity = l.Simulation("velocity", "Their velocities follow the law")

	l.About(cmp.Or(instead, figure3), "Lemmas 5.1 to 5.3, Theorems 6.1 and 6.2")
	c.slope = l.Simulation("slope", "The slopes of simulated waves "+where+" have the law's mean and CDF")

	l.About(cmp.Or(instead, figure4), "Theorems 7.2 and 7.4")
	c.moments = l.Simulation("moments", "Their half-wavelengths and heights have the law's moments and correlation").
		WithinShare(float64(l.Size(3, 10))/1000, densityGrids)
	c.joint = l.Simulation("joint", "They have its joint CDF").
		Within(float64(l.Size(2, 5))/1000, densityGrids)
	return c
}

// compare simulates one population, and adds it to the claims. The law of sizes may be nil.
func (c waveChecks) compare(l *ledger.Ledger, on course, p population, law *palm.SizeLaw, waves int, e events) {
	if law != nil {
		for _, sigmas := range []float64{-0.7, 0, 1} {
			length := law.HalfWavelength.Mean.Value + sigmas*law.HalfWavelength.StdDev.Value
			height := law.Height.Mean.Value + sigmas*law.Height.StdDev.Value
			e.add(c.joint, law.CDF(length, height), func(w simulate.ApparentWave) bool {
				return w.HalfWavelength() <= length && w.Height() <= height
			})
		}
	}

	setup := simulate.WaveSetup{Velocity: simulate.Bins{Low: -40, High: 160, Count: 400}, Events: e.tests}
	runs := on.survey(l, p, waves, setup)

	c.intensity.Sampled(p.Intensity, runs.Intensity)
	c.velocity.Distributed(p.Velocity.CDF, runs.Velocity)
	c.slope.Sampled(p.Slope.Mean(), runs.Slope.Mean).Distributed(p.Slope.CDF, runs.Slope.Histogram)
	e.judge(runs)
	if law == nil {
		return
	}

	measured := []simulate.Estimate{
		runs.HalfWavelength.Mean, runs.Height.Mean, runs.HalfWavelength.StdDev, runs.Height.StdDev, runs.Correlation,
	}
	for i, expected := range sizeMoments(law) {
		c.moments.Sampled(expected, measured[i])
	}
}

func simulated(l *ledger.Ledger) {
	line := paperLine()
	all := populations(line, paper.SlopeSpeeds()...)
	laws := sizeLaws(l, line, all[:3])

	checks := newWaveChecks(l, "in space and at 7, 13 and 16 m/s", ledger.Item{})
	l.About(figure4, "Equations 7.7 and 7.12")
	box := l.Simulation("box", "The density of (x2, x3, H2, H3) gives the share of simulated waves in a box of shapes").
		WithinShare(float64(l.Size(1, 3))/100, "the error of the quadrature over the box")

	for i, law := range laws {
		var e events
		if all[i].speed != 7 { // the quadrature is costly, so one speed stands for both
			e.add(box, boxProbability(l, all[i]), isInBox)
		}
		checks.compare(l, paperCourse(), all[i], law, l.Size(100_000, 8_000), e)
	}
	checks.compare(l, paperCourse(), all[3], nil, l.Size(20_000, 3_000), events{})
}

func shortCrested(l *ledger.Ledger) {
	on := obliqueCourse()
	line := on.line()
	all := populations(line, 8)

	checks := newWaveChecks(l, "in space and at 8 m/s, 30° off a short-crested sea 20 m deep,", anotherSea)
	mass := l.Theory("mass", "Both densities integrate to 1").Within(0.01, "the error of the grids")
	for i, law := range sizeLaws(l, line, all) {
		checks.compare(l, on, all[i], law, l.Size(40_000, 3_000), events{})
		mass.Equal(1, law.Mass.Value)
	}
}

// The corners of a box of shapes that holds a few waves in a hundred.
var (
	boxLow  = palm.Shape{CrestDistance: 20, TroughDistance: 30, Crest: 2, Trough: -5}
	boxHigh = palm.Shape{CrestDistance: 40, TroughDistance: 45, Crest: 5, Trough: -2}
)

func isInBox(w simulate.ApparentWave) bool {
	return w.CrestDistance > boxLow.CrestDistance && w.CrestDistance < boxHigh.CrestDistance &&
		w.TroughDistance > boxLow.TroughDistance && w.TroughDistance < boxHigh.TroughDistance &&
		w.Crest > boxLow.Crest && w.Crest < boxHigh.Crest &&
		w.Trough > boxLow.Trough && w.Trough < boxHigh.Trough
}

func boxProbability(l *ledger.Ledger, p population) float64 {
	unit := quadrature.Legendre(l.Size(6, 5))
	behind := unit.On(boxLow.CrestDistance, boxHigh.CrestDistance)
	ahead := unit.On(boxLow.TroughDistance, boxHigh.TroughDistance)
	crests := unit.On(boxLow.Crest, boxHigh.Crest)
	troughs := unit.On(boxLow.Trough, boxHigh.Trough)

	var shapes []palm.Shape
	var weights []float64
	for i, x2 := range behind.X {
		for j, x3 := range ahead.X {
			for k, h2 := range crests.X {
				for n, h3 := range troughs.X {
					shapes = append(shapes, palm.Shape{CrestDistance: x2, TroughDistance: x3, Crest: h2, Trough: h3})
					weights = append(weights, behind.W[i]*ahead.W[j]*crests.W[k]*troughs.W[n])
				}
			}
		}
	}

	options := palm.Options{Points: l.Size(256, 32), SlopePoints: l.Size(40, 24)}
	probability := 0.0
	for i, density := range ledger.Must(p.ShapeProb(l.Context(), options, shapes...)) {
		probability += weights[i] * density.Value
	}
	return probability
}
