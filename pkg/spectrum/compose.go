package spectrum

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/support/check"
)

// Sum returns the spectrum of independent seas laid on one another, such as wind sea and swell.
func Sum(parts ...Spectrum) Spectrum {
	if len(parts) == 0 {
		return invalid{errors.New("a sum of spectra has no parts: give at least one")}
	}
	for i, part := range parts {
		if err := validate(part); err != nil {
			return invalid{fmt.Errorf("part %d of the sum: %w", i+1, err)}
		}
	}
	return sum(slices.Clone(parts))
}

type sum []Spectrum

func (s sum) Density(omega float64) float64 {
	total := 0.0
	for _, part := range s {
		total += part.Density(omega)
	}
	return total
}

func (s sum) Breaks() []float64 {
	var breaks []float64
	for _, part := range s {
		breaks = append(breaks, part.Breaks()...)
	}
	slices.Sort(breaks)
	return slices.Compact(breaks)
}

func (sum) Validate() error { return nil }

// Band keeps the frequencies from low to high rad/s; high may be +Inf. The variance outside is lost; see [Rescale].
func Band(s Spectrum, low, high float64) Spectrum {
	if err := check.First(validate(s), checkBand(low, high)); err != nil {
		return invalid{err}
	}
	first, last := Limits(s)
	if high <= first || low >= last {
		return invalid{fmt.Errorf("the band %g to %g rad/s misses the spectrum, which spans %.4g to %.4g rad/s: "+
			"give a band that overlaps it", low, high, first, last)}
	}
	return band{s, max(low, first), min(high, last)}
}

type band struct {
	Spectrum
	low, high float64
}

func (b band) Density(omega float64) float64 {
	if omega < b.low || omega > b.high {
		return 0
	}
	return b.Spectrum.Density(omega)
}

func (b band) Breaks() []float64 { return quadrature.Clip(b.Spectrum.Breaks(), b.low, b.high) }

// Trim cuts the fractions low and high of the variance off the two ends of the spectrum, and does not
// restore it. Hascoët et al. use 0.01 and 0.01, which takes Hs from 4 m to 3.96 m.
func Trim(s Spectrum, low, high float64) Spectrum {
	err := check.First(validate(s),
		check.Between("the fraction trimmed off the low end", low, "", 0, 1),
		check.Between("the fraction trimmed off the high end", high, "", 0, 1))
	if err != nil {
		return invalid{err}
	}
	if low+high >= 1 {
		return invalid{fmt.Errorf("trimming %g and %g of the variance leaves nothing: "+
			"give fractions that add up to less than 1", low, high)}
	}

	variance, edges, err := integrate(s, 0)
	if err != nil {
		return invalid{err}
	}
	from, to := Limits(s)
	if variance == 0 {
		return Band(s, from, calmCut(s))
	}
	if low > 0 {
		from = cutAt(s, edges, low*variance)
	}
	if high > 0 {
		slices.Reverse(edges)
		to = cutAt(s, edges, high*variance)
	}
	return Band(s, from, to)
}

// calmCut is a finite end for a spectrum with no energy, so that whatever needs an upper cut accepts it.
func calmCut(s Spectrum) float64 {
	breaks := s.Breaks()
	if last := breaks[len(breaks)-1]; !math.IsInf(last, 1) {
		return last
	}
	return max(1.2*breaks[len(breaks)-2], 1e-3)
}

// cutAt returns the frequency at which the variance, gathered along edges in their given order, reaches target.
func cutAt(s Spectrum, edges []float64, target float64) float64 {
	unit := quadrature.Legendre(quadrature.Order)
	between := func(a, b float64) float64 { return math.Abs(unit.On(a, b).Integrate(s.Density)) }
	for i, end := range edges[1:] {
		start := edges[i]
		inPanel := between(start, end)
		if inPanel >= target {
			excess := func(omega float64) float64 { return between(start, omega) - target }
			return solve.Root(excess, min(start, end), max(start, end))
		}
		target -= inPanel
	}
	return edges[len(edges)-1]
}

// Rescale multiplies the spectrum so that its significant wave height 4√m0 is hs metres.
func Rescale(s Spectrum, hs float64) Spectrum {
	variance, err := Moment(s, 0)
	if err := check.First(err, checkHeight(hs)); err != nil {
		return invalid{err}
	}
	if variance > 0 {
		return scaled{s, hs * hs / (16 * variance)}
	}
	if hs > 0 {
		return invalid{fmt.Errorf("a spectrum with no energy cannot be rescaled to Hs %g m: check its band", hs)}
	}
	return s
}

type scaled struct {
	Spectrum
	factor float64
}

func (s scaled) Density(omega float64) float64 { return s.factor * s.Spectrum.Density(omega) }
