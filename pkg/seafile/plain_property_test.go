package seafile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/input/table"
)

// writer writes tables in ways that it draws at random.
type writer struct{ *rand.Rand }

func oneOf[T any](w writer, choices ...T) T { return choices[w.IntN(len(choices))] }

// writtenUnit is a unit, and how many of it make one of the unit in which the test gives its values.
type writtenUnit struct {
	text  string
	scale float64
}

var (
	lengthUnits = []writtenUnit{{"m", 1}, {"metres", 1}, {"cm", 100}, {"mm", 1000}, {"ft", 1 / 0.3048},
		{"feet", 1 / 0.3048}}
	secondUnits = []writtenUnit{{"s", 1}, {"sec", 1}, {"seconds", 1}}
	angleUnits  = []writtenUnit{{"deg", 1}, {"°", 1}, {"degrees", 1}, {"rad", math.Pi / 180}}
	hertzUnits  = []writtenUnit{{"Hz", 1}, {"mHz", 1000}, {"rad/s", 2 * math.Pi}, {"rad s-1", 2 * math.Pi}}
)

type writtenColumn struct {
	name, unit string
	cells      []string
}

// column draws one of the names, which strokes separate, and one of the units.
func (w writer) column(names string, units []writtenUnit, values ...float64) writtenColumn {
	unit := writtenUnit{scale: 1}
	if units != nil {
		unit = oneOf(w, units...)
	}
	c := writtenColumn{name: oneOf(w, strings.Split(names, "|")...), unit: unit.text}
	for _, value := range values {
		c.cells = append(c.cells, strconv.FormatFloat(value*unit.scale, 'g', 8, 64))
	}
	return c
}

// extras draws up to three columns that must not change the answer. Each is given as "name:unit".
func (w writer) extras(rows int, labels ...string) []writtenColumn {
	var columns []writtenColumn
	for _, i := range w.Perm(len(labels))[:w.IntN(4)] {
		name, unit, _ := strings.Cut(labels[i], ":")
		c := writtenColumn{name: name, unit: unit}
		for range rows {
			c.cells = append(c.cells, fmt.Sprintf("%.2f", 1+20*w.Float64()))
		}
		columns = append(columns, c)
	}
	return columns
}

// header returns the rows of a header, with the units beside the names or under them.
func (w writer) header(columns []writtenColumn) [][]string {
	style := oneOf(w, "%s (%s)", "%s [%s]", "%s(%s)", "%s_%s", "%s in %s", "under", "under in brackets")
	recase := oneOf(w, strings.Clone, strings.Clone, strings.ToLower, strings.ToUpper)
	var names, units []string
	for _, c := range columns {
		name, unit := recase(c.name), c.unit
		switch {
		case style == "under in brackets":
			unit = "[" + map[bool]string{true: "-", false: unit}[unit == ""] + "]"
		case style != "under" && unit != "":
			name = fmt.Sprintf(style, name, unit)
		}
		names = append(names, name)
		units = append(units, unit)
	}
	if strings.HasPrefix(style, "under") {
		return [][]string{names, units}
	}
	return [][]string{names}
}

// table shuffles the columns, and writes them with a header and perhaps an index.
func (w writer) table(columns ...writtenColumn) string {
	w.Shuffle(len(columns), func(i, j int) { columns[i], columns[j] = columns[j], columns[i] })
	if w.IntN(4) == 0 {
		index := writtenColumn{name: oneOf(w, "index", "No.", "id")}
		for i := range columns[0].cells {
			index.cells = append(index.cells, strconv.Itoa(i+1))
		}
		columns = slices.Insert(columns, 0, index)
	}

	rows := w.header(columns)
	for i := range columns[0].cells {
		var row []string
		for _, c := range columns {
			row = append(row, c.cells[i])
		}
		rows = append(rows, row)
	}
	return w.text(rows)
}

// text joins rows of cells, under a title and over a footer that bear on nothing.
func (w writer) text(rows [][]string) string {
	separator := oneOf(w, ",", ", ", ";", "\t", "   ")
	commas := separator == ";" && w.IntN(2) == 0
	text := oneOf(w, "", "", "Project 4711, North Sea\n", "# exported 2024-05-06 by the site team\n", "Site: K13\n\n")
	for _, row := range rows {
		for i, cell := range row {
			if commas && table.IsNumber(cell) {
				row[i] = strings.Replace(cell, ".", ",", 1)
			}
			if separator[0] == ',' && strings.Contains(cell, ",") {
				row[i] = `"` + cell + `"`
			}
		}
		text += strings.Join(row, separator) + "\n"
	}
	return text + oneOf(w, "", "", "\nEnd of table\n", "# checked\n")
}

