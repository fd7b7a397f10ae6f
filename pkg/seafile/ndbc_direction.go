package seafile

import (
	"errors"
	"io/fs"
	"math"
	"math/cmplx"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// The quantities of NDBC's directional files, in the order of their names.
const (
	ndbcAlpha1 = iota
	ndbcAlpha2
	ndbcR1
	ndbcR2
)

var (
	ndbcHistoricalName = regexp.MustCompile(`(?i)^([0-9a-z]{5})([wdijk])(b?(?:19|20)\d\d.*)$`)
	ndbcRealTimeName   = regexp.MustCompile(`(?i)^(.*\.)(data_spec)(.*)$`)
)

// hasCompanionName tells whether a file has NDBC's name for a historical file of directions.
func hasCompanionName(path string) bool {
	parts := ndbcHistoricalName.FindStringSubmatch(filepath.Base(path))
	return parts != nil && !strings.EqualFold(parts[2], "w") && strings.ContainsAny(parts[1], "0123456789")
}

// companionPaths returns the paths of α1, α2, r1 and r2 for a file of densities, or nil if it has not NDBC's name.
func companionPaths(path string) []string {
	folder, name := filepath.Split(path)
	parts := ndbcRealTimeName.FindStringSubmatch(name)
	marks := []string{"swdir", "swdir2", "swr1", "swr2"}
	if parts == nil {
		parts = ndbcHistoricalName.FindStringSubmatch(name)
		marks = []string{"d", "i", "j", "k"}
	}
	if parts == nil || hasCompanionName(path) {
		return nil
	}

	before, densityMark, after := parts[1], parts[2], parts[3]
	var paths []string
	for _, mark := range marks {
		if densityMark == strings.ToUpper(densityMark) {
			mark = strings.ToUpper(mark)
		}
		paths = append(paths, folder+before+mark+after)
	}
	return paths
}

// ndbcDirections holds each directional file's lines by time.
type ndbcDirections struct {
	lines   [4]map[time.Time]ndbcSeries
	without int // records with energy for which the files give no directions
}

type ndbcSeries struct{ omega, values []float64 }

// ndbcCompanions reads the directional files beside the densities. A fault in one costs
// only the directions, with a warning. It returns nil if there are none to use.
func (r *reading) ndbcCompanions() *ndbcDirections {
	var d ndbcDirections
	paths := companionPaths(r.file.Name)
	var absent []string
	for quantity, path := range paths {
		lines, err := r.readCompanion(path, quantity)
		if err == nil {
			d.lines[quantity] = lines
			continue
		}
		absent = append(absent, filepath.Base(path))
		if !errors.Is(err, fs.ErrNotExist) {
			r.Doubts.Addf(warning.LeftOut, "%v; this file of directions is not used", err)
		}
	}

	names := strings.Join(absent, " and ")
	switch {
	case len(absent) == len(paths):
		return nil
	case d.lines[ndbcAlpha1] == nil || d.lines[ndbcR1] == nil:
		r.warnf(warning.Assumed, "without %s the directions cannot be used, so the seas are long-crested", names)
		return nil
	case len(absent) > 0:
		r.warnf(warning.Assumed, "without %s the spreading is taken to follow a cos-2s law", names)
	}
	return &d
}

// openCompanion opens a file whether it is gzipped or not, whichever the file of densities is.
func (r *reading) openCompanion(path string) (*table.File, error) {
	f, err := r.open(path)
	if !errors.Is(err, fs.ErrNotExist) {
		return f, err
	}
	if plain, zipped := strings.CutSuffix(path, ".gz"); zipped {
		return r.open(plain)
	}
	return r.open(path + ".gz")
}

func (r *reading) readCompanion(path string, quantity int) (map[time.Time]ndbcSeries, error) {
	f, err := r.openCompanion(path)
	if err != nil {
		return nil, err
	}
	r.Companions = append(r.Companions, f.Name)

	lines := map[time.Time]ndbcSeries{}
	largest := 0.0
	err = scanNDBC(f, func(_ *ndbcLayout, line ndbcLine) error {
		lines[line.time] = ndbcSeries{line.bins.omega, line.values}
		for _, value := range line.values {
			if value < 0 || value > 360 {
				return line.Errorf("found %g, expected a value from 0 to 360, or 999 for none", value)
			}
			if value > largest {
				largest = value
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}

	// Historical files give r1 and r2 in hundredths, real-time ones as fractions.
	if quantity >= ndbcR1 && largest > 2 {
		for _, line := range lines {
			floats.Scale(0.01, line.values)
		}
	}
	return lines, nil
}

// apply gives a record the directions of its time, if the files have them at the same frequencies.
func (d *ndbcDirections) apply(r *reading, record *Record, b bins) {
	if d == nil {
		return
	}

	var values [4][]float64
	for quantity, lines := range d.lines {
		if line := lines[record.Time]; slices.Equal(line.omega, b.omega) {
			values[quantity] = line.values
		} else {
			values[quantity] = slices.Repeat([]float64{math.NaN()}, len(b.omega))
		}
	}

	moments := make([]circular, len(b.omega))
	for i := range moments {
		moments[i] = ndbcMoments(values[ndbcAlpha1][i], values[ndbcAlpha2][i], values[ndbcR1][i], values[ndbcR2][i])
	}

	r.setMoments(record, b.widths, moments)
	if !record.Directional() && record.Summary.Hs > 0 {
		d.without++
	}
}

// ndbcMoments returns r₁e^(iα₁) and r₂e^(2iα₂), for bearings in degrees.
func ndbcMoments(alpha1, alpha2, r1, r2 float64) circular {
	return circular{first: cmplx.Rect(r1, wave.Degrees(alpha1)), second: cmplx.Rect(r2, 2*wave.Degrees(alpha2))}
}

// report says where the directions came from, and warns of the records that have none.
func (d *ndbcDirections) report(r *reading) {
	if d == nil {
		say(&r.Reading, "No usable files of directions lie beside it, so the seas are long-crested.")
		return
	}

	var used []string
	for quantity, name := range []string{"α1", "α2", "r1", "r2"} {
		if d.lines[quantity] != nil {
			used = append(used, name)
		}
	}
	say(&r.Reading, "Directions come from the files of %s beside it, and are clockwise from true north, coming from.",
		strings.Join(used, ", "))

	if d.without > 0 {
		r.warnf(warning.Assumed, "the directional files give nothing for %s; those seas are long-crested",
			counted(d.without, "record"))
	}
}
