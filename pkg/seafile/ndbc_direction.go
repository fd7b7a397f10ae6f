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

func hasCompanionName(path string) bool {
	parts := ndbcHistoricalName.FindStringSubmatch(filepath.Base(path))
	return parts != nil && !strings.EqualFold(parts[2], "w") && strings.ContainsAny(parts[1], "0123456789")
}

// companionPaths returns the paths of α1, α2, r1 and r2 for a file of densities, or nil if it has not NDBC's name.
func companionPaths(path string) []string {
	folder, name := filepath.Split(path)
	parts, marks := ndbcRealTimeName.FindStringSubmatch(name), []string{"swdir", "swdir2", "swr1", "swr2"}
	if parts == nil {
		parts, marks = ndbcHistoricalName.FindStringSubmatch(name), []string{"d", "i", "j", "k"}
	}
	if parts == nil || hasCompanionName(path) {
		return nil
	}
	for i, mark := range marks {
		if parts[2] == strings.ToUpper(parts[2]) {
			mark = strings.ToUpper(mark)
		}
		marks[i] = folder + parts[1] + mark + parts[3]
	}
	return marks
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
		var err error
		if d.lines[quantity], err = r.readCompanion(path, quantity); err != nil {
			absent = append(absent, filepath.Base(path))
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			r.Doubts.Addf(warning.LeftOut, "%v; this file of directions is not used", err)
		}
	}
	switch {
	case len(absent) == len(paths):
		return nil
	case d.lines[ndbcAlpha1] == nil || d.lines[ndbcR1] == nil:
		r.warnf(warning.Assumed, "without %s the directions cannot be used, so the seas are long-crested", strings.Join(absent, " and "))
		return nil
	case len(absent) > 0:
		r.warnf(warning.Assumed, "without %s the spreading is taken to follow a cos-2s law", strings.Join(absent, " and "))
	}
	return &d
}

func (r *reading) readCompanion(path string, quantity int) (map[time.Time]ndbcSeries, error) {
	f, err := r.open(path)
	if plain, zipped := strings.CutSuffix(path, ".gz"); errors.Is(err, fs.ErrNotExist) && zipped {
		f, err = r.open(plain)
	} else if errors.Is(err, fs.ErrNotExist) {
		f, err = r.open(path + ".gz")
	}
	if err != nil {
		return nil, err
	}
	r.Companions = append(r.Companions, f.Name)
	lines, largest := map[time.Time]ndbcSeries{}, 0.0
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
		moments[i].first = cmplx.Rect(values[ndbcR1][i], wave.Degrees(values[ndbcAlpha1][i]))
		moments[i].second = cmplx.Rect(values[ndbcR2][i], 2*wave.Degrees(values[ndbcAlpha2][i]))
	}
	if r.setMoments(record, b, moments); !record.Directional() && record.Summary.Hs > 0 {
		d.without++
	}
}

func (d *ndbcDirections) report(r *reading) {
	if d != nil && d.without > 0 {
		r.warnf(warning.Assumed, "the directional files give nothing for %s; those seas are long-crested", counted(d.without, "record"))
	}
}
