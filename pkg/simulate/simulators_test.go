package simulate_test

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// simulator runs one of the package's entry points on a small problem in the given sea.
type simulator func(ctx context.Context, sea wave.Sea, options simulate.Options) (any, error)

// simulators returns every entry point that takes Options, by name.
func simulators() map[string]simulator {
	point := wave.Point{Level: 0.5}
	levels := []float64{0, 1}
	paired := simulate.Observable{Variable: wave.W, Thresholds: []float64{1},
		Paired: &simulate.Observable{Variable: wave.U}}
	steep := simulate.WaveSetup{Events: []func(simulate.ApparentWave) bool{
		func(w simulate.ApparentWave) bool { return w.Slope < -0.05 },
	}}
	short := func(o simulate.Options) simulate.Options {
		o.Duration = 1000
		return o
	}
	second := func(o simulate.Options) simulate.SecondOrderOptions {
		return simulate.SecondOrderOptions{Options: short(o), RankTolerance: 0.1}
	}

	return map[string]simulator{
		"Upcrossings": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.Upcrossings(ctx, sea, point, short(o), paired)
		},
		"Downcrossings": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.Downcrossings(ctx, sea, point, short(o), paired)
		},
		"Slams": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.Slams(ctx, sea, point, short(o),
				simulate.SlamSetup{Threshold: 0.5, Within: 10, Exposure: 100})
		},
		"SecondOrderUpcrossings": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.SecondOrderUpcrossings(ctx, sea, point, levels, second(o), paired)
		},
		"SecondOrderDowncrossings": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.SecondOrderDowncrossings(ctx, sea, point, levels, second(o), wave.W)
		},
		"SecondOrderSlams": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.SecondOrderSlams(ctx, sea, point, second(o), simulate.SlamSetup{Threshold: 0.5, Within: 10})
		},
		"SecondOrderCumulants": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			cumulants, err := simulate.SecondOrderCumulants(ctx, sea, point, second(o), wave.Eta, wave.W)
			if err != nil {
				return nil, err
			}
			return cumulants.Coskewness(wave.Eta, wave.W, wave.W)
		},
		"LineSampledUpcrossings": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.LineSampledUpcrossings(ctx, sea, point, levels, second(o), wave.W)
		},
		"LineSampledDowncrossings": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.LineSampledDowncrossings(ctx, sea, point, levels, second(o))
		},
		"WavesInSpace": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.WavesInSpace(ctx, sea, 0, short(o), steep)
		},
		"OvertakingWaves": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.OvertakingWaves(ctx, sea, 0, 5, short(o), steep)
		},
		"ConditionalIntervals": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			setup := simulate.IntervalSetup{Bins: simulate.Bins{High: 20, Count: 10}}
			return simulate.ConditionalIntervals(ctx, sea, point, o, setup)
		},
		"Conditional.Samples": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			records, err := simulate.NewConditional(ctx, sea, point, simulate.Window{After: 3}, wave.Eta)
			if err != nil {
				return nil, err
			}
			return records.Samples(ctx, o, simulate.Measure{Of: highestElevation})
		},
		"Entries": func(ctx context.Context, sea wave.Sea, o simulate.Options) (any, error) {
			return simulate.Entries(ctx, sea, point, o, simulate.EntrySetup{Model: dragModel{}})
		},
	}
}

func highestElevation(record simulate.Series) (float64, error) {
	return slices.Max(must.Get(record.Values(wave.Eta))), nil
}

// dragModel is a force in proportion to the square of the velocity. It calls its hook, if it has one.
type dragModel struct{ hook func() }

func (dragModel) EndDepth(float64) (float64, error) { return 0.1, nil }

func (m dragModel) Force(motion entry.Motion, _ float64) float64 {
	if m.hook != nil {
		m.hook()
	}
	return motion.Velocity * motion.Velocity
}

