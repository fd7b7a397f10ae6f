package seafile

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// Rules for the notes of a spectrum.
var (
	twoSided = newNoteRule(`\b(two|double|2)[- ]?sided`,
		"a one-sided spectrum: double the densities, and delete the note")
	encounterSpectrum = newNoteRule(`\bencounter(ed)? (freq|spectr)`,
		"a spectrum against the frequency of the waves themselves")
	// notVariance is for densities that have no unit to vouch for them.
	notVariance = newNoteRule(`\b(amplitudes?|normali[sz]ed|non-?dimensional|dimensionless|log(10|arithm\w*)|dB|`+
		`per (bin|band)|pressure|acceleration|velocity|slope)\b`,
		`the variance density of the surface: if it is that, state its unit in the header, as in "density (m2/Hz)"`)
	// againstPeriod is for a table with no header.
	againstPeriod = newNoteRule(`\b(vs\.?|versus|against|of) (wave )?period|^\W*(wave )?period\W+(\(s\)\W*)?[^\d\s]`,
		`frequency and then density in a table with no header: add one, as in "period (s), density (m2/Hz)"`)
)

// plainSpectrum is a table of variance density against frequency or period.
type plainSpectrum struct {
	*plainTable
	axis     *sheet.Found
	upper    *sheet.Found // of each band, where the axis gives its lower edge
	density  *sheet.Found
	byPeriod bool
}

func hasDensities(s *sheet.Sheet) bool { return s.Has(vocabulary.Density) }

func hasFrequencies(s *sheet.Sheet) bool {
	return slices.ContainsFunc(s.All(vocabulary.Frequency), func(c sheet.Found) bool { return c.BadUnit == "" })
}

func fitsSpectrum(s *sheet.Sheet) bool {
	return hasDensities(s) && (hasFrequencies(s) || s.Has(vocabulary.Period))
}

func spectrumExpected() string {
	return "a spectrum (" + formatList(KindSpectra) + " of frequency and density)"
}

func fitsAnySpectrum(s *sheet.Sheet) bool { return fitsSpectrum(s) || fitsLongSpectrum(s) }

// readPlain reads a typed or exported table of frequency and density.
func readPlain(r *reading) error {
	file := r.file
	turned := turnRows(file)
	if turned != nil {
		file = turned
	} else if m := findMatrix(file); m != nil {
		return m.read(r)
	}
	t, err := findTable(file, sheet.Search{
		What:    spectrumExpected(),
		Choices: r.options.Columns,
		Fits:    fitsAnySpectrum,
	})
	if err != nil {
		return err
	}

	if fitsLongSpectrum(t.Sheet) {
		return readLongSpectrum(r, t)
	}

	r.Format = "table"
	p := &plainSpectrum{plainTable: t}
	if turned != nil {
		say(&p.account, turnedRows)
	}
	if err := p.findColumns(); err != nil {
		return asFailedMatrix(t.Sheet, err)
	}
	record, err := p.read(r.options.Frequency)
	if err != nil {
		return err
	}
	r.Reading = t.account
	r.Doubts.Add(t.doubts...)
	return r.add(record)
}

func (p *plainSpectrum) findColumns() (err error) {
	if spare := p.spareNumbers(); !p.Named() && len(spare) == 2 {
		p.axis = &sheet.Found{Column: spare[0]}
		p.density = &sheet.Found{Column: spare[1]}
		p.used = []int{spare[0].Index, spare[1].Index}
		say(&p.account, "The table has no header, so its columns are taken in order.")
		return checkNotes(p.Notes, againstPeriod)
	}

	if err := p.findAxis(); err != nil {
		return err
	}
	p.density, err = p.pick("the spectral density", p.All(vocabulary.Density))
	if err != nil || p.density != nil {
		return err
	}

	// A lone column may have the name of a site or a test, under a title that gives the unit of a density.
	spare := p.spareNumbers()
	unit, _ := p.Notes.Unit(vocabulary.Density, "")
	if len(spare) == 1 && unit.Stated() && !spare[0].Label.Known() {
		p.density, err = p.take("the spectral density",
			sheet.Found{Column: spare[0], Match: spare[0].Label.Unnamed(vocabulary.Density)})
		return err
	}
	if len(spare) == 1 && spare[0].Label.Has(vocabulary.Amplitude) {
		return p.Errorf("found amplitudes in %s, expected a variance density: "+
			"a wave of amplitude a in a band of width Δf has the density a²/(2Δf)", spare[0])
	}
	return p.lacks("a spectral density", "density (m2/Hz)")
}

