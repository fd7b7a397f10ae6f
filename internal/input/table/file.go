// Package table is the one way in for text files, however they were typed or saved. It undoes
// gzip, encodings and line ends, finds the separator and the decimal mark, and words errors
// with the file, the line, what was found and what was expected.
package table

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/width"
)

// MaxBytes limits a file, before and after decompression. Ten years of hourly buoy spectra take 30 MB.
const MaxBytes = 256 << 20

// File is a decoded text file.
type File struct {
	Name string // as errors give it
	Text string // UTF-8, with \n line ends
	dialect
}

// Open reads and decodes the file at path.
func Open(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder: give the path of a file", path)
	} else if err == nil && info.Size() > MaxBytes {
		return nil, tooLarge(path, fmt.Sprintf("is %d MB,", info.Size()>>20))
	}
	return Read(path, file)
}

// Read decodes what r holds. Errors call it name.
func Read(name string, r io.Reader) (*File, error) {
	data, err := io.ReadAll(io.LimitReader(r, MaxBytes+1))
	if err != nil {
		return nil, unreadable(name, err)
	}
	if len(data) > MaxBytes {
		return nil, tooLarge(name, "is")
	}
	if bytes.HasPrefix(data, []byte("\x1f\x8b")) {
		if data, err = gunzip(name, data); err != nil {
			return nil, err
		}
	}
	f := &File{Name: name}
	if f.Text, err = decode(data); err != nil {
		return nil, f.Errorf("%w", err)
	}
	if strings.TrimSpace(f.Text) == "" {
		return nil, f.Errorf("the file is empty: export or download it again")
	}
	f.dialect = sniff(f.Text)
	return f, nil
}

// Errorf returns an error about the file as a whole.
func (f *File) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", f.Name, fmt.Errorf(format, args...))
}

// Head returns the start of the text in lower case, for recognising a format.
func (f *File) Head() string { return strings.ToLower(f.Text[:min(len(f.Text), 16<<10)]) }

func unreadable(name string, err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		err = pathError.Err
	}
	return fmt.Errorf("cannot read %s: %w: check the path", name, err)
}

func tooLarge(name, is string) error {
	return fmt.Errorf("%s %s over the limit of %d MB: split it into smaller files", name, is, MaxBytes>>20)
}

// gunzip measures the contents before it keeps them, since the size that gzip declares may be false.
func gunzip(name string, packed []byte) ([]byte, error) {
	unpack := func(to io.Writer) (int64, error) {
		r, err := gzip.NewReader(bytes.NewReader(packed))
		if err != nil {
			return 0, err
		}
		return io.Copy(to, io.LimitReader(r, MaxBytes+1))
	}
	size, err := unpack(io.Discard)
	if err != nil {
		return nil, fmt.Errorf("%s: the gzip data are cut short or damaged (%w): download or copy the file again", name, err)
	}
	if size > MaxBytes {
		return nil, tooLarge(name, "decompresses to")
	}
	out := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpack(out)
	return out.Bytes(), err
}

// binaryKinds names the binary files that are most often mistaken for text.
var binaryKinds = []struct{ magic, kind string }{
	{"PK\x03\x04", "a zip archive or an Excel workbook"},
	{"\xd0\xcf\x11\xe0", "an Excel workbook"},
	{"CDF\x01", "a NetCDF file"},
	{"CDF\x02", "a NetCDF file"},
	{"\x89HDF", "a NetCDF or HDF5 file"},
	{"MATLAB ", "a MATLAB file"},
	{"%PDF", "a PDF document"},
}

func decode(data []byte) (string, error) {
	for _, binary := range binaryKinds {
		if bytes.HasPrefix(data, []byte(binary.magic)) && (binary.magic != "MATLAB " || bytes.IndexByte(data, 0) >= 0) {
			return "", fmt.Errorf("found %s, expected text: export the data as CSV", binary.kind)
		}
	}
	if enc := encodingOf(data); enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("cannot decode the text (%w): save it as UTF-8", err)
		}
	}
	text := strings.TrimRight(string(data), "\x1a\x00") // DOS end mark; padding on a memory card
	if strings.IndexByte(text, 0) >= 0 {
		return "", errors.New("found binary data, expected text: export the data as CSV")
	}
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		text = strings.NewReplacer("\ufeff", "", "\u200b", "", "−", "-", "–", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ",
			"“", `"`, "”", `"`).Replace(width.Fold.String(text))
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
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
