package slam

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/check"
	"github.com/upcross/upcross/internal/solve"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Climate is the seas that a ship meets over a long time.
type Climate struct {
	// Shares holds the time spent in each sea, in any unit.
	Shares []float64
	// Sea returns sea i, whose spectrum must have an upper cut. It is a function so that years of directional
	// spectra need not be in memory at once, and must be safe to call concurrently.
	Sea func(i int) wave.Sea
}

// RecordClimate returns the climate in which each of a file's records lasts equally long.
// Headings then count from each record's own mean wave direction.
func RecordClimate(records []seafile.Record) Climate {
	return Climate{Shares: slices.Repeat([]float64{1}, len(records)), Sea: func(i int) wave.Sea { return records[i].Sea() }}
}

// ScatterClimate returns the climate with a JONSWAP sea of the given γ for each of a scatter diagram's cells, in their order,
// less 1% of the variance at each end of its spectrum. The spreading, direction and depth are those of like.
func ScatterClimate(scatter *seafile.Scatter, gamma float64, like wave.Sea) (Climate, error) {
	shares, seas := make([]float64, len(scatter.Cells)), make([]wave.Sea, len(scatter.Cells))
	for i, cell := range scatter.Cells {
		jonswap, err := scatter.Spectrum(cell, gamma)
		if err != nil {
			return Climate{}, err
		}
		like.Spectrum = spectrum.Trim(jonswap, 0.01, 0.01)
		shares[i], seas[i] = cell.Share, like
	}
	return Climate{Shares: shares, Sea: func(i int) wave.Sea { return seas[i] }}, nil
}

// fractions returns the shares scaled to add up to 1.
func (c Climate) fractions() ([]float64, error) {
	for i, share := range c.Shares {
		if !(share >= 0 && share <= math.MaxFloat64) {
			return nil, check.AtLeast(fmt.Sprint("the share of sea ", i+1), share, "", 0)
		}
	}
	total := floats.Sum(c.Shares)
	if total == 0 || c.Sea == nil {
		return nil, errors.New("the climate has no seas: give at least one, with a share above 0")
	}
	return floats.ScaleTo(make([]float64, len(c.Shares)), 1/total, c.Shares), nil
}

// LongTerm is the slams of a point that keeps its speed and heading through a whole climate.
type LongTerm struct {
	Rate         float64 // mean slams per second
	CrossingRate float64 // mean entries per second at any velocity
	Seas         []State // in the climate's order
}

// State is one sea of a climate, with the slams in it.
type State struct {
	Rates
	Index        int     // in the climate
	Share        float64 // of the time
	Contribution float64 // share of all slams; 0 if there are none
}

// Over returns the slams, at threshold m/s or faster, over a climate. The point's transfer function is
// computed once for all seas. Standard deviations are within about 1e-5 of those of [New], or 1e-4 in short-crested
// seas, whose directions are taken in sectors of 10°.
func Over(ctx context.Context, climate Climate, point wave.Point, threshold float64) (*LongTerm, error) {
	results, err := overPoints(ctx, climate, []wave.Point{point}, threshold)
	if err != nil {
		return nil, err
	}
	return results[0], nil
}

func overPoints(ctx context.Context, climate Climate, points []wave.Point, threshold float64) ([]*LongTerm, error) {
	const stateBytes = 72
	shares, err := climate.fractions()
	request := fmt.Sprintf("%d seas at %d speeds and headings", len(shares), len(points))
	if err := check.First(err, checkThreshold(threshold), check.Memory(request, stateBytes*float64(len(shares))*float64(len(points)), "use fewer")); err != nil {
		return nil, err
	}
	results := make([]*LongTerm, len(points))
	for p := range results {
		results[p] = &LongTerm{Seas: make([]State, len(shares))}
	}
	err = eachVariance(ctx, climate, points, func(sea, p int, motion, velocity float64) {
		results[p].Seas[sea] = State{Rates: newRates(math.Sqrt(motion), math.Sqrt(velocity), points[p].Level, threshold), Index: sea, Share: shares[sea]}
	})
	if err != nil {
		return nil, err
	}
	for _, l := range results {
		l.addUp()
	}
	return results, nil
}

func (l *LongTerm) addUp() {
	for _, s := range l.Seas {
		l.Rate += s.Share * s.Rate
		l.CrossingRate += s.Share * s.CrossingRate
	}
	for i := 0; i < len(l.Seas) && l.Rate > 0; i++ {
		l.Seas[i].Contribution = l.Seas[i].Share * l.Seas[i].Rate / l.Rate
	}
}

// Worst returns the sea with the highest rate, however rarely it comes. Where no sea slams, it is the one with the most relative motion.
func (l *LongTerm) Worst() State {
	return slices.MaxFunc(l.Seas, func(a, b State) int {
		return cmp.Or(cmp.Compare(a.Rate, b.Rate), cmp.Compare(a.MotionStdDev, b.MotionStdDev))
	})
}

// Contributors returns up to n seas that give the most slams, the largest first.
func (l *LongTerm) Contributors(n int) []State {
	seas := slices.DeleteFunc(slices.Clone(l.Seas), func(s State) bool { return s.Contribution == 0 })
	slices.SortStableFunc(seas, func(a, b State) int { return cmp.Compare(b.Contribution, a.Contribution) })
	return slices.Clone(seas[:min(max(n, 0), len(seas))])
}

// RateAbove returns the mean entries per second that are faster than velocity m/s.
func (l *LongTerm) RateAbove(velocity float64) (rate float64) {
	for _, s := range l.Seas {
		rate += s.Share * s.above(max(velocity, 0))
	}
	return rate
}

// Velocity returns the speed of entry, in m/s, that is exceeded on average once in an exposure in s.
// It is 0 if no more than one entry is expected.
func (l *LongTerm) Velocity(exposure float64) float64 {
	if !(l.CrossingRate*exposure > 1) {
		return 0
	}
	highest := 0.0 // a mixture cannot pass its roughest sea
	for _, s := range l.Seas {
		highest = max(highest, s.Velocity(exposure))
	}
	return solve.Root(func(v float64) float64 { return math.Log(l.RateAbove(v) * exposure) }, 0, 1.01*highest)
}
