package seafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// seaStates is a table with a row for each sea state: a time series, a list, or a diagram written one bin to a row.
type seaStates struct {
	*plainTable
	height, period listAxis
	kind           PeriodKind   // "" until the label, the notes or the option give it
	byFrequency    bool         // the period's column holds the peak frequency
	weight         *sheet.Found // nil if the rows weigh the same
	calendar       *calendar
	time           *sheet.Found // a column of times that the calendar does not read

	weights []float64
	epochs  []float64 // the column of times, where it counts from 1970
}

func fitsSeaStates(s *sheet.Sheet) bool {
	return s.Has(vocabulary.Height) && (s.Has(vocabulary.Periods...) || s.Has(vocabulary.PeakFrequency))
}

// isPlainList tells a list from a grid, whose header may have "Hs" too, and then "Tp" over all the other columns.
func isPlainList(s *sheet.Sheet) bool {
	if !fitsSeaStates(s) {
		return false
	}
	for _, q := range vocabulary.Periods {
		if centres, _, _ := splitEdges(s.All(q)); len(sheet.Best(centres)) > 1 {
			return false
		}
	}
	return !slices.ContainsFunc(s.Columns[1:], func(c sheet.Column) bool {
		_, isBin := vocabulary.ParseBin(s.First.Field(c.Index), s.File.Number) // a number is one too
		return c.Label.Text == "" && isBin && !s.Counts(c.Index)
	})
}

func readSeaStates(t *plainTable, options Options) (*Scatter, error) {
	l := &seaStates{plainTable: t}
	if err := l.findColumns(options.Period); err != nil {
		return nil, err
	}
	rows := l.Rows()
	if err := l.readRows(rows); err != nil {
		return nil, err
	}
	s, err := l.scatter(options.Period)
	if err != nil {
		return nil, err
	}

	l.sayLeftOut(rows.Totals)
	s.Reading = l.account
	s.Doubts = l.doubts
	durations := l.weight != nil && l.weight.Unit.Dimension == vocabulary.Second
	if err := s.finish(l.File, l.Notes, durations); err != nil {
		return nil, err
	}
	return s, nil
}

func (l *seaStates) findColumns(option PeriodKind) (err error) {
	if !l.Named() {
		return l.takeInOrder()
	}
	l.height, err = l.findAxis("the significant wave height", l.All(vocabulary.Height))
	switch {
	case err != nil:
		return err
	case l.height.column == nil:
		return fmt.Errorf("%w; there is no row of bins either, expected %s",
			l.lacks("the significant wave height", "Hs (m)"), scatterExpected)
	case l.height.column.Rank >= vagueHeight && len(l.height.column.Unknown) > 0 && !l.height.column.Chosen:
		c := l.height.column.Column
		return l.Errorf("cannot tell whether %s is the significant wave height: %s", c, l.relabel(c, "Hs (m)"))
	}

	if err := l.findPeriod(option); err != nil {
		return err
	}
	l.findTime()
	return l.findWeight()
}

// vagueHeight is the first rank of the names, such as "height", that do not say that it is the significant one.
const vagueHeight = 2

// takeInOrder reads a table with no header as height and then period, after any dates.
func (l *seaStates) takeInOrder() error {
	l.calendar = l.findCalendar()
	spare := l.spareNumbers()
	others := slices.DeleteFunc(l.spare(), func(c sheet.Column) bool { return l.calendar.has(c.Index) })
	if len(spare) != 2 || len(others) != 2 {
		return l.Errorf(`found %s and no row of bins, expected %s: add a header, or name them as in %s "1=Hs,2=Tp"`,
			l.Labels(), scatterExpected, l.option)
	}
	l.height.column = &sheet.Found{Column: spare[0]}
	l.period.column = &sheet.Found{Column: spare[1]}
	l.used = []int{spare[0].Index, spare[1].Index}
	say(&l.account, "The table has no header, so its columns are taken in order.")
	return nil
}

// findPeriod takes the kind of period that the user chose, or else the first of Tp, Tz, Te and Tm01 that is there.
func (l *seaStates) findPeriod(option PeriodKind) (err error) {
	option = PeriodKind(strings.ToLower(string(option)))
	var columns []sheet.Found
	bestOrder := math.MaxInt
	for _, q := range append(slices.Clone(vocabulary.Periods), vocabulary.PeakFrequency) {
		candidates := l.All(q)
		centres, lower, upper := splitEdges(candidates)
		best := sheet.Best(slices.Concat(centres, lower, upper))
		if len(best) == 0 {
			continue
		}

		kind := periodKinds[q]
		if q == vocabulary.PeakFrequency {
			kind = PeakPeriod
		}
		if order := l.periodOrder(best[0], q, kind, option); order < bestOrder {
			bestOrder = order
			columns = candidates
			l.kind = kind
			l.byFrequency = q == vocabulary.PeakFrequency
		}
	}

	l.period, err = l.findAxis("the period", columns)
	switch {
	case err != nil:
		return err
	case l.period.column == nil:
		return l.lacks("the period", "Tp (s)")
	}
	// These are ECMWF's names, and its mean period is Tm−1,0.
	if strings.EqualFold(l.period.column.Label.Name(), "mwp") && strings.EqualFold(l.height.column.Label.Name(), "swh") {
		l.kind = cmp.Or(option, EnergyPeriod)
	}
	return nil
}

