package study

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// SeaState is the height and periods of one sea.
type SeaState struct {
	Number int       // among the usable records or cells of its file, from 1
	Time   time.Time // UTC; zero if the file gives none
	Place  int       // counted from 1 in a file that lists places, otherwise 0

	Hs               float64 // m
	Tp, Tz, Tm01, Te float64 // s; NaN where a period does not exist, or is not known
	// ComingFrom is the mean direction as a mariner gives it, in degrees clockwise from north; NaN if unknown.
	ComingFrom float64
}

// withSummary returns the state with another height and periods.
func (s SeaState) withSummary(summary spectrum.Summary) SeaState {
	s.Hs = summary.Hs
	s.Tp = positiveOrUndefined(summary.Tp)
	s.Tz = positiveOrUndefined(summary.Tz)
	s.Tm01 = positiveOrUndefined(summary.Tm01)
	s.Te = positiveOrUndefined(summary.Te)
	return s
}

// name tells the sea from the others in its file.
func (s SeaState) name() string {
	if s.Time.IsZero() {
		return fmt.Sprintf("no. %d", s.Number)
	}
	return fmt.Sprintf("no. %d (%s)", s.Number, s.Time.Format(timeLayout))
}

const timeLayout = "2006-01-02 15:04 UTC"

// seas is the one sea, or the many, that a [Sea] stands for, with its defaults settled.
type seas struct {
	asked Sea
	file  *seaFile // nil for a sea that has none

	// For seas of a height and a period:
	family        family
	gamma         float64
	tp            float64 // of the one sea, s
	peakPerPeriod float64 // Tp over the period that the file gives

	cut        Cut  // never the zero value
	defaultCut bool // the user gave none, and the usual trim applies
	shipDepth  float64
}

// newSeas reads any file and notes its doubts. The ship's depth is 0 unless its RAOs state one.
func newSeas(asked Sea, shipDepth float64, notes *Notes) (*seas, error) {
	asked, err := asked.Load()
	if err != nil {
		return nil, err
	}
	if err := asked.Direction.examine("Sea.Direction", notes); err != nil {
		return nil, err
	}

	if asked.isNorthAtlantic() && asked.Spreading == nil {
		asked.Spreading = atlanticSpreading
	}

	s := &seas{asked: asked, shipDepth: shipDepth}
	if asked.path() != "" {
		s.file = asked.loaded
		notes.Inputs = append(notes.Inputs, s.file.input)
		notes.Warnings.Add(s.file.doubts...)
	}

	switch {
	case s.hasSpectra():
		err = refuse("to a spectrum from a file", asked.familyFields()...)
		err = check.First(err, refuse("to a file of spectra", field{"Options.Period", asked.Options.Period != ""}))
	case asked.Spectrum != nil:
		err = asked.Spectrum.Validate()
	default:
		err = s.settleFamily()
	}
	if err != nil {
		return nil, err
	}
	s.settleCut()
	return s, nil
}

func (s *seas) hasSpectra() bool { return s.file != nil && s.file.spectra != nil }

func (s *seas) hasStates() bool { return s.file != nil && s.file.states != nil }

// settleFamily finds the formula of the spectrum, and the peak period that it takes.
func (s *seas) settleFamily() (err error) {
	asked := s.asked
	s.family, err = findFamily(asked.Family)
	if err != nil {
		return err
	}
	s.gamma = cmp.Or(asked.Gamma, s.family.gamma)
	if asked.isNorthAtlantic() {
		s.gamma = cmp.Or(asked.Gamma, atlanticGamma)
	}

	jonswap := spectrum.JONSWAP{Hs: asked.Hs, Tp: asked.Tp, Gamma: s.gamma}
	switch {
	case s.hasStates():
		// The periods of a spectrum of one shape keep their ratios.
		const period = 8
		err = refuse("to sea states", field{"Options.Frequency", asked.Options.Frequency != ""})
		if err != nil {
			return err
		}
		jonswap, err = s.file.states.Spectrum(seafile.ScatterCell{Hs: 1, Period: period}, s.gamma)
		s.peakPerPeriod = jonswap.Tp / period
	case asked.Tz != 0:
		jonswap, err = spectrum.JONSWAPFromTz(asked.Hs, asked.Tz, s.gamma)
	case asked.Te != 0:
		jonswap, err = spectrum.JONSWAPFromTe(asked.Hs, asked.Te, s.gamma)
	default:
		err = jonswap.Validate()
	}
	s.tp = jonswap.Tp
	return err
}

