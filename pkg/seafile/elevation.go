package seafile

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/warning"
)

// Elevation is what a file of surface elevations holds.
type Elevation struct {
	Record   elevation.Record // in s and m; dates become seconds after the first
	Unit     LengthUnit       // the file's
	Column   int              // the file's column of elevations, counted from 1
	Reading  []string         // whole sentences that say how the file was read
	Doubts   warning.List
	Warnings []string // the messages of Doubts
}

// ReadElevation reads a table of time and surface elevation, such as a wave probe's or a
// Spotter buoy's FLT file. Times are seconds, unless the header says otherwise, or ISO 8601 dates.
// An empty cell, NaN, or a mark such as −999 is a missing sample.
//
// If neither the header nor the options give the unit of elevation, the record is accepted only where
// the waves have a real sea's steepness in metres, which rules out centimetres and millimetres.
func ReadElevation(path string, options Options) (*Elevation, error) {
	f, err := table.Open(path)
	if err != nil {
		return nil, err
	}
	return readElevation(f, options)
}

// maxSamples is two months at 4 Hz.
const maxSamples = 20_000_000

func readElevation(f *table.File, options Options) (*Elevation, error) {
	s := f.Scan()
	h, err := s.Header("rows of time and elevation", isSample)
	if err != nil {
		return nil, err
	}
	layout, err := newElevationLayout(f, h, s.Row, options)
	if err != nil {
		return nil, err
	}
	e := &Elevation{Column: layout.elevation + 1}
	if err := e.readRows(f, s, layout); err != nil {
		return nil, err
	}
	if layout.couldBeSerialDates(e.Record.Times) {
		return nil, f.Errorf(`found times from %.10g that may be a spreadsheet's dates, expected their unit: name the column "time (days)" or "time (s)"`, e.Record.Times[0])
	}
	stated := cmp.Or(lengthWords.in(layout.labels[layout.elevation]), lengthWords.inTitles(h, elevationLabel))
	if stated == "" && options.Elevation == "" {
		stated = e.inferUnit(f)
	}
	if e.Unit, err = elevationChoice.settle(stated, options.Elevation); err != nil {
		return nil, f.Errorf("%w", err)
	}
	dropMissingMarks(e.Record.Elevations, e.Unit)
	floats.Scale(e.Unit.metres(), e.Record.Elevations)
	e.correctSpotterPhase(f)
	e.Warnings = e.Doubts.Messages()
	say(&e.Reading, "Column %d is the elevation, in %s.", e.Column, e.Unit)
	return e, nil
}

func (e *Elevation) warn(code warning.Code, err error) { e.Doubts.Addf(code, "%v", err) }

func (e *Elevation) readRows(f *table.File, s *table.Scanner, layout *elevationLayout) error {
	r, flags := &e.Record, map[string]int{}
	for s.Next() {
		if len(r.Times) == maxSamples {
			return s.Errorf("found more than %d samples, the limit: split the record", maxSamples)
		}
		t, err1 := layout.timeOf(s.Row, len(r.Times))
		x, err2 := optional(s.Row, layout.elevation, "an elevation")
		err := check.First(err1, err2)
		if s.AtEnd() && len(r.Times) > 0 && (err != nil || s.Width < layout.width) {
			e.warn(warning.LeftOut, s.Errorf("the last row is cut short and is left out"))
			break
		}
		if err == nil && len(s.Fields) > len(layout.labels) && table.IsNumber(s.Field(len(layout.labels))) {
			err = s.Expected(-1, counted(len(layout.labels), "value")+", as in the rows above")
		}
		if err != nil {
			return err
		}
		r.Times, r.Elevations = append(r.Times, t), append(r.Elevations, x)
		if flag := s.Field(layout.flag); len(flag) == 1 && !table.IsNumber(flag) {
			flags[strings.ToUpper(flag)]++
		}
	}
	if slices.IsSortedFunc(r.Times, func(a, b float64) int { return cmp.Compare(b, a) }) {
		slices.Reverse(r.Times)
		slices.Reverse(r.Elevations)
	}
	var flagged []string
	for _, flag := range slices.Sorted(maps.Keys(flags)) {
		flagged = append(flagged, fmt.Sprintf("%q on %s", flag, counted(flags[flag], "row")))
	}
	if len(flagged) > 0 {
		e.warn(warning.RecordFault, f.Errorf("the instrument set the flag %s; those rows are kept", strings.Join(flagged, " and ")))
	}
	return nil
}

// dropMissingMarks replaces the runs of nines that loggers write for no value, where they could not be waves.
func dropMissingMarks(elevations []float64, unit LengthUnit) {
	marks := []float64{99, 99.9, 99.99, 99.999, 999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 99999, 999999}
	least := 99 / unit.metres()
	for i, x := range elevations {
		if size := math.Abs(x); size >= least && slices.Contains(marks, size) {
			elevations[i] = math.NaN()
		}
	}
}

// flattestSea is a hundredth of steepestSea, so no record can lie between the two both in metres and in centimetres.
const flattestSea = steepestSea / 100

// inferUnit returns Metres if the waves then have a real sea's steepness, and otherwise "".
func (e *Elevation) inferUnit(f *table.File) LengthUnit {
	trial := elevation.Record{Times: e.Record.Times, Elevations: slices.Clone(e.Record.Elevations)}
	dropMissingMarks(trial.Elevations, Metres)
	a, err := elevation.Analyze(trial, elevation.Options{})
	if err != nil {
		return ""
	}
	steep := steepness(4*a.StdDev, a.Observed/float64(a.Upcrossings(0).Observed))
	if !(steep > flattestSea && steep < steepestSea) {
		return ""
	}
	e.warn(warning.Assumed, f.Errorf("the file states no unit; it is read as metres, in which the waves have a real sea's steepness (%.2g), and centimetres or millimetres would not. "+
		"Give Options.Elevation m to confirm, or ft", steep))
	return Metres
}
