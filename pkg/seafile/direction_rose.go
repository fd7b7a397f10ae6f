package seafile

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// rose is the evenly spaced bearings of a directional table.
type rose struct {
	bearings []float64
	step     float64 // degrees, negative if the bearings descend
	columns  int     // in the file, which may repeat the first bearing a turn later
}

func newRose(bearings []float64) (rose, error) {
	n := len(bearings)
	if n < 2 {
		return rose{}, fmt.Errorf("found %s, expected at least 2", counted(n, "direction"))
	}

	firstStep := math.Remainder(bearings[1]-bearings[0], 360)
	span := 0.0
	for j := 1; j < n; j++ {
		step := math.Remainder(bearings[j]-bearings[j-1], 360)
		even := math.Abs(step-firstStep) <= 0.05*math.Abs(firstStep)
		if !even || math.Abs(step) < 0.01 || math.Abs(bearings[j]) > 1e4 {
			return rose{}, fmt.Errorf("found that directions %d and %d are %.4g° apart, "+
				"expected distinct and evenly spaced directions", j, j+1, math.Abs(step))
		}
		span += step
	}

	r := rose{bearings: bearings, step: span / float64(n-1), columns: n}
	stepsShortOfATurn := (360 - math.Abs(span)) / math.Abs(r.step)
	switch {
	case stepsShortOfATurn < -0.5:
		return rose{}, fmt.Errorf("found directions that span %.4g°, expected at most 360°", math.Abs(span))
	case stepsShortOfATurn < 0.5:
		r.bearings = bearings[:n-1] // the last repeats the first
	}
	return r, nil
}

// edges returns the bearings, just outside a rose that covers only a sector, at which the energy is zero.
func (r rose) edges() []float64 {
	beyond := []float64{r.bearings[0] - r.step, r.bearings[len(r.bearings)-1] + r.step}
	empty := int(math.Round(360/math.Abs(r.step))) - len(r.bearings)
	return beyond[:min(max(empty, 0), 2)]
}

// record takes over a table in m²/Hz/degree that has one row of bearings for each frequency.
func (r rose) record(b bins, values []float64) (Record, error) {
	if least := floats.Min(values); least < 0 {
		return Record{}, fmt.Errorf("found the density %g, expected none below 0", least)
	}

	rows := make([][]float64, len(b.omega))
	densities := make([]float64, len(b.omega))
	byBearing := make([]float64, len(r.bearings))
	for i := range rows {
		rows[i] = values[i*r.columns:][:len(r.bearings)]
		densities[i] = floats.Sum(rows[i]) * math.Abs(r.step)
		floats.AddScaled(byBearing, b.widths[i], rows[i])
	}

	record, err := b.record(time.Time{}, densities)
	if err != nil || record.Summary.Hs == 0 {
		return record, err
	}

	var mean complex128
	for j, bearing := range r.bearings {
		mean += cmplx.Rect(byBearing[j], wave.Degrees(bearing))
	}
	record.ComingFrom = compass(mean)
	record.spreading = func() spectrum.Spreading { return r.spreading(b.omega, rows, compass(mean)) }
	return record, nil
}

// spreading returns the table against the angle from the mean bearing, with zeros at the edges of a sector.
func (r rose) spreading(omega []float64, rows [][]float64, mean float64) spectrum.Spreading {
	theta := slices.Concat(r.bearings, r.edges())
	for j, bearing := range theta {
		theta[j] = wave.Degrees(mean - bearing)
	}

	padded := make([][]float64, len(rows))
	for i, row := range rows {
		padded[i] = make([]float64, len(theta))
		copy(padded[i], row)
	}
	return spectrum.SpreadingTable(omega, theta, padded)
}
