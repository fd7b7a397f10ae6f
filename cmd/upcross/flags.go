package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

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

// given returns those of the named flags that the user set.
func given(flags *pflag.FlagSet, names ...string) []string {
	var set []string
	for _, name := range names {
		if flags.Changed(name) {
			set = append(set, name)
		}
	}
	return set
}

// refuse fails if the user set any of the named flags, which do not apply in the situation described.
func refuse(flags *pflag.FlagSet, situation string, names ...string) error {
	if set := given(flags, names...); len(set) > 0 {
		return fmt.Errorf("--%s does not apply %s: leave it out", set[0], situation)
	}
	return nil
}
