package montecarlo

import (
	"fmt"
	"math"
	"slices"
)

// Contents says what the sums of a tally mean. Shards store it, so its names are a file format: add new ones
// freely and in any order, but never give an old name another meaning.
type Contents struct {
	Simulation string    `json:"simulation,omitempty"` // such as "linear up-crossings"
	Settings   []Setting `json:"settings,omitempty"`
	Blocks     []Block   `json:"blocks,omitempty"` // in the order of their sums
}

// Setting is numbers on which the sums depend, such as the ends of a histogram or the duration of a record.
type Setting struct {
	Name   string    `json:"name"`
	Values []float64 `json:"values"`

	tolerance float64 // the relative difference that a shard's values may have
}

// Tolerances of settings.
const (
	// roundingTolerance lets shards come from different kinds of processor.
	roundingTolerance = 1e-9
	// quadratureTolerance also lets them come from releases that integrate over the sea in different ways.
	quadratureTolerance = 1e-4
)

// Matches tells whether the values that a shard stored are this setting's.
func (s Setting) Matches(stored []float64) bool {
	return slices.EqualFunc(s.Values, stored, func(a, b float64) bool {
		return math.Abs(a-b) <= s.tolerance*math.Abs(a)+1e-12
	})
}

// Block is a run of sums within a tally.
type Block struct {
	Name   string   `json:"name"`
	Kind   string   `json:"kind"`
	Size   int      `json:"size"`             // the numbers that it takes
	Totals []string `json:"totals,omitempty"` // for KindSums
}

// The kinds of block.
const (
	KindSums   = "sums"   // see [Sums]
	KindRatios = "ratios" // see [Ratios]
)

// Layout places a simulation's sums in one flat tally. A record fills in its own totals, and the layout adds the
// squares and products from which standard errors come.
type Layout struct {
	Contents
	size  int
	steps []func(tally []float64)
}

// NewLayout returns an empty layout for the simulation of the given name.
func NewLayout(simulation string) *Layout {
	return &Layout{Contents: Contents{Simulation: simulation}}
}

// Note records a setting. A shard is merged only if it agrees, to rounding. The values must be finite.
func (l *Layout) Note(name string, values ...float64) {
	l.note(name, values, roundingTolerance)
}

// NoteIntegrals is Note for integrals over the sea. They tell one sea from another, but their last digits may
// change from one release to the next.
func (l *Layout) NoteIntegrals(name string, values ...float64) {
	l.note(name, values, quadratureTolerance)
}

func (l *Layout) note(name string, values []float64, tolerance float64) {
	setting := Setting{Name: name, Values: append([]float64{}, values...), tolerance: tolerance}
	l.Settings = append(l.Settings, setting)
}

// Finish adds a step that runs on each record's tally. The step declared last runs first, so a step that is
// declared after a block may fill in that block's totals.
func (l *Layout) Finish(step func(tally []float64)) {
	l.steps = append(l.steps, step)
}

// finish completes the tally of one record.
func (l *Layout) finish(tally []float64) {
	for _, step := range slices.Backward(l.steps) {
		step(tally)
	}
}

// reserve appends a block, and returns where it starts.
func (l *Layout) reserve(block Block) int {
	start := l.size
	l.Blocks = append(l.Blocks, block)
	l.size += block.Size
	return start
}

// checkNames refuses a name that stands for two things, since a merge could not tell them apart.
func (c Contents) checkNames() error {
	var names []string
	for _, setting := range c.Settings {
		names = append(names, "setting "+setting.Name)
	}
	for _, block := range c.Blocks {
		names = append(names, "block "+block.Name)
		for _, total := range block.Totals {
			names = append(names, "total "+block.Name+"/"+total)
		}
	}

	seen := map[string]bool{}
	for _, name := range names {
		if seen[name] {
			return fmt.Errorf("the %s is declared twice", name)
		}
		seen[name] = true
	}
	return nil
}
