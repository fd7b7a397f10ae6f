package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/validation"
)

// verdicts run from the most favourable to the least.
var verdicts = []validation.Verdict{
	validation.Reproduced, validation.Approximation, validation.StandIn,
	validation.Discrepancy, validation.NotReproduced, validation.Failed,
}

var bases = []validation.Basis{
	validation.AgainstPaper, validation.AgainstSimulation, validation.AgainstReference, validation.AgainstTheory,
}

// noResult takes the place of a verdict for a sketch or an input.
const noResult validation.Verdict = "no result"

// paperSummary is one paper's share of a run.
type paperSummary struct {
	Key    string                   `json:"key"`
	Name   string                   `json:"name"`
	Title  string                   `json:"title"`
	Limits string                   `json:"limits"`
	Items  []itemSummary            `json:"items"`
	Checks map[validation.Basis]int `json:"checks"` // how many claims there are of each basis

	Claims  []*validation.Claim `json:"-"`
	Studies []validation.Sample `json:"-"` // those that simulate
}

// itemSummary is how one figure, table, printed number or passage came out.
type itemSummary struct {
	Name    string `json:"name"`
	Kind    string `json:"kind"`
	Subject string `json:"subject"`
	// Verdict is the least favourable one among the checks against the paper. No other check counts.
	Verdict validation.Verdict         `json:"verdict"`
	Counts  map[validation.Verdict]int `json:"counts"`

	NoResult string              `json:"-"`
	Claims   []*validation.Claim `json:"-"`
}

// papers leaves out those of which nothing was run.
func (r *Report) papers() []paperSummary {
	summaries := []paperSummary{}
	for _, paper := range validation.Papers() {
		claims := where(r.Claims, func(c *validation.Claim) bool { return c.Paper == paper.Key })
		if len(claims) == 0 {
			continue
		}

		checks := map[validation.Basis]int{}
		for _, basis := range bases {
			checks[basis] = len(against(claims, basis))
		}
		summaries = append(summaries, paperSummary{
			Key:     paper.Key,
			Name:    paper.Name,
			Title:   paper.Title,
			Limits:  paper.Limits,
			Items:   r.items(paper.Key, against(claims, validation.AgainstPaper)),
			Checks:  checks,
			Claims:  claims,
			Studies: where(r.Studies, func(s validation.Sample) bool { return s.Paper == paper.Key && s.Records > 0 }),
		})
	}
	return summaries
}

func (r *Report) items(paper string, claims []*validation.Claim) []itemSummary {
	summaries := []itemSummary{}
	for _, item := range validation.Items(paper) {
		s := itemSummary{
			Name:     item.Name,
			Kind:     string(item.Kind),
			Subject:  item.Subject,
			Verdict:  noResult,
			Counts:   map[validation.Verdict]int{},
			NoResult: item.NoResult,
			Claims:   where(claims, func(c *validation.Claim) bool { return c.Item == item.Name }),
		}
		for _, verdict := range verdicts {
			count := len(having(s.Claims, verdict))
			if count > 0 {
				s.Counts[verdict] = count
				s.Verdict = verdict
			}
		}

		if len(s.Claims) > 0 || item.NoResult != "" && r.ranWhole(paper) {
			summaries = append(summaries, s)
		}
	}
	return summaries
}

func (r *Report) ranWhole(paper string) bool {
	return len(r.Inputs.Only) == 0 || slices.Contains(r.Inputs.Only, paper)
}

// Tally says how many of the item's claims have each verdict, if they differ.
func (s itemSummary) Tally() string {
	if len(s.Counts) < 2 {
		return s.NoResult
	}

	var parts []string
	for _, verdict := range verdicts {
		if s.Counts[verdict] > 0 {
			parts = append(parts, fmt.Sprint(s.Counts[verdict], " ", verdict))
		}
	}
	return "claims: " + strings.Join(parts, ", ")
}

// Results returns the paper's figures, tables and printed numbers that have the verdict.
func (p paperSummary) Results(verdict validation.Verdict) []itemSummary {
	return where(p.Items, func(s itemSummary) bool {
		return s.Kind != string(validation.Passage) && s.Verdict == verdict
	})
}

func where[T any](items []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !keep(item) })
}

func having(claims []*validation.Claim, verdict validation.Verdict) []*validation.Claim {
	return where(claims, func(c *validation.Claim) bool { return c.Verdict == verdict })
}

func against(claims []*validation.Claim, basis validation.Basis) []*validation.Claim {
	return where(claims, func(c *validation.Claim) bool { return c.Against == basis })
}

// label is the verdict in the word that suits the claim's basis: only a paper can be reproduced.
func label(c *validation.Claim) string {
	if c.Verdict == validation.Reproduced && c.Against != validation.AgainstPaper {
		return "agrees"
	}
	return string(c.Verdict)
}

// Headline says how the papers' figures, tables and printed numbers came out. It is "" if the run judged none.
func (r *Report) Headline() string {
	phrases := map[validation.Verdict]string{
		validation.Reproduced:    "reproduced",
		validation.Approximation: "reproduced, with an approximation's error",
		validation.StandIn:       "reproduced only with a stand-in",
		validation.Discrepancy:   "with a discrepancy",
		validation.NotReproduced: "not reproduced, in whole or in part",
		validation.Failed:        "with a failed check",
	}

	papers := r.papers()
	total := 0
	var parts []string
	for _, verdict := range verdicts {
		count := 0
		for _, p := range papers {
			count += len(p.Results(verdict))
		}
		if count > 0 {
			total += count
			parts = append(parts, fmt.Sprint(count, " ", phrases[verdict]))
		}
	}

	if total == 0 {
		return ""
	}
	return fmt.Sprintf("The papers' figures, tables and printed numbers, %d in all: %s.",
		total, strings.Join(parts, "; "))
}

// Outcome says in one sentence whether the run found the results that are on record.
func (r *Report) Outcome() string {
	failed := len(r.Failed())
	if failed > 0 {
		return fmt.Sprintf("%d of %d claims failed.", failed, len(r.Claims))
	}

	missed := len(having(r.Claims, validation.NotReproduced))
	if missed > 0 {
		return fmt.Sprintf("None of the %d claims failed, which means that each has the verdict on record: "+
			"for %d that is \"not reproduced\".", len(r.Claims), missed)
	}
	return fmt.Sprintf("None of the %d claims failed.", len(r.Claims))
}

// Worst returns the least favourable verdict of the run, which colours its banner.
func (r *Report) Worst() validation.Verdict {
	worst := validation.Reproduced
	for _, verdict := range verdicts {
		if len(having(r.Claims, verdict)) > 0 {
			worst = verdict
		}
	}
	return worst
}

// Command is the command line that repeats the run.
func (r *Report) Command() string {
	line := fmt.Sprint("upcross validate --seed ", r.Inputs.Seed)
	if r.Inputs.Quick {
		line += " --quick"
	}
	if len(r.Inputs.Only) > 0 {
		line += " --only " + strings.Join(r.Inputs.Only, ",")
	}
	return line
}
