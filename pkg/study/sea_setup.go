package study

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// SeaSetup is a sea as a study used it, with every default filled in.
type SeaSetup struct {
	Sea   wave.Sea // as cut; the theories and simulators take this
	State SeaState // before the cut

	Family Family  // "" for a spectrum from a file, or one of your own
	Gamma  float64 // of the family

	File    string             // "" if the sea has none
	Format  string             // of the file
	Period  seafile.PeriodKind // that a file of sea states gives; "" for a file of spectra
	Records int                // usable records or cells in the file
	Missing int                // records that it lacks, wholly or in part

	Trim      []float64  // the fractions of the variance cut off the two ends; nil if it was not trimmed
	Rescaled  bool       // Hs was restored after the cut
	Band      [2]float64 // that is left, rad/s
	HsInBand  float64    // m
	Spreading string     // "none", "measured", or a law such as "cosn:2"
	Direction Angle
}

// one sets up the sea of a question about one sea, and notes its doubts.
func (s *seas) one(notes *Notes) (SeaSetup, error) {
	i, err := s.chosen()
	if err != nil {
		return SeaSetup{}, err
	}
	setup, err := s.setup(i)
	if err != nil {
		return SeaSetup{}, err
	}
	s.noteDepth(i, notes)
	notes.Warnings.Add(setup.Sea.Doubts()...)
	return setup, nil
}

// setup checks and describes sea i.
func (s *seas) setup(i int) (SeaSetup, error) {
	sea := s.sea(i)
	if err := sea.Validate(); err != nil {
		return SeaSetup{}, err
	}
	variance, err := spectrum.Moment(sea.Spectrum, 0)
	if err != nil {
		return SeaSetup{}, err
	}
	low, high := spectrum.Limits(sea.Spectrum)

	setup := SeaSetup{
		Sea:       sea,
		State:     s.state(i),
		Family:    s.family.name,
		Gamma:     s.gamma,
		Rescaled:  s.asked.Rescale,
		Band:      [2]float64{low, high},
		HsInBand:  4 * math.Sqrt(variance),
		Spreading: spreadingName(sea.Spreading, "measured"),
		Direction: s.asked.Direction.or(Degrees(0)),
	}
	if s.asked.Spreading != nil {
		setup.Spreading = spreadingName(sea.Spreading, "custom")
	}
	if s.cut.kind == trimCut {
		setup.Trim = []float64{s.cut.low, s.cut.high}
	}
	if s.file != nil {
		setup.File = s.file.path
		setup.Format = s.file.input.Format
		setup.Records = s.count()
		setup.Missing = s.file.missing
	}
	if s.hasStates() {
		setup.Period = s.file.states.Period
	}
	return setup, nil
}

// lines restate one sea for a page.
func (s SeaSetup) lines() []string {
	var about string
	switch {
	case s.File != "" && s.Family != "":
		about = s.recordText() + "; " + s.familyText()
	case s.File != "":
		about = s.recordText()
	case s.Family != "":
		about = s.familyText()
	default:
		about = fmt.Sprintf("your own spectrum, Hs %.4g m", s.State.Hs)
	}
	return []string{"Sea: " + about, s.shapeLine()}
}

func (s SeaSetup) familyTitle() string {
	family, _ := findFamily(s.Family)
	return family.title
}

func (s SeaSetup) familyText() string {
	return fmt.Sprintf("%s, Hs %g m, Tp %.4g s, γ %g", s.familyTitle(), s.State.Hs, s.State.Tp, s.Gamma)
}

func (s SeaSetup) recordText() string {
	text := fmt.Sprintf("%s (%s), record %d of %d", s.File, s.Format, s.State.Number, s.Records)
	if !s.State.Time.IsZero() {
		text += ", " + s.State.Time.Format(timeLayout)
	}
	if !math.IsNaN(s.State.ComingFrom) {
		text += fmt.Sprintf(", waves from %.0f° by compass", s.State.ComingFrom)
	}
	return text
}

// shapeLine states the band and the Hs left in it, since a cut changes every result.
func (s SeaSetup) shapeLine() string {
	band := fmt.Sprintf("%.4g to %.4g rad/s", s.Band[0], s.Band[1])
	if math.IsInf(s.Band[1], 1) {
		band = fmt.Sprintf("%.4g rad/s and up", s.Band[0])
	}
	return fmt.Sprintf("     band %s, holding Hs %.4g m; spreading %s; waves to %g°; %s",
		band, s.HsInBand, s.Spreading, s.Direction.Degrees(), waterText(s.Sea.Depth))
}

func waterText(depth float64) string {
	if depth >= wave.Deep {
		return "deep water"
	}
	return fmt.Sprintf("depth %g m", depth)
}
