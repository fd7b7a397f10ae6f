// Package hascoet2020 holds the claims on Hascoët et al. (2020), "Stochastic prediction of wave impact kinematics
// and loads for ship appendages".
package hascoet2020

import (
	"github.com/upcross/upcross/pkg/gaussian"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the paper's items and studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:     "hascoet-2020",
			Name:    "Hascoët et al. (2020)",
			Title:   "Stochastic prediction of wave impact kinematics and loads for ship appendages",
			Figures: 4,
			Limits: "The paper does not print its ship's motions, the equations of its load model, a cut of its " +
				"spectra or the tank's γ. We use a box hull, our own load model, " +
				"the cut of the 2021 paper and γ = 3.3.",
		},
		Items: []ledger.Item{figure1, figure2, figure3, figure4, fixedRate, shipRates, tankRate},
		Studies: []ledger.Study{
			{Name: "rates", Run: rates},
			{Name: "at-rest", Run: atRest},
			{Name: "on-ship", Run: onShip},
			{Name: "on-ship-simulated", Run: onShipSimulated},
			{Name: "wedge", Run: wedge},
			{Name: "round-sections", Run: roundSections},
			{Name: "foil-section", Run: foilSection},
			{Name: "conditional", Run: conditionalRecords},
			{Name: "conditional-intervals", Run: conditionalIntervals},
			{Name: "loads", Run: loads},
		},
	}
}

const ratesSection = "How often the water hits"

var (
	figure1 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 1", Subject: "the problem",
		Section: "Figure 1: the problem", NoResult: "a sketch",
	}
	figure2 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 2", Subject: "the kinematics at impact on a fixed point",
		Section: "Figure 2: kinematics at rest",
	}
	figure3 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 3", Subject: "the kinematics at impact on a ship",
		Section: "Figure 3: kinematics on a ship",
	}
	figure4 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 4", Subject: "peak force and impulse on a foil",
		Section: "Figure 4: loads on the foil",
	}
	fixedRate = ledger.Item{
		Kind: ledger.Number, Name: "0.073 Hz", Subject: "the impact rate at a fixed point",
		Section: ratesSection,
	}
	shipRates = ledger.Item{
		Kind: ledger.Number, Name: "0.079, 0.056, 0.079 Hz", Subject: "the rates at bow, midship and stern",
		Section: ratesSection,
	}
	tankRate = ledger.Item{
		Kind: ledger.Number, Name: "0.13 Hz", Subject: "the impact rate in the tank",
		Section: ratesSection,
	}

	loadModel   = ledger.Item{Section: "The water-entry model"}
	conditional = ledger.Item{Section: "Records that start at an impact"}
)

func crossing(c paper.Case) *gaussian.Crossing {
	return ledger.Must(gaussian.Upcrossing(c.Sea, c.Point))
}

func lawsOf(c paper.Case, variables ...wave.Variable) []gaussian.Law {
	return ledger.Must(crossing(c).Joint(variables...)).Marginals()
}

func rateOf(c paper.Case) float64 { return crossing(c).Rate }
