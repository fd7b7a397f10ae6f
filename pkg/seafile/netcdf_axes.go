package seafile

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// readAxes makes the grid of frequencies and directions, and finds the scale of the densities.
func (n *netCDFSpectra) readAxes() error {
	frequencies, _ := dimensionLike(n.density, frequencyDimension)
	directions, directional := dimensionLike(n.density, directionDimension)
	if n.writer == wavespectraWriter && directions.Length == 1 {
		directional = false // it stores a spectrum without directions as one of a single direction
	}
	n.layout.own = dimensionSet{frequencies}
	if directional {
		n.layout.own = append(n.layout.own, directions)
	}
	if n.writer == ecmwfWriter {
		return n.readECMWFAxes()
	}

	omega, per, err := n.readFrequencies(frequencies)
	if err != nil {
		return err
	}
	if err := n.readDensityUnit(per, directional); err != nil {
		return err
	}
	var bearings []float64
	if directional {
		bearings, err = n.readDirections(directions)
		if err != nil {
			return err
		}
	}
	return n.setGrid(omega, bearings)
}

func (n *netCDFSpectra) setGrid(omega, bearings []float64) (err error) {
	n.grid, err = newSpectralGrid(omega, bearings)
	if err != nil {
		return n.density.Errorf("%w", err)
	}
	return nil
}

// axis returns the variable that gives the values along a dimension, and those values.
func (n *netCDFSpectra) axis(d netcdf.Dimension) (*netcdf.Variable, []float64, error) {
	v := n.layout.file.Variable(d.Name)
	if v == nil || !v.Has(d.Name) {
		return nil, nil, n.density.Errorf("found no variable for its dimension %s, expected one with its values",
			d.Name)
	}
	values, err := v.Read(nil, d)
	return v, values, err
}

// unitOf returns a variable's unit. wavespectra leaves some out, and its conventions then give the usual one.
func (n *netCDFSpectra) unitOf(v *netcdf.Variable, usual string) (vocabulary.Unit, error) {
	text := v.Text("units")
	if v == n.density {
		text = n.coding.unit
	}
	unit, err := parseUnitOf(v, text)
	if err != nil || unit.Stated() || n.writer != wavespectraWriter {
		return unit, err
	}
	say(&n.Reading, "The variable %s states no unit, and by wavespectra's conventions it is in %s.", v.Name, usual)
	return orSI(unit, usual), nil
}

// readFrequencies returns them in rad/s, and the unit that they were in.
func (n *netCDFSpectra) readFrequencies(d netcdf.Dimension) ([]float64, FrequencyUnit, error) {
	v, omega, err := n.axis(d)
	if err != nil {
		return nil, "", err
	}
	unit, err := n.unitOf(v, "Hz")
	if err != nil {
		return nil, "", err
	}

	// A frequency in 1/s counts cycles, unless it is named as an angular one.
	stated := frequencyName(unit)
	if unit.Dimension == vocabulary.PerSecond && unit.Scale == 1 {
		stated = Hertz
		if vocabulary.Parse(v.Name + " " + v.Text("long_name")).Has(vocabulary.Angular) {
			stated = RadiansPerSecond
		}
	}
	per, err := frequencyChoice.settle(stated, n.options.Frequency)
	if err != nil {
		return nil, "", v.Errorf("%w", err)
	}
	if per != Hertz && per != RadiansPerSecond {
		return nil, "", v.Errorf("found the unit %s, expected Hz or rad/s", table.Quote(unit.Text))
	}
	floats.Scale(per.omega(), omega)
	return omega, per, nil
}

func (n *netCDFSpectra) readDensityUnit(per FrequencyUnit, directional bool) error {
	usual := "m2 s"
	if directional {
		usual = "m2 s degree-1"
	}
	unit, err := n.unitOf(n.density, usual)
	if err != nil {
		return err
	}
	if n.writer == wavespectraWriter && !directional && unit.Has("degree") {
		n.warnf(warning.Assumed, "the unit %s is taken to be left over from wavespectra's integral over directions: "+
			"check that no single direction was selected", unit.Text)
		unit = orSI(vocabulary.Unit{}, usual)
	}
	say(&n.Reading, "The variable %s is the density, in %s against %s.", n.density.Name, unit.Text, per.unit().Text)
	if n.coding.logarithmic {
		say(&n.Reading, "It is stored as the logarithm to base 10, after %g is added.", n.coding.offset)
	}

	switch {
	case directional:
		n.scale, err = directionalScale(unit, per)
		if err != nil {
			return n.density.Errorf("%w", err)
		}
	case unit.Dimension == vocabulary.VarianceSeconds:
		n.scale = unit.Scale / per.omega()
	case unit.Dimension == vocabulary.VarianceDensity && perFrequency(unit) == per:
		n.scale = unit.Scale
	default:
		// An angle in the unit may be left over from a sum over directions.
		return n.density.Errorf("found the unit %s and no directions, expected m2 s or a density per %s",
			table.Quote(unit.Text), per.unit().Text)
	}
	return nil
}

