package seafile

import (
	"regexp"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/warning"
)

var (
	triaxysTitle = regexp.MustCompile(`triaxys\s+buoy\s+(data|report)`)
	// triaxysColumn splits the description of a column into its name and its unit.
	triaxysColumn = regexp.MustCompile(`^([^(]*?)\s*(?:\((.*)\))?$`)
)

func isTRIAXYS(f *table.File) bool { return triaxysTitle.MatchString(f.Head()) }

// triaxysFile is a TRIAXYS report's header, and the scanner that goes on to its table.
type triaxysFile struct {
	*reading
	s *table.Scanner

	// header holds each line "NAME = value" by its name in lower case, with the value's words as its fields.
	header      map[string]table.Row
	frequencies int
}

func readTRIAXYS(r *reading) error {
	t := &triaxysFile{reading: r, s: r.file.Scan(), header: map[string]table.Row{}}
	if err := t.readHeader(); err != nil {
		return err
	}

	var record Record
	var err error
	switch kind := t.header["type"]; table.Fold(kind.Text) {
	case "non-directional spectrum":
		r.Format = "TRIAXYS non-directional"
		record, err = t.read1D()
	case "directional spectrum":
		r.Format = "TRIAXYS directional"
		record, err = t.read2D()
	default:
		err = kind.Expected(-1, "DIRECTIONAL SPECTRUM or NON-DIRECTIONAL SPECTRUM")
	}
	if err != nil {
		return err
	}
	if t.s.Next() {
		rows := counted(t.frequencies, "row")
		return t.s.Expected(-1, "the end of the file after the "+rows+" that the header declares")
	}

	record.Time, err = t.time()
	if err != nil {
		return err
	}
	return r.add(record)
}

func (t *triaxysFile) readHeader() error {
	top, err := t.s.Header("rows of spectral densities", table.Row.Numeric)
	if err != nil {
		return err
	}
	for _, row := range top.Above {
		if name, value, ok := strings.Cut(row.Text, "="); ok {
			row.Text = strings.Trim(value, " \t,;")
			t.header[table.Fold(name)] = row.Words()
		}
	}

	if err := t.need("type", "date", "number of frequencies"); err != nil {
		return err
	}
	t.frequencies, err = t.header["number of frequencies"].Int(0, "the number of frequencies", 2, maxFrequencies)
	return err
}

// need refuses a header that lacks any of the named lines.
func (t *triaxysFile) need(names ...string) error {
	for _, name := range names {
		if _, ok := t.header[name]; !ok {
			return t.file.Errorf("found no line %q in the TRIAXYS header: check that the file is complete",
				strings.ToUpper(name)+" =")
		}
	}
	return nil
}

func (t *triaxysFile) time() (time.Time, error) {
	date, zone, _ := strings.Cut(t.header["date"].Text, "(")
	when, ok := triaxysTime(strings.Join(strings.Fields(date), " "))
	if !ok {
		return when, t.header["date"].Expected(-1, "a date such as 2024-01-31 12:00(UTC) or 2024 Jan 31 12:00(UTC)")
	}

	zone = strings.TrimSuffix(zone, ")")
	if zone != "" && !strings.EqualFold(zone, "UTC") && !strings.EqualFold(zone, "GMT") {
		t.warnf(warning.Assumed, "the time is in the zone %s and is reported as if it were UTC", table.Quote(zone))
	}
	return when, nil
}

// triaxysTime reads a date whose month is a number or, as version 5b writes it, a name.
func triaxysTime(text string) (time.Time, bool) {
	for _, layout := range []string{"2006 Jan 2 15:04", "2006 Jan 2 15:04:05", "2006 January 2 15:04"} {
		when, err := time.Parse(layout, text)
		if err == nil {
			return when, true
		}
	}
	return parseTime(text)
}

// column returns the name and the unit that a line such as "COLUMN 1 = FREQUENCY (Hz)" gives, in lower case.
// What the header leaves out is taken to be the usual.
func (t *triaxysFile) column(key, usualName, usualUnit string) (name, unit string) {
	parts := triaxysColumn.FindStringSubmatch(table.Fold(t.header[key].Text))
	switch {
	case parts == nil:
		return "", ""
	case parts[0] == "":
		return usualName, usualUnit
	case parts[2] == "":
		return parts[1], usualUnit
	}
	return parts[1], parts[2]
}

