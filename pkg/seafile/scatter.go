package seafile

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Scatter is a wave climate: the share of time that the sea spends at each height and period.
// It comes from a scatter diagram, or from a list or a time series of sea states.
type Scatter struct {
	Period PeriodKind // the period that the cells give
	// Cells are a diagram's bins with a share above 0, by ascending Hs and then period, unless Listed is set.
	Cells []ScatterCell
	// Listed tells that Cells are the file's usable rows, in the file's order. That holds for a time series
	// and for a list without weights. An undated list with weights is a diagram, written one bin to a row.
	Listed   bool
	Depth    float64  // of the water, as a title or a comment gives it, m; 0 if none does
	Missing  int      // rows left out because their height or period is missing
	Reading  []string // whole sentences that say how the file was read
	Doubts   warning.List
	Warnings []string // the messages of Doubts
}

// ScatterCell is one sea state: a bin of a scatter diagram, at its centre, or a row of a list.
type ScatterCell struct {
	Hs     float64   // m
	Period float64   // s
	Share  float64   // of the time; the shares add up to 1
	Time   time.Time // UTC; zero if the file gives none
}

// Spectrum returns the uncut JONSWAP spectrum that has a cell's height and period and the peak enhancement gamma.
func (s *Scatter) Spectrum(cell ScatterCell, gamma float64) (spectrum.JONSWAP, error) {
	j := spectrum.JONSWAP{Hs: cell.Hs, Tp: cell.Period, Gamma: gamma}
	switch s.Period {
	case ZeroCrossingPeriod:
		return spectrum.JONSWAPFromTz(cell.Hs, cell.Period, gamma)
	case EnergyPeriod:
		return spectrum.JONSWAPFromTe(cell.Hs, cell.Period, gamma)
	case MeanPeriod:
		unit, err := spectrum.Summarize(spectrum.JONSWAP{Hs: 1, Tp: 1, Gamma: gamma})
		if err != nil {
			return spectrum.JONSWAP{}, err
		}
		j.Tp /= unit.Tm01
	}
	return j, j.Validate()
}

// ReadScatter reads a wave climate. The file holds a grid of counts, percentages or probabilities whose corner names
// the rows and then the columns, as "Hs/Tp" does. Or it holds a list with columns of Hs and period, and perhaps of
// times or weights, such as a hindcast or NDBC's standard meteorological data. Rows with no weights weigh the same.
// A bin is labelled by its range, such as 2-3, by its edges, or by its centre.
// The table may be text or a sheet of a workbook. A NetCDF file is read for its series at [Options.Place].
func ReadScatter(path string, options Options) (*Scatter, error) {
	if netcdf.Is(path) {
		return readNetCDF(path, options, readNetCDFSeries)
	}
	s, err := openSource(path, options, KindScatter)
	if err != nil {
		return nil, err
	}
	return s.readScatter(options)
}

func (s *source) readScatter(options Options) (*Scatter, error) {
	if err := s.refusePlace(options); err != nil {
		return nil, err
	}
	scatter, err := readScatter(s.File, options)
	if err != nil {
		return nil, s.explain(err)
	}
	scatter.Warnings = s.report(&scatter.Reading, &scatter.Doubts)
	return scatter, nil
}

const (
	maxScatterCells = 2_000_000
	scatterWeight   = "a count or a share of the time"
	scatterExpected = `a scatter diagram that opens like "Hs/Tp, 4-5, 5-6", or sea states in columns named Hs and Tp`
)

// periodKinds gives the option's name for each of the vocabulary's kinds of period.
var periodKinds = map[vocabulary.Quantity]PeriodKind{
	vocabulary.PeakPeriod:         PeakPeriod,
	vocabulary.ZeroCrossingPeriod: ZeroCrossingPeriod,
	vocabulary.EnergyPeriod:       EnergyPeriod,
	vocabulary.MeanPeriod:         MeanPeriod,
}

var periodTitles = map[PeriodKind]string{
	PeakPeriod:         "the peak period Tp",
	ZeroCrossingPeriod: "the zero-crossing period Tz",
	EnergyPeriod:       "the energy period Te",
	MeanPeriod:         "the mean period Tm01",
}

// singleWaves is the rule for a table that counts waves, and not the time for which sea states last.
var singleWaves = newNoteRule(`\b(individual|single) waves?\b( (scatter|height|count|occurrence|distribution)|$)|`+
	`^(number|no\.?) of (individual )?waves\b\D*$`, "sea states, each with its significant height")

func readScatter(f *table.File, options Options) (*Scatter, error) {
	t, err := findTable(f, sheet.Search{What: scatterExpected, Choices: options.Columns, Fits: fitsSeaStates})
	if err == nil && isPlainList(t.Sheet) && !hasCorner(f, t.First) {
		return readSeaStates(t, options)
	}
	if g := findGrid(f); g != nil && options.Columns == "" {
		return g.read(options)
	}
	if err != nil {
		return nil, err
	}
	return readSeaStates(t, options)
}

// hasCorner tells whether what seems a list's first row is a grid's header, such as "Hs/Tp, 5, 7".
// A title that has a word for each column then only seemed to be a header.
func hasCorner(f *table.File, first table.Row) bool {
	_, _, isCorner := splitCorner(gridCells(f, first).Field(0))
	return isCorner
}

