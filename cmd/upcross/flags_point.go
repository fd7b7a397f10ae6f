package main

import (
	"fmt"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/study"
)

// pointFlags describe the point that the waves hit, and any ship that carries it.
type pointFlags struct {
	flags *pflag.FlagSet

	// point holds the flags that need no parsing.
	point           study.Point
	headings        headingList
	speed, hull, at string
	xbody           string
	raos            []string
}

func addPointFlags(flags *pflag.FlagSet) *pointFlags {
	f := &pointFlags{flags: flags}
	point := &f.point
	flags.Float64Var(&point.Level, "level", 0, "height above the mean surface, `M`; negative for a keel")
	flags.StringVar(&f.speed, "speed", "0", "speed `V` in m/s, or in knots as 20kn")
	f.headings = headingList{study.Degrees(180)}
	flags.Var(&f.headings, "heading", "where the point travels to, `DEG`; 180 against --wave-dir 0 is head seas. "+
		"slam and extreme also take a list of equally likely headings, or all")

	flags.StringArrayVar(&f.raos, "rao", nil, "ride on the ship whose response amplitude operators (RAOs) are in `FILE`: "+
		alternatives(seafile.Formats(seafile.KindRAOs))+"; repeat it for one mode a file")
	flags.StringVar(&f.hull, "hull", "",
		"or on a closed-form stand-in with `L,B,T,CB`: length, breadth and draught in m, and block coefficient")
	flags.StringVar(&f.at, "at", "0", "place on the ship, `X[,Y]` m forward and to port of the RAOs' origin")
	flags.Float64Var(&point.Length, "length", 0, "the ship's length, `M`, where the file lacks it")
	flags.Float64Var(&point.RAOOptions.ULEN, "wamit-ulen", 0,
		"length `M` by which a WAMIT file's rotations are scaled (default 1)")
	flags.IntVar(&point.RAOOptions.IPEROUT, "wamit-iperout", 0,
		"`N` is 2 if a WAMIT file lists frequencies in rad/s (default 1, periods)")
	flags.StringVar(&f.xbody, "wamit-xbody", "",
		"where the body lay in a WAMIT, Nemoh or Capytaine run, `X,Y[,DEG]` in m and degrees (default at the origin)")
	flags.StringVar(&point.RAOOptions.Body, "rao-body", "",
		"`NAME` or number of the body, vessel type or draught, in a file of RAOs that holds several")
	flags.StringVar(&point.RAOOptions.Sheet, "rao-sheet", "", "as --sheet, for a workbook of RAOs: `NAME`")
	flags.StringVar(&point.RAOOptions.Columns, "rao-columns", "", "as --columns, for a table of RAOs: `LIST`")
	return f
}

// parse returns the point that the flags describe.
func (f *pointFlags) parse(files *inputFiles) (point study.Point, err error) {
	point = f.point
	if len(f.headings) == 1 {
		point.Heading = f.headings[0]
	} else {
		point.Headings = f.headings
	}
	point.Speed, err = parseSpeed("speed", f.speed)
	if err != nil {
		return point, err
	}

	if err := refuseZero(f.flags, "length"); err != nil {
		return point, err
	}
	point.RAOOptions, err = f.parseRAOOptions()
	if err != nil {
		return point, err
	}
	for _, text := range f.raos {
		point.RAOFiles = append(point.RAOFiles, files.openList(text)...)
	}
	if f.flags.Changed("hull") {
		point.Ship, err = parseHull(f.hull)
		if err != nil {
			return point, err
		}
	}

	point.Forward, point.ToPort, err = parsePlace(f.at)
	return point, err
}

// parseRAOOptions returns what the flags say about the files of RAOs.
func (f *pointFlags) parseRAOOptions() (options seafile.RAOOptions, err error) {
	options = f.point.RAOOptions
	seaHasFile := f.flags.Changed("sea") || f.flags.Changed("scatter")
	if len(f.raos) == 0 {
		names := []string{"wamit-ulen", "wamit-iperout", "wamit-xbody", "rao-body", "rao-sheet", "rao-columns"}
		if !seaHasFile {
			names = append(names, "sheet")
		}
		return options, refuse(f.flags, "without --rao FILE", names...)
	}

	// --sheet is the RAOs' if theirs is the only file.
	if options.Sheet == "" && !seaHasFile && f.flags.Changed("sheet") {
		options.Sheet = f.flags.Lookup("sheet").Value.String()
	}
	if f.flags.Changed("wamit-xbody") {
		options.XBODY, err = parseBodyPlacement(f.xbody)
	}
	return options, err
}

func parsePlace(text string) (forward, toPort float64, err error) {
	place, err := parseNumbers("at", text)
	if err != nil || len(place) > 2 {
		return 0, 0, fmt.Errorf("--at is %q: give X or X,Y in metres, such as 63.8", text)
	}
	place = append(place, 0)
	return place[0], place[1], nil
}

func parseBodyPlacement(text string) (seafile.Placement, error) {
	values, err := parseNumbers("wamit-xbody", text)
	if err != nil || len(values) < 2 || len(values) > 3 {
		return seafile.Placement{}, fmt.Errorf("--wamit-xbody is %q: give X,Y in metres, "+
			"and then the heading in degrees if the body was turned, such as 20,0", text)
	}
	values = append(values, 0)
	return seafile.Placement{X: values[0], Y: values[1], Heading: study.Degrees(values[2]).Radians()}, nil
}

func parseHull(text string) (ship.Ship, error) {
	size, err := parseNumbers("hull", text)
	if err != nil || len(size) != 4 {
		return nil, fmt.Errorf("--hull is %q: give the length, breadth, draught and block coefficient, "+
			"such as 100,16,6,0.7", text)
	}
	return ship.Jensen{Length: size[0], Breadth: size[1], Draught: size[2], Block: size[3]}, nil
}
