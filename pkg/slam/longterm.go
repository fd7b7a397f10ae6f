package slam

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/spectral/manyseas"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/wave"
)

// Options set how the work on a climate runs. They do not change the result, and the zero value will do.
type Options struct {
	Workers int // goroutines; 0 for all cores
	// Progress, if set, is called as transfer functions and seas are finished, never concurrently. Keep it quick.
	Progress func(done, total int)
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
// computed once for all seas. Standard deviations are within about 1e-5 of those of [New],
// or 1e-4 in short-crested seas, whose directions are taken in sectors of 10°.
func Over(
	ctx context.Context, climate Climate, point wave.Point, threshold float64, options Options,
) (*LongTerm, error) {
	results, err := overPoints(ctx, climate, []wave.Point{point}, threshold, options)
	if err != nil {
		return nil, err
	}
	return results[0], nil
}

// overPoints is [Over] for several points at once.
func overPoints(
	ctx context.Context, climate Climate, points []wave.Point, threshold float64, options Options,
) (_ []*LongTerm, err error) {
	defer parallel.Recover(&err)
	if climate.Sea == nil {
		return nil, errNoSeas
	}
	shares, err := fractions(climate.Shares)
	if err != nil {
		return nil, err
	}
	if err := checkThreshold(threshold); err != nil {
		return nil, err
	}

	const stateBytes = 72
	bytes := stateBytes * float64(len(shares)) * float64(len(points))
	request := fmt.Sprintf("%d seas at %d speeds and headings", len(shares), len(points))
	if err := check.Memory(request, bytes, "use fewer"); err != nil {
		return nil, err
	}

	results := make([]*LongTerm, len(points))
	for p := range results {
		results[p] = &LongTerm{Seas: make([]State, len(shares))}
	}
	job := manyseas.Job{
		Seas:     len(shares),
		Sea:      climate.Sea,
		Points:   points,
		Workers:  options.Workers,
		Progress: options.Progress,
	}
	err = job.Integrate(ctx, motionAndVelocity(points[0]), func(sea, p int, variances []float64) {
		// The variances of a sea's systems add up.
		state := &results[p].Seas[sea]
		state.MotionStdDev = math.Hypot(state.MotionStdDev, math.Sqrt(max(variances[0], 0)))
		state.VelocityStdDev = math.Hypot(state.VelocityStdDev, math.Sqrt(max(variances[1], 0)))
	})
	if err != nil {
		return nil, err
	}

	for p, long := range results {
		long.complete(shares, points[p].Level, threshold)
	}
	return results, nil
}

// motionAndVelocity integrates to the variances of a point's relative motion and relative velocity.
func motionAndVelocity(point wave.Point) manyseas.Integrand {
	return manyseas.Integrand{
		Variables: []wave.Variable{point.RelativeMotion()},
		Size:      2,
		Add: func(sums []float64, variance, encounter float64, transfers []complex128) {
			motion := variance * squared(transfers[0])
			sums[0] += motion
			sums[1] += motion * encounter * encounter
		},
	}
}

// complete finds all the rates, given each sea's two standard deviations and its share of the time.
func (l *LongTerm) complete(shares []float64, level, threshold float64) {
	for i, known := range l.Seas {
		rates := newRates(known.MotionStdDev, known.VelocityStdDev, level, threshold)
		l.Seas[i] = State{Rates: rates, Index: i, Share: shares[i]}
		l.Rate += shares[i] * rates.Rate
		l.CrossingRate += shares[i] * rates.CrossingRate
	}

	if l.Rate == 0 {
		return
	}
	for i, state := range l.Seas {
		l.Seas[i].Contribution = state.Share * state.Rate / l.Rate
	}
}

// Worst returns the sea with the highest rate, however rarely it comes.
// Where no sea slams, it is the one with the most relative motion.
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
	logCount := func(velocity float64) float64 { return math.Log(l.RateAbove(velocity) * exposure) }
	return solve.Root(logCount, 0, 1.01*highest)
}