func (w writer) spectrum() string {
	axis := w.column("f|freq|Frequency|wave frequency", hertzUnits, 0.05, 0.1, 0.15, 0.2, 0.25)
	if w.IntN(4) == 0 {
		axis = w.column("T|Period|wave period", secondUnits, 20, 10, 1/0.15, 5, 4)
	}
	density := w.column("S|PSD|density|Spectral density|Variance density|E|wave spectrum", []writtenUnit{
		{"m2/Hz", 1}, {"m^2/Hz", 1}, {"m² Hz-1", 1}, {"cm2/Hz", 1e4}, {"ft^2/Hz", 1 / 0.3048 / 0.3048},
		{"m2 s/rad", 0.5 / math.Pi}, {"m^2/(rad/s)", 0.5 / math.Pi}, {"J/m2/Hz", 1025 * 9.81},
	}, 0, 8, 4, 2, 0)
	extras := w.extras(5, "Mean direction:deg", "Spread:deg", "a1:", "bandwidth:Hz", "Amplitude:m", "Swell density:m2/Hz")
	return w.table(append(extras, axis, density)...)
}

func (w writer) record() string {
	time := w.column("t|Time|elapsed time",
		append(secondUnits[:3:3], writtenUnit{"ms", 1000}, writtenUnit{"min", 1.0 / 60}),
		0, 0.5, 1, 1.5)
	if w.IntN(3) == 0 {
		day := oneOf(w, "", "2024-02-29T", "29/02/2024 ", "02/29/2024 ", "29-Feb-2024 ")
		time = writtenColumn{name: "Time", cells: []string{
			day + "09:59:59.5", day + "10:00:00.0", day + "10:00:00.5", day + "10:00:01.0",
		}}
	}
	elevation := w.column("eta|Elevation|Wave|WG1|Surface elevation|wave probe 2|Water level", lengthUnits, 0.3, -0.7,
		0.2, 0.1)
	extras := w.extras(4, "Heave:m", "Pitch:deg", "Pressure:kPa", "Temperature:degC", "Relative wave:m", "Wind speed:m/s")
	return w.table(append(extras, time, elevation)...)
}

const (
	heightNames = "Hs|Hm0|SWH|H_s|Significant wave height|Sig. wave height|VHM0"
	periodNames = "Tp|Peak period|T_p|peak wave period|VTPK|Dominant period"
)

// climate writes seas of 1.5 m and 7 s, 1.5 m and 9 s, and 2.5 m and 9 s, with the weights 1, 2 and 1.
func (w writer) climate() string {
	extras := []string{"Dir:deg", "MWD:", "Hmax:m", "Hs swell:m", "Tp swell:s", "Wind speed:m/s", "SST:degC", "Tz:s"}
	weight := w.column("count|Probability|weight|Occurrences|Hours|Percent", nil, 25, 50, 25)
	switch w.IntN(5) {
	case 0:
		dates := writtenColumn{name: oneOf(w, "time", "Date"), cells: []string{
			"2020-01-01T00:00", "2020-01-01T03:00", "2020-01-01T06:00", "2020-01-01T09:00", "2020-01-01T12:00",
		}}
		heights := w.column(heightNames, lengthUnits, 1.5, 1.5, 0, 1.5, 2.5)
		heights.cells[2] = oneOf(w, "NaN", "-999", "9999", "MM", "-9.99")
		return w.table(append(w.extras(5, extras...), dates, heights, w.column(periodNames, secondUnits, 7, 9, 8, 9, 9))...)
	case 1:
		heights := w.column(heightNames, lengthUnits, 1.5, 1.5, 1.5, 2.5)
		return w.table(append(w.extras(4, extras...), heights, w.column(periodNames, secondUnits, 7, 9, 9, 9))...)
	case 2:
		heights := w.column(heightNames, lengthUnits, 1.5, 1.5, 2.5)
		return w.table(append(w.extras(3, extras...), heights, w.column(periodNames, secondUnits, 7, 9, 9), weight)...)
	case 3:
		edges := oneOf(w, [2]string{" from", " to"}, [2]string{"_min", "_max"}, [2]string{" lower", " upper"})
		unit := []writtenUnit{oneOf(w, lengthUnits...)}
		return w.table(weight, w.column("Hs"+edges[0], unit, 1, 1, 2), w.column("Hs"+edges[1], unit, 2, 2, 3),
			w.column("Tp"+edges[0], secondUnits, 6, 8, 8), w.column("Tp"+edges[1], secondUnits, 8, 10, 10))
	}
	return w.grid()
}

