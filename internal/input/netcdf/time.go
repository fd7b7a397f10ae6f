package netcdf

import (
	"errors"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// ErrCalendar is wrapped by the error of [Variable.Times] for a climate model's calendar, such as one of 360 days.
var ErrCalendar = errors.New("its dates are not those of the real calendar")

var (
	timeUnits  = regexp.MustCompile(`^(\pL+) +(?:since|after|from) +(.*)`)
	timeOrigin = regexp.MustCompile(`^(\d{1,4})-(\d\d?)-(\d\d?)(?:[t _]+(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?` +
		` *(?:z|utc|gmt)? *(?:([+-]?)(\d\d?):?(\d\d)?)?$`)

	secondsIn = map[string]float64{
		"nanosecond": 1e-9, "microsecond": 1e-6, "millisecond": 1e-3, "msec": 1e-3,
		"second": 1, "sec": 1, "": 1, "minute": 60, "min": 60,
		"hour": 3600, "hr": 3600, "h": 3600, "day": 86400, "d": 86400,
	}
)

// IsTime tells whether the variable's unit is one of time since some date.
func (v *Variable) IsTime() bool {
	return v.Numeric() && timeUnits.MatchString(strings.ToLower(v.Text("units")))
}

// Times reads a variable with a unit such as "hours since 1900-01-01". The times are in UTC, and zero where missing.
func (v *Variable) Times() ([]time.Time, error) {
	origin, unit, ok := parseTimeUnits(v.Text("units"))
	if !ok {
		return nil, v.Errorf(`found the unit %q, expected one such as "hours since 1900-01-01"`, v.Text("units"))
	}
	switch calendar := strings.ToLower(v.Text("calendar")); calendar {
	case "", "standard", "gregorian":
		origin = fromJulian(origin)
	case "proleptic_gregorian":
	default:
		return nil, v.Errorf("found the calendar %q: %w", calendar, ErrCalendar)
	}

	values, err := v.All()
	if err != nil {
		return nil, err
	}
	times := make([]time.Time, len(values))
	for i, value := range values {
		const longest = 4e11 // s, over 10,000 years
		seconds := value * unit
		if math.Abs(seconds) > longest {
			return nil, v.Errorf("found the time %g %s, expected a date", value, v.Text("units"))
		}
		if !math.IsNaN(seconds) {
			times[i] = time.UnixMilli(origin.UnixMilli() + int64(math.Round(seconds*1e3))).UTC()
		}
	}
	return times, nil
}

// parseTimeUnits returns the origin of a unit of time, and the seconds in it.
func parseTimeUnits(text string) (origin time.Time, seconds float64, ok bool) {
	parts := timeUnits.FindStringSubmatch(strings.ToLower(text))
	if parts == nil {
		return origin, 0, false
	}
	seconds, known := secondsIn[strings.TrimSuffix(parts[1], "s")]
	fields := timeOrigin.FindStringSubmatch(parts[2])
	if !known || fields == nil {
		return origin, 0, false
	}

	number := func(i int) int {
		n, _ := strconv.Atoi(fields[i]) // 0 where the field is left out
		return n
	}
	zone := 3600*number(8) + 60*number(9)
	if fields[7] == "-" {
		zone = -zone
	}
	second, _ := strconv.ParseFloat(fields[6], 64)

	local := time.FixedZone("", zone)
	origin = time.Date(number(1), time.Month(number(2)), number(3), number(4), number(5), 0, 0, local)
	return origin.Add(time.Duration(second * 1e9)), seconds, true
}

// fromJulian corrects a date of the standard calendar, which is Julian before 15 October 1582.
func fromJulian(date time.Time) time.Time {
	if !date.Before(time.Date(1582, time.October, 15, 0, 0, 0, 0, time.UTC)) {
		return date
	}
	year := date.Year()
	if date.Month() < time.March {
		year--
	}
	return date.AddDate(0, 0, year/100-year/400-2)
}
