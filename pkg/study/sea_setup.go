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
	State SeaState // before the cut; its Hs takes in the swells, and its periods do not

	Swells          []SwellSetup
	HsWithoutSwells float64 // m, before the cut

	Family Family  // "" for a spectrum from a file, or one of your own
	Gamma  float64 // of the family; 0 if it takes none

	File    string             // "" if the sea has none
	Format  string             // of the file
	Period  seafile.PeriodKind // that a file of sea states gives; "" for a file of spectra
	Records int                // usable records or cells in the file
	Missing int                // records that it lacks, wholly or in part

	Trim      []float64  // the fractions of the variance cut off the two ends; nil if it was not trimmed
	Rescaled  bool       // Hs was restored after the cut
	Band      [2]float64 // that is left of the whole sea, rad/s
	HsInBand  float64    // m
	Spreading string     // "none", "measured", "custom", or a law such as "cosn:2"; swells have their own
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
	first := s.withoutSwells(i)
	if err := first.Validate(); err != nil {
		return SeaSetup{}, err
	}
	sea := s.withSwells(first)
	band, hs, err := bandAndHeight(sea.Spectrum)
	if err != nil {
		return SeaSetup{}, err
	}

	setup := SeaSetup{
		Sea:       sea,
		State:     s.state(i),
		Family:    s.family.name,
		Gamma:     s.gamma,
		Rescaled:  s.asked.Rescale,
		Band:      band,
		HsInBand:  hs,
		Spreading: spreadingName(first.Spreading, "measured"),
		Direction: s.asked.Direction.or(Degrees(0)),
	}
	setup.HsWithoutSwells = setup.State.Hs
	if err := s.addSwells(&setup); err != nil {
		return SeaSetup{}, err
	}

	if s.asked.Spreading != nil {
		setup.Spreading = spreadingName(first.Spreading, "custom")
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

// bandAndHeight returns the ends of a spectrum in rad/s, and its Hs in m.
func bandAndHeight(s spectrum.Spectrum) (band [2]float64, hs float64, err error) {
	variance, err := spectrum.Moment(s, 0)
	if err != nil {
		return band, 0, err
	}
	band[0], band[1] = spectrum.Limits(s)
	return band, 4 * math.Sqrt(variance), nil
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
		about = fmt.Sprintf("your own spectrum, Hs %.4g m", s.HsWithoutSwells)
	}
	return append([]string{"Sea: " + about}, s.shapeLines()...)
}

func (s SeaSetup) familyTitle() string {
	family, _ := findFamily(s.Family)
	return family.title
}

func (s SeaSetup) familyText() string {
	text := fmt.Sprintf("%s, Hs %g m, Tp %.4g s", s.familyTitle(), s.HsWithoutSwells, s.State.Tp)
	if s.Gamma != 0 {
		text += fmt.Sprintf(", γ %g", s.Gamma)
	}
	return text
}

// climateLine restates many seas for a page.
func (s SeaSetup) climateLine() string {
	switch {
	case s.File == "":
		return "Climate: one sea"
	case s.Family == "":
		return fmt.Sprintf("Climate: %s (%s), %d records of equal weight; %d missing",
			s.File, s.Format, s.Records, s.Missing)
	}

	line := fmt.Sprintf("Climate: %s (%s), %d seas of Hs and %s, each %s",
		s.File, s.Format, s.Records, periodSymbol(s.Period), s.familyTitle())
	if s.Gamma != 0 {
		line += fmt.Sprintf(" with γ %g", s.Gamma)
	}
	return line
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

// shapeLines state the band and the Hs left in it, since a cut changes every result. Each swell adds a line.
func (s SeaSetup) shapeLines() []string {
	band := fmt.Sprintf("band %s, holding Hs %.4g m", bandText(s.Band), s.HsInBand)
	directions := fmt.Sprintf("spreading %s; waves to %g°", s.Spreading, s.Direction.Degrees())
	if len(s.Swells) == 0 {
		return []string{fmt.Sprintf("     %s; %s; %s", band, directions, waterText(s.Sea.Depth))}
	}

	lines := []string{"     " + directions}
	for _, swell := range s.Swells {
		lines = append(lines, swell.line())
	}
	return append(lines, fmt.Sprintf("     in all, %s; %s", band, waterText(s.Sea.Depth)))
}

func bandText(band [2]float64) string {
	if math.IsInf(band[1], 1) {
		return fmt.Sprintf("%.4g rad/s and up", band[0])
	}
	return fmt.Sprintf("%.4g to %.4g rad/s", band[0], band[1])
}

func waterText(depth float64) string {
	if depth >= wave.Deep {
		return "deep water"
	}
	return fmt.Sprintf("depth %g m", depth)
}
