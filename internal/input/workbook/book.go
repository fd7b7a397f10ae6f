// Package workbook reads the sheets of an Excel workbook (.xlsx) as rows of text, as saving them as CSV would.
//
// Cells come from package xlsxreader. It is used in place of the fuller excelize, which doubles the time to link a
// notebook's cell. What it leaves out or gets wrong is read here: merged cells, number formats, and damaged XML.
package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/thedatashed/xlsxreader"

	"github.com/upcross/upcross/internal/input/table"
)

// A workbook is a zip archive of XML, which seldom packs by more than 20 times. Go's zip reader holds each part
// to the size that it declares.
const (
	anyMayExpandTo    = 16 << 20 // bytes
	greatestExpansion = 100
	largestExpanded   = 2 * table.MaxBytes
)

const (
	maxSheets  = 1000
	stylesPart = "xl/styles.xml"
)

// Book is a workbook in memory.
type Book struct {
	Name   string // as errors give it
	Sheets []Tab

	archive  *zip.Reader
	cells    *xlsxreader.XlsxFile
	formats  []numberFormat // by style
	from1904 bool           // dates count from 1904, as in Excel for early Macs
	stale    bool           // formulas are to be calculated when the workbook is next opened
}

// Tab names a sheet.
type Tab struct {
	Name   string
	Hidden bool

	part string
}

// Is tells whether the file at path is a zip archive, as a workbook is. It leaves a pipe unread.
func Is(path string) bool { return table.StartsWith(path, "PK\x03\x04") }

// Open reads the workbook at path.
func Open(path string) (*Book, error) {
	info, err := os.Stat(path)
	if err == nil && info.Size() > table.MaxBytes {
		return nil, fmt.Errorf("%s is over the limit of %d MB: split it into smaller files", path, table.MaxBytes>>20)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	return Read(path, data)
}

// Read reads a workbook's list of sheets. Errors call it name.
func Read(name string, data []byte) (*Book, error) {
	b := &Book{Name: name}
	var err error
	b.archive, err = zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, b.damaged(err)
	}
	if b.part("xl/workbook.xml") == nil {
		return nil, fmt.Errorf("%s: found a zip archive that is not an .xlsx workbook: "+
			"unpack it, or save it from the spreadsheet as .xlsx or CSV", name)
	}
	if err := b.checkExpansion(len(data)); err != nil {
		return nil, err
	}

	for _, read := range []func() error{b.readTabs, b.readFormats, b.checkStrings, b.openCells} {
		err := read()
		if errors.Is(err, errStrict) {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if err != nil {
			return nil, b.damaged(err)
		}
	}
	return b, nil
}

// errStrict refuses a variant that Excel offers beside the usual one, and that xlsxreader does not read.
var errStrict = errors.New("found a Strict Open XML spreadsheet: save it as an ordinary Excel workbook, or as CSV")

func (b *Book) damaged(err error) error {
	return fmt.Errorf("%s: the workbook is cut short or damaged (%w): get or save the file again", b.Name, err)
}

func (b *Book) checkExpansion(size int) error {
	expanded := 0.0
	for _, file := range b.archive.File {
		expanded += float64(file.UncompressedSize64)
	}
	limit := min(max(anyMayExpandTo, greatestExpansion*size), largestExpanded)
	if expanded > float64(limit) {
		return fmt.Errorf("%s expands to %.0f MB, and the limit for a workbook of its size is %d MB: "+
			"save the sheet that is needed as CSV", b.Name, expanded/(1<<20), limit>>20)
	}
	return nil
}

// part returns a file in the archive, or nil.
func (b *Book) part(name string) *zip.File {
	i := slices.IndexFunc(b.archive.File, func(file *zip.File) bool { return file.Name == name })
	if i < 0 {
		return nil
	}
	return b.archive.File[i]
}

// withXML hands a decoder of one part to read.
func (b *Book) withXML(name string, read func(*xml.Decoder) error) error {
	part := b.part(name)
	if part == nil {
		return fmt.Errorf("it lacks %s", name)
	}
	in, err := part.Open()
	if err != nil {
		return err
	}
	return errors.Join(read(xml.NewDecoder(in)), in.Close())
}

func (b *Book) decode(name string, into any) error {
	return b.withXML(name, func(d *xml.Decoder) error { return d.Decode(into) })
}

func (b *Book) readTabs() error {
	var book struct {
		XMLName    xml.Name
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"http://schemas.openxmlformats.org/officeDocument/2006/relationships id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := b.decode("xl/workbook.xml", &book); err != nil {
		return err
	}
	if strings.Contains(book.XMLName.Space, "/ooxml/") {
		return errStrict
	}
	b.from1904 = book.Properties.From1904
	b.stale = book.Calculation.OnLoad

	parts, err := b.readParts()
	if err != nil {
		return err
	}
	if len(book.Sheets) > maxSheets {
		return fmt.Errorf("it lists over %d sheets", maxSheets)
	}
	for _, s := range book.Sheets {
		// Each sheet has its own name and part. Shared ones would multiply the work without any limit.
		part := parts[s.ID]
		if slices.ContainsFunc(b.Sheets, func(t Tab) bool { return t.Name == s.Name || t.part == part }) {
			return fmt.Errorf("it lists the sheet %q twice", s.Name)
		}
		b.Sheets = append(b.Sheets, Tab{Name: s.Name, Hidden: s.State != "" && s.State != "visible", part: part})
	}
	return nil
}

// readParts returns the names of the workbook's parts by their identifiers.
func (b *Book) readParts() (map[string]string, error) {
	var list struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := b.decode("xl/_rels/workbook.xml.rels", &list); err != nil {
		return nil, err
	}

	parts := map[string]string{}
	for _, link := range slices.Backward(list.Links) {
		name, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			name = "xl/" + name
		}
		parts[link.ID] = name
	}
	return parts, nil
}

// checkStrings refuses a count of shared strings that is not possible, since xlsxreader makes room for that many.
func (b *Book) checkStrings() error {
	const most = 20_000_000
	for _, file := range b.archive.File {
		if !strings.EqualFold(path.Base(file.Name), "sharedStrings.xml") {
			continue
		}
		err := b.withXML(file.Name, func(d *xml.Decoder) error {
			root, err := nextElement(d)
			for _, a := range root.Attr {
				if n, _ := strconv.Atoi(a.Value); a.Name.Local == "count" && (n < 0 || n > most) {
					return fmt.Errorf("it claims %d strings", n)
				}
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// openCells gives xlsxreader the workbook without its styles. It then returns dates as the numbers that they are.
// Its own dates lose their fractions of a second, and ignore the 1904 system.
func (b *Book) openCells() error {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	styles, err := w.Create(stylesPart)
	if err != nil {
		return err
	}
	_, err = io.WriteString(styles, "<styleSheet/>")
	if err := errors.Join(err, w.Close()); err != nil {
		return err
	}

	bare, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil {
		return err
	}
	// The first part of a name is the one that is read.
	b.cells, err = xlsxreader.NewReaderZip(&zip.Reader{File: slices.Concat(bare.File, b.archive.File)})
	return err
}

// nextElement steps to the next opening tag.
func nextElement(d *xml.Decoder) (xml.StartElement, error) {
	for {
		token, err := d.Token()
		if start, ok := token.(xml.StartElement); ok || err != nil {
			return start, err
		}
	}
}
