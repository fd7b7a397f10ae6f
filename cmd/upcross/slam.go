package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/slam"
)

func init() { commands = append(commands, newSlamCommand) }

const (
	hour = 3600.0
	year = 365.25 * 24 * hour
)

type slamFlags struct {
	flags      *pflag.FlagSet
	sea        *seaFlags
	point      *pointFlags
	climate    *climateFlags
	simulation *simulationFlags

	threshold, times, exposure string
	within, pitchPeriod        float64
}

func newSlamCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "slam",
		Short: "How often a ship slams and how its slams cluster, in one sea or over a climate",
		Long: `A slam is an entry of the point into the water at the threshold velocity or faster.
With no threshold this counts emergences of a keel or a propeller (a negative level), or deck wetness (a positive one).
A file of many records with no --record, or --scatter, gives long-term statistics.`,
		Example: `  upcross slam --hull 100,16,6,0.7 --at 45 --level -6 --speed 12kn --threshold ochi --hs 6 --tp 10 --simulate 200
  upcross slam --rao s175.re1 --at 63.8 --level -9.5 --speed 20kn --threshold ochi --sea 46042w1996.txt.gz
  upcross slam --rao s175.re1 --at 63.8 --level -9.5 --threshold ochi --scatter site.csv --operability --plot site.png`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	f := &slamFlags{flags: flags, sea: addSeaFlags(flags), point: addPointFlags(flags)}
	f.point.ship.lengthAlone = true
	flags.StringVar(&f.threshold, "threshold", "0", "least entry velocity `V` of a slam in m/s, or ochi for 0.093 √(gL)")
	flags.StringVar(&f.times, "times", "", "give the conditional intensity φ at `T1,T2` s after a slam")
	flags.Float64Var(&f.within, "within", 0, "give p2 and p3, the chances of slams at most `T` s apart (default 1.5 mean periods)")
	flags.Float64Var(&f.pitchPeriod, "pitch-period", 0, "also give Ochi's law of intervals, for this natural period, `S`")
	flags.StringVar(&f.exposure, "exposure", "", "`TIME` for counts and the velocity exceeded once: s, or as 3h, 10d, 25y (default 1h; 1y for a climate)")
	f.climate = addClimateFlags(flags)
	f.simulation = addSimulationFlags(flags)
	return answering(cmd, func(ctx context.Context, _ []string, a *answer) error { return f.run(ctx, a) })
}

func (f *slamFlags) run(ctx context.Context, a *answer) error {
	if err := f.simulation.validate(false); err != nil {
		return err
	}
	if f.flags.Changed("scatter") {
		return f.runClimate(ctx, a)
	}
	if f.sea.fromFile() {
		spectra, err := f.sea.spectra(a)
		if err != nil {
			return err
		}
		if !f.sea.oneRecord(spectra) {
			return f.runClimate(ctx, a)
		}
	}
	return f.runOneSea(ctx, a)
}

// limits reads and echoes the threshold in m/s and the exposure in s. The ship must have been loaded.
func (f *slamFlags) limits(a *answer, defaultExposure float64) (threshold, exposure float64, err error) {
	ship, about := f.point.ship, ""
	if ochi := strings.EqualFold(strings.TrimSpace(f.threshold), "ochi"); ochi && ship.length == 0 {
		return 0, 0, errors.New("--threshold ochi needs the ship's length, which no file states: give --length M")
	} else if ochi {
		threshold, about = slam.OchiThreshold(ship.length), fmt.Sprintf(" (Ochi's, for a length of %g m)", ship.length)
	} else if threshold, err = parseNumber("threshold", f.threshold); err != nil || threshold < 0 {
		return 0, 0, fmt.Errorf("--threshold is %q: give a velocity of 0 m/s or more, or ochi", f.threshold)
	} else if !ship.aboard() {
		err = refuse(f.flags, "without a ship or --threshold ochi", "length")
	}
	exposure = defaultExposure
	if f.flags.Changed("exposure") && err == nil {
		exposure, err = parseExposure(f.exposure)
	}
	a.inputs.set("threshold_m_s", threshold).set("exposure_s", exposure)
	a.line("Slam: an entry at %.4g m/s or faster%s", threshold, about)
	return threshold, exposure, err
}

var timeUnits = []struct {
	suffix  string
	seconds float64
}{{"y", year}, {"d", 24 * hour}, {"h", hour}, {"min", 60}, {"s", 1}, {"", 1}}

func parseExposure(text string) (float64, error) {
	for _, unit := range timeUnits {
		if number, ok := strings.CutSuffix(strings.ToLower(strings.TrimSpace(text)), unit.suffix); ok {
			if value, err := parseNumber("exposure", number); err == nil {
				return value * unit.seconds, check.Between("--exposure", value*unit.seconds, "s", 1, 1e6*year)
			}
		}
	}
	return 0, fmt.Errorf("--exposure is %q: give seconds, or a number with min, h, d or y, such as 3h", text)
}

// timeText writes seconds in the largest unit of which they are a whole number.
func timeText(seconds float64) string {
	for _, unit := range timeUnits {
		if math.Mod(seconds, unit.seconds) == 0 {
			return fmt.Sprintf("%g %s", seconds/unit.seconds, unit.suffix)
		}
	}
	return fmt.Sprintf("%g s", seconds)
}

// positiveOrNull turns the 0 that stands for no value into an undefined one.
func positiveOrNull(value float64) float64 {
	if value > 0 {
		return value
	}
	return undefined
}
