package simulate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/engine/synth"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// RecordOptions choose one record and its sampling. The zero value will do.
type RecordOptions struct {
	Duration float64 // s; 0 for the simulator's default
	Step     float64 // between samples, s; 0 for six or more samples in the shortest period
	Seed     uint64
	Index    int // which of the seed's records, from 0
}

// SecondOrderRecordOptions choose one record of a second-order sea.
// The other fields are those of [SecondOrderOptions].
type SecondOrderRecordOptions struct {
	RecordOptions
	Directions    int
	RankTolerance float64
	DoubleSum     bool
}

// Series holds variables at a list of times.
type Series struct {
	Times []float64 // s, ascending

	names  []string
	values [][]float64 // by variable, then by time
}

// Values returns one of the simulation's variables, which it finds by name, at each time and in its unit.
func (s Series) Values(v wave.Variable) ([]float64, error) {
	i, err := findVariable(s.names, v)
	if err != nil {
		return nil, err
	}
	return s.values[i], nil
}

// newSeries returns an empty series with room for so many times.
func newSeries(names []string, capacity int) Series {
	s := Series{Times: make([]float64, 0, capacity), names: names}
	for range names {
		s.values = append(s.values, make([]float64, 0, capacity))
	}
	return s
}

// appendValues copies the variables at the first count of the record's chosen points.
func (s *Series) appendValues(record *spline.Record, count int) {
	for v := range s.values {
		for _, value := range record.Values(v)[:count] {
			s.values[v] = append(s.values[v], float64(value))
		}
	}
}

// Record is one simulated record: the variables at equal steps from time 0, and at the crossings of the point's level.
type Record struct {
	Series
	Duration float64 // s
	Step     float64 // s
	// The crossings are those of the continuous record, whatever the step.
	Upcrossings, Downcrossings Series

	Doubts   warning.List // reasons to distrust the record, such as a sea too steep for second-order theory
	Warnings []string     // the messages of Doubts
}

// TimeSeries simulates one record of a linear sea as the point meets it, with [wave.Eta] if no variable is given.
//
// With the same seed, duration and variables it is record Index of [Upcrossings]. A record shorter than
// 100 peak periods is cut from one of that length, so that it still has the right spectrum.
func TimeSeries(
	ctx context.Context, sea wave.Sea, point wave.Point, options RecordOptions, variables ...wave.Variable,
) (_ *Record, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	variables = plainVariables(variables)
	period, err := options.complete(sea, linearPeriods)
	if err != nil {
		return nil, err
	}
	model, err := synth.New(ctx, sea, point, synth.Config{Duration: period}, variables...)
	if err != nil {
		return nil, err
	}

	record := model.NewRecord()
	record.Draw(montecarlo.Stream(options.Seed, options.Index))
	return options.read(ctx, record.Record, point.Level, variables)
}

// SecondOrderTimeSeries is [TimeSeries] for a second-order sea: record Index of [SecondOrderUpcrossings].
// Its draws depend on neither the variables, the rank tolerance nor DoubleSum.
func SecondOrderTimeSeries(
	ctx context.Context, sea wave.Sea, point wave.Point, options SecondOrderRecordOptions, variables ...wave.Variable,
) (_ *Record, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}

	variables = plainVariables(variables)
	period, err := options.complete(sea, secondOrderPeriods)
	if err != nil {
		return nil, err
	}
	simulation := SecondOrderOptions{
		Options:       Options{Duration: period},
		Directions:    options.Directions,
		RankTolerance: options.RankTolerance,
		DoubleSum:     options.DoubleSum,
	}
	records, err := newSecondOrderRecords(ctx, sea, point, simulation, variables)
	if err != nil {
		return nil, err
	}
	if err := records.doubtSurface(point.Level); err != nil {
		return nil, err
	}
	model, err := records.problem.Model(ctx)
	if err != nil {
		return nil, err
	}

	record := model.NewRecord()
	record.Draw(montecarlo.Stream(options.Seed, options.Index))
	out, err := options.read(ctx, record.Record, point.Level, variables)
	if err != nil {
		return nil, err
	}
	out.Doubts = records.doubts
	out.Warnings = out.Doubts.Messages()
	return out, nil
}

// complete checks the options and fills in the duration. It returns the period in s of the record to synthesise,
// which may be longer.
func (o *RecordOptions) complete(sea wave.Sea, defaultPeriods float64) (period float64, err error) {
	err = check.First(
		check.AtLeast("the step", o.Step, "s", 0),
		check.AtLeast("the record's index", float64(o.Index), "", 0),
	)
	if err != nil {
		return 0, err
	}
	o.Duration, err = recordDuration(sea, o.Duration, defaultPeriods)
	if err != nil {
		return 0, err
	}

	const fewestPeriods = 100
	shortest, err := peakPeriods(sea, fewestPeriods)
	if err != nil {
		return 0, err
	}
	return max(o.Duration, shortest), nil
}

// read samples a drawn record at equal steps, and at its crossings of the level.
func (o RecordOptions) read(
	ctx context.Context, record *spline.Record, level float64, variables []wave.Variable,
) (*Record, error) {
	names, err := distinctNames(variables)
	if err != nil {
		return nil, err
	}
	if o.Step == 0 {
		o.Step = min(record.Duration/float64(2*record.Samples), o.Duration/2)
	}
	series, err := o.atSteps(ctx, record, names)
	if err != nil {
		return nil, err
	}

	out := &Record{Series: series, Duration: o.Duration, Step: o.Step}
	out.Upcrossings = o.atCrossings(record, upwards, level, names)
	out.Downcrossings = o.atCrossings(record, downwards, level, names)
	return out, nil
}

// atSteps returns the variables at equal steps from 0 up to, but not including, the duration.
func (o RecordOptions) atSteps(ctx context.Context, record *spline.Record, names []string) (Series, error) {
	// The margin keeps rounding from adding a sample at the duration itself.
	count := max(math.Ceil(o.Duration/o.Step-1e-9), 1)
	request := fmt.Sprintf("a record of %g s in steps of %g s", o.Duration, o.Step)
	bytes := 8 * count * float64(len(names)+1)
	if err := check.Memory(request, bytes, "give a longer step or a shorter duration"); err != nil {
		return Series{}, err
	}

	series := newSeries(names, int(count))
	for i := range int(count) {
		series.Times = append(series.Times, float64(i)*o.Step)
	}
	for times := range slices.Chunk(series.Times, 4096) {
		if err := ctx.Err(); err != nil {
			return Series{}, err
		}
		record.At(times)
		series.appendValues(record, len(times))
	}
	return series, nil
}

// atCrossings returns the variables at the crossings that fall within the duration.
func (o RecordOptions) atCrossings(record *spline.Record, sense crossingSense, level float64, names []string) Series {
	sense.find(record, level)
	justAfter := math.Nextafter(o.Duration, math.Inf(1))
	count, _ := slices.BinarySearch(record.Times(), justAfter)

	series := newSeries(names, count)
	series.Times = append(series.Times, record.Times()[:count]...)
	series.appendValues(record, count)
	return series
}
