package hascoet2021

import (
	"math"
	"strconv"

	"github.com/upcross/upcross/pkg/gaussian"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Speeds are multiples of cp, the phase velocity at the spectrum's peak.

func rateAt(c paper.Configuration, speed float64) float64 {
	return crossing(c.Sea(), c.Point(speed)).Rate
}

func slowestSpeed(c paper.Configuration) float64 {
	return ledger.Must(gaussian.MinimumRateSpeed(c.Sea(), c.Heading)) / paper.PhaseSpeed
}

func rateAgainstSpeed(l *ledger.Ledger) {
	all := paper.Configurations()
	slowest := ledger.Map(all, slowestSpeed)

	l.About(figure4, "Equations 60 and 61, section 4.6.1")
	symmetry := l.Paper("symmetry", "Each curve is symmetric about its minimum: the rate 2 cp to either side, Hz").
		WithinShare(1e-10, ledger.Rounding)
	l.Paper("minimum-at-rest", "In C4 and C5 the minimum lies at zero speed").
		EqualAll([]float64{0, 0}, slowest[3], slowest[4]).
		Within(1e-10, ledger.Rounding)
	l.Paper("minimum-below-cp", "In C1 the minimum lies below cp: its speed over cp").
		Below(1, slowest[0]).
		Because(ledger.InWords)
	lowest := l.Paper("lowest-minimum", "The long-crested sea has the lowest minimum: those of the others, Hz").
		Because("the minimum in C1")

	var minima []float64
	for i, c := range all {
		symmetry.Equal(rateAt(c, slowest[i]-2), rateAt(c, slowest[i]+2))
		minima = append(minima, slowest[i], rateAt(c, slowest[i]))
		if i > 0 {
			lowest.Above(rateAt(all[0], slowest[0]), rateAt(c, slowest[i]))
		}
	}
	l.Reference("minima", "The speed and the rate of the five minima").
		EqualAll(l.Stored("minima"), minima...).
		Within(1e-8, ledger.Rounding)

	// By Equation 62 the rate gains this much times √β2 for each cp of speed.
	gain := math.Sqrt(moment(4)/moment(0)) * math.Exp(-paper.Level*paper.Level/(2*moment(0))) / (2 * math.Pi)
	l.About(asymptotes, "Equation 62 and section 4.6.1")
	slopes := l.Paper("asymptotes", "√β2 of C1 to C5, from the slope of the rate at 1000 cp").
		Printed("1, √3/2, 1/√2, 1/2, 1/√2").
		Within(1e-6, "the curve's distance from its asymptote")
	for _, c := range all {
		slopes.Equal(c.PrintedRootBeta, (rateAt(c, 1000)-rateAt(c, 999))/gain)
	}

	modesOfEntry(l, all)
}

func modesOfEntry(l *ledger.Ledger, all []paper.Configuration) {
	l.About(table3, "")
	modes := l.Paper("modes", "19 of the 20 modes of the speed of entry")
	for _, c := range all {
		for j, speed := range c.Speeds {
			mode := lawAt(c.Sea(), c.Point(speed), wave.EtaT).Rayleigh
			if c.Name != "C5" || speed != 1.3 {
				modes.RoundsTo(c.PrintedModes[j], mode)
				continue
			}

			l.Paper("c5-mode", "The other one, C5 at 1.3 cp, misses the printed rounding by a hair").
				Equal(ledger.Must(strconv.ParseFloat(c.PrintedModes[j], 64)), mode).
				Printed(c.PrintedModes[j]).
				Within(0.001, "one unit of the last printed digit").
				Note("Ours is %.6f, which is just past the rounding edge. With the cuts rounded as the paper prints "+
					"them it rounds to the printed value, but another of the 20 then does not.", mode)
		}
	}
}

func underWay(l *ledger.Ledger) {
	all := paper.Configurations()
	statedTrends(l, all)

	var parameters []float64
	for _, c := range all {
		for _, speed := range c.Speeds {
			laws := parametersAt(c.Sea(), c.Point(speed), wave.EtaT, wave.W, wave.EtaX, wave.EtaY)
			parameters = append(parameters, laws...)
		}
	}
	l.Reference("laws", "The parameters of the laws of the speed of entry, w, η_x and η_y in all 20 cases").
		EqualAll(l.Stored("laws-under-way"), parameters...).
		Within(1e-8, ledger.Rounding)

	localFrame(l, all[0])

	sea, point := shallowHeadSeas()
	l.About(finiteDepth, "Equations 20, 21 and 56 at finite depth")
	l.Reference("depth", "In head seas 30 m deep: the rate, the laws of w, u and η_x, and the chance of w > 1 m/s").
		EqualAll(l.Stored("rate-at-depth"), crossing(sea, point).Rate).
		EqualAll(l.Stored("laws-at-depth"), parametersAt(sea, point, wave.W, wave.U, wave.EtaX)...).
		EqualAll(l.Stored("exceedance-at-depth"), lawAt(sea, point, wave.W).Survival(1)).
		Within(1e-8, ledger.Rounding)
}

func statedTrends(l *ledger.Ledger, all []paper.Configuration) {
	c1 := all[0]
	c3 := all[2]

	l.About(figure5, "sections 4.6.2 and 4.6.3")
	l.Paper("unaffected", "The laws of u, v and w_t do not depend on the speed").
		EqualAll(parametersAt(c3.Sea(), c3.Point(0), wave.U, wave.V, wave.WT),
			parametersAt(c3.Sea(), c3.Point(4), wave.U, wave.V, wave.WT)...).
		Within(1e-10, ledger.Rounding)
	l.Paper("frozen", "In C1, η_x at 4 cp and −η_x at −3 cp are nearly Rayleigh: correlation with the speed of entry").
		Above(0.99, correlation(c1.Sea(), c1.Point(4), wave.EtaX, wave.EtaT)).
		Above(0.99, -correlation(c1.Sea(), c1.Point(-3), wave.EtaX, wave.EtaT)).
		Printed("very close to be Rayleigh-distributed").
		Because("we read that as a correlation above 0.99")

	falling := l.Paper("falling", "Under way the point can enter falling water: the probability in C1").
		Because("at rest it is 0")
	for _, speed := range []float64{-3, 0.7, 4} {
		falling.Above(1e-3, lawAt(c1.Sea(), c1.Point(speed), wave.W).CDF(0))
	}

	shift := l.Paper("shift", "In C2 to C5 the slopes shift towards the motion as the speed grows: mean along it").
		Because("the mean at the next lower speed")
	for _, c := range all[1:] {
		means := ledger.Map(c.Speeds[:], func(speed float64) float64 {
			mean := ledger.Must(crossing(c.Sea(), c.Point(speed)).Joint(wave.EtaX, wave.EtaY)).Mean()
			return mean[0]*math.Cos(c.Heading) + mean[1]*math.Sin(c.Heading)
		})
		for i := 1; i < len(means); i++ {
			shift.Above(means[i-1], means[i])
		}
	}
}

func localFrame(l *ledger.Ledger, c paper.Configuration) {
	point := c.Point(0.7)
	frame := ledger.Must(crossing(c.Sea(), point).LocalFrame())
	normal := wave.Combine("v_n", "m/s",
		wave.Term{Weight: point.Speed, Variable: wave.EtaX},
		wave.Term{Weight: 1, Variable: wave.W})

	l.About(normalVelocity, "Equations 68 and 69")
	l.Paper("normal-velocity", "The normal velocity V η_x + w has the law of the speed of entry").
		EqualAll(parametersAt(c.Sea(), point, normal), ledger.Parameters(frame.NormalVelocity)...).
		Within(1e-10, ledger.Rounding)
}