func (s *seas) settleCut() {
	s.cut = s.asked.Cut
	if s.cut.kind != defaultCut {
		return
	}

	s.defaultCut = !s.hasSpectra()
	if s.asked.Spectrum != nil {
		_, high := spectrum.Limits(s.asked.Spectrum)
		s.defaultCut = math.IsInf(high, 1)
	}
	s.cut = NoCut()
	if s.defaultCut {
		s.cut = Trim(usualTrim, usualTrim)
	}
}

// wider returns the same seas with a tenth as much trimmed off, or nil if the cut is not the default one.
func (s *seas) wider() *seas {
	if !s.defaultCut {
		return nil
	}
	wider := *s
	wider.cut = Trim(widerTrim, widerTrim)
	wider.defaultCut = false
	return &wider
}

func (s *seas) count() int {
	if s.file == nil {
		return 1
	}
	return s.file.count()
}

// state returns sea i as it was given, before any cut. Indices count from 0.
func (s *seas) state(i int) SeaState {
	state := SeaState{Number: i + 1, ComingFrom: undefined}
	switch {
	case s.hasSpectra():
		record := s.file.spectra.Records[i]
		state.Time = record.Time
		state.Place = record.Place
		if record.Directional() {
			state.ComingFrom = record.ComingFrom
		}
		return state.withSummary(record.Summary)
	case s.hasStates():
		cell := s.file.states.Cells[i]
		state.Time = cell.Time
		return state.withSummary(spectrum.Summary{Hs: cell.Hs, Tp: cell.Period * s.peakPerPeriod})
	case s.asked.Spectrum != nil:
		// A spectrum that has no summary is refused when it is used.
		summary, _ := spectrum.Summarize(s.asked.Spectrum)
		return state.withSummary(summary)
	}
	return state.withSummary(spectrum.Summary{Hs: s.asked.Hs, Tp: s.tp})
}

// sea returns sea i as the theories take it. Any fault is kept in it, for its Validate to report.
func (s *seas) sea(i int) wave.Sea {
	switch {
	case s.hasSpectra():
		return s.shape(s.file.spectra.Records[i].Sea())
	case s.asked.Spectrum != nil:
		return s.shape(wave.Sea{Spectrum: s.asked.Spectrum, Depth: wave.Deep})
	}
	state := s.state(i)
	return s.ofFamily(state.Hs, state.Tp)
}

// ofFamily returns the sea of a height in m and a peak period in s.
func (s *seas) ofFamily(hs, tp float64) wave.Sea {
	return s.shape(wave.Sea{Spectrum: s.family.spectrum(hs, tp, s.gamma), Depth: wave.Deep})
}

// shape gives a sea the cut, spreading, direction and depth that were asked for.
func (s *seas) shape(sea wave.Sea) wave.Sea {
	asked := s.asked
	sea.Spectrum = s.cut.apply(sea.Spectrum, asked.Rescale)
	sea.Direction += asked.Direction.Radians()

	if _, long := asked.Spreading.(longCrested); long {
		sea.Spreading = nil
	} else if asked.Spreading != nil {
		sea.Spreading = asked.Spreading
	}

	if asked.Depth != 0 {
		sea.Depth = asked.Depth
	} else if s.shipDepth > 0 && sea.IsDeep() {
		sea.Depth = s.shipDepth
	}
	return sea
}

// chosen returns the index of the one sea that a question about one sea is for.
func (s *seas) chosen() (int, error) {
	record := s.asked.Record
	switch {
	case record == 0 && s.count() > 1:
		return 0, fmt.Errorf("%s has %d usable records: choose one by its number with Sea.Record", s.file.path, s.count())
	case record == 0:
		return 0, nil
	case record < 1 || record > s.count():
		return 0, fmt.Errorf("%s has no record %d: give Sea.Record from 1 to %d, the count of its usable records",
			s.file.path, record, s.count())
	}
	return record - 1, nil
}

// noteDepth warns if the depth that was asked for replaces one that record i states.
func (s *seas) noteDepth(i int, notes *Notes) {
	if !s.hasSpectra() || s.asked.Depth == 0 {
		return
	}
	stated := s.file.spectra.Records[i].Depth
	if stated < wave.Deep && stated != s.asked.Depth {
		notes.Warnings.Addf(warning.Overridden, "%s states a depth of %g m, and Sea.Depth is used instead: %s",
			s.file.path, stated, waterText(s.asked.Depth))
	}
}
