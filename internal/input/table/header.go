package table

import (
	"regexp"
	"slices"
	"strings"
)

// Limits on the titles, comments and headers above a table, in lines and in bytes.
const (
	MaxAbove      = 1000
	MaxAboveBytes = 1 << 20
)

// Header is what stands above a table's first row of data.
type Header struct {
	Above []Row // every row above the data, comments included
}

// Header reads up to the first row that isData accepts, such as [Row.Numeric], so that the next step
// lands on that row. If there is none, the error says that what was expected.
func (s *Scanner) Header(what string, isData func(Row) bool) (Header, error) {
	var h Header
	var places []Scanner // the scanner on each row of h.Above
	size := 0
	for s.NextLine() && len(h.Above) < MaxAbove {
		if !s.Comment && isData(s.Row) {
			if first := FirstDamaged(h.Above, s.Row); first < len(h.Above) {
				*s = places[first]
				h.Above = h.Above[:first]
			}
			s.Back()
			return h, nil
		}

		size += len(s.Text)
		if size > MaxAboveBytes {
			return h, s.Errorf("found over %d MB of text and no data, expected %s", MaxAboveBytes>>20, what)
		}
		place := s.Fork()
		places = append(places, *place)
		h.Above = append(h.Above, place.Row)
	}
	return h, s.file.NoData(h.Above, what)
}

var (
	numberWithUnit = regexp.MustCompile(`^[+-]?[\d.,]*\d ?[\pL°/]+$`)
	damagedNumber  = regexp.MustCompile(`(?i)^[^\pL]*\d|^\S*\d\.\d|^#|^[+-]?inf`)
)

// NoData returns the error for a file that has only the given rows of text where what was expected.
func (f *File) NoData(rows []Row, what string) error {
	if len(rows) == 0 {
		return f.Errorf("found no data, expected %s", what)
	}
	for _, row := range rows {
		if !row.Comment && numberWithUnit.MatchString(row.Field(0)) {
			return row.Expected(0, "a bare number: put units in the header")
		}
	}
	last := rows[len(rows)-1]
	return last.Errorf("found no data down to %s, expected %s", Quote(last.Text), what)
}

// FirstDamaged returns where the rows begin that stand right above the data and are data themselves, with a bad cell.
// Passing over them as titles would lose them in silence. It returns len(above) if there are none.
func FirstDamaged(above []Row, data Row) int {
	first := len(above)
	for first > 0 {
		row := above[first-1]
		if row.Comment || row.Width != data.Width || !slices.ContainsFunc(row.Fields, IsNumber) {
			break
		}
		first--
	}

	// Rows such as "Depth, 30" have the same shape, but open with a word.
	for first < len(above) && !above[first].OpensDamaged() {
		first++
	}
	return first
}

// OpensDamaged tells whether the first field is a number gone wrong or a mark for no value, and so not a word.
func (r Row) OpensDamaged() bool { return damagedNumber.MatchString(r.Field(0)) || r.Missing(0) }

// Fold puts a label in lower case with single blanks for underscores and padding, and m² or m^2 as m2.
func Fold(label string) string {
	return strings.Join(strings.Fields(folder.Replace(strings.ToLower(label))), " ")
}

var folder = strings.NewReplacer("^", "", "**", "", "_", " ", `"`, " ", "·", " ", "*", " ", "²", "2")
