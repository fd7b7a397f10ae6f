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
	memoryMB float64
}

// process is a command line, with settings for its environment.
type process struct{ arguments, settings []string }

// simulation returns the process in which this command, or another build of it, simulates.
func simulation(executable string, s size, settings ...string) process {
	s.Workers = max(s.Workers, 1)
	text, _ := json.Marshal(s) // plain numbers and text
	return process{[]string{executable, "-run", string(text)}, append(settings, fmt.Sprint("GOMAXPROCS=", s.Workers))}
}

func (b bench) script(r rival) process {
	return process{
		append([]string{cmp.Or(r.python, b.python), "-B", filepath.Join(b.scripts, r.script)}, r.arguments...),
		[]string{"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1", "MKL_NUM_THREADS=1", "NUMBA_NUM_THREADS=1"},
	}
}

// handicap tells whether a setting would keep OpenBLAS from its best code for this processor.
func handicap(setting string) bool {
	return strings.HasPrefix(setting, "OPENBLAS_CORETYPE=") || strings.HasPrefix(setting, "OPENBLAS_L2_SIZE=")
}

func (p process) run(ctx context.Context) (result, error) {
	command := exec.CommandContext(ctx, p.arguments[0], p.arguments[1:]...)
	command.Env = append(slices.DeleteFunc(os.Environ(), handicap), p.settings...)
	var complaints bytes.Buffer
	command.Stderr = &complaints
	output, err := command.Output()
	var out result
	if err == nil {
		err = json.Unmarshal([]byte(lastLine(string(output))), &out)
	}
	if err != nil {
		return out, fmt.Errorf("%s: %w: %s", strings.Join(p.arguments, " "), cmp.Or(ctx.Err(), err), lastLine(complaints.String()))
	}
	if usage, ok := command.ProcessState.SysUsage().(*syscall.Rusage); ok {
		if out.memoryMB = float64(usage.Maxrss) / 1e6; runtime.GOOS != "darwin" { // which alone counts in bytes
			out.memoryMB *= 1024
		}
	}
	return out, nil
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	return text[strings.LastIndexByte(text, '\n')+1:]
}

// medians runs the processes in turn, over and over, so that a slow spell of the machine falls on all of them.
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
