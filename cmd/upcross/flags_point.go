package main

import (
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/internal/check"
	"github.com/upcross/upcross/pkg/wave"
)

// pointFlags describe the point whose crossings are counted.
type pointFlags struct {
	level, heading float64
	speed          string
}

func addPointFlags(flags *pflag.FlagSet) *pointFlags {
	f := &pointFlags{}
	flags.Float64Var(&f.level, "level", 0, "height above the mean surface, `M`; negative for a keel")
	flags.StringVar(&f.speed, "speed", "0", "speed `V` in m/s, or in knots as 20kn")
	flags.Float64Var(&f.heading, "heading", 180, "where the point travels to, `DEG`; 180 against --wave-dir 0 is head seas")
	return f
}

// place returns the sea and the point in it, and echoes both in the answer.
func (f *pointFlags) place(a *answer, seaFlags *seaFlags) (wave.Sea, wave.Point, error) {
	speed, err := parseSpeed("speed", f.speed)
	if err := check.First(err, check.Finite("--heading", f.heading, "degrees")); err != nil {
		return wave.Sea{}, wave.Point{}, err
	}
	sea, err := seaFlags.sea(a)
	if err != nil {
		return wave.Sea{}, wave.Point{}, err
	}
	point := wave.Point{Level: f.level, Speed: speed, Heading: wave.Degrees(f.heading)}
	a.inputs.child("point").set("level_m", f.level).set("speed_m_s", speed).set("heading_deg", f.heading)
	a.line("Point: level %g m, speed %.4g m/s, heading %g°", f.level, speed, f.heading)
	return sea, point, wave.Validate(sea, point)
}
