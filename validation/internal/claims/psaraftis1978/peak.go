package psaraftis1978

import (
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	paper "github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// firstPeak finds t0 in simulated records, to show that its distance from T̄ is no error of our Equation 7.
func firstPeak(l *ledger.Ledger) {
	l.About(ruleOfThumb, "Equations 7 and 17")
	peak := l.Simulation("t0", "Simulated slams come most often t0 after a slam, and so do all crossings of the mean "+
		"level: the middle of the fullest bin, s").
		Within(1, "two bins, since the peak is flat; T̄ lies nearly four bins away")
	shape := l.Simulation("phi", "From 7 to 11 s, in bins of 0.5 s, both follow Equation 7, per second")

	compare := func(keel wave.Point, threshold float64) {
		memory := ledger.Must(ledger.Must(slam.New(paper.Sea(), keel, threshold)).Memory(l.Context()))
		setup := simulate.SlamSetup{Threshold: threshold, Bins: simulate.Bins{High: 14, Count: 28}}
		counted := ledger.Must(simulate.Slams(l.Context(), paper.Sea(), keel, l.Options(4000, 400), setup)).Intensity

		densities := ledger.Map(counted.Density, func(e simulate.Estimate) float64 { return e.Value })
		peak.Equal(memory.MostProbable, counted.Centres()[floats.MaxIdx(densities)])

		edges := counted.Edges()
		for i, density := range counted.Density {
			if edges[i] >= 7 && edges[i+1] <= 11 {
				pairs := quadrature.Legendre(8).On(edges[i], edges[i+1]).Integrate(memory.Intensity)
				shape.Sampled(pairs/(edges[i+1]-edges[i]), density)
			}
		}
	}
	compare(ledger.Must(paper.Keel()), paper.Threshold)
	compare(paper.KeelAt(0), 0)
}
