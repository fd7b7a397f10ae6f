package seafile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
)

// word matches any of some words where no letter touches it. Labels are in lower case, as table.Fold leaves them.
func word(alternatives string) *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[^\pL])(?:` + alternatives + `)(?:$|[^\pL])`)
}

// vocabulary gives the words that name each of some units or kinds.
type vocabulary[T ~string] map[T]*regexp.Regexp

// in returns what the text names, or "" if it names none or several.
func (v vocabulary[T]) in(text string) T {
	var found T
	for name, words := range v {
		if words.MatchString(text) {
			if found != "" {
				return ""
			}
			found = name
		}
	}
	return found
}

var quantityWithUnit = regexp.MustCompile(`\d ?[\pL/]+`)

// inTitles returns what the lines above a table name. A unit that follows a number,
// as in "depth 30 m" or "sampled at 2 Hz", belongs to that number and not to a column.
func (v vocabulary[T]) inTitles(h table.Header, subject *regexp.Regexp) T {
	lines := slices.DeleteFunc(strings.Split(h.Text(), "\n"), func(line string) bool {
		return !subject.MatchString(line) && !unitsWord.MatchString(line)
	})
	return v.in(quantityWithUnit.ReplaceAllString(strings.Join(lines, "\n"), ""))
}

var (
	unitsWord   = word(`units?`)
	lengthWords = vocabulary[LengthUnit]{
		Metres:      word(`m|met(re|er)s?`),
		Centimetres: word(`cm|centimet(re|er)s?`),
		Millimetres: word(`mm|millimet(re|er)s?`),
		Feet:        word(`ft|feet|foot`),
	}
)

// otherColumn returns the one column of a pair that is not column i, or −1 if there are more than two.
func otherColumn(h table.Header, i int) int {
	if len(h.Columns) != 2 || i < 0 {
		return -1
	}
	return 1 - i
}

// hasNumber tells a row of data, which may open with a date or a name, from titles and headers.
func hasNumber(row table.Row) bool {
	numbers := 0
	for _, field := range row.Fields {
		if table.IsNumber(field) {
			numbers++
		}
	}
	return row.Numeric() && (2*numbers >= len(row.Fields) || len(row.Fields) <= 3) || numbers >= 2 && 3*numbers >= 2*len(row.Fields)
}
