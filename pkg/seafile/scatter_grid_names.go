package seafile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// axisName is what a grid's header says of one of its axes. The zero value stands for nothing.
type axisName struct {
	quantity vocabulary.Quantity // Height, one of the periods, or Other for something else
	text     string
	vocabulary.Match
}

func (n axisName) isHeight() bool { return n.quantity == vocabulary.Height }
func (n axisName) isPeriod() bool { return slices.Contains(vocabulary.Periods, n.quantity) }
func (n axisName) named() bool    { return n.isHeight() || n.isPeriod() }

var (
	pointsDown   = regexp.MustCompile(`(?i)↓|\b(down|rows?|vertical)\b`)
	pointsAcross = regexp.MustCompile(`(?i)→|->|\b(across|col(umn)?s?|horizontal)\b`)
	// pivotWords say nothing of what an axis holds.
	pivotWords = regexp.MustCompile(`(?i)\b(row|column) labels\b|\b(count|sum) of .*|\b(row|col)_0\b`)
	unitPair   = regexp.MustCompile(`^([^(\[]*)([/\\][^(\[]*)[(\[](\w+) ?[/,;\\] ?(\w+)[)\]]$`)
)

// cornerSpelling leaves a stroke only between the two names of a corner.
var cornerSpelling = strings.NewReplacer("1/3", "13", " v ", " / ", " x ", " / ")

// readAxisName reads a label such as "Hs (m)" or "Peak period, upper limit".
func readAxisName(text string) axisName {
	name := axisName{text: strings.TrimSpace(text)}
	for _, pattern := range []*regexp.Regexp{pivotWords, pointsDown, pointsAcross} {
		text = pattern.ReplaceAllString(text, "")
	}
	label := vocabulary.Parse(strings.Trim(text, ` :\/|`))

	for _, q := range append([]vocabulary.Quantity{vocabulary.Height}, vocabulary.Periods...) {
		m, ok := label.As(q)
		if ok && !m.Has(vocabulary.Extreme) {
			return axisName{q, name.text, m}
		}
	}
	if label.Has(vocabulary.Other, vocabulary.Direction, vocabulary.Speed, vocabulary.Month, vocabulary.Frequency,
		vocabulary.Altering, vocabulary.Time) && !label.IsUnit() && !label.Has(vocabulary.Weight) {
		name.quantity = vocabulary.Other
	}
	return name
}

// splitCorner reads a corner that names both axes, such as "Hs (m) \ Tp (s)", and returns the rows' name first.
func splitCorner(corner string) (down, across axisName, ok bool) {
	const longest = 200
	corner = unitPair.ReplaceAllString(cornerSpelling.Replace(corner), "$1($3)$2($4)")
	depth := 0
	for i, r := range corner[:min(len(corner), longest)] {
		depth += strings.Count("([", string(r)) - strings.Count(")]", string(r))
		isStroke := r == '/' || r == '\\'
		if depth != 0 || !isStroke && !strings.ContainsRune(" _-|,;", r) {
			continue
		}

		left := readAxisName(corner[:i])
		right := readAxisName(corner[i+1:])
		both := left.isHeight() && right.isPeriod() || left.isPeriod() && right.isHeight()
		foreign := isStroke && (left.quantity == vocabulary.Other || right.quantity == vocabulary.Other)
		// A unit or an arrow belongs to the name before it, so the last cut that works is the right one.
		if both || foreign && !ok {
			down, across, ok = left, right, true
		}
		if both && isStroke {
			break
		}
	}

	if pointsAcross.MatchString(down.text) || pointsDown.MatchString(across.text) {
		return across, down, ok
	}
	return down, across, ok
}

// names returns what the header says of the rows and of the columns, and whether it is clear which is which.
func (g *grid) names() (down, across axisName, placed bool) {
	corner := strings.TrimSpace(strings.Join(g.header.Fields[:g.first], " "))
	if down, across, ok := splitCorner(corner); ok {
		return down, across, true
	}

	// A name under the corner, or beside the rows, is that of the rows. The corner then names the columns.
	var lone axisName
	for _, cell := range g.header.Fields[:g.first] {
		lone = eitherName(lone, readAxisName(cell))
	}
	for _, row := range append(slices.Clone(g.below), g.body[0]) {
		for _, cell := range row.Fields[:min(g.first, len(row.Fields))] {
			// The row of upper edges repeats the corner's name.
			if name := readAxisName(cell); !g.isBin(cell) && name.quantity != lone.quantity {
				down = eitherName(down, name)
			}
		}
	}
	if !g.file.Delimited() && len(g.below) > 0 {
		down = eitherName(readAxisName(g.below[0].Text), down)
	}
	if down.quantity == lone.quantity {
		down = axisName{}
	}
	across = readAxisName(g.across[0].Name)

	for _, row := range slices.Backward(g.above[max(len(g.above)-2, 0):]) {
		left, right := g.namesAbove(row)
		if left.isHeight() != lone.isHeight() || !lone.named() {
			down = eitherName(down, left)
		}
		across = eitherName(across, right)
	}

	switch {
	case down.quantity != 0 && across.quantity == 0:
		return down, lone, true
	case across.quantity != 0:
		return eitherName(down, lone), across, true
	}
	return lone, axisName{}, false
}

// namesAbove returns the names that a row above the header has over the rows' labels and over the bins.
func (g *grid) namesAbove(row table.Row) (left, right axisName) {
	if row.Comment {
		return left, right
	}
	if !g.file.Delimited() {
		if name := readAxisName(row.Text); name.named() && len(name.Unknown) == 0 && strings.HasPrefix(row.Raw, "   ") {
			right = name
		}
		return left, right
	}

	for i, cell := range row.Fields {
		name := readAxisName(cell)
		switch {
		case i >= g.first && (len(row.Fields) > 2 || row.Field(0) == "" || name.named()):
			right = eitherName(right, name)
		case i < g.first && name.named():
			left = eitherName(left, name)
		}
	}
	// A title alone says nothing of where its quantity runs.
	if right.quantity == 0 {
		return axisName{}, right
	}
	return left, right
}

// eitherName returns the first name, unless the second says more.
func eitherName(first, second axisName) axisName {
	if first.quantity == 0 || !first.named() && second.named() {
		return second
	}
	return first
}

// namesSeaStates tells whether the grid's header or titles name a height or a period, and nothing else.
func (g *grid) namesSeaStates() bool {
	down, across, _ := g.names()
	if down.quantity == vocabulary.Other || across.quantity == vocabulary.Other {
		return false
	}
	inTitle := slices.ContainsFunc(g.above, func(row table.Row) bool {
		return len(vocabulary.Named(row.Text, vocabulary.Height)) > 0
	})
	return down.isHeight() || across.isHeight() || inTitle
}
