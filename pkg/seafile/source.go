package seafile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/workbook"
	"github.com/upcross/upcross/pkg/warning"
)

// source is a text file, or one sheet of a workbook.
type source struct {
	*table.File
	tab     string
	reading []string
	doubts  warning.List
	hint    string // a likely cause of any error in reading it
}

// errNoSuchSheet is wrapped by the error for a choice of a sheet that the file lacks.
var errNoSuchSheet = errors.New("found no such sheet")

// openSource returns the text file at path, or else the sheet of the workbook that the options name or that holds
// one of the kinds. An earlier kind is preferred.
func openSource(path string, options Options, kinds ...Kind) (*source, error) {
	sources, err := openSources(path, options.Sheet, "Options.Sheet")
	if err != nil {
		return nil, err
	}
	for _, kind := range kinds {
		if fitting := holding(sources, kind, options); len(fitting) > 0 {
			sources = fitting
			break
		}
	}
	if len(sources) > 1 {
		return nil, fmt.Errorf("%s: the table could be on any of the sheets %s: choose one with Options.Sheet",
			path, quotedList(tabsOf(sources)))
	}
	return sources[0], nil
}

// openSources returns the text file at path, or the chosen sheet of a workbook, or all its visible sheets that
// hold anything. The option is the name of the one that makes the choice.
func openSources(path, choice, option string) ([]*source, error) {
	if workbook.Is(path) {
		book, err := workbook.Open(path)
		if err != nil {
			return nil, err
		}
		return readSheets(book, choice, option)
	}

	file, err := table.Open(path)
	if err != nil {
		return nil, err
	}
	return []*source{{File: file}}, refuseSheet(file, choice, option)
}

// refuseSheet refuses a choice of sheet, for a file that is not a workbook.
func refuseSheet(file locator, choice, option string) error {
	if choice == "" {
		return nil
	}
	return file.Errorf("%s is %q, but %w, since the file is not a workbook: drop it", option, choice, errNoSuchSheet)
}

func readSheets(book *workbook.Book, choice, option string) ([]*source, error) {
	tabs, err := chooseTabs(book, choice, option)
	if err != nil {
		return nil, err
	}

	var sources []*source
	size := 0
	for _, tab := range tabs {
		cells, err := book.Sheet(tab)
		if err != nil {
			return nil, err
		}
		if len(cells.Rows) == 0 {
			continue
		}
		s := sheetSource(book.Name, tab.Name, cells)
		sources = append(sources, s)
		if size += len(s.Text); size > table.MaxBytes {
			return nil, fmt.Errorf("%s holds over %d MB of text, the limit: choose a sheet with %s",
				book.Name, table.MaxBytes>>20, option)
		}
	}
	if len(sources) == 0 {
		return nil, fmt.Errorf("%s: found only empty or hidden sheets: choose another with %s", book.Name, option)
	}
	return sources, nil
}

// chooseTabs returns the sheet with a name, or else with a number from 1. With no choice it returns the visible ones.
func chooseTabs(book *workbook.Book, choice, option string) ([]workbook.Tab, error) {
	if choice == "" {
		return slices.DeleteFunc(slices.Clone(book.Sheets), func(t workbook.Tab) bool { return t.Hidden }), nil
	}

	var names []string
	for _, tab := range book.Sheets {
		if strings.EqualFold(strings.TrimSpace(tab.Name), strings.TrimSpace(choice)) {
			return []workbook.Tab{tab}, nil
		}
		names = append(names, tab.Name)
	}
	if n, err := strconv.Atoi(choice); err == nil && n >= 1 && n <= len(book.Sheets) {
		return book.Sheets[n-1 : n], nil
	}
	return nil, fmt.Errorf("%s: %s is %q, but %w among %s",
		book.Name, option, choice, errNoSuchSheet, quotedList(names))
}

func sheetSource(book, tab string, cells *workbook.Sheet) *source {
	// A stroke would pass for a folder's where only the file's own name is wanted.
	name := fmt.Sprintf("%s, sheet %q", book, strings.ReplaceAll(tab, "/", " "))
	s := &source{File: table.FromCells(name, cells.Rows), tab: tab}
	say(&s.reading, "The workbook's sheet %q is read, with its column %s as column 1.", tab, cells.FirstColumn)

	if cells.Filled > 0 {
		say(&s.reading, "A number in a cell that is merged down beside several rows holds for each of them.")
	}
	if cells.HiddenRows > 0 {
		s.doubts.Addf(warning.Suspect, "%v", s.Errorf("the sheet hides %s, and hidden rows are read like the others",
			counted(cells.HiddenRows, "row")))
	}
	if n := len(cells.Uncalculated); n > 0 {
		s.hint = fmt.Sprintf("the sheet has %s with no saved value, first in %s: open the workbook in a spreadsheet "+
			"and save it", counted(n, "formula"), cells.Uncalculated[0])
		s.doubts.Addf(warning.LeftOut, "%v", s.Errorf("%s", s.hint))
	}
	return s
}

// holding returns those of several sheets that hold a kind of table.
func holding(sources []*source, kind Kind, options Options) []*source {
	if len(sources) == 1 {
		return sources
	}
	return slices.DeleteFunc(slices.Clone(sources), func(s *source) bool { return s.kind(options) != kind })
}

// kind returns what a sheet holds, or "" for one of notes.
func (s *source) kind(options Options) Kind {
	kind := kindOf(s.File, options)

	// Whatever is nothing else passes for a record, which has many rows.
	const fewestSamples = 16
	isLong := func(t *sheet.Sheet) bool {
		n := 0
		for rows := t.Rows(); n < fewestSamples && rows.Next(); {
			n++
		}
		return n == fewestSamples
	}
	if kind == KindElevation && !holds(s.File, Options{}, isLong) {
		return ""
	}
	return kind
}

func tabsOf(sources []*source) []string {
	var tabs []string
	for _, s := range sources {
		tabs = append(tabs, s.tab)
	}
	return tabs
}

// refusePlace refuses a choice of place, for a table that has none.
func (s *source) refusePlace(options Options) error {
	if options.Place == "" {
		return nil
	}
	return s.Errorf("Options.Place is given, but %w: drop it", errNoPlaces)
}

// explain adds the likely cause to an error in reading the source.
func (s *source) explain(err error) error {
	if s.hint == "" || err == nil {
		return err
	}
	return fmt.Errorf("%w; %s", err, s.hint)
}

// report adds what there is to say of a sheet to a result's account and doubts, and returns the doubts' messages.
func (s *source) report(reading *[]string, doubts *warning.List) []string {
	*reading = slices.Concat(s.reading, *reading)
	doubts.Add(s.doubts...)
	return doubts.Messages()
}
