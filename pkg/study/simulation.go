package study

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
)

const (
	// fewRecords is the number below which a standard error is itself too uncertain to read as usual.
	fewRecords = 20
	// fewEvents is the count below which a simulation's estimates are far from normal.
	fewEvents = 100
)

// SimulationSetup is the size of a simulation that was run.
type SimulationSetup struct {
	Records  int
	Duration float64 // of one record, s
	Seed     uint64
}

func newSimulationSetup(options simulate.Options, duration float64) SimulationSetup {
	return SimulationSetup{Records: options.Records, Duration: duration, Seed: options.Seed}
}

func (s SimulationSetup) line(count int, events string) string {
	return fmt.Sprintf("Simulation: %d records of %.6g s, seed %d, which hold %d %s",
		s.Records, s.Duration, s.Seed, count, events)
}

// examineSimulation checks a question's options before any work is done. With no records there is no simulation.
func examineSimulation(options simulate.Options, notes *Notes) error {
	if err := check.AtLeast("Options.Workers", float64(options.Workers), "", 0); err != nil {
		return err
	}
	switch {
	case options.Records == 0:
		return refuse("without Options.Records",
			field{"Options.Duration", options.Duration != 0},
			field{"Options.Shard", options.Shard != nil},
			field{"Options.Merge", options.Merge != nil})
	case options.Records < 2:
		return fmt.Errorf("the number of records, Options.Records, is %d: give 2 or more, "+
			"as standard errors are taken between them", options.Records)
	case options.Records < fewRecords:
		notes.Warnings.Addf(warning.FewRecords, "standard errors from %d records are rough: simulate %d or more",
			options.Records, fewRecords)
	}
	if options.Duration == 0 {
		return nil
	}
	return check.Positive("Options.Duration", options.Duration, "s")
}

// Shard is one share of a question's simulation, from its RunShard method. To get the result, put the
// Sums of all the shares, in order, in the Merge field of the question's Simulation, and run it.
type Shard struct {
	Notes                 // as far as they are known without the other shares
	Sums  *simulate.Shard // can be stored as JSON
}

var errShardInRun = errors.New("one shard has no result of its own: leave Options.Shard out, and call RunShard")

// runShard runs share index of count. Simulate sets the question up and runs its simulation, but not its theory.
func runShard(ctx context.Context, options *simulate.Options, index, count int,
	simulateOnly func(context.Context) (Notes, error),
) (*Shard, error) {
	return guarded(ctx, func(ctx context.Context) (*Shard, error) {
		options.Shard = &simulate.Shard{Index: index, Count: count}
		notes, err := simulateOnly(ctx)
		if err != nil {
			return nil, err
		}

		// How many events one share holds says nothing about the whole.
		shard := &Shard{Notes: Notes{Inputs: notes.Inputs}, Sums: options.Shard}
		shard.Warnings = without(notes.Warnings, warning.FewEvents)
		return shard, nil
	})
}

// without returns the warnings that do not have the code.
func without(warnings warning.List, code warning.Code) warning.List {
	var kept warning.List
	for _, w := range warnings {
		if w.Code != code {
			kept.Add(w)
		}
	}
	return kept
}

// roundToSixDigits rounds a computed setting, so that shards on different processors agree on it.
func roundToSixDigits(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 6, 64), 64)
	return rounded
}

// noEstimate stands for a simulated value that does not exist.
var noEstimate = simulate.Estimate{Value: undefined, StdErr: undefined}

// exactly returns a value that has no sampling error.
func exactly(value float64) simulate.Estimate { return simulate.Estimate{Value: value} }

// comparisonHeader heads a table of theory, with the simulation beside it if there is one.
func comparisonHeader(simulated bool) []string {
	if simulated {
		return []string{"", "theory", "simulation", "z"}
	}
	return []string{"", "theory"}
}

// comparison returns the row "label, theory, simulation, z". It ends after the theory where nothing was simulated.
func comparison(label string, theory float64, simulated simulate.Estimate) []any {
	if math.IsNaN(simulated.Value) {
		return []any{label, theory}
	}
	return []any{label, theory, simulated, zScore(exactly(theory), simulated)}
}

// estimateCell shows the standard error only of an estimate that exists.
func estimateCell(e simulate.Estimate) any {
	if math.IsNaN(e.Value) {
		return nil
	}
	return e
}

// zScore is the difference in standard errors. A constant has none, since its scatter is single-precision rounding.
func zScore(theory, simulated simulate.Estimate) any {
	stdErr := math.Hypot(theory.StdErr, simulated.StdErr)
	z := (simulated.Value - theory.Value) / stdErr
	if math.IsNaN(z) || stdErr <= 1e-7*math.Abs(simulated.Value) {
		return nil
	}
	return fmt.Sprintf("%+.1f", z)
}
