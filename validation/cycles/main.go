// Command cycles models the time that the two benchmark jobs take on arm64, with NEON and in pure Go.
// Run it with "make model-arm64".
//
// It needs no arm64 machine. qemu lists the instructions that a job executes, and llvm-mca counts the cycles that a
// processor's pipeline would take over a sample of them. That model has no misses of the cache or wrong guesses at
// branches, so its figures are not measurements.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"sync"
	"text/tabwriter"
)

var (
	jobs       = []string{"linear", "second order"} // as the command bench names them
	processors = []string{"apple-m1", "neoverse-v2"}
)

// tools are the programs that are run.
type tools struct{ qemu, disassembler, analyser string }

func main() {
	var t tools
	flag.StringVar(&t.qemu, "qemu", "qemu-aarch64", "the emulator")
	flag.StringVar(&t.disassembler, "mc", "llvm-mc-19", "LLVM's disassembler")
	flag.StringVar(&t.analyser, "mca", "llvm-mca-19", "LLVM's model of processors")
	neon := flag.String("neon", "", "the command bench, built for linux/arm64")
	pureGo := flag.String("purego", "", "the same, built with the tag purego")
	flag.Parse()

	if err := t.report(*neon, *pureGo); err != nil {
		fmt.Fprintln(os.Stderr, "cycles:", err)
		os.Exit(1)
	}
}

func (t tools) report(neon, pureGo string) error {
	costs, err := t.allCosts(pureGo, neon)
	if err != nil {
		return err
	}

	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	rows := "Job\tMillions a record\tPure Go\tNEON\tRatio\n"
	for i, job := range jobs {
		slow, fast := costs[i][0], costs[i][1]
		row := func(label string, slow, fast float64) {
			rows += fmt.Sprintf("%s\t%s\t%.2f\t%.2f\t%.2f\n", job, label, slow/1e6, fast/1e6, slow/fast)
		}
		row("instructions", slow.instructions, fast.instructions)
		for _, processor := range processors {
			row("modelled cycles, "+processor, slow.cycles[processor], fast.cycles[processor])
		}
	}
	if _, err := fmt.Fprint(table, rows); err != nil {
		return err
	}
	return table.Flush()
}

// cost is that of one record.
type cost struct {
	instructions float64
	cycles       map[string]float64 // by processor
}

// allCosts returns the costs by job, then by program. They are found at once, since each takes minutes.
func (t tools) allCosts(programs ...string) ([][]cost, error) {
	costs := make([][]cost, len(jobs))
	failures := make([]error, len(jobs)*len(programs))
	var running sync.WaitGroup
	for i, job := range jobs {
		costs[i] = make([]cost, len(programs))
		for j, program := range programs {
			running.Go(func() {
				var err error
				if costs[i][j], err = t.cost(program, job); err != nil {
					failures[i*len(programs)+j] = fmt.Errorf("%s job of %s: %w", job, program, err)
				}
			})
		}
	}
	running.Wait()
	return costs, errors.Join(failures...)
}

func (t tools) cost(program, job string) (cost, error) {
	executed, err := t.trace(program, job)
	if err != nil {
		return cost{}, err
	}
	listing, err := t.disassemble(sample(executed))
	if err != nil {
		return cost{}, err
	}

	c := cost{instructions: float64(len(executed)) / tracedRecords, cycles: map[string]float64{}}
	for _, processor := range processors {
		each, err := t.cyclesPerInstruction(listing, processor)
		if err != nil {
			return cost{}, err
		}
		c.cycles[processor] = each * c.instructions
	}
	return c, nil
}
