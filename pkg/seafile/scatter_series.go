package seafile

import (
	"math"
	"slices"
	"time"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// isSeries tells whether the rows follow one another in time.
func (l *seaStates) isSeries() bool { return l.calendar != nil || l.time != nil }

// findTime finds the dates, or else a column that is named as the time and is not a duration.
func (l *seaStates) findTime() {
	l.calendar = l.findCalendar()
	if l.calendar != nil {
		for _, c := range l.calendar.columns {
			l.used = append(l.used, c.Index)
		}
		return
	}

	for _, c := range l.All(vocabulary.Time) {
		values, numeric := l.Numbers(c.Index)
		isTime := !numeric || isEpoch(values[0]) || l.rises(c.Index) && c.Index < l.height.column.Index
		if isTime && c.BadUnit == "" && c.Rank != vocabulary.UnitRank && !slices.Contains(l.used, c.Index) {
			l.time = &c
			return
		}
	}
}

func isEpoch(count float64) bool {
	seconds, _ := epochUnit(count)
	return seconds != 0
}

func (l *seaStates) readTime(row table.Row) error {
	if l.calendar != nil {
		return l.calendar.read(l.File, row)
	}
	// Other counts of time have no known origin, and do not bear on the climate.
	if l.time != nil && len(l.epochs) == len(l.weights)-1 {
		count, _ := l.File.Number(row.Field(l.time.Index))
		if seconds, _ := epochUnit(count); seconds != 0 && !l.time.Label.CountsFromOrigin() {
			l.epochs = append(l.epochs, count*seconds)
		}
	}
	return nil
}

// times returns a function that gives the time of a row, which is zero if the file does not show it.
func (l *seaStates) times() func(row int) time.Time {
	switch {
	case l.calendar != nil:
		times := l.calendar.times(l.plainTable)
		if times.Ambiguous {
			say(&l.account, "The dates could have either the day or the month first, so the sea states are not dated.")
		} else if !times.Origin.IsZero() {
			return times.At
		}
	case len(l.epochs) == len(l.weights):
		l.used = append(l.used, l.time.Index)
		l.sayColumn(l.time, "the time since 1970", "")
		return func(row int) time.Time { return time.UnixMilli(int64(math.Round(1000 * l.epochs[row]))).UTC() }
	}
	return func(int) time.Time { return time.Time{} }
}

// checkTimes warns where rows that weigh the same do not stand for the same length of time.
func (l *seaStates) checkTimes(cells []ScatterCell) {
	if l.weight != nil || l.calendar != nil && !l.calendar.timed {
		return
	}
	checkSteps(cells, l.File, &l.doubts)
}

// checkSteps warns of sea states that repeat a time, or whose spacing in time changes.
func checkSteps(cells []ScatterCell, file locator, doubts *warning.List) {
	if cells[0].Time.IsZero() {
		return
	}
	seconds := make([]int64, len(cells))
	for i, c := range cells {
		seconds[i] = c.Time.Unix()
	}
	slices.Sort(seconds)
	seconds = slices.Compact(seconds)
	if repeats := len(cells) - len(seconds); repeats > len(cells)/100 {
		doubts.Addf(warning.Suspect, "%v", file.Errorf("found %s with the time of another; all are kept, "+
			"so check that the file is for one place and one source", counted(repeats, "row")))
	}

	const fewest = 20 // rows at either end from which to judge
	quarter := len(seconds) / 4
	if quarter < fewest {
		return
	}
	early := medianStep(seconds[:quarter])
	late := medianStep(seconds[len(seconds)-quarter:])
	if 2*max(early, late) > 3*min(early, late) {
		doubts.Addf(warning.Suspect, "%v",
			file.Errorf("the rows are %v apart at first and %v apart at last, but weigh the same: "+
				"thin them to one step, or add a column of durations", early, late))
	}
}

func medianStep(seconds []int64) time.Duration {
	steps := make([]int64, len(seconds)-1)
	for i := range steps {
		steps[i] = seconds[i+1] - seconds[i]
	}
	slices.Sort(steps)
	return time.Duration(steps[len(steps)/2]) * time.Second
}