// periodOrder is lower for the better of two columns of different kinds of period.
func (l *seaStates) periodOrder(c sheet.Found, q vocabulary.Quantity, kind, option PeriodKind) int {
	order := 0
	for _, fault := range []bool{
		!c.Chosen,
		option != "" && kind != "" && kind != option,
		kind == "",
		c.BadUnit != "",
		len(c.Unknown) > 0,
		q == vocabulary.PeakFrequency,
	} {
		order *= 2
		if fault {
			order++
		}
	}
	return order
}

func (l *seaStates) readRows(rows *sheet.Rows) error {
	flags := l.newFlagCount()
	for rows.Next() {
		if len(l.weights) == maxScatterCells {
			return rows.Errorf("found more than %d sea states, the limit: split the file", maxScatterCells)
		}
		if rows.CutShort() && len(l.weights) > 0 && l.isSeries() {
			l.doubts.Addf(warning.LeftOut, "%v", rows.Errorf("the last row is cut short and is left out"))
			break
		}
		if err := l.readRow(rows.Row); err != nil {
			return err
		}
		if last := len(l.weights) - 1; l.height.bins[last].low >= 0 {
			flags.add(rows.Row)
		}
	}
	flags.warn(l.plainTable)
	return rows.Err()
}

func (l *seaStates) readRow(row table.Row) (err error) {
	if err := l.height.read(l.File, row, "a wave height"); err != nil {
		return err
	}
	if err := l.period.read(l.File, row, "a period"); err != nil {
		return err
	}

	weight := 1.0
	if l.weight != nil {
		weight, err = readWeight(row, l.weight.Index)
		if err != nil {
			return err
		}
	}
	l.weights = append(l.weights, weight)
	return l.readTime(row)
}

// scatter converts the rows, and leaves out those that lack a height or a period.
func (l *seaStates) scatter(option PeriodKind) (*Scatter, error) {
	kind, err := settlePeriod(l.File, l.kind, l.Notes, option)
	if err != nil {
		return nil, err
	}
	heights, err := l.heights()
	if err != nil {
		return nil, err
	}
	periods, err := l.periods(kind)
	if err != nil {
		return nil, err
	}

	s := &Scatter{Period: kind, Listed: l.isSeries() || l.weight == nil, Cells: make([]ScatterCell, 0, len(heights))}
	timeOf := l.times()
	for i, hs := range heights {
		// Loggers also write 0 or a negative number for a value that they lack.
		if hs >= 0 && periods[i] > 0 {
			s.Cells = append(s.Cells, ScatterCell{Hs: hs, Period: periods[i], Share: l.weights[i], Time: timeOf(i)})
		} else if l.weights[i] > 0 {
			s.Missing++
		}
	}

	if len(s.Cells) == 0 {
		return nil, l.Errorf("found no row with both a height in %s and a period in %s: "+
			"if another kind of period is there, choose it with Options.Period", l.height.column.Column, l.period.column.Column)
	}
	if s.Missing > 0 {
		l.warnf(warning.LeftOut, "left out %d of %d rows, whose height or period is missing", s.Missing, len(heights))
	}
	l.describeWeights(len(s.Cells))
	l.checkTimes(s.Cells)
	return s, nil
}

// heights returns each row's Hs in m, or NaN.
func (l *seaStates) heights() ([]float64, error) {
	unit, words, err := heightUnit(cmp.Or(l.height.column.Unit, l.height.unit), l.Notes)
	if err != nil {
		return nil, err
	}
	if l.weight == nil {
		if err := checkNotes(l.Notes, scaledValues); err != nil {
			return nil, err
		}
	}
	l.sayColumn(l.height.column, "the significant wave height", words)
	return l.values(&l.height, unit.Scale, "height", []vocabulary.Quantity{vocabulary.Height}, vocabulary.Periods)
}

// periods returns each row's period in s, or NaN.
func (l *seaStates) periods(kind PeriodKind) ([]float64, error) {
	height := []vocabulary.Quantity{vocabulary.Height}
	if !l.byFrequency {
		unit := orSI(l.period.column.Unit, "s")
		l.sayColumn(l.period.column, periodTitles[kind], unit.Text)
		return l.values(&l.period, unit.Scale, "period", vocabulary.Periods, height)
	}

	unit, err := l.frequencyUnit(l.period.column)
	if err != nil {
		return nil, err
	}
	if !unit.Stated() && strings.EqualFold(l.period.column.Label.Name(), "fp") {
		unit = Hertz.unit()
	}
	if !unit.Stated() {
		c := l.period.column.Column
		return nil, l.Errorf("found no unit for the peak frequency in %s: %s", c, l.relabel(c, "fp (Hz)"))
	}
	l.sayColumn(l.period.column, "the peak frequency", unit.Text)
	values, err := l.values(&l.period, unit.Scale, "frequency", vocabulary.Periods, height)
	for i, omega := range values {
		if omega > 0 {
			values[i] = 2 * math.Pi / omega
		}
	}
	return values, err
}
