package seafile

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// edge says which point of its bin a single number gives.
type edge int

const (
	atCentre edge = iota
	atLower
	atUpper
)

func edgeOf(m vocabulary.Match) edge {
	switch {
	case m.Has(vocabulary.Lower) && !m.Has(vocabulary.Upper):
		return atLower
	case m.Has(vocabulary.Upper) && !m.Has(vocabulary.Lower):
		return atUpper
	}
	return atCentre
}

// splitEdges sorts the columns of one quantity into those of values, of lower edges and of upper edges.
// "Min" and "max" are edges only beside each other. Alone they are statistics, and are dropped.
func splitEdges(columns []sheet.Found) (centres, lower, upper []sheet.Found) {
	var sorted [3][]sheet.Found
	for _, c := range columns {
		sorted[edgeOf(c.Match)] = append(sorted[edgeOf(c.Match)], c)
	}
	centres, lower, upper = sorted[atCentre], sorted[atLower], sorted[atUpper]

	if len(lower) == 0 || len(upper) == 0 {
		isStatistic := func(c sheet.Found) bool { return c.Has(vocabulary.Extreme) }
		lower = slices.DeleteFunc(lower, isStatistic)
		upper = slices.DeleteFunc(upper, isStatistic)
	}
	return centres, lower, upper
}

const edgeNouns = `[ -]((bin|class|interval|cell) )?(edge|limit|bound|boundar|end|value)`

var (
	lowerEdgeNote = regexp.MustCompile(`(?i)\b(lower|left)` + edgeNouns + `|\b(start|bottom) of (each|the) (bin|class)`)
	upperEdgeNote = regexp.MustCompile(`(?i)\b(upper|right)` + edgeNouns + `|\b(end|top) of (each|the) (bin|class)`)
	centreNote    = regexp.MustCompile(`(?i)\b(cent(re|er|ral)|mid)`)
	clauseBreak   = regexp.MustCompile(`[;,]|\. `)
)

// notedEdge returns the point of a bin that the notes say its label gives. The names are those of the axis, and the
// others those of the other axis: a clause that names only the other is passed over.
func notedEdge(notes sheet.Notes, names, others []vocabulary.Quantity) (edge, error) {
	found := atCentre
	for _, note := range notes {
		for _, clause := range clauseBreak.Split(note.Prose, -1) {
			lower := lowerEdgeNote.MatchString(clause)
			upper := upperEdgeNote.MatchString(clause)
			ofOther := len(vocabulary.Named(clause, names...)) == 0 && len(vocabulary.Named(clause, others...)) > 0
			switch {
			case ofOther || !lower && !upper:
			case centreNote.MatchString(clause), lower && (upper || found == atUpper), upper && found == atLower:
				return found, note.Expected(-1, "it to say whether the labels are the bins' centres, lower edges or "+
					"upper edges: label the bins by their ranges, such as 2-3")
			case lower:
				found = atLower
			default:
				found = atUpper
			}
		}
	}
	return found, nil
}

// asEdge turns a single number into the open bin that it is the edge of.
func asEdge(b vocabulary.Bin, at edge) vocabulary.Bin {
	switch {
	case b.Point() && at == atLower:
		b.High = math.Inf(1)
	case b.Point() && at == atUpper:
		b.Low = math.Inf(-1)
	}
	return b
}

// span is the two edges of a bin.
type span struct{ low, high float64 }

func spanOf(b vocabulary.Bin) span { return span{b.Low, b.High} }

// anchor places a bin in its axis: its centre, or its one edge.
func (s span) anchor() float64 {
	switch {
	case math.IsInf(s.low, 0):
		return s.high
	case math.IsInf(s.high, 0):
		return s.low
	}
	return (s.low + s.high) / 2
}

func (s span) open() bool { return math.IsInf(s.high-s.low, 0) }

func compareSpans(a, b span) int {
	return cmp.Or(cmp.Compare(a.anchor(), b.anchor()), cmp.Compare(a.low, b.low), cmp.Compare(a.high, b.high))
}

// binCentres returns the centre of each bin of an axis, in which a bin may occur many times.
//
// In a run such as "<1, <2, <3" each bin starts where the last one ends. An open bin at either end of the axis is
// as wide as the one beside it, but does not reach below 0.
func binCentres(bins []span) []float64 {
	centres := make([]float64, len(bins))
	for i, b := range bins {
		centres[i] = b.anchor()
	}
	if !slices.ContainsFunc(bins, span.open) {
		return centres
	}

	axis := slices.Compact(slices.SortedFunc(slices.Values(bins), compareSpans))
	closed := closeRuns(axis)
	for i, b := range bins {
		k, _ := slices.BinarySearchFunc(axis, b, compareSpans)
		centres[i] = centreAt(closed, k)
	}
	return centres
}

// closeRuns gives each open bin of a sorted axis the edge that it shares with its neighbour.
func closeRuns(axis []span) []span {
	closed := slices.Clone(axis)
	for i, b := range axis {
		if i > 0 && math.IsInf(b.low, 0) && axis[i-1].high < b.high {
			closed[i].low = axis[i-1].high
		}
		if i+1 < len(axis) && math.IsInf(b.high, 0) && axis[i+1].low > b.low {
			closed[i].high = axis[i+1].low
		}
	}
	return closed
}

func centreAt(axis []span, i int) float64 {
	b := axis[i]
	if !b.open() || len(axis) == 1 {
		return b.anchor()
	}
	beside := axis[1]
	if i > 0 {
		beside = axis[i-1]
	}

	half := math.Abs(beside.anchor() - b.anchor())
	if math.IsInf(b.high, 0) {
		return b.low + half
	}
	return max(b.high-half, b.high/2)
}

// describeBins words how the labels of an axis were read.
func describeBins(bins []span) string {
	open, ranges := 0, 0
	for _, b := range bins {
		switch {
		case b.open():
			open++
		case b.low != b.high:
			ranges++
		}
	}
	switch {
	case open == len(bins):
		return "by one edge of each bin, whose sea lies at its centre"
	case open > 0:
		return "by bins whose seas lie at their centres, with an open bin as wide as its neighbour"
	case ranges > 0:
		return "by ranges, whose seas lie at their centres"
	}
	return ""
}
