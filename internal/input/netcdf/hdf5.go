package netcdf

import (
	"bufio"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// A NetCDF-4 file is read through two programs that come with NetCDF. ncdump gives its header. Each variable that
// is read is then copied by nccopy to a classic file, in a temporary folder that Close removes. nccopy refuses a
// file with groups or with attributes of type string, and the values then come from ncdump, which is slower.

// Limits on the temporary copy of one variable. A small file may claim any size, since unwritten parts take no room.
const (
	anyFileMayExpandTo = 256e6 // bytes
	greatestExpansion  = 200
	largestCopy        = 50e9 // bytes
)

// headerTime limits the wait for a header, on which HDF5 can loop for ever if the file is damaged.
const headerTime = time.Minute

// converter reads one NetCDF-4 file.
type converter struct {
	file   *File
	size   int64
	folder string
	input  string // the file's name for the programs, which run in the folder
	copies int
}

func openHDF5(path string, size int64) (*File, error) {
	f := &File{Name: path}
	for _, program := range []string{"nccopy", "ncdump"} {
		if _, err := exec.LookPath(program); err != nil {
			return nil, f.Errorf("found a NetCDF-4 file, which needs the programs nccopy and ncdump: install them "+
				"(apt install netcdf-bin, brew install netcdf, or conda install libnetcdf), or convert the file "+
				"elsewhere with nccopy -k cdf5 IN OUT; %s is not on the PATH", program)
		}
	}

	c := &converter{file: f, size: size}
	if err := c.open(path); err != nil {
		return nil, errors.Join(err, f.Close())
	}
	return f, nil
}

func (c *converter) open(path string) error {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return c.file.Errorf("%w", err)
	}
	c.folder, err = os.MkdirTemp("", "upcross-netcdf-")
	if err != nil {
		return c.file.Errorf("cannot make a folder for converting it: %w", err)
	}
	c.file.closers = append(c.file.closers, func() error { return os.RemoveAll(c.folder) })

	// The programs take some names for options or web addresses, and rewrite backslashes, so they get a plain one.
	c.input = "input.nc"
	if os.Symlink(absolute, filepath.Join(c.folder, c.input)) != nil {
		c.input = absolute
	}

	ctx, cancel := context.WithTimeout(context.Background(), headerTime)
	defer cancel()
	err = c.dump(ctx, "-h", c.input, func(out io.Reader) error {
		return readCDLHeader(c.file, io.LimitReader(out, maxHeaderBytes))
	})
	if err != nil {
		return c.file.Errorf("cannot read it as NetCDF-4 (%w): it may be cut short, so download or copy it again", err)
	}
	for _, v := range c.file.Variables {
		v.source = c
	}
	return nil
}

// dump runs ncdump on a file with one option, at full precision, and hands its output to read.
func (c *converter) dump(ctx context.Context, option, input string, read func(io.Reader) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	var complaint strings.Builder
	command := exec.CommandContext(ctx, "ncdump", "-p", "9,17", option, input)
	command.Dir = c.folder
	command.Stderr = &complaint
	out, err := command.StdoutPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}

	// Once read has what it needs, or has failed, the rest of the output does not matter.
	err = read(out)
	cancel()
	_ = command.Wait()
	if _, reason, found := strings.Cut(complaint.String(), "NetCDF: "); err != nil && found {
		reason, _, _ = strings.Cut(reason, "\n")
		return errors.New(reason)
	}
	return err
}

// convert makes a flat copy of a variable's numbers.
func (c *converter) convert(v *Variable) (*storage, error) {
	limit := min(max(anyFileMayExpandTo, greatestExpansion*float64(c.size)), largestCopy)
	if v.bytesFrom(0) > limit {
		return nil, v.Errorf("the header claims %s, and the limit for a NetCDF-4 file of %s is %s: "+
			"cut out the place that is needed, for example with ncks -d or xarray's sel",
			inBytes(v.bytesFrom(0)), inBytes(float64(c.size)), inBytes(limit))
	}

	c.copies++
	path := filepath.Join(c.folder, fmt.Sprintf("copy%d.nc", c.copies))
	stored, err := c.copyWithNccopy(v, path)
	if errors.Is(err, errRefused) {
		stored, err = c.copyWithNcdump(v, path)
	}
	if err != nil {
		return nil, v.Errorf("cannot convert it from NetCDF-4 (%w): check that the file is whole, "+
			"and that %s has room for %s", err, os.TempDir(), inBytes(v.bytesFrom(0)))
	}
	return stored, nil
}

