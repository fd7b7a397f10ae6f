package chart

import (
	"fmt"
	"slices"
	"strings"
)

// writeNotes gathers the caller's notes, what bands mean and what could not be shown.
func (g *page) writeNotes(f *Figure) {
	notes := slices.Clone(f.notes)
	for _, cell := range f.panels {
		if cell != nil {
			notes = append(notes, cell.notes...)
		}
	}
	remarks := append(g.errorRemark(), g.omissionRemarks()...)
	notes = append(notes, strings.Join(remarks, " "))

	var lines []string
	for _, note := range notes {
		line := g.wrap(note, noteSize, g.size.X-4*gap)
		if line != "" && !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	g.notes = strings.Join(lines, "\n")
	if g.notes != "" {
		g.below += textHeight(g.notes, noteSize) + gap
	}
}

// errorRemark says what the bands and bars stand for, if there are any.
func (g *page) errorRemark() []string {
	var bands, bars bool
	for _, p := range g.panels {
		for _, s := range p.series {
			bars = bars || (s.stdErr != nil && s.kind == pointsKind)
			bands = bands || (s.stdErr != nil && s.kind != pointsKind)
		}
	}
	what := "Bands"
	switch {
	case bands && bars:
		what = "Bands and bars"
	case bars:
		what = "Bars"
	case !bands:
		return nil
	}
	return []string{fmt.Sprintf("%s: ±%d standard errors.", what, errorSpan)}
}

// omission is a reason for which a value is not drawn.
type omission int

const (
	drawn omission = iota
	negativeOnLogAxis
	zeroOnLogAxis
	noValue
	blankCell
)

// omissionRemarks names the series that are not drawn whole, and says why.
func (g *page) omissionRemarks() []string {
	names := map[omission][]string{}
	for _, p := range g.panels {
		for _, s := range p.series {
			for _, why := range p.omissions(s) {
				if s.name == "" || !slices.Contains(names[why], s.name) {
					names[why] = append(names[why], s.name)
				}
			}
		}
	}

	var remarks []string
	for _, remark := range []struct {
		why    omission
		format string
	}{
		{negativeOnLogAxis, "The log scale cannot show where %s is negative."},
		{zeroOnLogAxis, "The log scale cannot show where %s is zero."},
		{noValue, "There is a gap where %s has no value."},
	} {
		if len(names[remark.why]) > 0 {
			remarks = append(remarks, fmt.Sprintf(remark.format, anyOf(names[remark.why])))
		}
	}
	if len(names[blankCell]) > 0 {
		remarks = append(remarks, "White cells have no data.")
	}
	return remarks
}

// anyOf is the subject of a sentence about these series: their names, if they are few and have them.
func anyOf(names []string) string {
	if len(names) > 3 || slices.Contains(names, "") {
		return "a curve"
	}
	return "“" + strings.Join(names, "” or “") + "”"
}

// omissions lists the reasons for which parts of a series are not drawn.
func (p *panel) omissions(s series) []omission {
	var reasons []omission
	for i := range s.y {
		why := p.omissionAt(s, i)
		if why != drawn && !slices.Contains(reasons, why) {
			reasons = append(reasons, why)
		}
	}
	if s.colored() && slices.ContainsFunc(slices.Concat(s.field.Z...), notFinite) {
		reasons = append(reasons, blankCell)
	}
	return reasons
}

func (p *panel) omissionAt(s series, i int) omission {
	x, y := s.x[i], s.y[i]
	switch {
	case s.kind == hLineKind:
		x = 1 // any value that every axis shows
	case s.kind == vLineKind:
		y = 1
	case s.upper != nil:
		y = max(y, s.upper[i])
	}

	var linear axis
	switch {
	case !s.annotation() && p.x.shows(x) && !p.x.within(x): // beyond the range asked for
		return drawn
	case !linear.shows(x) || !linear.shows(y):
		return noValue
	case (p.x.log && x < 0) || (p.y.log && y < 0):
		return negativeOnLogAxis
	case !p.x.shows(x) || !p.y.shows(y):
		return zeroOnLogAxis
	}
	return drawn
}
