package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// Column is one column of a table.
type Column struct {
	Index   int // from 0
	Label   vocabulary.Label
	Chosen  bool // the user named it
	Dropped bool // the user asked to leave it out
}

// String words the column for a message, such as `column 2 ("Hs (m)")`.
func (c Column) String() string {
	if c.Label.Text == "" {
		return fmt.Sprintf("column %d", c.Index+1)
	}
	return fmt.Sprintf("column %d (%s)", c.Index+1, table.Quote(c.Label.Text))
}

var choice = regexp.MustCompile(`(\([^)]*\)|\[[^\]]*\]|[^,])+`)

// choose applies the user's choices, which commas separate. Each gives a column by its label or its number from 1.
// That prefers it to other candidates. A new label may follow "=", and nothing after "=" leaves the column out.
func (s *Sheet) choose(choices string) {
	for _, entry := range choice.FindAllString(choices, -1) {
		name, label, renames := strings.Cut(entry, "=")
		i := s.columnCalled(name)
		if i < 0 {
			s.Unchosen = append(s.Unchosen, strings.TrimSpace(name))
			continue
		}

		c := &s.Columns[i]
		c.Dropped = renames && strings.TrimSpace(label) == ""
		c.Chosen = !c.Dropped
		if renames && !c.Dropped {
			c.Label = vocabulary.Parse(label)
		}
	}
}

// columnCalled returns the column with a number, a label, or a label but for its unit in brackets, or −1.
func (s *Sheet) columnCalled(name string) int {
	name = table.Fold(name)
	if n, err := strconv.Atoi(name); err == nil && n >= 1 && n <= len(s.Columns) {
		return n - 1
	}
	return slices.IndexFunc(s.Columns, func(c Column) bool {
		label := table.Fold(c.Label.Text)
		rest, opens := strings.CutPrefix(label, name)
		return name != "" && opens && (rest == "" || isBracketed(strings.TrimSpace(rest)))
	})
}

// Found is a column read as a quantity.
type Found struct {
	Column
	vocabulary.Match
}

// All returns the columns that can be read as a quantity. Their labels may name the companions too.
func (s *Sheet) All(q vocabulary.Quantity, companions ...vocabulary.Quantity) []Found {
	var all []Found
	for _, c := range s.Columns {
		if m, ok := c.Label.As(q, companions...); ok && !c.Dropped {
			all = append(all, Found{c, m})
		}
	}
	return all
}

// Has tells whether any column can be read as any of the quantities.
func (s *Sheet) Has(quantities ...vocabulary.Quantity) bool {
	return slices.ContainsFunc(quantities, func(q vocabulary.Quantity) bool { return len(s.All(q)) > 0 })
}

// Best returns the candidates that the user chose, or else those whose labels match best.
func Best(candidates []Found) []Found {
	order := func(f Found) int {
		if f.Chosen {
			return -1
		}
		return f.Order()
	}

	var best []Found
	for _, f := range candidates {
		switch {
		case len(best) == 0 || order(f) < order(best[0]):
			best = []Found{f}
		case order(f) == order(best[0]):
			best = append(best, f)
		}
	}
	return best
}

// Counts tells whether a column goes up by 1 from row to row at the top of the table, as an index does.
func (s *Sheet) Counts(column int) bool { return counts(s.peek, column) }

// Numbers returns the numbers at the top of a column, and false if any cell there holds something else.
func (s *Sheet) Numbers(column int) ([]float64, bool) {
	var numbers []float64
	for _, row := range s.peek {
		value, ok := s.File.Number(strings.TrimRight(row.Field(column), " %"))
		switch {
		case ok:
			numbers = append(numbers, value)
		case !row.Missing(column) && !IsTotal(row.Field(0)):
			return nil, false
		}
	}
	return numbers, len(numbers) > 0
}

// Errorf returns an error about the table's header, or about its first row if it has none.
func (s *Sheet) Errorf(format string, args ...any) error {
	if s.Headed() {
		return s.Header[len(s.Header)-1].Errorf(format, args...)
	}
	return s.First.Errorf(format, args...)
}

// Labels quotes the first few labels for a message.
func (s *Sheet) Labels() string {
	var labels []string
	for _, c := range s.Columns {
		labels = append(labels, c.Label.Text)
	}
	if strings.Join(labels, "") == "" {
		return fmt.Sprintf("%d columns with no names", len(s.Columns))
	}
	return "the columns " + table.Quote(strings.Join(labels, ", "))
}
