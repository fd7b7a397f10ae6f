package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/engine/freewaves"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// DesignWave is the event that a [Series] leads to at time 0.
type DesignWave struct {
	Of, Unit string  // the variable that is set: "relative_motion" for an entry
	Value    float64 // the peak, or the point's level
	Rate     float64 // the variable's rate of change: 0 at a peak, and the speed of an entry
	Mean     bool    // the record is the most likely wave, and not a random one

	StdDev float64 // of the variable's linear part in this sea
	// Interval is the mean time in s, in this sea, between peaks as large or entries as fast.
	// At second order it is that of the event's linear part.
	Interval float64

	// The highest of the free waves that pass near time 0 where the point then is, from trough to crest.
	Height float64 // m
	Period float64 // between its zero-crossings, s
}

// makeDesignWave fills the record with waves that lead to the event.
func (r *SeriesResult) makeDesignWave(ctx context.Context, q Series, peakPeriod float64) error {
	of, wanted := q.event(r.Point)
	signal, err := r.signal(of)
	if err != nil {
		return err
	}
	grid, err := seagrid.New(r.Sea.Sea, r.Point.Point, signal.Variable, wave.Derivative(signal.Variable))
	if err != nil {
		return err
	}
	stdDev := math.Sqrt(grid.Covariance.At(0, 0))
	rateStdDev := math.Sqrt(grid.Covariance.At(1, 1))
	if stdDev == 0 || rateStdDev == 0 {
		return fmt.Errorf("%s does not vary in this sea and on this heading, so no wave takes it to %g",
			signal.Name(), wanted.Value)
	}

	var linear freewaves.State
	layout := q.layout(r, peakPeriod)
	if q.Mean {
		linear, err = r.steerStillWater(ctx, layout, signal, wanted, stdDev)
	} else {
		linear, err = r.steerRandomSea(ctx, q, layout, signal, wanted)
	}
	if err != nil {
		return err
	}

	speed := linear.Rate / rateStdDev
	r.Design = &DesignWave{
		Of:       signal.Name(),
		Unit:     signal.Unit(),
		Value:    wanted.Value,
		Rate:     wanted.Rate,
		Mean:     q.Mean,
		StdDev:   stdDev,
		Interval: math.Exp(speed*speed/2) / gaussian.Rice(stdDev, rateStdDev, linear.Value),
	}
	r.noteRarity(math.Hypot(linear.Value/stdDev, speed))
	return r.measureHighestWave(ctx, peakPeriod)
}

// event returns the variable that a design wave sets, and the state that it must have at time 0.
func (q Series) event(point PointSetup) (wave.Variable, freewaves.State) {
	switch {
	case q.Entry != 0:
		return RelativeMotion, freewaves.State{Value: point.Point.Level, Rate: q.Entry}
	case q.Of != nil:
		return q.Of, freewaves.State{Value: q.Peak}
	case point.aboard():
		return RelativeMotion, freewaves.State{Value: q.Peak}
	}
	return wave.Eta, freewaves.State{Value: q.Peak}
}

// steerStillWater makes the most likely wave. It takes closer frequencies if the signal has a sharp resonance,
// which shows as a standard deviation that is not the sea's.
func (r *SeriesResult) steerStillWater(
	ctx context.Context, layout freewaves.Layout, signal freewaves.Signal, wanted freewaves.State, stdDev float64,
) (_ freewaves.State, err error) {
	const enough, notable, mostDoublings = 1e-3, 0.01, 3
	r.record.InStillWater = true

	miss := math.Inf(1)
	for doublings := 0; miss > enough && doublings <= mostDoublings; doublings++ {
		r.record.Waves, err = layout.Still()
		if err != nil {
			return freewaves.State{}, err
		}
		m0, _ := r.record.Moments(signal)
		before := miss
		miss = math.Abs(math.Sqrt(m0)/stdDev - 1)
		if miss > 0.9*before && miss < notable || r.Model == SecondOrder && miss < notable {
			break // what is left is not worth more frequencies
		}
		layout.Period *= 2
	}

	if miss > notable {
		r.Warnings.Addf(warning.Unconverged, "the record's waves give %s a standard deviation %s%% off the sea's: "+
			"give more Series.Directions, or a longer Series.Duration", signal.Name(), percentText(miss))
	}
	return r.steer(ctx, signal, wanted)
}

