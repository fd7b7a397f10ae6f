// Package seafile reads the files that people have: buoy and model spectra, elevation records,
// scatter diagrams and ships' RAOs.
//
// A format is recognised by the file's content, never by its name. A text file may be gzipped, in
// UTF-8, UTF-16 or a Windows code page, with any line ends, and separated by blanks, tabs, commas
// or semicolons. Any table may also be a sheet of an Excel workbook. NetCDF-4 files need NetCDF's own
// programs nccopy and ncdump. Units and directions are converted once, here, to those of package wave.
// A plain table's columns are taken by their names and units, and each result's Reading says which.
// A unit that cannot be told from a file is never guessed: the reader asks for it through [Options].
// Errors give the file, the line, what was found and what was expected.
package seafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/vocabulary"
)

// Options state what a file leaves unsaid. The zero value suits every file that states its own
// units. An option that contradicts the file is an error.
type Options struct {
	// Frequency is the unit of a plain table's frequencies. Its densities are then per that unit.
	Frequency FrequencyUnit
	// Elevation is the unit of a record's elevations.
	Elevation LengthUnit
	// Period is the kind of period in a file of sea states. Where a list has several kinds, it chooses one.
	Period PeriodKind
	// SampleRate is the samples per second, Hz, of a record that has no column of times.
	SampleRate float64
	// Column is a record's column of elevations, counted from 1, where the header does not single one out.
	Column int
	// Columns chooses and names the columns of a plain table. Commas separate its entries, and each entry gives
	// a column by its label or by its number from 1. That column is preferred to any other that could hold the same
	// thing. "=" and a new label may follow, and "=" alone leaves the column out: "Hm0,4=Tp (s),Dir=".
	// In a NetCDF file it names variables instead: "VAVH" or "hgt=Hs,per=Tz" in a series, or the one of spectra.
	Columns string
	// Place picks one place in a file of many. "53.5,-3" is the nearest with data to 53.5°N 3°W, and "2" is the
	// second in the file. A NetCDF series of many places needs it.
	Place string
	// Sheet picks a sheet of a workbook, by its name or its number from 1. It is needed if several could be meant.
	Sheet string
}

// FrequencyUnit is a unit of frequency; "" leaves it to the file.
type FrequencyUnit string

// The units of frequency.
const (
	Hertz            FrequencyUnit = "hz"
	RadiansPerSecond FrequencyUnit = "rad/s"
)

// LengthUnit is a unit of length; "" leaves it to the file.
type LengthUnit string

// The units of length.
const (
	Metres      LengthUnit = "m"
	Centimetres LengthUnit = "cm"
	Millimetres LengthUnit = "mm"
	Feet        LengthUnit = "ft"
)

// PeriodKind says which of a sea's periods is meant; "" leaves it to the file.
type PeriodKind string

// The kinds of period.
const (
	PeakPeriod         PeriodKind = "tp"
	ZeroCrossingPeriod PeriodKind = "tz"
	EnergyPeriod       PeriodKind = "te"
	MeanPeriod         PeriodKind = "tm01" // 2π m0/m1
)

// omega returns the rad/s in one of the unit.
func (u FrequencyUnit) omega() float64 {
	if u == Hertz {
		return 2 * math.Pi
	}
	return 1
}

// unit returns the unit as the vocabulary has it, or the zero value for "".
func (u FrequencyUnit) unit() vocabulary.Unit {
	unit, _ := vocabulary.ParseUnit(strings.Replace(string(u), "hz", "Hz", 1))
	return unit
}

// unit returns the unit as the vocabulary has it, or the zero value for "".
func (u LengthUnit) unit() vocabulary.Unit {
	unit, _ := vocabulary.ParseUnit(string(u))
	return unit
}

// choice is something that either a file or an option must state.
type choice[T ~string] struct {
	what, option string
	allowed      []T
}

var (
	frequencyChoice = choice[FrequencyUnit]{
		"the unit of frequency", "Options.Frequency", []FrequencyUnit{Hertz, RadiansPerSecond},
	}
	elevationChoice = choice[LengthUnit]{
		"the unit of elevation", "Options.Elevation", []LengthUnit{Metres, Centimetres, Millimetres, Feet},
	}
	periodChoice = choice[PeriodKind]{
		"the kind of period", "Options.Period", []PeriodKind{PeakPeriod, ZeroCrossingPeriod, EnergyPeriod, MeanPeriod},
	}
)

// settle returns what the file or the option states, and refuses silence and contradiction.
func (c choice[T]) settle(inFile, option T) (T, error) {
	option = T(strings.ToLower(string(option)))
	switch {
	case option != "" && !slices.Contains(c.allowed, option):
		return "", fmt.Errorf("%s is %q: give one of %q", c.option, option, c.allowed)
	case inFile == "" && option == "":
		return "", fmt.Errorf("the file does not state %s: put it in the header, or give %s as one of %q",
			c.what, c.option, c.allowed)
	case inFile != "" && option != "" && inFile != option:
		return "", fmt.Errorf("the file gives %s as %q and %s gives %q: drop the option or correct the file",
			c.what, inFile, c.option, option)
	}
	return cmp.Or(inFile, option), nil
}
