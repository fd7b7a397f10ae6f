package seafile

import (
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/stamp"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// parseTime reads a date whose order of day and month is certain, and a time of day, as UTC unless a zone follows.
func parseTime(text string) (time.Time, bool) {
	s, ok := stamp.Parse(text)
	if !ok || !s.HasDate || !s.HasClock || s.Either {
		return time.Time{}, false
	}
	var series stamp.Series
	if !series.Add(s) {
		return time.Time{}, false
	}
	return series.Times(nil).At(0), true
}

// calendar reads the dates and times of day in a table, which may take one column or several.
type calendar struct {
	columns []sheet.Column
	parts   []calendarPart // for each column
	timed   bool           // the columns give the time of day
	series  stamp.Series
}

// calendarPart adds what one cell says to a row's date and time, and returns false if the cell cannot be read.
type calendarPart func(f *table.File, cell string, into *moment) bool

// moment is a row's date and time while its cells are read.
type moment struct {
	stamp.Stamp
	date [3]int // year, month and day, where each has a column
}

// findCalendar returns the table's dates and times of day, or nil if it has neither.
func (t *plainTable) findCalendar() *calendar {
	c := &calendar{}
	spare := t.spare()
	c.findDate(t, spare)

	for _, column := range spare {
		s, ok := stamp.Parse(t.First.Field(column.Index))
		if ok && !s.HasDate && !c.timed {
			c.add(column, readClock)
			c.timed = true
		}
	}
	if len(c.columns) == 0 {
		return nil
	}
	if !c.timed {
		c.findClockParts(t)
	}
	return c
}

// has tells whether a column is one of the calendar's, which may be nil.
func (c *calendar) has(column int) bool {
	return c != nil && slices.ContainsFunc(c.columns, func(own sheet.Column) bool { return own.Index == column })
}

func (c *calendar) add(column sheet.Column, part calendarPart) {
	c.columns = append(c.columns, column)
	c.parts = append(c.parts, part)
}

// findDate looks for a column of dates, and then for three of year, month and day.
func (c *calendar) findDate(t *plainTable, spare []sheet.Column) {
	for _, column := range spare {
		parse := stamp.Parse
		cell := t.First.Field(column.Index)
		if table.IsNumber(cell) && column.Label.Has(vocabulary.Time) {
			parse = stamp.ParseDigits
		}
		if s, ok := parse(cell); ok && s.HasDate {
			c.add(column, readDate(parse))
			c.timed = s.HasClock
			return
		}
	}

	for i := 0; i+3 <= len(spare); i++ {
		for _, order := range [][3]int{{0, 1, 2}, {2, 1, 0}, {2, 0, 1}} {
			year, month, day := spare[i+order[0]], spare[i+order[1]], spare[i+order[2]]
			if year.Label.Opens(vocabulary.Year) && month.Label.Opens(vocabulary.Month) && day.Label.Opens(vocabulary.Day) {
				c.add(year, readDatePart(0))
				c.add(month, readDatePart(1))
				c.add(day, readDatePart(2))
				return
			}
		}
	}
}

// findClockParts looks for columns of hours, minutes and seconds right after the date.
func (c *calendar) findClockParts(t *plainTable) {
	next := slices.MaxFunc(c.columns, func(a, b sheet.Column) int { return a.Index - b.Index }).Index + 1
	seconds := 3600.0
	for _, q := range []vocabulary.Quantity{vocabulary.Hour, vocabulary.Minute, vocabulary.Seconds} {
		if next == len(t.Columns) || !t.Columns[next].Label.Opens(q) || slices.Contains(t.used, next) {
			return
		}
		values, ok := t.Numbers(next)
		if !ok || slices.Max(values) > 60 || q != vocabulary.Seconds && slices.ContainsFunc(values, hasFraction) {
			return
		}
		c.add(t.Columns[next], readClockPart(seconds))
		c.timed = true
		next++
		seconds /= 60
	}
}

func readDate(parse func(string) (stamp.Stamp, bool)) calendarPart {
	return func(_ *table.File, cell string, into *moment) (ok bool) {
		into.Stamp, ok = parse(cell)
		return ok && into.HasDate
	}
}

func readClock(_ *table.File, cell string, into *moment) bool {
	s, ok := stamp.Parse(cell)
	into.Clock = s.Clock
	into.Wrap = s.Wrap
	return ok && !s.HasDate
}

// readDatePart reads the year, the month or the day, which are parts 0, 1 and 2 and are read in that order.
func readDatePart(part int) calendarPart {
	return func(f *table.File, cell string, into *moment) bool {
		value, ok := f.Number(cell)
		if !ok || value < 0 || value > 9999 || value != math.Trunc(value) {
			return false
		}
		into.date[part] = int(value)
		into.Stamp = stamp.Date(into.date[0], into.date[1], into.date[2])
		return true
	}
}

func readClockPart(seconds float64) calendarPart {
	return func(f *table.File, cell string, into *moment) bool {
		value, ok := f.Number(cell)
		into.Clock += value * seconds
		return ok && value >= 0 && value <= 60
	}
}

// read adds a row's date and time to the series.
func (c *calendar) read(f *table.File, row table.Row) error {
	const what = "a date or a time of day like those in the rows above"
	var m moment
	for i, part := range c.parts {
		if !part(f, row.Field(c.columns[i].Index), &m) {
			return row.Expected(c.columns[i].Index, what)
		}
	}
	if !c.series.Add(m.Stamp) {
		return row.Expected(c.columns[0].Index, what)
	}
	return nil
}

var (
	dayFirstHint   = regexp.MustCompile(`(?i)\b(dd|jj|tt)[-/. ]mm[-/. ](yy|aa|jj)`)
	monthFirstHint = regexp.MustCompile(`(?i)\bmm[-/. ]dd[-/. ]yy`)
)

// times returns the rows' times, and marks the columns as used. A label or a note may give the order of day and month.
func (c *calendar) times(t *plainTable) stamp.Times {
	text := c.columns[0].Label.Text
	for _, note := range t.Notes {
		text += "\n" + note.Text
	}
	var hint *stamp.Order
	for order, pattern := range []*regexp.Regexp{stamp.DayFirst: dayFirstHint, stamp.MonthFirst: monthFirstHint} {
		if stated := stamp.Order(order); pattern.MatchString(text) {
			hint = &stated
		}
	}

	times := c.series.Times(hint)
	for _, column := range c.columns {
		t.used = append(t.used, column.Index)
	}
	switch {
	case !times.Either || times.Ambiguous:
		say(&t.account, "The time is in %s.", listColumns(c.columns))
	case times.Order == stamp.DayFirst:
		say(&t.account, "The time is in %s, with the day before the month.", listColumns(c.columns))
	default:
		say(&t.account, "The time is in %s, with the month before the day.", listColumns(c.columns))
	}
	return times
}

// epochUnit returns the seconds in one step of a count since 1970 that has this size, and the unit's name.
// It returns 0 for a number that is no time from 1980 to 2096 in any unit.
func epochUnit(count float64) (seconds float64, name string) {
	seconds = 1
	for _, name := range []string{"s", "ms", "µs", "ns"} {
		if count*seconds > 3e8 && count*seconds < 4e9 {
			return seconds, name
		}
		seconds /= 1000
	}
	return 0, ""
}
