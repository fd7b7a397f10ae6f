package table

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/width"
)

// binaryKinds names the binary files that are most often mistaken for text.
// Workbooks and NetCDF files come here only if they are gzipped or piped, or hold what is read from text alone.
var binaryKinds = []struct{ magic, kind, remedy string }{
	{"PK\x03\x04", "a zip archive or an Excel workbook", "give the workbook as a file of its own, unpacked"},
	{"\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook", "save it as .xlsx with no password, or as CSV"},
	{"CDF\x01", "a NetCDF file", netCDFRemedy},
	{"CDF\x02", "a NetCDF file", netCDFRemedy},
	{"CDF\x05", "a NetCDF file", netCDFRemedy},
	{"\x89HDF", "a NetCDF or HDF5 file", netCDFRemedy},
	{"GRIB\x00", "a GRIB file", "download the data as NetCDF, or convert them with grib_to_netcdf"},
	{"MATLAB ", "a MATLAB file", "export the data as CSV"},
	{"%PDF", "a PDF document", "export the data as CSV"},
}

const netCDFRemedy = "unpack it if it is gzipped, or export a record of elevations as CSV"

// decode returns the text that the bytes stand for.
func decode(data []byte) (string, error) {
	for _, binary := range binaryKinds {
		// A title may open with the word MATLAB too.
		isTitle := binary.magic == "MATLAB " && bytes.IndexByte(data, 0) < 0
		if bytes.HasPrefix(data, []byte(binary.magic)) && !isTitle {
			return "", fmt.Errorf("found %s, expected text: %s", binary.kind, binary.remedy)
		}
	}
	if enc := encodingOf(data); enc != nil {
		decoded, err := enc.NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("cannot decode the text (%w): save it as UTF-8", err)
		}
		data = decoded
	}

	text := strings.TrimRight(string(data), "\x1a\x00") // DOS end mark; padding on a memory card
	if strings.IndexByte(text, 0) >= 0 {
		return "", errors.New("found binary data, expected text: export the data as CSV")
	}
	return fromLaTeX(plainText(text)), nil
}

// typography replaces the marks that word processors put in numbers, and drops invisible ones.
var typography = strings.NewReplacer(
	"\ufeff", "", "\u200b", "", "−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "“", `"`, "”", `"`,
)

// plainText gives a text plain digits, signs, blanks, quotes and line ends.
func plainText(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		text = typography.Replace(width.Fold.String(text))
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// encodingOf returns nil for UTF-8. Numbers and keywords are the same in every Windows
// code page, so taking any of them for 1252 can alter only titles.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(prefix string) bool { return bytes.HasPrefix(data, []byte(prefix)) }
	zeros := func(i, j int) bool { return len(data) >= 4 && data[i] == 0 && data[j] == 0 }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros(1, 3):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros(0, 2):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case starts("\xef\xbb\xbf"):
		return unicode.UTF8BOM
	case !utf8.Valid(data):
		return charmap.Windows1252
	}
	return nil
}
