package validation

import "github.com/upcross/upcross/validation/internal/ledger"

type (
	// Claim is one statement that was put to the test. One that compares many values shows the worst of them.
	Claim = ledger.Claim
	// Verdict is the outcome of a claim.
	Verdict = ledger.Verdict
	// Basis is what a claim checks our result against.
	Basis = ledger.Basis
	// Relation is how a claim's value must stand to the expected one.
	Relation = ledger.Relation
	// Score is one comparison's difference from its expected value, in standard errors.
	Score = ledger.Score
)

// The verdicts. Only Failed fails a run.
const (
	Reproduced    = ledger.Reproduced    // the claim holds
	Approximation = ledger.Approximation // a formula that the paper offers as approximate has the measured gap
	StandIn       = ledger.StandIn       // it holds with our substitute for an input that the paper omits
	NotReproduced = ledger.NotReproduced // we do not obtain what the paper reports, which need not be its fault
	Discrepancy   = ledger.Discrepancy   // the paper's own words cannot hold; the claim asserts what does
	Failed        = ledger.Failed        // the result is not the one on record, so the code or the claim is wrong
)

// The bases.
const (
	AgainstPaper      = ledger.AgainstPaper      // a number or a statement that the paper prints
	AgainstSimulation = ledger.AgainstSimulation // our own Monte Carlo simulation
	AgainstReference  = ledger.AgainstReference  // a program in validation/references, or a named one of others
	AgainstTheory     = ledger.AgainstTheory     // a closed form, a law of physics or a second algorithm
)

// The relations.
const (
	Equal = ledger.Equal
	Below = ledger.Below
	Above = ledger.Above
)

// FalseAlarm bounds the chance that a whole run fails with nothing wrong.
const FalseAlarm = ledger.FalseAlarm
