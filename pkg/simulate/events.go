package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/internal/support/progress"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// EventOptions set a simulation that keeps every event. It is never cached, and cannot be split into shards.
type EventOptions struct {
	Options
	SecondOrder bool // simulate the sum- and difference-frequency waves too
	Directions  int  // as in [SecondOrderOptions]
}

// Peaks simulates a response, and keeps its largest value between each up-crossing of 0 and the next.
func Peaks(ctx context.Context, sea wave.Sea, point wave.Point, options EventOptions, response wave.Variable,
) (*Events, error) {
	if response == nil {
		return nil, errors.New("the response is nil: give a variable, such as wave.Eta")
	}
	point.Level = 0
	return options.gather(ctx, sea, point.Monitor(response), []wave.Variable{response}, findPeaks)
}

// EntryLoads simulates the times that the point enters the water, and keeps a function of the variables at each.
// The function gets their values in order, and is called concurrently. An error from it ends the simulation.
func EntryLoads(ctx context.Context, sea wave.Sea, point wave.Point, options EventOptions,
	load func(values []float64) (float64, error), variables ...wave.Variable,
) (*Events, error) {
	if load == nil {
		return nil, errors.New("the load is nil: give a function of the variables")
	}
	names := make([]string, len(variables))
	return options.gather(ctx, sea, point, variables, func(record *spline.Record, duration float64) ([]float64, error) {
		entries := RecordOptions{Duration: duration}.atCrossings(record, upwards, point.Level, names)
		loads := make([]float64, len(entries.Times))
		values := make([]float64, len(variables))
		for i := range loads {
			for v := range values {
				values[v] = entries.values[v][i]
			}

			var err error
			loads[i], err = load(values)
			if err == nil {
				err = check.Finite("the load", loads[i], "")
			}
			if err != nil {
				return nil, err
			}
		}
		return loads, nil
	})
}

// eventFinder returns the values of the events in the first so many seconds of a record.
type eventFinder func(record *spline.Record, duration float64) ([]float64, error)

// findPeaks is the eventFinder of a record whose one variable is also its process.
func findPeaks(record *spline.Record, duration float64) ([]float64, error) {
	// The record repeats itself, so its last wave ends where its first begins again.
	starts := RecordOptions{Duration: record.Duration}.atCrossings(record, upwards, 0, nil).Times
	if len(starts) == 0 {
		return nil, nil
	}
	count, _ := slices.BinarySearch(starts, duration)
	starts = append(starts, starts[0]+record.Duration)

	// With twelve samples in the shortest period, a parabola finds its peak to 0.2%, and a usual one's far better.
	step := record.Duration / float64(4*record.Samples)
	peaks := make([]float64, count)
	var times []float64
	for i, start := range starts[:count] {
		length := starts[i+1] - start
		steps := max(int(math.Ceil(length/step)), 4)
		times = times[:0]
		for k := range steps + 1 {
			times = append(times, start+length*float64(k)/float64(steps))
		}
		record.At(times)
		peaks[i] = peakOf(record.Values(0)[:len(times)])
	}
	return peaks, nil
}

// peakOf returns the top of the parabola through the largest of some equally spaced samples and its neighbours.
func peakOf(samples []float32) float64 {
	top := slices.Index(samples, slices.Max(samples))
	peak := float64(samples[top])
	if top == 0 || top == len(samples)-1 {
		return peak
	}
	before := float64(samples[top-1])
	after := float64(samples[top+1])
	return peak + (after-before)*(after-before)/(8*(2*peak-before-after))
}

// recordSource draws the records of either kind of sea.
type recordSource struct {
	newDrawer func() func(*rand.PCG) *spline.Record
	bytes     float64 // of one drawer
	doubts    warning.List
}

