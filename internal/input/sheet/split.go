package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/stamp"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// splitter cuts a row of a header into a cell for each column of the data.
type splitter struct {
	file *table.File
	peek []table.Row // the first rows of data
	// empty has the first and last places of each name that has no data below it, in a table of fixed widths.
	empty [][]int
}

// findEmptyColumns looks among some rows for one that has a name right above each column, and more names between.
func (sp *splitter) findEmptyColumns(above []table.Row) {
	columns := token.FindAllStringIndex(sp.peek[0].Raw, -1)
	for _, row := range above {
		names := token.FindAllStringIndex(row.Raw, -1)
		if sp.file.Delimited() || row.Comment || len(names) <= len(columns) || len(names) > maxColumns {
			continue
		}
		if len(wideGap.Split(row.Text, -1)) == len(columns) {
			continue // some of its names have several words
		}

		var empty [][]int
		next := 0 // the column that awaits its name
		for _, name := range names {
			if next < len(columns) && overlap(name, columns[next]) {
				next++
			} else if slices.ContainsFunc(columns, func(column []int) bool { return overlap(name, column) }) {
				break
			} else {
				empty = append(empty, name)
			}
		}

		// A unit, or one word of a longer name, also has no data below it.
		isName := func(at []int) bool { return vocabulary.Parse(row.Raw[at[0]:at[1]]).Grade() > 0 }
		isUnit := func(at []int) bool { return vocabulary.Parse(row.Raw[at[0]:at[1]]).IsUnit() }
		lined := next == len(columns) && next+len(empty) == len(names)
		if lined && len(columns) > 4 && !slices.ContainsFunc(empty, isUnit) && all(empty, isName) {
			sp.empty = empty
		}
	}
}

func overlap(a, b []int) bool { return a[0] < b[1] && b[0] < a[1] }

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

// withoutEmpty blanks the words of a row that stand over columns with no data.
func (sp splitter) withoutEmpty(row table.Row) table.Row {
	if sp.empty == nil || row.Comment {
		return row
	}
	raw := []byte(row.Raw)
	for _, word := range token.FindAllStringIndex(row.Raw, -1) {
		if slices.ContainsFunc(sp.empty, func(name []int) bool { return overlap(word, name) }) {
			copy(raw[word[0]:], strings.Repeat(" ", word[1]-word[0]))
		}
	}
	row.Raw = string(raw)
	row.Text = strings.TrimSpace(row.Raw)
	return row
}

func (sp splitter) width() int { return len(sp.peek[0].Fields) }

var (
	wideGap   = regexp.MustCompile(`\s{2,}|\t|\s*[,;|]\s*`)
	wideCell  = regexp.MustCompile(`\S+( \S+)*`)
	token     = regexp.MustCompile(`\S+`)
	namedUnit = regexp.MustCompile(`[^\s(\[]*( \d+)?\s*(\([^)]*\)+|\[[^\]]*\])\S*(\s*(\([^)]*\)+|\[[^\]]*\]))?|` +
		`\S+( \d+\b)?`)
	bracketed    = regexp.MustCompile(`\([^)]*\)+|\[[^\]]*\]|[^\s(\[]+`)
	endsUnit     = regexp.MustCompile(`[^)\]]+[)\]]+`)
	endOfUnit    = regexp.MustCompile(`(?i)^((s|hz|rad)\^?-1|s/rad|/.*)$`)
	headerPrefix = regexp.MustCompile(`(?i)^(columns?|fields|variables|format|units?) ?[:=]\s*`)
)

// split returns the cells, or nil if the row cannot be part of a header.
// It returns false with the cells of a row that is one, but does not line up with the columns.
func (sp splitter) split(row table.Row) (cells []string, lined bool) {
	row = sp.withoutEmpty(row)
	text := headerPrefix.ReplaceAllString(row.Text, "")
	if sp.file.Delimited() && len(row.Fields) >= min(sp.width(), 2) || sp.file.Delimited() && row.Width >= sp.width() {
		return sp.splitDelimited(row)
	}
	if text == "" || len(text) > 40*sp.width()+200 {
		return nil, false
	}

	// An index with no name above it must not take the first name, and make two of a later one.
	gaps := sp.unnamedColumns()
	if slices.Contains(gaps, 0) && !sp.file.Delimited() {
		if cells, lined := sp.splitByPosition(row); lined && cells[0] == "" {
			return cells, true
		}
	}

	for _, gap := range gaps {
		width := sp.width()
		if gap >= 0 {
			width--
		}
		cells := splitAtBlanks(row, text, width)
		if cells != nil && gap >= 0 {
			cells = slices.Insert(cells, gap, "")
		}
		if cells != nil && sp.namesDates(cells) {
			isDoubtful := gap < 0 && slices.Contains(gaps, 0) && partsAName(cells, splitAtBlanks(row, text, width-1))
			return cells, !isDoubtful
		}
	}
	if sp.file.Delimited() {
		return nil, false
	}
	return sp.splitByPosition(row)
}

