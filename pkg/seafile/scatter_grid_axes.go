package seafile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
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

// gridAxis is one axis of a grid.
type gridAxis struct {
	axisName
	bins  []vocabulary.Bin
	lines [][]float64 // the weights along the axis, for each bin of the other
}

// gridAxes are a grid's two axes.
type gridAxes struct {
	height, period gridAxis
	transposed     bool // the heights run across
	placed         bool // the header says which way they run
}

func (g *grid) findAxes(b *gridBody) (gridAxes, error) {
	downName, acrossName, placed := g.names()
	for _, name := range []axisName{downName, acrossName} {
		if name.quantity == vocabulary.Other || name.BadUnit != "" {
			return gridAxes{}, g.header.Errorf("found an axis of %s, expected a scatter diagram of Hs in m or ft "+
				"against a period in s", table.Quote(name.text))
		}
	}
	if g.hasNumbersAbove() && g.across[0].Point() && !centreNote.MatchString(g.header.Text) {
		return gridAxes{}, g.header.Errorf("found two rows of numbers above the diagram, expected one label for each bin, " +
			"or its two edges")
	}

	down := gridAxis{axisName: downName, bins: b.down}
	for i := range g.across {
		down.lines = append(down.lines, b.column(i))
	}
	across := gridAxis{axisName: acrossName, bins: g.across, lines: b.weights}

	switch {
	case !placed && downName.isPeriod():
		// The lone name may be that of either axis. Heights run down unless the seas are then impossible.
		down.axisName, across.axisName = acrossName, downName
	case downName.isPeriod(), acrossName.isHeight():
		return gridAxes{height: across, period: down, transposed: true, placed: true}, nil
	}
	return gridAxes{height: down, period: across, placed: placed}, nil
}

// hasNumbersAbove tells whether the row above the header has a number over each bin too.
func (g *grid) hasNumbersAbove() bool {
	if len(g.above) == 0 {
		return false
	}
	row := g.above[len(g.above)-1]
	return !row.Comment && g.isFull(row) && len(row.Fields) >= g.first+len(g.across)
}

// fill gives the climate its cells and its kind of period.
func (g *grid) fill(s *Scatter, axes gridAxes, b *gridBody, option PeriodKind) (err error) {
	s.Period, err = settlePeriod(g.file, periodKinds[axes.period.quantity], b.notes, option)
	if err != nil {
		return err
	}
	err = g.fillCells(s, axes, b.notes)
	if err != nil || axes.placed || !(tooSteep(s.Cells) > mostTooSteep) {
		return err
	}

	turned := gridAxes{height: axes.period, period: axes.height, transposed: true}
	turned.height.axisName, turned.period.axisName = axes.height.axisName, axes.period.axisName
	other := &Scatter{Period: s.Period}
	if g.fillCells(other, turned, b.notes) == nil && tooSteep(other.Cells) == 0 {
		*s = *other
		s.Doubts.Addf(warning.Assumed, "%v", g.header.Errorf("the heights are taken to run across, since the seas "+
			`would otherwise be steeper than waves can be: write "Tp/Hs" or the like in the corner to confirm`))
	}
	return nil
}

