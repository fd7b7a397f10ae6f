package seafile

import (
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// vagueWeight is the first rank of the names, such as "n" and "p", that other things have too.
const vagueWeight = 2

// countsWaves is the label of a number of waves, which is not a share of the time.
var countsWaves = regexp.MustCompile(`(?i)waves|cycles|crossings`)

// findWeight takes the column that is named as a weight. If there is none, no other may be one in disguise.
func (l *seaStates) findWeight() (err error) {
	const what = "the weight of each sea state"
	best := sheet.Best(slices.DeleteFunc(l.All(vocabulary.Weight), l.isNoWeight))
	if len(best) > 1 && l.proportional(best) {
		best = best[:1]
	}
	l.weight, err = l.pick(what, best)
	if err != nil {
		return err
	}

	for _, c := range l.spareNumbers() {
		if _, isShape := c.Label.As(vocabulary.Shape); isShape {
			l.warnf(warning.LeftOut, "%s is left out: all the sea states take one shape of spectrum", c)
		}
		switch {
		case l.weight != nil || l.isSeries():
		case c.Label.Has(vocabulary.ReturnPeriod):
			return l.Errorf("found return periods in %s, expected sea states that share the time: "+
				"to weigh the rows alike, %s", c, l.leaveOut(c))
		case l.mayBeWeight(c):
			return l.Errorf(`cannot tell whether %s is %s: if it is, give %s "%d=weight"; if not, %s`,
				c, what, l.option, c.Index+1, l.leaveOut(c))
		}
	}
	return nil
}

// isNoWeight rules out a column whose name could be a weight's.
func (l *seaStates) isNoWeight(c sheet.Found) bool {
	_, numeric := l.Numbers(c.Index)
	_, isIndex := c.Label.As(vocabulary.Index)
	opensRow := c.Index < l.height.column.Index
	switch {
	case slices.Contains(l.used, c.Index):
		return true
	case c.Chosen:
		return false
	case l.isSeries():
		// A series has counts and shares of many things, such as samples or good readings.
		return c.Rank > 0 || len(c.Unknown) > 0 || c.BadUnit != "" || !numeric
	case c.Rank > 0 && opensRow && l.rises(c.Index), countsWaves.MatchString(c.Label.Text):
		return true
	}
	return c.Rank >= vagueWeight && (c.BadUnit != "" || len(c.Unknown) > 0 || !numeric || isIndex && opensRow)
}

// rises tells whether a column goes up from row to row at the top of the table, as an index or a time does.
func (t *plainTable) rises(column int) bool {
	values, ok := t.Numbers(column)
	return ok && slices.IsSorted(values) && len(slices.Compact(slices.Clone(values))) == len(values)
}

// proportional tells whether columns give the same weights, as counts and their percentages do.
func (l *seaStates) proportional(columns []sheet.Found) bool {
	first, _ := l.Numbers(columns[0].Index)
	for _, c := range columns[1:] {
		other, _ := l.Numbers(c.Index)
		if !l.inRatio(columns[0].Index, c.Index, floats.Sum(other)/floats.Sum(first)) {
			return false
		}
	}
	return true
}

// mayBeWeight tells whether nothing shows that a spare column of numbers is not a weight.
func (l *seaStates) mayBeWeight(c sheet.Column) bool {
	values, _ := l.Numbers(c.Index)
	unit := c.Label.Unit()
	isIndex := c.Index < l.height.column.Index && l.rises(c.Index) || len(values) > 2 && l.Counts(c.Index)
	switch {
	case floats.Min(values) < 0, floats.Min(values) == floats.Max(values), isIndex:
		return false
	case c.Label.Has(vocabulary.Cumulative):
		return true
	case c.Label.Has(vocabulary.Other, vocabulary.Direction, vocabulary.Height), c.Label.Has(vocabulary.Periods...) &&
		!c.Label.Has(vocabulary.Time):
		return false
	case unit.Stated() && !c.Label.IsUnit() && !vocabulary.Weight.Suits(unit):
		return false
	}
	return !c.Label.Known() || c.Label.Has(vocabulary.Weight, vocabulary.Time)
}

// readWeight reads a count or a share. A cell with no value is 0.
func readWeight(row table.Row, i int) (float64, error) {
	if row.Missing(i) || row.Field(i) == "." {
		return 0, nil
	}
	row.Fields[i] = strings.TrimRight(row.Fields[i], " %‰")
	return row.Between(i, scatterWeight, 0, 1e15)
}

func (l *seaStates) describeWeights(rows int) {
	if l.weight == nil {
		say(&l.account, "No column is a weight, so each of the %d usable rows has the same share of the time.", rows)
		return
	}
	l.sayColumn(l.weight, "the weight of each sea state, and is scaled to add up to 1", "")
}
