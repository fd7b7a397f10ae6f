package hascoet2021

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2020"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// crossingChecks are the three claims that every simulated case of a study adds to.
type crossingChecks struct {
	rate, moments, cdf *ledger.Check
}

func newCrossingChecks(l *ledger.Ledger, where, variables string) crossingChecks {
	return crossingChecks{
		rate:    l.Simulation("rate", "Counted crossings follow Rice's rate "+where+", Hz"),
		moments: l.Simulation("moments", "At them "+variables+" have the theory's mean, spread and skewness"),
		cdf:     l.Simulation("cdf", "They have the theory's CDFs"),
	}
}

func (c crossingChecks) add(theory *gaussian.Crossing, runs *simulate.Crossings, variables ...wave.Variable) {
	c.rate.Sampled(theory.Rate, runs.Rate)
	for _, v := range variables {
		law := ledger.Must(theory.Law(v))
		sample := ledger.Must(runs.Sample(v))
		c.moments.Sampled(law.Mean(), sample.Mean)
		c.moments.Sampled(law.StdDev(), sample.StdDev)
		c.moments.Sampled(law.Skewness(), sample.Skewness)
		c.cdf.Distributed(law.CDF, sample.Histogram)
	}
}

// simulateUp adds the up-crossings of one case, and returns them.
func (c crossingChecks) simulateUp(
	l *ledger.Ledger, sea wave.Sea, point wave.Point, options simulate.Options, variables ...wave.Variable,
) *simulate.Crossings {
	runs := ledger.Must(simulate.Upcrossings(l.Context(), sea, point, options, variables...))
	c.add(crossing(sea, point), runs, variables...)
	return runs
}

func monteCarlo(l *ledger.Ledger) {
	sea := paper.SeaStates()[0].Sea
	options := l.Options(paper.Records, 200)
	options.Duration = paper.Duration

	l.About(figure2, "")
	checks := newCrossingChecks(l, "at rest", "w, w_t, u, u_t and η_x")
	runs := checks.simulateUp(l, sea, restPoint, options, figure2Variables()...)

	// The paper's count is one draw, so it is judged by the scatter that our records show for a job of its size.
	scatter := runs.Rate.StdErr * paper.Duration * math.Sqrt(float64(options.Records)*paper.Records)
	expected := crossing(sea, restPoint).Rate * paper.Duration * paper.Records
	l.About(crossingCount, "Section 3.4.1")
	l.Paper("printed-count", "The count in 1000 records of 10⁴ Tp is a likely draw about the count that we expect").
		Equal(paper.PrintedCrossings, expected).
		Printed(fmt.Sprint(paper.PrintedCrossings)).
		Within(3*scatter, "3 standard deviations of one such count").
		Note("A random count cannot be repeated without its seed. The printed one lies %.1f standard deviations "+
			"below the expected one.", (expected-paper.PrintedCrossings)/scatter)

	randomAmplitudes(l, sea)
}

// randomAmplitudes tells the Gaussian sea of Equations 1 and 2 from one whose phases alone are random.
func randomAmplitudes(l *ledger.Ledger, sea wave.Sea) {
	options := l.Options(20_000, 6000)
	options.Duration = 100 * paper.Tp
	runs := ledger.Must(simulate.Upcrossings(l.Context(), sea, restPoint, options))

	records := float64(options.Records)
	dispersion := runs.Rate.StdErr * runs.Rate.StdErr * records * runs.Duration / runs.Rate.Value
	measured := simulate.Estimate{Value: dispersion, StdErr: dispersion * math.Sqrt(2/(records-1))}

	entries := ledger.Must(slam.New(sea, restPoint, 0))
	exact := ledger.Must(entries.Memory(l.Context())).CountVariance(runs.Duration) / (entries.Rate * runs.Duration)

	l.About(figure2, "Equations 1 and 2")
	l.Simulation("random-amplitudes", "The count's variance over its mean is that of a Gaussian sea").
		Sampled(exact, measured)
}

