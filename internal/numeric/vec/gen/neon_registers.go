package main

import (
	"fmt"
	"slices"
)

// register is an arm64 register that gets its number when the kernel is complete.
type register struct {
	isVector bool
	number   int
}

// line is one line of a kernel.
type line struct {
	registers []*register   // all that it reads or writes
	text      func() string // once they have numbers
	isCopy    bool          // of its second register to its first, which may then share a number
	label     string        // that it defines
	target    string        // to which it may jump
}

// The registers that a kernel may overwrite. R16 and R17 are left to the linker, R18 to the system, R27 to the
// assembler, and R28 to R30 hold the goroutine, the frame and the return address.
var (
	freeIntegers = slices.Concat(numbers(0, 15), numbers(19, 26))
	freeVectors  = numbers(0, 31)
)

func numbers(first, last int) (list []int) {
	for n := first; n <= last; n++ {
		list = append(list, n)
	}
	return list
}

// lifetimes returns the last line that needs each register. One that enters a loop is needed to the end of the loop.
// A register that is first written in a loop must not carry its value to the next turn.
func lifetimes(lines []line) map[*register]int {
	first, last := map[*register]int{}, map[*register]int{}
	labels := map[string]int{}
	for i, l := range lines {
		for _, r := range l.registers {
			if _, seen := first[r]; !seen {
				first[r] = i
			}
			last[r] = i
		}
		if l.label != "" {
			labels[l.label] = i
		}
		if top, isLoop := labels[l.target]; isLoop {
			for r := range first {
				if first[r] < top && last[r] > top {
					last[r] = i
				}
			}
		}
	}
	return last
}

// allocate numbers the registers in one pass. Nothing is spilled to memory, so too many at once are an error.
func allocate(lines []line) error {
	last := lifetimes(lines)
	numbered := map[*register]bool{}
	busyUntil := map[register]int{}
	for i, l := range lines {
		for _, r := range l.registers {
			if numbered[r] {
				continue
			}
			candidates := freeIntegers
			if r.isVector {
				candidates = freeVectors
			}
			if l.isCopy {
				candidates = slices.Concat([]int{l.registers[1].number}, candidates)
			}

			// A line may write to a register that it is the last to read.
			free := slices.IndexFunc(candidates, func(n int) bool { return busyUntil[register{r.isVector, n}] <= i })
			if free < 0 {
				return fmt.Errorf("no register is free at instruction %d", i)
			}
			r.number = candidates[free]
			numbered[r] = true
			busyUntil[*r] = max(last[r], i+1)
		}
	}
	return nil
}