func (g *grid) fillCells(s *Scatter, axes gridAxes, notes sheet.Notes) error {
	height := []vocabulary.Quantity{vocabulary.Height}
	heights, heightBins, err := g.centres(axes.height, notes, height, vocabulary.Periods)
	if err != nil {
		return err
	}
	periods, periodBins, err := g.centres(axes.period, notes, vocabulary.Periods, height)
	if err != nil {
		return err
	}

	heightUnit, words, err := heightUnit(axes.height.unit(), notes)
	if err != nil {
		return err
	}
	periodUnit := orSI(axes.period.unit(), "s")
	if !vocabulary.Height.Suits(heightUnit) || !vocabulary.Period.Suits(periodUnit) {
		return g.header.Errorf("found heights in %s and periods in %s: check which axis is which", words, periodUnit.Text)
	}

	for i, hs := range heights {
		for k, period := range periods {
			cell := ScatterCell{Hs: hs * heightUnit.Scale, Period: period * periodUnit.Scale, Share: axes.period.lines[i][k]}
			s.Cells = append(s.Cells, cell)
		}
	}

	heightsRun, periodsRun := "rows", "columns"
	if axes.transposed {
		heightsRun, periodsRun = periodsRun, heightsRun
	}
	say(&s.Reading, "The %d %s give the significant wave height, in %s, %s.", len(heights), heightsRun, words, heightBins)
	say(&s.Reading, "The %d %s give %s, in %s, %s.",
		len(periods), periodsRun, periodTitles[s.Period], periodUnit.Text, periodBins)
	if slices.ContainsFunc(s.Cells, func(c ScatterCell) bool { return c.Hs == 0 && c.Share > 0 }) {
		s.Doubts.Addf(warning.Suspect, "%v", g.header.Errorf("a bin of Hs is labelled 0, and the labels are read as "+
			"centres: if they are lower edges, write ranges such as 0-1"))
	}
	return nil
}

// unit returns the unit that the axis's name or its bins state, or the zero value.
func (a gridAxis) unit() vocabulary.Unit {
	unit := a.Unit
	for _, b := range a.bins {
		unit = cmp.Or(unit, b.Unit)
	}
	return unit
}

// centres returns the centre of each bin in the file's unit, and words how they were found.
// The names are those of this axis, and the others those of the other one.
func (g *grid) centres(a gridAxis, notes sheet.Notes, names, others []vocabulary.Quantity) ([]float64, string, error) {
	at := edgeOf(a.Match)
	if at == atCentre && !slices.ContainsFunc(a.bins, func(b vocabulary.Bin) bool { return !b.Point() && !b.Open() }) {
		var err error
		if at, err = notedEdge(notes, names, others); err != nil {
			return nil, "", err
		}
	}

	var spans []span
	unit := a.unit()
	for _, b := range a.bins {
		if b.Unit.Stated() && !b.Unit.Same(unit) {
			return nil, "", g.header.Errorf("found bins in both %s and %s, expected one unit", unit.Text, b.Unit.Text)
		}
		spans = append(spans, spanOf(asEdge(b, at)))
	}
	if at == atCentre && isCumulative(spans, a.lines) {
		return nil, "", g.header.Errorf("found cells that seem to be cumulative, expected the share of the time in " +
			"each bin alone: take their differences, or label the bins by their ranges, such as 2-3")
	}

	centres := binCentres(spans)
	if !areDistinct(spans, centres) {
		return nil, "", g.header.Errorf("found bins out of order, expected the labels of the columns on this line " +
			"and those of the rows below it, each in order")
	}
	return centres, cmp.Or(describeBins(spans), "by the centre of each bin"), nil
}

// areDistinct tells whether the bins are in order. Ranges need only differ, since a spreadsheet sorts them as text.
func areDistinct(spans []span, centres []float64) bool {
	sorted := slices.Compact(slices.Sorted(slices.Values(centres)))
	if len(sorted) < len(centres) {
		return false
	}
	if !slices.ContainsFunc(spans, func(s span) bool { return s.low == s.high }) || slices.Equal(sorted, centres) {
		return true
	}
	slices.Reverse(sorted)
	return slices.Equal(sorted, centres)
}

// isCumulative tells whether bins such as "<1, <2, <3" each hold all of the one before, in every line.
func isCumulative(spans []span, lines [][]float64) bool {
	for i := 1; i < len(spans); i++ {
		a, b := spans[i-1], spans[i]
		widens := b.low <= a.low && b.high >= a.high
		narrows := b.low >= a.low && b.high <= a.high
		for _, line := range lines {
			if !(widens && line[i] >= line[i-1]) && !(narrows && line[i] <= line[i-1]) {
				return false
			}
		}
	}
	return len(spans) > 2
}
