package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
)

// result is what a process prints.
type result struct {
	CPU      float64 `json:"cpu_s_per_record"`
	Wall     float64 `json:"wall_s_per_record"`
	SetUp    float64 `json:"set_up_cpu_s"`
	Rate     float64 `json:"rate_times_tp"` // shows that the work is the same; 0 if no crossings were counted
	Once     float64 `json:"once"`          // a design value
	memoryMB float64
}

// process is a command line, with settings for its environment.
type process struct {
	arguments   []string
	environment []string
}

// simulation returns the process in which this command, or another build of it, runs a workload.
func simulation(executable string, w workload, environment ...string) process {
	w.Workers = max(w.Workers, 1)
	text, _ := json.Marshal(w) // plain numbers and text cannot fail
	return process{
		arguments:   []string{executable, "-run", string(text)},
		environment: append(environment, fmt.Sprint("GOMAXPROCS=", w.Workers)),
	}
}

// script returns the process in which a peer runs, on one thread.
func (b bench) script(p peer) process {
	python := cmp.Or(p.python, b.python)
	return process{
		arguments:   append([]string{python, "-B", filepath.Join(b.scripts, p.script)}, p.arguments...),
		environment: []string{"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1", "MKL_NUM_THREADS=1", "NUMBA_NUM_THREADS=1"},
	}
}

// slowsOpenBLAS tells whether a setting would keep OpenBLAS from its best code for this processor.
func slowsOpenBLAS(setting string) bool {
	return strings.HasPrefix(setting, "OPENBLAS_CORETYPE=") || strings.HasPrefix(setting, "OPENBLAS_L2_SIZE=")
}

func (p process) run(ctx context.Context) (result, error) {
	command := exec.CommandContext(ctx, p.arguments[0], p.arguments[1:]...)
	command.Env = append(slices.DeleteFunc(os.Environ(), slowsOpenBLAS), p.environment...)
	var stderr bytes.Buffer
	command.Stderr = &stderr

	var out result
	output, err := command.Output()
	if err == nil {
		err = json.Unmarshal([]byte(lastLine(string(output))), &out)
	}
	if err != nil {
		cause := cmp.Or(ctx.Err(), err)
		return out, fmt.Errorf("%s: %w: %s", strings.Join(p.arguments, " "), cause, lastLine(stderr.String()))
	}

	out.memoryMB = peakMegabytes(command.ProcessState)
	return out, nil
}

// peakMegabytes returns the peak resident size of a process that has ended, or 0 if the system does not say.
func peakMegabytes(state *os.ProcessState) float64 {
	usage, ok := state.SysUsage().(*syscall.Rusage)
	if !ok {
		return 0
	}
	unit := 1024.0
	if runtime.GOOS == "darwin" {
		unit = 1 // only macOS counts in bytes
	}
	return float64(usage.Maxrss) * unit / 1e6
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	return text[strings.LastIndexByte(text, '\n')+1:]
}

// medians returns each process's median run by CPU time. It runs them in turn, over and over, so that a slow spell of
// the machine falls on all of them.
func medians(ctx context.Context, repeats int, processes ...process) ([]result, error) {
	runs := make([][]result, len(processes))
	for range repeats {
		for i, p := range processes {
			out, err := p.run(ctx)
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], out)
		}
	}

	middle := make([]result, len(processes))
	for i := range runs {
		slices.SortFunc(runs[i], func(a, b result) int { return cmp.Compare(a.CPU, b.CPU) })
		middle[i] = runs[i][repeats/2]
	}
	return middle, nil
}
