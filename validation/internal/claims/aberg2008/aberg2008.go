// Package aberg2008 holds the claims on Åberg, Rychlik and Leadbetter (2008), "Palm distributions of wave
// characteristics in encountering seas".
package aberg2008

import (
	"fmt"

	"github.com/upcross/upcross/pkg/palm"
	paper "github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the paper's items and studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:     "aberg-2008",
			Name:    "Åberg et al. (2008)",
			Title:   "Palm distributions of wave characteristics in encountering seas",
			Figures: 4,
			Limits: "The paper gives its results as figures alone, so only the trends that its text describes can be " +
				"compared. We take its Hs as that after the spectrum's cut; " +
				"otherwise heights and slopes are 1.8% less.",
		},
		Items: []ledger.Item{figure1, figure2, figure3, figure4, upperBound, overtakingSign, troughCondition},
		Studies: []ledger.Study{
			{Name: "sea", Run: sea},
			{Name: "closed-forms", Run: closedForms},
			{Name: "densities", Run: densities},
			{Name: "directions", Run: directions},
			{Name: "simulated", Run: simulated},
			{Name: "steepness", Run: steepness},
			{Name: "short-crested", Run: shortCrested},
			{Name: "definitions", Run: definitions},
		},
	}
}

var (
	figure1 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 1", Subject: "a wave's centre, crest and trough",
		Section: "Figure 1: what a wave is", NoResult: "a sketch",
	}
	figure2 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 2", Subject: "the spectrum",
		Section: "Figure 2: the sea", NoResult: "an input",
	}
	figure3 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 3", Subject: "slopes of the waves that overtake a ship",
		Section: "Figure 3: slopes",
	}
	figure4 = ledger.Item{
		Kind: ledger.Figure, Name: "Figure 4", Subject: "their half-wavelengths and heights",
		Section: "Figure 4: lengths and heights",
	}
	upperBound = ledger.Item{
		Kind: ledger.Passage, Name: "Section 7.3", Subject: "a finite grid gives an upper bound",
		Section: figure4.Section,
	}
	overtakingSign = ledger.Item{
		Kind: ledger.Passage, Name: "A sign in section 6", Subject: "the sign that marks an overtaking wave",
		Section: counting.Section,
	}
	troughCondition = ledger.Item{
		Kind: ledger.Passage, Name: "A sign in section 7", Subject: "the definition of the nearest trough",
		Section: figure1.Section,
	}

	counting   = ledger.Item{Section: "How many waves, and how fast"}
	anotherSea = ledger.Item{Section: "Another sea"}
)

// population is the waves in space, or those that overtake a ship.
type population struct {
	*palm.Waves
	id      string
	atAShip bool
	speed   float64 // m/s
}

// populations returns the waves in space, and then those at each speed.
func populations(line *palm.Line, speeds ...float64) []population {
	all := []population{{Waves: line.InSpace(), id: "space"}}
	for _, speed := range speeds {
		waves := ledger.Must(line.Overtaking(speed))
		all = append(all, population{Waves: waves, id: fmt.Sprint("v", speed), atAShip: true, speed: speed})
	}
	return all
}

func wavesOf(all []population) []*palm.Waves {
	return ledger.Map(all, func(p population) *palm.Waves { return p.Waves })
}

func paperLine() *palm.Line { return ledger.Must(palm.Along(paper.Sea(), paper.Heading)) }

// gridOptions keeps the lattices' default shifts, so that densities do not depend on the run's seed.
func gridOptions(l *ledger.Ledger) palm.Options {
	if l.Quick() {
		return palm.Options{Resolution: 0.6, Points: 1024}
	}
	return palm.Options{}
}

func sizeLaws(l *ledger.Ledger, line *palm.Line, all []population) []*palm.SizeLaw {
	return ledger.Must(line.Sizes(l.Context(), gridOptions(l), wavesOf(all)...))
}

// sizeMoments lists the means of half-wavelength and height, their standard deviations, and their correlation.
func sizeMoments(law *palm.SizeLaw) []float64 {
	return []float64{
		law.HalfWavelength.Mean.Value, law.Height.Mean.Value,
		law.HalfWavelength.StdDev.Value, law.Height.StdDev.Value,
		law.Correlation.Value,
	}
}
