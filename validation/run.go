// Package validation is the ledger of claims: every statement of the five papers that upcross
// puts to the test. Both "go test ./validation" and "upcross validate" run it.
package validation

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"
)

// papers are the keys of the ledger's sections, in order. "foundations" holds the checks of what all papers share.
var papers = []string{"foundations", "psaraftis-1978", "aberg-2008", "hascoet-2020", "hascoet-2021", "hascoet-2022"}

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
	Only     string                // run the studies whose "paper/name" starts with this
	Progress func(done, total int) // counts studies; may be nil
}

// Result is the judged ledger.
type Result struct {
	Claims []*Claim
	// Statistical is how many comparisons with sampling error share the [FalseAlarm] chance.
	Statistical int
}

// Run puts the claims to the test. A claim that does not hold is in the result, and is no error.
func Run(ctx context.Context, opts Options) (*Result, error) {
	chosen := slices.DeleteFunc(slices.Clone(studies), func(s study) bool { return !strings.HasPrefix(s.id(), opts.Only) })
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no claim starts with %q: start with one of %s", opts.Only, strings.Join(papers, ", "))
	}
	slices.SortStableFunc(chosen, func(a, b study) int {
		return cmp.Compare(slices.Index(papers, a.paper), slices.Index(papers, b.paper))
	})

	claims := make([][]*Claim, len(chosen))
	var (
		group errgroup.Group
		mu    sync.Mutex
		done  int
	)
	group.SetLimit(2) // a second study fills the cores while the first does its serial set-up
	for i, s := range chosen {
		group.Go(func() error {
			if ctx.Err() == nil {
				claims[i] = s.write(&ledger{ctx: ctx, quick: opts.Quick, study: s, seed: opts.Seed})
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
	result := &Result{Claims: slices.Concat(claims...)}
	result.Statistical = judge(result.Claims)
	return result, nil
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
