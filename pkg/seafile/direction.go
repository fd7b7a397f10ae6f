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

// Readers first put directions as bearings: degrees clockwise from north, where the waves come from.
// This file turns bearings into angles from the mean direction. Those run anticlockwise, so the sign
// changes; "from" and "to" differ by a half turn, which the subtraction removes.

// bearingOf converts degrees anticlockwise from east, where the waves travel to.
func bearingOf(cartesian float64) float64 { return 270 - cartesian }

// compass returns the bearing of a first circular moment, from 0 up to 360.
func compass(moment complex128) float64 {
	return math.Mod(cmplx.Phase(moment)/wave.Degrees(1)+360, 360)
}

// circular holds the means of e^(iα) and e^(2iα) over the bearings α at one frequency. NaN is unknown.
type circular struct{ first, second complex128 }

// fromSpread returns the first moment of a mean bearing and a circular spread √(2(1 − r₁)), both in degrees.
func fromSpread(bearing, spread float64) circular {
	sigma := wave.Degrees(spread)
	return circular{cmplx.Rect(max(1-sigma*sigma/2, 0), wave.Degrees(bearing)), cmplx.NaN()}
}

// known tells whether a moment is given and, but for rounding, possible.
func known(moment complex128) bool { return cmplx.Abs(moment) <= 1.05 }

// cos2sSecond returns the second moment of the cos²ˢ law that has this first moment.
func cos2sSecond(first complex128) complex128 {
	r, mean := cmplx.Polar(first)
	return cmplx.Rect(r*(2*r-1)/(2-r), 2*mean)
}

// setMoments gives a record the spreading of its moments, which it takes over.
// A record that has none where there is energy stays long-crested.
func (r *reading) setMoments(record *Record, b bins, moments []circular) {
	var mean complex128
	given, lacking, seconds := false, false, false
	for i, m := range moments {
		variance := record.Densities[i] * b.widths[i]
		if !known(m.first) {
			moments[i], lacking = circular{}, lacking || variance > 0
			continue
		}
		if known(m.second) {
			seconds = seconds || variance > 0
		} else {
			moments[i].second = cos2sSecond(m.first)
		}
		mean, given = mean+m.first*complex(variance, 0), given || variance > 0
	}
	if !given {
		return
	}
	if lacking {
		r.undirected++
	}
	record.ComingFrom = compass(mean)
	omega, densities, turn := record.Frequencies, record.Densities, cmplx.Rect(1, cmplx.Phase(mean))
	record.spreading = func() spectrum.Spreading {
		first, second := make([]complex128, len(moments)), make([]complex128, len(moments))
		for i, m := range moments {
			first[i], second[i] = cmplx.Conj(m.first)*turn, cmplx.Conj(m.second)*turn*turn
		}
		if !seconds {
			return cos2sTable(omega, densities, first)
		}
		return spectrum.MaxEntropy(omega, densities, first, second)
	}
}

// cos2sTable tabulates, every 5°, the cos²ˢ law that has each first moment. Maximum entropy would
// split its lobe in two, for which a file with no second moments gives no grounds.
func cos2sTable(omega, densities []float64, first []complex128) spectrum.Spreading {
	const angles, narrowest = 72, 0.998 // a spread of 3.6°
	theta, rows := evenly(-math.Pi, 2*math.Pi/angles, angles), make([][]float64, len(omega))
	for i := range rows {
		r, mean := cmplx.Polar(first[i])
		r = min(r, narrowest)
		rows[i] = make([]float64, angles)
		for j, angle := range theta {
			rows[i][j] = math.Pow((1+math.Cos(angle-mean))/2, r/(1-r))
		}
		floats.Scale(densities[i]/floats.Sum(rows[i]), rows[i])
	}
	return spectrum.SpreadingTable(omega, theta, rows)
}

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
	first, span := math.Remainder(bearings[1]-bearings[0], 360), 0.0
	for j := 1; j < n; j++ {
		step := math.Remainder(bearings[j]-bearings[j-1], 360)
		if math.Abs(step) < 0.01 || !(math.Abs(step-first) <= 0.05*math.Abs(first)) || math.Abs(bearings[j]) > 1e4 {
			return rose{}, fmt.Errorf("found that directions %d and %d are %.4g° apart, expected distinct and evenly spaced directions", j, j+1, math.Abs(step))
		}
		span += step
	}
	r := rose{bearings, span / float64(n-1), n}
	switch steps := (360 - math.Abs(span)) / math.Abs(r.step); {
	case steps < -0.5:
		return rose{}, fmt.Errorf("found directions that span %.4g°, expected at most 360°", math.Abs(span))
	case steps < 0.5:
		r.bearings = bearings[:n-1]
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
	rows, densities := make([][]float64, len(b.omega)), make([]float64, len(b.omega))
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
