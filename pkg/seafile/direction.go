package seafile

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Readers first put directions as bearings: degrees clockwise from north, where the waves come from.
// This file turns bearings into angles from the mean direction. Those run anticlockwise, so the sign
// changes; "from" and "to" differ by a half turn, which the subtraction removes.

// compassBearings is what the account of a reading says of a buoy that carries a compass.
const compassBearings = "They are taken as clockwise from north, coming from. " +
	"That north is probably magnetic, and no declination is applied."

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
	length := max(1-sigma*sigma/2, 0)
	return circular{first: cmplx.Rect(length, wave.Degrees(bearing)), second: cmplx.NaN()}
}

// known tells whether a moment is given and, but for rounding, possible.
func known(moment complex128) bool { return cmplx.Abs(moment) <= 1.05 }

// cos2sSecond returns the second moment of the cos²ˢ law that has this first moment.
func cos2sSecond(first complex128) complex128 {
	r, mean := cmplx.Polar(first)
	return cmplx.Rect(r*(2*r-1)/(2-r), 2*mean)
}

// setMoments gives a record the spreading of its moments, which it takes over. The widths are those of its
// bins, in rad/s. A record that has no moment where there is energy stays long-crested.
func (r *reading) setMoments(record *Record, widths []float64, moments []circular) {
	var mean complex128
	var anyFirst, anySecond, anyLacking bool // at the frequencies that hold energy
	for i, m := range moments {
		variance := record.Densities[i] * widths[i]
		energetic := variance > 0
		if !known(m.first) {
			moments[i] = circular{} // an even spread round the circle
			anyLacking = anyLacking || energetic
			continue
		}

		mean += m.first * complex(variance, 0)
		anyFirst = anyFirst || energetic
		if known(m.second) {
			anySecond = anySecond || energetic
		} else {
			moments[i].second = cos2sSecond(m.first)
		}
	}
	if !anyFirst {
		return
	}
	if anyLacking {
		r.undirected++
	}

	record.ComingFrom = compass(mean)
	omega, densities := record.Frequencies, record.Densities
	record.spreading = func() spectrum.Spreading {
		first, second := aboutMean(moments, mean)
		if !anySecond {
			return cos2sTable(omega, densities, first)
		}
		return spectrum.MaxEntropy(omega, densities, first, second)
	}
}

// aboutMean turns moments of bearings into moments of the angle anticlockwise from the mean direction.
func aboutMean(moments []circular, mean complex128) (first, second []complex128) {
	turn := cmplx.Rect(1, cmplx.Phase(mean))
	first = make([]complex128, len(moments))
	second = make([]complex128, len(moments))
	for i, m := range moments {
		first[i] = cmplx.Conj(m.first) * turn
		second[i] = cmplx.Conj(m.second) * turn * turn
	}
	return first, second
}

// cos2sTable tabulates, every 5°, the cos²ˢ law that has each first moment. Maximum entropy would
// split its lobe in two, for which a file with no second moments gives no grounds.
func cos2sTable(omega, densities []float64, first []complex128) spectrum.Spreading {
	const (
		angles    = 72
		narrowest = 0.998 // the first moment of a spread of 3.6°
	)

	theta := evenly(-math.Pi, 2*math.Pi/angles, angles)
	rows := make([][]float64, len(omega))
	for i := range rows {
		r, mean := cmplx.Polar(first[i])
		r = min(r, narrowest)
		s := r / (1 - r)

		rows[i] = make([]float64, angles)
		for j, angle := range theta {
			rows[i][j] = math.Pow((1+math.Cos(angle-mean))/2, s)
		}
		floats.Scale(densities[i]/floats.Sum(rows[i]), rows[i])
	}
	return spectrum.SpreadingTable(omega, theta, rows)
}

// evenly returns n values a step apart.
func evenly(first, step float64, n int) []float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = first + float64(i)*step
	}
	return values
}