func (w writer) grid() string {
	unit := oneOf(w, lengthUnits...)
	form := oneOf(w, "%.7[3]g", "%.7[1]g-%.7[2]g", "%.7[1]g to %.7[2]g", "[%.7[1]g, %.7[2]g)", "<%.7[2]g")
	bin := func(low, high float64) string { return fmt.Sprintf(form, low, high, (low+high)/2) }
	names := []string{w.column(heightNames, nil).name + " (" + unit.text + ")", w.column(periodNames, nil).name + " (s)"}
	rows := [][]string{
		{"", bin(6, 8), bin(8, 10), "Total"},
		{bin(unit.scale, 2*unit.scale), "1", "2", "3"},
		{bin(2*unit.scale, 3*unit.scale), oneOf(w, "0", "-", "NaN"), "1", "1"},
		{"Total", "1", "3", "4"},
	}
	if w.IntN(2) == 0 {
		slices.Reverse(names)
		for i := range rows {
			for k := range i {
				rows[i][k], rows[k][i] = rows[k][i], rows[i][k]
			}
		}
	}

	size := 3 + w.IntN(2) // with or without the totals
	rows = rows[:size]
	for i := range rows {
		rows[i] = rows[i][:size]
	}
	switch w.IntN(3) {
	case 0:
		rows[0][0] = names[0] + oneOf(w, "/", ` \ `, " vs ") + names[1]
	case 1:
		rows[0][0] = names[0]
		rows = slices.Insert(rows, 0, []string{"", names[1], ""})
	default:
		rows[0][0] = names[1]
		rows = slices.Insert(rows, 1, []string{names[0], "", ""})
	}
	return w.text(rows)
}

func (w writer) raos() string {
	columns := w.extras(2, "Encounter frequency:rad/s", "Wavelength:m", "Heave acceleration:m/s2", "Wave number:1/m")
	columns = append(columns,
		w.column("Speed|Vs|U|Ship speed|forward speed", []writtenUnit{{"m/s", 1}, {"kn", 3600.0 / 1852}, {"km/h", 3.6}}, 5,
			5),
		w.column("Heading|Wave angle|beta|Direction|wave heading", angleUnits, 180, 180),
		oneOf(w, w.column("Frequency|Freq|wave frequency", hertzUnits, 0.25/math.Pi, 0.5/math.Pi),
			w.column("Period|T|Wave period", secondUnits, 4*math.Pi, 2*math.Pi)))

	for _, mode := range []struct {
		name             string
		units            []writtenUnit
		amplitude, phase float64
	}{
		{"Heave", []writtenUnit{{"m/m", 1}, {"ft/ft", 1}, {"cm/m", 100}}, 0.9, -10},
		{"Pitch", []writtenUnit{{"deg/m", 1}, {"rad/m", math.Pi / 180}, {"deg/ft", 0.3048}}, 1.2, -100},
	} {
		unit := []writtenUnit{oneOf(w, mode.units...)}
		sin, cos := math.Sincos(mode.phase * math.Pi / 180)
		amplitude := w.column(mode.name+oneOf(w, "", " amplitude", " Ampl.", "_amp", " RAO"), unit, mode.amplitude, 0.1)
		columns = append(columns, oneOf(w,
			[]writtenColumn{amplitude, w.column(mode.name+oneOf(w, " phase", " Ph.", "_pha"), angleUnits, mode.phase, 30)},
			[]writtenColumn{amplitude, w.column(mode.name+" phase lag", angleUnits, -mode.phase, 30)},
			[]writtenColumn{
				w.column(mode.name+oneOf(w, " real", "_re"), unit, mode.amplitude*cos, 0.1),
				w.column(mode.name+oneOf(w, " imag", "_im"), unit, mode.amplitude*sin, 0.1),
			})...)
	}
	return w.table(columns...)
}

// However one spectrum, record, climate or ship is written, it is read rightly or refused, and it is nearly always
// read.
func TestNoWayOfWritingATableIsMisread(t *testing.T) {
	const tables = 600 // of each kind
	for i, c := range []struct {
		name  string
		write func(writer) string
		read  func(*table.File) (outcome, error)
		want  string
	}{
		{"spectrum", writer.spectrum, spectrumOutcome, "3.34664 10"},
		{"record", writer.record, recordOutcome, "0.5 0.3 -0.7"},
		{"climate", writer.climate, climateOutcome, "tp 1.75 8.5"},
		{"RAOs", writer.raos, raoOutcome, "5 0.9 -10 1.2 -100"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			w := writer{rand.New(rand.NewPCG(1, uint64(i)))}
			refused := 0
			for range tables {
				text := c.write(w)
				got, err := c.read(textFile(t, text))
				if err == nil {
					require.True(t, assertOutcome(t, c.want, got, text))
					continue
				}
				refused++
				require.Regexp(t, `^file(, line \d+)?: .{20}`, err.Error())
			}
			t.Logf("%d of %d were refused", refused, tables)
			assert.Less(t, refused, tables/10)
		})
	}
}
