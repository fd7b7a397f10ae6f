package seafile

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/table"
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
	switch s.Period {
	case ZeroCrossingPeriod:
		return spectrum.JONSWAPFromTz(cell.Hs, cell.Period, gamma)
	case EnergyPeriod:
		return spectrum.JONSWAPFromTe(cell.Hs, cell.Period, gamma)
	}
	j := spectrum.JONSWAP{Hs: cell.Hs, Tp: cell.Period, Gamma: gamma}
	return j, j.Validate()
}

// ReadScatter reads a scatter diagram of counts, percentages or probabilities. It is either a grid whose
// corner names the rows and then the columns, as "Hs/Tp" does, or a list with columns of Hs, period and weight.
// A bin is labelled by its range, such as 2-3, or by its centre.
func ReadScatter(path string, options Options) (*Scatter, error) {
	f, err := table.Open(path)
	if err != nil {
		return nil, err
	}
	return readScatter(f, options)
}

const (
	maxScatterBytes = 4 << 20
	maxScatterRows  = 100_000
	maxScatterCells = 1_000_000
	scatterWeight   = "a count or a share of the time"
)

var (
	heightLabel = word(`hs|hm0|h1/3|swh|height`)
	periodWords = vocabulary[PeriodKind]{
		PeakPeriod:         word(`tp|peak( wave)? period`),
		ZeroCrossingPeriod: word(`tz|tm?02|t2|zero.*crossing`),
		EnergyPeriod:       word(`te|tm-10|energy period`),
	}
	periodLabel = word(`t|tp|tz|te|tm?0[12]|t[12]|tm-10|period`)
	weightLabel = regexp.MustCompile(`prob|count|occur|share|percent|%|weight|freq|hours|number|^[np]$`)
	totalLabel  = regexp.MustCompile(`^(sum|total|all|marginal|σ|cum)`)
)

// scatterTable is a diagram as the file gives it: cells in its units, and the words that describe them.
type scatterTable struct {
	cells          []ScatterCell
	height, period string
	doubts         warning.List
}

func readScatter(f *table.File, options Options) (*Scatter, error) {
	if len(f.Text) > maxScatterBytes {
		return nil, f.Errorf("found %d MB, and the limit for a scatter diagram is %d MB: check that it is the right file", len(f.Text)>>20, maxScatterBytes>>20)
	}
	read := readScatterGrid
	if isScatterList(f) {
		read = readScatterList
	}
	t, err := read(f)
	if err != nil {
		return nil, err
	}
	kind, err := periodChoice.settle(periodWords.in(t.period), options.Period)
	if err != nil {
		return nil, f.Errorf("%w", err)
	}
	s := &Scatter{Period: kind, Doubts: t.doubts, Cells: slices.DeleteFunc(t.cells, func(c ScatterCell) bool { return c.Share == 0 })}
	slices.SortStableFunc(s.Cells, func(a, b ScatterCell) int { return cmp.Or(cmp.Compare(a.Hs, b.Hs), cmp.Compare(a.Period, b.Period)) })
	if err := s.normalise(f, cmp.Or(lengthWords.in(t.height), Metres)); err != nil {
		return nil, err
	}
	s.Warnings = s.Doubts.Messages()
	return s, nil
}

// steepestSea bounds 2πHs/(gT²): waves break well before it.
const steepestSea = 0.15

func steepness(hs, period float64) float64 {
	return 2 * math.Pi * hs / (wave.Gravity * period * period)
}

func (s *Scatter) normalise(f *table.File, unit LengthUnit) error {
	total, tooSteep, counts := 0.0, 0.0, true
	for i := range s.Cells {
		c := &s.Cells[i]
		c.Hs *= unit.metres()
		if err := check.First(check.Between("a bin's Hs", c.Hs, "m", 0, 100), check.Between("a bin's period", c.Period, "s", 0.01, 1000)); err != nil {
			return f.Errorf("%w, and label each bin by its range or its centre", err)
		}
		total, counts = total+c.Share, counts && c.Share == math.Trunc(c.Share)
		if steepness(c.Hs, c.Period) > steepestSea {
			tooSteep += c.Share
		}
	}
	if total == 0 {
		return f.Errorf("found no cell above 0, expected %s in each", scatterWeight)
	}
	if tooSteep > total/4 {
		return f.Errorf(`found seas steeper than waves can be for %.0f%% of the time: check the unit of Hs, and that the corner names the rows first, as "Hs/Tp" does for rows of Hs`,
			100*tooSteep/total)
	}
	if whole := math.Pow(10, math.Round(math.Log10(total))); !counts && math.Abs(total/whole-1) > 0.01 {
		s.Doubts.Addf(warning.Suspect, "%v", f.Errorf("the cells add up to %.5g, not to 1, 100 or the like; they are scaled to the whole of the time", total))
	}
	for i := range s.Cells {
		s.Cells[i].Share /= total
	}
	return nil
}

// weight reads a cell, in which a blank or a dash is 0.
func weight(row table.Row, i int) (float64, error) {
	if field := row.Field(i); field == "" || field == "-" {
		return 0, nil
	}
	row.Fields[i] = strings.TrimRight(row.Fields[i], " %")
	return row.Between(i, scatterWeight, 0, 1e15)
}

func startsWithBin(f *table.File) func(table.Row) bool {
	return func(row table.Row) bool {
		_, first := parseBin(f, row.Field(0))
		return first || hasNumber(row)
	}
}

// listColumns returns the columns of height, period and weight, or false if the header is not a list's.
func listColumns(h table.Header) (height, period, share int, ok bool) {
	height, period = h.Find(heightLabel), h.Find(periodLabel)
	if share = h.Find(weightLabel); share < 0 && len(h.Columns) == 3 {
		share = 3 - height - period
	}
	return height, period, share, min(height, period, share) >= 0 && height != period && share != height && share != period
}

func isScatterList(f *table.File) bool {
	h, err := f.Scan().Header("", startsWithBin(f))
	_, _, _, ok := listColumns(h)
	return err == nil && ok && !slices.ContainsFunc(h.Columns, func(label string) bool { return label == "" })
}

func readScatterList(f *table.File) (scatterTable, error) {
	s := f.Scan()
	h, err := s.Header("a scatter diagram", startsWithBin(f))
	if err != nil {
		return scatterTable{}, err
	}
	height, period, share, _ := listColumns(h)
	t := scatterTable{height: h.Columns[height], period: h.Columns[period]}
	for s.Next() {
		if totalLabel.MatchString(table.Fold(s.Field(0))) {
			continue
		}
		if len(t.cells) == maxScatterCells {
			return t, s.Errorf("found more than %d cells, the limit: use wider bins", maxScatterCells)
		}
		var centres [2]float64
		for k, column := range []int{height, period} {
			b, ok := parseBin(f, s.Field(column))
			if !ok || b.open != 0 {
				return t, s.Expected(column, "a bin's centre or its range, such as 2.5 or 2-3")
			}
			centres[k] = b.centre
		}
		w, err := weight(s.Row, share)
		if err != nil {
			return t, err
		}
		t.cells = append(t.cells, ScatterCell{Hs: centres[0], Period: centres[1], Share: w})
	}
	return t, nil
}
