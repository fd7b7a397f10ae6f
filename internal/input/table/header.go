package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Limits on the titles, comments and headers above a table, in lines and in bytes.
const (
	maxAbove      = 1000
	maxAboveBytes = 1 << 20
)

// Header is what stands above a table's first row of data.
type Header struct {
	// Columns has a label for each column: its name and any unit, from one row or two, as [Fold] leaves them.
	// A column with no name has "".
	Columns []string
	// Above holds every row above the data, comments included.
	Above []Row
}

// Header reads up to the first row that isData accepts, such as [Row.Numeric], so that the next step
// lands on that row. If there is none, the error says that what was expected.
func (s *Scanner) Header(what string, isData func(Row) bool) (Header, error) {
	var h Header
	size := 0
	var rests []string // what follows each row of h.Above
	for s.NextLine() && len(h.Above) < maxAbove {
		if s.Comment || !isData(s.Row) {
			if size += len(s.Text); size > maxAboveBytes {
				return h, s.Errorf("found over %d MB of text and no data, expected %s", maxAboveBytes>>20, what)
			}
			h.Above, rests = append(h.Above, s.Clone()), append(rests, s.rest)
			continue
		}
		width := len(s.Fields)
		if first := h.firstDamaged(s.Width); first < len(h.Above) {
			s.Row, s.rest, h.Above = h.Above[first], rests[first], h.Above[:first]
		}
		s.Back()
		h.Columns = h.Labels(max(width, len(s.Fields)))
		return h, nil
	}
	if len(h.Above) == 0 {
		return h, s.file.Errorf("found no data, expected %s", what)
	}
	if i := slices.IndexFunc(h.Above, func(r Row) bool { return !r.Comment && numberWithUnit.MatchString(r.Field(0)) }); i >= 0 {
		return h, h.Above[i].Expected(0, "a bare number: put units in the header")
	}
	last := h.Above[len(h.Above)-1]
	return h, last.Errorf("found no data down to %s, expected %s", Quote(last.Text), what)
}

var (
	numberWithUnit = regexp.MustCompile(`^[+-]?[\d.,]*\d ?[\pL°/]+$`)
	damagedNumber  = regexp.MustCompile(`(?i)^[^\pL]*\d|\d\.\d|^#|^[+-]?inf`)
)

// firstDamaged returns where the rows begin that stand right above the data and are data themselves, with a bad cell.
// Passing over them as titles would lose them in silence. It returns len(h.Above) if there are none.
func (h Header) firstDamaged(width int) int {
	hasNumber := func(r Row) bool { return slices.ContainsFunc(r.Fields, IsNumber) }
	first := len(h.Above)
	for first > 0 && !h.Above[first-1].Comment && h.Above[first-1].Width == width && hasNumber(h.Above[first-1]) {
		first--
	}
	if first > 0 && first < len(h.Above) && h.Above[first-1].names(width) != nil && h.Above[first-1].Line+1 == h.Above[first].Line {
		return first // they lie between the header and the data
	}
	for first < len(h.Above) && !damagedNumber.MatchString(h.Above[first].Field(0)) && (h.Above[first].Field(0) == "" || !h.Above[first].Missing(0)) {
		first++
	}
	return first
}

// Find returns the first column whose label matches, or −1.
func (h Header) Find(label *regexp.Regexp) int {
	return slices.IndexFunc(h.Columns, label.MatchString)
}

// Text returns all that stands above the data, as [Fold] leaves it.
func (h Header) Text() string {
	var lines []string
	for _, row := range h.Above {
		lines = append(lines, Fold(row.Text))
	}
	return strings.Join(lines, "\n")
}

// Labels joins the last two rows above the data that have a field for each of width columns. Comments
// count only where no other row does, and then only the last, since the rest are prose.
func (h Header) Labels(width int) []string {
	for _, comments := range []bool{false, true} {
		var columns []string
		rows := 0
		for _, row := range slices.Backward(h.Above) {
			if row.Comment != comments {
				continue
			}
			names := row.names(width)
			if names == nil && rows == 0 {
				continue
			}
			if names == nil || rows == 2 || rows == 1 && !onlyUnits(columns) {
				break
			}
			columns = append(columns, make([]string, max(len(names)-len(columns), 0))...)
			for i, name := range names {
				columns[i] = strings.TrimSpace(Fold(name) + " " + columns[i])
			}
			rows++
		}
		if rows > 0 {
			return append(columns, make([]string, max(width-len(columns), 0))...)
		}
	}
	return make([]string, width)
}

var unitLabel = regexp.MustCompile(`^([(\[].*[)\]]||-|%|.*/.*|[a-z]|[cm]m|ms|hz|deg|rad|sec|min|ft|utc|units?|met(re|er)s?|seconds?)$`)

func onlyUnits(labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool { return !unitLabel.MatchString(label) })
}

var (
	wideGap   = regexp.MustCompile(`\s{2,}|\t|\s*[,;]\s*`)
	namedUnit = regexp.MustCompile(`[^\s(\[]*\s*(\([^)]*\)|\[[^\]]*\])\S*(\s*(\([^)]*\)|\[[^\]]*\]))?|\S+`)
	endsUnit  = regexp.MustCompile(`[^)\]]+[)\]]`)
)

// names splits a row into the names of width columns, or returns nil if it cannot be a header.
func (r Row) names(width int) []string {
	if r.file.separator != 0 && len(r.Fields) >= min(width, 2) {
		return r.Fields
	}
	// Where blanks separate, a name may hold blanks too.
	for _, names := range [][]string{
		wideGap.Split(r.Text, width+1), namedUnit.FindAllString(r.Text, width+1), r.Fields, endsUnit.FindAllString(r.Text, width+1),
	} {
		if len(names) == width {
			return names
		}
	}
	return nil
}

// Fold puts a label in lower case with single blanks for underscores and padding, and m² or m^2 as m2.
func Fold(label string) string {
	label = strings.ReplaceAll(strings.ReplaceAll(label, "^", ""), "**", "")
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		switch r {
		case '_', '"', '·', '*':
			return ' '
		case '²':
			return '2'
		}
		return unicode.ToLower(r)
	}, label)), " ")
}
