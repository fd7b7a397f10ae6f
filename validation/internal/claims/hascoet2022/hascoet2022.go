// Package hascoet2022 holds the claims on Hascoët (2022), "Level-crossing distributions of kinematic variables in
// multidirectional second-order ocean waves".
package hascoet2022

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/edgeworth"
	paper "github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Chapter returns the paper's items and studies.
func Chapter() ledger.Chapter {
	return ledger.Chapter{
		Paper: ledger.Paper{
			Key:     "hascoet-2022",
			Name:    "Hascoët (2022)",
			Title:   "Level-crossing distributions of kinematic variables in multidirectional second-order ocean waves",
			Figures: 8,
			Tables:  1,
			Limits: "We read the preprint of 27 September 2022. Its numerical results are figures, so only the " +
				"features that its text describes can be compared. The text does not place its 8 directions, and we " +
				"take the midpoints of equal sectors. Our results use that placing, but only " +
				"the remark on their number is marked as a stand-in, and we test it with a second placing too.",
		},
		Items: []ledger.Item{
			figure1, figure2, figure3, figure4, figure5, figure6, figure7, figure8, table1,
			depthFactors, closedForms, higherOrder, longCrested, moreDirections,
		},
		Studies: []ledger.Study{
			{Name: "transfer", Run: transferFunctions},
			{Name: "set-up", Run: setUp},
			{Name: "formulas", Run: formulas},
			{Name: "linear-limit", Run: linearLimit},
			{Name: "lines-limit", Run: linesLimit},
			{Name: "reference", Run: referenceValues},
			{Name: "shapes", Run: shapes},
			{Name: "trends", Run: trends},
			{Name: "low-rank", Run: lowRank},
			{Name: "cumulants", Run: simulatedCumulants},
			{Name: "moving", Run: movingPoint},
			{Name: "simulation", Run: simulation},
		},
	}
}

func figure(number int, subject string) ledger.Item {
	name := fmt.Sprint("Figure ", number)
	return ledger.Item{Kind: ledger.Figure, Name: name, Subject: subject, Section: name + ": " + subject}
}

var (
	figure1 = figure(1, "the rate of up-crossings")
	figure2 = figure(2, "the vertical velocity")
	figure3 = figure(3, "the horizontal velocity")
	figure4 = figure(4, "the slope")
	figure5 = figure(5, "the precision of the simulation")
	figure6 = figure(6, "moments of the vertical velocity")
	figure7 = figure(7, "moments of the horizontal velocity")
	figure8 = figure(8, "moments of the slope")

	// These follow the order of paper.Variables.
	densityFigures = []ledger.Item{figure2, figure3, figure4}
	momentFigures  = []ledger.Item{figure6, figure7, figure8}

	table1 = ledger.Item{
		Kind: ledger.Table, Name: "Table 1", Subject: "the set-up: seven steepnesses, three depths and the cuts",
		Section: "Table 1: the seven seas",
	}
	depthFactors = ledger.Item{
		Kind: ledger.Number, Name: "1.1, 2.0, 10", Subject: "three values of Wnl", Section: table1.Section,
	}

	closedForms = ledger.Item{
		Kind: ledger.Passage, Name: "Equations 36 to 72", Subject: "the closed forms", Section: figure2.Section,
	}
	higherOrder = ledger.Item{
		Kind: ledger.Passage, Name: "Section 3.4", Subject: "terms of higher order matter little",
		Section: cumulants.Section,
	}
	longCrested = ledger.Item{
		Kind: ledger.Passage, Name: "Section 5.1.1", Subject: "three of the results hold in a long-crested sea too",
		Section: cumulants.Section,
	}
	moreDirections = ledger.Item{
		Kind: ledger.Passage, Name: "Section 5.2", Subject: "8 directions are enough", Section: cumulants.Section,
	}

	model      = ledger.Item{Section: "The second-order sea"}
	cumulants  = ledger.Item{Section: "Cumulants"}
	experiment = ledger.Item{Section: "The Monte Carlo experiment"}
	trust      = ledger.Item{Section: "Where Edgeworth can be trusted"}
	moving     = ledger.Item{Section: "A point that moves"}
)

// rateLevels are the levels of the reference's rates, as multiples of Hs. Its moments are at paper.MomentLevels.
var rateLevels = []float64{-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1}

func configuration(number int) paper.Configuration { return paper.Configurations()[number-1] }

// cumulantsOf returns those of the paper's variables at a fixed point, with its 8 directions.
func cumulantsOf(l *ledger.Ledger, sea wave.Sea) *edgeworth.Cumulants {
	options := edgeworth.Options{Directions: paper.Directions}
	return ledger.Must(edgeworth.NewCumulants(l.Context(), sea, wave.Point{}, options, paper.Variables()...))
}

func lawAt(c *edgeworth.Cumulants, level float64, v wave.Variable) *edgeworth.Law {
	return ledger.Must(ledger.Must(c.Upcrossing(level)).Law(v))
}

func variance(c *edgeworth.Cumulants, v wave.Variable) float64 {
	return ledger.Must(c.Covariance(v, v))
}

func correlation(c *edgeworth.Cumulants, x, y wave.Variable) float64 {
	return ledger.Must(c.Covariance(x, y)) / math.Sqrt(variance(c, x)*variance(c, y))
}

// seaState is a line of Table 1 with its Edgeworth approximation. Its methods take levels as multiples of Hs.
type seaState struct {
	paper.Configuration
	theory *edgeworth.Cumulants
	ledger *ledger.Ledger
}

func newSeaState(l *ledger.Ledger, number int) seaState {
	c := configuration(number)
	return seaState{c, cumulantsOf(l, c.Sea()), l}
}

// allSeas returns the seven, by their numbers.
func allSeas(l *ledger.Ledger) map[int]seaState {
	seas := map[int]seaState{}
	for _, number := range everySea {
		seas[number] = newSeaState(l, number)
	}
	return seas
}

var everySea = []int{1, 2, 3, 4, 5, 6, 7}

func (s seaState) rate(level float64) float64 { return s.theory.Rate(level * s.Hs) }

func (s seaState) law(level float64, v wave.Variable) *edgeworth.Law {
	return lawAt(s.theory, level*s.Hs, v)
}

// The moments of a law, in the order of the reference values.
const (
	mean = iota
	stdDev
	skewness
)

func (s seaState) moments(level float64, v wave.Variable) []float64 {
	law := s.law(level, v)
	return []float64{law.Mean(), law.StdDev(), law.Skewness()}
}

func (s seaState) stored(name string) []float64 {
	return s.ledger.Stored(fmt.Sprint(s.Number, "/", name))
}

func (s seaState) storedEstimates(name string) []simulate.Estimate {
	return s.ledger.StoredEstimates(fmt.Sprint(s.Number, "/", name))
}

// exactRate is the reference program's line-sampled rate, which has no Edgeworth approximation in it.
func (s seaState) exactRate(level float64) simulate.Estimate {
	return s.storedEstimates("sampled-rates")[slices.Index(rateLevels, level)]
}

// exactMoments are the reference program's line-sampled moments.
func (s seaState) exactMoments(level float64, v wave.Variable) []simulate.Estimate {
	first := 3 * slices.Index(paper.MomentLevels(), level)
	return s.storedEstimates("sampled-moments-" + v.Name())[first : first+3]
}
