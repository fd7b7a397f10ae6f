package main

import (
	"fmt"
	"path/filepath"
	"time"

	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/wave"
)

// seaFileFlags take the sea from a file of spectra.
type seaFileFlags struct {
	path, unit string
	record     int
	read       *seafile.Spectra
}

func (f *seaFileFlags) add(flags *pflag.FlagSet) {
	flags.StringVar(&f.path, "sea", "", "take the spectrum from `FILE` (NDBC, SWAN, Spotter, TRIAXYS, Datawell or a table) in place of JONSWAP")
	flags.IntVar(&f.record, "record", 0, "use the file's usable record `N`, counted from 1 in time order")
	flags.StringVar(&f.unit, "frequency-unit", "", "`UNIT` of a table that does not state it: hz or rad/s")
}

func (f *seaFlags) fromFile() bool { return f.flags.Changed("sea") }

// spectra reads the file that --sea names, once, and passes on its warnings.
func (f *seaFlags) spectra(a *answer) (*seafile.Spectra, error) {
	if f.file.read != nil {
		return f.file.read, nil
	}
	if err := refuse(f.flags, "to a spectrum from a file", "hs", "tp", "tz", "te", "gamma"); err != nil {
		return nil, err
	}
	spectra, err := seafile.ReadSpectra(a.files.open(f.file.path), seafile.Options{Frequency: seafile.FrequencyUnit(f.file.unit)})
	if err != nil {
		return nil, err
	}
	folder, _ := filepath.Split(f.file.path)
	for _, companion := range spectra.Companions {
		a.files.open(folder + filepath.Base(companion))
	}
	a.warn(spectra.Warnings...)
	a.inputs.child("sea").set("spectrum", "file").set("file", f.file.path).set("format", spectra.Format)
	f.file.read = spectra
	return spectra, nil
}

// oneRecord tells whether the flags pick one record of the file, or it has only one.
func (f *seaFlags) oneRecord(spectra *seafile.Spectra) bool {
	return f.flags.Changed("record") || len(spectra.Records) == 1
}

// chosenRecord returns the record that --record picks, and echoes it.
func (f *seaFlags) chosenRecord(a *answer) (seafile.Record, error) {
	spectra, err := f.spectra(a)
	if err != nil {
		return seafile.Record{}, err
	}
	if !f.oneRecord(spectra) {
		return seafile.Record{}, fmt.Errorf("%s has %d usable records: choose one with --record N; upcross sea lists them", f.file.path, len(spectra.Records))
	}
	if !f.flags.Changed("record") {
		f.file.record = 1
	}
	record, err := spectra.Record(f.file.record)
	if err != nil {
		return record, fmt.Errorf("--record: %w in %s", err, f.file.path)
	}
	a.inputs.child("sea").set("record", f.file.record).set("time", recordTime(record)).set("hs_m", record.Summary.Hs).set("coming_from_deg", comingFrom(record))
	about := fmt.Sprintf("record %d of %d", f.file.record, len(spectra.Records))
	if !record.Time.IsZero() {
		about += ", " + record.Time.Format(time.RFC3339)
	}
	if record.Directional() {
		about += fmt.Sprintf(", waves from %.0f° by compass", record.ComingFrom)
	}
	a.line("Sea: %s (%s), %s", f.file.path, spectra.Format, about)
	return record, nil
}

func (f *seaFlags) fileSea(a *answer) (wave.Sea, error) {
	record, err := f.chosenRecord(a)
	if err != nil {
		return wave.Sea{}, err
	}
	sea, err := f.shapeRecord(a, record)
	if err != nil {
		return sea, err
	}
	return sea, f.echo(a, sea, "")
}

// shapeRecord returns a record's sea with the cut, spreading, direction and depth of the flags.
func (f *seaFlags) shapeRecord(a *answer, record seafile.Record) (wave.Sea, error) {
	sea := record.Sea()
	if !sea.IsDeep() && f.flags.Changed("depth") && f.depth != sea.Depth {
		a.warn(fmt.Sprintf("%s states a depth of %g m, and --depth %g is used instead", f.file.path, sea.Depth, f.depth))
	}
	return f.shape(sea, "")
}

// recordTime is the time in RFC 3339, or nil.
func recordTime(record seafile.Record) any {
	if record.Time.IsZero() {
		return nil
	}
	return record.Time.Format(time.RFC3339)
}

func comingFrom(record seafile.Record) float64 {
	if !record.Directional() {
		return undefined
	}
	return record.ComingFrom
}
