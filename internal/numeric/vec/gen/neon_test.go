package main

import (
	"cmp"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var wordLine = regexp.MustCompile(`WORD \$0x(..)(..)(..)(..) // (.*)`)

// The disassembler is LLVM's, which "make test-arm64" installs.
func TestEveryWordIsTheInstructionBesideIt(t *testing.T) {
	assembly, err := os.ReadFile("../neon_arm64.s")
	if err != nil {
		t.Fatal(err)
	}
	words := wordLine.FindAllStringSubmatch(string(assembly), -1)
	if len(words) == 0 || len(words) != strings.Count(string(assembly), "WORD") {
		t.Fatal("a WORD has no instruction beside it, or there are none")
	}

	var code strings.Builder
	for _, word := range words {
		code.WriteString("0x" + word[4] + " 0x" + word[3] + " 0x" + word[2] + " 0x" + word[1] + "\n")
	}
	disassembler := exec.Command(cmp.Or(os.Getenv("LLVM_MC"), "llvm-mc-19"), "--disassemble", "--triple=aarch64")
	disassembler.Stdin = strings.NewReader(code.String())
	listing, err := disassembler.CombinedOutput() // with its warnings, which then fail the test
	if err != nil {
		t.Fatalf("%v\n%s", err, listing)
	}

	decoded := strings.Split(strings.TrimSpace(strings.Replace(string(listing), ".text", "", 1)), "\n")
	if len(decoded) != len(words) {
		t.Fatalf("%d words gave %d lines:\n%s", len(words), len(decoded), listing)
	}
	for i, word := range words {
		if !slices.Equal(strings.Fields(decoded[i]), strings.Fields(word[5])) {
			t.Errorf("%s is really %s", word[0], decoded[i])
		}
	}
}

func TestNoKernelTouchesAReservedRegister(t *testing.T) {
	m := newNEON()
	describe(m)
	reserved := regexp.MustCompile(`\b([Rxw](1[678]|2[789]|3[01])|g|RSP|w?sp)\b`)
	if found := reserved.FindString(m.assembly.String()); found != "" {
		t.Errorf("the assembly uses %s", found)
	}
}

func TestARegisterThatEntersALoopIsKeptToItsEnd(t *testing.T) {
	outer, inner := newVector(), newVector()
	lines := []line{
		{registers: []*register{outer}},
		{label: "top"},
		{registers: []*register{inner, outer}},
		{registers: []*register{inner}},
		{target: "top"},
	}
	if err := allocate(lines); err != nil || inner.number == outer.number {
		t.Errorf("registers %v and %v, error %v", inner, outer, err)
	}
}

func TestTooManyRegistersAreAnError(t *testing.T) {
	var lines []line
	for range len(freeVectors) + 1 {
		lines = append(lines, line{registers: []*register{newVector()}})
	}
	if allocate(slices.Concat(lines, lines)) == nil {
		t.Error("33 values were held in 32 registers")
	}
}
