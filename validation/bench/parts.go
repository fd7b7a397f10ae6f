package main

import (
	"context"
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// speed compares CPU time on one core. That of upcross includes the set-up, and that of the baselines does not.
func (b bench) speed(ctx context.Context, j job) error {
	baseline, others := peersOf(j)
	labels, processes := b.instructionSets(j)
	labels = append(labels, baseline.label)
	processes = append(processes, b.script(baseline))

	results, err := medians(ctx, b.repeats, processes...)
	if err != nil {
		return err
	}
	fastest := results[0]
	reference := results[len(results)-1]

	rows := []string{"One core\tCPU ms a record\tspeed\tpeak MB\trate × Tp\t"}
	for i, label := range labels {
		rows = append(rows, speedRow(label, results[i], reference, ""))
	}
	for _, p := range others {
		out, err := b.script(p).run(ctx)
		if err != nil {
			rows = append(rows, fmt.Sprintf("%s\t-\t-\t-\t-\tdid not run: %v", p.label, err))
		} else {
			rows = append(rows, speedRow(p.label, out, reference, p.note))
		}
	}
	if err := printTable(rows); err != nil {
		return err
	}

	fmt.Printf("At least %g × the baseline: %s. Under %g MB: %s.\n",
		j.target, verdict(reference.CPU >= j.target*fastest.CPU), j.memoryMB, verdict(fastest.memoryMB < j.memoryMB))
	return ctx.Err()
}

// instructionSets returns upcross on each set of instructions that runs here, fastest first.
func (b bench) instructionSets(j job) (labels []string, processes []process) {
	add := func(name string, p process) {
		labels = append(labels, "upcross, "+name)
		processes = append(processes, p)
	}
	whole := workload{Job: j.name, Records: j.records}
	best := vec.Best().Name

	add(best, simulation(b.self, whole))
	if best == "avx512" {
		add("avx2", simulation(b.self, whole, "GODEBUG=cpu.avx512f=off"))
	}
	if b.pureGo != "" && best != "go" {
		whole.Records /= 8 // since it is that much slower
		add("go", simulation(b.pureGo, whole))
	}
	return labels, processes
}

func speedRow(label string, r, reference result, note string) string {
	rate := "-"
	if r.Rate > 0 {
		rate = fmt.Sprintf("%.4f", r.Rate)
	}
	return fmt.Sprintf("%s\t%.4g\t%.3g ×\t%.0f\t%s\t%s", label, 1000*r.CPU, reference.CPU/r.CPU, r.memoryMB, rate, note)
}

// cores compares two workers with two separate processes, which is the most that the machine's two cores can give.
func (b bench) cores(ctx context.Context, j job) error {
	const target = 0.9
	if runtime.NumCPU() < 2 {
		fmt.Println("\nTwo workers are not timed on one core.")
		return nil
	}
	single := simulation(b.self, workload{Job: j.name, Records: 3 * j.records})
	double := simulation(b.self, workload{Job: j.name, Records: 6 * j.records, Workers: 2})

	// The machine's speed drifts by more than the margin, so each run is set against the one straight after it.
	var rates, efficiencies []float64
	for range 3 * b.repeats {
		workers, err := double.run(ctx)
		if err != nil {
			return err
		}
		separateRate, err := rateOfTwoAtOnce(ctx, single)
		if err != nil {
			return err
		}
		rate := 1 / workers.Wall
		rates = append(rates, rate)
		efficiencies = append(efficiencies, rate/separateRate)
	}

	slices.Sort(rates)
	slices.Sort(efficiencies)
	runs := len(rates)
	median := efficiencies[runs/2]
	fmt.Printf("\nTwo workers: %.0f records a second, %.0f%% of two separate processes ", rates[runs/2], 100*median)
	fmt.Printf("(median of %d, from %.0f%% to %.0f%%). ", runs, 100*efficiencies[0], 100*efficiencies[runs-1])
	fmt.Printf("At least %.0f%%: %s.\n", 100*target, verdict(median >= target))
	return nil
}

// rateOfTwoAtOnce returns the records a second that two copies of a process reach together.
func rateOfTwoAtOnce(ctx context.Context, p process) (float64, error) {
	var results [2]result
	var group errgroup.Group
	for i := range results {
		group.Go(func() (err error) {
			results[i], err = p.run(ctx)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return 0, err
	}
	return 1/results[0].Wall + 1/results[1].Wall, nil
}

// growth shows how time and memory grow with the size of the job.
func (b bench) growth(ctx context.Context, j job) error {
	rows := []string{"One core\trecords\tset-up s\tthen CPU ms a record\tpeak MB"}
	original := variant{label: "the job", workload: workload{Records: j.records}}
	for _, v := range append([]variant{original}, j.variants...) {
		w := v.workload
		w.Job = j.name
		r, err := simulation(b.self, w).run(ctx)
		if err != nil {
			return err
		}
		perRecord := r.CPU - r.SetUp/float64(w.Records)
		rows = append(rows, fmt.Sprintf("%s\t%d\t%.2f\t%.3g\t%.0f", v.label, w.Records, r.SetUp, 1000*perRecord, r.memoryMB))
	}
	return printTable(rows)
}
