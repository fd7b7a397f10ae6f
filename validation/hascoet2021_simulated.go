package validation

import (
	"fmt"
	"math"
	"strings"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	register("hascoet-2021", "monte-carlo", forwardMonteCarlo)
	register("hascoet-2021", "short-crested", forwardShortCrested)
	register("hascoet-2021", "speeds", forwardSpeeds)
	register("hascoet-2021", "any-depth", forwardAnyDepth)
}

// crossingsAgree claims that simulated crossings have the theory's rate, and each variable its moments and distribution.
func crossingsAgree(l *ledger, id, where string, theory *gaussian.Crossing, runs *simulate.Crossings, variables ...wave.Variable) {
	l.simulated(id+"-rate", "Counted crossings follow Rice's rate "+where+", Hz", theory.Rate, runs.Rate)
	for _, v := range variables {
		law, sample := must(theory.Law(v)), must(runs.Sample(v))
		l.compare(id+"-moments-"+v.Name(), "Mean, standard deviation and skewness of "+v.Name()+" "+where, Equal,
			sampled(law.Mean(), sample.Mean), sampled(law.StdDev(), sample.StdDev), sampled(law.Skewness(), sample.Skewness))
		l.distributed(id+"-cdf-"+v.Name(), "Distribution of "+v.Name()+" "+where, law.CDF, sample.Histogram)
	}
}

func upcrossingsAgree(l *ledger, id, where string, sea wave.Sea, point wave.Point, opts simulate.Options, variables ...wave.Variable) *simulate.Crossings {
	runs := must(simulate.Upcrossings(l.ctx, sea, point, opts, variables...))
	crossingsAgree(l, id, where, must(gaussian.Upcrossing(sea, point)), runs, variables...)
	return runs
}

func forwardMonteCarlo(l *ledger) {
	l.about("Figure 2", forwardFigure2Section)
	sea, point := hascoet2021.SeaStates()[0].Sea, wave.Point{Level: hascoet2021.Level}
	opts := l.options(hascoet2021.Records, 200)
	opts.Duration = hascoet2021.Duration
	runs := upcrossingsAgree(l, "long-crested", "at rest", sea, point, opts, wave.W, wave.WT, wave.U, wave.UT, wave.EtaX)

	// The paper's count is one draw, so it is judged by the scatter that our records show for a job of its size.
	scatter := runs.Rate.StdErr * hascoet2021.Duration * math.Sqrt(float64(opts.Records)*hascoet2021.Records)
	expected := must(gaussian.Upcrossing(sea, point)).Rate * hascoet2021.Duration * hascoet2021.Records
	l.near("printed-count", "The paper's count is a likely draw about the expected one", expected, hascoet2021.PrintedCrossings,
		4*scatter, "4 standard deviations of one such count").printedAs(fmt.Sprint(hascoet2021.PrintedCrossings))

	l.about("Equations 1 and 2", forwardFigure2Section)
	opts = l.options(20_000, 6000)
	opts.Duration = 100 * hascoet2021.Tp
	short := must(simulate.Upcrossings(l.ctx, sea, point, opts))
	dispersion := short.Rate.StdErr * short.Rate.StdErr * float64(opts.Records) * short.Duration / short.Rate.Value
	entries := must(slam.New(sea, point, 0))
	exact := must(entries.Memory(l.ctx)).CountVariance(short.Duration) / (entries.Rate * short.Duration)
	l.simulated("random-amplitudes", "The count's variance over its mean is that of a Gaussian sea (fixed amplitudes give about 0.24)", exact,
		simulate.Estimate{Value: dispersion, StdErr: dispersion * math.Sqrt(2/float64(opts.Records-1))})
}

func forwardShortCrested(l *ledger) {
	l.about("Figure 3", forwardFigure3Section)
	for _, state := range hascoet2021.SeaStates()[1:] {
		upcrossingsAgree(l, strings.ToLower(state.Name), "at rest in "+state.Name, state.Sea, wave.Point{Level: hascoet2021.Level},
			l.options(2000, 200), wave.U, wave.V, wave.EtaX, wave.EtaY)
	}
}

func forwardSpeeds(l *ledger) {
	l.about("Figures 4 and 5", forwardFigure5Section)
	// Dependence between the two slopes shows in the law of their difference.
	difference := wave.Combine("eta_x-eta_y", "", wave.Term{Weight: 1, Variable: wave.EtaX}, wave.Term{Weight: -1, Variable: wave.EtaY})
	for i, c := range hascoet2021.Configurations() {
		variables := []wave.Variable{wave.W, wave.EtaX, difference}
		if i == 0 {
			variables = variables[:2]
		}
		for _, speed := range c.Speeds {
			if speed == 0 {
				continue
			}
			opts := l.options(1000, 200)
			opts.Duration = float64(l.size(400, 100)) * hascoet2021.Tp
			upcrossingsAgree(l, fmt.Sprintf("%s%+g", strings.ToLower(c.Name), speed), fmt.Sprintf("in %s at %g cp", c.Name, speed), c.Sea(), c.Point(speed), opts, variables...)
		}
	}
}

func forwardAnyDepth(l *ledger) {
	l.about("Equations 20, 21 and 56 at finite depth", forwardAnyDepthSection)
	sea, bow := forwardShallowCase()
	upcrossingsAgree(l, "head", "in head seas in 30 m of water", sea, bow, l.options(2000, 200), wave.W, wave.U, wave.EtaX, wave.EtaT)

	shallow := wave.Sea{Spectrum: spectrum.Trim(spectrum.Bretschneider(1, 10), 0.01, 0.01), Direction: 0.5, Depth: 6}
	upcrossingsAgree(l, "rest", "at rest in 6 m of water", shallow, wave.Point{Level: 0.5}, l.options(2000, 200), wave.U, wave.VT, wave.WT)

	shallow.Spreading = spectrum.Cos2S(8)
	following := wave.Point{Level: -0.2, Speed: 6}
	variables := []wave.Variable{wave.W, wave.V, wave.EtaY}
	crossingsAgree(l, "following", "at down-crossings in quartering seas in 6 m of water", must(gaussian.Downcrossing(shallow, following)),
		must(simulate.Downcrossings(l.ctx, shallow, following, l.options(2000, 200), variables...)), variables...)
}
