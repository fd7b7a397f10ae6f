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
	Key       string                   `json:"key"`
	Name      string                   `json:"name"`
	Title     string                   `json:"title"`
	Limits    string                   `json:"limits"`
	Extension bool                     `json:"extension"` // the part is our own work, which no paper reports
	Items     []itemSummary            `json:"items"`
	Checks    map[validation.Basis]int `json:"checks"` // how many claims there are of each basis

	Claims  []*validation.Claim `json:"-"`
	Studies []validation.Sample `json:"-"` // those that simulate
}

// itemSummary is how one figure, table, printed number or passage came out.
type itemSummary struct {
	Name    string          `json:"name"`
	Kind    validation.Kind `json:"kind"`
	Subject string          `json:"subject"`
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
		simulated := where(r.Studies, func(s validation.Sample) bool { return s.Paper == paper.Key && s.Records > 0 })
		summaries = append(summaries, paperSummary{
			Key:       paper.Key,
			Name:      paper.Name,
			Title:     paper.Title,
			Limits:    paper.Limits,
			Extension: paper.Extension,
			Items:     r.items(paper.Key, against(claims, validation.AgainstPaper)),
			Checks:    checks,
			Claims:    claims,
			Studies:   simulated,
		})
	}
	return summaries
}

func (r *Report) items(paper string, claims []*validation.Claim) []itemSummary {
	summaries := []itemSummary{}
	for _, item := range validation.Items(paper) {
		s := itemSummary{
			Name:     item.Name,
			Kind:     item.Kind,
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

// Deciding returns the first claim that has the item's verdict.
func (s itemSummary) Deciding() *validation.Claim { return having(s.Claims, s.Verdict)[0] }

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

// Results returns the paper's items that have the verdict.
func (p paperSummary) Results(verdict validation.Verdict) []itemSummary {
	return where(p.Items, func(s itemSummary) bool { return s.Verdict == verdict })
}

// splitExtensions parts the papers, and the foundations that they rest on, from our own extensions.
func splitExtensions(parts []paperSummary) (papers, extensions []paperSummary) {
	papers = where(parts, func(p paperSummary) bool { return !p.Extension })
	extensions = where(parts, func(p paperSummary) bool { return p.Extension })
	return papers, extensions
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