// steerRandomSea makes a random design wave. A variable that stands still at a low value may be in a dip between
// two peaks, so for a peak it draws until the curvature has the right sign.
func (r *SeriesResult) steerRandomSea(
	ctx context.Context, q Series, layout freewaves.Layout, signal freewaves.Signal, wanted freewaves.State,
) (_ freewaves.State, err error) {
	random := q.random()
	r.record.Waves, err = layout.Random(random)
	if err != nil {
		return freewaves.State{}, err
	}

	// Each draw has a chance of a half or more.
	const mostDraws = 64
	for range mostDraws {
		linear, err := r.steer(ctx, signal, wanted)
		if err != nil || q.Entry != 0 || r.record.Curvature(signal)*q.Peak < 0 {
			return linear, err
		}
		freewaves.Draw(r.record.Waves, random)
	}
	return freewaves.State{}, fmt.Errorf("no record in %d has a peak of %g: give a larger Series.Peak",
		mostDraws, q.Peak)
}

func (r *SeriesResult) steer(
	ctx context.Context, signal freewaves.Signal, wanted freewaves.State,
) (freewaves.State, error) {
	if _, m2 := r.record.Moments(signal); !(m2 > 0) {
		return freewaves.State{}, fmt.Errorf("%s responds to none of the record's waves: "+
			"give more Series.Directions, or a longer Series.Duration", signal.Name())
	}
	return r.record.Steer(ctx, signal, wanted)
}

// noteRarity warns of an event that lies too many standard deviations out for this sea to be the one that brings it.
func (r *SeriesResult) noteRarity(stdDevs float64) {
	// A sea would have to last for about twenty years to reach this once.
	const rarest = 6
	if stdDevs > rarest {
		r.Warnings.Addf(warning.Suspect, "the event lies %.3g standard deviations out, which this sea all but never "+
			"reaches: check its unit, or take a higher sea, since that sets the shape of the wave", stdDevs)
	}
}

// measureHighestWave finds the highest wave near time 0, as a fixed gauge sees it, and warns if it would break.
func (r *SeriesResult) measureHighestWave(ctx context.Context, peakPeriod float64) error {
	gauge := freewaves.Record{Waves: slices.Clone(r.record.Waves)}
	for j, w := range gauge.Waves {
		gauge.Waves[j].Encounter = w.Omega
	}
	const periodsEachSide, inPeriod = 4, 200
	const half = periodsEachSide * inPeriod
	times := freewaves.Times{First: -half, Count: 2*half + 1, Step: peakPeriod / inPeriod}
	elevation, err := gauge.Sum(ctx, times, []freewaves.Signal{{Variable: wave.Eta}})
	if err != nil {
		return err
	}

	height, samples := highestWave(elevation[0])
	r.Design.Height = height
	r.Design.Period = float64(samples) * times.Step
	if height > 0 {
		r.noteBreaking()
	}
	return nil
}

// highestWave returns the largest height of a crest with a neighbouring trough, and the samples that they span.
func highestWave(elevation []float64) (height float64, samples int) {
	var crossings []int
	for i := 1; i < len(elevation); i++ {
		if (elevation[i-1] < 0) != (elevation[i] < 0) {
			crossings = append(crossings, i)
		}
	}
	for i := 2; i < len(crossings); i++ {
		one := elevation[crossings[i-2]:crossings[i]]
		if own := slices.Max(one) - slices.Min(one); own > height {
			height, samples = own, len(one)
		}
	}
	return height, samples
}

// noteBreaking holds the highest wave to Miche's limit, H = 0.142 λ tanh kh, and to 0.78 of the depth.
func (r *SeriesResult) noteBreaking() {
	height, period := r.Design.Height, r.Design.Period
	depth := r.Sea.Sea.Depth
	k := wave.Wavenumber(2*math.Pi/period, depth)
	steepest := 0.142 * 2 * math.Pi / k * math.Tanh(k*depth)

	switch {
	case height > 0.78*depth:
		r.Warnings.Addf(warning.Shallow, "the design wave is too high for its depth: it is %.3g m high in %.3g m "+
			"of water, and above 0.78 of the depth it breaks, which no model here allows for", height, depth)
	case height > steepest:
		r.Warnings.Addf(warning.Steep, "the design wave is too steep to exist: it is %.3g m high with a period of "+
			"%.3g s, and above %.3g m it breaks, which no model here allows for", height, period, steepest)
	}
}
