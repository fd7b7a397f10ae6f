package study

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// settleFamily finds the formula of the spectrum, and the peak period that it takes in each sea.
func (s *seas) settleFamily(notes *Notes) (err error) {
	s.family, err = findFamily(s.asked.Family)
	if err != nil {
		return err
	}
	if err := s.settleGamma(); err != nil {
		return err
	}
	if s.family.needsDepth && s.depthOf(s.depthOfStates()) >= wave.Deep {
		return errors.New("the TMA spectrum is for shallow water: give Sea.Depth, or leave Sea.Family out")
	}

	if s.hasStates() {
		return s.settleStates(notes)
	}

	tp, err := s.onePeak(s.asked.Hs, s.asked.period(), notes)
	if err != nil {
		return err
	}
	s.peaks = []float64{tp}
	return s.family.spectrum(s.parameters(s.asked.Hs, tp)).Validate()
}

func (s *seas) settleGamma() error {
	if s.family.gamma == 0 {
		return refuse("to the "+s.family.title+" spectrum, which sets its own peaks", field{"Sea.Gamma", s.asked.Gamma != 0})
	}
	s.gamma = cmp.Or(s.asked.Gamma, s.family.gamma)
	if s.asked.isNorthAtlantic() {
		s.gamma = cmp.Or(s.asked.Gamma, atlanticGamma)
	}
	return check.Between("gamma", s.gamma, "", 1, 100)
}

func (s *seas) parameters(hs, tp float64) parameters {
	return parameters{heightAndPeak{hs, tp}, s.gamma, s.depthOf(s.depthOfStates())}
}

// period returns the one period that a valid sea gives, if it gives any.
func (s Sea) period() period {
	switch {
	case s.Tz != 0:
		return period{seafile.ZeroCrossingPeriod, s.Tz}
	case s.Te != 0:
		return period{seafile.EnergyPeriod, s.Te}
	}
	return period{seafile.PeakPeriod, s.Tp}
}

// peaksOf returns every peak period, in s and the shortest first, that a sea may have. There is at least one.
func (s *seas) peaksOf(hs float64, given period) ([]float64, error) {
	isCalm := hs == 0 && s.family.shapedByHs
	if isCalm || s.family.takesPeriod && given.kind == seafile.PeakPeriod {
		return []float64{given.seconds}, nil
	}
	symbol := periodSymbol(given.kind)
	if s.family.takesPeriod {
		if err := check.Positive(symbol, given.seconds, "s"); err != nil {
			return nil, err
		}
	}

	peaks, err := s.family.peaks(s.parameters(hs, 0), given)
	if err == nil && len(peaks) == 0 {
		err = fmt.Errorf("no %s spectrum of Hs %.4g m has a %s of %.4g s: give peak periods, or another Sea.Family",
			s.family.title, hs, symbol, given.seconds)
	}
	return peaks, err
}

// onePeak returns the peak period of a single sea, in s, and warns if it had to choose.
func (s *seas) onePeak(hs float64, given period, notes *Notes) (float64, error) {
	peaks, err := s.peaksOf(hs, given)
	if err != nil {
		return 0, err
	}
	if len(peaks) > 1 {
		var texts []string
		for _, peak := range peaks {
			texts = append(texts, fmt.Sprintf("%.4g", peak))
		}
		notes.Warnings.Addf(warning.Assumed, "the %s spectra of Hs %g m with a Tp of %s s all have a %s of %g s, "+
			"and the first was taken: give Sea.Tp to choose",
			s.family.title, hs, strings.Join(texts, " or "), periodSymbol(given.kind), given.seconds)
	}
	return peaks[0], nil
}

// peakStep is the step in the logarithm between the periods or heights at which peak periods are solved for.
// Those between are good to about 1e-6.
const peakStep = 0.05

// settleStates finds the peak periods of a file's sea states.
func (s *seas) settleStates(notes *Notes) (err error) {
	if err := refuse("to sea states", field{"Options.Frequency", s.asked.Options.Frequency != ""}); err != nil {
		return err
	}

	states := s.file.states
	if !s.family.takesPeriod {
		notes.Warnings.Addf(warning.LeftOut,
			"the periods in %s are not used, since those of the %s spectrum follow from Hs", s.file.path, s.family.title)
	}
	if s.asked.Record == 0 {
		s.peaks, err = s.peaksOfStates(notes)
		return err
	}

	// The other states are not used, and may not even suit the family.
	i, err := s.chosen()
	if err != nil {
		return err
	}
	s.peaks = make([]float64, len(states.Cells))
	s.peaks[i], err = s.onePeak(states.Cells[i].Hs, period{states.Period, states.Cells[i].Period}, notes)
	return err
}

// peaksOfStates returns every state's peak period, in s.
func (s *seas) peaksOfStates(notes *Notes) ([]float64, error) {
	states := s.file.states
	heights := chart.Map(states.Cells, func(cell seafile.ScatterCell) float64 { return cell.Hs })
	periods := chart.Map(states.Cells, func(cell seafile.ScatterCell) float64 { return cell.Period })
	shortest := func(hs, seconds float64) (float64, error) {
		peaks, err := s.peaksOf(hs, period{states.Period, seconds})
		if err != nil {
			return 0, err
		}
		return peaks[0], nil
	}

	switch {
	case !s.family.takesPeriod:
		return newLogGrid(heights, peakStep).interpolate(func(hs float64) (float64, error) { return shortest(hs, 0) })
	case states.Period == seafile.PeakPeriod:
		return periods, nil
	case s.family.shapedByHs:
		return s.peaksOneByOne(notes)
	}
	return newLogGrid(periods, peakStep).interpolate(func(t float64) (float64, error) { return shortest(1, t) })
}

// peaksOneByOne solves for the peak period of every different state. It cannot be interpolated, since it jumps.
func (s *seas) peaksOneByOne(notes *Notes) ([]float64, error) {
	states := s.file.states
	solved := map[[2]float64][]float64{}
	peaks := make([]float64, len(states.Cells))
	var inDoubt float64 // share of the time

	for i, cell := range states.Cells {
		key := [2]float64{cell.Hs, cell.Period}
		if solved[key] == nil {
			all, err := s.peaksOf(cell.Hs, period{states.Period, cell.Period})
			if err != nil {
				return nil, fmt.Errorf("in sea no. %d of %s: %w", i+1, s.file.path, err)
			}
			solved[key] = all
		}
		peaks[i] = solved[key][0]
		if len(solved[key]) > 1 {
			inDoubt += cell.Share
		}
	}

	if inDoubt > 0 {
		notes.Warnings.Addf(warning.Assumed, "for %s%% of the time in %s, several %s spectra have the sea's Hs and %s, "+
			"and the one with the shortest Tp was taken", percentText(inDoubt), s.file.path, s.family.title,
			periodSymbol(states.Period))
	}
	return peaks, nil
}
