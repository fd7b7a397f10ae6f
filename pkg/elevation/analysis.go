package elevation

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/spectral/binned"
	"github.com/upcross/upcross/pkg/edgeworth"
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
	a.measureTime(step)
	if a.Observed == 0 {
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

// measureTime counts the samples, the time that they cover, and the steps that are far from the usual one.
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

// measureMoments also removes the mean from the runs.
func (a *Analysis) measureMoments() {
	all := a.samples()
	lowest, highest := floats.Min(all), floats.Max(all)

	// Clamping makes a constant record exactly calm, whatever the sum's rounding.
	a.Mean = min(max(stat.Mean(all, nil), lowest), highest)
	a.Min = lowest - a.Mean
	a.Max = highest - a.Mean
	for _, r := range a.runs {
		floats.AddConst(-a.Mean, r.elevations)
	}

	var sum2, sum3, sum4 float64
	for _, x := range all {
		x -= a.Mean
		sum2 += x * x
		sum3 += x * x * x
		sum4 += x * x * x * x
	}

	n := float64(a.Samples)
	a.StdDev = math.Sqrt(sum2 / n)
	if sum2 == 0 {
		a.Skewness = math.NaN()
		a.ExcessKurtosis = math.NaN()
		return
	}
	a.Skewness = sum3 / (sum2 * a.StdDev)
	a.ExcessKurtosis = sum4*n/(sum2*sum2) - 3
}

const (
	usualSegment    = 512
	wavesPerSegment = 16
)

// defaultSegment doubles the usual segment until it spans enough waves, as far as the longest run allows.
func (a *Analysis) defaultSegment(longest int) int {
	samplesPerWave := float64(a.Samples) / float64(max(a.count(0), 1))
	segment := usualSegment
	for float64(segment) < wavesPerSegment*samplesPerWave && 2*segment <= longest {
		segment *= 2
	}
	return segment
}

// estimateSpectrum takes Welch's estimate over the runs that hold a segment. A segment of 0 asks for the default.
func (a *Analysis) estimateSpectrum(segment int) error {
	longest := 0
	for _, r := range a.runs {
		longest = max(longest, len(r.times))
	}
	if segment == 0 {
		segment = a.defaultSegment(longest)
	}
	a.Segment = segment
	if longest < segment {
		a.Doubts.Addf(warning.Unavailable, "the longest stretch without a gap has %d samples and a spectrum takes %d, "+
			"so there are no predictions: give a longer record or a shorter segment", longest, segment)
		return nil
	}

	var stretches [][]float64
	used := 0
	for _, r := range a.runs {
		if len(r.elevations) >= segment {
			stretches = append(stretches, r.elevations)
			used += len(r.elevations)
		}
	}

	a.Spectrum = spectrum.Welch(a.Step, segment, stretches...)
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
	cumulants, err := edgeworth.FromRecord(a.Step, a.Centred().Elevations)
	if err != nil {
		a.Doubts.Addf(warning.Unavailable, "there is no Edgeworth prediction: %v", err)
		return
	}
	a.Cumulants = cumulants
}

// Centred returns the record as analysed: the mean removed, and one NaN in each gap, where a plotted line then breaks.
func (a *Analysis) Centred() Record {
	var out Record
	for i, r := range a.runs {
		if i > 0 {
			out.Times = append(out.Times, r.times[0])
			out.Elevations = append(out.Elevations, math.NaN())
		}
		out.Times = append(out.Times, r.times...)
		out.Elevations = append(out.Elevations, r.elevations...)
	}
	return out
}
