// Package ledger is what the studies of each paper write their claims in, and how those claims are judged.
//
// A study reads:
//
//	func atRest(l *ledger.Ledger) {
//		theory := ledger.Must(gaussian.Upcrossing(sea, point))
//		runs := ledger.Must(simulate.Upcrossings(l.Context(), sea, point, l.Options(1000, 100)))
//
//		l.About(figure2, "section 3.4.1")
//		l.Paper("rate", "Up-crossings per peak period").RoundsTo("0.735", theory.Rate*tp)
//		l.Simulation("counted", "Counted crossings follow Rice's rate, Hz").Sampled(theory.Rate, runs.Rate)
//	}
//
// Every claim must get its verdict for any seed, at full and at quick size. A study reads no file from outside
// the module, since the installed command runs it anywhere.
package ledger

import (
	"context"
	"fmt"
	"hash/fnv"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/validation/references"
)

// Reasons that many claims give.
const (
	Rounding = "rounding and quadrature error"
	InWords  = "the paper states it in words"
)

// Close is the share by which two values may differ where a paper only calls them close, or the like.
const Close = 0.05

// Ledger holds the claims of one study as it runs.
type Ledger struct {
	ctx   context.Context
	paper string
	id    string // of the study
	seed  uint64
	quick bool

	simulations   int
	records       int
	fewestRecords int // of the smallest simulation so far
	references    map[string]references.Entry

	item   Item
	source string
	checks []*Check
}

// Context returns the context of the run.
func (l *Ledger) Context() context.Context { return l.ctx }

// Quick tells whether the run is of quick size.
func (l *Ledger) Quick() bool { return l.quick }

// Size picks the number for a full or a quick run.
func (l *Ledger) Size(full, quick int) int {
	if l.quick {
		return quick
	}
	return full
}

// Options sizes one simulation and gives it a seed that no other has. Use 50 records or more.
func (l *Ledger) Options(fullRecords, quickRecords int) simulate.Options {
	records := l.Size(fullRecords, quickRecords)
	if l.fewestRecords == 0 || records < l.fewestRecords {
		l.fewestRecords = records
	}
	l.records += records
	return simulate.Options{Records: records, Seed: l.NextSeed()}
}

// NextSeed returns a seed that depends on the run's, and that nothing else in the run uses.
func (l *Ledger) NextSeed() uint64 {
	l.simulations++
	hash := fnv.New64a()
	_, _ = fmt.Fprint(hash, l.seed, "/", l.id, "/", l.simulations) // a hash cannot fail
	return hash.Sum64()
}

// About says what the claims that follow are about, and which equations or sections they rest on, if any.
func (l *Ledger) About(item Item, places string) {
	l.item = item
	switch {
	case item.Kind != Figure && item.Kind != Table:
		l.source = places
	case places == "":
		l.source = item.Name
	default:
		l.source = item.Name + "; " + places
	}
}

// Paper starts a claim that sets our result against a number or a statement of the paper.
func (l *Ledger) Paper(id, statement string) *Check { return l.start(AgainstPaper, id, statement) }

// Simulation starts a claim that sets a formula, or another simulator, against our simulation.
func (l *Ledger) Simulation(id, statement string) *Check {
	return l.start(AgainstSimulation, id, statement)
}

// Reference starts a claim that sets our result against the reference program's.
func (l *Ledger) Reference(id, statement string) *Check {
	return l.start(AgainstReference, id, statement)
}

// Theory starts a claim that sets our result against a closed form, a law of physics or a second algorithm.
func (l *Ledger) Theory(id, statement string) *Check { return l.start(AgainstTheory, id, statement) }

func (l *Ledger) start(basis Basis, id, statement string) *Check {
	check := &Check{ledger: l, claim: &Claim{
		ID:        l.id + "/" + id,
		Paper:     l.paper,
		Source:    l.source,
		Section:   l.item.Section,
		Statement: statement,
		Relation:  Equal,
		Verdict:   Reproduced,
		Against:   basis,
		Item:      l.item.Name,
	}}
	l.checks = append(l.checks, check)
	return check
}

// Stored returns values of the paper's reference program. Do not change them.
func (l *Ledger) Stored(name string) []float64 { return l.entry(name).Values }

// StoredEstimates returns values that the paper's reference program simulated.
func (l *Ledger) StoredEstimates(name string) []simulate.Estimate {
	entry := l.entry(name)
	estimates := make([]simulate.Estimate, len(entry.Values))
	for i, value := range entry.Values {
		estimates[i] = simulate.Estimate{Value: value, StdErr: entry.StdErrs[i]}
	}
	return estimates
}

func (l *Ledger) entry(name string) references.Entry {
	if l.references == nil {
		l.references = Must(references.Load(l.paper))
	}

	entry, found := l.references[name]
	if !found {
		Abandon(fmt.Errorf("%s has no reference value %q: compute it, and run make references", l.paper, name))
	}
	return entry
}

// Map returns f at each of the values.
func Map[T, U any](values []T, f func(T) U) []U {
	results := make([]U, len(values))
	for i, value := range values {
		results[i] = f(value)
	}
	return results
}

// Abandon ends the study, which then has one failed claim that gives the error.
func Abandon(err error) { panic(err) }

// Must keeps error handling out of the studies: it abandons the study on an error.
func Must[T any](value T, err error) T {
	if err != nil {
		Abandon(err)
	}
	return value
}
