package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// header is one way of naming a table's columns.
type header struct {
	labels     []string // one for each column; "" for one with no name
	rows       []table.Row
	mayBeTitle bool       // it counts as a header only if its names are the ones sought
	unmatched  *table.Row // a row of names or units that does not line up with the columns
}

// Limits on the work of finding a header.
const (
	maxHeaderRows = 4
	maxHeaders    = 8
	maxColumns    = 2000 // that are named
)

// headers returns the ways of naming the columns of the data that start at a row, the likeliest first.
// The last way leaves them without names.
func (t *top) headers(first int, peek []table.Row) []header {
	sp := splitter{file: t.file, peek: peek}
	sp.findEmptyColumns(t.rows[max(first-maxHeaderRows, 0):first])
	unnamed := header{labels: make([]string, min(sp.width(), maxColumns))}
	if sp.width() > maxColumns {
		return []header{unnamed}
	}

	var found []header
	for bottom := first - 1; bottom >= 0 && len(found) < maxHeaders; bottom-- {
		row := t.rows[bottom]
		if holdsValues(t.file, row) {
			break
		}
		cells, lined := sp.split(row)
		if cells == nil {
			continue
		}

		h := t.stack(bottom, cells, sp)
		if !lined {
			h.unmatched = &row
		}
		h.mayBeTitle = (row.Comment || !t.file.Delimited() || len(cells) == 1) && readsAsTitle(row, cells)
		switch {
		case row.Comment || h.mayBeTitle:
			found = append(found, h)
		case len(found) > 0 && slices.ContainsFunc(found[0].rows, func(r table.Row) bool { return r.Line == row.Line }):
			return found[:1] // its units are in a comment below it
		default:
			return []header{h}
		}
	}

	if listed, ok := listedColumns(t.rows[:first], sp.width()); ok {
		found = slices.Insert(found, 0, listed)
	} else if legend, ok := numberedLegend(t.rows[:first], sp.width()); ok {
		found = slices.Insert(found, 0, legend)
	}
	return append(found, unnamed)
}

var titleWords = regexp.MustCompile(`(?i)` +
	`\b(record|data|spectrum|series|test|run|file|buoy|site|station|project|table|` +
	`written|created|generated|exported|measured|sampled|synthetic|` +
	`the|is|are|was|at|by|from|vs|versus|against|not)\b|:|=`)

// readsAsTitle tells whether a row that happens to have a word for each column may be prose.
func readsAsTitle(row table.Row, cells []string) bool {
	isProse := func(cell string) bool { return vocabulary.Parse(cell).Grade() == 0 && titleWords.MatchString(cell) }
	if row.Comment && slices.ContainsFunc(cells, isProse) {
		return true
	}

	graded := 0
	for _, cell := range cells {
		switch vocabulary.Parse(cell).Grade() {
		case 3:
			return len(cells) == 1 && titleWords.MatchString(row.Text)
		case 2:
			graded++
		}
	}
	return titleWords.MatchString(row.Text) || row.Comment && graded == 0 && !strings.ContainsAny(row.Text, "([_")
}

// stack joins the header's bottom row with those above it that belong to it: names above units, and merged
// cells above the names that they span.
func (t *top) stack(bottom int, cells []string, sp splitter) header {
	h := header{labels: cells, rows: []table.Row{t.rows[bottom]}}
	layers := [][]string{cells} // from the top down
	for i := bottom - 1; i >= 0 && len(layers) < maxHeaderRows && !holdsValues(t.file, t.rows[i]); i-- {
		upper, lined := sp.split(t.rows[i])
		if upper == nil || !lined || sp.isSentence(t.rows[i], t.rows[bottom]) {
			upper = spanningGroups(t.rows[i], h.labels)
		}
		if upper == nil {
			break
		}

		taller := append([][]string{upper}, layers...)
		labels := joinLayers(taller)
		if !belongsAbove(upper, h.labels, labels) {
			break
		}
		layers = taller
		h.labels = labels
		h.rows = slices.Insert(h.rows, 0, t.rows[i])
	}
	return h
}

// isSentence tells whether a row has single blanks between its words, above a header whose names stand well apart.
// It is then a title, even if it has a word for each column.
func (sp splitter) isSentence(row, header table.Row) bool {
	isSpaced := func(text string) bool { return strings.Contains(text, "  ") || strings.Contains(text, "\t") }
	return !sp.file.Delimited() && isSpaced(header.Text) && !isSpaced(row.Text) &&
		slices.ContainsFunc(strings.Fields(row.Text), isUnknown)
}

func isUnknown(word string) bool { return !vocabulary.Parse(word).Plain() }

// belongsAbove tells whether a row is part of the header, given the labels without it and with it.
func belongsAbove(upper, without, with []string) bool {
	filled := nonEmpty(upper)
	if len(filled) == 0 || len(filled) == 1 && upper[0] != "" && len(without) > 1 || strings.HasSuffix(filled[0], ":") {
		return false // a title
	}

	spans := len(filled) < len(nonEmpty(without))
	strange := slices.ContainsFunc(filled, func(cell string) bool { return !vocabulary.Parse(cell).Plain() })
	switch {
	case grade(without) == 0, isUnitRow(without) && !isUnitRow(upper):
		return true
	case hasTwins(without) && !hasTwins(with):
		return true
	case spans && upper[0] == "" && !strange:
		return true
	}
	return grade(with) > grade(without)
}

