package seafile

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/wave"
)

// seawaterDensity turns a density of energy into one of variance, kg/m³.
const seawaterDensity = 1025

// convert turns the axis into rad/s and the densities into m² s/rad.
func (p *plainSpectrum) convert(axis, densities []float64, option FrequencyUnit) error {
	unit, err := p.unitOf(p.density, vocabulary.Density, "the spectral density")
	if err != nil {
		return err
	}
	rules := []noteRule{scaledValues, twoSided, encounterSpectrum}
	if !p.density.Unit.Stated() {
		rules = append(rules, notVariance)
	}
	if err := checkNotes(p.Notes, rules...); err != nil {
		return err
	}

	per := option
	if p.byPeriod {
		p.convertPeriods(axis)
	} else if per, err = p.convertFrequencies(axis, unit, option); err != nil {
		return err
	}
	return p.convertDensities(axis, densities, unit, per)
}

func (p *plainSpectrum) convertPeriods(axis []float64) {
	unit := orSI(p.axis.Unit, "s")
	p.sayColumn(p.axis, "the period", unit.Text)
	for i, period := range axis {
		axis[i] = 2 * math.Pi / (period * unit.Scale)
	}
}

// convertFrequencies returns the unit that the frequencies were in, or "" if it is neither Hz nor rad/s.
func (p *plainSpectrum) convertFrequencies(
	axis []float64, density vocabulary.Unit, option FrequencyUnit,
) (FrequencyUnit, error) {
	unit, err := p.frequencyUnit(p.axis)
	if err != nil {
		return "", err
	}
	// The density's unit shows that of the frequency too, unless the frequency's symbol is the other kind's.
	if per := perFrequency(density); !unit.Stated() && (per == Hertz || !p.axis.Has(vocabulary.Cyclic)) {
		unit = per.unit()
	}

	named, err := frequencyChoice.settle(frequencyName(unit), option)
	if err != nil {
		return "", p.File.Errorf("%w", err)
	}
	if !unit.Stated() {
		unit = named.unit()
	}

	floats.Scale(unit.Scale, axis)
	if p.upper != nil {
		p.sayColumn(p.upper, "the upper edge of each band, whose density is placed at its centre", "")
	}
	p.sayColumn(p.axis, "the frequency", unit.Text)
	if named != Hertz && named != RadiansPerSecond {
		return "", nil
	}
	return named, nil
}

// frequencyUnit returns the unit of a column of frequencies, from its label, the notes or its name, or the zero value.
func (t *plainTable) frequencyUnit(c *sheet.Found) (vocabulary.Unit, error) {
	unit, err := t.unitOf(c, vocabulary.Frequency, "the frequency", vocabulary.SampleRate, vocabulary.PeakFrequency)
	switch {
	case err != nil || unit.Dimension == vocabulary.RadPerSecond:
		return unit, err
	case c.Has(vocabulary.Angular):
		return RadiansPerSecond.unit(), nil
	case unit.Stated():
		// A frequency in 1/s counts cycles.
		unit.Scale *= 2 * math.Pi
		unit.Dimension = vocabulary.RadPerSecond
	}
	return unit, nil
}

// frequencyName returns the option's name for a unit, or the unit's own text if no option has it.
func frequencyName(unit vocabulary.Unit) FrequencyUnit {
	for _, name := range frequencyChoice.allowed {
		if unit.Same(name.unit()) {
			return name
		}
	}
	return FrequencyUnit(unit.Text)
}

// perFrequency returns the unit of frequency that a density is per, or "" if its unit does not say.
func perFrequency(density vocabulary.Unit) FrequencyUnit {
	switch {
	case density.Angle == 0:
		return ""
	case density.Has("hz"), density.Has("hertz"):
		return Hertz
	case density.Has("rad"):
		return RadiansPerSecond
	}
	return ""
}

// convertDensities takes them to be per the given unit of frequency, unless their own unit says what they are per.
func (p *plainSpectrum) convertDensities(omega, densities []float64, unit vocabulary.Unit, per FrequencyUnit) error {
	const what = "the spectral density"
	switch unit.Dimension {
	case vocabulary.VarianceDensity, vocabulary.UnbracketedRate, vocabulary.VariancePerRad:
		floats.Scale(unit.Scale, densities)
		p.sayColumn(p.density, what, unit.Text)

	case vocabulary.EnergyDensity:
		floats.Scale(unit.Scale/(seawaterDensity*wave.Gravity), densities)
		p.sayColumn(p.density, "the density of energy", unit.Text)
		say(&p.account, "It is divided by ρg, with ρ = %d kg/m³.", seawaterDensity)

	case vocabulary.VariancePerTime:
		if !p.byPeriod || p.density.Label.FunctionOf(vocabulary.Frequency) {
			return p.Errorf("found the unit %s, which is that of a density over the period, expected one over frequency: %s",
				table.Quote(unit.Text), p.relabel(p.density.Column, "density (m2/Hz)"))
		}
		// S(ω) = S(T) |dT/dω| = S(T) 2π/ω².
		for i, w := range omega {
			densities[i] *= unit.Scale * 2 * math.Pi / (w * w)
		}
		p.sayColumn(p.density, "the density of variance over the period", unit.Text)

	default:
		return p.convertBareDensities(densities, unit, per)
	}
	return nil
}

// convertBareDensities converts densities that have no unit, or one such as m² s that suits both Hz and rad/s.
func (p *plainSpectrum) convertBareDensities(densities []float64, unit vocabulary.Unit, per FrequencyUnit) error {
	var bySymbol FrequencyUnit
	switch label := p.density.Label; {
	case label.FunctionOf(vocabulary.Angular), p.density.Has(vocabulary.Angular):
		bySymbol = RadiansPerSecond
	case label.FunctionOf(vocabulary.Cyclic), p.density.Has(vocabulary.Cyclic):
		bySymbol = Hertz
	}

	// With columns in both Hz and rad/s, only the symbol can tell.
	centres, _, _ := splitEdges(p.All(vocabulary.Frequency))
	if p.byPeriod && per == "" || len(centres) > 1 && !p.axis.Chosen {
		per = bySymbol
	}
	if per == "" || bySymbol != "" && bySymbol != per {
		return p.Errorf("cannot tell whether %s is a density per Hz or per rad/s: %s",
			p.density.Column, p.relabel(p.density.Column, "density (m2/Hz)"))
	}

	if !unit.Stated() {
		length, err := p.Notes.Unit(vocabulary.Elevation, "the elevation", otherLengths...)
		if err != nil {
			return err
		}
		length = orSI(length, "m")
		unit = vocabulary.Unit{Text: length.Text + "² s", Scale: length.Scale * length.Scale}
	}
	floats.Scale(unit.Scale/per.omega(), densities)
	p.sayColumn(p.density, "the spectral density, taken to be per "+per.unit().Text, unit.Text)
	return nil
}

// otherLengths are the quantities, besides the waves' own height, to which a length in a note may belong.
var otherLengths = []vocabulary.Quantity{vocabulary.Depth, vocabulary.Length, vocabulary.OtherLength, vocabulary.Other}

// orSI returns a unit, or the named SI unit if none is stated.
func orSI(unit vocabulary.Unit, name string) vocabulary.Unit {
	if !unit.Stated() {
		unit, _ = vocabulary.ParseUnit(name)
	}
	return unit
}