// partsAName tells whether cells may have cut a name in two, over a first column that counts and so may be an index
// with no name. Fewer is the same text cut into one cell less, or nil.
func partsAName(cells, fewer []string) bool {
	isQuantity := func(cell string) bool { return vocabulary.Parse(cell).OneQuantity() }
	isGraded := func(cell string) bool { return vocabulary.Parse(cell).Grade() > 0 }
	if fewer == nil || vocabulary.Parse(cells[0]).Has(vocabulary.Index, vocabulary.Time) {
		return false
	}
	return all(fewer, isQuantity) && !all(cells, isGraded)
}

func (sp splitter) splitDelimited(row table.Row) ([]string, bool) {
	cells := slices.Clone(row.Fields[:min(len(row.Fields), maxColumns)])
	if len(cells) == 0 {
		return nil, false
	}
	cells[0] = headerPrefix.ReplaceAllString(cells[0], "")
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, "'")
	}

	// R writes no name above its rows' names, which it quotes.
	data := sp.peek[0]
	if row.Width == sp.width()-1 && strings.HasPrefix(data.Raw, `"`) && !strings.HasSuffix(data.Text, `"`) {
		return slices.Insert(cells, 0, ""), true
	}

	// A logger may add a flag that its header does not name. Numbers with no name could be in any column.
	unnamed := data.Fields[min(row.Width, sp.width()):]
	if slices.ContainsFunc(unnamed, table.IsNumber) {
		if row.Comment || grade(cells) < 2*len(cells) {
			return nil, false
		}
		return cells, false
	}
	return append(cells, make([]string, max(sp.width()-len(cells), 0))...), true
}

// unnamedColumns returns −1, and then each column that a header may leave without a name:
// the time of day beside a date, and an index.
func (sp splitter) unnamedColumns() []int {
	gaps := []int{-1}
	first := sp.peek[0]
	for i := 1; i < sp.width(); i++ {
		date, _ := stamp.Parse(first.Field(i - 1))
		clock, _ := stamp.Parse(first.Field(i))
		if date.HasDate && !date.HasClock && clock.HasClock && !clock.HasDate {
			gaps = append(gaps, i)
		}
	}

	indented := strings.HasPrefix(first.Raw, `"`) || first.Field(0) == "0" || first.Field(0) == "1"
	if indented && sp.width() > 2 && counts(sp.peek, 0) {
		gaps = append(gaps, 0)
	}
	return gaps
}

// namesDates tells whether the cells suit the columns of dates and clocks. If not, they are out of line.
func (sp splitter) namesDates(cells []string) bool {
	times, others := 0, 0
	for i, cell := range cells {
		label := vocabulary.Parse(cell)
		switch _, isStamp := stamp.Parse(sp.peek[0].Field(i)); {
		case !isStamp || cell == "":
		case label.Has(vocabulary.Time, vocabulary.Year, vocabulary.Month, vocabulary.Day, vocabulary.Hour):
			times++
		case label.Unit().Length != 0 && !label.Unit().Has("mm"):
			return false
		case !isBracketed(cell) && !label.IsUnit():
			others++
		}
	}
	return times == 0 || others == 0
}

