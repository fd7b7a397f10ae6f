package study

import (
	"errors"
	"fmt"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
)

// Sea describes the waves, for every question that has any. It is a question itself, too: see [Sea.Run].
//
// Give the waves in one of four ways: as Hs with one period, as a File, as a Scatter, or as a Spectrum.
// A file may hold many seas. [Climate] takes them all, and the other questions take the one that Record picks.
type Sea struct {
	Hs float64 // significant wave height before any cut, m
	Tp float64 // peak period, s
	Tz float64 // or the zero-crossing period, s
	Te float64 // or the energy period, s

	File    string          // the path of a file of spectra
	Scatter string          // the path of a scatter diagram or a list of sea states, or [NorthAtlantic]
	Options seafile.Options // what that file leaves unsaid
	Record  int             // one of its usable records, counted from 1 in time order

	Spectrum spectrum.Spectrum // any spectrum of your own

	Family Family  // the spectrum that a height and a period stand for; the default is JONSWAP
	Gamma  float64 // its peak enhancement, if it takes one; the default is 3.3

	Swells []Swell // further systems of waves, which may cross those above

	Cut     Cut
	Rescale bool // restore Hs after the cut

	// Spreading shares the waves between directions. The default is a file's own directions, or else [LongCrested].
	Spreading spectrum.Spreading
	Direction Angle // where the waves travel to on average; the default is 0°
	// Depth is in m, or wave.Deep. The default is the depth that the sea's file states, then that of the
	// ship's RAOs, then deep water.
	Depth float64

	loaded *seaFile
}

// Load returns the sea with its file in memory, so that several questions about it read the file only once.
func (s Sea) Load() (Sea, error) {
	if err := s.validate(); err != nil {
		return s, err
	}
	if s.path() == "" || s.loaded.isFor(s) {
		return s, nil
	}

	read := readSeaFile
	if s.isNorthAtlantic() {
		read = northAtlantic
	}
	loaded, err := read(s)
	s.loaded = loaded
	return s, err
}

// IsClimate tells whether the sea stands for many, and so suits [Climate] and not [Slams]. That is so
// for a Scatter, and for a File of several records once it is loaded, unless Record picks one.
func (s Sea) IsClimate() bool {
	if s.Record != 0 {
		return false
	}
	return s.Scatter != "" || s.loaded.isFor(s) && s.loaded.count() > 1
}

// path returns the file that the sea comes from, or "".
func (s Sea) path() string {
	if s.Scatter != "" {
		return s.Scatter
	}
	return s.File
}

// validate checks all that can be checked without reading a file.
func (s Sea) validate() error {
	if s.Depth < 0 || s.Depth != s.Depth {
		return fmt.Errorf("the depth, Sea.Depth, is %g m: give one above 0, or leave it out for deep water", s.Depth)
	}

	parameters := []field{{"Sea.Hs", s.Hs != 0}, {"Sea.Tp", s.Tp != 0}, {"Sea.Tz", s.Tz != 0}, {"Sea.Te", s.Te != 0}}
	file := field{"Sea.File", s.File != ""}
	own := field{"Sea.Spectrum", s.Spectrum != nil}
	switch {
	case s.Scatter != "":
		return refuse("with Sea.Scatter", append(parameters, file, own)...)
	case s.File != "":
		return refuse("to a spectrum from a file", append(parameters, own)...)
	}

	err := refuse("without Sea.File or Sea.Scatter",
		field{"Sea.Record", s.Record != 0},
		field{"Options.Frequency", s.Options.Frequency != ""},
		field{"Options.Period", s.Options.Period != ""},
		field{"Options.Columns", s.Options.Columns != ""},
		field{"Options.Place", s.Options.Place != ""},
		field{"Options.Sheet", s.Options.Sheet != ""})
	if s.Spectrum != nil {
		return check.First(err, refuse("with Sea.Spectrum", append(parameters, s.familyFields()...)...))
	}
	return check.First(err, s.validatePeriods())
}

// familyFields are those that only a sea of a height and a period can use.
func (s Sea) familyFields() []field {
	return []field{{"Sea.Gamma", s.Gamma != 0}, {"Sea.Family", s.Family != ""}}
}

func (s Sea) validatePeriods() error {
	periods := 0
	for _, period := range []float64{s.Tp, s.Tz, s.Te} {
		if period != 0 {
			periods++
		}
	}

	family, err := findFamily(s.Family)
	switch {
	case err != nil:
		return err
	case !family.takesPeriod:
		return refuse("to the "+family.title+" spectrum, whose periods follow from Hs",
			field{"Sea.Tp", s.Tp != 0}, field{"Sea.Tz", s.Tz != 0}, field{"Sea.Te", s.Te != 0})
	case periods == 0 && s.Hs == 0:
		return errors.New("no sea was given: give Sea.Hs with one of Sea.Tp, Sea.Tz and Sea.Te, or give Sea.File")
	case periods != 1:
		return fmt.Errorf("%d periods were given: give Sea.Hs with exactly one of Sea.Tp, Sea.Tz and Sea.Te", periods)
	}
	return nil
}
