package seafile

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
)

// spectraWriter is a program whose NetCDF spectra have habits that their attributes do not show.
type spectraWriter string

const (
	anyWriter         spectraWriter = "CF"
	ecmwfWriter       spectraWriter = "ERA5"
	ww3Writer         spectraWriter = "WAVEWATCH III"
	swanWriter        spectraWriter = "SWAN"
	ndbcWriter        spectraWriter = "NDBC"
	wavespectraWriter spectraWriter = "wavespectra"
)

// writerOf goes by the name of the variable of densities and of its dimensions.
func writerOf(density *netcdf.Variable) spectraWriter {
	switch strings.ToLower(density.Name) {
	case "d2fd":
		return ecmwfWriter
	case "spectral_wave_density":
		return ndbcWriter
	case "density", "energy_1d":
		return swanWriter
	case "efth", "ef":
		if density.Has("freq") {
			return wavespectraWriter
		}
		return ww3Writer
	}
	return anyWriter
}

var (
	frequencyDimension = regexp.MustCompile(`(?i)freq|^f$|omega`)
	directionDimension = regexp.MustCompile(`(?i)dir|theta`)

	// CF's names for the spectrum of the whole sea, with directions or without.
	densityStandardName = regexp.MustCompile(`^sea_surface_wave_(directional_)?variance_spectral_density$`)
)

func dimensionLike(v *netcdf.Variable, name *regexp.Regexp) (netcdf.Dimension, bool) {
	i := slices.IndexFunc(v.Dimensions, func(d netcdf.Dimension) bool { return name.MatchString(d.Name) })
	if i < 0 {
		return netcdf.Dimension{}, false
	}
	return v.Dimensions[i], true
}

func hasDimension(v *netcdf.Variable, name *regexp.Regexp) bool {
	_, found := dimensionLike(v, name)
	return found
}

// standardName returns a variable's CF standard name, which some writers spell with blanks.
func standardName(v *netcdf.Variable) string {
	return strings.ReplaceAll(strings.ToLower(v.Text("standard_name")), " ", "_")
}

// findDensities returns the variables that could hold the spectra. The choice is [Options.Columns].
// Those with directions are preferred.
func findDensities(file *netcdf.File, choice string) []*netcdf.Variable {
	if v := file.Variable(strings.TrimSpace(choice)); v != nil && hasDimension(v, frequencyDimension) {
		return []*netcdf.Variable{v}
	}

	var directional, others []*netcdf.Variable
	for _, v := range file.Variables {
		named := writerOf(v) != anyWriter || densityStandardName.MatchString(standardName(v))
		switch {
		case !named || !hasDimension(v, frequencyDimension):
		case hasDimension(v, directionDimension):
			directional = append(directional, v)
		default:
			others = append(others, v)
		}
	}
	if len(directional) > 0 {
		return directional
	}
	return others
}

// chooseDensity returns the one variable of spectra, or the error that says what the file holds instead.
func chooseDensity(file *netcdf.File, choice string) (*netcdf.Variable, error) {
	found := findDensities(file, choice)
	switch {
	case len(found) == 0 && isCapytaine(file):
		return nil, file.Errorf("found a body's coefficients from Capytaine, expected waves: give it as a file of RAOs")
	case len(found) == 0:
		return nil, file.Errorf("%w: read it with ReadScatter", ErrSeaStates)
	case choice != "" && found[0].Name != strings.TrimSpace(choice):
		return nil, file.Errorf("%s names %q, but %w among the variables of spectra, such as %s",
			columnsOption, choice, errNoSuchColumn, found[0].Name)
	case len(found) > 1:
		return nil, file.Errorf("the variables %s and %s could each hold the spectra: choose one, as in %s %s",
			found[0].Name, found[1].Name, columnsOption, found[0].Name)
	}
	return found[0], nil
}

// densityCoding says how a variable's values stand for densities, once NetCDF's own packing is undone.
type densityCoding struct {
	unit        string  // of the densities
	logarithmic bool    // the values are log₁₀(density + offset)
	offset      float64 // which keeps the logarithm finite
	sparse      bool    // in a spectrum that has any value, a missing one is no energy
}

// logarithmUnit matches WAVEWATCH III's unit for spectra that it packs in 16 bits: "log10(m2 s rad-1 +1E-12)".
var logarithmUnit = regexp.MustCompile(`(?i)^log10\((.+?) *\+ *(\d[\d.]*(?:e-\d+)?)\)$`)

func codingOf(density *netcdf.Variable) densityCoding {
	writer := writerOf(density)
	coding := densityCoding{
		unit:        density.Text("units"),
		logarithmic: writer == ecmwfWriter,
		sparse:      writer == ecmwfWriter || writer == swanWriter,
	}
	if parts := logarithmUnit.FindStringSubmatch(coding.unit); parts != nil {
		coding.unit = parts[1]
		coding.logarithmic = true
		coding.offset, _ = strconv.ParseFloat(parts[2], 64) // 0 if it is not a number
	}
	return coding
}

// decode turns the values of one spectrum into densities.
func (c densityCoding) decode(values []float64) {
	if !slices.ContainsFunc(values, isPresent) {
		return
	}
	for i, value := range values {
		switch {
		case !isPresent(value) && c.sparse:
			values[i] = 0
		case c.logarithmic:
			values[i] = max(math.Exp(value*math.Ln10)-c.offset, 0)
		}
	}
}
