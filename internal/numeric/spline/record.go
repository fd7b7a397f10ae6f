// Package spline turns the spectra of a periodic record into quintic B-splines, and finds where one crosses a level.
//
// A spline is a polynomial in each cell, which is the time from one knot to the next. Dividing each bin of a spectrum
// by sinc⁶ makes one inverse transform yield the spline's coefficients. The spline's only error is then the faint
// images of each frequency about the sampling rate.
//
// The linear and the second-order simulator both fill in a [Record], and read their crossings from it. The simulators
// that step along a line or a short window use a [Cubic] for each step.
package spline

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/fft"
	"github.com/upcross/upcross/internal/numeric/vec"
)

// Mix makes a variable from the signals: Mix[s][d] weighs the d-th time derivative of signal s.
type Mix [][3]float64

// Shape describes the records of one simulation.
type Shape struct {
	Duration float64 // the period, s; bin j lies at 2πj/Duration rad/s
	Bins     int     // bins from 0 in each spectrum
	Samples  int     // knots in a record: a value of fft.Size, above twice Bins
	// Signals is the number of spectra. Two share a transform, and so its rounding: give them all about unit variance.
	Signals int
	// Scale times signal 0 is the process whose crossings are wanted.
	Scale     float64
	Variables []Mix
	Products  []Product
}

// Product adds the product of two variables to a third, which is a factor of no Product. All are places in Variables.
type Product struct{ Target, A, B int }

// RecordBytes estimates the memory of one Record, given a count of samples that may be too large for an int.
func RecordBytes(samples float64, signals, variables int) float64 {
	const (
		perSampleAndSignal = 8 + 8.0/3 // a coefficient, half a paired bin, and a third of a complex bin
		samplesPerCrossing = 4         // at the fewest
	)
	perCrossing := 24 + 4*float64(variables)
	return samples * (perSampleAndSignal*float64(signals+1) + perCrossing/samplesPerCrossing)
}

// Layout holds the tables that the records of one Shape share. It is safe for concurrent use.
type Layout struct {
	Shape
	Kernels *vec.Kernels
	plan    *fft.Plan
	gain    []float32      // by bin, from an amplitude to that of the spline's coefficients
	weights [][][3]float32 // by signal, then variable, then derivative
}

// NewLayout builds the tables.
func NewLayout(kernels *vec.Kernels, shape Shape) *Layout {
	return &Layout{
		Shape:   shape,
		Kernels: kernels,
		plan:    fft.NewPlan(kernels, shape.Samples),
		gain:    shape.gains(),
		weights: shape.weights(),
	}
}

// gains returns (x / sin x)⁶ at x = π·bin/Samples, which undoes the smoothing of a quintic B-spline.
// Every bin but 0 is halved too, since it is shared between a positive and a negative frequency.
func (s Shape) gains() []float32 {
	gains := vec.Make(s.Bins)
	gains[0] = 1
	for bin := 1; bin < s.Bins; bin++ {
		x := math.Pi * float64(bin) / float64(s.Samples)
		r := x / math.Sin(x)
		gains[bin] = float32(r * r * r * r * r * r / 2)
	}
	return gains
}

// weights returns the mixes by signal, for derivatives that are taken per cell and not per second.
func (s Shape) weights() [][][3]float32 {
	rate := float64(s.Samples) / s.Duration
	weights := make([][][3]float32, s.Signals)
	for signal := range weights {
		weights[signal] = make([][3]float32, len(s.Variables))
		for v, mix := range s.Variables {
			if signal < len(mix) {
				w := mix[signal]
				weights[signal][v] = [3]float32{float32(w[0]), float32(w[1] * rate), float32(w[2] * rate * rate)}
			}
		}
	}
	return weights
}