// source prepares records that repeat after the given period, in s.
func (o EventOptions) source(
	ctx context.Context, sea wave.Sea, point wave.Point, period float64, variables []wave.Variable,
) (recordSource, error) {
	if !o.SecondOrder {
		linear, err := newLinearSea(ctx, sea, point, period, variables...)
		if err != nil {
			return recordSource{}, err
		}
		newDrawer := func() func(*rand.PCG) *spline.Record {
			record := linear.NewRecord()
			return func(stream *rand.PCG) *spline.Record {
				record.Draw(stream)
				return record.Record
			}
		}
		return recordSource{newDrawer: newDrawer, bytes: linear.RecordBytes(), doubts: linear.doubts}, nil
	}

	options := SecondOrderOptions{Options: Options{Duration: period}, Directions: o.Directions}
	records, err := newSecondOrderRecords(ctx, sea, point, options, variables)
	if err != nil {
		return recordSource{}, err
	}
	if err := records.doubtSurface(point.Level); err != nil {
		return recordSource{}, err
	}
	model, err := records.problem.Model(ctx)
	if err != nil {
		return recordSource{}, err
	}
	newDrawer := func() func(*rand.PCG) *spline.Record {
		record := model.NewRecord()
		return func(stream *rand.PCG) *spline.Record {
			record.Draw(stream)
			return record.Record
		}
	}
	return recordSource{newDrawer: newDrawer, bytes: records.problem.RecordBytes(), doubts: records.doubts}, nil
}

// gather simulates the records, and keeps the events in each.
func (o EventOptions) gather(
	ctx context.Context, sea wave.Sea, point wave.Point, variables []wave.Variable, find eventFinder,
) (_ *Events, err error) {
	defer parallel.Recover(&err)
	if err := check.First(parallel.Ready(ctx), o.validate()); err != nil {
		return nil, err
	}

	defaultPeriods := float64(linearPeriods)
	if o.SecondOrder {
		defaultPeriods = secondOrderPeriods
	}
	wanted := RecordOptions{Duration: o.Duration}
	period, err := wanted.complete(sea, defaultPeriods)
	if err != nil {
		return nil, err
	}
	source, err := o.source(ctx, sea, point, period, variables)
	if err != nil {
		return nil, err
	}
	workers, err := parallel.Count(o.Workers)
	if err != nil {
		return nil, err
	}
	workers = max(min(workers, int(check.MemoryLimit/(source.bytes+1))), 1)

	values := make([][]float64, o.Records)
	step := progress.Counter(o.Progress, o.Records)
	err = parallel.Each(ctx, workers, o.Records, func() parallel.Task {
		draw := source.newDrawer()
		return func(i int) (err error) {
			defer step()
			values[i], err = find(draw(montecarlo.Stream(o.Seed, i)), wanted.Duration)
			if err != nil {
				return fmt.Errorf("in simulated record %d, %w", i+1, err)
			}
			const eventBytes = 32
			bytes := eventBytes * float64(len(values[i])) * float64(o.Records)
			return check.Memory("keeping every event", bytes, "use fewer or shorter records")
		}
	})
	if err != nil {
		return nil, err
	}
	return newEvents(values, wanted.Duration, source.doubts), nil
}

func (o EventOptions) validate() error {
	if o.Shard != nil || o.Merge != nil {
		return errors.New("a simulation of largest values cannot be split: leave Options.Shard out")
	}
	const mostRecords = 1e7
	return check.Between("the number of records, Options.Records,", float64(o.Records), "", 2, mostRecords)
}

func newEvents(values [][]float64, duration float64, doubts warning.List) *Events {
	e := &Events{Records: len(values), Duration: duration, Doubts: doubts}
	for _, record := range values {
		e.Count += len(record)
	}

	all := make([]weighted.Point, 0, e.Count)
	var largest []weighted.Point
	for i, record := range values {
		top := noEvent
		for _, value := range record {
			all = append(all, weighted.Point{Value: value, Weight: 1, Group: int32(i)})
			top = max(top, value)
		}
		largest = append(largest, weighted.Point{Value: top, Weight: 1, Group: int32(i)})
	}

	e.all = weighted.New(all, e.Records)
	e.largest = weighted.New(largest, e.Records)
	e.Rate = e.all.Total().Scaled(1 / e.time())
	return e
}
