package seafile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/table"
)

// withNetCDF opens a file for as long as read needs it.
func withNetCDF(path string, read func(*netcdf.File) error) error {
	file, err := netcdf.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(read(file), file.Close())
}

// readNetCDF reads the seas in a file.
func readNetCDF[T any](path string, options Options, read func(*netcdf.File, Options) (*T, error)) (*T, error) {
	var seas *T
	err := withNetCDF(path, func(file *netcdf.File) (err error) {
		if err := refuseSheet(file, options.Sheet, "Options.Sheet"); err != nil {
			return err
		}
		seas, err = read(file, options)
		return err
	})
	if err != nil {
		return nil, err
	}
	return seas, nil
}

// kindOfNetCDF returns what a file's variables show it to be. Its reader may still refuse it.
func kindOfNetCDF(file *netcdf.File, options Options) Kind {
	switch {
	case isCapytaine(file):
		return KindRAOs
	case len(findDensities(file, options.Columns)) > 0:
		return KindSpectra
	}
	return KindScatter
}

// quotedList words some names for a message, and leaves out the end of a long list.
func quotedList(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, table.Quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}
