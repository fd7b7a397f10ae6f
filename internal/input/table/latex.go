package table

import (
	"regexp"
	"strings"
)

var (
	latexRow = regexp.MustCompile(`(?m)^[^\n&]*&[^\n]*\\\\[ \t]*(\\hline)?[ \t]*$`)
	// latexFrame is a command that only draws or places a table.
	latexFrame = regexp.MustCompile(`\\(begin|end|label|cline)\b.*|\\(hline|toprule|midrule|bottomrule|centering)\b`)
	latexFont  = regexp.MustCompile(`\\(mathrm|text(bf|it|rm)?|caption)\b`)
	latexMarks = strings.NewReplacer(
		`\\`, "", `\%`, "%", `\,`, " ", `^\circ`, "°", `^{\circ}`, "°",
		`\`, "", "$", "", "{", "", "}", "", "~", " ", "--", "-", "&", "\t",
	)
)

// fromLaTeX turns the source of a LaTeX table into lines of cells between tabs, and returns any other text as it is.
// Merged cells are not understood, so a table that has them is left to be refused.
func fromLaTeX(text string) string {
	const largest = 1 << 20 // bytes; no table in a paper is longer
	if len(text) > largest || !strings.Contains(text, `\\`) || strings.Contains(text, `\multi`) {
		return text
	}
	if len(latexRow.FindAllStringIndex(text, 3)) < 3 {
		return text
	}
	text = latexFrame.ReplaceAllString(text, "")
	text = latexFont.ReplaceAllString(text, "")
	return latexMarks.Replace(text)
}
