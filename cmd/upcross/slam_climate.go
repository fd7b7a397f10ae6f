package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// climateFlags are those of upcross slam that apply only to many seas.
type climateFlags struct {
	scatter, period      string
	top                  int
	probability, perHour float64
	diagram              bool
	speeds, headings     string
}

var climateOnly = []string{"period", "top", "max-probability", "max-per-hour", "operability", "speeds", "headings"}

func addClimateFlags(flags *pflag.FlagSet) *climateFlags {
	f := &climateFlags{}
	flags.StringVar(&f.scatter, "scatter", "", "take a climate of JONSWAP seas from the scatter diagram in `FILE`")
	flags.StringVar(&f.period, "period", "", "`KIND` of period in a diagram that does not state it: tp, tz or te")
	flags.IntVar(&f.top, "top", 5, "list the `N` seas that give the most slams")
	flags.Float64Var(&f.probability, "max-probability", 0, "the ship can work with at most `P` slams per mean period (default 0.03 if no limit is given)")
	flags.Float64Var(&f.perHour, "max-per-hour", 0, "and with at most `N` slams an hour")
	flags.BoolVar(&f.diagram, "operability", false, "give the share of time that it can work at each speed and heading")
	flags.StringVar(&f.speeds, "speeds", "", "the diagram's speeds `V1,V2` (default the RAOs' own, or 0 to --speed)")
	flags.StringVar(&f.headings, "headings", "", "its headings `DEG1,DEG2` (default every 30° from following to head seas)")
	return f
}

// climateFindings are the slams over many seas.
type climateFindings struct {
	*slam.LongTerm
	climate   slam.Climate
	labels    []seaLabel
	source    string
	exposure  float64 // s
	criterion slam.Criterion
	diagram   *slam.Diagram // nil unless asked for
}

// seaLabel tells the seas of a climate apart.
type seaLabel struct {
	time time.Time
	spectrum.Summary
}

func (f *slamFlags) runClimate(ctx context.Context, a *answer) error {
	if err := refuse(f.flags, "to a climate (choose one sea with --record N)", "times", "within", "pitch-period", "simulate"); err != nil {
		return err
	}
	point, err := f.point.point(a, f.sea)
	if err != nil {
		return err
	}
	c, read := &climateFindings{}, f.readRecords
	if f.flags.Changed("scatter") {
		read = f.readScatter
	}
	if err := check.First(check.AtLeast("--top", float64(f.climate.top), "", 0), read(a, c)); err != nil {
		return err
	}
	f.point.echo(a, point)
	threshold, exposure, err := f.limits(a, year)
	if c.exposure = exposure; err != nil {
		return err
	}
	if c.criterion, err = f.criterion(a); err != nil {
		return err
	}
	if c.LongTerm, err = slam.Over(ctx, c.climate, point, threshold, slam.Options{Progress: progress(a.stderr, "climate")}); err != nil {
		return err
	}
	if c.diagram, err = f.sweep(ctx, a, c.climate, point, threshold); err != nil {
		return err
	}
	return f.reportClimate(a, c, point)
}

func (f *slamFlags) readRecords(a *answer, c *climateFindings) error {
	spectra, err := f.sea.spectra(a)
	if err := check.First(err, refuse(f.flags, "without --scatter", "period")); err != nil {
		return err
	}
	// The first record shows any fault in the flags; a later one's is kept in its spectrum, where slam.Over finds it.
	if _, err := f.sea.shapeRecord(a, spectra.Records[0]); err != nil {
		return err
	}
	c.source, c.climate = f.sea.file.path, slam.RecordClimate(spectra.Records)
	c.climate.Sea = func(i int) wave.Sea {
		sea, _ := f.sea.shape(spectra.Records[i].Sea(), "")
		return sea
	}
	for _, record := range spectra.Records {
		c.labels = append(c.labels, seaLabel{record.Time, record.Summary})
	}
	a.set("records", len(spectra.Records)).set("missing", spectra.Missing)
	a.line("Climate: %s (%s), %d records of equal weight; %d missing", c.source, spectra.Format, len(spectra.Records), spectra.Missing)
	return nil
}

func (f *slamFlags) readScatter(a *answer, c *climateFindings) error {
	if err := refuse(f.flags, "with --scatter", "sea", "record", "frequency-unit", "hs", "tp", "tz", "te"); err != nil {
		return err
	}
	scatter, err := seafile.ReadScatter(a.files.open(f.climate.scatter), seafile.Options{Period: seafile.PeriodKind(f.climate.period)})
	if err != nil {
		return err
	}
	a.warn(scatter.Warnings...)
	seas := make([]wave.Sea, len(scatter.Cells))
	for i, cell := range scatter.Cells {
		jonswap, err := scatter.Spectrum(cell, f.sea.gamma)
		if err != nil {
			return err
		}
		if seas[i], err = f.sea.shape(wave.Sea{Spectrum: jonswap, Depth: wave.Deep}, defaultTrim); err != nil {
			return fmt.Errorf("the cell at Hs %g m and %g s: %w", cell.Hs, cell.Period, err)
		}
		c.climate.Shares, c.labels = append(c.climate.Shares, cell.Share), append(c.labels, seaLabel{Summary: spectrum.Summary{Hs: jonswap.Hs, Tp: jonswap.Tp}})
	}
	c.source, c.climate.Sea = f.climate.scatter, func(i int) wave.Sea { return seas[i] }
	a.inputs.child("sea").set("spectrum", "scatter").set("file", c.source).set("period", scatter.Period).set("gamma", f.sea.gamma)
	a.set("records", len(seas))
	a.line("Climate: %s, %d cells of Hs and %s, each a JONSWAP sea with γ %g", c.source, len(seas), scatter.Period, f.sea.gamma)
	return nil
}

func (f *slamFlags) criterion(a *answer) (c slam.Criterion, err error) {
	c = slam.Criterion{Probability: f.climate.probability, Rate: f.climate.perHour / hour}
	if f.flags.Changed("max-probability") {
		err = check.First(check.Positive("--max-probability", c.Probability, ""), check.Between("--max-probability", c.Probability, "", 0, 1))
	}
	if f.flags.Changed("max-per-hour") {
		err = check.First(err, check.Positive("--max-per-hour", f.climate.perHour, ""))
	}
	if c == (slam.Criterion{}) {
		c.Probability = 0.03
	}
	a.inputs.set("max_probability", positiveOrNull(c.Probability)).set("max_per_hour", positiveOrNull(f.climate.perHour)).set("top", f.climate.top)
	return c, err
}
