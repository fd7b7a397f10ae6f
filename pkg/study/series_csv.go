package study

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/support/atomicfile"
	"github.com/upcross/upcross/pkg/wave"
)

// WriteCSV writes the record: a row of names and units, and then a row for each time.
func (r *SeriesResult) WriteCSV(w io.Writer) error {
	row := []string{"time (s)"}
	for _, column := range r.Columns {
		row = append(row, columnLabel(column.Name, column.Unit))
	}

	// A csv.Writer keeps its first error for Error to return.
	table := csv.NewWriter(w)
	_ = table.Write(row)
	for i, time := range r.Times {
		row[0] = strconv.FormatFloat(time, 'g', 12, 64)
		for c, column := range r.Columns {
			row[1+c] = strconv.FormatFloat(column.Values[i], 'g', 9, 64)
		}
		_ = table.Write(row)
	}
	table.Flush()
	return table.Error()
}

// columnLabel keeps to ASCII in the built-in units, for programs that read nothing else.
func columnLabel(name, unit string) string {
	if unit == "" {
		unit = "-"
	}
	return fmt.Sprintf("%s (%s)", name, strings.ReplaceAll(unit, "²", "^2"))
}

// WriteComponents writes the regular waves as CSV, under lines that start with # and say how to sum them.
// Each of the record's other variables has two more columns, with the amplitude and phase of its linear part.
func (r *SeriesResult) WriteComponents(w io.Writer) error {
	if _, err := io.WriteString(w, "# "+strings.Join(r.convention(), "\n# ")+"\n"); err != nil {
		return err
	}

	row := []string{
		"omega (rad/s)", "direction (deg)", "amplitude (m)", "phase (rad)", "wavenumber (rad/m)", "encounter (rad/s)",
	}
	others := r.otherVariables()
	for _, v := range others {
		row = append(row, columnLabel(v.Name()+"_amplitude", v.Unit()), columnLabel(v.Name()+"_phase", "rad"))
	}

	table := csv.NewWriter(w)
	_ = table.Write(row)
	for _, c := range r.Components {
		numbers := []float64{c.Omega, Radians(c.Direction).Degrees(), c.Amplitude, c.Phase, c.K, c.Encounter}
		for _, v := range others {
			amplitude, phase := cmplx.Polar(v.Transfer(c.Component) * cmplx.Rect(c.Amplitude, c.Phase))
			numbers = append(numbers, amplitude, phase)
		}
		for i, number := range numbers {
			row[i] = strconv.FormatFloat(number, 'g', -1, 64)
		}
		_ = table.Write(row)
	}
	table.Flush()
	return table.Error()
}

// otherVariables returns the record's variables but the elevation.
func (r *SeriesResult) otherVariables() []wave.Variable {
	return slices.DeleteFunc(r.variables(), func(v wave.Variable) bool {
		return v.Name() == wave.Eta.Name() || v.Name() == linearElevation.Name()
	})
}

// convention returns the lines that say what the components mean.
func (r *SeriesResult) convention() []string {
	point := r.Point
	lines := []string{
		"Regular waves, one to a row. The elevation, upwards from the still surface, is the sum over the rows of",
		"  eta(x,y,t) = amplitude * cos(omega*t - wavenumber*(x*cos(direction) + y*sin(direction)) + phase)",
		"with t the record's time, and x and y in m from where the point is at t = 0.",
		"A direction is where a wave travels to, anticlockwise from +x.",
		fmt.Sprintf("Wavenumbers are for %s, with g = %g m/s^2.", waterText(r.Sea.Sea.Depth), wave.Gravity),
		fmt.Sprintf("The point travels at %.12g m/s to %g deg. At the point the sum is",
			point.Point.Speed, point.Heading.Degrees()),
		"  eta(t) = amplitude * cos(encounter*t + phase)",
	}
	if len(r.otherVariables()) > 0 {
		lines = append(lines,
			"and any other variable NAME is the sum of",
			"  NAME(t) = NAME_amplitude * cos(encounter*t + NAME_phase)")
	}
	if r.Model == SecondOrder {
		lines = append(lines,
			"The record is second-order and these are its free waves, so the sums give only the linear parts.",
			"That of the elevation is the record's column eta_linear. The rest is the bound waves of each pair of rows.")
	}
	return lines
}

// Save writes the record and the components to files of CSV. A path that is "" is left out.
// Each file is written whole or not at all, and neither is written if one would replace an input.
func (r *SeriesResult) Save(recordPath, componentsPath string) error {
	if recordPath != "" && componentsPath != "" && isSameFile(recordPath, componentsPath) {
		return fmt.Errorf("the record and its components would both go to %s: give each a name of its own",
			recordPath)
	}
	files := []struct {
		path  string
		write func(io.Writer) error
	}{{recordPath, r.WriteCSV}, {componentsPath, r.WriteComponents}}

	for _, file := range files {
		if err := r.checkOutput(file.path); err != nil {
			return err
		}
	}
	for _, file := range files {
		if file.path == "" {
			continue
		}
		var text bytes.Buffer
		if err := file.write(&text); err != nil {
			return err
		}
		if err := atomicfile.Write(file.path, text.Bytes()); err != nil {
			return err
		}
	}
	return nil
}

// checkOutput refuses a path that holds one of the inputs, or something that is not a file.
func (r *SeriesResult) checkOutput(path string) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is not a regular file", path)
	}
	for _, input := range r.Inputs {
		for _, file := range input.Files {
			if path != "" && isSameFile(path, file) {
				return fmt.Errorf("writing %s would replace %s, which is one of the inputs: give another name",
					path, file)
			}
		}
	}
	return nil
}

// isSameFile tells whether two paths lead to one file, which need not exist yet.
func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil || errB == nil {
		return errA == nil && errB == nil && os.SameFile(infoA, infoB)
	}

	a, b = filepath.Clean(a), filepath.Clean(b)
	if a == b {
		return true
	}
	return filepath.Base(a) == filepath.Base(b) && isSameFile(filepath.Dir(a), filepath.Dir(b))
}
