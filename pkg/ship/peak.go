package ship

import (
	"cmp"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	// unresolvedFactor is how far a peak's area may differ between two ways of interpolating it.
	unresolvedFactor = 1.5
	// notablePeak is the share of the relative motion's variance that unresolved peaks may put in doubt: a tenth of its σ.
	notablePeak = 0.2
)

// peak is a resonance of one mode, at one speed and angle, that the table's frequencies do not resolve.
type peak struct {
	speed, angle int // indices in the table
	mode         Mode
	omega        float64 // of its largest tabulated value, rad/s
	areaError    float64 // by how much ∫|H|² dω may be off
}

// findPeaks lists the unresolved resonances of the modes that move a station up and down.
func (t *Table) findPeaks() []peak {
	var peaks []peak
	for speed := range t.speeds {
		for angle := range t.angles {
			row := t.row(speed, angle)
			for _, mode := range verticalModes {
				for i := 1; i < len(row)-1; i++ {
					areaError := t.peakError(row, mode, i)
					if areaError > 0 {
						peaks = append(peaks, peak{speed, angle, mode, t.omega[i], areaError})
					}
				}
			}
		}
	}
	return peaks
}

// peakError returns the possible error in ∫|H|² dω on both sides of frequency i,
// or 0 if no resonance peaks there or the table resolves it.
//
// The table interpolates H linearly, but near a resonance it is 1/H that is nearly linear.
// The two agree where the frequencies are close enough.
func (t *Table) peakError(row []Response, mode Mode, i int) float64 {
	top := squaredAbs(row[i][mode])
	if top <= squaredAbs(row[i-1][mode]) || top < squaredAbs(row[i+1][mode]) {
		return 0
	}

	// A resonance moves the ship more than the surface moves. The lobes of a hull's response in short waves do not.
	surface := 1.0
	if mode != Heave {
		surface = wave.Wavenumber(t.omega[i], wave.Deep)
	}
	if top <= surface*surface {
		return 0
	}

	var linear, resonant float64
	for _, j := range []int{i - 1, i} {
		width := t.omega[j+1] - t.omega[j]
		linear += width * meanSquareOfLine(row[j][mode], row[j+1][mode])
		resonant += width * meanSquareOfResonance(row[j][mode], row[j+1][mode])
	}
	if max(linear, resonant) < unresolvedFactor*min(linear, resonant) {
		return 0
	}
	return math.Abs(resonant - linear)
}

// meanSquareOfLine is the mean of |H|² where H runs linearly from a to b: (|a|² + Re{a b*} + |b|²)/3.
func meanSquareOfLine(a, b complex128) float64 {
	return (squaredAbs(a) + real(a*cmplx.Conj(b)) + squaredAbs(b)) / 3
}

// meanSquareOfResonance is the mean of |H|² where 1/H runs linearly from 1/a to 1/b: |a||b| φ/sin φ,
// for a phase that turns by φ.
func meanSquareOfResonance(a, b complex128) float64 {
	// Half a turn would be a resonance without damping, whose area is infinite.
	const widestTurn = 0.99 * math.Pi

	size, turn := cmplx.Polar(a * cmplx.Conj(b))
	turn = min(math.Abs(turn), widestTurn)
	if turn == 0 {
		return size
	}
	return size * turn / math.Sin(turn)
}

func squaredAbs(h complex128) float64 { return real(h)*real(h) + imag(h)*imag(h) }

// checkPeaks warns if this sea excites unresolved resonances enough to change the relative motion at the station.
func (t *Table) checkPeaks(
	doubts *warning.List, s Station, sea wave.Sea, point wave.Point, integrate func() *variances,
) {
	arms := s.arms()

	var total, largest float64 // variances in doubt, m²
	var worst peak
	for _, p := range t.peaks {
		weight := arms[p.mode] * arms[p.mode] * weightOf(p.speed, bracket(t.speeds, point.Speed))
		if weight == 0 {
			continue
		}
		density := sea.Spectrum.Density(p.omega) * t.shareAtAngle(p, sea, point)
		variance := weight * density * p.areaError
		total += variance
		if variance > largest {
			largest, worst = variance, p
		}
	}
	if total == 0 {
		return
	}

	whole := integrate()
	if whole == nil || total < notablePeak*whole.motion {
		return
	}
	doubts.Addf(warning.RAOCoarse, "%s has a resonant peak near %.3g rad/s that the RAOs' frequencies do not resolve, "+
		"so the variance of the relative motion may be off by %.0f%%: give RAOs at closer frequencies there",
		worst.mode, worst.omega, 100*total/whole.motion)
}

// shareAtAngle returns roughly how much of the sea's energy at the peak's frequency meets the RAOs of the peak's angle.
func (t *Table) shareAtAngle(p peak, sea wave.Sea, point wave.Point) float64 {
	mean := sea.Direction - point.Heading
	if sea.Spreading == nil {
		pair, _ := t.bracketAngle(mean)
		return weightOf(p.angle, pair)
	}

	// The angle stands for the sector that reaches halfway to each neighbour.
	n := len(t.angles)
	angle := t.angles[p.angle]
	sector := cmp.Or(onCircle(t.angles[(p.angle+1)%n]-t.angles[(p.angle+n-1)%n])/2, math.Pi)
	return min(sea.Spreading.Density(p.omega, angle-mean)*sector, 1)
}

// weightOf returns the weight that an interpolation gives to an index.
func weightOf(index int, pair [2]neighbour) float64 {
	weight := 0.0
	for _, n := range pair {
		if n.index == index {
			weight += n.weight
		}
	}
	return weight
}
