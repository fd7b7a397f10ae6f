package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
)

// The model is too slow for whole records, so it gets evenly spaced stretches of them, joined into one.
// Each function then counts as much as it does in the job.
const (
	stretches     = 400
	stretchLength = 1000 // instructions
)

func sample(executed []uint32) []uint32 {
	if len(executed) <= stretches*stretchLength {
		return executed
	}
	var sampled []uint32
	for i := range stretches {
		start := i * len(executed) / stretches
		sampled = append(sampled, executed[start:start+stretchLength]...)
	}
	return sampled
}

// asJump turns a call into a jump. The model would charge 100 cycles for the function called, which is in the trace.
func asJump(word uint32) uint32 {
	switch {
	case word&0xfc000000 == 0x94000000: // BL
		return word &^ (1 << 31)
	case word&0xfffffc1f == 0xd63f0000: // BLR
		return word &^ (1 << 21)
	default:
		return word
	}
}

func (t tools) disassemble(words []uint32) (string, error) {
	var code strings.Builder
	for _, word := range words {
		word = asJump(word)
		fmt.Fprintln(&code, byte(word), byte(word>>8), byte(word>>16), byte(word>>24))
	}
	return filter(code.String(), t.disassembler, "--disassemble", "--triple=aarch64", "--mattr=+v8.4a")
}

var summary = regexp.MustCompile(`Instructions: +(\d+)\nTotal Cycles: +(\d+)`)

func (t tools) cyclesPerInstruction(listing, processor string) (float64, error) {
	// Not every model knows the atomic instructions, of which a record has a few.
	out, err := filter(listing, t.analyser, "--mtriple=aarch64", "--mcpu="+processor, "--iterations=1",
		"--skip-unsupported-instructions=lack-sched", "--instruction-info=false", "--resource-pressure=false")
	if err != nil {
		return 0, err
	}
	counts := summary.FindStringSubmatch(out)
	if counts == nil {
		return 0, fmt.Errorf("%s printed no count of cycles", t.analyser)
	}

	// The pattern admits only digits.
	instructions, _ := strconv.ParseFloat(counts[1], 64)
	cycles, _ := strconv.ParseFloat(counts[2], 64)
	return cycles / instructions, nil
}

// filter passes text through a program.
func filter(input, program string, arguments ...string) (string, error) {
	var messages bytes.Buffer
	command := exec.Command(program, arguments...)
	command.Stdin = strings.NewReader(input)
	command.Stderr = &messages
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%.1000s", program, err, &messages)
	}
	return string(out), nil
}
