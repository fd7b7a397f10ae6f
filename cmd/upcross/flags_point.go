package main

import (
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// pointFlags describe the point whose crossings are counted.
type pointFlags struct {
	level, heading float64
	speed          string
	ship           *shipFlags
}

func addPointFlags(flags *pflag.FlagSet) *pointFlags {
	f := &pointFlags{}
	flags.Float64Var(&f.level, "level", 0, "height above the mean surface, `M`; negative for a keel")
	flags.StringVar(&f.speed, "speed", "0", "speed `V` in m/s, or in knots as 20kn")
	flags.Float64Var(&f.heading, "heading", 180, "where the point travels to, `DEG`; 180 against --wave-dir 0 is head seas")
	f.ship = addShipFlags(flags)
	return f
}

// place returns the sea and the point in it, and echoes both in the answer.
func (f *pointFlags) place(a *answer, seaFlags *seaFlags) (wave.Sea, wave.Point, error) {
	point, err := f.point(a, seaFlags)
	if err != nil {
		return wave.Sea{}, point, err
	}
	sea, err := seaFlags.sea(a)
	if err != nil {
		return sea, point, err
	}
	f.echo(a, point)
	if err := wave.Validate(sea, point); err != nil {
		return sea, point, err
	}
	a.warn(f.ship.warnings(sea, point)...)
	return sea, point, nil
}

// point returns the point, on its ship if it has one. It comes before the sea, whose depth the ship may supply.
func (f *pointFlags) point(a *answer, seaFlags *seaFlags) (wave.Point, error) {
	speed, err := parseSpeed("speed", f.speed)
	if err := check.First(err, check.Finite("--heading", f.heading, "degrees"), f.ship.load(a)); err != nil {
		return wave.Point{}, err
	}
	point := wave.Point{Level: f.level, Speed: speed, Heading: wave.Degrees(f.heading)}
	if f.ship.aboard() {
		point, seaFlags.defaultDepth = f.ship.station.Ride(point), f.ship.depth
	}
	return point, point.Validate()
}

func (f *pointFlags) echo(a *answer, point wave.Point) {
	a.inputs.child("point").set("level_m", f.level).set("speed_m_s", point.Speed).set("heading_deg", f.heading)
	a.line("Point: level %g m, speed %.4g m/s, heading %g°", f.level, point.Speed, f.heading)
	f.ship.echo(a)
}
