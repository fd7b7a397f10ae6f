package seafile

import (
	"cmp"
	"slices"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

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
