package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/engine/freewaves"
	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

func (q Series) random() *rand.Rand { return rand.New(montecarlo.Stream(q.Seed, 0)) }

// layout divides the sea into waves. A random record's layout does not depend on the model,
// so one seed gives the same free waves in both.
func (q Series) layout(r *SeriesResult, peakPeriod float64) freewaves.Layout {
	// A short record is cut from a longer one, which has enough frequencies to show the spectrum and its spreading.
	periods, directions := 400.0, 72
	if q.Mean && r.Model == SecondOrder {
		// Here every frequency has every direction, and every pair of waves is summed.
		periods, directions = 50, 24
	}

	// The event of a design wave must not come round again within the record.
	period := q.Duration
	if q.isDesign() {
		period *= 2
	}
	return freewaves.Layout{
		Sea:        r.Sea.Sea,
		Point:      r.Point.Point,
		Period:     max(period, periods*peakPeriod),
		Directions: cmp.Or(q.Directions, directions),
	}
}

// sample sums the waves at the record's times.
func (r *SeriesResult) sample(ctx context.Context, q Series) error {
	r.Step = cmp.Or(q.Step, r.usualStep(q.Duration))
	times, err := q.times(r.Step)
	if err != nil {
		return err
	}
	values, err := r.record.Sum(ctx, times, r.signals)
	if err != nil {
		return err
	}

	r.Times = make([]float64, times.Count)
	for i := range r.Times {
		r.Times[i] = times.At(i)
	}
	for i, signal := range r.signals {
		if err := check.Finite("the record of "+signal.Name(), values[i][0], signal.Unit()); err != nil {
			return fmt.Errorf("%w at every frequency from its transfer function", err)
		}
		r.Columns = append(r.Columns, SeriesColumn{Name: signal.Name(), Unit: signal.Unit(), Values: values[i]})
	}
	r.noteAliasing()
	return nil
}

// usualStep returns a round step in s with 30 samples or more in the elevation's mean period, and 4 in the shortest.
// It does not depend on the variables, so that records of different ones line up.
func (r *SeriesResult) usualStep(duration float64) float64 {
	step := duration / 20
	m0, m2 := r.record.Moments(freewaves.Signal{Variable: wave.Eta})
	if m2 > 0 {
		step = min(step, 2*math.Pi*math.Sqrt(m0/m2)/30)
	}
	for _, w := range r.record.Waves {
		step = min(step, 2*math.Pi/math.Abs(w.Encounter)/4)
	}
	return roundDown(step)
}

// times run from 0 to just before the duration, or for a design wave over half the duration each side of 0.
func (q Series) times(step float64) (freewaves.Times, error) {
	// The margin keeps rounding from adding or dropping a sample.
	const margin = 1e-9
	steps := q.Duration / step
	if steps < 2-margin {
		return freewaves.Times{}, fmt.Errorf("the step, Series.Step, is %g s and the record lasts %g s: "+
			"give a step of half the duration at most", step, q.Duration)
	}
	if err := check.Memory("the record", 8*steps, "give a longer step or a shorter duration"); err != nil {
		return freewaves.Times{}, err
	}

	if q.isDesign() {
		half := int(steps/2 + margin)
		return freewaves.Times{First: -half, Count: 2*half + 1, Step: step}, nil
	}
	return freewaves.Times{Count: int(math.Ceil(steps - margin)), Step: step}, nil
}

// noteAliasing warns if the samples are too far apart to show a variable.
func (r *SeriesResult) noteAliasing() {
	const notableShare = 0.01
	for _, signal := range r.signals {
		var all, tooFast float64
		for _, w := range r.record.Waves {
			h := cmplx.Abs(signal.Transfer(w.Component))
			all += w.Variance * h * h
			if math.Abs(w.Encounter)*r.Step > math.Pi {
				tooFast += w.Variance * h * h
			}
		}
		if tooFast > notableShare*all {
			r.Warnings.Addf(warning.Unconverged, "a step of %g s is too long to show %s, as %s%% of its variance is "+
				"in waves with under two samples a period: the samples are right, but give a shorter Series.Step",
				r.Step, signal.Name(), percentText(tooFast/all))
			return
		}
	}
}

// noteSeaDoubts warns of a setting that changes nothing, and of a sea that second-order theory does not suit.
func (r *SeriesResult) noteSeaDoubts(ctx context.Context, q Series) error {
	sea := r.Sea.Sea
	if q.Directions > 0 && sectors.Fixed(sea) > 0 {
		r.Warnings.Addf(warning.NoEffect, "the sea is long-crested, so Series.Directions changes nothing: "+
			"give Sea.Spreading for a short-crested one")
	}
	if r.Model == Linear {
		return nil
	}

	variables := r.variables()
	for i, v := range variables {
		variables[i] = r.Kinematics.of(v)
	}
	problem, err := quadratic.NewProblem(ctx, sea, r.Point.Point, 0, variables...)
	if err != nil {
		return err
	}
	doubts, err := problem.Doubts(ctx)
	if err != nil {
		return err
	}
	r.Warnings.Add(doubts...)

	// This is about the highest crest in three hours.
	doubts, err = problem.SurfaceDoubts(0.9 * r.Sea.HsInBand)
	r.Warnings.Add(doubts...)
	return err
}
