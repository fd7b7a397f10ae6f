package display

import (
	"cmp"
	"fmt"
	"os"
	"strconv"
)

// Quick reports whether this is a quick run, which checks that a notebook works and is too small
// to reproduce anything.
func Quick() bool {
	text := cmp.Or(os.Getenv("UPCROSS_QUICK"), "0")
	quick, err := strconv.ParseBool(text)
	if err != nil {
		Check(fmt.Errorf("UPCROSS_QUICK is %q: set it to 0 or 1", text))
	}
	return quick
}

// Size returns full, or quick in a quick run.
func Size[T any](full, quick T) T {
	if Quick() {
		return quick
	}
	return full
}

// Seed returns the seed that this run's simulations should use.
func Seed() uint64 {
	text := cmp.Or(os.Getenv("UPCROSS_SEED"), "1")
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		Check(fmt.Errorf("UPCROSS_SEED is %q: set it to a whole number, 0 or more", text))
	}
	return seed
}
