package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// address is a cell's row and column, counted from 0.
type address struct{ row, column int }

// Excel's own limits.
const (
	maxRows     = 1 << 20
	longestText = 32767
)

// parseAddress reads an address such as "AB12".
func parseAddress(text string) (address, error) {
	digits := strings.TrimLeft(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := text[:len(text)-len(digits)]
	row, err := strconv.Atoi(digits)
	if err != nil || row < 1 || row > maxRows || len(letters) < 1 || len(letters) > 3 {
		return address{}, fmt.Errorf("it has a cell at %q", text)
	}

	column := 0
	for _, letter := range letters {
		column = 26*column + int(letter-'A') + 1
	}
	return address{row - 1, column - 1}, nil
}

func (a address) String() string { return columnName(a.column) + strconv.Itoa(a.row+1) }

func columnName(column int) string {
	name := ""
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}

// layout is what a sheet holds besides its cells' values.
type layout struct {
	formats    map[address]numberFormat // of the numbers that are not plain
	texts      map[address]string       // that are written in the cell itself, in pieces of which xlsxreader takes one
	merged     [][2]address             // the first and last cell of each range
	formulas   []address
	hiddenRows int
}

// layoutReader follows a sheet's XML.
type layoutReader struct {
	layout
	book *Book
	cell address
	kind string // the cell's type

	extended bool // the cells are over, and extensions follow that have formulas of their own
}

func (b *Book) readLayout(tab Tab) (layout, error) {
	r := &layoutReader{book: b, layout: layout{formats: map[address]numberFormat{}, texts: map[address]string{}}}
	err := b.withXML(tab.part, func(d *xml.Decoder) error {
		for {
			start, err := nextElement(d)
			if errors.Is(err, io.EOF) {
				return nil
			}
			if err == nil {
				err = r.read(d, start)
			}
			if err != nil {
				return err
			}
		}
	})
	return r.layout, err
}

func (r *layoutReader) read(d *xml.Decoder, start xml.StartElement) error {
	switch start.Name.Local {
	case "row":
		if hidden, _ := strconv.ParseBool(attribute(start, "hidden")); hidden {
			r.hiddenRows++
		}
	case "c":
		return r.readCell(start)
	case "f":
		if !r.extended {
			r.formulas = append(r.formulas, r.cell)
		}
	case "v", "t":
		return r.readValue(d, start.Name.Local)
	case "mergeCell":
		return r.readMerge(attribute(start, "ref"))
	case "extLst":
		r.extended = true
	}
	return nil
}

func (r *layoutReader) readCell(start xml.StartElement) (err error) {
	r.cell, err = parseAddress(attribute(start, "r"))
	r.kind = attribute(start, "t")

	style, _ := strconv.Atoi(attribute(start, "s")) // 0 if there is none
	numeric := r.kind == "" || r.kind == "n"
	if numeric && style >= 0 && style < len(r.book.formats) && r.book.formats[style] != asNumber {
		r.formats[r.cell] = r.book.formats[style]
	}
	return err
}

// readValue keeps a piece of a text, and refuses the one value on which xlsxreader would panic.
func (r *layoutReader) readValue(d *xml.Decoder, element string) error {
	token, err := d.Token()
	text, _ := token.(xml.CharData)
	_, nested := token.(xml.StartElement)
	switch {
	case nested:
		return fmt.Errorf("its cell %s has an element in place of a value", r.cell)
	case element == "t":
		r.texts[r.cell] += string(text[:min(len(text), max(longestText-len(r.texts[r.cell]), 0))])
	case r.kind == "s" && len(text) > 0 && text[0] == '-':
		return fmt.Errorf("its cell %s has the string numbered %q", r.cell, text)
	}
	return err
}

func (r *layoutReader) readMerge(ref string) error {
	from, to, _ := strings.Cut(ref, ":")
	first, err := parseAddress(from)
	if err != nil || to == "" {
		return err
	}
	last, err := parseAddress(to)
	r.merged = append(r.merged, [2]address{first, last})
	return err
}

// attribute returns the last value of an attribute, or "".
func attribute(start xml.StartElement, name string) string {
	value := ""
	for _, a := range start.Attr {
		if a.Name.Local == name {
			value = a.Value
		}
	}
	return value
}