// singleRecords returns the entry points that take a context and draw one record.
func singleRecords() map[string]simulator {
	return map[string]simulator{
		"TimeSeries": func(ctx context.Context, sea wave.Sea, _ simulate.Options) (any, error) {
			return simulate.TimeSeries(ctx, sea, wave.Point{}, simulate.RecordOptions{})
		},
		"SecondOrderTimeSeries": func(ctx context.Context, sea wave.Sea, _ simulate.Options) (any, error) {
			return simulate.SecondOrderTimeSeries(ctx, sea, wave.Point{}, simulate.SecondOrderRecordOptions{})
		},
	}
}

// brokenSpectrum panics when its density is asked for.
type brokenSpectrum struct{ spectrum.Spectrum }

func (brokenSpectrum) Density(float64) float64 { panic("a broken spectrum") }

func TestANilContextOrABrokenSpectrumIsAnError(t *testing.T) {
	var noContext context.Context
	sea := trimmedSea(4)
	broken := wave.Sea{Spectrum: brokenSpectrum{sea.Spectrum}, Depth: wave.Deep}

	for _, group := range []map[string]simulator{simulators(), singleRecords()} {
		for name, run := range group {
			_, err := run(noContext, sea, simulate.Options{Records: 4})
			assert.ErrorIs(t, err, parallel.ErrNilContext, name)

			_, err = run(t.Context(), broken, simulate.Options{Records: 4})
			assert.ErrorContains(t, err, "a broken spectrum", name)
		}
	}

	_, err := simulate.DrawProfile(broken, 0, 500, 1)
	assert.ErrorContains(t, err, "a broken spectrum")
}

func TestAPanicInTheProgressCallbackIsAnError(t *testing.T) {
	for name, run := range simulators() {
		// The first call comes from the caller's goroutine, and the others from workers.
		for _, fatal := range []int{0, 2} {
			progress := func(done, _ int) {
				if done == fatal {
					panic("a broken bar")
				}
			}
			_, err := run(t.Context(), trimmedSea(4), simulate.Options{Records: 4, Progress: progress})
			assert.ErrorContains(t, err, "a broken bar", name)
		}
	}
}

// brokenVariable panics when its transfer function is asked for.
type brokenVariable struct{ wave.Variable }

func (brokenVariable) Transfer(wave.Component) complex128 { panic("a broken function") }

func TestAPanicInAUsersFunctionIsAnError(t *testing.T) {
	ctx := t.Context()
	sea := trimmedSea(4)
	var point wave.Point

	// The hook waits for the first report of progress, so that it panics in a worker and not in a pilot draw.
	var running atomic.Bool
	options := simulate.Options{Records: 4, Progress: func(int, int) { running.Store(true) }}
	hook := func() {
		if running.Load() {
			panic("a broken function")
		}
	}
	assertReported := func(_ any, err error) {
		t.Helper()
		assert.ErrorContains(t, err, "a broken function")
		assert.ErrorContains(t, err, "simulators_test.go", "the place of the panic")
		running.Store(false)
	}

	assertReported(simulate.Upcrossings(ctx, sea, point, options, brokenVariable{wave.W}))
	assertReported(simulate.TimeSeries(ctx, sea, point, simulate.RecordOptions{}, brokenVariable{wave.W}))
	assertReported(simulate.NewConditional(ctx, sea, point, simulate.Window{After: 3}, brokenVariable{wave.W}))
	assertReported(simulate.Entries(ctx, sea, point, options, simulate.EntrySetup{Model: dragModel{hook}}))

	event := func(simulate.ApparentWave) bool {
		hook()
		return true
	}
	setup := simulate.WaveSetup{Events: []func(simulate.ApparentWave) bool{event}}
	assertReported(simulate.WavesInSpace(ctx, sea, 0, options, setup))

	measure := func(simulate.Series) (float64, error) {
		hook()
		return 1, nil
	}
	records := must.Get(simulate.NewConditional(ctx, sea, point, simulate.Window{After: 3}, wave.Eta))
	assertReported(records.Samples(ctx, options, simulate.Measure{Of: measure}))
}
