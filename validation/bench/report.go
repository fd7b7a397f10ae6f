package main

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
)

// bench holds the command's settings.
type bench struct {
	python  string // the baselines' interpreter
	scripts string // the folder of the Python scripts
	self    string // this executable
	pureGo  string // the same, built with no assembly
	data    string // the folder of real files
	repeats int
}

// part is one kind of measurement of a job.
type part struct {
	name string
	run  func(bench, context.Context, job) error
}

var parts = []part{
	{"speed", bench.speed},
	{"cores", bench.cores},
	{"growth", bench.growth},
}

// report runs every part on every job, or only the part of the given name.
func (b bench) report(ctx context.Context, only string) error {
	chosen := parts
	if only != "" && only != designPart {
		i := slices.IndexFunc(parts, func(p part) bool { return p.name == only })
		if i < 0 {
			return fmt.Errorf("-only is %q: give speed, cores, growth or design", only)
		}
		chosen = parts[i : i+1]
	}
	if b.repeats < 1 {
		return fmt.Errorf("-repeats is %d: give at least 1", b.repeats)
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	b.self = self

	fmt.Printf("%s, %d cores, %s/%s, %s\n", processor(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version())
	if only == designPart {
		return b.design(ctx)
	}
	for _, j := range jobs {
		fmt.Printf("\n== The %s job ==\n%s\n", j.name, j.title)
		for _, p := range chosen {
			if err := p.run(b, ctx, j); err != nil {
				return err
			}
		}
	}
	if only != "" {
		return nil
	}
	return b.design(ctx)
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	for line := range strings.Lines(string(info)) {
		key, name, _ := strings.Cut(line, ":")
		if strings.TrimSpace(key) == "model name" {
			return strings.TrimSpace(name)
		}
	}
	return "unnamed processor"
}

// printTable lines up rows whose cells are separated by tabs.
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