// Record is the working space of one worker: fill Spectra, call Fit, then choose points with
// Upcrossings, Downcrossings or At, and read their Times and Values.
type Record struct {
	*Layout
	// Spectra[s] gives the signal Re Σⱼ Spectra[s][j]·exp(2πi jt/Duration). Each is Bins long, padded to whole rows.
	Spectra []vec.Complex

	paired       []vec.Bins    // the spectra of two signals each, as those of one complex signal
	pairs        []vec.Complex // the coefficients of two signals each, with a row to spare at both ends
	rises, falls []uint64      // a bit for each cell; see vec.Kernels.Scan
	points
}

// RecordBytes estimates the memory of one Record.
func (l *Layout) RecordBytes() float64 {
	return RecordBytes(float64(l.Samples), l.Signals, len(l.Variables))
}

// NewRecord allocates a record.
func (l *Layout) NewRecord() *Record {
	words := (l.Samples + 63) / 64
	r := &Record{Layout: l, rises: make([]uint64, words), falls: make([]uint64, words)}
	r.pieces = vec.Make(vec.Order * blockPoints)
	r.values = make([][]float32, len(l.Variables))
	for s := 0; s < l.Signals; s += 2 {
		r.Spectra = append(r.Spectra, vec.MakeComplex(vec.Pad(l.Bins)), vec.MakeComplex(vec.Pad(l.Bins)))
		r.paired = append(r.paired, vec.MakeBins(l.Samples, l.Bins, l.Bins))
		r.pairs = append(r.pairs, vec.MakeComplex(l.Samples+2*vec.Lanes))
	}
	return r
}

// Clear zeroes the spectra.
func (r *Record) Clear() {
	for _, spectrum := range r.Spectra {
		spectrum.Clear()
	}
}

// Fit computes the splines from the spectra.
func (r *Record) Fit() {
	r.pairBins(0, r.Bins)
	r.transform()
}

// FitBlocks is Fit for spectra that are made a block at a time, which keeps them in the cache. Block i is the bins
// from i·size on, where size is whole rows. The function add finds zeros at the start of Spectra, and adds it there.
func (r *Record) FitBlocks(size int, add func(block int)) {
	for first := 0; first < r.Bins; first += size {
		count := min(size, r.Bins-first)
		for _, spectrum := range r.Spectra {
			spectrum.Slice(0, vec.Pad(count)).Clear()
		}
		add(first / size)
		r.pairBins(first, count)
	}
	r.transform()
}

// pairBins makes each two real signals the parts of one complex signal. The spectra hold count bins from first on.
func (r *Record) pairBins(first, count int) {
	for i, bins := range r.paired {
		a, b := r.Spectra[2*i], r.Spectra[2*i+1]
		if first == 0 {
			a.Im[0] = 0
			b.Im[0] = 0
		}
		r.Kernels.Pair(bins, first, a, b, r.gain[first:first+count])
	}
}

// transform takes the paired spectra to the splines' coefficients.
func (r *Record) transform() {
	for i, pair := range r.pairs {
		r.plan.Inverse(pair.Slice(vec.Lanes, vec.Lanes+r.Samples), r.paired[i])

		// The record is periodic, so each spare row repeats the row at the other end.
		for _, c := range [][]float32{pair.Re, pair.Im} {
			copy(c[:vec.Lanes], c[r.Samples:])
			copy(c[vec.Lanes+r.Samples:], c[vec.Lanes:])
		}
	}
}

// coefficients returns the B-spline of a signal, wrapped so that the cell after knot i uses values i to i+5.
func (r *Record) coefficients(signal int) []float32 {
	c := r.pairs[signal/2].Re
	if signal%2 == 1 {
		c = r.pairs[signal/2].Im
	}
	return c[vec.Lanes-2 : vec.Lanes+r.Samples+3]
}

// Alias returns the mean square error of a spline's d-th derivative, relative to that derivative's own,
// for a wave of f < ½ cycles a sample.
func Alias(f float64, d int) float64 {
	power := float64(2 * (vec.Order - d))
	return math.Pow(f/(1-f), power) + math.Pow(f/(1+f), power)
}