func (n *netCDFSpectra) readDirections(d netcdf.Dimension) ([]float64, error) {
	v, directions, err := n.axis(d)
	if err != nil {
		return nil, err
	}
	unit, err := n.unitOf(v, "degree")
	if err != nil {
		return nil, err
	}
	if unit.Dimension != vocabulary.Radian {
		return nil, v.Errorf("found the unit %s, expected degrees or radians", table.Quote(unit.Text))
	}

	sense := n.senseOf(v)
	if sense == nil {
		return nil, v.Errorf("cannot tell whether the waves come from or go to these directions: " +
			"give it the standard_name sea_surface_wave_from_direction or sea_surface_wave_to_direction")
	}
	say(&n.Reading, "Directions are %s.", sense.words)
	return sense.bearings(directions, unit.Scale), nil
}

// senseOf goes by SWAN's own attribute, then by the standard name, then by the words of the other attributes,
// and last by the writer's habit.
func (n *netCDFSpectra) senseOf(v *netcdf.Variable) *compassSense {
	convention := n.layout.file.Attributes["Directional_convention"].Text
	standard := standardName(v)
	switch {
	case strings.HasPrefix(convention, "nautical") && n.writer == swanWriter:
		return nauticalSense
	case strings.HasSuffix(standard, "from_direction"):
		return nauticalSense
	case strings.HasSuffix(standard, "to_direction") && n.writer == swanWriter:
		return cartesianSense // SWAN gives this name to its Cartesian convention
	case strings.HasSuffix(standard, "to_direction"):
		return oceanSense
	}

	if sense := senseIn(v.Text("long_name") + "; " + v.Text("comment")); sense != nil {
		return sense
	}
	switch n.writer {
	case ww3Writer:
		return oceanSense
	case wavespectraWriter:
		return nauticalSense
	}
	return nil
}

// readECMWFAxes turns the numbers of ERA5's frequencies and directions into their values.
func (n *netCDFSpectra) readECMWFAxes() error {
	const (
		lowest, ratio           = 0.03453, 1.1 // Hz
		frequencies, directions = 30, 24
	)
	own := n.layout.own
	if len(own) < 2 || own[1].Length != directions {
		return n.density.Errorf("found another grid than ERA5's %d directions, and the file does not give its values: "+
			"download all the directions, or convert the file with wavespectra", directions)
	}
	if _, err := frequencyChoice.settle(Hertz, n.options.Frequency); err != nil {
		return n.density.Errorf("%w", err)
	}

	frequency := func(i float64) float64 { return 2 * math.Pi * lowest * math.Pow(ratio, i) }
	omega, err := n.numbered(own[0], frequencies, frequency)
	if err != nil {
		return err
	}
	bearing := func(i float64) float64 { return oceanSense.bearing(7.5 + 15*i) }
	bearings, err := n.numbered(own[1], directions, bearing)
	if err != nil {
		return err
	}

	n.scale = 1 / Hertz.omega()
	say(&n.Reading, "The variable d2fd is the logarithm to base 10 of the density in m2/Hz/rad, "+
		"and a missing value in a spectrum is no energy.")
	say(&n.Reading, "Frequencies rise from %g Hz by a factor of %g. Directions are 7.5° and every 15°, %s.",
		lowest, ratio, oceanSense.words)
	return n.setGrid(omega, bearings)
}

// numbered returns the values along a dimension whose variable only numbers them, from 1 to at most last.
// The function takes those numbers counted from 0.
func (n *netCDFSpectra) numbered(d netcdf.Dimension, last float64, value func(float64) float64) ([]float64, error) {
	v, numbers, err := n.axis(d)
	if err != nil {
		return nil, err
	}
	for i, number := range numbers {
		if !(number >= 1 && number <= last) || hasFraction(number) {
			return nil, v.Errorf("found %g, expected ERA5's numbers from 1 to %g: "+
				"convert another grid with wavespectra", number, last)
		}
		numbers[i] = value(number - 1)
	}
	return numbers, nil
}
