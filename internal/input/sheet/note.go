package sheet

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// Note is a title, a comment or a footer.
type Note struct {
	table.Row
	Prose string // its text, with the commas that separate cells kept apart from those in numbers
	file  *table.File
}

// NewNote makes a note of a row.
func NewNote(f *table.File, row table.Row) Note {
	n := Note{Row: row.Clone(), Prose: row.Text, file: f}
	if f.Delimited() && !row.Comment {
		n.Prose = strings.Join(nonEmpty(row.Fields), "; ")
	}
	return n
}

// notesAbove returns the rows above the data that are not in the header.
func (t *top) notesAbove(first int, header []table.Row) Notes {
	var notes Notes
	for i, row := range t.rows[:first] {
		if slices.ContainsFunc(header, func(h table.Row) bool { return h.Line == row.Line }) {
			continue
		}
		n := NewNote(t.file, row)

		// Particulars may be a small table of their own, with their names in the row above.
		if i > 0 && row.Numeric() && len(row.Fields) == len(t.rows[i-1].Fields) && !holdsValues(t.file, t.rows[i-1]) {
			var pairs []string
			for k, name := range t.rows[i-1].Fields {
				pairs = append(pairs, name+": "+row.Fields[k])
			}
			n.Prose = strings.Join(pairs, "; ")
			notes = notes[:max(len(notes)-1, 0)]
		}
		notes = append(notes, n)
	}
	return notes
}

// Notes are the notes of one table, in the file's order.
type Notes []Note

// Find returns the first note that a pattern matches, and the words that match.
func (notes Notes) Find(pattern *regexp.Regexp) (Note, string, bool) {
	for _, n := range notes {
		if words := pattern.FindString(n.Prose); words != "" {
			return n, words, true
		}
	}
	return Note{}, "", false
}

// Name tells whether any of the notes names a quantity.
func (notes Notes) Name(q vocabulary.Quantity) bool {
	return slices.ContainsFunc(notes, func(n Note) bool { return len(vocabulary.Named(n.Prose, q)) > 0 })
}

// Value is a number that a note gives for a quantity.
type Value struct {
	Note
	Number float64         // as it is written
	Unit   vocabulary.Unit // the zero value if none is given
}

// SI returns the value in SI units.
func (v Value) SI() float64 { return v.Number * v.Unit.Scale }

// Values returns every number that the notes give for a quantity. One that cannot be read is NaN.
func (notes Notes) Values(q vocabulary.Quantity) []Value {
	var values []Value
	for _, n := range notes {
		for _, s := range vocabulary.Statements(n.Prose) {
			if !s.Gives(q) {
				continue
			}
			number, ok := n.file.Number(s.Number)
			if !ok {
				number = math.NaN()
			}
			values = append(values, Value{n, number, s.Unit})
		}
	}
	return values
}

// Stated returns the one value that the notes give for a quantity, or nil if they give none.
// A value with no unit, or two that differ, are errors, which call the quantity what and show the example.
func (notes Notes) Stated(q vocabulary.Quantity, what, example string) (*Value, error) {
	var stated *Value
	for _, v := range notes.Values(q) {
		if v.Number != 0 && !q.Suits(v.Unit) || math.IsNaN(v.Number) {
			return nil, v.Expected(-1, what+" with its unit, as in "+table.Quote(example))
		}
		if stated != nil && math.Abs(v.SI()-stated.SI()) > 0.01*math.Abs(stated.SI()) {
			return nil, v.Errorf("found %s in %s, and another value on line %d: keep one", what, table.Quote(v.Text),
				stated.Line)
		}
		if stated == nil {
			stated = &v
		}
	}
	return stated, nil
}

// unitHeading is a note that is about units and nothing else.
var unitHeading = regexp.MustCompile(`(?i)^(?:all )?units?\s*(?:[:=;]|are|in)\s*(\S+)$`)

// Unit returns the unit that the notes give to a quantity whose column states none, or the zero value.
// A unit counts unless the words before it name one of the rivals and not the quantity.
func (notes Notes) Unit(q vocabulary.Quantity, what string, rivals ...vocabulary.Quantity) (vocabulary.Unit, error) {
	var unit vocabulary.Unit
	for _, n := range notes {
		mentions := vocabulary.Mentions(n.Prose)
		heading := unitHeading.FindStringSubmatch(n.Prose)
		if heading != nil && !isMetricSystem(heading[1]) && (len(mentions) == 0 || isForeign(mentions[0].Unit)) {
			return unit, n.Errorf("found the unit %s, which is not one of %s: convert the values", table.Quote(heading[1]), what)
		}

		for _, m := range mentions {
			found := suited(q, m)
			applies := m.About(q) || !m.About(rivals...)
			switch {
			case !found.Stated() && m.Follows(q) && isForeign(m.Unit):
				return unit, n.Errorf("found %s in %s, which cannot be converted: convert the values", what,
					table.Quote(m.Unit.Text))
			case !found.Stated() || !applies:
			case unit.Stated() && !unit.Same(found):
				return unit, n.Errorf("found both %s and %s as the unit of %s: put the unit in the column's label",
					table.Quote(unit.Text), table.Quote(found.Text), what)
			default:
				unit = found
			}
		}
	}
	return unit, nil
}

// suited returns the mention's unit if the quantity can have it. In "Hs/Tp (ft/s)" that is the first of the two.
func suited(q vocabulary.Quantity, m vocabulary.Mention) vocabulary.Unit {
	if q.Suits(m.Unit) {
		return m.Unit
	}
	if q == vocabulary.Height && m.About(q) && m.About(vocabulary.Periods...) {
		for part := range strings.SplitSeq(m.Unit.Text, "/") {
			if unit, ok := vocabulary.ParseUnit(part); ok && q.Suits(unit) {
				return unit
			}
		}
	}
	return vocabulary.Unit{}
}

// isForeign tells whether a unit is an instrument's, such as volts or pascals.
func isForeign(u vocabulary.Unit) bool { return u.Foreign != 0 || u.Mass != 0 }

func isMetricSystem(name string) bool {
	return slices.Contains([]string{"si", "metric", "mks"}, strings.ToLower(strings.TrimRight(name, ".")))
}
