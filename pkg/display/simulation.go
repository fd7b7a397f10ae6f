package display

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/simulate"
)

// leastQuickRecords keeps the standard errors of a quick run meaningful.
const leastQuickRecords = 20

// Simulation returns the options for a simulation in a notebook: the run's [Seed], a progress bar
// with this title, and the disk [Cache], so that a later cell that asks for the same simulation gets
// it at once. A [Quick] run takes a tenth of the records, but does not go below 20.
func Simulation(title string, records int) simulate.Options {
	if Quick() {
		title += " (quick run)"
		records = max(records/10, min(records, leastQuickRecords))
	}
	return simulate.Options{Records: records, Seed: Seed(), Progress: Progress(title), Cache: NewCache()}
}

// Compare adds a row of four cells: the label, the theory's value, the simulated one, and z, the
// standard errors by which the simulation lies above the theory.
func (t *Table) Compare(label string, theory float64, simulated simulate.Estimate) *Table {
	z := simulated.Z(theory)
	if math.IsNaN(z) || math.IsInf(z, 0) {
		return t.Row(label, theory, simulated, nil)
	}
	return t.Row(label, theory, simulated, fmt.Sprintf("%+.1f", z))
}
