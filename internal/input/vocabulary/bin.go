package vocabulary

import (
	"math"
	"regexp"
	"slices"
	"strings"
)

// Bin is a range of values, or one value. An open end is infinite.
type Bin struct {
	Low, High float64
	Unit      Unit   // the zero value if the label has none
	Name      string // a quantity's name in the label, as in "Tp = 7" or "1 < Hs ≤ 2"
}

// Point tells whether the label is a single value.
func (b Bin) Point() bool { return b.Low == b.High }

// Open tells whether the label gives only one edge.
func (b Bin) Open() bool { return math.IsInf(b.Low, 0) || math.IsInf(b.High, 0) }

// Pieces of the forms below. N is a number, with any unit.
const (
	binNumber = `(\d+(?:[.,]\d+)?|[.,]\d+|-?inf)\.? ?(m|cm|mm|ft|feet|s|sec|hz)?`
	binName   = `(?P<name>[a-z][a-z ]*?|hm0|tm0[12]|tm-10)`
)

// binForm is one way to write a bin.
type binForm struct {
	pattern *regexp.Regexp
	open    int // −1 if the one number is the upper edge, and 1 if it is the lower
}

func newBinForm(pattern string, open int) binForm {
	return binForm{regexp.MustCompile("^" + strings.ReplaceAll(pattern, "N", binNumber) + "$"), open}
}

var (
	binSpelling = strings.NewReplacer("≤", "<", "≥", ">", "<=", "<", ">=", ">", "=<", "<", "—", "-", "∞", "inf", "…", "..")
	binForms    = []binForm{
		newBinForm(`N`, 0),
		newBinForm(`[\[(\]]? ?N ?(?:-<?|--|to|to <|\.\.\.?|, |;|_|~|<|bis|a) ?N ?[\])\[]? ?(m|s|ft)?`, 0),
		newBinForm(`[\[(\]](\d+\.?\d*|-inf)(),(\d+\.?\d*|inf)()[\])\[]`, 0),
		newBinForm(`> ?N ?(?:-|to|and|&|,)? ?< ?N`, 0),
		newBinForm(`N ?< ?`+binName+` ?< ?N`, 0),
		newBinForm(binName+`? ?(?:<|under|below|less than|up to) ?N`, -1),
		newBinForm(`N ?(?:or|and|&) (?:less|under|below)`, -1),
		newBinForm(binName+`? ?(?:>|over|above|more than|greater than) ?N`, 1),
		newBinForm(`N ?(?:\+|-|(?:or|and|&) (?:more|over|above|up)) ?(m|s|ft)?`, 1),
		newBinForm(binName+`[ =_:]*N`, 0),
		newBinForm(binName+`[ =_:]*N ?(?:-|to|_) ?N`, 0),
	}
)

// ParseBin reads a bin's label, such as "2.5", "2-3", "[6,8)", "<4", "14+" or "1 < Hs ≤ 2".
// The function number reads a number as the file writes them.
func ParseBin(label string, number func(string) (float64, bool)) (Bin, bool) {
	const longest = 60
	label, _, _ = strings.Cut(label, "|") // a marginal share may follow
	if value, ok := number(strings.TrimSpace(label)); ok {
		return Bin{Low: value, High: value}, true
	}
	if len(label) > longest || !strings.ContainsAny(label, "0123456789") {
		return Bin{}, false
	}

	label = binSpelling.Replace(strings.ToLower(strings.Join(strings.Fields(label), " ")))
	for _, form := range binForms {
		if parts := form.pattern.FindStringSubmatch(label); parts != nil {
			if bin, ok := form.read(parts, number); ok {
				return bin, true
			}
		}
	}
	return Bin{}, false
}

// read makes a bin of the numbers, units and name that the form has matched.
func (f binForm) read(parts []string, number func(string) (float64, bool)) (Bin, bool) {
	var bin Bin
	var edges []float64
	for i, part := range parts[1:] {
		value, isNumber := number(part)
		switch {
		case part == "":
		case f.pattern.SubexpNames()[i+1] == "name":
			bin.Name = strings.TrimSpace(part)
		case part == "inf":
			edges = append(edges, math.Inf(1))
		case part == "-inf":
			edges = append(edges, math.Inf(-1))
		case isNumber:
			edges = append(edges, value)
		default:
			bin.Unit, _ = ParseUnit(part)
			if !bin.Unit.Stated() {
				return Bin{}, false
			}
		}
	}
	if !slices.ContainsFunc(edges, func(edge float64) bool { return !math.IsInf(edge, 0) }) || !namesAnAxis(bin.Name) {
		return Bin{}, false
	}

	bin.Low, bin.High = edges[0], edges[len(edges)-1]
	switch f.open {
	case -1:
		bin.Low = math.Inf(-1)
	case 1:
		bin.High = math.Inf(1)
	}
	return bin, len(edges) == 1 || bin.Low < bin.High
}

// Periods lists the kinds of period of a sea state, with the period of no stated kind last.
var Periods = []Quantity{PeakPeriod, ZeroCrossingPeriod, EnergyPeriod, MeanPeriod, Period}

// namesAnAxis tells whether a name in a bin's label is that of a height or a period.
// R and MATLAB put an x before a number to make a name of it.
func namesAnAxis(name string) bool {
	terms := termsOf(name)
	return name == "" || name == "x" || len(terms) == 1 && len(name) > 1 &&
		(terms[0].means(Height) || terms[0].means(Periods...))
}
