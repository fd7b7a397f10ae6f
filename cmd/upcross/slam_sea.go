package main

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// slamFindings are the slams in one sea.
type slamFindings struct {
	*slam.Process
	times            []float64 // s
	within, exposure float64   // s
	memory           *slam.Memory
	laws             []intervalLaw       // their Intervals and the memory are nil where there are no intervals
	runs             *simulate.SlamStats // nil without --simulate
	counted          bool                // the records were long enough to count over the exposure
}

type intervalLaw struct {
	key, name string
	*slam.IntervalLaw
}

func (f *slamFlags) runOneSea(ctx context.Context, a *answer) error {
	if err := refuse(f.flags, "to one sea (a climate is a file of many records with no --record, or --scatter)", climateOnly...); err != nil {
		return err
	}
	sea, point, err := f.point.place(a, f.sea)
	if err != nil {
		return err
	}
	threshold, exposure, err := f.limits(a, hour)
	s := &slamFindings{exposure: exposure}
	if err := check.First(err, f.readTimes(s)); err != nil {
		return err
	}
	if s.Process, err = slam.New(sea, point, threshold); err != nil {
		return err
	}
	if s.within = f.within; !f.flags.Changed("within") {
		s.within = portable(1.5 * s.MeanPeriod)
	}
	a.inputs.set("times_s", s.times).set("within_s", positiveOrNull(s.within)).set("pitch_period_s", positiveOrNull(f.pitchPeriod))
	if f.simulation.wanted() {
		if err := f.simulate(ctx, a, s, sea, point, threshold); err != nil || a.shard != nil {
			return err
		}
	}
	s.findIntervals(ctx, a, f.pitchPeriod)
	if err := ctx.Err(); err != nil {
		return err
	}
	s.putIn(&a.object)
	if s.runs != nil {
		s.putRunsIn(f.simulation.echo(a, s.runs.Duration))
		a.line("     %d slams", s.runs.Count)
	}
	s.tabulate(a)
	if a.plot != "" {
		a.drawing = s.figure()
	}
	return nil
}

func (f *slamFlags) readTimes(s *slamFindings) (err error) {
	if f.flags.Changed("times") {
		s.times, err = parseNumbers("times", f.times)
	}
	for _, t := range s.times {
		err = check.First(err, check.AtLeast("a time in --times", t, "s", 0))
	}
	if f.flags.Changed("within") {
		err = check.First(err, check.Positive("--within", f.within, "s"))
	}
	if f.flags.Changed("pitch-period") {
		err = check.First(err, check.Positive("--pitch-period", f.pitchPeriod, "s"))
	}
	return err
}

// portable rounds a computed setting to six digits, so that shards on different machines agree on it.
func portable(value float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 6, 64), 64)
	return rounded
}

// drawnPeriods is how many mean periods after a slam are drawn.
const drawnPeriods = 8

func (f *slamFlags) simulate(ctx context.Context, a *answer, s *slamFindings, sea wave.Sea, point wave.Point, threshold float64) error {
	ctx, opts, err := f.simulation.start(ctx, a)
	if err != nil {
		return err
	}
	if opts.Duration == 0 {
		summary, err := spectrum.Summarize(sea.Spectrum)
		if err != nil {
			return err
		}
		opts.Duration = portable(1000 * summary.Tp)
	}
	setup := simulate.SlamSetup{Threshold: threshold, Within: s.within}
	if s.MeanPeriod > 0 {
		setup.Bins = simulate.Bins{High: min(portable(drawnPeriods*s.MeanPeriod), opts.Duration/2), Count: 96}
	}
	if s.counted = s.exposure <= opts.Duration/2; s.counted {
		setup.Exposure = s.exposure
	}
	if s.runs, err = simulate.Slams(ctx, sea, point, opts, setup); err != nil {
		return err
	}
	a.warn(s.runs.Warnings...)
	if perRecord := s.Rate * s.runs.Duration; s.Rate > 0 && perRecord*float64(opts.Records) < fewCrossings {
		a.warn(fmt.Sprintf("at %.3g slams an hour the rate is too small for this simulation: %d slams would take about %.3g records",
			s.Rate*hour, fewCrossings, math.Ceil(fewCrossings/perRecord)))
	}
	return nil
}

// findIntervals leaves them undefined, with a warning, where the rate can be given and they cannot.
func (s *slamFindings) findIntervals(ctx context.Context, a *answer, pitchPeriod float64) {
	s.laws = []intervalLaw{{key: "psaraftis", name: "Psaraftis"}, {key: "renewal", name: "renewal"}, {key: "poisson", name: "Poisson"}}
	if pitchPeriod > 0 {
		s.laws = append(s.laws, intervalLaw{key: "ochi", name: "Ochi"})
	}
	var err error
	if s.memory, err = s.Memory(ctx); err != nil {
		a.warn("no intervals are given: " + err.Error())
		return
	}
	s.laws[0].IntervalLaw, s.laws[1].IntervalLaw = s.memory.Psaraftis(), s.memory.Renewal()
	// Neither can fail where the memory exists.
	s.laws[2].IntervalLaw, _ = s.Poisson()
	if pitchPeriod > 0 {
		s.laws[3].IntervalLaw, _ = s.Ochi(pitchPeriod)
	}
	const notable = 0.05
	if s.memory.Correlation > notable || slices.ContainsFunc(s.times, func(t float64) bool { return t > s.memory.Horizon }) {
		a.warn(fmt.Sprintf("φ is taken to be the mean rate from %.4g s after a slam, when the motion's correlation has fallen to %.2g", s.memory.Horizon, s.memory.Correlation))
	}
}

// remembered returns a result of the memory, or undefined if there is none.
func (s *slamFindings) remembered(result func(*slam.Memory) float64) float64 {
	if s.memory == nil {
		return undefined
	}
	return result(s.memory)
}

func (s *slamFindings) countVariance() float64 {
	return s.remembered(func(m *slam.Memory) float64 { return m.CountVariance(s.exposure) })
}

func (s *slamFindings) mostProbable() float64 {
	return s.remembered(func(m *slam.Memory) float64 { return m.MostProbable })
}

func (s *slamFindings) intensities() []float64 {
	phi := make([]float64, len(s.times))
	for i, t := range s.times {
		phi[i] = s.remembered(func(m *slam.Memory) float64 { return m.Intensity(t) })
	}
	return phi
}
