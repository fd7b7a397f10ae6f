// Package validation is the ledger of claims: every statement of the five papers that upcross puts to the test.
// Both "go test ./validation" and "upcross validate" run it. Each paper's claims are a package in internal/claims.
//
// What it exports serves that command and the tools that check the ledger. Unlike the packages under pkg, it is
// no promise to other programs.
package validation

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// Options choose what to run.
type Options struct {
	Seed     uint64
	Quick    bool                  // fewer records, so wider tolerances
	Only     []string              // papers, studies or claims, by ID or its start; all if empty
	Progress func(done, total int) // counts studies; may be nil
}

// Result is the judged ledger.
type Result struct {
	Claims      []*Claim
	Studies     []Sample
	Statistical int // how many comparisons have sampling error
}

// Sample is how much one study simulated.
type Sample = ledger.Sample

// studiesAtOnce is 2, so that one study fills the cores while another does its serial set-up.
const studiesAtOnce = 2

// Run puts the claims to the test. A claim that does not hold is in the result, and is no error.
func Run(ctx context.Context, opts Options) (*Result, error) {
	chosen, err := choose(opts.Only)
	if err != nil {
		return nil, err
	}

	claims := make([][]*Claim, len(chosen))
	samples := make([]Sample, len(chosen))
	finished := progressCounter(opts.Progress, len(chosen))
	runStudy := func(i int) error {
		claims[i], samples[i] = ledger.Run(ctx, chosen[i].paper, chosen[i].Study, opts.Seed, opts.Quick)
		finished()
		return ctx.Err()
	}
	if err := parallel.Each(ctx, studiesAtOnce, len(chosen), func() parallel.Task { return runStudy }); err != nil {
		return nil, err
	}

	result := &Result{Claims: slices.Concat(claims...), Studies: samples}
	for _, c := range result.Claims {
		result.Statistical += len(c.Scores())
	}
	return result, nil
}

// progressCounter returns a function that reports one more study as done. It is safe to call concurrently.
func progressCounter(progress func(done, total int), total int) func() {
	var mu sync.Mutex
	done := 0
	return func() {
		mu.Lock()
		defer mu.Unlock()

		done++
		if progress != nil {
			progress(done, total)
		}
	}
}

// Studies returns the IDs of the studies that [Options.Only] would choose.
func Studies(only ...string) ([]string, error) {
	chosen, err := choose(only)
	if err != nil {
		return nil, err
	}
	return ledger.Map(chosen, study.id), nil
}

type study struct {
	ledger.Study
	paper string
}

func (s study) id() string { return s.paper + "/" + s.Name }

// matches tells whether the text starts the study's ID, or is the ID of one of its claims.
func (s study) matches(text string) bool {
	return strings.HasPrefix(s.id(), text) || strings.HasPrefix(text, s.id()+"/")
}

// choose returns studies in the order of the papers.
func choose(only []string) ([]study, error) {
	var all []study
	for _, chapter := range chapters() {
		for _, s := range chapter.Studies {
			all = append(all, study{s, chapter.Key})
		}
	}
	if len(only) == 0 {
		return all, nil
	}

	for _, text := range only {
		if !slices.ContainsFunc(all, func(s study) bool { return s.matches(text) }) {
			names := strings.Join(alternatives(all, text), ", ")
			return nil, fmt.Errorf("no paper or study is called %q: give one of %s", text, names)
		}
	}
	return slices.DeleteFunc(all, func(s study) bool { return !slices.ContainsFunc(only, s.matches) }), nil
}

// alternatives lists the studies of the paper that a mistyped ID starts with, or else the papers.
func alternatives(all []study, typed string) []string {
	var ids []string
	for _, s := range all {
		if strings.HasPrefix(typed, s.paper+"/") {
			ids = append(ids, s.id())
		}
	}
	if len(ids) > 0 {
		return ids
	}
	return ledger.Map(Papers(), func(p Paper) string { return p.Key })
}