var errRefused = errors.New("nccopy refused the file")

// nccopy copies one variable to a file in the folder.
func (c *converter) nccopy(v *Variable, output string, options ...string) error {
	// -u fixes the length of the record dimension. Without that, nccopy fails on the variables that are left out.
	command := exec.Command("nccopy", append(options, "-u", "-V", v.Name, c.input, output)...)
	command.Dir = c.folder
	return command.Run()
}

func (c *converter) copyWithNccopy(v *Variable, path string) (*storage, error) {
	var exit *exec.ExitError
	err := c.nccopy(v, filepath.Base(path), "-k", "cdf5")
	if errors.As(err, &exit) && exit.Exited() {
		return nil, errRefused
	}
	if err != nil {
		return nil, err
	}

	classic, err := Open(path)
	if err != nil {
		return nil, err
	}
	c.file.closers = append(c.file.closers, classic.Close)
	removeEarly(path)

	copied := classic.Variable(v.Name)
	if copied == nil || copied.kind != v.kind || !slices.Equal(copied.Dimensions, v.Dimensions) {
		return nil, errRefused
	}
	return copied.stored, nil
}

// copyWithNcdump writes the numbers that ncdump prints as doubles.
func (c *converter) copyWithNcdump(v *Variable, path string) (*storage, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	c.file.closers = append(c.file.closers, file.Close)
	removeEarly(path)

	buffer := bufio.NewWriter(file)
	fill := v.fill()
	written := 0.0
	write := func(t token) error {
		value, ok := t.number()
		if t.text == "_" {
			value, ok = fill, true
		}
		if !ok {
			return fmt.Errorf("found %q among its numbers", t.text)
		}
		written++
		bits := math.Float64bits(v.kind.round(value))
		_, err := buffer.Write(binary.BigEndian.AppendUint64(buffer.AvailableBuffer(), bits))
		return err
	}

	input := c.input
	if flat, ok := c.unchunked(v); ok {
		defer removeEarly(filepath.Join(c.folder, flat))
		input = flat
	}
	if err := c.dumpValues(v, input, write); err != nil {
		return nil, err
	}
	if written != count(v.Dimensions) {
		return nil, fmt.Errorf("found %.0f of its %.0f values", written, count(v.Dimensions))
	}
	return &storage{in: file, kind: kindDouble}, buffer.Flush()
}

// unchunked makes a NetCDF-4 copy of a large variable in one piece, and returns its name if it could.
// ncdump prints row by row, and would otherwise unpack each chunk again for every row that crosses it.
func (c *converter) unchunked(v *Variable) (string, bool) {
	const (
		name  = "unchunked.nc"
		small = 1e6 // bytes, which HDF5 keeps in its cache
	)
	if v.bytesFrom(0) < small {
		return "", false
	}
	return name, c.nccopy(v, name, "-k", "nc4", "-d0", "-c", "/") == nil
}

// texts returns a variable of characters or strings. A classic file cannot hold the latter.
func (c *converter) texts(v *Variable) ([]string, error) {
	var texts []string
	err := c.dumpValues(v, c.input, func(t token) error {
		texts = append(texts, strings.Trim(t.text, "\x00 "))
		return nil
	})
	if err != nil {
		return nil, v.Errorf("cannot read it from NetCDF-4: %w", err)
	}
	return texts, nil
}

func (c *converter) dumpValues(v *Variable, input string, each func(token) error) error {
	read := func(out io.Reader) error { return readCDLValues(out, each) }
	return c.dump(context.Background(), "-v"+v.Name, input, read)
}

// removeEarly unlinks an open copy where the system allows that, so that a killed program leaves nothing large.
func removeEarly(path string) { _ = os.Remove(path) }
