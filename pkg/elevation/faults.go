package elevation

import (
	"cmp"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/warning"
)

// Spike is a sample that no wave explains. It lies over 8 robust standard deviations from the median,
// or it stands off the line between its neighbours by over 3 of them and by 8 times as far as samples usually do.
type Spike struct {
	Time      float64 // s
	Elevation float64 // m above the mean
}

const (
	spikeSpreads = 8 // a crest of 2 Hs, beyond any that has been measured
	jumpSpreads  = 3
	// madToStdDev turns the median absolute deviation of a normal law into its standard deviation.
	madToStdDev = 1.4826
)

// robustSpread returns the median of values, which it overwrites,
// and a standard deviation that spikes do not inflate.
func robustSpread(values []float64) (centre, spread float64) {
	if len(values) == 0 {
		return 0, 0
	}
	centre = median(values)
	for i, x := range values {
		values[i] = math.Abs(x - centre)
	}
	return centre, madToStdDev * median(values)
}

// jump is how far sample i stands off the line between its neighbours; 0 at the ends.
func (r run) jump(i int) float64 {
	if i <= 0 || i >= len(r.elevations)-1 {
		return 0
	}
	return r.elevations[i] - (r.elevations[i-1]+r.elevations[i+1])/2
}

// usualJump returns the robust standard deviation of the samples' jumps.
func (a *Analysis) usualJump() float64 {
	jumps := make([]float64, 0, a.Samples)
	for _, r := range a.runs {
		for i := 1; i < len(r.elevations)-1; i++ {
			jumps = append(jumps, r.jump(i))
		}
	}
	_, spread := robustSpread(jumps)
	return spread
}

// sticksOut tells whether sample i jumps by more than the limit. A spike makes its neighbours jump half as far,
// so only the largest of three counts.
func (r run) sticksOut(i int, limit float64) bool {
	jump := math.Abs(r.jump(i))
	return jump > limit && jump >= max(math.Abs(r.jump(i-1)), math.Abs(r.jump(i+1)))
}

func (a *Analysis) findSpikes() {
	centre, spread := robustSpread(a.samples())
	if spread == 0 {
		spread = a.StdDev // most samples are equal
	}
	jumpLimit := max(jumpSpreads*spread, spikeSpreads*a.usualJump())

	for _, r := range a.runs {
		for i, x := range r.elevations {
			if math.Abs(x-centre) > spikeSpreads*spread || r.sticksOut(i, jumpLimit) {
				a.Spikes = append(a.Spikes, Spike{Time: r.times[i], Elevation: x})
			}
		}
	}
}

// largest returns the first of the items whose measure is furthest from 0.
func largest[T any](items []T, measure func(T) float64) T {
	return slices.MaxFunc(items, func(p, q T) int { return cmp.Compare(math.Abs(measure(p)), math.Abs(measure(q))) })
}

func (a *Analysis) warnOfFaults(record Record) {
	start := record.Times[0]
	if missing := len(record.Times) - a.Samples; missing > 0 {
		a.Doubts.Addf(warning.RecordFault, "missing samples: %d of %d; they are left out", missing, len(record.Times))
	}

	if len(a.Gaps) > 0 {
		longest := largest(a.Gaps, func(g Gap) float64 { return g.To - g.From })
		a.Doubts.Addf(warning.RecordFault,
			"gaps: %d, the largest a jump of %.3g s at %.6g s into the record; no crossing is counted across a gap",
			len(a.Gaps), longest.To-longest.From, longest.From-start)
	}

	if a.Uneven > 0 {
		a.Doubts.Addf(warning.RecordFault,
			"uneven time steps: %d are over %g%% from the usual one; the predictions take every step as %.4g s",
			a.Uneven, 100*unevenTolerance, a.Step)
	}

	if len(a.Spikes) > 0 {
		worst := largest(a.Spikes, func(s Spike) float64 { return s.Elevation })
		a.Doubts.Addf(warning.RecordFault, "spikes: %d, the largest %.4g m at %.6g s into the record; "+
			"they are kept in every statistic, so remove those that are not waves",
			len(a.Spikes), worst.Elevation, worst.Time-start)
	}

	// The moments of a shorter record are too uncertain to judge.
	if a.Samples >= usualSegment && (math.Abs(a.Skewness) > 1 || a.ExcessKurtosis > 2) {
		a.Doubts.Addf(warning.Approximation, "the skewness is %.3g and the excess kurtosis %.3g, "+
			"too far from a Gaussian sea for either prediction: check the instrument and the record",
			a.Skewness, a.ExcessKurtosis)
	}
}

// leastSamplesPerWave keeps the crossings that fall between samples to a few percent.
const leastSamplesPerWave = 6

func (a *Analysis) warnOfSpectrum(samplesUsed int) {
	if 2*samplesUsed < a.Samples {
		a.Doubts.Addf(warning.RecordFault, "the spectrum rests on %d of %d samples, "+
			"as the other stretches are shorter than a segment of %d: give a shorter segment",
			samplesUsed, a.Samples, a.Segment)
	}

	// Welch's estimate removes the mean of each segment, and so any slow change of level.
	hs := 4 * a.StdDev
	if math.Abs(a.Summary.Hs-hs) > 0.1*hs {
		a.Doubts.Addf(warning.RecordFault, "4σ is %.3g m but the spectrum holds Hs %.3g m: "+
			"the record may hold a tide, a drift or a changing sea, which is not removed", hs, a.Summary.Hs)
	}

	samplesPerWave := a.Summary.Tz / a.Step
	if samplesPerWave > 0 && samplesPerWave < leastSamplesPerWave {
		a.Doubts.Addf(warning.RecordFault,
			"there are only %.2g samples in a mean wave, so crossings between samples are missed", samplesPerWave)
	}
}
