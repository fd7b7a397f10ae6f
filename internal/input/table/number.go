package table

import (
	"regexp"
	"strconv"
	"strings"
)

// Numbers with a decimal mark, and with marks between groups of thousands.
var (
	commaDecimal = regexp.MustCompile(`^[(+-]*\d*,\d+([eEdD][+-]?\d+)?[)%]?$`)
	pointDecimal = regexp.MustCompile(`^[(+-]*\d*\.\d+([eEdD][+-]?\d+)?[)%]?$`)
	commaGroups  = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	pointGroups  = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	spaceGroups  = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([ ']\d{3})+([.,]\d*)?$`)
)

// Number reads a finite number as this file writes them. It refuses one such as 1,234 where
// the file's other numbers do not show whether the mark is for decimals or for thousands.
func (f *File) Number(text string) (float64, bool) {
	if f.commas && !f.points {
		return parseWithDecimalComma(text)
	}
	if value, ok := parse(text); ok || !strings.ContainsAny(text, ".,' ") {
		return value, ok
	}
	if !commaGroups.MatchString(text) {
		return parseGrouped(text)
	}

	if strings.Contains(text, ".") || strings.Count(text, ",") > 1 || f.points && !f.commas {
		return parse(strings.ReplaceAll(text, ",", ""))
	}
	return 0, false
}

// parseWithDecimalComma reads a number in a file whose other numbers have decimal commas.
func parseWithDecimalComma(text string) (float64, bool) {
	commas, points := strings.Count(text, ","), strings.Count(text, ".")
	switch {
	case commas <= 1 && points == 0 && !strings.ContainsAny(text, "' "):
		return parse(strings.Replace(text, ",", ".", 1))
	case commas == 0 && points == 1 && pointGroups.MatchString(text):
		return 0, false
	case commas+points > 1 && commaGroups.MatchString(text):
		return parse(strings.ReplaceAll(text, ",", ""))
	}
	return parseGrouped(text)
}

// parseGrouped reads a number whose thousands may be set apart by points, blanks or apostrophes.
func parseGrouped(text string) (float64, bool) {
	switch {
	case spaceGroups.MatchString(text):
		text = strings.NewReplacer(" ", "", "'", "").Replace(text)
	case pointGroups.MatchString(text):
		text = strings.ReplaceAll(text, ".", "")
	}
	return parse(strings.Replace(text, ",", ".", 1))
}

// IsNumber tells whether text is a finite number, with either decimal mark.
func IsNumber(text string) bool {
	_, ok := parse(strings.Replace(text, ",", ".", 1))
	return ok
}

// parse reads plain decimal numbers, with Fortran's D for an exponent too.
func parse(text string) (float64, bool) {
	for i := range len(text) {
		switch c := text[i]; {
		case c >= '0' && c <= '9', c == '.', c == '-', c == '+', c == 'e', c == 'E':
		case c == 'd' || c == 'D':
			return parseFinite(text[:i] + "e" + text[i+1:])
		default:
			return 0, false
		}
	}
	return parseFinite(text)
}

func parseFinite(text string) (float64, bool) {
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}
