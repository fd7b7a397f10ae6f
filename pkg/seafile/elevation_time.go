package seafile

import (
	"cmp"
	"math"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
)

// findTime finds the columns that give the times, if any do.
func (p *plainRecord) findTime() error {
	if err := p.findTimeColumns(); err != nil {
		return err
	}
	var columns []sheet.Column
	switch {
	case p.calendar != nil:
		columns = p.calendar.columns
	case p.time != nil:
		columns = []sheet.Column{p.time.Column}
	}
	for _, c := range columns {
		p.used = append(p.used, c.Index)
	}

	if len(columns) > 0 && p.options.SampleRate != 0 {
		return p.Errorf("found times in %s, so Options.SampleRate does not apply: drop it, or %s",
			listColumns(columns), p.leaveOut(columns[0]))
	}
	return nil
}

func (p *plainRecord) findTimeColumns() (err error) {
	dates := p.findCalendar()
	if dates != nil && !dates.timed {
		dates = nil
	}
	numbers := slices.DeleteFunc(p.All(vocabulary.Time), func(c sheet.Found) bool {
		_, numeric := p.Numbers(c.Index)
		return !numeric && p.First.Field(c.Index) != "" && !c.Chosen && (dates != nil || c.Rank > 0) || dates.has(c.Index)
	})

	// A count of seconds is preferred to a clock, which may show only whole ones.
	best := sheet.Best(numbers)
	if dates != nil && (len(best) != 1 || best[0].Rank > 0 || !best[0].Unit.Stated()) {
		p.calendar = dates
		return nil
	}
	if len(best) > 1 && p.keepInStep(best) {
		best = best[:1]
	}
	p.time, err = p.pick("the time", best)

	if spare := p.spareNumbers(); !p.Named() && len(spare) > 1 && p.options.SampleRate == 0 && !p.counterHasRate() {
		p.time = &sheet.Found{Column: spare[0]}
		say(&p.account, "The table has no header, so its first column is taken as the time.")
	}
	return err
}

// keepInStep tells whether columns of time all advance alike, as the time since 1970 and since the start do.
func (p *plainRecord) keepInStep(columns []sheet.Found) bool {
	var spans []float64
	for _, c := range columns {
		times, ok := p.Numbers(c.Index)
		if !ok {
			return false
		}
		spans = append(spans, (times[len(times)-1]-times[0])*cmp.Or(c.Unit.Scale, 1))
	}
	return floats.Max(spans) < 1.01*floats.Min(spans)
}

// counterHasRate tells whether the first column numbers the rows, and the notes give the rate of sampling.
func (p *plainRecord) counterHasRate() bool {
	rate, _ := p.notedRate()
	return rate > 0 && p.Counts(0)
}

// notedRate returns the samples per second that the notes give, or 0.
func (p *plainRecord) notedRate() (float64, error) {
	rate, err := p.Notes.Stated(vocabulary.SampleRate, "the sample rate", "sample rate: 2 Hz")
	switch {
	case err != nil:
		return 0, err
	case rate != nil && rate.Unit.Dimension == vocabulary.PerSecond:
		return rate.SI(), nil
	case rate != nil:
		return rate.SI() / (2 * math.Pi), nil
	}

	step, err := p.Notes.Stated(vocabulary.TimeStep, "the time between samples", "time step: 0.5 s")
	if step == nil {
		return 0, err
	}
	return 1 / step.SI(), nil
}

// convertTimes turns them into seconds, and puts the samples in the order of time.
func (p *plainRecord) convertTimes() (err error) {
	switch {
	case p.calendar != nil:
		err = p.takeCalendar()
	case p.time != nil:
		err = p.scaleTimes()
	default:
		err = p.countTimes()
	}

	r := p.samples
	if len(r.Times) > 1 && slices.IsSortedFunc(r.Times, func(a, b float64) int { return cmp.Compare(b, a) }) {
		slices.Reverse(r.Times)
		slices.Reverse(r.Elevations)
	}
	return err
}

