package workbook

import (
	"archive/zip"
	"bytes"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// parts is the files of a workbook, by name.
type parts map[string]string

const (
	sheetPart   = "xl/worksheets/sheet1.xml"
	stringsPart = "xl/sharedStrings.xml"
	bookPart    = "xl/workbook.xml"
)

// withSheet returns a workbook of one sheet. Its styles 1 to 4 are a percentage, a date, a clock and a custom date.
func withSheet(rows, after string) parts {
	return parts{
		bookPart: `<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships">` +
			`<sheets><sheet name="One" sheetId="1" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="worksheets/sheet1.xml"/></Relationships>`,
		stylesPart: `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\ hh:mm"/></numFmts><cellXfs>` +
			`<xf numFmtId="0"/><xf numFmtId="10"/><xf numFmtId="14"/><xf numFmtId="21"/><xf numFmtId="164"/>` +
			`</cellXfs></styleSheet>`,
		stringsPart: `<sst count="2"><si><t>Hs</t></si><si><r><t>T</t></r><r><t>p</t></r></si></sst>`,
		sheetPart:   `<worksheet><sheetData>` + rows + `</sheetData>` + after + `</worksheet>`,
	}
}

func (p parts) zipped(t testing.TB) []byte {
	t.Helper()
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(p)) {
		out, err := w.Create(name)
		require.NoError(t, err)
		_, err = io.WriteString(out, p[name])
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return data.Bytes()
}

// firstSheet reads a workbook's first sheet, or returns nil if it has none.
func firstSheet(data []byte) (*Sheet, error) {
	book, err := Read("made.xlsx", data)
	if err != nil || len(book.Sheets) == 0 {
		return nil, err
	}
	return book.Sheet(book.Sheets[0])
}

const everyKindOfCell = `<row r="2"><c r="B2" t="s"><v>0</v></c><c r="C2" t="s"><v>1</v></c>` +
	`<c r="E2" t="inlineStr"><is><r><t>S</t></r><r><t>(f)</t></r></is></c></row>` +
	`<row r="3" hidden="1"><c r="B3"><v>0.1234567890123</v></c><c r="C3" s="1"><v>0.07</v></c>` +
	`<c r="D3"><f>2*3</f><v>6</v></c><c r="E3" t="e"><v>#N/A</v></c></row>` +
	`<row r="4"><c r="B4" s="2"><v>43831</v></c><c r="C4" s="3"><v>0.500005787</v></c>` +
	`<c r="D4" s="4"><v>43831.25</v></c></row>`

func TestCellsAreReadAsTheyAreMeant(t *testing.T) {
	s, err := firstSheet(withSheet(everyKindOfCell, "").zipped(t))
	require.NoError(t, err)
	assert.Empty(t, s.Rows[0])
	assert.Equal(t, [][]string{
		{"Hs", "Tp", "", "S(f)"},
		{"0.1234567890123", "7%", "6", "#N/A"},
		{"2020-01-01", "12:00:00.5", "2020-01-01 06:00:00", ""},
	}, s.Rows[1:])
	assert.Equal(t, "B", s.FirstColumn)
	assert.Equal(t, 1, s.HiddenRows)
	assert.Empty(t, s.Uncalculated)
}

func TestFormatsByTheirCodes(t *testing.T) {
	for code, want := range map[string]numberFormat{
		"General": asNumber, `0.0" days"`: asNumber, "0.00E+00": asNumber, `[Red]0.0\ \s`: asNumber, `0.0"%"`: asNumber,
		"0.0%": asPercentage, "[$-409]d-mmm-yy": asDate, "[h]:mm:ss": asClock, "yyyy-mm-dd h:mm AM/PM": asDateAndTime,
	} {
		assert.Equal(t, want, customFormat(code), code)
	}
}

// A heading that is merged down holds for each of its rows. A count that is merged down must not be counted twice.
func TestOnlyKeysAreFilledDown(t *testing.T) {
	rows := `<row r="1"><c r="A1"><v>180</v></c><c r="B1"><v>0.4</v></c><c r="C1"><v>7</v></c></row>` +
		`<row r="2"><c r="B2"><v>0.6</v></c></row>`
	merged := `<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="C1:C2"/></mergeCells>`
	s, err := firstSheet(withSheet(rows, merged).zipped(t))
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"180", "0.4", "7"}, {"180", "0.6", ""}}, s.Rows)
}

func TestFormulasWithoutValuesAreMarked(t *testing.T) {
	s, err := firstSheet(withSheet(`<row r="1"><c r="A1"><v>1</v></c><c r="B1"><f>A1</f><v/></c></row>`, "").zipped(t))
	require.NoError(t, err)
	assert.Equal(t, [][]string{{"1", Uncalculated}}, s.Rows)
	assert.Equal(t, []string{"B1"}, s.Uncalculated)
}

func TestRefusesAWorkbookThatIsCutAnywhere(t *testing.T) {
	data := withSheet(everyKindOfCell, "").zipped(t)
	for size := range len(data) {
		_, err := firstSheet(data[:size])
		require.ErrorContains(t, err, "cut short or damaged", "at %d bytes", size)
	}
}

func TestRefusesAWorkbookThatExpandsHugely(t *testing.T) {
	data := withSheet(strings.Repeat(" ", 20<<20), "").zipped(t)
	_, err := firstSheet(data)
	require.ErrorContains(t, err, "expands to 20 MB, and the limit for a workbook of its size is 16 MB")
}

func TestRefusesDamagedParts(t *testing.T) {
	for _, c := range []struct{ part, from, to, want string }{
		{sheetPart, "</sheetData>", "", "cut short or damaged"},
		{sheetPart, "<v>0</v>", "<v>-1</v>", "the string numbered"},
		{sheetPart, "<v>0</v>", "<v>9</v>", "cut short or damaged"},
		{sheetPart, `r="B3"`, `r="B9999999"`, "it has a cell at"},
		{stringsPart, `count="2"`, `count="9000000000"`, "it claims 9000000000 strings"},
		{bookPart, "<workbook", `<workbook xmlns="http://purl.oclc.org/ooxml/spreadsheetml/main"`, "Strict Open XML"},
		{bookPart, "</sheets>", `<sheet name="Two" r:id="a"/></sheets>`, "twice"},
	} {
		p := withSheet(everyKindOfCell, "")
		p[c.part] = strings.Replace(p[c.part], c.from, c.to, 1)
		_, err := firstSheet(p.zipped(t))
		assert.ErrorContains(t, err, c.want)
	}

	_, err := firstSheet(parts{"data.nc": ""}.zipped(t))
	assert.ErrorContains(t, err, "not an .xlsx workbook: unpack it")
}

// The fuzzer changes the parts, since it would get no changed archive past the checksums.
func FuzzWorkbook(f *testing.F) {
	seed := withSheet(everyKindOfCell, `<mergeCells><mergeCell ref="B3:B4"/></mergeCells>`)
	f.Add(seed[bookPart], seed[stylesPart], seed[stringsPart], seed[sheetPart])
	f.Fuzz(func(t *testing.T, book, styles, texts, sheet string) {
		p := maps.Clone(seed)
		maps.Copy(p, parts{bookPart: book, stylesPart: styles, stringsPart: texts, sheetPart: sheet})
		if _, err := firstSheet(p.zipped(t)); err != nil {
			require.ErrorContains(t, err, "made.xlsx")
		}
	})
}
