package main

import (
	"context"
	"encoding/json"
	"math"
	"os"
	"syscall"
	"time"

	"github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// workload says what one process simulates. Zeros stand for the paper's values.
type workload struct {
	Job              string
	Records, Workers int
	Stretch          float64 // multiplies the duration
	Directions       int     // at second order
	Spread           bool    // a linear sea with cos² spreading
	Speed            float64 // into the waves, as a fraction of the peak's phase speed
}

// simulateAndPrint is the whole of a child process. It takes a workload as JSON, and calls only what a user can.
func simulateAndPrint(ctx context.Context, text string) error {
	var w workload
	if err := json.Unmarshal([]byte(text), &w); err != nil {
		return err
	}
	run := w.linear
	if w.Job == secondOrder {
		run = w.secondOrder
	}

	startWall := time.Now()
	startCPU := cpuSeconds()
	var out result
	options := simulate.Options{Records: w.Records, Seed: 1, Workers: w.Workers}
	options.Progress = func(done, _ int) {
		// The first report comes between the set-up and the first record.
		if done == 0 {
			out.SetUp = cpuSeconds() - startCPU
		}
	}
	rate, err := run(ctx, options)
	if err != nil {
		return err
	}

	out.Rate = rate
	out.CPU = (cpuSeconds() - startCPU) / float64(w.Records)
	out.Wall = time.Since(startWall).Seconds() / float64(w.Records)
	return json.NewEncoder(os.Stdout).Encode(out)
}

// linear returns the crossings of Hs/4 in a peak period.
func (w workload) linear(ctx context.Context, options simulate.Options) (float64, error) {
	sea := wave.Sea{Spectrum: hascoet2021.Spectrum(), Depth: wave.Deep}
	if w.Spread {
		sea.Spreading = spectrum.CosN(2)
	}
	point := wave.Point{Level: hascoet2021.Level, Speed: w.Speed * hascoet2021.PhaseSpeed, Heading: math.Pi}
	options.Duration = max(w.Stretch, 1) * hascoet2021.Duration

	crossings, err := simulate.Upcrossings(ctx, sea, point, options, wave.W, wave.WT, wave.U, wave.UT, wave.EtaX)
	if err != nil {
		return 0, err
	}
	return crossings.Rate.Value * hascoet2021.Tp, nil
}

// secondOrder returns the crossings of Hs/2 in a peak period.
func (w workload) secondOrder(ctx context.Context, options simulate.Options) (float64, error) {
	c := hascoet2022.Configurations()[3]
	levels := c.Levels(-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1)
	const halfHs = 6 // among those levels

	phaseSpeed := wave.Gravity * hascoet2022.Tp / (2 * math.Pi)
	point := wave.Point{Speed: w.Speed * phaseSpeed, Heading: math.Pi}
	options.Duration = max(w.Stretch, 1) * hascoet2022.Duration
	directional := simulate.SecondOrderOptions{Options: options, Directions: max(w.Directions, hascoet2022.Directions)}

	crossings, err := simulate.SecondOrderUpcrossings(ctx, c.Sea(), point, levels, directional, hascoet2022.Variables()...)
	if err != nil {
		return 0, err
	}
	return crossings.Levels[halfHs].Rate.Value * hascoet2022.Tp, nil
}

// cpuSeconds returns the user and system time that this process has taken.
func cpuSeconds() float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for a bad argument
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
