package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
)

// The trace runs from one call of recordMarker to a later one, and so holds whole records and none of the set-up.
const (
	recordMarker   = "(*Record).Draw" // starts each record, in both simulators
	skippedRecords = 1                // the first record allocates its arrays
	tracedRecords  = 1                // all take nearly the same work
)

// trace runs a job under qemu, and returns the instructions that it executes, in their order.
func (t tools) trace(program, job string) ([]uint32, error) {
	workload := fmt.Sprintf(`{"Job": %q, "Records": 1000, "Workers": 1}`, job)
	emulator := exec.Command(t.qemu, "-d", "in_asm,exec,nochain", "-D", "/dev/stdout", program, "-run", workload)
	emulator.Env = append(os.Environ(), "GOMAXPROCS=1", "GOGC=off", "GODEBUG=asyncpreemptoff=1")
	emulator.Stderr = os.Stderr
	log, err := emulator.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := emulator.Start(); err != nil {
		return nil, err
	}

	executed, err := readLog(log)

	// The rest of the job is not needed, and the only error in ending it would be that it was ended.
	_ = emulator.Process.Kill()
	_ = emulator.Wait()
	return executed, err
}

// readLog follows qemu's log. That lists each block of instructions once, and has a line for each time it runs:
//
//	IN: name
//	0x00094690:  f94003e0  ldr      x0, [sp]
//	Trace 0: 0x7ff110000200 [0000000001009331/0000000000094690/00000001/00000200] name
func readLog(log io.Reader) ([]uint32, error) {
	var (
		blocks         = map[uint64][]uint32{} // by the address of the first instruction
		listed, marker uint64                  // addresses: of the block being listed, and of recordMarker
		marks          int
		executed       []uint32
	)
	lines := bufio.NewScanner(log)
	lines.Buffer(make([]byte, 1<<16), 1<<16)
	for lines.Scan() {
		line := lines.Bytes()
		switch {
		case bytes.HasPrefix(line, []byte("IN:")):
			listed = 0

		case bytes.HasPrefix(line, []byte("0x")):
			var address uint64
			var word uint32
			if _, err := fmt.Sscanf(string(line), "0x%x: %x", &address, &word); err != nil {
				return nil, fmt.Errorf("qemu's line %q: %w", line, err)
			}
			if listed == 0 {
				listed = address
				blocks[listed] = nil
			}
			blocks[listed] = append(blocks[listed], word)

		case bytes.HasPrefix(line, []byte("Trace")):
			inMarker := bytes.HasSuffix(line, []byte(recordMarker))
			if !inMarker && marks <= skippedRecords {
				continue
			}
			address := blockAddress(line)
			if blocks[address] == nil {
				return nil, fmt.Errorf("qemu has not listed the block of its line %q", line)
			}

			if inMarker && (marker == 0 || address == marker) {
				marker = address
				marks++
			}
			if marks > skippedRecords+tracedRecords {
				return executed, nil
			}
			if marks > skippedRecords && !inScheduler(line) {
				executed = append(executed, blocks[address]...)
			}
		}
	}
	if err := lines.Err(); err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("the job ended after %d calls of %s", marks, recordMarker)
}

// inScheduler tells whether a line of the trace is in Go's runtime, apart from its copying and clearing of memory.
// The rest of the runtime's work goes by the clock, so the slowness of tracing would swell it.
func inScheduler(line []byte) bool {
	_, name, _ := bytes.Cut(line, []byte("] "))
	starts := func(prefix string) bool { return bytes.HasPrefix(name, []byte(prefix)) }
	return starts("internal/runtime/") || starts("runtime.") && !starts("runtime.mem")
}

// blockAddress returns the address in a line of the trace, or 0 if it has none.
func blockAddress(line []byte) uint64 {
	_, rest, _ := bytes.Cut(line, []byte("/"))
	digits, _, _ := bytes.Cut(rest, []byte("/"))
	address, _ := strconv.ParseUint(string(digits), 16, 64)
	return address
}
