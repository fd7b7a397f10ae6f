// Package hascoet2021 holds the claims on Hascoët, Raillard and Jacques (2021), "Effect of forward speed on the
// level-crossing distribution of kinematic variables in multidirectional ocean waves".
package hascoet2021

import (
	"math"

	"github.com/upcross/upcross/pkg/gaussian"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the paper's items and studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:  "hascoet-2021",
			Name: "Hascoët et al. (2021)",
			Title: "Effect of forward speed on the level-crossing distribution of kinematic variables " +
				"in multidirectional ocean waves",
			Figures: 6,
			Tables:  3,
			Limits: "We read the preprint of 17 June 2021, which states all its inputs. We have not seen the journal's " +
				"version (Ocean Engineering 235, 109345), which may differ.",
		},
		Items: []ledger.Item{
			figure1, figure2, figure3, figure4, figure5, figure6, table1, table2, table3,
			cuts, moments, rateAtRest, crossingCount, correlations, asymptotes,
			encounterSpectrum, normalVelocity,
		},
		Studies: []ledger.Study{
			{Name: "spectrum", Run: seaStates},
			{Name: "at-rest", Run: atRest},
			{Name: "rate", Run: rateAgainstSpeed},
			{Name: "under-way", Run: underWay},
			{Name: "errata", Run: errata},
			{Name: "monte-carlo", Run: monteCarlo},
			{Name: "short-crested", Run: shortCrested},
			{Name: "speeds", Run: speeds},
			{Name: "any-depth", Run: anyDepth},
			{Name: "loads", Run: loadsUnderWay},
		},
	}
}

var (
	figure1 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 1", Subject: "the problem",
		Section: "Figure 1: the problem", NoResult: "a sketch",
	}
	figure2 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 2", Subject: "the kinematics at rest in a long-crested sea",
		Section: "Figure 2: at rest in a long-crested sea",
	}
	figure3 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 3", Subject: "the kinematics at rest in short-crested seas",
		Section: "Figure 3: at rest in short-crested seas",
	}
	figure4 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 4", Subject: "the crossing rate against speed",
		Section: "Figure 4 and Table 2: the rate against speed",
	}
	figure5 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 5", Subject: "the kinematics under way",
		Section: "Figure 5: the kinematics under way",
	}
	figure6 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 6", Subject: "the frame of the local surface",
		Section: "Figure 6: the local frame", NoResult: "a sketch",
	}
	table1 = ledger.Item{
		Kind: ledger.Table, Name: "Table 1", Subject: "15 coefficients of the spreading",
		Section: "The sea, and Table 1",
	}
	table2 = ledger.Item{
		Kind: ledger.Table, Name: "Table 2", Subject: "the five configurations",
		Section: figure4.Section, NoResult: "an input",
	}
	table3 = ledger.Item{
		Kind: ledger.Table, Name: "Table 3", Subject: "20 modes of the speed of entry, 19 to the last digit",
		Section: "Table 3: the speed of entry",
	}

	cuts = ledger.Item{
		Kind: ledger.Number, Name: "0.74 and 3.0 ωp", Subject: "the spectrum's cuts", Section: table1.Section,
	}
	moments = ledger.Item{
		Kind: ledger.Number, Name: "Equation 16", Subject: "five spectral moments", Section: table1.Section,
	}
	rateAtRest = ledger.Item{
		Kind: ledger.Number, Name: "0.735/Tp", Subject: "the crossing rate at rest", Section: figure2.Section,
	}
	crossingCount = ledger.Item{
		Kind: ledger.Number, Name: "7,348,281", Subject: "its simulation's count, judged as one random draw",
		Section: figure2.Section,
	}
	correlations = ledger.Item{
		Kind: ledger.Number, Name: "0.94, 0.92, −0.92", Subject: "three correlations", Section: figure3.Section,
	}
	asymptotes = ledger.Item{
		Kind: ledger.Number, Name: "√β2", Subject: "five slopes of the rate at high speed", Section: figure4.Section,
	}

	encounterSpectrum = ledger.Item{
		Kind: ledger.Passage, Name: "Equation 37", Subject: "the encounter spectrum", Section: finiteDepth.Section,
	}
	jointLaw       = ledger.Item{Section: figure5.Section}
	normalVelocity = ledger.Item{
		Kind: ledger.Passage, Name: "Section 5.2", Subject: "the inputs of a water-entry model",
		Section: figure6.Section,
	}

	finiteDepth = ledger.Item{Section: "An example at finite depth"}
)

// restPoint is the fixed point of Figures 2 and 3.
var restPoint = wave.Point{Level: paper.Level}

func crossing(sea wave.Sea, point wave.Point) *gaussian.Crossing {
	return ledger.Must(gaussian.Upcrossing(sea, point))
}

func lawAt(sea wave.Sea, point wave.Point, v wave.Variable) gaussian.Law {
	return ledger.Must(crossing(sea, point).Law(v))
}

// parametersAt lists the parameters of each variable's law.
func parametersAt(sea wave.Sea, point wave.Point, variables ...wave.Variable) []float64 {
	return ledger.Parameters(ledger.Must(crossing(sea, point).Joint(variables...)).Marginals()...)
}

// correlation is that at an arbitrary instant, not at crossings.
func correlation(sea wave.Sea, point wave.Point, a, b wave.Variable) float64 {
	covariance := ledger.Must(gaussian.Covariance(sea, point, a, b))
	return covariance.At(0, 1) / math.Sqrt(covariance.At(0, 0)*covariance.At(1, 1))
}

func moment(n int) float64 { return ledger.Must(spectrum.Moment(paper.Spectrum(), n)) }

// stormSpectrum has Hs 4 m and Tp 10 s, and the paper's shape and cut.
func stormSpectrum() spectrum.Spectrum {
	return spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01)
}

// shallowHeadSeas returns a point that meets a short-crested sea 30 m deep at 5 m/s.
func shallowHeadSeas() (wave.Sea, wave.Point) {
	sea := wave.Sea{Spectrum: stormSpectrum(), Spreading: spectrum.CosN(2), Depth: 30}
	return sea, wave.Point{Level: 1, Speed: 5, Heading: math.Pi}
}