func (p *plainRecord) takeCalendar() error {
	const day = 86400 // s
	times := p.calendar.times(p.plainTable)
	seconds := times.Seconds
	if len(seconds) == 0 {
		return nil
	}
	if times.Ambiguous && floats.Max(seconds)-floats.Min(seconds) >= day {
		return p.Errorf("cannot tell whether the dates in %s have the day or the month first: %s",
			p.calendar.columns[0], p.relabel(p.calendar.columns[0], "date (dd/mm/yyyy)"))
	}

	repeats := 0
	for i := range seconds {
		p.samples.Times[i] = seconds[i] - seconds[0]
		if i > 0 && seconds[i] == seconds[i-1] {
			repeats++
		}
	}
	if repeats > len(seconds)/8 {
		last := p.calendar.columns[len(p.calendar.columns)-1]
		return p.Errorf("the clock in %s is too coarse to tell the samples apart: give Options.SampleRate, and %s",
			last, p.leaveOut(last))
	}
	return nil
}

// countsDays is the label of a spreadsheet's or MATLAB's count of days.
var countsDays = regexp.MustCompile(`(?i)datenum|serial|excel|julian|mjd`)

func (p *plainRecord) scaleTimes() error {
	unit, err := p.unitOf(p.time, vocabulary.Time, "the time", vocabulary.TimeStep, vocabulary.Weight,
		vocabulary.Period, vocabulary.PeakPeriod, vocabulary.Other)
	if err != nil {
		return err
	}
	if !unit.Stated() {
		unit, err = p.unstatedTimeUnit()
	}
	floats.Scale(unit.Scale, p.samples.Times)
	p.sayColumn(p.time, "the time", unit.Text)
	return err
}

// unstatedTimeUnit returns seconds, unless the name or the values show that the times are something else.
func (p *plainRecord) unstatedTimeUnit() (vocabulary.Unit, error) {
	const (
		longestStep = 5    // s, beyond which no record resolves waves
		dayStep     = 1e-4 // a step of under 9 s, in days
	)
	times := p.samples.Times
	seconds := orSI(vocabulary.Unit{}, "s")
	if len(times) < 2 {
		return seconds, nil
	}
	step := math.Abs(times[1] - times[0])
	scale, name := epochUnit(times[0])

	switch {
	case countsDays.MatchString(p.time.Label.Text):
		return orSI(vocabulary.Unit{}, "days"), nil
	case scale != 0 && step*scale <= longestStep:
		return vocabulary.Unit{Text: name, Scale: scale}, nil
	case times[0] > 1 && step < dayStep, times[0] > 2e4 && step < 10*dayStep:
		return seconds, p.Errorf(`found times from %.10g that may be a spreadsheet's dates, expected their unit: `+
			`name the column "time (days)" or "time (s)"`, times[0])
	case step > longestStep:
		return seconds, p.Errorf("found times %g apart with no unit, which as seconds cannot resolve waves: %s",
			step, p.relabel(p.time.Column, "time (ms)"))
	}

	if rate, _ := p.notedRate(); rate > 0 && math.Abs(step*rate-1) > 0.1 && p.Counts(p.time.Index) {
		return seconds, p.Errorf("%s counts in ones, but the notes give %g samples a second: %s",
			p.time.Column, rate, p.leaveOut(p.time.Column))
	}
	if !p.Named() && p.Counts(p.time.Index) {
		p.warnf(warning.Assumed, "the first column counts in ones, and is read as seconds: "+
			"if it numbers the samples, give Options.SampleRate")
	}
	return seconds, nil
}

// countTimes gives the samples the times that the sample rate implies.
func (p *plainRecord) countTimes() error {
	rate, err := p.notedRate()
	option := p.options.SampleRate
	switch {
	case option == 0 && err != nil:
		return err
	case option == 0 && rate == 0:
		return p.Errorf("found no column of times among %s: add one, or give Options.SampleRate", p.Labels())
	case option != 0 && rate != 0 && math.Abs(option/rate-1) > 0.01:
		return p.File.Errorf("the file gives %g samples a second and Options.SampleRate gives %g: "+
			"drop the option or correct the file", rate, option)
	}

	rate = cmp.Or(option, rate)
	if err := check.Between("the sample rate", rate, "Hz", 1e-6, 1e6); err != nil {
		return p.File.Errorf("%w", err)
	}
	for i := range p.samples.Times {
		p.samples.Times[i] = float64(i) / rate
	}
	say(&p.account, "The samples are %.6g s apart.", 1/rate)
	return nil
}
