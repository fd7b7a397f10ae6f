// Package design holds the claims on design values, which go beyond the five papers.
package design

import (
	"math"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:   "design",
			Name:  "Design values",
			Title: "Extremes and return values, checked against simulation and closed forms",
			Limits: "Records reach one event in 10,000, or one in 1000 at quick size, and a tenth as far for " +
				"second-order loads. Rarer values are checked against closed forms in a linear sea, and at second " +
				"order only for crests, against Forristall's formula. Nothing is compared with measurements.",
			Extension: true,
		},
		Studies: []ledger.Study{
			{Name: "maxima", Run: maxima},
			{Name: "loads", Run: loads},
			{Name: "rare-loads", Run: rareLoads},
			{Name: "climate", Run: climate},
			{Name: "crests", Run: crests},
			{Name: "second-order-loads", Run: secondOrderLoads},
			{Name: "second-order-climate", Run: secondOrderClimate},
		},
	}
}

// The sections of the report.
var (
	maximaItem      = ledger.Item{Section: "Largest values"}
	loadsItem       = ledger.Item{Section: "Loads at entries"}
	climateItem     = ledger.Item{Section: "Over a climate"}
	secondOrderItem = ledger.Item{Section: "Design values at second order"}
)

const (
	threeHours = 3 * 3600.0
	designLife = 25 * 365.25 * 86400
	steelSlope = 3 // of an S–N curve
)

// bow is a place on a stand-in for a container ship.
var bow = ship.Station{Ship: ship.Jensen{Length: 175, Breadth: 25, Draught: 9.5, Block: 0.57}, X: 60}

// jonswap returns a long-crested sea with 1% trimmed off each end.
func jonswap(hs, tp, depth float64) wave.Sea {
	return wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: 3.3}, 0.01, 0.01), Depth: depth}
}

func shortCrested(sea wave.Sea) wave.Sea {
	sea.Spreading = spectrum.CosN(2)
	return sea
}

// drag is a pressure of impact and of drag, in Pa, given the speed of entry and a horizontal velocity.
func drag(speed, u wave.Variable) extreme.Load {
	return extreme.Load{
		Variables: []wave.Variable{speed, u},
		Func: func(x []float64) float64 {
			return 0.5 * entry.Seawater * (5*x[0]*x[0] + 2.5*x[1]*math.Abs(x[1]))
		},
	}
}

// wedge is Wagner's peak pressure, in Pa, on a wedge whose deadrise of 20° the surface's slope takes from.
func wedge(point wave.Point) extreme.Load {
	return extreme.Load{
		Variables: []wave.Variable{point.RelativeVelocity(), wave.EtaX},
		Func: func(x []float64) float64 {
			spread := math.Pi / 2 / math.Tan(max(0.35-math.Abs(x[1]), 0.05))
			return 0.5 * entry.Seawater * x[0] * x[0] * (1 + spread*spread)
		},
	}
}

func simulateLoads(l *ledger.Ledger, sea wave.Sea, point wave.Point, load extreme.Load, options simulate.EventOptions,
) *simulate.Events {
	f := func(values []float64) (float64, error) { return load.Func(values), nil }
	return ledger.Must(simulate.EntryLoads(l.Context(), sea, point, options, f, load.Variables...))
}

// reached returns the probabilities, at one event, of the values that the records pass some hundreds of times.
func reached(l *ledger.Ledger, fullCount, quickCount int) []float64 {
	return []float64{0.1, 1e-2, 1e-3, 1e-4}[:l.Size(fullCount, quickCount)]
}

// compareTail compares the events in an exposure that pass each of the theory's values, as counts have sounder
// standard errors than quantiles do.
func compareTail(check *ledger.Check, theory *extreme.Result, events *simulate.Events, exposure float64) *ledger.Check {
	for _, value := range theory.AtProbability {
		check.Agree(theory.Exceedances(value.Value), events.RateAbove(value.Value).Scaled(exposure))
	}
	return check
}
