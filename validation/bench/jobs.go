package main

import (
	"context"
	"encoding/json"
	"os"
	"syscall"
	"time"

	"github.com/upcross/upcross/pkg/paper/hascoet2021"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// job is a simulation from one of the papers.
type job struct {
	name, title string
	records     int
	target      float64 // speed over the baseline's, on one core
	memoryMB    float64 // limit on the peak
	growths     []growth
}

// growth is a larger version of a job.
type growth struct {
	label string
	size  size
}

// size says what one process simulates. Zeros stand for the paper's values.
type size struct {
	Job              string
	Records, Workers int
	Stretch          float64 // of the duration
	Directions       int     // at second order
	Spread           bool    // a linear sea with cos² spreading
	Speed            float64 // into the waves, as a share of the peak's phase speed
}

const (
	linear      = "linear"
	secondOrder = "second order"
)

var jobs = []job{
	{
		linear, "Figure 2 of Hascoët et al. (2021): records of 10,000 Tp; w, w_t, u, u_t and eta_x at Hs/4", 1000, 6, 200,
		[]growth{
			{"10 × records", size{Records: 10_000}},
			{"10 × duration", size{Records: 100, Stretch: 10}},
			{"continuous spreading", size{Records: 1000, Spread: true}},
			{"spreading, head seas at cp/3", size{Records: 500, Spread: true, Speed: 1.0 / 3}},
		},
	},
	{
		secondOrder, "configuration 4 of Hascoët (2022): records of 341 Tp, 8 directions, rank tolerance 1%; w, u and eta_x at 9 levels", 2000, 5, 1000,
		[]growth{
			{"10 × records", size{Records: 20_000}},
			{"10 × duration", size{Records: 200, Stretch: 10}},
			{"10 × directions", size{Records: 500, Directions: 80}},
			{"head seas at cp/3", size{Records: 1000, Speed: 1.0 / 3}},
		},
	},
}

// simulateAndPrint is the whole of a child process. It calls only what a user can.
func simulateAndPrint(ctx context.Context, text string) error {
	var s size
	if err := json.Unmarshal([]byte(text), &s); err != nil {
		return err
	}
	start, before := time.Now(), cpuSeconds()
	var out result
	options := simulate.Options{Records: s.Records, Seed: 1, Workers: s.Workers, Progress: func(done, _ int) {
		if done == 0 {
			out.SetUp = cpuSeconds() - before
		}
	}}
	run := s.linear
	if s.Job == secondOrder {
		run = s.secondOrder
	}
	var err error
	if out.Rate, err = run(ctx, options); err != nil {
		return err
	}
	out.CPU, out.Wall = (cpuSeconds()-before)/float64(s.Records), time.Since(start).Seconds()/float64(s.Records)
	return json.NewEncoder(os.Stdout).Encode(out)
}

func (s size) linear(ctx context.Context, options simulate.Options) (ratePerTp float64, err error) {
	sea := wave.Sea{Spectrum: hascoet2021.Spectrum(), Depth: wave.Deep}
	if s.Spread {
		sea.Spreading = spectrum.CosN(2)
	}
	point := wave.Point{Level: hascoet2021.Level, Speed: s.Speed * hascoet2021.PhaseSpeed, Heading: wave.Degrees(180)}
	options.Duration = max(s.Stretch, 1) * hascoet2021.Duration
	runs, err := simulate.Upcrossings(ctx, sea, point, options, wave.W, wave.WT, wave.U, wave.UT, wave.EtaX)
	if err != nil {
		return 0, err
	}
	return runs.Rate.Value * hascoet2021.Tp, nil
}

// secondOrder returns the rate at Hs/2.
func (s size) secondOrder(ctx context.Context, options simulate.Options) (ratePerTp float64, err error) {
	c := hascoet2022.Configurations()[3]
	point := wave.Point{Speed: s.Speed * wave.Gravity * hascoet2022.Tp / wave.Degrees(360), Heading: wave.Degrees(180)}
	options.Duration = max(s.Stretch, 1) * hascoet2022.Duration
	runs, err := simulate.SecondOrderUpcrossings(ctx, c.Sea(), point, c.Levels(-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1),
		simulate.SecondOrderOptions{Options: options, Directions: max(s.Directions, hascoet2022.Directions)}, hascoet2022.Variables()...)
	if err != nil {
		return 0, err
	}
	return runs.Levels[6].Rate.Value * hascoet2022.Tp, nil
}

func cpuSeconds() float64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // fails only for a bad argument
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