func (p *plainSpectrum) findAxis() (err error) {
	const what = "the frequency"
	centres, lower, upper := splitEdges(p.All(vocabulary.Frequency))
	periods, _, _ := splitEdges(p.All(vocabulary.Period))
	p.byPeriod = len(centres)+len(lower) == 0 || len(periods) > 0 && sheet.Best(periods)[0].Chosen

	switch {
	case p.byPeriod:
		p.axis, err = p.pick("the period", periods)
	case len(centres) == 0 && len(lower) == 1 && len(upper) == 1 && lower[0].Unit.Same(upper[0].Unit):
		p.axis, err = p.take(what, lower[0])
		p.upper = &upper[0]
		p.used = append(p.used, p.upper.Index)
	default:
		p.axis, err = p.pick(what, centres)
	}
	if err == nil && p.axis == nil {
		return fmt.Errorf("%w; expected %s", p.lacks("the frequency", "frequency (Hz)"), spectrumExpected())
	}
	return err
}

// read returns the spectrum. The option gives the unit of frequency if the file does not.
func (p *plainSpectrum) read(option FrequencyUnit) (Record, error) {
	rows := p.Rows()
	axis, densities, err := p.readRows(rows)
	if err != nil {
		return Record{}, err
	}
	if err := p.convert(axis, densities, option); err != nil {
		return Record{}, err
	}
	if len(axis) > 1 && axis[1] < axis[0] {
		slices.Reverse(axis)
		slices.Reverse(densities)
	}

	record, err := loneRecord(p.First, axis, densities, RadiansPerSecond)
	if err != nil {
		return record, err
	}
	depth, err := p.statedDepth()
	if depth > 0 {
		record.Depth = depth
	}
	p.compareHeight(record.Summary.Hs)
	p.sayLeftOut(rows.Totals)
	return record, err
}

// readRows returns the two columns in the file's units and order.
func (p *plainSpectrum) readRows(rows *sheet.Rows) (axis, densities []float64, err error) {
	var lines []int
	for rows.Next() {
		x, err := p.readAxis(rows.Row)
		if err != nil {
			return nil, nil, err
		}
		density, err := rows.Between(p.density.Index, "a spectral density", 0, maxDensity)
		if err != nil {
			return nil, nil, err
		}

		n := len(axis)
		switch {
		case n == maxFrequencies:
			return nil, nil, rows.Errorf("found more than %d frequencies, the limit: average them into wider bins", n)
		case n > 0 && x == axis[n-1], n > 1 && x > axis[n-1] != (axis[1] > axis[0]):
			return nil, nil, rows.Expected(p.axis.Index, "frequencies in order, each once")
		}
		axis = append(axis, x)
		densities = append(densities, density)
		lines = append(lines, rows.Line)
	}

	if i := markedDensity(densities); i >= 0 {
		return nil, nil, p.First.At(lines[i]).Errorf("found the density %g, which marks a missing value: "+
			"fill it in, or delete the row", densities[i])
	}
	return axis, densities, rows.Err()
}

func (p *plainSpectrum) readAxis(row table.Row) (float64, error) {
	const largest = 1e7 // in the file's unit, which may be mHz or ms
	if p.byPeriod {
		return row.Between(p.axis.Index, "a period", 1/largest, largest)
	}
	low, err := row.Between(p.axis.Index, "a frequency", 0, largest)
	if err != nil || p.upper == nil {
		return low, err
	}
	high, err := row.Between(p.upper.Index, "a band's upper frequency", low, largest)
	return (low + high) / 2, err
}

// markedDensity returns the place of a run of nines that towers over the real densities beside it, or −1.
func markedDensity(densities []float64) int {
	const jump = 4
	for i, density := range densities {
		if density < 99 || !isNines(density) {
			continue
		}
		beside := 0.0
		for _, other := range densities[max(i-1, 0):min(i+2, len(densities))] {
			if other != density {
				beside = max(beside, other)
			}
		}
		if density > jump*beside || density >= 999 && density == math.Trunc(density) && hasFraction(beside) {
			return i
		}
	}
	return -1
}

// compareHeight warns if the notes give a significant height that the densities do not bear out.
func (p *plainSpectrum) compareHeight(hs float64) {
	const tolerance = 0.2
	stated := slices.DeleteFunc(p.Notes.Values(vocabulary.Height), func(v sheet.Value) bool {
		return !vocabulary.Height.Suits(v.Unit)
	})
	if len(stated) == 1 && math.Abs(hs-stated[0].SI()) > tolerance*stated[0].SI() {
		p.warnf(warning.Suspect, "line %d gives a wave height of %.4g m, but the densities give Hs = %.4g m: "+
			"check their unit and their scale", stated[0].Line, stated[0].SI(), hs)
	}
}
