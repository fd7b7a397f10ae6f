package main

import (
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/study"
)

func init() { flagNames["Sea.Swells"] = "--swell" }

// swellFlags describe the swells of a sea.
type swellFlags struct {
	flags           *pflag.FlagSet
	swells          []string
	gammas, spreads string
}

func addSwellFlags(flags *pflag.FlagSet) *swellFlags {
	f := &swellFlags{flags: flags}
	flags.StringArrayVar(&f.swells, "swell", nil,
		"add a JONSWAP swell `HS,TP,DIR` that travels to DIR degrees and is cut on its own; may be repeated")
	flags.StringVar(&f.gammas, "swell-gamma", "", "peak enhancement `G` of the swells, or G1,G2 for each (default 3.3)")
	flags.StringVar(&f.spreads, "swell-spread", "", "spreading `LAW` of the swells, or LAW1,LAW2 for each (default none)")
	return f
}

func (f *swellFlags) parse() ([]study.Swell, error) {
	if len(f.swells) == 0 {
		return nil, refuse(f.flags, "without --swell", "swell-gamma", "swell-spread")
	}

	var swells []study.Swell
	for _, text := range f.swells {
		numbers, err := parseNumbers("swell", text)
		if err != nil {
			return nil, err
		}
		if len(numbers) != 3 {
			return nil, fmt.Errorf("--swell is %q: give its height, peak period and direction, such as 2,14,90", text)
		}
		swells = append(swells, study.Swell{Hs: numbers[0], Tp: numbers[1], Direction: study.Degrees(numbers[2])})
	}

	err := f.forEach("swell-gamma", f.gammas, func(i int, text string) (err error) {
		swells[i].Gamma, err = parseNumber("swell-gamma", text)
		if err == nil && swells[i].Gamma == 0 {
			err = fmt.Errorf("--swell-gamma is %q: give a number from 1 to 100", text)
		}
		return err
	})
	if err != nil {
		return nil, err
	}

	err = f.forEach("swell-spread", f.spreads, func(i int, text string) (err error) {
		swells[i].Spreading, err = parseSpreading("swell-spread", text)
		return err
	})
	return swells, err
}

// forEach hands each swell its value of a flag that holds one value for all of them, or one for each.
func (f *swellFlags) forEach(flag, list string, set func(swell int, text string) error) error {
	if !f.flags.Changed(flag) {
		return nil
	}
	values := strings.Split(list, ",")
	if len(values) != 1 && len(values) != len(f.swells) {
		return fmt.Errorf("--%s has %d values: give one, or one for each --swell, of which there are %d",
			flag, len(values), len(f.swells))
	}
	for i := range f.swells {
		if err := set(i, values[i%len(values)]); err != nil {
			return err
		}
	}
	return nil
}
