package elevation

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/spectral/binned"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
)

// Options adjust an analysis. The zero value suits most records.
type Options struct {
	// Segment is the even number of samples in each segment of Welch's estimate. Zero takes 512,
	// doubled until a segment spans 16 waves, as far as the record allows.
	Segment int
}

// Analysis is what a record shows. Moments are over all samples, spikes included, with divisor n.
type Analysis struct {
	Samples  int     // that are not missing
	Step     float64 // mean time between samples, gaps aside, s
	Observed float64 // time that the record covers, gaps aside, s

	Mean           float64 // m above the record's datum; all other heights count from it
	StdDev         float64 // σ, m; the significant wave height is 4σ
	Skewness       float64 // third cumulant over σ³; NaN in a calm record
	ExcessKurtosis float64 // fourth cumulant over σ⁴; NaN in a calm record
	Min, Max       float64 // m

	Spectrum  spectrum.Spectrum    // Welch's estimate; nil if no stretch without a gap holds a segment
	Segment   int                  // samples in each of its segments
	Summary   spectrum.Summary     // of Spectrum, by the trapezoidal rule
	Cumulants *edgeworth.Cumulants // of the elevation and its rate of change; nil if Spectrum is, or the record is calm

	Gaps   []Gap
	Spikes []Spike
	Uneven int // time steps, gaps aside, that are over 5% from the usual one

	Doubts   warning.List // the reasons to doubt the analysis
	Warnings []string     // the messages of Doubts

	runs []run // with the mean removed
}

// Analyze analyses a record, which it does not modify.
func Analyze(record Record, options Options) (*Analysis, error) {
	if err := record.validate(); err != nil {
		return nil, err
	}
	if n := options.Segment; n != 0 && (n < 8 || n%2 != 0) {
		return nil, fmt.Errorf("the segment is %d samples: give an even number from 8 up, or 0 for the default", n)
	}
	step, err := record.usualStep()
	if err != nil {
		return nil, err
	}
	a := &Analysis{}
	a.runs, a.Gaps = record.split(step)
	if a.measureTime(step); a.Observed == 0 {
		return nil, errors.New("the record has no two neighbouring samples: give one with fewer missing values")
	}
	a.measureMoments()
	a.findSpikes()
	a.warnOfFaults(record)
	if err := a.estimateSpectrum(options.Segment); err != nil {
		return nil, err
	}
	a.estimateCumulants()
	a.Warnings = a.Doubts.Messages()
	return a, nil
}

func (a *Analysis) measureTime(usual float64) {
	for _, r := range a.runs {
		a.Samples += len(r.times)
		a.Observed += r.times[len(r.times)-1] - r.times[0]
		for i, t := range r.times[1:] {
			if math.Abs(t-r.times[i]-usual) > unevenTolerance*usual {
				a.Uneven++
			}
		}
	}
	a.Step = a.Observed / float64(a.Samples-len(a.runs))
}

// samples returns a copy of every elevation that is not missing.
func (a *Analysis) samples() []float64 {
	all := make([]float64, 0, a.Samples)
	for _, r := range a.runs {
		all = append(all, r.elevations...)
	}
	return all
}

func (a *Analysis) measureMoments() {
	all := a.samples()
	// Clamping makes a constant record exactly calm, whatever the sum's rounding.
	a.Mean = min(max(stat.Mean(all, nil), floats.Min(all)), floats.Max(all))
	a.Min, a.Max = floats.Min(all)-a.Mean, floats.Max(all)-a.Mean
	var m2, m3, m4 float64
	for _, x := range all {
		x -= a.Mean
		m2, m3, m4 = m2+x*x, m3+x*x*x, m4+x*x*x*x
	}
	n := float64(a.Samples)
	a.StdDev = math.Sqrt(m2 / n)
	a.Skewness, a.ExcessKurtosis = m3/(m2*a.StdDev), m4*n/(m2*m2)-3
	for _, r := range a.runs {
		floats.AddConst(-a.Mean, r.elevations)
	}
}

const (
	usualSegment    = 512
	wavesPerSegment = 16
)

func (a *Analysis) estimateSpectrum(segment int) error {
	longest := len(slices.MaxFunc(a.runs, func(p, q run) int { return len(p.times) - len(q.times) }).times)
	if a.Segment = segment; segment == 0 {
		perWave := float64(a.Samples) / float64(max(a.count(0), 1))
		for a.Segment = usualSegment; float64(a.Segment) < wavesPerSegment*perWave && 2*a.Segment <= longest; {
			a.Segment *= 2
		}
	}
	if longest < a.Segment {
		a.Doubts.Addf(warning.Unavailable, "the longest stretch without a gap has %d samples and a spectrum takes %d, so there are no predictions: give a longer record or a shorter segment", longest, a.Segment)
		return nil
	}
	var stretches [][]float64
	used := 0
	for _, r := range a.runs {
		if len(r.elevations) >= a.Segment {
			stretches, used = append(stretches, r.elevations), used+len(r.elevations)
		}
	}
	a.Spectrum = spectrum.Welch(a.Step, a.Segment, stretches...)
	if err := a.Spectrum.Validate(); err != nil {
		return err
	}
	a.Summary = binned.Summarize(a.Spectrum)
	a.warnOfSpectrum(used)
	return nil
}

func (a *Analysis) estimateCumulants() {
	if a.Spectrum == nil || a.StdDev == 0 {
		return
	}
	var err error
	if a.Cumulants, err = edgeworth.FromRecord(a.Step, a.Centred().Elevations); err != nil {
		a.Doubts.Addf(warning.Unavailable, "there is no Edgeworth prediction: %v", err)
	}
}

// Centred returns the record as analysed: the mean removed, and one NaN in each gap, where a plotted line then breaks.
func (a *Analysis) Centred() Record {
	var out Record
	for i, r := range a.runs {
		if i > 0 {
			out.Times, out.Elevations = append(out.Times, r.times[0]), append(out.Elevations, math.NaN())
		}
		out.Times, out.Elevations = append(out.Times, r.times...), append(out.Elevations, r.elevations...)
	}
	return out
}

// Count compares the up-crossings of one level in the observed time. A prediction is NaN if the record is too short for it.
type Count struct {
	Level    float64 // m above the mean
	Observed int
	// Gaussian is Rice's expected count, from m0 and m2 of the Welch spectrum.
	Gaussian float64
	// Edgeworth is the expected count of Hascoët's approximation, from the record's own cumulants.
	// It goes negative far from the mean of a skewed record, where the approximation fails.
	Edgeworth float64
}

// Upcrossings counts the samples i with x[i] < level ≤ x[i+1], never across a gap, for a level in m above the mean.
func (a *Analysis) Upcrossings(level float64) Count {
	c := Count{Level: level, Observed: a.count(level), Gaussian: math.NaN(), Edgeworth: math.NaN()}
	switch sigma := a.Summary.Hs / 4; {
	case a.Spectrum == nil:
	case a.StdDev == 0:
		c.Gaussian, c.Edgeworth = 0, 0
	case a.Summary.Tz > 0:
		c.Gaussian = a.Observed * gaussian.Rice(sigma, 2*math.Pi*sigma/a.Summary.Tz, level)
	}
	if a.Cumulants != nil {
		c.Edgeworth = a.Observed * a.Cumulants.Rate(level)
	}
	return c
}

func (a *Analysis) count(level float64) int {
	n := 0
	for _, r := range a.runs {
		for i, next := range r.elevations[1:] {
			if r.elevations[i] < level && level <= next {
				n++
			}
		}
	}
	return n
}
