package main

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// seaFlags describe the sea, for every command that has one.
type seaFlags struct {
	flags                 *pflag.FlagSet
	hs, tp, tz, te, gamma float64
	trim, band, spread    string
	rescale               bool
	direction, depth      float64
	// defaultDepth is the depth that another input, such as an RAO file, states; 0 if none does.
	defaultDepth float64
	file         seaFileFlags
}

const defaultTrim = "0.01,0.01"

func addSeaFlags(flags *pflag.FlagSet) *seaFlags {
	f := &seaFlags{flags: flags}
	flags.Float64Var(&f.hs, "hs", 0, "significant wave height of the uncut JONSWAP spectrum, `M`")
	flags.Float64Var(&f.tp, "tp", 0, "its peak period, `S`")
	flags.Float64Var(&f.tz, "tz", 0, "or its zero-crossing period, `S`")
	flags.Float64Var(&f.te, "te", 0, "or its energy period, `S`")
	flags.Float64Var(&f.gamma, "gamma", 3.3, "peak enhancement `G`; 1 is Bretschneider")
	flags.StringVar(&f.trim, "trim", "", "fractions `LO,HI` of the variance to cut off each end (default "+defaultTrim+"; none for a file)")
	flags.StringVar(&f.band, "band", "", "cut at `LO,HI` rad/s instead")
	flags.BoolVar(&f.rescale, "rescale", false, "restore Hs after the cut")
	flags.StringVar(&f.spread, "spread", "", "spreading `LAW`: none, cosn:N, cos2s:S or isotropic (default none, or a file's own)")
	flags.Float64Var(&f.direction, "wave-dir", 0, "where the waves travel to, `DEG` anticlockwise from +x")
	flags.Float64Var(&f.depth, "depth", 0, "water depth, `M` (default deep)")
	f.file.add(flags)
	return f
}

// sea returns the one sea that the flags describe, and echoes it in the answer.
func (f *seaFlags) sea(a *answer) (wave.Sea, error) {
	if f.fromFile() {
		return f.fileSea(a)
	}
	jonswap, err := f.jonswap()
	if err != nil {
		return wave.Sea{}, err
	}
	a.inputs.child("sea").set("spectrum", "jonswap").set("hs_m", jonswap.Hs).set("tp_s", jonswap.Tp).set("gamma", jonswap.Gamma)
	a.line("Sea: JONSWAP, Hs %g m, Tp %.4g s, γ %g", jonswap.Hs, jonswap.Tp, jonswap.Gamma)
	sea, err := f.shape(wave.Sea{Spectrum: jonswap, Depth: wave.Deep}, defaultTrim)
	if err != nil {
		return wave.Sea{}, err
	}
	return sea, f.echo(a, sea, defaultTrim)
}

func (f *seaFlags) jonswap() (spectrum.JONSWAP, error) {
	if err := refuse(f.flags, "without --sea FILE", "record", "frequency-unit"); err != nil {
		return spectrum.JONSWAP{}, err
	}
	periods := given(f.flags, "tp", "tz", "te")
	switch {
	case !f.flags.Changed("hs"):
		return spectrum.JONSWAP{}, errors.New("no sea was given: give --hs with one of --tp, --tz and --te, or --sea FILE")
	case len(periods) != 1:
		return spectrum.JONSWAP{}, fmt.Errorf("%d periods were given: give --hs with exactly one of --tp, --tz and --te", len(periods))
	case periods[0] == "tz":
		return spectrum.JONSWAPFromTz(f.hs, f.tz, f.gamma)
	case periods[0] == "te":
		return spectrum.JONSWAPFromTe(f.hs, f.te, f.gamma)
	}
	j := spectrum.JONSWAP{Hs: f.hs, Tp: f.tp, Gamma: f.gamma}
	return j, j.Validate()
}