// counts tells whether a column goes up by 1 from row to row, in whole numbers.
func counts(rows []table.Row, column int) bool {
	first, err := strconv.Atoi(rows[0].Field(column))
	for i, row := range rows {
		if err != nil || row.Field(column) != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(rows) > 1
}

// splitAtBlanks returns the best understood way of cutting a text into width names, which may hold blanks too.
func splitAtBlanks(row table.Row, text string, width int) []string {
	words := row.Words().Fields
	if text != row.Text {
		words = table.Row{Text: text}.Words().Fields
	}

	var best []string
	bestGrade := -1
	for _, cells := range [][]string{
		wideGap.Split(text, width+1), namedUnit.FindAllString(text, width+1), words,
		endsUnit.FindAllString(text, width+1), bracketed.FindAllString(text, width+1),
	} {
		if len(cells) != width || !covers(cells, text) {
			continue
		}
		for i, cell := range cells {
			cells[i] = strings.Trim(cell, " \t\"',")
		}
		if g := grade(cells); g > bestGrade && !hasStrayUnit(cells) && !slices.ContainsFunc(cells, endOfUnit.MatchString) {
			best, bestGrade = cells, g
		}
	}
	if best == nil && !titleWords.MatchString(text) {
		return splitByNames(words, width)
	}
	return best
}

// hasStrayUnit tells whether a unit has been parted from the name before it. It has not in a row of units,
// nor where the units open the row, since their names then stand above them.
func hasStrayUnit(cells []string) bool {
	firstName := slices.IndexFunc(cells, func(cell string) bool { return !isBracketed(cell) })
	if firstName < 0 || !slices.ContainsFunc(cells[firstName:], isBracketed) {
		return false
	}
	return !isUnitRow(cells) || firstName == 0 && isBracketed(cells[1]) && vocabulary.Parse(cells[0]).Grade() > 0
}

func isBracketed(cell string) bool {
	return strings.HasPrefix(cell, "(") || strings.HasPrefix(cell, "[")
}

// covers tells whether the cells reach to the end of the text.
func covers(cells []string, text string) bool {
	const padding = " \t\"',;|"
	return strings.HasSuffix(strings.TrimRight(text, padding), strings.TrimRight(cells[len(cells)-1], padding))
}

// splitByNames groups words into width names that the vocabulary knows, as in "Time Wave elevation".
func splitByNames(words []string, width int) []string {
	const mostWords = 16
	if len(words) > mostWords || len(words) < width {
		return nil
	}
	known := map[string]bool{}
	var group func(words []string, width int) []string
	group = func(words []string, width int) []string {
		for n := len(words) - width + 1; n >= 1 && (width > 1 || n == len(words)); n-- {
			name := strings.Join(words[:n], " ")
			if _, seen := known[name]; !seen {
				known[name] = !isBracketed(name) && vocabulary.Parse(name).OneQuantity()
			}
			if known[name] && width == 1 {
				return []string{name}
			}
			if known[name] {
				if rest := group(words[n:], width-1); rest != nil {
					return append([]string{name}, rest...)
				}
			}
		}
		return nil
	}
	return group(words, width)
}

// splitByPosition puts each piece of a row over the column of data that stands below it, for a table of fixed
// widths whose header leaves some columns blank.
func (sp splitter) splitByPosition(row table.Row) ([]string, bool) {
	columns := token.FindAllStringIndex(sp.peek[0].Raw, -1)
	offset := strings.Index(row.Raw, row.Text)
	words := bracketed.FindAllString(row.Text, -1)
	ofUnits := isUnitRow(words) && isUnitRow(words[:1])
	pieces := wideCell.FindAllStringIndex(row.Text, -1)
	if ofUnits && sp.empty != nil {
		pieces = token.FindAllStringIndex(row.Text, -1)
	} else if ofUnits {
		pieces = bracketed.FindAllStringIndex(row.Text, -1)
	}

	cells := make([]string, sp.width())
	lined := len(columns) == sp.width() && !strings.Contains(row.Raw+sp.peek[0].Raw, "\t")
	for _, piece := range pieces {
		var under []int
		for i, column := range columns {
			if overlap(column, []int{offset + piece[0], offset + piece[1]}) {
				under = append(under, i)
			}
		}
		if !lined || len(under) != 1 || cells[under[0]] != "" {
			lined = false
			break
		}
		cells[under[0]] = row.Text[piece[0]:piece[1]]
	}

	lined = lined && sp.namesDates(cells)
	switch {
	case ofUnits && len(pieces) > 1:
		return cells, lined
	case lined && (ofUnits || len(pieces) > 1 && grade(cells) >= 2*len(pieces)):
		return cells, true
	}
	return nil, false
}
