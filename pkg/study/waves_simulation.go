package study

import (
	"context"

	"github.com/upcross/upcross/pkg/simulate"
)

const slopeBins = 20

func (r *WavesResult) simulate(ctx context.Context) error {
	q := r.question
	setup := simulate.WaveSetup{Slope: simulate.Bins{Low: r.Laws.Slope.Quantile(0.001), High: 0, Count: slopeBins}}
	for _, slope := range q.Slopes {
		setup.Events = append(setup.Events, func(w simulate.ApparentWave) bool { return w.Slope <= slope })
	}

	var stats *simulate.WaveStats
	var err error
	if r.Overtaking {
		stats, err = simulate.OvertakingWaves(ctx, r.Sea.Sea, r.Heading.Radians(), q.Speed, q.Simulation, setup)
	} else {
		stats, err = simulate.WavesInSpace(ctx, r.Sea.Sea, r.Heading.Radians(), q.Simulation, setup)
	}
	if err != nil {
		return err
	}
	r.Warnings.Add(stats.Doubts...)

	s := &SimulatedWaves{
		SimulationSetup: newSimulationSetup(q.Simulation, stats.Duration),
		WaveStats:       noWaveStats(len(q.Slopes)),
		Count:           stats.Count,
		stats:           stats,
	}
	s.Intensity = stats.Intensity
	if stats.Count >= 1 {
		copy(s.SlopeCDF, stats.Probabilities)
	}
	if stats.Count >= 2 {
		s.Slope = Moments{stats.Slope.Mean, stats.Slope.StdDev}
		s.HalfWavelength = Moments{stats.HalfWavelength.Mean, stats.HalfWavelength.StdDev}
		s.Height = Moments{stats.Height.Mean, stats.Height.StdDev}
		s.Correlation = stats.Correlation
	}
	r.Simulated = s
	return nil
}
