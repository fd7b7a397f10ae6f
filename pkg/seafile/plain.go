package seafile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// plainTable is a table whose columns are found by their names. It holds what all its readers do alike.
type plainTable struct {
	*sheet.Sheet
	// option names the option with which the user chooses columns, and is "" if the reader has none.
	option  string
	used    []int // the columns that have been taken
	account []string
	doubts  warning.List
}

const columnsOption = "Options.Columns"

// errNoSuchColumn is wrapped by the error for a choice of a column that the table lacks.
var errNoSuchColumn = errors.New("found no such column")

// findTable returns the table in a file that the search describes, or else its longest.
func findTable(f *table.File, search sheet.Search) (*plainTable, error) {
	return findTableChosenBy(columnsOption, f, search)
}

// findTableChosenBy is findTable for a reader whose user chooses columns with another option.
func findTableChosenBy(option string, f *table.File, search sheet.Search) (*plainTable, error) {
	s, err := sheet.Find(f, search)
	if err != nil {
		return nil, err
	}
	if len(s.Unchosen) > 0 {
		return nil, s.Errorf("%s names %q, but %w among %s", option, s.Unchosen[0], errNoSuchColumn, s.Labels())
	}
	return &plainTable{Sheet: s, option: option}, nil
}

// holds tells whether a file has a table that fits.
func holds(f *table.File, options Options, fits func(*sheet.Sheet) bool) bool {
	s, _ := sheet.Find(f, sheet.Search{Choices: options.Columns, Fits: fits})
	return s != nil && fits(s)
}

// pick takes the best of the columns that could hold what, and returns nil if there are none.
// Several that are as good are an error, unless they hold the same values in different units.
func (t *plainTable) pick(what string, candidates []sheet.Found) (*sheet.Found, error) {
	best := sheet.Best(candidates)
	if len(best) == 0 {
		return nil, nil
	}
	for _, other := range best[1:] {
		if !t.repeatsInOtherUnit(best[0], other) {
			return nil, t.question(what, best)
		}
	}
	return t.take(what, best[0])
}

// take marks a column as used, and refuses it if its unit cannot be converted.
func (t *plainTable) take(what string, c sheet.Found) (*sheet.Found, error) {
	if c.BadUnit != "" {
		return nil, t.Errorf("found %s in the label of %s, expected a unit of %s: %s",
			table.Quote(c.BadUnit), c.Column, what, t.relabel(c.Column, "NAME (UNIT)"))
	}
	t.used = append(t.used, c.Index)
	return &c, nil
}

// question returns the error that names the columns between which the user must choose.
func (t *plainTable) question(what string, candidates []sheet.Found) error {
	var columns []sheet.Column
	for _, c := range candidates {
		columns = append(columns, c.Column)
	}
	answer := "keep one, or rename the others"
	if t.option != "" {
		answer = fmt.Sprintf("choose one by its label or its number, as in %s %d", t.option, columns[0].Index+1)
	}
	return t.Errorf("%s could each hold %s: %s", listColumns(columns), what, answer)
}

// relabel words how to give a column another label.
func (t *plainTable) relabel(c sheet.Column, label string) string {
	if t.option == "" {
		return "correct the label, or convert the values"
	}
	return fmt.Sprintf(`correct the file, or say what the column holds with %s "%d=%s"`, t.option, c.Index+1, label)
}

// leaveOut words how to do without a column.
func (t *plainTable) leaveOut(c sheet.Column) string {
	if t.option == "" {
		return "delete the column"
	}
	return fmt.Sprintf(`leave the column out with %s "%d="`, t.option, c.Index+1)
}

// lacks returns the error for a table that has no column of what. The example is a label that would do.
func (t *plainTable) lacks(what, example string) error {
	remedy := fmt.Sprintf("label one %q", example)
	if t.option != "" {
		remedy += fmt.Sprintf(`, or name it by its number N with %s "N=%s"`, t.option, example)
	}
	return t.Errorf("found %s, and none that holds %s: %s", t.Labels(), what, remedy)
}

// repeatsInOtherUnit tells whether two columns hold one quantity in two units, as "Hs (m)" and "Hs (ft)" may.
func (t *plainTable) repeatsInOtherUnit(a, b sheet.Found) bool {
	if !a.Unit.Stated() || !b.Unit.Stated() || a.Unit.Same(b.Unit) {
		return false
	}
	return t.inRatio(a.Index, b.Index, a.Unit.Scale/b.Unit.Scale)
}

// inRatio tells whether the top of column b is that of column a times a ratio, but for rounding.
func (t *plainTable) inRatio(a, b int, ratio float64) bool {
	const rounding = 0.03 // of the largest value
	x, _ := t.Numbers(a)
	y, _ := t.Numbers(b)
	if len(x) == 0 || len(x) != len(y) {
		return false
	}
	floats.Scale(ratio, x)
	return floats.Distance(x, y, math.Inf(1)) < rounding*floats.Norm(y, math.Inf(1))
}

