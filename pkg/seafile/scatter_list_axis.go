package seafile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// listAxis is the height or the period in a list of sea states: one column of values or bins, or two of edges.
type listAxis struct {
	column *sheet.Found
	upper  *sheet.Found // where column holds the lower edges
	edge   edge         // that a lone column gives

	bins []span          // of each row; NaN where it is missing
	unit vocabulary.Unit // that the cells themselves state, as "1-2 ft" does
}

// findAxis takes the column of values if there is one, and otherwise those of edges.
func (l *seaStates) findAxis(what string, columns []sheet.Found) (a listAxis, err error) {
	centres, lower, upper := splitEdges(columns)
	switch {
	case len(centres) > 0:
		a.column, err = l.pick(what, centres)
	case len(lower) == 0:
		a.column, err = l.pick(what, upper)
		a.edge = atUpper
	case len(upper) == 0:
		a.column, err = l.pick(what, lower)
		a.edge = atLower
	default:
		return l.findEdges(what, lower, upper)
	}
	return a, err
}

func (l *seaStates) findEdges(what string, lower, upper []sheet.Found) (a listAxis, err error) {
	a.column, err = l.pick(what, lower)
	if err != nil {
		return a, err
	}
	a.upper, err = l.pick(what, upper)
	switch {
	case err != nil:
		return a, err
	case !a.column.Unit.Stated():
		a.column.Unit = a.upper.Unit
	case a.upper.Unit.Stated() && !a.upper.Unit.Same(a.column.Unit):
		return a, l.Errorf("found different units in %s and %s, expected one for both edges", a.column.Column, a.upper.Column)
	}
	return a, nil
}

// read adds a row's value or bin.
func (a *listAxis) read(f *table.File, row table.Row, what string) error {
	cell := row.Field(a.column.Index)
	value, isNumber := f.Number(cell)
	b := span{value, value}
	switch {
	case isNumber:
	case row.Missing(a.column.Index):
		b = span{math.NaN(), math.NaN()}
	default:
		bin, ok := vocabulary.ParseBin(cell, f.Number)
		if !ok || !adoptUnit(&a.unit, bin.Unit, a.column.Unit) {
			_, err := row.Float(a.column.Index, what+" or a bin, such as 2.5 or 2-3")
			return err
		}
		b = spanOf(bin)
	}

	if a.upper != nil {
		high, err := readUpperEdge(row, a.upper.Index, b.low)
		if err != nil {
			return err
		}
		b.high = high
	}
	a.bins = append(a.bins, b)
	return nil
}

// adoptUnit keeps the unit that a bin states, and returns false if it differs from an earlier one or from the label's.
func adoptUnit(kept *vocabulary.Unit, stated, labelled vocabulary.Unit) bool {
	if !stated.Stated() {
		return true
	}
	agrees := (!kept.Stated() || kept.Same(stated)) && (!labelled.Stated() || labelled.Same(stated))
	*kept = stated
	return agrees
}

// readUpperEdge reads the upper edge of a bin, which the last bin may lack.
func readUpperEdge(row table.Row, column int, low float64) (float64, error) {
	high, err := row.Float(column, "a bin's upper edge")
	switch {
	case row.Missing(column), slices.Contains([]string{"inf", "+inf", "∞", "+", ">"}, table.Fold(row.Field(column))):
		return math.Inf(1), nil
	case err == nil && high >= 99 && isNines(high) && high > 3*low:
		return math.Inf(1), nil
	case err == nil && high < low:
		return 0, row.Expected(column, "an upper edge above the lower one")
	}
	return high, err
}

// values returns the value of each row in SI units, or NaN. The scale is the size of the file's unit.
// The names are those of this axis, and the others those of the other one.
func (l *seaStates) values(
	a *listAxis, scale float64, what string, names, others []vocabulary.Quantity,
) ([]float64, error) {
	at := a.edge
	isPoints := !slices.ContainsFunc(a.bins, func(b span) bool { return b.low < b.high })
	if at == atCentre && isPoints && l.weight != nil {
		var err error
		if at, err = notedEdge(l.Notes, names, others); err != nil {
			return nil, err
		}
	}

	var present []span
	for _, b := range a.bins {
		if !math.IsNaN(b.low) {
			present = append(present, spanOf(asEdge(vocabulary.Bin{Low: b.low, High: b.high}, at)))
		}
	}
	if a.upper != nil {
		l.sayColumn(a.upper, "the upper edge of each bin of "+what, "")
	}
	if how := describeBins(present); how != "" {
		say(&l.account, "The %s is given %s.", what, how)
	}

	centres := binCentres(present)
	values := make([]float64, len(a.bins))
	for i, b := range a.bins {
		values[i] = math.NaN()
		if !math.IsNaN(b.low) {
			values[i] = centres[0]
			centres = centres[1:]
		}
	}
	l.blankMarks(values, scale, what)
	floats.Scale(scale, values)
	return values, nil
}