// shape applies the cut, spreading, direction and depth to a sea. Trim is the cut when the flags give none; "" for no cut.
func (f *seaFlags) shape(sea wave.Sea, trim string) (_ wave.Sea, err error) {
	if sea.Spectrum, err = f.cut(sea.Spectrum, trim); err != nil {
		return sea, err
	}
	if f.flags.Changed("spread") {
		if sea.Spreading, err = parseSpreading(f.spread); err != nil {
			return sea, err
		}
	}
	sea.Direction += wave.Degrees(f.direction)
	switch {
	case f.flags.Changed("depth") && !(f.depth > 0):
		return sea, fmt.Errorf("--depth is %g m: give a depth above 0, or leave it out for deep water", f.depth)
	case f.flags.Changed("depth"):
		sea.Depth = f.depth
	case f.defaultDepth > 0 && sea.IsDeep():
		sea.Depth = f.defaultDepth
	}
	return sea, check.First(check.Finite("--wave-dir", f.direction, "degrees"), sea.Spectrum.Validate())
}

// trimInUse returns the fractions to trim, as the flag spells them, or "".
func (f *seaFlags) trimInUse(fallback string) string {
	switch {
	case f.flags.Changed("band") || strings.EqualFold(f.trim, "none"):
		return ""
	case f.flags.Changed("trim"):
		return f.trim
	}
	return fallback
}

func (f *seaFlags) cut(uncut spectrum.Spectrum, trim string) (spectrum.Spectrum, error) {
	s := uncut
	if f.flags.Changed("band") {
		low, high, err := parsePair("band", f.band)
		if err := check.First(refuse(f.flags, "with --band", "trim"), err); err != nil {
			return nil, err
		}
		s = spectrum.Band(s, low, high)
	}
	if trim = f.trimInUse(trim); trim != "" {
		low, high, err := parsePair("trim", trim)
		if err != nil {
			return nil, err
		}
		s = spectrum.Trim(s, low, high)
	}
	if !f.rescale {
		return s, nil
	}
	variance, err := spectrum.Moment(uncut, 0)
	return spectrum.Rescale(s, 4*math.Sqrt(variance)), err
}

func parseSpreading(text string) (spectrum.Spreading, error) {
	law, argument, hasArgument := strings.Cut(strings.ToLower(strings.TrimSpace(text)), ":")
	exponent, err := parseNumber("spread", argument)
	switch {
	case law == "none" && !hasArgument:
		return nil, nil
	case law == "isotropic" && !hasArgument:
		return spectrum.Isotropic{}, nil
	case law == "cosn" && err == nil:
		return spectrum.CosN(exponent), spectrum.CosN(exponent).Validate()
	case law == "cos2s" && err == nil:
		return spectrum.Cos2S(exponent), spectrum.Cos2S(exponent).Validate()
	}
	return nil, fmt.Errorf("--spread is %q: give none, isotropic, cosn:N or cos2s:S, such as cosn:2", text)
}

// echo states the band and the Hs left in it, since a cut changes every result.
func (f *seaFlags) echo(a *answer, sea wave.Sea, trim string) error {
	variance, err := spectrum.Moment(sea.Spectrum, 0)
	if err != nil {
		return err
	}
	low, high := spectrum.Limits(sea.Spectrum)
	spread, depth, water := strings.ToLower(f.spread), undefined, "deep water"
	switch {
	case sea.Spreading == nil:
		spread = "none"
	case spread == "":
		spread = "measured"
	}
	if !sea.IsDeep() {
		depth, water = sea.Depth, fmt.Sprintf("depth %g m", sea.Depth)
	}
	echo := a.inputs.child("sea").set("trim", nil)
	if fractions, err := parseNumbers("trim", f.trimInUse(trim)); err == nil {
		echo.set("trim", fractions)
	}
	echo.set("rescale", f.rescale).set("band_rad_s", []float64{low, high}).set("hs_in_band_m", 4*math.Sqrt(variance)).
		set("spread", spread).set("wave_dir_deg", f.direction).set("depth_m", depth)
	band := fmt.Sprintf("%.4g to %.4g rad/s", low, high)
	if math.IsInf(high, 1) {
		band = fmt.Sprintf("%.4g rad/s and up", low)
	}
	a.line("     band %s, holding Hs %.4g m; spreading %s; waves to %g°; %s", band, 4*math.Sqrt(variance), spread, f.direction, water)
	return nil
}
