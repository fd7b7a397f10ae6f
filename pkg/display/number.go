package display

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

const missing = "–"

// decade is the power of ten of v's first digit, once v is rounded to these significant digits.
func decade(v float64, digits int) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', digits-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return power
}

// format writes one cell of a table.
func format(cell any, digits int) string {
	if _, ok := cell.(fmt.Stringer); ok {
		return fmt.Sprint(cell)
	}
	switch v := reflect.ValueOf(cell); {
	case cell == nil:
		return missing
	case v.CanFloat():
		return significant(v.Float(), digits)
	case v.CanInt():
		return integer(v.Int())
	case v.CanUint():
		return grouped(strconv.FormatUint(v.Uint(), 10))
	}
	return fmt.Sprint(cell)
}

// significant keeps trailing zeros only where v was rounded, so that an input of 2.5 stays 2.5.
func significant(v float64, digits int) string {
	switch {
	case math.IsNaN(v):
		return missing
	case math.IsInf(v, 1):
		return "∞"
	case math.IsInf(v, -1):
		return "-∞"
	case v == 0:
		return "0"
	}

	shortest, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(v), 'e', -1, 64), "e")
	exactDigits := len(strings.Replace(shortest, ".", "", 1))
	digits = min(digits, exactDigits)

	power := decade(v, digits)
	if power < -4 || power >= 9 {
		return strconv.FormatFloat(v, 'e', digits-1, 64)
	}
	return fixed(v, max(0, digits-1-power))
}

func fixed(v float64, decimals int) string { return grouped(strconv.FormatFloat(v, 'f', decimals, 64)) }

func integer(n int64) string { return grouped(strconv.FormatInt(n, 10)) }

// grouped puts commas in a number of five whole digits or more; a year stays as it is.
func grouped(number string) string {
	start := len(number) - len(strings.TrimPrefix(number, "-"))
	whole, _, _ := strings.Cut(number, ".")
	if len(whole)-start < 5 {
		return number
	}
	for i := len(whole) - 3; i > start; i -= 3 {
		number = number[:i] + "," + number[i:]
	}
	return number
}
