package seafile

import (
	"cmp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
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

// ReadElevation reads a table of time and surface elevation, such as a wave probe's or a Spotter buoy's FLT file.
// Times are numbers, which are seconds unless the header says otherwise, or dates and times of day.
// An empty cell, NaN, or a mark such as −999 is a missing sample.
//
// If neither the header nor the options give the unit of elevation, the record is accepted only where
// the waves have a real sea's steepness in metres, which rules out centimetres and millimetres.
func ReadElevation(path string, options Options) (*Elevation, error) {
	s, err := openSource(path, options, KindElevation)
	if err != nil {
		return nil, err
	}
	return s.readElevation(options)
}

func (s *source) readElevation(options Options) (*Elevation, error) {
	if err := s.refusePlace(options); err != nil {
		return nil, err
	}
	e, err := readElevation(s.File, options)
	if err != nil {
		return nil, s.explain(err)
	}
	e.Warnings = s.report(&e.Reading, &e.Doubts)
	return e, nil
}

// maxSamples is two months at 4 Hz.
const maxSamples = 20_000_000

// plainRecord is a table of elevation against time.
type plainRecord struct {
	*plainTable
	options Options
	column  *sheet.Found // of elevations

	// The times come from one of these, or from a sample rate if both are nil.
	time     *sheet.Found
	calendar *calendar

	samples elevation.Record // in the file's units until they are converted
}

func readElevation(f *table.File, options Options) (*Elevation, error) {
	p, err := findRecord(f, options)
	if err != nil {
		return nil, err
	}
	rows := p.Rows()
	if err := p.readRows(rows); err != nil {
		return nil, err
	}
	if err := p.convertTimes(); err != nil {
		return nil, err
	}
	unit, err := p.convertElevations()
	if err != nil {
		return nil, err
	}
	p.sayLeftOut(rows.Totals)

	e := &Elevation{Record: p.samples, Unit: unit, Column: p.column.Index + 1, Reading: p.account, Doubts: p.doubts}
	e.correctSpotterPhase(f)
	e.Warnings = e.Doubts.Messages()
	return e, nil
}

// findRecord finds the table and its columns.
func findRecord(f *table.File, options Options) (*plainRecord, error) {
	const expected = "expected a record of time and elevation"
	t, err := findTable(f, sheet.Search{What: "rows of time and elevation", Choices: options.Columns, Fits: fitsRecord})
	switch {
	case err == nil && fitsSeaStates(t.Sheet) && !namesElevation(t.Sheet) && options.Column == 0:
		return nil, f.Errorf("found heights and periods of sea states, %s: read it with ReadScatter", expected)
	case isKnownSpectra(f), err == nil && hasFrequencies(t.Sheet) && !t.Has(vocabulary.Time):
		return nil, f.Errorf("found spectra, %s: read it with ReadSpectra", expected)
	case err != nil:
		return nil, err
	}

	p := &plainRecord{plainTable: t, options: options}
	if err := p.findTime(); err != nil {
		return nil, err
	}
	return p, p.findElevation()
}

func (p *plainRecord) readRows(rows *sheet.Rows) error {
	flags := p.newFlagCount()
	letters := map[string]int{} // a Spotter's flags, which its header does not name
	unnamed := p.NamedColumns()

	for rows.Next() {
		if len(p.samples.Elevations) == maxSamples {
			return rows.Errorf("found more than %d samples, the limit: split the record", maxSamples)
		}
		var err error
		if !rows.CutShort() {
			err = p.readRow(rows.Row)
		}
		if rows.CutShort() || err != nil && rows.AtEnd() && len(p.samples.Elevations) > 0 {
			p.doubts.Addf(warning.LeftOut, "%v", rows.Errorf("the last row is cut short and is left out"))
			break
		}
		if err != nil {
			return err
		}

		flags.add(rows.Row)
		if letter := rows.Field(unnamed); len(letter) == 1 && !table.IsNumber(letter) && letter != "-" {
			letters[strings.ToUpper(letter)]++
		}
	}

	flags.warn(p.plainTable)
	if len(letters) > 0 {
		p.warnf(warning.RecordFault, "the instrument set the flag %s; those rows are kept", listCounts(letters))
	}
	return rows.Err()
}

func (p *plainRecord) readRow(row table.Row) error {
	x, err := optional(row, p.column.Index, "an elevation")
	if err != nil {
		return err
	}

	var t float64
	switch {
	case p.calendar != nil:
		err = p.calendar.read(p.File, row)
	case p.time != nil:
		t, err = row.Float(p.time.Index, "a time, as a number or a date such as 2024-01-31T12:00:00.25")
	}
	if err != nil {
		return err
	}
	p.samples.Times = append(p.samples.Times, t)
	p.samples.Elevations = append(p.samples.Elevations, x)
	return nil
}

// convertElevations turns them into metres upwards, with NaN for those that are missing. It returns their unit.
func (p *plainRecord) convertElevations() (LengthUnit, error) {
	rules := []noteRule{scaledValues}
	if p.column.Rank >= vagueElevation && !p.column.Chosen && !p.column.Unit.Stated() {
		rules = append(rules, notElevation)
	}
	if err := checkNotes(p.Notes, rules...); err != nil {
		return "", err
	}
	unit, err := p.unitOf(p.column, vocabulary.Elevation, "the elevation", otherLengths...)
	if err != nil {
		return "", err
	}

	stated := lengthName(unit)
	if stated == "" && p.options.Elevation == "" {
		stated = p.inferUnit()
	}
	name, err := elevationChoice.settle(stated, p.options.Elevation)
	if err != nil {
		return "", p.File.Errorf("%w", err)
	}
	scale := cmp.Or(unit.Scale, name.unit().Scale)
	p.sayColumn(p.column, "the elevation", string(name))
	p.blankMarks(p.samples.Elevations, scale, "sample")

	if _, _, noted := p.Notes.Find(positiveDown); noted || positiveDown.MatchString(p.column.Label.Text) {
		say(&p.account, "The file counts downwards, so the signs are changed.")
		scale = -scale
	}
	floats.Scale(scale, p.samples.Elevations)
	return name, nil
}

// lengthName returns the option's name for a unit, or the unit's own text if no option has it.
func lengthName(unit vocabulary.Unit) LengthUnit {
	for _, name := range elevationChoice.allowed {
		if unit.Same(name.unit()) {
			return name
		}
	}
	return LengthUnit(unit.Text)
}

// flattestSea is a hundredth of steepestSea, so no record can lie between the two both in metres and in centimetres.
const flattestSea = steepestSea / 100

// inferUnit returns Metres if the waves then have a real sea's steepness, and otherwise "".
func (p *plainRecord) inferUnit() LengthUnit {
	trial := elevation.Record{Times: p.samples.Times, Elevations: slices.Clone(p.samples.Elevations)}
	for _, mark := range missingMarks(trial.Elevations, 1) {
		blank(trial.Elevations, mark)
	}
	a, err := elevation.Analyze(trial, elevation.Options{})
	if err != nil {
		return ""
	}

	steep := steepness(4*a.StdDev, a.Observed/float64(a.Upcrossings(0).Observed))
	if !(steep > flattestSea && steep < steepestSea) {
		return ""
	}
	p.warnf(warning.Assumed, "the file states no unit; it is read as metres, in which the waves have a real sea's "+
		"steepness (%.2g), and centimetres or millimetres would not. Give Options.Elevation m to confirm, or ft", steep)
	return Metres
}
