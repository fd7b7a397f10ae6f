package study

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"github.com/upcross/upcross/internal/support/check"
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
	family family
	gamma  float64   // 0 if the family takes none
	peaks  []float64 // Tp of each sea, s

	swells []Swell // with their defaults filled in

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
		err = s.settleFamily(notes)
	}
	if err != nil {
		return nil, err
	}

	s.settleCut()
	return s, s.settleSwells(notes)
}

func (s *seas) hasSpectra() bool { return s.file != nil && s.file.spectra != nil }

func (s *seas) hasStates() bool { return s.file != nil && s.file.states != nil }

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

// shareOf returns the share of the time in sea i of a file.
func (s *seas) shareOf(i int) float64 {
	if s.hasStates() {
		return s.file.states.Cells[i].Share
	}
	return 1 / float64(s.count())
}

// state returns sea i as it was given, before any cut and without the swells. Indices count from 0.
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
		return state.withSummary(spectrum.Summary{Hs: cell.Hs, Tp: s.peaks[i]})
	case s.asked.Spectrum != nil:
		// A spectrum that has no summary is refused when it is used.
		summary, _ := spectrum.Summarize(s.asked.Spectrum)
		return state.withSummary(summary)
	}
	return state.withSummary(spectrum.Summary{Hs: s.asked.Hs, Tp: s.peaks[0]})
}

// sea returns sea i as the theories take it. Any fault is kept in it, for its Validate to report.
func (s *seas) sea(i int) wave.Sea { return s.withSwells(s.withoutSwells(i)) }

func (s *seas) withSwells(first wave.Sea) wave.Sea {
	return wave.Superpose(first, s.swellSeas(first.Depth)...)
}

func (s *seas) withoutSwells(i int) wave.Sea {
	switch {
	case s.hasSpectra():
		return s.shape(s.file.spectra.Records[i].Sea())
	case s.asked.Spectrum != nil:
		return s.shape(wave.Sea{Spectrum: s.asked.Spectrum, Depth: wave.Deep})
	}
	// A calm state may have no period.
	return s.ofFamily(s.state(i).Hs, cmp.Or(s.peaks[i], anyPeriod))
}

// ofFamily returns the sea of a height in m and a peak period in s, without the swells.
func (s *seas) ofFamily(hs, tp float64) wave.Sea {
	return s.shape(wave.Sea{Spectrum: s.family.spectrum(s.parameters(hs, tp)), Depth: s.depthOfStates()})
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

	sea.Depth = s.depthOf(sea.Depth)
	return sea
}

// depthOfStates returns the depth in m that a file of sea states gives for them all, or else wave.Deep.
func (s *seas) depthOfStates() float64 {
	if s.hasStates() && s.file.states.Depth > 0 {
		return s.file.states.Depth
	}
	return wave.Deep
}

// depthOf returns the depth in m to use for a sea whose file states the given one, which may be wave.Deep.
func (s *seas) depthOf(stated float64) float64 {
	switch {
	case s.asked.Depth != 0:
		return s.asked.Depth
	case s.shipDepth > 0 && stated >= wave.Deep:
		return s.shipDepth
	}
	return stated
}

// chosen returns the index of the one sea that a question about one sea is for.
func (s *seas) chosen() (int, error) {
	record := s.asked.Record
	switch {
	case record == 0 && s.count() > 1:
		return 0, fmt.Errorf("%s has %d usable records: choose one by its number with Sea.Record",
			s.file.path, s.count())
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
	if s.asked.Depth == 0 {
		return
	}
	stated := s.depthOfStates()
	if s.hasSpectra() {
		stated = s.file.spectra.Records[i].Depth
	}
	if stated < wave.Deep && stated != s.asked.Depth {
		notes.Warnings.Addf(warning.Overridden, "%s states a depth of %g m, and Sea.Depth is used instead: %s",
			s.file.path, stated, waterText(s.asked.Depth))
	}
}
