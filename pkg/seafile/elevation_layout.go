package seafile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/support/check"
)

var (
	timeLabel      = regexp.MustCompile(`time|date|epoch|^(t|s|secs?|seconds?|utc)($|[^\pL])`)
	elevationLabel = regexp.MustCompile(`elev|élév|heave|surface|outz|(^|[^\pL])(eta|η|zeta|ζ|z)($|[^\pL])`)
	// heightLike is tried if no label is an elevationLabel.
	heightLike    = word(`height|level|displacement|wave|probe|gauge`)
	spectrumLabel = regexp.MustCompile(`/ ?hz|s/rad|^freq`)
	anyDate       = regexp.MustCompile(`^\d{1,4}[-/. ](\d\d?|\pL{3,9})[-/. ]\d{1,4}($|[ Tt])`)
	timeOfDay     = regexp.MustCompile(`^\d\d?:\d\d`)

	timeWords = vocabulary[string]{
		"ms": word(`ms|msec|millis|milliseconds?`), "min": word(`min|minutes?`), "h": word(`h|hr|hours?`), "d": word(`d|days?`),
	}
	secondsWord = word(`s|secs?|seconds?`)
	secondsIn   = map[string]float64{"": 1, "ms": 1e-3, "min": 60, "h": 3600, "d": 86400}
)

// isSample tells a row of a record from the titles above it.
func isSample(row table.Row) bool {
	stamped := len(row.Fields) > 1 && anyDate.MatchString(row.Field(0)) && strings.Contains(row.Field(0)+row.Field(1), ":")
	return hasNumber(row) || stamped || slices.ContainsFunc(row.Fields, anyDate.MatchString) && slices.ContainsFunc(row.Fields, table.IsNumber)
}

// elevationLayout says in which columns a record keeps what.
type elevationLayout struct {
	labels          []string
	width           int     // fields that a whole row has at least
	time, elevation int     // time is −1 where the sample rate stands in for it
	flag            int     // where a Spotter puts a letter that the header does not name
	seconds         float64 // in the unit of time, or between samples
	dateFields      int     // 1, or 2 if the time of day stands apart; 0 for plain numbers
	origin          time.Time
}

func newElevationLayout(f *table.File, h table.Header, first table.Row, options Options) (*elevationLayout, error) {
	if isKnownSpectra(f) || h.Find(spectrumLabel) >= 0 {
		return nil, f.Errorf("found spectra, expected a record of time and elevation: read it with ReadSpectra")
	}
	l := &elevationLayout{labels: h.Columns, time: slices.IndexFunc(first.Fields, anyDate.MatchString), flag: len(first.Fields)}
	if l.time >= 0 {
		if l.dateFields = 1; timeOfDay.MatchString(first.Field(l.time + 1)) {
			l.dateFields = 2
		}
	} else if l.time = h.Find(timeLabel); l.time < 0 && options.SampleRate == 0 && len(h.Columns) > 1 && !elevationLabel.MatchString(h.Columns[0]) {
		l.time = 0
	}
	if l.dateFields == 2 && strings.Join(l.labels, "") == "" {
		// Where blanks separate, one name stands over both the date and the time of day.
		l.labels = slices.Insert(h.Labels(len(first.Fields)-1), l.time+1, "")
	}
	for l.flag > 0 && l.labels[l.flag-1] == "" && len(first.Field(l.flag-1)) == 1 && !table.IsNumber(first.Field(l.flag-1)) {
		l.flag--
	}
	l.width = l.flag
	for l.flag < len(l.labels) && l.labels[l.flag] != "" {
		l.flag++
	}
	if err := check.First(l.setClock(options.SampleRate), l.findElevation(options.Column)); err != nil {
		return nil, first.Errorf("%w", err)
	}
	return l, nil
}

func (l *elevationLayout) setClock(rate float64) error {
	switch {
	case l.time < 0 && rate == 0:
		return errors.New("found no column of times: add one, or give Options.SampleRate")
	case l.time < 0:
		l.seconds = 1 / rate
		return check.Between("the sample rate", rate, "Hz", 1e-6, 1e6)
	case rate != 0:
		return fmt.Errorf("found times in column %d, so Options.SampleRate does not apply: leave it out", l.time+1)
	}
	l.seconds = secondsIn[timeWords.in(l.labels[l.time])]
	return nil
}

func (l *elevationLayout) findElevation(chosen int) error {
	var others []int
	for i, label := range l.labels {
		isTime := l.time >= 0 && i >= l.time && i < l.time+max(l.dateFields, 1)
		if !isTime && (i < l.width || label != "") {
			others = append(others, i)
		}
	}
	if chosen != 0 {
		if l.elevation = chosen - 1; !slices.Contains(others, l.elevation) {
			return fmt.Errorf("found %s, and Options.Column is %d: give one that holds elevations, counting from 1", counted(l.width, "column"), chosen)
		}
		return nil
	}
	for _, label := range []*regexp.Regexp{elevationLabel, heightLike, regexp.MustCompile(``)} {
		named := slices.DeleteFunc(slices.Clone(others), func(i int) bool { return !label.MatchString(l.labels[i]) })
		if len(named) == 1 {
			l.elevation = named[0]
			return nil
		}
		if len(named) > 1 {
			return fmt.Errorf("found %d columns that could hold the elevation, expected one: choose with Options.Column, counting from 1", len(named))
		}
	}
	return errors.New("found only times, expected a column of elevations too")
}

// couldBeSerialDates tells whether times with no unit look like a spreadsheet's days since 1900.
func (l *elevationLayout) couldBeSerialDates(times []float64) bool {
	if l.time < 0 || l.seconds != 1 || secondsWord.MatchString(l.labels[l.time]) || len(times) < 2 {
		return false
	}
	return times[0] > 2e4 && times[0] < 8e4 && math.Abs(times[1]-times[0]) < 1e-3
}

// timeOf returns the time, in s, of the row that holds sample i.
func (l *elevationLayout) timeOf(row table.Row, i int) (float64, error) {
	switch {
	case l.time < 0:
		return float64(i) * l.seconds, nil
	case l.dateFields == 0:
		t, err := row.Float(l.time, "a time, as a number or a date such as 2024-01-31T12:00:00.25")
		return t * l.seconds, err
	}
	text := row.Field(l.time)
	if l.dateFields == 2 {
		text += " " + row.Field(l.time+1)
	}
	when, ok := parseTime(text)
	if !ok {
		return 0, row.Expected(l.time, "a date with the year first and a time of day, such as 2024-01-31T12:00:00.25")
	}
	if i == 0 {
		l.origin = when
	}
	return when.Sub(l.origin).Seconds(), nil
}
