package seafile

import (
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/stamp"
	"github.com/upcross/upcross/internal/input/table"
)

// spectralMatrix is a table of densities whose first row and first column hold values too.
// One of those gives the frequencies, and the other gives times or directions.
type spectralMatrix struct {
	*plainTable
	body *table.Scanner // on the first row of densities

	frequency  sheet.Found
	direction  *sheet.Found // nil if the other edge gives times
	byPeriod   bool
	transposed bool // the frequencies run along the first row

	frequencyEdge, otherEdge []edgeCell
	densities                [][]float64 // a row for each row of the file
}

// edgeCell is a cell of the first row or the first column.
type edgeCell struct {
	row    table.Row
	column int
}

func (c edgeCell) text() string { return c.row.Field(c.column) }

func (m *spectralMatrix) read(r *reading) error {
	if r.options.Columns != "" {
		return m.File.Errorf("%w: %s does not apply to a matrix of spectra", errNoSuchColumn, columnsOption)
	}
	if err := m.readRows(); err != nil {
		return err
	}
	frequencies, err := m.values(m.frequencyEdge, "a frequency")
	if err != nil {
		return err
	}
	if hertzMark.MatchString(m.frequencyEdge[0].text()) && !m.frequency.Unit.Stated() {
		m.frequency.Unit = Hertz.unit()
	}

	if m.direction != nil {
		err = m.readDirectional(r, frequencies)
	} else {
		err = m.readDated(r, frequencies)
	}
	if err != nil {
		return err
	}
	m.rewordAccount()
	return r.takeOver(m.plainTable)
}

func (m *spectralMatrix) readRows() error {
	header := m.Header[0]
	for i := 1; i < len(header.Fields); i++ {
		m.otherEdge = append(m.otherEdge, edgeCell{header, i})
	}

	var footer *table.Row
	for s := m.body; s.Text != ""; s.NextLine() {
		first := s.Field(0)
		if s.Comment || !m.isValue(first) && !isDated(first) {
			note := sheet.NewNote(m.File, s.Row)
			m.Notes = append(m.Notes, note)
			if !s.Comment && footer == nil {
				footer = &note.Row
			}
			continue
		}
		if footer != nil {
			return footer.Expected(-1, "a row of densities, since more follow: keep one table in a file")
		}
		if err := m.readRow(s.Row); err != nil {
			return err
		}
	}

	if len(m.densities) == 0 {
		return m.Errorf("found no rows of densities below this header: check that the file is complete")
	}
	if m.transposed {
		m.frequencyEdge, m.otherEdge = m.otherEdge, m.frequencyEdge
	}
	return nil
}

func (m *spectralMatrix) readRow(row table.Row) error {
	const mostCells = 50_000_000
	width := len(m.Header[0].Fields)
	// Where blanks separate, an empty cell moves the later ones to the left.
	if len(row.Fields) > width || len(row.Fields) < width && !m.File.Delimited() {
		return row.Errorf("found %d values, expected %d as in the header", len(row.Fields), width)
	}
	if len(m.densities)*width > mostCells {
		return row.Errorf("found over %d densities, the limit: split the file", mostCells)
	}

	densities := make([]float64, width-1)
	for i := range densities {
		density, err := readDensity(row, i+1)
		if err != nil {
			return err
		}
		densities[i] = density
	}
	m.densities = append(m.densities, densities)

	row.Fields = slices.Clone(row.Fields[:1])
	m.frequencyEdge = append(m.frequencyEdge, edgeCell{row, 0})
	return nil
}

func (m *spectralMatrix) values(edge []edgeCell, what string) ([]float64, error) {
	values := make([]float64, len(edge))
	for i, cell := range edge {
		value, ok := m.value(cell.text())
		if !ok {
			return nil, cell.row.Expected(cell.column, what)
		}
		values[i] = value
	}
	return values, nil
}

// at returns the density at frequency i, and at time or direction j.
func (m *spectralMatrix) at(i, j int) float64 {
	if m.transposed {
		return m.densities[j][i]
	}
	return m.densities[i][j]
}

func (m *spectralMatrix) readDirectional(r *reading, frequencies []float64) error {
	r.Format = "directional table"
	directions, err := m.values(m.otherEdge, "a direction")
	if err != nil {
		return err
	}
	d := directionalTable{plainTable: m.plainTable, frequency: &m.frequency, direction: m.direction}
	grid, scale, err := d.axes(frequencies, directions, r.options.Frequency)
	if err != nil {
		return err
	}

	var densities []float64
	for i := range frequencies {
		for j := range directions {
			densities = append(densities, m.at(i, j))
		}
	}
	return r.addTable(grid, time.Time{}, densities, scale)
}

func (m *spectralMatrix) readDated(r *reading, frequencies []float64) error {
	r.Format = "table"
	timeOf, err := m.times()
	if err != nil {
		return err
	}

	// Converting densities of 1, as those of a table of two columns, gives the factor at each frequency.
	factors := slices.Repeat([]float64{1}, len(frequencies))
	p := plainSpectrum{plainTable: m.plainTable, axis: &m.frequency, density: &matrixDensities, byPeriod: m.byPeriod}
	if err := p.convert(frequencies, factors, r.options.Frequency); err != nil {
		return err
	}
	grid, err := newSpectralGrid(frequencies, nil)
	if err != nil {
		return m.Errorf("%w", err)
	}

	densities := make([]float64, len(frequencies))
	for j := range m.otherEdge {
		for i := range densities {
			densities[i] = m.at(i, j)
		}
		// Marks of missing values show only in the file's own unit.
		if markedDensity(densities) >= 0 {
			r.Missing++
			continue
		}
		floats.Mul(densities, factors)
		if err := r.addTable(grid, timeOf(j), densities, 1); err != nil {
			return err
		}
	}
	return nil
}

// matrixDensities stands for the cells of a matrix, where a column is asked for.
var matrixDensities = sheet.Found{Column: sheet.Column{Index: 1}}

// times returns a function that gives the time of each spectrum.
func (m *spectralMatrix) times() (func(int) time.Time, error) {
	var series stamp.Series
	for _, cell := range m.otherEdge {
		if s, ok := parseDated(cell.text()); !ok || !series.Add(s) {
			return nil, cell.row.Expected(cell.column, "a date written as the others are")
		}
	}

	times := series.Times(nil)
	if times.Ambiguous {
		say(&m.account, "The dates could have either the day or the month first, so the spectra are not dated.")
		return func(int) time.Time { return time.Time{} }, nil
	}
	return times.At, nil
}

// rewordAccount speaks of the matrix's edges, where the readers of plain tables have spoken of columns.
func (m *spectralMatrix) rewordAccount() {
	frequencies, others := "The first column", "The first row"
	if m.transposed {
		frequencies, others = others, frequencies
	}

	names := []string{capitalised(m.frequency.String()), frequencies}
	if m.direction != nil {
		names = append(names, capitalised(m.direction.String()), others)
	} else {
		names = append(names, capitalised(matrixDensities.String()), "Each cell")
		say(&m.account, "%s gives the time of each spectrum.", others)
	}
	reword := strings.NewReplacer(names...)
	for i, sentence := range m.account {
		m.account[i] = reword.Replace(sentence)
	}
}
