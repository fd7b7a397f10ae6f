// Package stamp reads dates and times of day as people and programs write them.
//
// It does not use time.Parse, which needs the layout in advance and takes too long to try many on each row.
package stamp

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// Order is the order of day and month in a date that ends with its year.
type Order int

// The orders.
const (
	DayFirst Order = iota
	MonthFirst
)

// Stamp is a date, a time of day, or both.
type Stamp struct {
	HasDate, HasClock bool
	// Either tells that the date has two numbers before its year, so that an [Order] must say which is the month.
	Either bool
	// Clock is the time after midnight UTC, s.
	Clock float64
	// Wrap is the time after which a clock with no date starts again, s: a day, or an hour for "59:59.5".
	Wrap float64

	year, month, day int // as if the day came first, where Either is set
}

const secondsPerDay = 86400

// Midnight returns the start of the stamp's day in seconds since 1970, or false if there is no such day.
func (s Stamp) Midnight(order Order) (int64, bool) {
	month, day := s.month, s.day
	if s.Either && order == MonthFirst {
		month, day = day, month
	}
	date := time.Date(s.year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return date.Unix(), month >= 1 && month <= 12 && day >= 1 && (day <= 28 || date.Day() == day)
}

// Date returns the stamp of a day. A year of two digits is taken to lie from 1950 to 2049.
func Date(year, month, day int) Stamp {
	switch {
	case year < 50:
		year += 2000
	case year < 100:
		year += 1900
	}
	return Stamp{HasDate: true, year: year, month: month, day: day}
}

// Parse reads a date, a time of day, or a date and then a time, such as "2024-01-31T12:00:00.25+01:00",
// "31-Jan-2024 12:00", "1/31/2024 12:00 PM" or "0 days 00:00:01.5". Without a zone the time is UTC.
func Parse(text string) (Stamp, bool) {
	if seconds, isDuration := strings.CutSuffix(text, " sec"); isDuration {
		return parseDuration(seconds)
	}
	s := scanner{rest: withoutWeekday(text)}
	var stamp Stamp
	days := s.days()
	if !s.atClock() {
		var ok bool
		if stamp, ok = s.date(); !ok {
			return Stamp{}, false
		}
		s.skip(" T_-,t")
		if s.rest == "" {
			return stamp, true
		}
	}

	if !s.clock(&stamp) {
		return Stamp{}, false
	}
	stamp.Clock += float64(days)*secondsPerDay - s.zone()
	return stamp, s.rest == ""
}

// parseDuration reads the number of a duration as MATLAB writes it, such as "0.25 sec".
func parseDuration(number string) (Stamp, bool) {
	seconds, err := strconv.ParseFloat(number, 64)
	if err != nil || !isDigit(number[0]) {
		return Stamp{}, false
	}
	return Stamp{HasClock: true, Clock: seconds, Wrap: secondsPerDay}, true
}

// withoutWeekday drops the English name of a day from the start of a date, as in "Wed, 13 Jul 2016".
func withoutWeekday(text string) string {
	if text == "" || !isLetter(text[0]) {
		return text
	}
	word, rest, _ := strings.Cut(text, " ")
	word = strings.TrimRight(word, ",.")
	for day := time.Sunday; day <= time.Saturday; day++ {
		if strings.EqualFold(word, day.String()) || strings.EqualFold(word, day.String()[:3]) {
			return rest
		}
	}
	return text
}

// ParseDigits reads a date written as one number: 20240131, with or without the hour, minute and second.
func ParseDigits(text string) (Stamp, bool) {
	if len(text) < 8 {
		return Stamp{}, false
	}
	if len(text) > 8 && isDigit(text[8]) {
		return Parse(text[:8] + "T" + text[8:])
	}
	return Parse(strings.Replace(text+"T", ".", "T", 1))
}

// scanner works through a text.
type scanner struct{ rest string }

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

// number reads up to most digits, and returns their value and how many there were.
func (s *scanner) number(most int) (value, digits int) {
	for digits < most && digits < len(s.rest) && isDigit(s.rest[digits]) {
		value = 10*value + int(s.rest[digits]-'0')
		digits++
	}
	s.rest = s.rest[digits:]
	return value, digits
}

// take passes over one of the characters, and tells whether it was there.
func (s *scanner) take(characters string) bool {
	if s.rest == "" || strings.IndexByte(characters, s.rest[0]) < 0 {
		return false
	}
	s.rest = s.rest[1:]
	return true
}

func (s *scanner) skip(characters string) {
	for s.take(characters) {
	}
}

// word passes over one of the words, in any case, and returns its index or −1.
func (s *scanner) word(words ...string) int {
	i := slices.IndexFunc(words, func(w string) bool {
		return len(s.rest) >= len(w) && strings.EqualFold(s.rest[:len(w)], w)
	})
	if i >= 0 {
		s.rest = s.rest[len(words[i]):]
	}
	return i
}

// days reads the "2 days" with which pandas opens a duration.
func (s *scanner) days() int {
	ahead := *s
	days, digits := ahead.number(3)
	if digits == 0 || ahead.word(" days ", " day, ", " days, ") < 0 {
		return 0
	}
	*s = ahead
	return days
}

func (s *scanner) atClock() bool {
	ahead := *s
	_, digits := ahead.number(3)
	return digits > 0 && ahead.take(":")
}

// datePart is a number, or the name of a month.
type datePart struct {
	value, digits int
	named         bool
}

func (s *scanner) datePart() (datePart, bool) {
	if s.rest == "" || !isLetter(s.rest[0]) {
		value, digits := s.number(8)
		return datePart{value: value, digits: digits}, digits > 0
	}
	month := s.word("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
	for s.rest != "" && isLetter(s.rest[0]) {
		s.rest = s.rest[1:]
	}
	return datePart{value: month + 1, named: true}, month >= 0
}

func (s *scanner) date() (Stamp, bool) {
	var parts [3]datePart
	var marks [3]byte // before each part
	for i := range parts {
		if i > 0 && s.rest != "" {
			marks[i] = s.rest[0]
			s.take("-/. ,")
			s.skip(" ")
		}
		var ok bool
		if parts[i], ok = s.datePart(); !ok {
			return Stamp{}, false
		}
		if date := parts[0].value; parts[0].digits == 8 {
			// Eight digits alone are a number.
			return Date(date/10000, date/100%100, date%100), s.rest != "" && date > 1800_00_00 && date < 2200_00_00
		}
	}

	a, b, c := parts[0], parts[1], parts[2]
	isYear := c.digits == 2 || c.digits == 4
	switch {
	case a.named:
		return Date(c.value, a.value, b.value), isYear && !b.named
	case a.digits == 4:
		return Date(a.value, b.value, c.value), b.digits <= 2 && c.digits <= 2 && !c.named
	case b.named:
		return Date(c.value, b.value, a.value), isYear
	}
	stamp := Date(c.value, b.value, a.value)
	stamp.Either = marks[1] != '.' // no country that writes dots puts the month first
	return stamp, isYear && a.digits <= 2 && b.digits <= 2 && marks[1] == marks[2] && marks[1] != ' ' && marks[1] != ','
}

// clock reads "12:30:15.25" or, after a date, "1230" or "12".
func (s *scanner) clock(stamp *Stamp) bool {
	var parts [3]int
	n := 0
	for n < len(parts) {
		value, digits := s.number(2)
		if digits == 0 {
			break
		}
		parts[n] = value
		n++
		s.take(":")
	}
	fraction := s.fraction()

	stamp.HasClock = true
	stamp.Wrap = secondsPerDay
	hour, minute, second := parts[0], parts[1], parts[2]
	if n == 2 && fraction >= 0 && !stamp.HasDate {
		// A spreadsheet shows times with fractions of a second as minutes and seconds.
		hour, minute, second = 0, parts[0], parts[1]
		stamp.Wrap = 3600
	} else if n < 3 && fraction >= 0 {
		return false
	}

	s.skip(" ")
	if half := s.word("am", "pm"); half >= 0 {
		hour = hour%12 + 12*half
	}
	stamp.Clock = float64(3600*hour+60*minute+second) + max(fraction, 0)
	return n > 0 && second <= 60 && (minute < 60 || stamp.Wrap == 3600) && (hour <= 24 || !stamp.HasDate)
}

// fraction reads the decimals of a second, and returns −1 if there are none.
func (s *scanner) fraction() float64 {
	if !s.take(".,") {
		return -1
	}
	value, digits := s.number(12)
	scale := 1.0
	for range digits {
		scale *= 10
	}
	return float64(value) / scale
}

// zone reads a time zone, and returns how far it is ahead of UTC, s.
func (s *scanner) zone() float64 {
	s.skip(" ")
	s.word("z", "utc", "gmt", "(utc)")
	sign := s.word("-", "+")
	if sign < 0 {
		return 0
	}
	hours, _ := s.number(2)
	s.take(":")
	minutes, _ := s.number(2)
	return float64((2*sign - 1) * (3600*hours + 60*minutes))
}