// joinLayers makes one label for each column of the rows of a header, which are given from the top down.
func joinLayers(layers [][]string) []string {
	width := 0
	for _, layer := range layers {
		width = max(width, len(layer))
	}

	labels := make([]string, width)
	for depth, layer := range slices.Backward(layers) {
		ofUnits := isUnitRow(layer)
		below := slices.Clone(labels)
		group := ""
		for i := range labels {
			cell := cellAt(layer, i)
			switch {
			case cell == "" && !ofUnits && below[i] != "":
				cell = group // a merged cell is written once, above the first of its columns
			case cell != "" && below[i] != "" && namesPandasIndex(layers[len(layers)-1], i, width):
				continue
			}
			group = cell

			if cell != "" && (ofUnits || depth > 0 && vocabulary.Parse(cell).IsUnit()) && !strings.ContainsAny(cell[:1], "([") {
				cell = "(" + cell + ")"
			}
			labels[i] = strings.TrimSpace(cell + " " + below[i])
		}
	}
	return labels
}

// namesPandasIndex tells whether the bottom row names only the first columns, column i among them. That is how
// pandas writes the index under a header of several levels, and the cells above it then name the levels.
func namesPandasIndex(bottom []string, i, width int) bool {
	filled := nonEmpty(bottom)
	return i < len(filled) && len(filled) < width && slices.Equal(filled, bottom[:len(filled)]) && !isUnitRow(bottom)
}

// isUnitRow tells whether most of the cells are units, or stand in brackets as units do.
func isUnitRow(cells []string) bool {
	units := 0
	filled := nonEmpty(cells)
	for _, cell := range filled {
		if strings.ContainsAny(cell[:1], "([") || vocabulary.Parse(cell).IsUnit() || unitStandIn.MatchString(cell) {
			units++
		}
	}
	return 2*units > len(filled)
}

// unitStandIn is what a row of units has under a date, or in its own first cell.
var unitStandIn = regexp.MustCompile(`(?i)^(utc|gmt|units?:?|mo|dy|mn|(yy|dd|mm|hh)+[-/:. ].*)$`)

func grade(labels []string) int {
	sum := 0
	for _, label := range labels {
		sum += vocabulary.Parse(label).Grade()
	}
	return sum
}

func hasTwins(labels []string) bool {
	sorted := slices.Sorted(slices.Values(nonEmpty(labels)))
	n := len(sorted)
	return len(slices.Compact(sorted)) < n
}

func nonEmpty(cells []string) []string {
	return slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
}

func cellAt(cells []string, i int) string {
	if i >= len(cells) {
		return ""
	}
	return cells[i]
}

// spanningGroups spreads names such as "Heave  Pitch" over labels that repeat as often, such as
// "amp phase amp phase". It returns nil if the row has no such names.
func spanningGroups(row table.Row, labels []string) []string {
	groups := wideGap.Split(row.Text, -1)
	if len(groups) == 1 {
		groups = strings.Fields(row.Text)
	}
	if len(groups) < 2 || !all(groups, func(group string) bool { return vocabulary.Parse(group).Plain() }) ||
		slices.ContainsFunc(groups, func(group string) bool { return strings.ContainsAny(group, ":=") }) {
		return nil
	}

	// Where the first labels are units, the first names are theirs alone.
	alone := slices.IndexFunc(labels, func(label string) bool { return !isBracketed(label) })
	if alone > 0 && alone+2 <= len(groups) {
		if cells := spread(groups[alone:], labels); cells != nil && slices.Index(cells, groups[alone]) == alone {
			copy(cells, groups[:alone])
			return cells
		}
	}
	return spread(groups, labels)
}

// spread puts each group over as many of the last labels, or returns nil unless those repeat from group to group.
func spread(groups, labels []string) []string {
	// The second word of each label may be a unit that differs.
	stem := func(i int) string { return strings.ToLower(firstWord.FindString(labels[i])) }
	for size := len(labels) / len(groups); size >= 2; size-- {
		first := len(labels) - size*len(groups)
		cells := make([]string, len(labels))
		repeats := true
		for i := first; i < len(labels); i++ {
			cells[i] = groups[(i-first)/size]
			repeats = repeats && stem(i) == stem(first+(i-first)%size)
		}
		if repeats {
			return cells
		}
	}
	return nil
}

var (
	firstWord    = regexp.MustCompile(`\pL+`)
	listedColumn = regexp.MustCompile(`(?i)\bcol(?:umn)?\.? ?(\d{1,3}) ?[:=-]? *([^;]*?)\s*(?:[,;] |$)`)
)

// listedColumns reads a header that is written as notes, such as "Column 1: time (s)".
func listedColumns(above []table.Row, width int) (header, bool) {
	h := header{labels: make([]string, width)}
	for _, row := range above {
		for _, match := range listedColumn.FindAllStringSubmatch(row.Text, width) {
			n, _ := strconv.Atoi(match[1])
			if n >= 1 && n <= width {
				h.labels[n-1] = match[2]
				h.rows = append(h.rows, row)
			}
		}
	}
	return h, len(nonEmpty(h.labels)) >= min(width, 2)
}

var legendLine = regexp.MustCompile(`^\(?(\d{1,3}) ?[:=.)-] *(\S.*)$`)

// numberedLegend reads a header that is written as comments, one for every column, such as "1: time (s)".
// Numbered remarks look the same, so it counts only if its names are the ones sought.
func numberedLegend(above []table.Row, width int) (header, bool) {
	h := header{mayBeTitle: true}
	for _, row := range above {
		match := legendLine.FindStringSubmatch(row.Text)
		if row.Comment && match != nil && match[1] == strconv.Itoa(len(h.labels)+1) {
			h.labels = append(h.labels, match[2])
			h.rows = append(h.rows, row)
		}
	}
	return h, len(h.labels) == width
}
