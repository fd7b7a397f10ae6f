package sheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// Rows steps through a table's rows of data. It passes over totals and repeated headers,
// and adds comments and footers to the sheet's notes.
type Rows struct {
	*table.Scanner
	// Blocks allows lines of text between rows of data, as where each heading has a title of its own.
	Blocks bool
	Totals int // rows left out because they sum up the others

	sheet    *Sheet
	anchor   int        // the first column that holds values
	least    int        // fields that a whole row has
	text     *table.Row // a line of text that has been taken for the start of a footer
	lastNote int        // the line of the sheet's last note, so that a second pass adds none
	err      error
}

// Rows returns a scanner that stands before the first row of data.
func (s *Sheet) Rows() *Rows {
	r := &Rows{Scanner: s.start.Fork(), sheet: s}
	r.Back()
	r.anchor = max(slices.IndexFunc(s.First.Fields, func(cell string) bool { return isValue(s.File, cell) }), 0)
	if s.First.OpensDamaged() && s.First.Field(0) != "" {
		r.anchor = 0
	}
	for i, cell := range s.First.Fields {
		if isValue(s.File, cell) {
			r.least = i + 1
		}
	}
	if n := len(s.Notes); n > 0 {
		r.lastNote = s.Notes[n-1].Line
	}
	return r
}

// Next steps to the next row of data, and tells whether there is one. Check [Rows.Err] when there is not.
func (r *Rows) Next() bool {
	for r.err == nil && r.NextLine() {
		if r.text != nil && numberedNote.MatchString(r.Text) {
			r.note()
			continue
		}
		if !r.isOrdinary() && !r.sort() {
			continue
		}
		if r.text != nil && !r.Blocks {
			r.err = r.text.Expected(-1, "a row of data, since more follow: keep one table in a file")
			return false
		}
		r.err = r.checkWidth()
		return r.err == nil
	}
	return false
}

// Err returns the error that ended the rows, if one did.
func (r *Rows) Err() error { return r.err }

// CutShort tells whether the row is the file's last, and lacks both its last fields and its line end.
func (r *Rows) CutShort() bool { return r.AtEnd() && r.Width < r.least }

// isOrdinary is a quick test that nearly all rows of data pass.
func (r *Rows) isOrdinary() bool {
	cell := r.Field(r.anchor)
	if r.Comment || cell == "" || len(r.Fields) < r.least || r.anchor > 0 && IsTotal(r.Fields[0]) {
		return false
	}
	return cell[0] >= '0' && cell[0] <= '9'
}

var totalLabel = regexp.MustCompile(`(?i)^(grand |sub|col\w* |row )?` +
	`((col\w*|row) ?%|sum|sums|summe|somme|totals?|tot|all|marginal|σ|∑|` +
	`cum\w*|accum\w*|mean|average|avg|median|min|minimum|max|maximum|std|st\.? ?dev\w*|count|exceed\w*)($|[^\pL\d])`)

// IsTotal tells whether a label is that of a row or column that sums up the others.
func IsTotal(label string) bool {
	return label != "" && label[0] > '9' && totalLabel.MatchString(label)
}

// sort deals with a row that is not plainly data, and tells whether it is data after all.
func (r *Rows) sort() bool {
	first := slices.IndexFunc(r.Fields, func(cell string) bool { return cell != "" })
	switch {
	case first < 0, IsRule(r.Row), r.repeatsHeader():
	case r.Comment:
		r.err = r.checkComment()
		r.note()
	case IsTotal(r.Fields[first]) && r.isSummary(first):
		r.Totals++
	case r.isText(first):
		if r.text == nil {
			row := r.Clone()
			r.text = &row
		}
		r.note()
	default:
		return true
	}
	return false
}

// isSummary tells a total from a sentence that opens with the same word, as "All heights in feet" does,
// and from a row whose name does, as "Max storm" does in a list of named seas.
func (r *Rows) isSummary(first int) bool {
	if !holdsValues(r.sheet.File, r.Row) {
		return false
	}
	bare := len(totalLabel.FindString(r.Fields[first])) >= len(r.Fields[first])
	sums := strings.Contains(strings.ToLower(r.Fields[first]), "total")
	return first >= r.anchor || sums || bare && !isWord(r.sheet.First.Field(first)) || len(nonEmpty(r.Fields)) < r.least ||
		strings.EqualFold(r.Fields[first], "sum")
}

// isText tells a line of prose, or of particulars such as "Hs, 4.0", from a row of data with a bad cell.
func (r *Rows) isText(first int) bool {
	f := r.sheet.File
	cell := r.Fields[first]
	switch {
	case !holdsValues(f, r.Row):
		return slices.ContainsFunc(r.Fields, func(cell string) bool { return prose.MatchString(cell) }) && !r.allMissing()
	case rowCount.MatchString(r.Text):
		return true
	case !isWord(cell) || r.Missing(first) || isValue(f, cell):
		return false
	}
	short := len(nonEmpty(r.Fields)) < r.least-r.anchor
	names := first >= r.anchor && (strings.ContainsAny(r.Text, ":=") || vocabulary.Parse(cell).Known())
	return short || names || !f.Delimited() && len(r.Fields) != len(r.sheet.First.Fields) && first >= r.anchor
}

var (
	prose        = regexp.MustCompile(`\pL\pL`)
	numberedNote = regexp.MustCompile(`^\d{1,2}[.)] +\pL+\W+\pL`)
	rowCount     = regexp.MustCompile(`(?i)^\W*\d+ (rows|records|samples|lines)\b`)
)

func (r *Rows) allMissing() bool {
	for i := range r.Fields {
		if !r.Missing(i) {
			return false
		}
	}
	return true
}

func (r *Rows) repeatsHeader() bool {
	return slices.ContainsFunc(r.sheet.Header, func(h table.Row) bool { return slices.Equal(h.Fields, r.Fields) })
}

// checkComment refuses a comment that is a new header, as where files with different columns are joined.
func (r *Rows) checkComment() error {
	for _, h := range r.sheet.Header {
		if len(h.Fields) > 1 && len(r.Fields) == len(h.Fields) && h.Fields[0] == r.Fields[0] && grade(r.Fields) >= 4 {
			return r.Errorf("found a header that differs from the one on line %d: keep one table in a file", h.Line)
		}
	}
	return nil
}

func (r *Rows) note() {
	if r.Line > r.lastNote && (r.Blocks || len(r.sheet.Notes) < 2*table.MaxAbove) {
		r.sheet.Notes = append(r.sheet.Notes, NewNote(r.sheet.File, r.Row))
	}
}

// checkWidth refuses a row whose values cannot be in their columns.
func (r *Rows) checkWidth() error {
	width := max(len(r.sheet.Columns), len(r.sheet.First.Fields))
	tooLong := len(r.Fields) > width && table.IsNumber(r.Fields[width])
	// Where blanks separate, an empty cell moves the later ones to the left.
	tooShort := len(r.Fields) < r.least && r.least > 2 && !r.sheet.File.Delimited() && !r.CutShort()
	if tooLong || tooShort {
		return r.Errorf("found %d values in %s, expected %d as in the rows above", len(r.Fields), table.Quote(r.Text), width)
	}
	return nil
}
