package workbook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
)

// maxCells limits a sheet, counting the empty cells in its rows.
const maxCells = 20_000_000

// Uncalculated stands for a formula whose value the workbook does not hold.
const Uncalculated = "=formula"

// Sheet is the cells of one sheet.
type Sheet struct {
	// Rows start at the sheet's first, and at the first column that holds anything. Numbers have all their digits.
	Rows        [][]string
	FirstColumn string // that column's name, such as "A"

	HiddenRows   int      // which are among the rows
	Filled       int      // cells that take the value of a merged cell above them
	Uncalculated []string // the addresses of the formulas that have no value

	cells, bytes int
}

// Sheet reads the cells of one of the workbook's sheets.
func (b *Book) Sheet(tab Tab) (*Sheet, error) {
	l, err := b.readLayout(tab)
	if err != nil {
		return nil, b.damaged(err)
	}

	s := &Sheet{HiddenRows: l.hiddenRows}
	if err := b.readCells(tab, l, s); err != nil {
		return nil, err
	}
	s.markUncalculated(l.formulas, b.stale)
	s.fillDown(l.merged)
	s.square()
	if s.tooLarge() {
		return nil, fmt.Errorf("%s, sheet %q: found over %d cells or %d MB of text, the limit: "+
			"save the part that is needed as CSV", b.Name, tab.Name, maxCells, table.MaxBytes>>20)
	}
	s.trimLeft()
	return s, nil
}

// readCells takes every row even after an error, since the goroutine that sends them ends only then.
func (b *Book) readCells(tab Tab, l layout, s *Sheet) error {
	var failure error
	for row := range b.cells.ReadRows(tab.Name) {
		failure = cmp.Or(failure, row.Error)
		for _, cell := range row.Cells {
			at := address{row.Index - 1, cell.ColumnIndex()}
			if at.row < 0 || at.row >= maxRows || at.column < 0 {
				failure = cmp.Or(failure, fmt.Errorf("it has a row numbered %d", row.Index))
				break
			}
			s.set(at, b.show(cmp.Or(l.texts[at], cell.Value), l.formats[at]))
		}
	}
	if failure != nil {
		return b.damaged(failure)
	}
	return nil
}

func (s *Sheet) tooLarge() bool { return s.cells > maxCells || s.bytes > table.MaxBytes }

func (s *Sheet) at(a address) string {
	if a.row >= len(s.Rows) || a.column >= len(s.Rows[a.row]) {
		return ""
	}
	return s.Rows[a.row][a.column]
}

// set fills a cell, unless the sheet has outgrown its limits.
func (s *Sheet) set(a address, text string) {
	if s.tooLarge() || strings.TrimSpace(text) == "" {
		return
	}
	if lacking := a.row + 1 - len(s.Rows); lacking > 0 {
		s.Rows = append(s.Rows, make([][]string, lacking)...)
	}
	if lacking := a.column + 1 - len(s.Rows[a.row]); lacking > 0 {
		s.Rows[a.row] = append(s.Rows[a.row], make([]string, lacking)...)
		s.cells += lacking
	}
	s.Rows[a.row][a.column] = text
	s.bytes += len(text)
}

// markUncalculated finds the formulas of a workbook that a program wrote and no spreadsheet has opened.
// Such a program leaves all their values out, or writes 0 for all of them and asks for them to be calculated.
func (s *Sheet) markUncalculated(formulas []address, stale bool) {
	calculated := func(a address) bool {
		text := s.at(a)
		return text != "" && (!stale || strings.Trim(text, "0%") != "")
	}
	if slices.ContainsFunc(formulas, calculated) {
		return
	}
	for _, a := range formulas {
		s.set(a, Uncalculated)
		s.Uncalculated = append(s.Uncalculated, a.String())
	}
}

// fillDown repeats a number that is merged down beside the rows that it belongs to, such as their heading or date.
// Such a key has only other keys to its left. Any other merged cell stays in its first place, as titles should.
func (s *Sheet) fillDown(merged [][2]address) {
	slices.SortFunc(merged, func(a, b [2]address) int { return cmp.Compare(a[0].column, b[0].column) })
	keys := map[address]bool{}
	for _, span := range merged {
		first, last := span[0], span[1]
		text := s.at(first)
		if first.column != last.column || text == "" || !strings.ContainsAny(text[:1], "-0123456789") {
			continue
		}
		left := address{first.row, first.column - 1}
		if first.column > 0 && s.at(left) != "" && !keys[left] {
			continue
		}

		keys[first] = true
		for row := first.row + 1; row <= min(last.row, len(s.Rows)-1); row++ {
			a := address{row, first.column}
			if s.at(a) != "" {
				break
			}
			s.set(a, text)
			s.Filled++
			keys[a] = true
			if s.tooLarge() {
				return
			}
		}
	}
}

// square gives every row that holds anything the same width, so that its empty cells do not pass for lost ones.
func (s *Sheet) square() {
	width := 0
	for _, row := range s.Rows {
		width = max(width, len(row))
	}
	for i, row := range s.Rows {
		if len(row) > 0 && !s.tooLarge() {
			s.Rows[i] = append(row, make([]string, width-len(row))...)
			s.cells += width - len(row)
		}
	}
}

// trimLeft drops the empty columns before the table.
func (s *Sheet) trimLeft() {
	empty := -1
	for _, row := range s.Rows {
		first := slices.IndexFunc(row, func(text string) bool { return text != "" })
		if first >= 0 && (empty < 0 || first < empty) {
			empty = first
		}
	}
	empty = max(empty, 0)

	for i, row := range s.Rows {
		s.Rows[i] = row[min(empty, len(row)):]
	}
	s.FirstColumn = columnName(empty)
}
