// Package psaraftis1978 holds the claims on Psaraftis (1978), "Some new aspects of slamming probability theory".
package psaraftis1978

import (
	paper "github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the paper's items and studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:     "psaraftis-1978",
			Name:    "Psaraftis (1978)",
			Title:   "Some new aspects of slamming probability theory",
			Figures: 4,
			Limits: "The paper prints neither its ship's motions nor the draught at the slamming station. " +
				"We use a box hull, and fit the draught to the printed rate.",
		},
		Items: []ledger.Item{figure1, figure2, figure3, figure4, printedRate, printedThreshold, ruleOfThumb},
		Studies: []ledger.Study{
			{Name: "appendix", Run: appendix},
			{Name: "figures", Run: figures},
			{Name: "insensitivity", Run: insensitivity},
			{Name: "simulation", Run: simulation},
			{Name: "first-peak", Run: firstPeak},
			{Name: "other-seas", Run: otherSeas},
			{Name: "keel-angle", Run: keelAngle},
		},
	}
}

const setUpSection = "The sea and the ship"

var (
	figure1 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 1", Subject: "the rate of slams after a slam, φ",
		Section: "Figure 1: a slam is remembered",
	}
	figure2 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 2", Subject: "three laws against 42 measured intervals",
		Section: "Figure 2: the measured intervals",
	}
	figure3 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 3", Subject: "the most probable interval t0, and the chance of a short one",
		Section: "Figure 3: two statistics for the captain", NoResult: "it illustrates two definitions",
	}
	figure4 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 4", Subject: "the extrema of φ for several draughts and thresholds",
		Section: "Figure 4: the peaks stay put",
	}
	printedRate = ledger.Item{
		Kind: ledger.Number, Name: "λ = 0.032/s", Subject: "the slam rate of the SS Wolverine State",
		Section: setUpSection,
	}
	printedThreshold = ledger.Item{
		Kind: ledger.Number, Name: "v0 = 3.57 m/s", Subject: "the set-up: Ochi's threshold velocity for that ship",
		Section: setUpSection,
	}
	ruleOfThumb = ledger.Item{
		Kind: ledger.Passage, Name: "t0 ≈ T̄", Subject: "the most probable interval is near the mean period",
		Section: figure3.Section,
	}

	setUp          = ledger.Item{Section: setUpSection}
	exactLaw       = ledger.Item{Section: "Past Psaraftis: the exact law"}
	counting       = ledger.Item{Section: "Past Psaraftis: counting slams"}
	otherEvents    = ledger.Item{Section: "Wetness, emergence and racing"}
	thirdCondition = ledger.Item{Section: "The third condition: the keel's angle"}
)

// wolverineState returns the slams of the stand-in ship in the sea of Figures 1 to 3.
func wolverineState() *slam.Process {
	return ledger.Must(slam.New(paper.Sea(), ledger.Must(paper.Keel()), paper.Threshold))
}
