package slam

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Climate is the seas that a ship meets over a long time.
type Climate struct {
	// Shares holds the time spent in each sea, in any unit.
	Shares []float64
	// Sea returns sea i, whose spectrum must have an upper cut. It is a function so that years of directional
	// spectra need not be in memory at once, and must be safe to call concurrently.
	Sea func(i int) wave.Sea
}

// RecordClimate returns the climate in which each of a file's records lasts equally long.
// Headings then count from each record's own mean wave direction.
func RecordClimate(records []seafile.Record) Climate {
	return Climate{
		Shares: slices.Repeat([]float64{1}, len(records)),
		Sea:    func(i int) wave.Sea { return records[i].Sea() },
	}
}

// ScatterClimate returns the climate with one sea for each of a scatter diagram's cells, in their order.
// The function sea is given the cell's uncut JONSWAP spectrum of the given γ.
// It must cut that, and adds the depth and any spreading.
func ScatterClimate(
	scatter *seafile.Scatter, gamma float64, sea func(spectrum.JONSWAP) wave.Sea,
) (_ Climate, err error) {
	defer parallel.Recover(&err)
	if scatter == nil || sea == nil {
		return Climate{}, errors.New("the scatter diagram or the function that makes its seas is nil: give both")
	}

	shares := make([]float64, len(scatter.Cells))
	seas := make([]wave.Sea, len(scatter.Cells))
	for i, cell := range scatter.Cells {
		jonswap, err := scatter.Spectrum(cell, gamma)
		if err != nil {
			return Climate{}, err
		}
		shares[i] = cell.Share
		seas[i] = sea(jonswap)
	}
	return Climate{Shares: shares, Sea: func(i int) wave.Sea { return seas[i] }}, nil
}

var errNoSeas = errors.New("the climate has no seas: give at least one, with a share above 0")

// fractions returns the seas' shares of the time, scaled to add up to 1.
func fractions(shares []float64) ([]float64, error) {
	for i, share := range shares {
		// The test comes first so that no name is made for each of years of seas.
		if !(share >= 0 && share <= math.MaxFloat64) {
			return nil, check.AtLeast(fmt.Sprint("the share of sea ", i+1), share, "", 0)
		}
	}

	total := floats.Sum(shares)
	if total == 0 {
		return nil, errNoSeas
	}
	if err := check.Finite("the sum of the seas' shares", total, ""); err != nil {
		return nil, err
	}
	return floats.ScaleTo(make([]float64, len(shares)), 1/total, shares), nil
}
