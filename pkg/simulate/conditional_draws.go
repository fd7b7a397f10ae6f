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
	name string
	Binning
	// likeLast gives it the bins of the quantity before, so that the two compare bin by bin.
	likeLast bool
}

// drawFunc fills in the quantities of one record.
type drawFunc func(stream *rand.PCG, values []float64) error

// sampleDraws simulates quantities that each record gives once. newDraw is called for each worker.
func sampleDraws(ctx context.Context, options Options, quantities []drawnQuantity, newDraw func() drawFunc) ([]*Sample, error) {
	checked := func() drawFunc {
		draw := newDraw()
		return func(stream *rand.PCG, values []float64) error {
			err := draw(stream, values)
			for i, value := range values {
				err = check.First(err, check.Finite(quantities[i].name, value, ""))
			}
			return err
		}
	}
	layout := &montecarlo.Layout{}
	samplers, err := pilotSamplers(ctx, layout, quantities, checked())
	if err != nil {
		return nil, err
	}
	job := options.job(layout)
	job.Prepare = func() (func() montecarlo.Record, error) {
		return func() montecarlo.Record {
			draw, values := checked(), make([]float64, len(quantities))
			return func(_ int, stream *rand.PCG, tally []float64) error {
				err := draw(stream, values)
				for i, s := range samplers {
					s.add(tally, values[i], 1)
				}
				return err
			}
		}, nil
	}
	total, err := montecarlo.Run(ctx, job)
	if err != nil {
		return nil, fmt.Errorf("conditional simulation: %w", err)
	}
	samples := make([]*Sample, len(samplers))
	for i, s := range samplers {
		samples[i] = s.sample(total)
	}
	return samples, nil
}

const (
	pilotDraws = 500
	pilotBins  = 100
)

// pilotSamplers centres and bins each quantity from a few draws. These have streams of their own, the same for every seed.
func pilotSamplers(ctx context.Context, layout *montecarlo.Layout, quantities []drawnQuantity, draw drawFunc) ([]*sampler, error) {
	drawn, values := make([][]float64, len(quantities)), make([]float64, len(quantities))
	for record := range pilotDraws {
		if err := check.First(ctx.Err(), draw(montecarlo.Stream(0, -1-record), values)); err != nil {
			return nil, err
		}
		for i, value := range values {
			drawn[i] = append(drawn[i], value)
		}
	}
	samplers := make([]*sampler, len(quantities))
	var bins Bins
	for i, q := range quantities {
		if !q.likeLast {
			bins = cmp.Or(q.Bins, binsAround(floats.Min(drawn[i]), floats.Max(drawn[i])))
		}
		var err error
		if samplers[i], err = newSampler(layout, q.name, stat.Mean(drawn[i], nil), bins, q.Thresholds); err != nil {
			return nil, err
		}
	}
	return samplers, nil
}

// binsAround returns bins of a round width that reach half as far again on each side, but not below 0 if the values do not.
func binsAround(least, most float64) Bins {
	span := cmp.Or(max(most-least, 1e-6*math.Abs(most)), 1)
	low, high := least-span/2, most+span/2
	if least >= 0 {
		low = max(low, 0)
	}
	unit := math.Pow(10, math.Floor(math.Log10((high-low)/pilotBins)))
	width := unit * math.Round((high-low)/pilotBins/unit)
	first, last := math.Floor(low/width), math.Ceil(high/width)
	return Bins{first * width, last * width, int(last - first)}
}
