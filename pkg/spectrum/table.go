package spectrum

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/interpolate"
	"github.com/upcross/upcross/internal/support/check"
)

// Table returns the spectrum that is linear between densities in m² s/rad at
// ascending frequencies omega in rad/s, and zero outside them. It copies its arguments.
func Table(omega, density []float64) Spectrum {
	if err := checkTable(omega, density, "rad/s", "m² s/rad"); err != nil {
		return invalid{err}
	}
	return table{slices.Clone(omega), slices.Clone(density)}
}

// TableHz is [Table] for densities in m²/Hz at frequencies in Hz.
func TableHz(frequency, density []float64) Spectrum {
	if err := checkTable(frequency, density, "Hz", "m²/Hz"); err != nil {
		return invalid{err}
	}
	t := table{slices.Clone(frequency), slices.Clone(density)}
	floats.Scale(2*math.Pi, t.omega)
	floats.Scale(1/(2*math.Pi), t.density)
	return t
}

func checkTable(frequency, density []float64, frequencyUnit, densityUnit string) error {
	if len(frequency) != len(density) || len(frequency) < 2 {
		return fmt.Errorf("the table has %d frequencies and %d densities: give two or more of each, in pairs",
			len(frequency), len(density))
	}

	for i, f := range frequency {
		err := check.First(
			check.AtLeast("the frequency", f, frequencyUnit, 0),
			check.AtLeast("the density", density[i], densityUnit, 0))
		if err == nil && i > 0 && f <= frequency[i-1] {
			err = fmt.Errorf("%g %s follows %g: give the frequencies in ascending order, each once",
				f, frequencyUnit, frequency[i-1])
		}
		if err != nil {
			return fmt.Errorf("entry %d of the table: %w", i+1, err)
		}
	}
	return nil
}

type table struct{ omega, density []float64 }

func (t table) Density(omega float64) float64 {
	if !(omega >= t.omega[0] && omega <= t.omega[len(t.omega)-1]) {
		return 0
	}
	below, above, share := interpolate.Bracket(t.omega, omega)
	return (1-share)*t.density[below] + share*t.density[above]
}

func (t table) Breaks() []float64 { return slices.Clone(t.omega) }
func (table) Validate() error     { return nil }
