package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/upcross/upcross/validation/internal/atlantic"
)

// designPart is the name, for -only, of the timing of design values.
const designPart = "design"

const (
	wedgePressure = "0.5*1025*relative_velocity^2*(1 + (pi/2/tan(max(0.35 - abs(eta_x), 0.05)))^2)"

	snoopyTarget  = 10  // speed over Snoopy's
	wedgeSeconds  = 1.0 // of CPU
	wedgeMemoryMB = 200
)

func (b bench) shipFile() string { return filepath.Join(b.data, "rao", "s175_veres.re1") }

// answerAndPrint finds one design value. Its time is that of the whole process, from its start.
func (b bench) answerAndPrint(ctx context.Context, load string) error {
	once, err := atlantic.Once(ctx, b.shipFile(), load)
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(result{CPU: cpuSeconds(), Once: once})
}

// design times a ship's design values beside Snoopy, whose time leaves out its imports and the reading of the ship.
func (b bench) design(ctx context.Context) error {
	fmt.Println("\n== The design job ==")
	fmt.Println("the keel of the S175 at 5 knots: 25 years in the North Atlantic, on 12 headings")
	if _, err := os.Stat(b.shipFile()); err != nil {
		fmt.Printf("Skipped: the ship's RAOs are not at %s.\n", b.shipFile())
		return nil
	}

	ours := func(load string) process {
		arguments := []string{b.self, "-data", b.data, "-load", load}
		return process{arguments: arguments, environment: []string{"GOMAXPROCS=1"}}
	}
	processes := []process{ours(atlantic.SlamVelocity), ours(wedgePressure)}

	// The first run also warms the disk's cache.
	snoopy := b.script(peer{script: "../witness/impacts.py", arguments: []string{b.shipFile()}, python: peersPython})
	if _, err := snoopy.run(ctx); err != nil {
		fmt.Printf("Snoopy did not run: %v\n", err)
	} else {
		processes = append(processes, snoopy)
	}

	results, err := medians(ctx, b.repeats, processes...)
	if err != nil {
		return err
	}
	return printTable(designRows(results[0], results[1], results[2:]))
}

func designRows(velocity, wedge result, snoopy []result) []string {
	row := func(label string, r result, target string) string {
		return fmt.Sprintf("%s\t%.5g\t%.3f\t%.0f\t%s", label, r.Once, r.CPU, r.memoryMB, target)
	}

	rows := []string{"\tvalue\tCPU s\tpeak MB\ttarget"}
	target := "not measured"
	for _, theirs := range snoopy {
		speed := theirs.CPU / velocity.CPU
		target = fmt.Sprintf("%.1f × Snoopy's speed, of %d: %s", speed, snoopyTarget, verdict(speed >= snoopyTarget))
		rows = append(rows, row("Snoopy, slam velocity", theirs, ""))
	}

	met := wedge.CPU <= wedgeSeconds && wedge.memoryMB <= wedgeMemoryMB
	limits := fmt.Sprintf("%g s and %d MB: %s", wedgeSeconds, wedgeMemoryMB, verdict(met))
	return append(rows,
		row("upcross, slam velocity", velocity, target),
		row("upcross, pressure on a wedge", wedge, limits))
}