func (t *triaxysFile) read1D() (Record, error) {
	name, unit := t.column("column 1", "frequency", "hz")
	if !strings.Contains(name, "freq") || unit != "hz" {
		return Record{}, t.header["column 1"].Expected(-1, "FREQUENCY (Hz)")
	}
	name, unit = t.column("column 2", "spectral density", "m2/hz")
	scale, ok := statedDensity(unit)
	if !strings.Contains(name, "density") || !ok {
		return Record{}, t.header["column 2"].Expected(-1, "SPECTRAL DENSITY (M^2/Hz), "+
			"or another unit of variance density")
	}

	start := t.s.Row
	var frequencies, densities []float64
	for range t.frequencies {
		pair, err := t.s.Values(2, "a frequency and its density")
		if err != nil {
			return Record{}, err
		}
		frequencies = append(frequencies, pair[0])
		densities = append(densities, pair[1])
	}
	floats.Scale(scale, densities)

	say(&t.Reading, "The file is read as a TRIAXYS non-directional spectrum: frequency in Hz, then density in %s.",
		strings.ReplaceAll(unit, "hz", "Hz"))
	return loneRecord(start, frequencies, densities, Hertz)
}

// read2D reads a table with a row for each frequency and a column for each direction.
func (t *triaxysFile) read2D() (Record, error) {
	b, err := t.bins()
	if err != nil {
		return Record{}, err
	}
	directions, err := t.rose()
	if err != nil {
		return Record{}, err
	}

	start := t.s.Row
	values, err := t.s.Values(t.frequencies*directions.columns, "a density in m²/Hz/degree")
	if err != nil {
		return Record{}, err
	}
	record, err := directions.record(b, values)
	if err != nil {
		return Record{}, start.Errorf("in the table from here, %w", err)
	}

	say(&t.Reading, "The file is read as a TRIAXYS directional spectrum in m²/Hz/degree, "+
		"with a row for each of %d frequencies in Hz.", t.frequencies)
	say(&t.Reading, "Its columns are %d distinct directions from %g°. %s",
		len(directions.bearings), directions.bearings[0], compassBearings)
	t.warnf(warning.Assumed,
		"the file does not state the sense of its directions; they are taken as clockwise from north, coming from")
	return record, nil
}

// bins returns the frequencies of a directional table, which only its header gives.
func (t *triaxysFile) bins() (bins, error) {
	const (
		firstKey = "initial frequency (hz)"
		stepKey  = "frequency spacing (hz)"
	)
	if err := t.need(firstKey, stepKey); err != nil {
		return bins{}, err
	}

	first, err := t.header[firstKey].Between(0, "a frequency in Hz", 0, 10)
	if err != nil {
		return bins{}, err
	}
	step, err := t.header[stepKey].Between(0, "a spacing in Hz", 1e-5, 10)
	if err != nil {
		return bins{}, err
	}

	b, err := newBins(evenly(first, step, t.frequencies), Hertz)
	if err != nil {
		return bins{}, t.header[stepKey].Errorf("%w", err)
	}
	return b, nil
}

// rose returns the directions of a directional table.
func (t *triaxysFile) rose() (rose, error) {
	const (
		countKey = "number of directions"
		stepKey  = "direction spacing (deg)"
	)
	if err := t.need(countKey, stepKey); err != nil {
		return rose{}, err
	}

	count, err := t.header[countKey].Int(0, "the number of directions", 2, maxDirections)
	if err != nil {
		return rose{}, err
	}
	step, err := t.header[stepKey].Between(0, "a spacing in degrees", 0.1, 180)
	if err != nil {
		return rose{}, err
	}

	// The line reads "COLUMNS = 0.00 TO 360.00 DEG".
	first := 0.0
	if span, ok := t.header["columns"]; ok {
		first, err = span.Between(0, "the first direction in degrees", -360, 360)
		if err != nil {
			return rose{}, err
		}
	}

	directions, err := newRose(evenly(first, step, count))
	if err != nil {
		return rose{}, t.header[stepKey].Errorf("%w", err)
	}
	return directions, nil
}
