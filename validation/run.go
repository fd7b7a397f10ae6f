// Package validation is the ledger of claims: every statement of the five papers that upcross
// puts to the test. Both "go test ./validation" and "upcross validate" run it.
//
// What it exports serves that command and the tools that check the ledger. Unlike the packages
// under pkg it is no promise to other programs, and may change in any release.
package validation

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"
)

// study is a group of claims that share a calculation.
type study struct {
	paper, name string
	run         func(*ledger)
}

func (s study) id() string { return s.paper + "/" + s.name }

// studies is filled by register as the package loads.
var studies []study

func register(paper, name string, run func(*ledger)) {
	studies = append(studies, study{paper, name, run})
}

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
type Sample struct {
	ID          string `json:"id"`
	Paper       string `json:"paper"`
	Simulations int    `json:"simulations"` // 0 if the study does not depend on the seed
	Records     int    `json:"records"`     // in all of them together
}

// Run puts the claims to the test. A claim that does not hold is in the result, and is no error.
func Run(ctx context.Context, opts Options) (*Result, error) {
	chosen, err := choose(opts.Only)
	if err != nil {
		return nil, err
	}
	var (
		group errgroup.Group
		mu    sync.Mutex
		done  int
	)
	claims, samples := make([][]*Claim, len(chosen)), make([]Sample, len(chosen))
	group.SetLimit(2) // a second study fills the cores while the first does its serial set-up
	for i, s := range chosen {
		group.Go(func() error {
			if ctx.Err() == nil {
				l := &ledger{ctx: ctx, quick: opts.Quick, study: s, seed: opts.Seed}
				claims[i] = s.write(l)
				samples[i] = Sample{s.id(), s.paper, l.simulations, l.allRecords}
			}
			mu.Lock()
			defer mu.Unlock()
			if done++; opts.Progress != nil {
				opts.Progress(done, len(chosen))
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	result := &Result{Claims: slices.Concat(claims...), Studies: samples}
	result.Statistical = judge(result.Claims)
	return result, nil
}

// Studies returns the IDs of the studies that [Options.Only] would choose.
func Studies(only ...string) ([]string, error) {
	chosen, err := choose(only)
	var ids []string
	for _, s := range chosen {
		ids = append(ids, s.id())
	}
	return ids, err
}

// choose returns studies in the order of the papers. The ID of a claim chooses its whole study.
func choose(only []string) ([]study, error) {
	var all, chosen []study
	for _, p := range Papers() {
		for _, s := range studies {
			if s.paper == p.Key {
				all = append(all, s)
			}
		}
	}
	for _, start := range only {
		if !slices.ContainsFunc(all, func(s study) bool { return s.matches(start) }) {
			return nil, fmt.Errorf("no paper or study is called %q: give one of %s", start, strings.Join(alternatives(all, start), ", "))
		}
	}
	for _, s := range all {
		if len(only) == 0 || slices.ContainsFunc(only, s.matches) {
			chosen = append(chosen, s)
		}
	}
	return chosen, nil
}

func (s study) matches(start string) bool {
	return strings.HasPrefix(s.id(), start) || strings.HasPrefix(start, s.id()+"/")
}

// alternatives lists the studies of the paper that a mistyped ID starts with, or else the papers.
func alternatives(all []study, typed string) []string {
	var ids, keys []string
	for _, s := range all {
		if keys = append(keys, s.paper); strings.HasPrefix(typed, s.paper+"/") {
			ids = append(ids, s.id())
		}
	}
	if len(ids) > 0 {
		return ids
	}
	return slices.Compact(keys)
}

// write runs the study. One that cannot finish keeps its claims so far and adds a failed one.
func (s study) write(l *ledger) (claims []*Claim) {
	defer func() {
		if stop := recover(); stop != nil {
			if a, ok := stop.(abandoned); ok {
				stop = a.err
			}
			l.compare("finished", "The study runs to its end", Equal).allowing(0, fmt.Sprint(stop))
		}
		claims = l.claims
	}()
	s.run(l)
	return nil
}
