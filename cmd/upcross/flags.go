package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

// parseNumber reads one finite number given to a flag.
func parseNumber(flag, text string) (float64, error) {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("--%s has %q: give a finite number, with a point for decimals", flag, text)
	}
	return value, nil
}

// parseNumbers reads a flag's list of finite numbers, separated by commas.
func parseNumbers(flag, text string) ([]float64, error) {
	var values []float64
	for field := range strings.SplitSeq(text, ",") {
		value, err := parseNumber(flag, field)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

// parsePair reads a flag's "LO,HI".
func parsePair(flag, text string) (low, high float64, err error) {
	values, err := parseNumbers(flag, text)
	if err != nil {
		return 0, 0, err
	}
	if len(values) != 2 {
		return 0, 0, fmt.Errorf("--%s is %q: give two numbers, as LO,HI", flag, text)
	}
	return values[0], values[1], nil
}

// parseSpeed reads a speed in m/s, or in knots as "20kn", and returns m/s.
func parseSpeed(flag, text string) (float64, error) {
	number, knots := strings.CutSuffix(strings.ToLower(strings.TrimSpace(text)), "kn")
	speed, err := parseNumber(flag, number)
	if err != nil {
		return 0, fmt.Errorf("--%s has %q: give a speed in m/s, such as 5, or in knots, such as 10kn", flag, text)
	}
	if knots {
		return wave.Knots(speed), nil
	}
	return speed, nil
}

// timeUnits are the suffixes of a length of time. A bare number is in seconds.
var timeUnits = []struct {
	suffix  string
	seconds float64
}{{"y", study.Year}, {"d", study.Day}, {"h", study.Hour}, {"min", 60}, {"s", 1}, {"", 1}}

// parseTime reads a length of time, such as "3h", and returns seconds.
func parseTime(flag, text string) (float64, error) {
	for _, unit := range timeUnits {
		number, hasUnit := strings.CutSuffix(strings.ToLower(strings.TrimSpace(text)), unit.suffix)
		value, err := parseNumber(flag, number)
		if hasUnit && err == nil && value > 0 {
			return value * unit.seconds, nil
		}
	}
	return 0, fmt.Errorf("--%s is %q: give seconds above 0, or a number with min, h, d or y, such as 3h", flag, text)
}

// parseTop turns --top into a question's Top, where 0 asks for the default and −1 for none.
func parseTop(top int) (int, error) {
	switch {
	case top < 0:
		return 0, fmt.Errorf("--top is %d: give 0 or more", top)
	case top == 0:
		return -1, nil
	}
	return top, nil
}

// refuse fails if the user set any of the named flags, which do not apply in the situation described.
func refuse(flags *pflag.FlagSet, situation string, names ...string) error {
	for _, name := range names {
		if flags.Changed(name) {
			return fmt.Errorf("--%s does not apply %s: leave it out", name, situation)
		}
	}
	return nil
}

// refuseZero fails if the user set any of the named flags to 0 or to no text, which a question would take
// as a request for its default.
func refuseZero(flags *pflag.FlagSet, names ...string) error {
	for _, name := range names {
		if !flags.Changed(name) {
			continue
		}
		switch flags.Lookup(name).Value.String() {
		case "0", "-0":
			return fmt.Errorf("--%s is 0: give a number above 0, or leave it out", name)
		case "":
			return fmt.Errorf("--%s is empty: give it a value, or leave it out", name)
		}
	}
	return nil
}

// alternatives joins names as in "a, b or c".
func alternatives(names []string) string {
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " or " + names[last]
}
