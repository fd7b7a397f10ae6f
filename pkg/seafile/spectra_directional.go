package seafile

import (
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// directionalTable is a plain table of densities against frequency and direction, in either layout.
type directionalTable struct {
	*plainTable
	frequency, direction *sheet.Found
	unit                 vocabulary.Unit // of the densities; the zero value if their label gives none
}

// isDirectional tells whether a unit is that of a density over direction as well as frequency, on its face.
func isDirectional(unit vocabulary.Unit) bool {
	_, err := directionalScale(unit, RadiansPerSecond)
	return err == nil
}

// axes converts the table's frequencies and directions, and returns the scale that turns its densities into SI.
func (d *directionalTable) axes(
	frequencies, directions []float64, option FrequencyUnit,
) (*spectralGrid, float64, error) {
	if err := checkNotes(d.Notes, scaledValues, twoSided, encounterSpectrum); err != nil {
		return nil, 0, err
	}
	if !d.unit.Stated() {
		d.unit = d.notedUnit()
	}
	if !d.unit.Stated() {
		return nil, 0, d.Errorf("found no unit for the densities over frequency and direction: " +
			"put one such as m2/Hz/deg or m2/Hz/rad in their label, or in a title")
	}

	per, err := d.convertFrequencies(frequencies, option)
	if err != nil {
		return nil, 0, err
	}
	scale, err := directionalScale(d.unit, per)
	if err != nil {
		return nil, 0, d.Errorf("%w", err)
	}
	say(&d.account, "The densities are in %s.", d.unit.Text)

	bearings, err := d.bearings(directions)
	if err != nil {
		return nil, 0, err
	}
	grid, err := newSpectralGrid(frequencies, bearings)
	if err != nil {
		return nil, 0, d.Errorf("%w", err)
	}
	return grid, scale, nil
}

// notedUnit returns the first unit of variance or energy that a title or a comment gives, or the zero value.
func (d *directionalTable) notedUnit() vocabulary.Unit {
	for _, note := range d.Notes {
		for _, m := range vocabulary.Mentions(note.Prose) {
			if m.Unit.Length == 2 || m.Unit.Mass == 1 && m.Unit.Angle < 0 {
				return m.Unit
			}
		}
	}
	return vocabulary.Unit{}
}

// convertFrequencies turns them into rad/s, and returns the unit that they were in.
func (d *directionalTable) convertFrequencies(frequencies []float64, option FrequencyUnit) (FrequencyUnit, error) {
	unit, err := d.frequencyUnit(d.frequency)
	if err != nil {
		return "", err
	}
	if !unit.Stated() && perFrequency(d.unit) == Hertz {
		unit = Hertz.unit()
	}
	per, err := frequencyChoice.settle(frequencyName(unit), option)
	if err != nil {
		return "", d.File.Errorf("%w", err)
	}

	unit = orSI(unit, per.unit().Text)
	floats.Scale(unit.Scale, frequencies)
	d.sayColumn(d.frequency, "the frequency", unit.Text)
	return per, nil
}

func (d *directionalTable) bearings(directions []float64) ([]float64, error) {
	// Directions that span more than a turn in radians can only be in degrees.
	unit := d.direction.Unit
	if !unit.Stated() && floats.Max(directions)-floats.Min(directions) < 2*math.Pi+0.1 {
		return nil, d.Errorf(`found no unit for the directions: state it, as in "direction (rad)"`)
	}
	unit = orSI(unit, "deg")

	texts := []string{d.direction.Label.Text}
	for _, note := range d.Notes {
		texts = append(texts, note.Prose)
	}
	sense := senseIn(strings.Join(texts, "; "))
	if sense == nil {
		sense = nauticalSense
		d.warnf(warning.Assumed, "the directions are taken as %s: say so in their label or a title, "+
			`or say "going to" or "Cartesian"`, sense.words)
	}
	d.sayColumn(d.direction, "the direction", unit.Text+", "+sense.words)
	return sense.bearings(directions, unit.Scale), nil
}

// readDensity returns NaN for a cell that is empty, or that holds a mark such as −999.
func readDensity(row table.Row, column int) (float64, error) {
	value, err := optional(row, column, "a spectral density")
	switch {
	case err != nil:
		return 0, err
	case isFill(value) || value < 0 && isNines(value):
		return math.NaN(), nil
	case value < 0:
		return 0, row.Expected(column, "a spectral density of 0 or more")
	}
	return value, nil
}

// addTable adds the record of a plain table's densities, or counts it as missing if any of them is.
func (r *reading) addTable(grid *spectralGrid, when time.Time, densities []float64, scale float64) error {
	if slices.ContainsFunc(densities, math.IsNaN) || markedDensity(densities) >= 0 {
		r.Missing++
		return nil
	}
	record, err := grid.record(when, densities, scale)
	if err != nil {
		return r.file.Errorf("%w", err)
	}
	return r.add(record)
}

// takeOver gives the spectra a plain table's account and doubts, and any depth that it states.
func (r *reading) takeOver(t *plainTable) error {
	depth, err := t.statedDepth()
	for i := range r.Records {
		if depth > 0 {
			r.Records[i].Depth = depth
		}
	}
	r.Reading = t.account
	r.Doubts.Add(t.doubts...)
	return err
}
