package edgeworth

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// Channel is the samples of one variable, in its unit. Only the variable's name is used,
// so wave.Func(name, unit, nil) will do for a quantity of your own.
type Channel struct {
	Variable wave.Variable
	Values   []float64
}

const (
	// stencilReach is the samples on each side of the central difference,
	// which is within 1% up to 60% of the Nyquist frequency.
	stencilReach = 8
	leastSamples = 32
)

// FromRecord estimates the cumulants from a record of the elevation in m, sampled every step seconds,
// and from other variables sampled at the same instants (section 6.1). It rests on no wave theory.
//
// NaN marks a missing sample; put one between records to pool them. Means are removed, so levels and
// laws count from them. Unless others holds [wave.EtaT], that is taken by a 17-point
// central difference, which leaves out 8 samples on each side of a gap. The input is not modified.
func FromRecord(step float64, elevations []float64, others ...Channel) (*Cumulants, error) {
	if err := check.Positive("the time step", step, "s"); err != nil {
		return nil, err
	}
	names, columns, err := gatherChannels(elevations, others)
	if err != nil {
		return nil, err
	}
	if columns[velocity] == nil {
		columns[velocity] = differentiate(elevations, step)
	}

	columns = completeRows(columns)
	if usable := len(columns[motion]); usable < leastSamples {
		return nil, fmt.Errorf("the record has %d usable samples: give at least %d, and many waves for a fair estimate",
			usable, leastSamples)
	}
	for _, column := range columns {
		floats.AddConst(-column[0], column) // so that a constant comes out as exactly 0
		floats.AddConst(-stat.Mean(column, nil), column)
	}
	makeStationary(columns[motion], columns[velocity])

	c := &Cumulants{
		values:   sampleCumulants(columns),
		means:    make([]float64, len(columns)),
		kurtosis: math.NaN(),
		names:    names,
	}
	if err := c.checkFinite(); err != nil {
		return nil, err
	}
	return c, nil
}

// gatherChannels puts the elevation first and its rate of change second. That is nil unless a channel holds it.
func gatherChannels(elevations []float64, others []Channel) (names []string, columns [][]float64, err error) {
	names = []string{wave.Eta.Name(), wave.EtaT.Name()}
	columns = [][]float64{elevations, nil}
	for _, channel := range others {
		if channel.Variable == nil {
			return nil, nil, errors.New("a channel has no variable: give one such as wave.W")
		}

		name := channel.Variable.Name()
		switch {
		case len(channel.Values) != len(elevations):
			return nil, nil, fmt.Errorf("%s has %d samples and the elevation %d: give them at the same instants",
				name, len(channel.Values), len(elevations))
		case name == wave.EtaT.Name() && columns[velocity] == nil:
			columns[velocity] = channel.Values
		case slices.Contains(names, name):
			return nil, nil, fmt.Errorf("%s is in the record twice: give each variable once", name)
		default:
			names = append(names, name)
			columns = append(columns, channel.Values)
		}
	}
	return names, columns, nil
}

// stencilWeights returns those of the central difference, for samples step seconds apart. With n the reach,
// the two samples k steps away have the weights ±(−1)ᵏ⁺¹ n!² / (k (n − k)! (n + k)! step).
func stencilWeights(step float64) (weights [stencilReach + 1]float64) {
	ratio := -1.0 // of the factorials, with the sign
	for k := 1; k <= stencilReach; k++ {
		ratio *= -float64(stencilReach-k+1) / float64(stencilReach+k)
		weights[k] = ratio / float64(k) / step
	}
	return weights
}

// differentiate returns the rate of change, and NaN where the stencil meets a gap or an end.
func differentiate(values []float64, step float64) []float64 {
	weights := stencilWeights(step)
	rates := make([]float64, len(values))
	for i := range rates {
		if i < stencilReach || i >= len(values)-stencilReach {
			rates[i] = math.NaN()
			continue
		}
		for k := 1; k <= stencilReach; k++ {
			rates[i] += weights[k] * (values[i+k] - values[i-k])
		}
	}
	return rates
}

// completeRows copies the instants at which no column is missing.
func completeRows(columns [][]float64) [][]float64 {
	kept := make([][]float64, len(columns))
	for i := range columns[motion] {
		if slices.ContainsFunc(columns, func(column []float64) bool { return math.IsNaN(column[i]) }) {
			continue
		}
		for x, column := range columns {
			kept[x] = append(kept[x], column[i])
		}
	}
	return kept
}

// makeStationary removes from η̇ its regression on η and η², which is sampling noise (Equations 4 and 14).
// Setting those two cumulants to 0 instead could leave a set that no distribution has.
func makeStationary(eta, rate []float64) {
	square := floats.MulTo(make([]float64, len(eta)), eta, eta)
	floats.AddConst(-stat.Mean(square, nil), square)
	removeAlong(square, eta) // so that the next two steps do not undo each other

	removeAlong(rate, eta)
	removeAlong(rate, square)
}

// removeAlong takes from values their projection on a direction.
func removeAlong(values, direction []float64) {
	if norm := floats.Dot(direction, direction); norm > 0 {
		floats.AddScaled(values, -floats.Dot(values, direction)/norm, direction)
	}
}

// sampleCumulants returns the mean products, in twos and threes, of columns whose means are 0.
func sampleCumulants(columns [][]float64) quadratic.Cumulants {
	n := len(columns)
	c := quadratic.NewCumulants(n)
	product := make([]float64, len(columns[motion]))
	samples := float64(len(product))

	for x := range columns {
		for y := range columns {
			floats.MulTo(product, columns[x], columns[y])
			pair := x*n + y
			c.Second[pair] = floats.Sum(product) / samples
			for z := range columns {
				c.Third[pair*n+z] = floats.Dot(product, columns[z]) / samples
			}
		}
	}
	return c
}
