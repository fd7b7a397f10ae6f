package table

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const clean = "f (Hz),S (m²/Hz)\n0.05,-1.5\n0.125,1234.5\n"

func encoded(enc encoding.Encoding) string {
	text, _ := enc.NewEncoder().String(clean)
	return text
}

func zipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

var spellings = map[string]string{
	"clean":            clean,
	"byte-order mark":  "\ufeff" + clean,
	"UTF-16":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16 unmarked":  encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"code page":        encoded(charmap.Windows1252),
	"gzip":             zipped(clean),
	"CRLF":             strings.ReplaceAll(clean, "\n", "\r\n"),
	"CR":               strings.ReplaceAll(clean, "\n", "\r"),
	"tabs":             strings.ReplaceAll(clean, ",", "\t"),
	"blanks":           strings.ReplaceAll(clean, ",", " "),
	"capitals":         strings.ToUpper(clean),
	"semicolons":       "sep=;\nf (Hz);S (m^2/Hz);\n0,05;-1,5;\n;;\n0,125;1.234,5;\n",
	"blanks, commas":   "# f (Hz)  S (m2/Hz)\n0,05 -1,5\n0,125 1234,5",
	"quotes":           "\"f (Hz)\",\"S (m2/Hz)\"\n\"0,05\",\"−1,5\"\n\"0,125\",\"1\u00a0234,5\"\n",
	"thousands":        "f (Hz),S (m2/Hz)\n0.05,-1.5\n0.125,\"1,234.5\"\n",
	"metadata":         "Site,North\nDepth,30\nf (Hz),S (m2/Hz)\n0.05,-1.5\n0.125,1234.5\n",
	"titles":           "```\nBuoy 7, March\n\nf,S\n(Hz),(m2/Hz)\n# checked\n0.05, -1.5 # odd\n \n1.25D-1, 1234.5\n```\n",
	"bars":             "| f (Hz) | S (m2/Hz) |\n0.05 | -1.5\n0.125 | 1234.5\n",
	"tabs with blanks": "f (Hz) S (m2/Hz)\n 0.05 \t-1.5\n 0.125 \t1234.5\n",
}

func readAll(text string) (Header, [][]float64, error) {
	f, err := Read("a.csv", strings.NewReader(text))
	if err != nil {
		return Header{}, nil, err
	}
	s := f.Scan()
	h, err := s.Header("numbers", Row.Numeric)
	var rows [][]float64
	for err == nil && s.Next() {
		var row []float64
		row, err = s.Floats(0, "a density")
		rows = append(rows, row)
	}
	return h, rows, err
}

func TestEverySpellingGivesTheCleanResult(t *testing.T) {
	for name, text := range spellings {
		_, rows, err := readAll(text)
		require.NoError(t, err, name)
		assert.Equal(t, [][]float64{{0.05, -1.5}, {0.125, 1234.5}}, rows, name)
	}
}

func TestCellsNeedNotComeFromText(t *testing.T) {
	rows, err := FromCells("book", [][]string{{"Hs\n(m)", "a,b; c"}, {}, {"", "1.234"}}).Rows(10)
	require.NoError(t, err)
	require.Len(t, rows, 2)
	assert.Equal(t, []string{"Hs (m)", "a,b; c"}, rows[0].Fields)

	value, err := rows[1].Float(1, "a number")
	require.NoError(t, err)
	assert.InDelta(t, 1.234, value, 0)
	assert.Equal(t, 3, rows[1].Line)
}

func TestErrorsNameFileLineFoundAndExpected(t *testing.T) {
	for text, want := range map[string]string{
		"f,S\n\n1.5,2\n2.5,x\n": `a.csv, line 4: found "x" in column 2, expected a density`,
		"1.5,2\n2.5,NaN\n":      `line 2: found "NaN"`,
		"1.5,2\n2.5,1e999\n":    `line 2: found "1e999"`,
		"1;1,234\n2;56\n":       "decimals or for thousands",
		"0,5;1.234\n":           "decimals or for thousands",
		"f,S\nn/a,1\n2.5,3\n":   `line 2: found "n/a"`,
		"f,S\n,1\n2.5,3\n":      "line 2: found nothing",
		"1.5x,1\n2.5,3\n":       `line 1: found "1.5x"`,
		"1.5,1\n#DIV/0!,3\n":    `line 2: found "#DIV/0!"`,
		"f,S\n1.5 Hz,1\n":       "put units in the header",
		"f,S\n":                 `line 1: found no data down to "f,S", expected numbers`,
		" \n":                   "empty",
		"PK\x03\x04":            "Excel",
		"ab\x00c\x01":           "binary",
		zipped(clean)[:30]:      "cut short",
	} {
		_, _, err := readAll(text)
		assert.ErrorContains(t, err, want)
	}
}

func TestLimits(t *testing.T) {
	_, _, err := readAll(strings.Repeat(zipped(strings.Repeat("0", 1<<20)), MaxBytes>>20+1))
	assert.ErrorContains(t, err, "decompresses to over the limit of 256 MB")

	path := filepath.Join(t.TempDir(), "large")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	require.NoError(t, os.Truncate(path, 2*MaxBytes))
	_, err = Open(path)
	assert.ErrorContains(t, err, "is 512 MB, over the limit")

	_, _, err = readAll(strings.Repeat("a ", 1<<20) + "\n1 2\n")
	assert.ErrorContains(t, err, "over 1 MB of text and no data")

	f, err := Read("a", strings.NewReader("1 2\n3\n"))
	require.NoError(t, err)
	_, err = f.Scan().Values(1<<30, "a density")
	assert.ErrorContains(t, err, "line 2: found the end of the file")
	_, err = f.Rows(1)
	assert.ErrorContains(t, err, "more than 1 rows")
}

func FuzzTable(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, _, err := readAll(text); err != nil {
			require.ErrorContains(t, err, "a.csv")
		}
	})
}