// spare returns the columns that have been neither taken nor left out by the user.
func (t *plainTable) spare() []sheet.Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c sheet.Column) bool {
		return c.Dropped || slices.Contains(t.used, c.Index)
	})
}

// spareNumbers returns the spare columns that hold numbers.
func (t *plainTable) spareNumbers() []sheet.Column {
	return slices.DeleteFunc(t.spare(), func(c sheet.Column) bool {
		_, numeric := t.Numbers(c.Index)
		return !numeric
	})
}

// unitOf returns the unit that a column's label or the notes give to its quantity, or the zero value.
// The rivals are other quantities that a unit in the notes may belong to.
func (t *plainTable) unitOf(
	c *sheet.Found, q vocabulary.Quantity, what string, rivals ...vocabulary.Quantity,
) (vocabulary.Unit, error) {
	if c.Unit.Stated() {
		return c.Unit, nil
	}
	return t.Notes.Unit(q, what, rivals...)
}

// noteRule refuses a table because of what a title or a comment says.
type noteRule struct {
	pattern  *regexp.Regexp
	expected string // what the reader needs instead, and the remedy
}

func newNoteRule(pattern, expected string) noteRule {
	return noteRule{regexp.MustCompile(`(?i)` + pattern), expected}
}

// scaledValues is the rule for a note such as "divide the values by 100".
var scaledValues = newNoteRule(
	`\b(multipl(y|ied)|divided?|scaled) (\w+ ){0,4}by (a factor (of )?)?\d|\bscale_factor\W+(0|[2-9]|1[\de])|`+
		`\b(tenths|hundredths|thousandths) of|\b(values?|units?)\W+(are |in |of )*([x×*] ?10|10 ?\^|1e[+-]?\d|0\.0*1 ?m)`,
	"values that need no factor: apply it, and delete the note")

// checkNotes returns an error if any of the notes breaks any of the rules.
func checkNotes(notes sheet.Notes, rules ...noteRule) error {
	for _, rule := range rules {
		if note, words, found := notes.Find(rule.pattern); found {
			return note.Errorf("found %s in %s, expected %s", table.Quote(words), table.Quote(note.Text), rule.expected)
		}
	}
	return nil
}

// statedDepth returns the depth of water in m that the notes or a column give, or 0.
func (t *plainTable) statedDepth() (float64, error) {
	const what = "the depth of the water"
	column, err := t.pick(what, t.All(vocabulary.Depth))
	if err != nil {
		return 0, err
	}
	if column == nil {
		note, err := t.Notes.Stated(vocabulary.Depth, what, "depth: 30 m")
		if note == nil {
			return 0, err
		}
		say(&t.account, "Line %d gives the depth of the water, %.5g m.", note.Line, math.Abs(note.SI()))
		return math.Abs(note.SI()), nil
	}

	depths, ok := t.Numbers(column.Index)
	if !ok || !column.Unit.Stated() || floats.Min(depths) != floats.Max(depths) {
		return 0, t.Errorf(`found %s, expected one depth of water with its unit, as in "depth (m)": correct it, or %s`,
			column.Column, t.leaveOut(column.Column))
	}
	t.sayColumn(column, what, column.Unit.Text)
	return math.Abs(depths[0]) * column.Unit.Scale, nil
}

func (t *plainTable) warnf(code warning.Code, format string, args ...any) {
	t.doubts.Addf(code, "%v", t.File.Errorf(format, args...))
}

// sayColumn adds to the account what a column holds, and its unit unless that is "".
func (t *plainTable) sayColumn(c *sheet.Found, what, unit string) {
	if unit != "" {
		what += ", in " + unit
	}
	say(&t.account, "%s is %s.", capitalised(c.String()), what)
}

// sayLeftOut adds to the account the columns and the rows of totals that were not used.
func (t *plainTable) sayLeftOut(totals int) {
	unused := slices.DeleteFunc(slices.Clone(t.Columns), func(c sheet.Column) bool {
		return slices.Contains(t.used, c.Index) || c.Label.Text == "" && !table.IsNumber(t.First.Field(c.Index))
	})
	if len(unused) > 0 {
		say(&t.account, "The reader left out %s.", listColumns(unused))
	}
	if totals > 0 {
		say(&t.account, "The reader left out %s of totals.", counted(totals, "row"))
	}
}

// listColumns words some columns, such as `column 1 ("Hs") and column 4 ("Hm0")`.
func listColumns(columns []sheet.Column) string {
	const most = 8
	var names []string
	for _, c := range columns[:min(len(columns), most)] {
		names = append(names, c.String())
	}
	if len(columns) > most {
		names = append(names, fmt.Sprintf("%d more", len(columns)-most))
	}

	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

func capitalised(text string) string { return strings.ToUpper(text[:1]) + text[1:] }
