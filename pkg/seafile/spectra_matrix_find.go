package seafile

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/stamp"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// findMatrix returns the matrix of spectra in a file, or nil.
func findMatrix(f *table.File) *spectralMatrix {
	const mostAbove = 100 // lines
	var notes sheet.Notes
	for s := f.Scan(); s.NextLine() && len(notes) < mostAbove; {
		// A row of data must not pass for the header of those below it.
		opensWithValue := s.Numeric() || !s.Comment && isDated(s.Field(0))
		if opensWithValue && len(s.Fields) > 2 {
			return nil
		}

		header := s.Clone()
		body := s.Fork()
		if len(header.Fields) > 1 && !opensWithValue && body.Next() {
			s := &sheet.Sheet{File: f, Header: []table.Row{header}, First: body.Clone(), Notes: notes}
			if m := (&spectralMatrix{plainTable: &plainTable{Sheet: s}, body: body}); m.readCorner() {
				return m
			}
		}
		notes = append(notes, sheet.NewNote(f, header))
	}
	return nil
}

// asFailedMatrix adds to an error what a matrix needs, if the table is wide and has no names, as one has whose
// header was not understood.
func asFailedMatrix(s *sheet.Sheet, err error) error {
	if s.Named() || len(s.Columns) <= 2 {
		return err
	}
	return fmt.Errorf(`%w; a table of spectra over time or direction needs a corner such as "frequency (Hz)" or `+
		`"frequency (Hz) \ direction (deg)", and a date or a number in every other cell of its header`, err)
}

// cornerStroke separates the names of the rows and of the columns, and is not the stroke in a unit such as rad/s.
var cornerStroke = regexp.MustCompile(`(?i)^(.*?)\s*(?:\\|\||\s/\s|\svs\.?\s)\s*(.*)$|` +
	`^([^(\[/]*(?:[(\[].*?[)\]])?)\s*/\s*(.*)$`)

// readCorner tells whether the header is that of a matrix, and finds what its edges give.
func (m *spectralMatrix) readCorner() bool {
	header := m.Header[0]
	rest := header.Fields[1:]
	dated := !slices.ContainsFunc(rest, func(cell string) bool { return !isDated(cell) })
	numeric := len(rest) > 2 && !slices.ContainsFunc(rest, func(cell string) bool { return !m.isValue(cell) })
	if !dated && !numeric {
		return false
	}

	side, top := header.Field(0), ""
	if parts := cornerStroke.FindStringSubmatch(side); parts != nil && !namesFrequency(side) {
		side, top = parts[1]+parts[3], parts[2]+parts[4]
	}
	switch {
	case dated:
		return m.takeFrequency(side)
	case isDated(m.First.Field(0)):
		m.transposed = true
		return m.takeFrequency(top) || m.topMayBeFrequencies(side) && m.takeFrequency("frequency")
	case namesFrequency(side):
		return m.takeFrequency(side) && m.takeDirection(cmp.Or(top, m.notedDirection()))
	}
	m.transposed = true
	return m.takeDirection(side) && m.takeFrequency(top) && !m.byPeriod
}

// topMayBeFrequencies judges a header that names only the column of times. Whole numbers would be those of instruments.
func (m *spectralMatrix) topMayBeFrequencies(corner string) bool {
	_, timed := vocabulary.Parse(corner).As(vocabulary.Time)
	return (timed || corner == "") && strings.ContainsAny(strings.Join(m.Header[0].Fields[1:], ""), ".,")
}

func namesFrequency(label string) bool {
	match, ok := vocabulary.Parse(label).As(vocabulary.Frequency)
	return ok && match.BadUnit == "" && len(match.Unknown) == 0
}

func (m *spectralMatrix) takeFrequency(label string) bool {
	column := sheet.Column{Label: vocabulary.Parse(label)}
	for _, q := range []vocabulary.Quantity{vocabulary.Frequency, vocabulary.Period} {
		if match, ok := column.Label.As(q); ok && match.BadUnit == "" && len(match.Unknown) == 0 {
			m.frequency = sheet.Found{Column: column, Match: match}
			m.byPeriod = q == vocabulary.Period
			return true
		}
	}
	return false
}

func (m *spectralMatrix) takeDirection(label string) bool {
	column := sheet.Column{Index: 1, Label: vocabulary.Parse(label)}
	match, ok := column.Label.As(vocabulary.Direction)
	m.direction = &sheet.Found{Column: column, Match: match}
	return ok && match.BadUnit == "" && !m.Notes.Name(vocabulary.Heave) && !m.Notes.Name(vocabulary.Pitch)
}

// notedDirection returns a label for a first row that the notes, or its own degrees, show to be of directions.
func (m *spectralMatrix) notedDirection() string {
	d := directionalTable{plainTable: m.plainTable}
	noted := m.Notes.Name(vocabulary.Direction) || isDirectional(d.notedUnit())
	if noted || degreeMark.MatchString(m.Header[0].Field(1)) {
		return "direction"
	}
	return ""
}

var (
	degreeMark = regexp.MustCompile(`(?i) *(°|º|deg)$`)
	hertzMark  = regexp.MustCompile(`(?i) *hz$`)
)

// value reads a number on an edge, which may have its unit after it.
func (m *spectralMatrix) value(cell string) (float64, bool) {
	return m.File.Number(hertzMark.ReplaceAllString(degreeMark.ReplaceAllString(cell, ""), ""))
}

func (m *spectralMatrix) isValue(cell string) bool {
	_, ok := m.value(cell)
	return ok
}

func parseDated(cell string) (stamp.Stamp, bool) {
	s, ok := stamp.ParseDigits(cell)
	if !ok {
		s, ok = stamp.Parse(cell)
	}
	return s, ok && s.HasDate
}

func isDated(cell string) bool {
	_, ok := parseDated(cell)
	return ok
}
