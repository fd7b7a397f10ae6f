package aberg2008

import (
	paper "github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// steepness tests the law of height over half-wavelength, which section 7 proposes and does not give.
func steepness(l *ledger.Ledger) {
	line := paperLine()
	all := populations(line, paper.SizeSpeeds()...)
	laws := ledger.Must(line.Steepness(l.Context(), gridOptions(l), wavesOf(all)...))

	l.About(ledger.Item{Section: "Past the paper: steepness"}, "Section 7; the law is beyond the paper")
	cdf := l.Simulation("cdf", "Height over half-wavelength has the law's quantiles from 5% to 95%, "+
		"in space and at 7 and 13 m/s").
		Within(float64(l.Size(2, 5))/1000, densityGrids)

	for i, law := range laws {
		var e events
		for _, p := range []float64{0.05, 0.25, 0.5, 0.75, 0.95} {
			limit := law.Quantile(p)
			e.add(cdf, p, func(w simulate.ApparentWave) bool { return w.Height()/w.HalfWavelength() <= limit })
		}
		e.judge(paperCourse().survey(l, all[i], l.Size(50_000, 4_000), simulate.WaveSetup{Events: e.tests}))
	}
}
