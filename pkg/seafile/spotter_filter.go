package seafile

import (
	"math"
	"regexp"
	"slices"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/warning"
)

// A Spotter buoy passes its displacements through a high-pass filter before it writes an FLT file. The filter
// advances a 10 s wave by 50° and its second harmonic by 24°, which erases the skewness of the record.
// Running the same filter backwards in time cancels that shift, and is what Sofar's own parser does.
//
// Sofar's default coefficients (type A) are those of a fourth-order Butterworth filter with this step and cut-off.
const (
	spotterStep   = 0.4   // s
	spotterCutOff = 0.033 // Hz
)

// spotterFLTLabel is the label of the heave in an FLT file. Sofar's corrected output names it z instead.
var spotterFLTLabel = regexp.MustCompile(`(?m)^[^\n]*epoch[^\n]*\boutz\b`)

// correctSpotterPhase undoes the phase shift in the record of a Spotter FLT file. It leaves other files alone.
func (e *Elevation) correctSpotterPhase(f *table.File) {
	if !spotterFLTLabel.MatchString(f.Head()) {
		return
	}
	if obstacle := spotterObstacle(e.Record); obstacle != "" {
		e.Doubts.Addf(warning.Suspect, "%v", f.Errorf("a Spotter's filter shifts the phases in its FLT files, "+
			"and that is not undone here because %s: the spectrum holds, but the skewness and the crests do not",
			obstacle))
		return
	}

	for _, stretch := range spotterStretches(e.Record) {
		slices.Reverse(stretch)
		spotterHighPass(stretch)
		slices.Reverse(stretch)
	}

	say(&e.Reading, "The file is a Spotter's FLT file. The buoy's high-pass filter (fourth-order Butterworth, %g Hz) "+
		"is run backwards over each stretch without a gap, which undoes its shift of phase.", spotterCutOff)
	e.Doubts.Addf(warning.Assumed, "%v", f.Errorf("the phase shift of the Spotter's filter is undone for Sofar's "+
		`default filter, which the file does not name: check that the card's SYS file has no "iir weight type" but 0`))
}

// spotterObstacle says why the filter cannot be run over a record, or returns "".
func spotterObstacle(record elevation.Record) string {
	analysis, err := elevation.Analyze(record, elevation.Options{})
	switch {
	case err != nil, math.Abs(analysis.Step/spotterStep-1) > 0.01:
		return "the samples are not 0.4 s apart"
	case len(analysis.Spikes) > 0:
		return "the record has spikes, which the correction would spread"
	}
	return ""
}

// spotterStretches returns the parts of the record's own elevations that have no gap and no missing sample.
func spotterStretches(record elevation.Record) [][]float64 {
	var stretches [][]float64
	start := 0
	for i, x := range record.Elevations {
		switch {
		case math.IsNaN(x):
			stretches = append(stretches, record.Elevations[start:i])
			start = i + 1
		case i > start && math.Abs(record.Times[i]-record.Times[i-1]-spotterStep) > spotterStep/2:
			stretches = append(stretches, record.Elevations[start:i])
			start = i
		}
	}
	return append(stretches, record.Elevations[start:])
}

// spotterHighPass filters samples in place, starting from rest.
//
// The filter is two sections s²/(s² + 2ζs + 1), with ζ = cos(π/8) and cos(3π/8), made digital
// by s = (1 − z⁻¹)/(K(1 + z⁻¹)) with K = tan(π·cut-off·step).
func spotterHighPass(samples []float64) {
	k := math.Tan(math.Pi * spotterCutOff * spotterStep)
	for _, zeta := range []float64{math.Cos(math.Pi / 8), math.Cos(3 * math.Pi / 8)} {
		a0 := 1 + 2*zeta*k + k*k
		a1 := 2 * (k*k - 1)
		a2 := 1 - 2*zeta*k + k*k

		var x1, x2, y1, y2 float64 // the last two inputs and outputs
		for i, x := range samples {
			y := (x - 2*x1 + x2 - a1*y1 - a2*y2) / a0
			x1, x2 = x, x1
			y1, y2 = y, y1
			samples[i] = y
		}
	}
}
