package extreme

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// largestUrsell is about where the formula's exponent turns round in short-crested seas, so that it is no longer a fit.
const largestUrsell = 1

// Forristall returns the crests at a fixed point by the formula that Forristall (2000) fitted to second-order
// simulations. An event is a wave, of which there is one every Tz, and
//
//	P(crest > c) = exp(−(c/αHs)^β).
//
// It takes the long-crested fit for a sea with no spreading, and the short-crested one for any other.
// The formula is in the height and periods of the whole spectrum, so give the seas uncut. The options' Headings
// and SecondOrder play no part.
func Forristall(ctx context.Context, climate Climate, options Options) (_ *Result, err error) {
	defer parallel.Recover(&err)
	if err := options.validate(); err != nil {
		return nil, err
	}
	count, totalShare, err := climate.survey()
	if err != nil {
		return nil, err
	}

	seas := make([]crestSea, count)
	describe := func(i int) (err error) {
		seas[i], err = newCrestSea(climate.Sea(i))
		if err != nil {
			return fmt.Errorf("sea %d of the climate: %w", i+1, err)
		}
		return nil
	}
	if err := parallel.Each(ctx, options.Workers, count, func() parallel.Task { return describe }); err != nil {
		return nil, err
	}

	crests := make(weibullPeaks, len(climate.States))
	for i, state := range climate.States {
		crests[i] = seas[state.Sea].crests(state.Scale)
		crests[i].rate *= state.Share / totalShare
	}
	var law eventLaw
	if crests.rate().Value > 0 {
		law = crests
	}
	r := newResult(law, valuesOf(law, options), options.Exposure, len(climate.States), 1)

	beyond := 0.0
	for i, state := range climate.States {
		if seas[state.Sea].ursell*state.Scale > largestUrsell {
			beyond += r.Shares[i][0]
		}
	}
	if beyond > 0.1 {
		r.Doubts.Addf(warning.Shallow, "the water is too shallow for Forristall's formula: "+
			"its Ursell number Hs/(k₁²h³) is above %d", largestUrsell)
	}
	return r, nil
}

// crestSea is what the formula needs of a sea.
type crestSea struct {
	hs, tz       float64
	steepness    float64 // S = 2πHs/(gT₁²), where T₁ = 2π m0/m1
	ursell       float64 // U = Hs/(k₁²h³), where k₁ is the wavenumber at T₁
	shortCrested bool
}

func newCrestSea(sea wave.Sea) (crestSea, error) {
	if err := sea.Validate(); err != nil {
		return crestSea{}, err
	}
	if len(sea.Systems()) > 1 {
		return crestSea{}, errors.New("it has waves from several directions, for which Forristall gives no formula")
	}
	summary, err := spectrum.Summarize(sea.Spectrum)
	if err != nil || summary.Hs == 0 {
		return crestSea{}, err
	}

	k := wave.Wavenumber(2*math.Pi/summary.Tm01, sea.Depth)
	return crestSea{
		hs:           summary.Hs,
		tz:           summary.Tz,
		steepness:    2 * math.Pi * summary.Hs / (wave.Gravity * summary.Tm01 * summary.Tm01),
		ursell:       summary.Hs / (k * k * sea.Depth * sea.Depth * sea.Depth),
		shortCrested: sea.Spreading != nil,
	}, nil
}

// crests returns the law of the crests when the sea's height is multiplied by scale.
func (c crestSea) crests(scale float64) weibull {
	if c.hs*scale == 0 {
		return weibull{}
	}
	s := c.steepness * scale
	u := c.ursell * scale

	alpha := 0.3536 + 0.2892*s + 0.1060*u
	beta := 2 - 2.1597*s + 0.0968*u*u
	if c.shortCrested {
		alpha = 0.3536 + 0.2568*s + 0.0800*u
		beta = 2 - 1.7912*s - 0.5302*u + 0.284*u*u
	}

	// Only a sea far too steep to exist could take the exponent this low.
	const leastBeta = 1
	return weibull{rate: 1 / c.tz, scale: alpha * c.hs * scale, shape: max(beta, leastBeta)}
}