func shortCrested(l *ledger.Ledger) {
	l.About(figure3, "")
	checks := newCrossingChecks(l, "in the cos² and the isotropic sea", "u, v, η_x and η_y")
	for _, state := range paper.SeaStates()[1:] {
		checks.simulateUp(l, state.Sea, restPoint, l.Options(2000, 200), wave.U, wave.V, wave.EtaX, wave.EtaY)
	}
}

func speeds(l *ledger.Ledger) {
	l.About(figure5, "Figure 4")
	checks := newCrossingChecks(l, "in C1 to C5 at three speeds each", "w and the slopes")

	// Dependence between the two slopes shows in the law of their difference.
	difference := wave.Combine("eta_x-eta_y", "",
		wave.Term{Weight: 1, Variable: wave.EtaX},
		wave.Term{Weight: -1, Variable: wave.EtaY})

	for _, c := range paper.Configurations() {
		variables := []wave.Variable{wave.W, wave.EtaX}
		if c.Sea().Spreading != nil {
			variables = append(variables, difference)
		}

		for _, speed := range c.Speeds {
			if speed == 0 {
				continue
			}
			options := l.Options(1000, 200)
			options.Duration = float64(l.Size(400, 100)) * paper.Tp
			checks.simulateUp(l, c.Sea(), c.Point(speed), options, variables...)
		}
	}
}

func anyDepth(l *ledger.Ledger) {
	l.About(finiteDepth, "Equations 20, 21 and 56 at finite depth")
	checks := newCrossingChecks(l, "in 30 m and 6 m of water, upwards and downwards", "the kinematics")

	sea, point := shallowHeadSeas()
	checks.simulateUp(l, sea, point, l.Options(2000, 200), wave.W, wave.U, wave.EtaX, wave.EtaT)

	shallow := wave.Sea{Spectrum: spectrum.Trim(spectrum.Bretschneider(1, 10), 0.01, 0.01), Direction: 0.5, Depth: 6}
	checks.simulateUp(l, shallow, wave.Point{Level: 0.5}, l.Options(2000, 200), wave.U, wave.VT, wave.WT)

	shallow.Spreading = spectrum.Cos2S(8)
	following := wave.Point{Level: -0.2, Speed: 6}
	variables := []wave.Variable{wave.W, wave.V, wave.EtaY}
	exits := ledger.Must(simulate.Downcrossings(l.Context(), shallow, following, l.Options(2000, 200), variables...))
	checks.add(ledger.Must(gaussian.Downcrossing(shallow, following)), exits, variables...)
}

// accelerometer is a load model whose force is the acceleration that it is given.
type accelerometer struct{}

func (accelerometer) EndDepth(float64) (float64, error) { return 0.01, nil }

func (accelerometer) Force(motion entry.Motion, _ float64) float64 { return motion.Acceleration }

// loadsUnderWay checks which acceleration simulate.Entries gives to a load model. In head seas the second
// derivative of the relative motion, which section 5.2 rules out, is far larger than that of Equation 70.
func loadsUnderWay(l *ledger.Ledger) {
	l.About(normalVelocity, "Equation 70")
	check := l.Simulation("acceleration", "Under way a load model is given w_t, less the point's own acceleration: "+
		"its mean and standard deviation, at a steady level and on a ship, m/s²")

	sea, steady := shallowHeadSeas()
	sea.Depth = wave.Deep
	onShip := ship.Station{Ship: hascoet2020.StandInShip(), X: 40}.Ride(steady)
	for _, point := range []wave.Point{steady, onShip} {
		setup := simulate.EntrySetup{Model: accelerometer{}}
		entries := ledger.Must(simulate.Entries(l.Context(), sea, point, l.Options(50_000, 5_000), setup))

		law := ledger.Must(crossing(sea, point).LocalFrame()).NormalAcceleration
		check.Sampled(law.Mean(), entries.Frozen.PeakForce.Mean)
		check.Sampled(law.StdDev(), entries.Frozen.PeakForce.StdDev)
	}
}
