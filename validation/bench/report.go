package main

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"

	"golang.org/x/sync/errgroup"

	"github.com/upcross/upcross/internal/numeric/vec"
)

type bench struct {
	python, scripts, self, pureGo string
	repeats                       int
}

func (b bench) report(ctx context.Context, only string) (err error) {
	if b.self, err = os.Executable(); err != nil {
		return err
	}
	names, parts := []string{"speed", "cores", "growth"}, []func(context.Context, job) error{b.speed, b.cores, b.growth}
	if only != "" && !slices.Contains(names, only) || b.repeats < 1 {
		return fmt.Errorf("-only is %q and -repeats %d: give one of %s, and at least 1", only, b.repeats, strings.Join(names, ", "))
	}
	fmt.Printf("%s, %d cores, %s/%s, %s\n", processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	for _, j := range jobs {
		fmt.Printf("\n== The %s job ==\n%s\n", j.name, j.title)
		for i, part := range parts {
			if only != "" && only != names[i] {
				continue
			}
			if err := part(ctx, j); err != nil {
				return err
			}
		}
	}
	return nil
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		if key, name, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(name)
		}
	}
	return "unnamed processor"
}

func printTable(rows []string) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	if _, err := fmt.Fprintf(table, "\n%s\n", strings.Join(rows, "\n")); err != nil {
		return err
	}
	return table.Flush()
}

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "NOT MET"
}

// paths returns upcross on each set of instructions that runs here, fastest first.
func (b bench) paths(j job) (labels []string, processes []process) {
	whole := size{Job: j.name, Records: j.records}
	labels, processes = []string{"upcross, " + vec.Best().Name}, []process{simulation(b.self, whole)}
	if vec.Best().Name == "avx512" {
		labels, processes = append(labels, "upcross, avx2"), append(processes, simulation(b.self, whole, "GODEBUG=cpu.avx512f=off"))
	}
	if b.pureGo != "" && vec.Best().Name != "go" {
		whole.Records /= 8
		labels, processes = append(labels, "upcross, go"), append(processes, simulation(b.pureGo, whole))
	}
	return labels, processes
}

// speed compares CPU time on one core. Ours includes the set-up and the baselines' does not.
func (b bench) speed(ctx context.Context, j job) error {
	baseline := rivals[slices.IndexFunc(rivals, func(r rival) bool { return r.job == j.name && r.baseline })]
	labels, processes := b.paths(j)
	results, err := medians(ctx, b.repeats, append(processes, b.script(baseline))...)
	if err != nil {
		return err
	}
	ours, theirs := results[0], results[len(results)-1]
	rows := []string{"One core\tCPU ms a record\tspeed\tpeak MB\trate × Tp\t"}
	add := func(label string, r result, note string) {
		rate := "-"
		if r.Rate > 0 {
			rate = fmt.Sprintf("%.4f", r.Rate)
		}
		rows = append(rows, fmt.Sprintf("%s\t%.4g\t%.3g ×\t%.0f\t%s\t%s", label, 1000*r.CPU, theirs.CPU/r.CPU, r.memoryMB, rate, note))
	}
	for i, label := range append(labels, baseline.label) {
		add(label, results[i], "")
	}
	for _, r := range rivals {
		if r.job != j.name || r.baseline {
			continue
		}
		if out, err := b.script(r).run(ctx); err != nil {
			rows = append(rows, fmt.Sprintf("%s\t-\t-\t-\t-\tdid not run: %v", r.label, err))
		} else {
			add(r.label, out, r.note)
		}
	}
	if err := printTable(rows); err != nil {
		return err
	}
	fmt.Printf("At least %g × the baseline: %s. Under %g MB: %s.\n",
		j.target, verdict(theirs.CPU >= j.target*ours.CPU), j.memoryMB, verdict(ours.memoryMB < j.memoryMB))
	return ctx.Err()
}

// cores compares two workers with two separate processes, which is the most that the machine's two cores can give.
func (b bench) cores(ctx context.Context, j job) error {
	const target = 0.9
	if runtime.NumCPU() < 2 {
		fmt.Println("\nTwo workers are not timed on one core.")
		return nil
	}
	each := size{Job: j.name, Records: 3 * j.records}
	// The machine's speed drifts by more than the margin, so each run is set against the one straight after it.
	var rates, shares []float64
	for range 3 * b.repeats {
		workers, err := simulation(b.self, size{Job: j.name, Records: 2 * each.Records, Workers: 2}).run(ctx)
		if err != nil {
			return err
		}
		var pair [2]result
		var group errgroup.Group
		for i := range pair {
			group.Go(func() (err error) {
				pair[i], err = simulation(b.self, each).run(ctx)
				return err
			})
		}
		if err := group.Wait(); err != nil {
			return err
		}
		rates, shares = append(rates, 1/workers.Wall), append(shares, 1/workers.Wall/(1/pair[0].Wall+1/pair[1].Wall))
	}
	slices.Sort(rates)
	slices.Sort(shares)
	middle, last := len(shares)/2, len(shares)-1
	fmt.Printf("\nTwo workers: %.0f records a second, %.0f%% of two separate processes (median of %d, from %.0f%% to %.0f%%). At least %.0f%%: %s.\n",
		rates[middle], 100*shares[middle], len(shares), 100*shares[0], 100*shares[last], 100*target, verdict(shares[middle] >= target))
	return nil
}

func (b bench) growth(ctx context.Context, j job) error {
	rows := []string{"One core\trecords\tset-up s\tthen CPU ms a record\tpeak MB"}
	for _, g := range append([]growth{{"the job", size{Records: j.records}}}, j.growths...) {
		g.size.Job = j.name
		r, err := simulation(b.self, g.size).run(ctx)
		if err != nil {
			return err
		}
		each := r.CPU - r.SetUp/float64(g.size.Records)
		rows = append(rows, fmt.Sprintf("%s\t%d\t%.2f\t%.3g\t%.0f", g.label, g.size.Records, r.SetUp, 1000*each, r.memoryMB))
	}
	return printTable(rows)
}
