package seafile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// turnedRows is for the account of a table that turnRows has turned.
const turnedRows = "The table runs across the file, so its rows are counted as columns."

// turnRows returns a table of labelled rows, such as "f (Hz), 0.05, 0.06, …" above "S (m2/Hz), 0, 0.1, …",
// with each row as a column. It returns nil for any other file.
func turnRows(f *table.File) *table.File {
	const mostLines = 100
	var notes, rows [][]string
	for s := f.Scan(); s.NextLine(); {
		if len(notes)+len(rows) == mostLines {
			return nil
		}
		cells, isWide := labelledRow(f, s.Row)
		switch {
		case cells != nil:
			rows = append(rows, cells)
		case isWide || s.Numeric():
			return nil
		default:
			notes = append(notes, []string{sheet.NewNote(f, s.Row).Prose})
		}
	}

	isAxis := func(row []string) bool {
		label := vocabulary.Parse(row[0])
		_, isFrequency := label.As(vocabulary.Frequency)
		_, isPeriod := label.As(vocabulary.Period)
		return isFrequency || isPeriod
	}
	isRagged := func(row []string) bool { return len(row) != len(rows[0]) }
	if len(rows) < 2 || !slices.ContainsFunc(rows, isAxis) || slices.ContainsFunc(rows, isRagged) {
		return nil
	}

	turned := notes
	for i := range rows[0] {
		var line []string
		for _, row := range rows {
			line = append(line, row[i])
		}
		turned = append(turned, line)
	}
	return table.FromCells(f.Name+", with its rows as columns", turned)
}

// labelledRow returns a label and the many numbers that follow it, or nil. IsWide tells whether they are many.
func labelledRow(f *table.File, row table.Row) (cells []string, isWide bool) {
	const fewest = 5
	var numbers []string
	first := len(row.Fields)
	for ; first > 0; first-- {
		value, isNumber := f.Number(row.Fields[first-1])
		if !isNumber {
			break
		}
		numbers = append(numbers, strconv.FormatFloat(value, 'g', -1, 64))
	}
	slices.Reverse(numbers)

	label := strings.TrimRight(strings.Join(row.Fields[:first], " "), " :=")
	isWide = len(numbers) >= fewest && !row.Comment
	if !isWide || label == "" || slices.ContainsFunc(row.Fields[:first], table.IsNumber) || isDated(label) {
		return nil, isWide
	}
	return append([]string{label}, numbers...), true
}