// holdsScatter tells whether a file names the heights and periods of sea states, and is not a spectrum.
func holdsScatter(f *table.File, options Options) bool {
	isList := func(s *sheet.Sheet) bool {
		isSpectrum := hasFrequencies(s) && hasDensities(s)
		return fitsSeaStates(s) && !isSpectrum
	}
	if holds(f, options, isList) {
		return true
	}
	g := findGrid(f)
	return g != nil && g.namesSeaStates()
}

// settlePeriod returns the kind of period that a label names, or else the notes, or else the option.
func settlePeriod(f *table.File, labelled PeriodKind, notes sheet.Notes, option PeriodKind) (PeriodKind, error) {
	var noted []PeriodKind
	for q, kind := range periodKinds {
		if notes.Name(q) {
			noted = append(noted, kind)
		}
	}
	if labelled == "" && len(noted) == 1 {
		labelled = noted[0]
	}

	kind, err := periodChoice.settle(labelled, option)
	if err != nil {
		return "", f.Errorf("%w", err)
	}
	return kind, nil
}

// heightUnit returns the unit of Hs, from its label or the notes, and words it. It is metres if neither gives one.
func heightUnit(labelled vocabulary.Unit, notes sheet.Notes) (unit vocabulary.Unit, words string, err error) {
	unit = labelled
	if !unit.Stated() {
		unit, err = notes.Unit(vocabulary.Height, "the wave height", otherLengths...)
	}
	if !unit.Stated() {
		return orSI(unit, "m"), "m (the file states no unit)", err
	}
	return unit, unit.Text, err
}

// steepestSea bounds 2πHs/(gT²): waves break well before it.
const steepestSea = 0.15

func steepness(hs, period float64) float64 {
	return 2 * math.Pi * hs / (wave.Gravity * period * period)
}

// tooSteep returns the part of the cells' weight that lies in seas steeper than waves can be.
func tooSteep(cells []ScatterCell) float64 {
	total, steep := 0.0, 0.0
	for _, c := range cells {
		total += c.Share
		if steepness(c.Hs, c.Period) > steepestSea {
			steep += c.Share
		}
	}
	return steep / total
}

// mostTooSteep is the part of the time in impossible seas above which a table must have been misread.
const mostTooSteep = 0.25

// finish checks the cells, which are in m and s, and scales their weights to add up to 1.
// Weights that are shares, and not counts or durations, should add up to a round number.
func (s *Scatter) finish(f locator, notes sheet.Notes, durations bool) error {
	if err := checkNotes(notes, singleWaves); err != nil {
		return err
	}
	s.Cells = slices.DeleteFunc(s.Cells, func(c ScatterCell) bool { return c.Share == 0 })
	if err := s.checkCells(f); err != nil {
		return err
	}
	if !s.Listed {
		slices.SortStableFunc(s.Cells, func(a, b ScatterCell) int {
			return cmp.Or(cmp.Compare(a.Hs, b.Hs), cmp.Compare(a.Period, b.Period))
		})
	}

	total, counts := 0.0, true
	for _, c := range s.Cells {
		total += c.Share
		counts = counts && !hasFraction(c.Share)
	}
	whole := math.Pow(10, math.Round(math.Log10(total)))
	if !counts && !durations && math.Abs(total/whole-1) > 0.01 {
		s.Doubts.Addf(warning.Suspect, "%v", f.Errorf("the cells add up to %.5g, not to 1, 100 or the like; "+
			"they are scaled to the whole of the time", total))
	}
	for i := range s.Cells {
		s.Cells[i].Share /= total
	}

	s.noteDepth(notes)
	s.Warnings = s.Doubts.Messages()
	return nil
}

func (s *Scatter) checkCells(f locator) error {
	const (
		highest  = 100  // m
		shortest = 0.01 // s
		longest  = 1000
	)
	if len(s.Cells) == 0 {
		return f.Errorf("found no cell above 0, expected %s in each", scatterWeight)
	}
	for _, c := range s.Cells {
		// The messages are made only for a bad cell, since a series has many.
		if !(c.Hs >= 0 && c.Hs <= highest && c.Period >= shortest && c.Period <= longest) {
			return f.Errorf("%w, and check the units", check.First(
				check.Between("a sea state's Hs", c.Hs, "m", 0, highest),
				check.Between("a sea state's period", c.Period, "s", shortest, longest)))
		}
	}

	if steep := tooSteep(s.Cells); steep > mostTooSteep {
		return f.Errorf(`found seas steeper than waves can be for %.0f%% of the time: check the unit of Hs, `+
			`and that a grid's corner names the rows first, as "Hs/Tp" does for rows of Hs`, 100*steep)
	}
	return nil
}

// noteDepth keeps the depth of water that the notes give.
func (s *Scatter) noteDepth(notes sheet.Notes) {
	depth, err := notes.Stated(vocabulary.Depth, "the depth of the water", "depth: 30 m")
	if err != nil {
		s.Doubts.Addf(warning.LeftOut, "%v; the depth is left out", err)
	}
	if depth != nil {
		s.Depth = math.Abs(depth.SI())
		say(&s.Reading, "Line %d gives the depth of the water, %.5g m.", depth.Line, s.Depth)
	}
}
