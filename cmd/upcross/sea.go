package main

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/internal/spectral/binned"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func init() { commands = append(commands, newSeaCommand) }

func newSeaCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sea [FILE]",
		Short: "Give the height and periods of a sea, or of each record in a file of spectra",
		Example: `  upcross sea --hs 4 --tp 10
  upcross sea 46042w1996.txt.gz --plot year.png
  upcross sea 46042w1996.txt.gz --record 1 --plot spectrum.png`,
		Args: cobra.MaximumNArgs(1),
	}
	flags := addSeaFlags(cmd.Flags())
	return answering(cmd, func(ctx context.Context, args []string, a *answer) error {
		if len(args) == 1 {
			if err := cmp.Or(refuse(cmd.Flags(), "when FILE is given too", "sea"), cmd.Flags().Set("sea", args[0])); err != nil {
				return err
			}
		}
		if !flags.fromFile() {
			return describeJONSWAP(flags, a)
		}
		spectra, err := flags.spectra(a)
		if err != nil {
			return err
		}
		if flags.oneRecord(spectra) {
			return describeRecord(flags, spectra, a)
		}
		return describeRecords(ctx, flags, spectra, a)
	})
}

// seaRow is a record, with the summary of its spectrum as cut, and its number in the file.
type seaRow struct {
	seafile.Record
	number int
}

func describeJONSWAP(flags *seaFlags, a *answer) error {
	sea, err := flags.sea(a)
	if err != nil {
		return err
	}
	summary, err := spectrum.Summarize(sea.Spectrum)
	if err != nil {
		return err
	}
	listSeas(a, []seaRow{{seafile.Record{Summary: summary}, 1}}, 0)
	a.drawing = seaFigure(sea, summary, "JONSWAP")
	return nil
}

func describeRecord(flags *seaFlags, spectra *seafile.Spectra, a *answer) error {
	sea, err := flags.sea(a)
	if err != nil {
		return err
	}
	row := seaRow{spectra.Records[flags.file.record-1], flags.file.record}
	row.Summary = flags.summaryAsCut(row.Record, sea)
	listSeas(a, []seaRow{row}, spectra.Missing)
	a.drawing = seaFigure(sea, row.Summary, row.title(flags.file.path))
	return nil
}

func describeRecords(ctx context.Context, flags *seaFlags, spectra *seafile.Spectra, a *answer) error {
	rows := make([]seaRow, len(spectra.Records))
	for i, record := range spectra.Records {
		if rows[i] = (seaRow{record, i + 1}); flags.cuts() {
			sea, err := flags.shape(wave.Sea{Spectrum: spectrum.Table(record.Frequencies, record.Densities)}, "")
			if err := errors.Join(err, ctx.Err()); err != nil {
				return err
			}
			rows[i].Summary = flags.summaryAsCut(record, sea)
		}
	}
	highest := slices.MaxFunc(rows, func(p, q seaRow) int { return cmp.Compare(p.Summary.Hs, q.Summary.Hs) })
	sea, err := flags.shapeRecord(a, highest.Record)
	if err != nil {
		return err
	}
	a.line("Sea: %s (%s), %d usable records and %d missing. The highest of them:", flags.file.path, spectra.Format, len(rows), spectra.Missing)
	if err := flags.echo(a, sea, ""); err != nil {
		return err
	}
	listSeas(a, rows, spectra.Missing)
	mean := 0.0
	for _, row := range rows {
		mean += row.Summary.Hs / float64(len(rows))
	}
	a.set("mean_hs_m", mean).set("highest", highest.object())
	a.row()
	a.line("Mean Hs %.5g m; highest %.5g m, in %s.", mean, highest.Summary.Hs, highest.name())
	if a.plot != "" {
		a.drawing = seasFigure(rows, sea, highest, flags.file.path)
	}
	return nil
}

func (f *seaFlags) cuts() bool { return f.flags.Changed("band") || f.trimInUse("") != "" }

// summaryAsCut applies the file's trapezoidal rule to the ordinates left in the band and to those at its ends.
func (f *seaFlags) summaryAsCut(record seafile.Record, sea wave.Sea) spectrum.Summary {
	if !f.cuts() {
		return record.Summary
	}
	return binned.Summarize(sea.Spectrum)
}

// shortTable is the most records that the table lists in full.
const shortTable = 30

func listSeas(a *answer, rows []seaRow, missing int) {
	objects := make([]*object, len(rows))
	for i, row := range rows {
		objects[i] = row.object()
	}
	a.set("records", objects).set("missing", missing)

	shown := []bool{
		len(rows) > 1, !rows[0].Time.IsZero(), slices.ContainsFunc(rows, func(r seaRow) bool { return r.Place > 1 }),
		true, true, true, true, true, slices.ContainsFunc(rows, seaRow.Directional),
	}
	add := func(cells ...any) {
		var kept []any
		for i, cell := range cells {
			if shown[i] {
				kept = append(kept, cell)
			}
		}
		a.row(kept...)
	}
	a.row()
	add("record", "time", "place", "Hs, m", "Tp, s", "Tz, s", "Tm01, s", "Te, s", "coming from, °")
	for i, row := range rows {
		if s := row.Summary; len(rows) <= shortTable || i < 5 || i >= len(rows)-5 {
			add(row.number, recordTime(row.Record), row.Place, s.Hs, periodOrNull(s.Tp), periodOrNull(s.Tz), periodOrNull(s.Tm01), periodOrNull(s.Te), math.Round(10*comingFrom(row.Record))/10)
		} else if i == 5 {
			add("…", "…", "…", "…", "…", "…", "…", "…", "…")
		}
	}
	if len(rows) > shortTable {
		a.line("--json lists every record, and --record N shows one.")
	}
}

func (r seaRow) object() *object {
	s := r.Summary
	o := new(object).set("record", r.number).set("time", recordTime(r.Record))
	if r.Place > 0 {
		o.set("place", r.Place)
	}
	return o.set("hs_m", s.Hs).set("tp_s", periodOrNull(s.Tp)).set("tz_s", periodOrNull(s.Tz)).set("tm01_s", periodOrNull(s.Tm01)).set("te_s", periodOrNull(s.Te)).
		set("coming_from_deg", comingFrom(r.Record))
}

// periodOrNull makes a period that does not exist, as in a calm sea, undefined.
func periodOrNull(seconds float64) float64 { return cmp.Or(seconds, undefined) }
