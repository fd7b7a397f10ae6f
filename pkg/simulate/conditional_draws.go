package simulate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/support/check"
)

// drawnQuantity is a number that each record gives once.
type drawnQuantity struct {
	name string // in messages and in shards
	Binning
	// sharesBins gives it the bins of the quantity before, so that the two compare bin by bin.
	sharesBins bool
}

// drawFunc fills in the quantities of one record.
type drawFunc func(stream *rand.PCG, values []float64) error

// sampleDraws simulates quantities that each record gives once. Each worker calls newDraw once.
// It returns their laws, and the total from which those come.
func sampleDraws(
	ctx context.Context, options Options, layout *montecarlo.Layout, quantities []drawnQuantity,
	newDraw func() drawFunc,
) ([]*Sample, montecarlo.Tally, error) {
	samplers, err := pilotSamplers(ctx, layout, quantities, refuseNonFinite(newDraw(), quantities))
	if err != nil {
		return nil, montecarlo.Tally{}, err
	}

	newWorker := func() montecarlo.Record {
		draw := refuseNonFinite(newDraw(), quantities)
		values := make([]float64, len(quantities))
		return func(stream *rand.PCG, tally []float64) error {
			if err := draw(stream, values); err != nil {
				return err
			}
			for i, s := range samplers {
				s.add(tally, values[i], 1)
			}
			return nil
		}
	}
	total, err := options.run(ctx, montecarlo.Job{
		Layout:  layout,
		Prepare: func() (func() montecarlo.Record, error) { return newWorker, nil },
	})
	if err != nil {
		return nil, montecarlo.Tally{}, fmt.Errorf("conditional simulation: %w", err)
	}

	samples := make([]*Sample, len(samplers))
	for i, s := range samplers {
		samples[i] = s.sample(total)
	}
	return samples, total, nil
}

// refuseNonFinite makes a draw fail, with the quantity's name, when it gives NaN or an infinity.
func refuseNonFinite(draw drawFunc, quantities []drawnQuantity) drawFunc {
	return func(stream *rand.PCG, values []float64) error {
		if err := draw(stream, values); err != nil {
			return err
		}
		for i, value := range values {
			if err := check.Finite(quantities[i].name, value, ""); err != nil {
				return err
			}
		}
		return nil
	}
}

const (
	pilotDraws = 500
	pilotBins  = 100
)

// pilotSamplers centres and bins each quantity from a few draws. These have streams of their own, which are the same
// for every seed and shard.
func pilotSamplers(
	ctx context.Context, layout *montecarlo.Layout, quantities []drawnQuantity, draw drawFunc,
) ([]*sampler, error) {
	drawn := make([][]float64, len(quantities))
	values := make([]float64, len(quantities))
	for record := range pilotDraws {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := draw(montecarlo.Stream(0, -1-record), values); err != nil {
			return nil, err
		}
		for i, value := range values {
			drawn[i] = append(drawn[i], value)
		}
	}

	samplers := make([]*sampler, len(quantities))
	for i, q := range quantities {
		if q.sharesBins {
			q.Bins = samplers[i-1].bins
		} else if q.Bins == (Bins{}) {
			q.Bins = binsAround(floats.Min(drawn[i]), floats.Max(drawn[i]))
		}
		if err := q.validate(q.name); err != nil {
			return nil, err
		}
		samplers[i] = newSampler(layout, q.name, stat.Mean(drawn[i], nil), q.Binning)
	}
	return samplers, nil
}

// binsAround returns bins of a round width that reach half the values' range beyond them on each side.
// They stop at 0 if no value is negative.
func binsAround(least, most float64) Bins {
	span := max(most-least, 1e-6*math.Abs(most))
	span = cmp.Or(span, 1)
	low := least - span/2
	high := most + span/2
	if least >= 0 {
		low = max(low, 0)
	}

	// The width has one significant digit, and the edges are multiples of it.
	exact := (high - low) / pilotBins
	unit := math.Pow(10, math.Floor(math.Log10(exact)))
	width := unit * math.Round(exact/unit)
	first := math.Floor(low / width)
	last := math.Ceil(high / width)
	return Bins{Low: first * width, High: last * width, Count: int(last - first)}
}
