package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/validation"
)

// Headline is the sentences of [Report.Headlines] together.
func (r *Report) Headline() string { return strings.Join(r.Headlines(), " ") }

// Headlines say how the papers' numbers, figures and other statements came out, in a sentence for each that the run
// judged. They are counted apart, since to match a printed number says more than to match the words about a figure.
func (r *Report) Headlines() []string {
	var items []itemSummary
	for _, p := range r.papers() {
		items = append(items, p.Items...)
	}

	var sentences []string
	add := func(subject string, kinds ...validation.Kind) {
		judged := where(items, func(s itemSummary) bool {
			return s.Verdict != noResult && slices.Contains(kinds, s.Kind)
		})
		if len(judged) > 0 {
			sentences = append(sentences, fmt.Sprintf("%s, %d in all: %s.", subject, len(judged), inWords(judged)))
		}
	}

	add("Tables and printed numbers", validation.Table, validation.Number)
	add("Figures, judged by the text alone", validation.Figure)
	add("Other statements", validation.Passage)
	return sentences
}

// inWords counts the items of each verdict.
func inWords(items []itemSummary) string {
	phrases := map[validation.Verdict]string{
		validation.Reproduced:    "reproduced",
		validation.Approximation: "within an approximation's error",
		validation.StandIn:       "only with a stand-in",
		validation.Discrepancy:   "with a discrepancy",
		validation.NotReproduced: "not reproduced",
		validation.Failed:        "with a failed check",
	}

	var parts []string
	for _, verdict := range verdicts {
		count := len(where(items, func(s itemSummary) bool { return s.Verdict == verdict }))
		if count > 0 {
			parts = append(parts, fmt.Sprint(count, " ", phrases[verdict]))
		}
	}
	return strings.Join(parts, "; ")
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
			"for %d of the %d checks against the papers, that is \"not reproduced\".",
			len(r.Claims), missed, len(against(r.Claims, validation.AgainstPaper)))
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
