// Package netcdf reads slices of the variables in NetCDF files.
//
// The classic formats (CDF-1, CDF-2 and CDF-5) are a header and flat arrays, and are read here from their
// specification. NetCDF-4 is HDF5, which is left to NetCDF's own programs: see hdf5.go.
package netcdf

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/upcross/upcross/internal/input/table"
)

// File is an open NetCDF file. Groups below the root are not read.
type File struct {
	Name       string // as errors give it
	Attributes Attributes
	Variables  []*Variable

	closers []func() error
}

// Dimension is one axis of a variable.
type Dimension struct {
	Name   string
	Length int
}

// Attributes describe a file or a variable.
type Attributes map[string]Attribute

// Attribute is either a text or a list of numbers.
type Attribute struct {
	Text    string
	Numbers []float64
}

// Is tells whether the file at path is in any NetCDF format. It leaves a pipe unread.
func Is(path string) bool { return table.StartsWith(path, "CDF\x01", "CDF\x02", "CDF\x05", hdf5Mark) }

const hdf5Mark = "\x89HDF\r\n\x1a\n"

// Open reads the header of the file at path. The caller must close the result.
func Open(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, errors.Unwrap(err))
	}
	info, err := file.Stat()
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}

	if isHDF5(file) {
		if err := file.Close(); err != nil {
			return nil, err
		}
		return openHDF5(path, info.Size())
	}

	f, err := Read(path, file, info.Size())
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	f.closers = append(f.closers, file.Close)
	return f, nil
}

// Close releases the file, and removes anything that was converted from it.
func (f *File) Close() error {
	var errs []error
	for _, release := range slices.Backward(f.closers) {
		errs = append(errs, release())
	}
	f.closers = nil
	return errors.Join(errs...)
}

// Variable returns the first of the named variables that the file holds, or nil.
func (f *File) Variable(names ...string) *Variable {
	for _, name := range names {
		for _, v := range f.Variables {
			if v.Name == name {
				return v
			}
		}
	}
	return nil
}

// Errorf returns an error about the file as a whole.
func (f *File) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", f.Name, fmt.Errorf(format, args...))
}

// classicVersion returns 1, 2 or 5 for a classic file, and otherwise 0.
func classicVersion(r io.ReaderAt) int {
	for _, version := range []byte{1, 2, 5} {
		if startsWith(r, []byte{'C', 'D', 'F', version}) {
			return int(version)
		}
	}
	return 0
}

func isHDF5(r io.ReaderAt) bool { return startsWith(r, []byte(hdf5Mark)) }

func startsWith(r io.ReaderAt, magic []byte) bool {
	start := make([]byte, len(magic))
	n, _ := r.ReadAt(start, 0) // a short file shows in n
	return bytes.Equal(start[:n], magic)
}
