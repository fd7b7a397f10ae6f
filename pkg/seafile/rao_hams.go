package seafile

import (
	"math/cmplx"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// HAMS writes a .4 file in WAMIT's layout, but scales its motions as if they were forces. It holds the RAO
// times i/(ρgL²) for a translation and i/(ρgL³) for a rotation, where L is the run's reference length.

// hamsSpecificWeight is the ρg that HAMS uses, in N/m³.
const hamsSpecificWeight = 1025 * 9.80665

// scaledByHAMS tells whether every translation is too small to be a floating body's, even at a resonance.
func scaledByHAMS(samples []ship.Sample) bool {
	const strongestResonance = 50 // m/m

	largest := 0.0
	for _, s := range samples {
		if s.Mode < ship.Roll {
			largest = max(largest, cmplx.Abs(s.Value))
		}
	}
	return largest > 0 && largest < strongestResonance/hamsSpecificWeight
}

// undoHAMSScaling turns a file's samples, read as WAMIT's, into RAOs. Nothing in the file names HAMS, its
// reference length or the meaning of its first column, so the result is refused unless long waves confirm it.
func (r *raoReader) undoHAMSScaling(file *table.File, samples []ship.Sample) error {
	length := r.options.ulen()
	for i := range samples {
		scale := hamsSpecificWeight * length * length
		if samples[i].Mode >= ship.Roll {
			// A rotation takes L³, and has been divided by L already, as WAMIT's are.
			scale *= length * length
		}
		samples[i].Value *= complex(0, -scale)
	}

	made, err := ship.NewTable(samples)
	if err != nil {
		return file.Errorf("%w", err)
	}
	if !followsLongWaves(made) {
		return file.Errorf("found motions thousands of times too small, as HAMS writes them in a .4 file, " +
			"but its scaling does not give a body that follows the longest waves: give HAMS's Motion .rao files, " +
			"or its reference length as RAOOptions.ULEN, and RAOOptions.IPEROUT 2 for frequencies in rad/s")
	}

	say(&r.reading, "Its values are as small as HAMS writes them, so translations are multiplied by −iρgL² and "+
		"rotations by −iρgL³ instead, with ρg = %.1f N/m³ and L = %g m. The body then follows the longest waves.",
		hamsSpecificWeight, length)
	return nil
}

// followsLongWaves tells whether a table reaches waves long enough to test it, and passes the test.
func followsLongWaves(made *ship.Table) bool {
	longest := made.Breaks()[0]
	for _, angle := range made.Angles() {
		heave := made.Response(wave.Component{Omega: longest, Direction: angle})[ship.Heave]
		if cmplx.Abs(heave-1) > 0.5 {
			return false
		}
	}
	return len(made.LongWaveDoubts()) == 0
}
