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

// Series holds variables at a list of times.
type Series struct {
	Times []float64 // s, ascending

	names  []string
	values [][]float64
}

// Values returns one of the simulation's variables, which it finds by name, at each time and in its unit.
func (s Series) Values(v wave.Variable) ([]float64, error) {
	i, err := findVariable(s.names, v)
	if err != nil {
		return nil, err
	}
	return s.values[i], nil
}

// Record is one simulated record: the variables at equal steps from time 0, and at the crossings of the point's level.
type Record struct {
	Series
	Duration float64 // s
	Step     float64 // s
	// The crossings are those of the continuous record, whatever the step.
	Upcrossings, Downcrossings Series
	Doubts                     warning.List // reasons to distrust the record, such as a sea too steep for second-order theory
	Warnings                   []string     // the messages of Doubts
}

// TimeSeries simulates one record of a linear sea as the point meets it, with [wave.Eta] if no variable is given.
//
// With the same seed, duration and variables it is record Index of [Upcrossings]. A record shorter than
// 100 peak periods is cut from one of that length, so that it still has the right spectrum.
func TimeSeries(ctx context.Context, sea wave.Sea, point wave.Point, options RecordOptions, variables ...wave.Variable) (*Record, error) {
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

func plainVariables(variables []wave.Variable) []wave.Variable {
	if len(variables) == 0 {
		return []wave.Variable{wave.Eta}
	}
	return watch(variables).named()
}

// complete checks the options, fills in the duration, and returns the period of the record to synthesise.
func (o *RecordOptions) complete(sea wave.Sea, defaultPeriods float64) (period float64, err error) {
	const fewestPeriods = 100
	if err := check.First(check.AtLeast("the step", o.Step, "s", 0), check.AtLeast("the record's index", float64(o.Index), "", 0)); err != nil {
		return 0, err
	}
	if o.Duration, err = recordDuration(sea, o.Duration, defaultPeriods); err != nil {
		return 0, err
	}
	shortest, err := recordDuration(sea, 0, fewestPeriods)
	return max(o.Duration, shortest), err
}

// read samples a drawn record.
func (o RecordOptions) read(ctx context.Context, record *spline.Record, level float64, variables []wave.Variable) (*Record, error) {
	names, err := distinctNames(variables)
	if err != nil {
		return nil, err
	}
	if o.Step == 0 {
		o.Step = min(record.Duration/float64(2*record.Samples), o.Duration/2)
	}
	count := max(math.Ceil(o.Duration/o.Step-1e-9), 1)
	request := fmt.Sprintf("a record of %g s in steps of %g s", o.Duration, o.Step)
	if err := check.Memory(request, 8*count*float64(len(names)+1), "give a longer step or a shorter duration"); err != nil {
		return nil, err
	}
	out := &Record{Duration: o.Duration, Step: o.Step, Series: newSeries(names, int(count))}
	for i := range int(count) {
		out.Times = append(out.Times, float64(i)*o.Step)
	}
	for times := range slices.Chunk(out.Times, 4096) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		record.At(times)
		out.appendValues(record, len(times))
	}
	for sense, series := range map[crossingSense]*Series{upwards: &out.Upcrossings, downwards: &out.Downcrossings} {
		sense.find(record, level)
		within, _ := slices.BinarySearch(record.Times(), math.Nextafter(o.Duration, math.Inf(1)))
		*series = newSeries(names, within)
		series.Times = append(series.Times, record.Times()[:within]...)
		series.appendValues(record, within)
	}
	return out, nil
}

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
