package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
)

// seaFlags describe the sea, for every command that has one.
type seaFlags struct {
	flags *pflag.FlagSet

	// sea holds the flags that need no parsing.
	sea                study.Sea
	trim, band, spread string
	direction          float64
	swells             *swellFlags
}

func addSeaFlags(flags *pflag.FlagSet) *seaFlags {
	f := &seaFlags{flags: flags}
	sea := &f.sea
	flags.Float64Var(&sea.Hs, "hs", 0, "significant wave height of the uncut spectrum, `M`")
	flags.Float64Var(&sea.Tp, "tp", 0, "its peak period, `S`")
	flags.Float64Var(&sea.Tz, "tz", 0, "or its zero-crossing period, `S`")
	flags.Float64Var(&sea.Te, "te", 0, "or its energy period, `S`")
	flags.StringVar((*string)(&sea.Family), "spectrum", study.Families()[0],
		"`FAMILY` of the spectrum: "+alternatives(study.Families()))
	flags.Float64Var(&sea.Gamma, "gamma", 3.3, "peak enhancement `G` of jonswap and tma; 1 is Bretschneider")

	flags.StringVar(&sea.File, "sea", "",
		"take the spectrum from `FILE`: "+alternatives(seafile.Formats(seafile.KindSpectra)))
	flags.StringVar(&sea.Scatter, "scatter", "",
		"take heights and periods from `FILE`: "+alternatives(seafile.Formats(seafile.KindScatter))+
			"; or "+study.NorthAtlantic+", the built-in North Atlantic, with --gamma 1.5 and --spread cosn:3 as defaults")
	flags.IntVar(&sea.Record, "record", 0, "use the file's usable record `N`, counted from 1 in time order")
	addSeaFileFlags(flags, &sea.Options)

	flags.StringVar(&f.trim, "trim", "",
		"fractions `LO,HI` of the variance to cut off each end, or none (default 0.01,0.01; none for a file of spectra)")
	flags.StringVar(&f.band, "band", "", "cut at `LO,HI` rad/s instead")
	flags.BoolVar(&sea.Rescale, "rescale", false, "restore Hs after the cut")
	flags.StringVar(&f.spread, "spread", "",
		"spreading `LAW`: none, cosn:N, cos2s:S or isotropic (default none, or a file's own)")
	flags.Float64Var(&f.direction, "wave-dir", 0, "where the waves travel to, `DEG` anticlockwise from +x")
	flags.Float64Var(&sea.Depth, "depth", 0, "water depth, `M` (default deep, or what a file states)")
	f.swells = addSwellFlags(flags)
	return f
}

// parse returns the sea that the flags describe.
func (f *seaFlags) parse(files *inputFiles) (sea study.Sea, err error) {
	err = refuseZero(f.flags, "tp", "tz", "te", "gamma", "spectrum", "sea", "scatter", "record", "depth")
	if err != nil {
		return sea, err
	}

	sea = f.sea
	switch {
	case sea.File != "" || sea.Scatter != "":
		err = refuse(f.flags, "to a sea from a file", "hs")
	case !f.flags.Changed("hs"):
		err = errors.New("no sea was given: give --hs with one of --tp, --tz and --te, or --sea FILE")
	}
	if err != nil {
		return sea, err
	}
	if sea.File != "" {
		sea.File = files.open(sea.File)
	}
	if sea.Scatter != "" && !strings.EqualFold(sea.Scatter, study.NorthAtlantic) {
		sea.Scatter = files.open(sea.Scatter)
	}

	if sea.File == "" && sea.Scatter == "" && f.flags.Changed("rao") {
		sea.Options.Sheet = "" // it is that of the RAOs
	}

	// The defaults that --help shows are the study's to apply, since they do not suit every sea.
	if !f.flags.Changed("gamma") {
		sea.Gamma = 0
	}
	if !f.flags.Changed("spectrum") {
		sea.Family = ""
	}

	sea.Direction = study.Degrees(f.direction)
	if f.flags.Changed("spread") {
		sea.Spreading, err = parseSpreading("spread", f.spread)
		if err != nil {
			return sea, err
		}
	}
	sea.Swells, err = f.swells.parse()
	if err != nil {
		return sea, err
	}
	sea.Cut, err = f.parseCut()
	return sea, err
}

func (f *seaFlags) parseCut() (study.Cut, error) {
	switch {
	case f.flags.Changed("band"):
		if err := refuse(f.flags, "with --band", "trim"); err != nil {
			return study.Cut{}, err
		}
		low, high, err := parsePair("band", f.band)
		return study.Band(low, high), err
	case !f.flags.Changed("trim"):
		return study.Cut{}, nil
	case f.trim == "" || strings.EqualFold(f.trim, "none"):
		return study.NoCut(), nil
	}
	low, high, err := parsePair("trim", f.trim)
	return study.Trim(low, high), err
}

func parseSpreading(flag, text string) (spectrum.Spreading, error) {
	law, argument, hasArgument := strings.Cut(strings.ToLower(strings.TrimSpace(text)), ":")
	exponent, err := parseNumber(flag, argument)
	switch {
	case law == "none" && !hasArgument:
		return study.LongCrested, nil
	case law == "isotropic" && !hasArgument:
		return spectrum.Isotropic{}, nil
	case law == "cosn" && err == nil:
		return spectrum.CosN(exponent), nil
	case law == "cos2s" && err == nil:
		return spectrum.Cos2S(exponent), nil
	}
	return nil, fmt.Errorf("--%s is %q: give none, isotropic, cosn:N or cos2s:S, such as cosn:2", flag, text)
}
