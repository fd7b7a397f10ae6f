// Package sheet finds a table among the rows of a file: its header, its rows of data, and the titles, comments and
// footers around it. It picks columns through package vocabulary, and reads what the notes say of them.
package sheet

import (
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/stamp"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// Sheet is a table with named columns, or with none if it has no header.
type Sheet struct {
	File    *table.File
	Columns []Column
	Header  []table.Row // the rows that the labels come from
	First   table.Row   // of data
	// Notes are the titles and comments above the table. Those in and below it join them as its rows are read.
	Notes Notes
	// Unchosen holds those of the user's choices that name no column.
	Unchosen []string

	start *table.Scanner // on the first row
	peek  []table.Row    // the first few rows of data
}

// Headed tells whether the table has a header.
func (s *Sheet) Headed() bool { return len(s.Header) > 0 }

// Named tells whether the header or the user gives any column a name.
func (s *Sheet) Named() bool { return s.NamedColumns() > 0 }

// NamedColumns returns the number of columns up to the last that has a name.
func (s *Sheet) NamedColumns() int {
	n := len(s.Columns)
	for n > 0 && s.Columns[n-1].Label.Text == "" {
		n--
	}
	return n
}

// Search says which table is wanted.
type Search struct {
	What    string            // for errors, such as "rows of time and elevation"
	Choices string            // the user's choice of columns, as [Sheet.choose] reads it
	Fits    func(*Sheet) bool // tells whether a table has the columns that are needed
}

// block is a run of rows that hold values.
type block struct{ from, to int }

// longBlock is the number of rows after which a block must be the file's table, and not a list of its particulars.
const longBlock = 40

// Find returns the first table that fits. If none does it returns the longest, so that the caller can
// read it by position or say what it lacks.
func Find(f *table.File, search Search) (*Sheet, error) {
	top, err := readTop(f, search.What)
	if err != nil {
		return nil, err
	}

	var longest block
	for _, b := range top.blocks {
		s, fits, err := top.sheetAt(b.from, search)
		if fits || err != nil {
			return s, err
		}
		if b.to-b.from > longest.to-longest.from {
			longest = b
		}
		// Rows of numbers under no header are data, which a later table must not turn into notes.
		if !s.Headed() && b.to-b.from > 2 && top.rows[b.to-1].Numeric() && top.rows[b.to-2].Numeric() {
			break
		}
	}
	s, _, err := top.sheetAt(top.afterParticulars(longest), search)
	return s, err
}

// top is the start of a file, down to its first long block.
type top struct {
	file   *table.File
	rows   []table.Row
	places []*table.Scanner // on each row
	blocks []block
}

func readTop(f *table.File, what string) (*top, error) {
	t := &top{file: f}
	size, inBlock := 0, false
	for s := f.Scan(); s.NextLine() && len(t.rows) < table.MaxAbove+longBlock; {
		if IsRule(s.Row) {
			continue
		}
		place := s.Fork()
		t.rows = append(t.rows, place.Row)
		t.places = append(t.places, place)

		isData := holdsValues(f, s.Row)
		if isData && !inBlock {
			t.blocks = append(t.blocks, block{from: len(t.rows) - 1})
		}
		inBlock = isData || inBlock && s.Comment && len(s.Fields) < 2
		size += len(s.Text)
		if isData {
			last := &t.blocks[len(t.blocks)-1]
			last.to = len(t.rows)
			if last.to-last.from >= longBlock {
				break
			}
		}
		if size > table.MaxAboveBytes {
			break
		}
	}

	switch {
	case len(t.blocks) > 0:
		return t, nil
	case size > table.MaxAboveBytes:
		return nil, f.Errorf("found over %d MB of text and no data, expected %s", table.MaxAboveBytes>>20, what)
	}
	return nil, f.NoData(t.rows, what)
}

// afterParticulars returns the first row of data in a block that may open with rows such as "Depth, 30".
func (t *top) afterParticulars(b block) int {
	last := t.rows[b.to-1]
	first := b.from
	for first < b.to-1 {
		row := t.rows[first]
		isCount := len(row.Fields) == 1 && len(t.rows[first+1].Fields) > 1 && row.Width == 1
		isParticular := !row.OpensDamaged() && last.OpensDamaged()
		isTitle := !t.file.Delimited() && len(row.Fields) != len(last.Fields) && slices.ContainsFunc(row.Fields, isWord)
		if !row.Comment && !isCount && !isParticular && !isTitle {
			break
		}
		first++
	}
	return first
}

// sheetAt returns the table whose data start at a row, under the first header that fits or else the likeliest.
func (t *top) sheetAt(first int, search Search) (*Sheet, bool, error) {
	var peek []table.Row
	for _, row := range t.rows[first:] {
		if !row.Comment && !holdsValues(t.file, row) {
			break
		}
		if !row.Comment {
			peek = append(peek, row)
		}
	}

	var likeliest *Sheet
	for _, h := range t.headers(first, peek) {
		s := &Sheet{File: t.file, Header: h.rows, First: peek[0], start: t.places[first], peek: peek}
		for i, text := range h.labels {
			s.Columns = append(s.Columns, Column{Index: i, Label: vocabulary.Parse(text)})
		}
		s.Notes = t.notesAbove(first, h.rows)
		s.choose(search.Choices)

		if search.Fits(s) {
			return s, true, s.checkHeader(h)
		}
		if likeliest == nil && !h.mayBeTitle {
			likeliest = s
		}
	}
	return likeliest, false, nil
}

// checkHeader refuses a header whose names or units cannot be matched with the columns.
func (s *Sheet) checkHeader(h header) error {
	if h.unmatched == nil {
		return nil
	}
	return h.unmatched.Errorf("found %s, which cannot be matched with the %d columns below it: "+
		"give each column one name and one unit, separated as the data are",
		table.Quote(h.unmatched.Text), len(s.First.Fields))
}

// IsRule tells whether a row is only a line drawn across the table.
func IsRule(row table.Row) bool {
	return len(row.Text) >= 3 && strings.Trim(row.Text, "-=+|:*_~ \t,;") == "" && strings.ContainsAny(row.Text, "-=*_~")
}

func isWord(cell string) bool { return cell != "" && cell[0]|0x20 >= 'a' && cell[0]|0x20 <= 'z' }

// isValue tells whether a cell is a number, a date, a time of day or a bin.
func isValue(f *table.File, cell string) bool {
	if cell == "" || table.IsNumber(cell) {
		return cell != ""
	}
	if _, ok := stamp.Parse(cell); ok {
		return true
	}
	_, ok := vocabulary.ParseBin(strings.TrimSuffix(cell, "%"), f.Number)
	return ok && !isWord(cell)
}

// holdsValues tells a row of data, or of particulars such as "Depth, 30", from titles and headers.
func holdsValues(f *table.File, row table.Row) bool {
	if row.Comment {
		return false
	}
	values, decimals := 0, false
	for _, cell := range row.Fields[:min(len(row.Fields), longBlock)] {
		if isValue(f, cell) {
			values++
			decimals = decimals || strings.ContainsAny(cell, ".,")
		}
	}
	if f.Delimited() || values == 0 {
		return values > 0
	}

	// Where blanks separate, a header such as "Time  Probe 1  Probe 2" has numbers too.
	return 2*values >= min(len(row.Fields), longBlock) || values >= 2 && (decimals || isValue(f, row.Field(0)))
}
