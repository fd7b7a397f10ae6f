package seafile

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Spectra is what a file of spectra holds.
type Spectra struct {
	Format     string   // such as "NDBC historical"
	Records    []Record // the usable ones, at least one, in time order and then in the file's
	Missing    int      // records left out because they are wholly or partly missing
	Companions []string // paths of the files of directions that were read as well
	Reading    []string // whole sentences that say how the file was read
	Doubts     warning.List
	Warnings   []string // the messages of Doubts
}

// Record is the sea at one time and place. Records may share their slices, so do not change them.
type Record struct {
	Time  time.Time // UTC; zero if the file gives none
	Place int       // counted from 1 in a file that lists places, otherwise 0
	// Summary follows buoy practice: moments by the trapezoidal rule, or by the file's own bin
	// widths, with no tail, and Tp at the largest density.
	Summary     spectrum.Summary
	Frequencies []float64 // rad/s, ascending
	Densities   []float64 // m² s/rad
	Depth       float64   // m; wave.Deep if the file gives none
	// ComingFrom is the mean direction of a [Record.Directional] record as a mariner gives it:
	// degrees clockwise from north, where the waves come from.
	ComingFrom float64

	spreading func() spectrum.Spreading
}

// Directional tells whether the file gives this record's directions.
func (r Record) Directional() bool { return r.spreading != nil }

// Sea returns the record as a sea that is linear between its frequencies. Its mean direction is +x.
// It is long-crested unless the record is [Record.Directional]; the spreading is then built at each
// call, so that years of records take little memory.
func (r Record) Sea() wave.Sea {
	sea := wave.Sea{Spectrum: spectrum.Table(r.Frequencies, r.Densities), Depth: r.Depth}
	if r.Directional() {
		sea.Spreading = r.spreading()
	}
	return sea
}

// Heading returns the heading in [Record.Sea], in rad, of a ship that steers course degrees clockwise
// from north. It has meaning only for a [Record.Directional] record.
func (r Record) Heading(course float64) float64 {
	return wave.Degrees(math.Remainder(r.ComingFrom+180-course, 360))
}

// Record returns usable record n, counted from 1 in time order.
func (s *Spectra) Record(n int) (Record, error) {
	if n < 1 || n > len(s.Records) {
		return Record{}, fmt.Errorf("there is no record %d: give a number from 1 to %d, the count of usable records", n,
			len(s.Records))
	}
	return s.Records[n-1], nil
}

// ErrSeaStates is wrapped by the error of [ReadSpectra] for a file that [ReadScatter] reads.
var ErrSeaStates = errors.New("found heights and periods of sea states, expected a spectrum")

// ReadSpectra reads a file of spectra in any of these formats: NDBC historical or real-time (with
// the directional files that lie beside it under NDBC's names), SWAN 1-D or 2-D, WAVEWATCH III text, Spotter CSV or
// JSON, TRIAXYS, Datawell .spt, or NetCDF from ERA5, WAVEWATCH III, SWAN, NDBC or wavespectra. It also reads a plain
// table of frequency and density, which may have times or directions too, as text or in a workbook.
func ReadSpectra(path string, options Options) (*Spectra, error) {
	if netcdf.Is(path) {
		return readNetCDF(path, options, readNetCDFSpectra)
	}
	s, err := openSource(path, options, KindSpectra, KindScatter)
	if err != nil {
		return nil, err
	}
	return s.readSpectra(options)
}

func (s *source) readSpectra(options Options) (*Spectra, error) {
	spectra, err := readSpectra(s.File, options, table.Open)
	if err != nil {
		return nil, s.explain(err)
	}
	spectra.Warnings = s.report(&spectra.Reading, &spectra.Doubts)
	return spectra, nil
}

// isKnownSpectra tells whether the file is in one of the named formats of spectra.
func isKnownSpectra(f *table.File) bool {
	format, _ := formatOf(f, KindSpectra)
	return !format.plain
}

func readSpectra(f *table.File, options Options, open func(string) (*table.File, error)) (*Spectra, error) {
	spectra, err := readSpectraOnly(f, options, open)
	if err != nil && !errors.Is(err, ErrSeaStates) && holdsScatter(f, options) {
		return nil, f.Errorf("%w: read it with ReadScatter", ErrSeaStates)
	}
	return spectra, err
}

func readSpectraOnly(f *table.File, options Options, open func(string) (*table.File, error)) (*Spectra, error) {
	format, _ := formatOf(f, KindSpectra)
	if !format.plain {
		if _, err := frequencyChoice.settle(Hertz, options.Frequency); err != nil {
			return nil, f.Errorf("%w", err)
		}
		if options.Columns != "" {
			return nil, f.Errorf("%w: %s is for plain tables, and this is a %s file",
				errNoSuchColumn, columnsOption, format.name)
		}
	}

	r := &reading{file: f, options: options, open: open}
	if err := format.readSpectra(r); err != nil {
		return nil, err
	}
	if err := r.keepPlace(); err != nil {
		return nil, err
	}
	return r.finish()
}
