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

	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, unreadable(path, err)
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder: give the path of a file", path)
	case info.Size() > MaxBytes:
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
		data, err = gunzip(name, data)
		if err != nil {
			return nil, err
		}
	}

	f := &File{Name: name}
	f.Text, err = decode(data)
	if err != nil {
		return nil, f.Errorf("%w", err)
	}
	if strings.TrimSpace(f.Text) == "" {
		return nil, f.Errorf("the file is empty: export or download it again")
	}
	f.dialect = sniff(f.Text)
	return f, nil
}

// FromCells makes a file of rows that do not come from text, such as a workbook's. Rows count as lines, and
// numbers must be written with a decimal point.
func FromCells(name string, rows [][]string) *File {
	oneLine := strings.NewReplacer("\t", " ", "\r", " ", "\n", " ", `"`, "", "# ", "#")
	var text strings.Builder
	for _, row := range rows {
		for i, cell := range row {
			if i > 0 {
				text.WriteByte('\t')
			}
			text.WriteString(oneLine.Replace(cell))
		}
		text.WriteByte('\n')
	}
	return &File{Name: name, Text: plainText(text.String()), dialect: dialect{separator: '\t', points: true}}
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
		return nil, fmt.Errorf("%s: the gzip data are cut short or damaged (%w): get the file again", name, err)
	}
	if size > MaxBytes {
		return nil, tooLarge(name, "decompresses to")
	}
	out := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	_, err = unpack(out)
	return out.Bytes(), err
}
