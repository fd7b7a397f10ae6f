package workbook

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// numberFormat is what a cell's format says that its number means. Digits that it hides are kept.
type numberFormat int

const (
	asNumber numberFormat = iota
	asPercentage
	asDate
	asDateAndTime
	asClock
)

// builtInFormat returns the meaning of a format that a workbook gives only by its number (ECMA-376, 18.8.30).
func builtInFormat(id int) numberFormat {
	switch {
	case id == 9 || id == 10:
		return asPercentage
	case id >= 14 && id <= 17:
		return asDate
	case id == 22:
		return asDateAndTime
	case id >= 18 && id <= 21, id >= 45 && id <= 47:
		return asClock
	}
	return asNumber
}

// literals matches what a format shows as it stands, and its colours, conditions and locale.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*[^\]hms][^\]]*\]|general|am/pm`)

// customFormat returns the meaning of a format's code, such as "yyyy-mm-dd" or "0.0%".
func customFormat(code string) numberFormat {
	code = literals.ReplaceAllString(strings.ToLower(code), "")
	date := strings.ContainsAny(code, "yd")
	clock := strings.ContainsAny(code, "hs")
	switch {
	case date && clock:
		return asDateAndTime
	case date:
		return asDate
	case clock:
		return asClock
	case strings.Contains(code, "%"):
		return asPercentage
	}
	return asNumber
}

func (b *Book) readFormats() error {
	if b.part(stylesPart) == nil {
		return nil
	}
	var styles struct {
		Custom []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			ID int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := b.decode(stylesPart, &styles); err != nil {
		return err
	}

	custom := map[int]numberFormat{}
	for _, format := range styles.Custom {
		custom[format.ID] = customFormat(format.Code)
	}
	for _, style := range styles.Cells {
		format, defined := custom[style.ID]
		if !defined {
			format = builtInFormat(style.ID)
		}
		b.formats = append(b.formats, format)
	}
	return nil
}

// show writes a number as its format means it. Dates are counts of days.
func (b *Book) show(text string, format numberFormat) string {
	const (
		lastDay    = 2958465 // in the year 9999
		longestRun = 365     // days; a clock that shows more is the time of day of a date
		perDay     = 86400e3 // ms
	)
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || format == asNumber:
		return text
	case format == asPercentage:
		return strconv.FormatFloat(100*value, 'g', 15, 64) + "%"
	case !(value >= 0 && value <= lastDay):
		return text
	}

	ms := int64(math.Round(value * perDay))
	if format == asClock && value < longestRun {
		return showClock(ms)
	}

	// This origin makes up for the 29 February 1900 that Excel counts.
	origin := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if b.from1904 {
		origin = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	}
	when := time.UnixMilli(origin.UnixMilli() + ms).UTC()
	if format == asDate && ms%perDay == 0 {
		return when.Format(time.DateOnly)
	}
	return when.Format("2006-01-02 15:04:05.999")
}

// showClock writes a time in ms, with its days if it has any.
func showClock(ms int64) string {
	when := time.UnixMilli(ms).UTC()
	clock := when.Format("15:04:05.999")
	if days := when.YearDay() - 1; days > 0 {
		return fmt.Sprintf("%d days %s", days, clock)
	}
	return clock
}
