package seafile

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// directionalDensities returns the columns that could hold densities over frequency and direction.
func directionalDensities(s *sheet.Sheet) []sheet.Found {
	var withUnit, named []sheet.Found
	for _, c := range s.Columns {
		switch {
		case c.Dropped:
		case isDirectional(c.Label.Unit()):
			withUnit = append(withUnit, sheet.Found{Column: c})
		case c.Label.Opens(vocabulary.Density) && !c.Label.Has(vocabulary.Altering),
			strings.EqualFold(c.Label.Name(), "efth"):
			named = append(named, sheet.Found{Column: c})
		}
	}
	if len(withUnit) > 0 {
		return withUnit
	}
	return named
}

// fitsLongSpectrum tells a table with a row for each frequency and direction from a spectrum that gives
// the mean direction at each frequency.
func fitsLongSpectrum(s *sheet.Sheet) bool {
	densities := directionalDensities(s)
	if !hasFrequencies(s) || !s.Has(vocabulary.Direction) || len(densities) == 0 {
		return false
	}
	top, _ := s.Numbers(s.All(vocabulary.Frequency)[0].Index)
	repeats := len(slices.Compact(slices.Sorted(slices.Values(top)))) < len(top)
	return repeats || isDirectional(densities[0].Label.Unit())
}

// longSpectrum is a table with a row for each frequency and direction, and perhaps for each time.
type longSpectrum struct {
	directionalTable
	density  *sheet.Found
	calendar *calendar // nil if the rows have no dates
	rows     []longRow
}

type longRow struct {
	line                          int
	frequency, direction, density float64
}

func readLongSpectrum(r *reading, t *plainTable) error {
	r.Format = "directional table"
	l := &longSpectrum{directionalTable: directionalTable{plainTable: t}}
	if err := l.findColumns(); err != nil {
		return err
	}
	if err := l.readRows(); err != nil {
		return err
	}

	frequencies, rowOf := distinctValues(l.rows, func(row longRow) float64 { return row.frequency })
	directions, columnOf := distinctValues(l.rows, func(row longRow) float64 { return row.direction })
	size := len(frequencies) * len(directions)
	tables, err := l.arrange(size, func(row longRow) int {
		return rowOf[row.frequency]*len(directions) + columnOf[row.direction]
	})
	if err != nil {
		return err
	}

	grid, scale, err := l.axes(frequencies, directions, r.options.Frequency)
	if err != nil {
		return err
	}
	for _, when := range slices.SortedFunc(maps.Keys(tables), time.Time.Compare) {
		if err := r.addTable(grid, when, tables[when], scale); err != nil {
			return err
		}
	}
	return r.takeOver(t)
}

func (l *longSpectrum) findColumns() (err error) {
	l.frequency, err = l.pick("the frequency", l.All(vocabulary.Frequency))
	if err != nil {
		return err
	}
	l.direction, err = l.pick("the direction", l.All(vocabulary.Direction))
	if err != nil {
		return err
	}

	densities := sheet.Best(directionalDensities(l.Sheet))
	if len(densities) > 1 {
		return l.question("the spectral density", densities)
	}
	l.density = &densities[0]
	l.used = append(l.used, l.density.Index)
	l.sayColumn(l.density, "the spectral density", "")
	if m, _ := l.density.Label.As(vocabulary.Density); m.BadUnit != "" && !isDirectional(l.density.Label.Unit()) {
		return l.Errorf("found %s in the label of %s, expected a unit such as m2/Hz/deg",
			table.Quote(m.BadUnit), l.density.Column)
	}
	if err := l.checkFactor(); err != nil {
		return err
	}
	// The symbol S alone would pass for seconds.
	if unit := l.density.Label.Unit(); !strings.EqualFold(unit.Text, l.density.Label.Text) || unit.Length != 0 {
		l.unit = unit
	}

	l.calendar = l.findCalendar()
	if l.calendar != nil {
		for _, c := range l.calendar.columns {
			l.used = append(l.used, c.Index)
		}
	}
	return nil
}

// checkFactor refuses a label such as "log E" or "E × 100", whatever unit it goes on to give.
func (l *longSpectrum) checkFactor() error {
	if label := l.density.Label; label.Scaled() || label.Has(vocabulary.Altering, vocabulary.Amplitude) {
		return l.Errorf("found %s, expected the variance density itself: convert the values", l.density.Column)
	}
	return nil
}

func (l *longSpectrum) readRows() error {
	rows := l.Rows()
	for rows.Next() {
		row := longRow{line: rows.Line}
		var err error
		row.frequency, err = rows.Float(l.frequency.Index, "a frequency")
		if err != nil {
			return err
		}
		row.direction, err = rows.Float(l.direction.Index, "a direction")
		if err != nil {
			return err
		}
		row.density, err = readDensity(rows.Row, l.density.Index)
		if err != nil {
			return err
		}
		if l.calendar != nil {
			if err := l.calendar.read(l.File, rows.Row); err != nil {
				return err
			}
		}
		l.rows = append(l.rows, row)
	}
	l.sayLeftOut(rows.Totals)
	if len(l.rows) == 0 && rows.Err() == nil {
		return l.Errorf("found no rows of densities: check that the file is complete")
	}
	return rows.Err()
}

// distinctValues returns each value once, and where each is in that list.
func distinctValues(rows []longRow, value func(longRow) float64) ([]float64, map[float64]int) {
	var values []float64
	places := map[float64]int{}
	for _, row := range rows {
		if _, seen := places[value(row)]; !seen {
			places[value(row)] = len(values)
			values = append(values, value(row))
		}
	}
	return values, places
}

// arrange returns a table of the given size for each time, and refuses holes and repeats.
func (l *longSpectrum) arrange(size int, cellOf func(longRow) int) (map[time.Time][]float64, error) {
	timeOf := func(int) time.Time { return time.Time{} }
	if l.calendar != nil {
		timeOf = l.calendar.times(l.plainTable).At
	}

	const unset = -1 // no density is negative
	tables := map[time.Time][]float64{}
	for i, row := range l.rows {
		when := timeOf(i)
		if tables[when] == nil && (len(tables)+1)*size > len(l.rows) {
			return nil, l.Errorf("found %d rows, which do not give every frequency at every direction and time: "+
				"add the missing ones, with a density of 0 where there is no energy", len(l.rows))
		}
		if tables[when] == nil {
			tables[when] = slices.Repeat([]float64{unset}, size)
		}

		cell := &tables[when][cellOf(row)]
		if *cell != unset {
			return nil, l.First.At(row.line).Errorf("found the frequency %g and the direction %g again, "+
				"expected each pair once for each date: keep one spectrum in the file, or date them",
				row.frequency, row.direction)
		}
		*cell = row.density
	}
	return tables, nil
}
