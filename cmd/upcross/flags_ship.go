package main

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// shipFlags put the point on a ship.
type shipFlags struct {
	flags    *pflag.FlagSet
	paths    []string
	hull, at string
	length   float64 // 0 if neither the flag nor the ship gives it
	options  seafile.RAOOptions
	// lengthAlone says that the command has a use for --length even without a ship.
	lengthAlone bool

	station ship.Station
	depth   float64       // that the RAOs state; 0 if they do not
	raos    *seafile.RAOs // nil for --hull
}

func addShipFlags(flags *pflag.FlagSet) *shipFlags {
	f := &shipFlags{flags: flags}
	flags.StringArrayVar(&f.paths, "rao", nil, "ride on the ship whose RAOs are in `FILE` (VERES, WAMIT, HydroStar, HAMS or a table); repeat for one mode a file")
	flags.StringVar(&f.hull, "hull", "", "or on a closed-form stand-in with `L,B,T,CB`: length, breadth and draught in m, and block coefficient")
	flags.StringVar(&f.at, "at", "0", "place on the ship, `X[,Y]` m forward and to port of the RAOs' origin")
	flags.Float64Var(&f.length, "length", 0, "the ship's length, `M`, where the file lacks it")
	flags.Float64Var(&f.options.ULEN, "wamit-ulen", 0, "length `M` by which a WAMIT file's rotations are scaled (default 1)")
	flags.IntVar(&f.options.IPEROUT, "wamit-iperout", 0, "`N` is 2 if a WAMIT file lists frequencies in rad/s (default 1, periods)")
	return f
}

func (f *shipFlags) aboard() bool { return f.station.Ship != nil }

func (f *shipFlags) load(a *answer) (err error) {
	if f.flags.Changed("length") {
		err = check.Positive("--length", f.length, "m")
	}
	if !f.flags.Changed("rao") {
		err = check.First(err, refuse(f.flags, "without --rao FILE", "wamit-ulen", "wamit-iperout"))
	}
	switch {
	case err != nil:
		return err
	case f.flags.Changed("rao"):
		return check.First(refuse(f.flags, "with --rao", "hull"), f.readPlace(), f.readRAOs(a))
	case f.flags.Changed("hull"):
		return check.First(refuse(f.flags, "with --hull, which gives the length", "length"), f.readPlace(), f.readHull())
	case f.lengthAlone:
		return refuse(f.flags, "without --rao or --hull", "at")
	}
	return refuse(f.flags, "without --rao or --hull", "at", "length")
}

func (f *shipFlags) readPlace() error {
	place, err := parseNumbers("at", f.at)
	if err != nil || len(place) > 2 {
		return fmt.Errorf("--at is %q: give X or X,Y in metres, such as 63.8", f.at)
	}
	place = append(place, 0)
	f.station.X, f.station.Y = place[0], place[1]
	return nil
}

func (f *shipFlags) readHull() error {
	size, err := parseNumbers("hull", f.hull)
	if err != nil || len(size) != 4 {
		return fmt.Errorf("--hull is %q: give the length, breadth, draught and block coefficient, such as 100,16,6,0.7", f.hull)
	}
	f.station.Ship, f.length = ship.Jensen{Length: size[0], Breadth: size[1], Draught: size[2], Block: size[3]}, size[0]
	return f.station.Ship.Check(wave.Sea{}, wave.Point{})
}

func (f *shipFlags) readRAOs(a *answer) (err error) {
	var paths []string
	for _, named := range f.paths {
		// Commas separate files, unless they are part of one's name.
		names := strings.Split(named, ",")
		if _, err := os.Stat(cmp.Or(a.files.copies[named], named)); err == nil {
			names = []string{named}
		}
		for _, name := range names {
			paths = append(paths, a.files.open(name))
		}
	}
	if f.raos, err = seafile.ReadRAOsWith(f.options, paths...); err != nil {
		return err
	}
	a.warn(f.raos.Warnings...)
	if f.raos.Length > 0 && f.length > 0 && math.Abs(f.length/f.raos.Length-1) > 1e-3 {
		a.warn(fmt.Sprintf("the RAOs state a length of %g m, and --length %g is used instead; the RAOs are not rescaled", f.raos.Length, f.length))
	}
	f.length = cmp.Or(f.length, f.raos.Length)
	f.station.Ship, f.depth, f.raos.Length = f.raos, f.raos.Depth, f.length
	return nil
}

func (f *shipFlags) warnings(sea wave.Sea, point wave.Point) []string {
	if !f.aboard() {
		return nil
	}
	return f.station.Warnings(sea, point)
}

func (f *shipFlags) echo(a *answer) {
	if !f.aboard() {
		return
	}
	echo, about := a.inputs.child("ship"), "closed-form stand-in (Jensen et al. 2004), hull "+f.hull
	if hull, ok := f.station.Ship.(ship.Jensen); ok {
		echo.set("format", "stand-in").set("breadth_m", hull.Breadth).set("draught_m", hull.Draught).set("block", hull.Block)
	} else {
		omega := f.raos.Breaks()
		echo.set("files", f.paths).set("format", f.raos.Format).set("name", f.raos.Name).set("band_rad_s", []float64{omega[0], omega[len(omega)-1]})
		about = fmt.Sprintf("%s (%s), RAOs from %.4g to %.4g rad/s", strings.Join(f.paths, ", "), f.raos.Format, omega[0], omega[len(omega)-1])
		if f.raos.Format == "WAMIT" {
			echo.set("wamit_ulen_m", cmp.Or(f.options.ULEN, 1)).set("wamit_iperout", cmp.Or(f.options.IPEROUT, 1))
		}
	}
	echo.set("length_m", cmp.Or(f.length, undefined)).set("at_m", []float64{f.station.X, f.station.Y})
	a.line("Ship: %s; the point is %g m forward and %g m to port of the origin", about, f.station.X, f.station.Y)
}
