package lowrank

import (
	"math/rand/v2"

	"github.com/upcross/upcross/internal/numeric/spline"
	"github.com/upcross/upcross/internal/numeric/vec"
)

// Record is one worker's record. After Draw, the methods of spline.Record find its crossings and values.
type Record struct {
	*spline.Record
	model *Model
	z     vec.Complex // the waves' standard amplitudes, by slot

	// The rest is scratch space.
	bits  vec.Bits
	bins  vec.Bins    // the spectrum of one filtered signal, shifted down to start at 0
	a, b  vec.Complex // filtered signals, in time
	total vec.Bins    // the sum of their products
}

// NewRecord allocates a record.
func (m *Model) NewRecord() *Record {
	n := m.plan.Len()
	return &Record{
		Record: m.layout.NewRecord(),
		model:  m,
		z:      vec.MakeComplex(m.slots.count),
		bins:   vec.MakeBins(n, m.slots.bins, 0),
		a:      vec.MakeComplex(n),
		b:      vec.MakeComplex(n),
		total:  vec.MakeBins(n, n, 0),
	}
}

// Draw replaces the record by one with Rayleigh amplitudes and uniform phases from the source.
func (r *Record) Draw(source *rand.PCG) {
	r.Kernels.Normals(r.z, source, &r.bits)
	r.Clear()
	for _, recipe := range r.model.recipes {
		spectrum := r.Spectra[recipe.signal]
		r.addBins(spectrum, r.model.slots.first, r.filteredBins(recipe.linear), 1, recipe.odd)

		if recipe.whole != nil {
			r.addDoubleSum(&recipe)
		} else if len(recipe.sum)+len(recipe.difference) > 0 {
			r.addSum(spectrum, &recipe)
			r.addDifference(spectrum, &recipe)
		}
		spectrum.Re[0] -= float32(recipe.mean)
	}
	r.Fit()
}

// filteredBins returns the spectrum of a filtered signal, from the lowest bin on. The next call overwrites it.
func (r *Record) filteredBins(f filter) vec.Complex {
	slots := &r.model.slots
	slots.project(r.Kernels, r.bins.Complex, f, r.z)
	return r.bins.Slice(0, slots.bins)
}

// filtered sets dst to the filtered signal Y(t), with the lowest bin's frequency taken off.
// That shift keeps the transforms short, and it is put back when the products are added to a spectrum.
func (r *Record) filtered(dst vec.Complex, f filter) {
	r.filteredBins(f)
	r.model.plan.Inverse(dst, r.bins)
}

// addSum adds the sum-frequency terms Σ weight·Y².
func (r *Record) addSum(spectrum vec.Complex, recipe *recipe) {
	r.total.Clear()
	for _, term := range recipe.sum {
		r.filtered(r.a, term.a)
		r.Kernels.MulAdd(r.total.Complex, r.a, r.a, term.weight)
	}

	// Squaring doubles both the shift and the width of the band.
	slots := &r.model.slots
	r.model.plan.Forward(r.a, r.total)
	r.addBins(spectrum, 2*slots.first, r.a.Slice(0, 2*slots.bins-1), 1/float32(r.a.Len()), recipe.odd)
}

// addDifference adds the difference-frequency terms Σ weight·conj(Ya)·Yb, in which the shift cancels.
func (r *Record) addDifference(spectrum vec.Complex, recipe *recipe) {
	r.total.Clear()
	for _, term := range recipe.difference {
		r.filtered(r.a, term.a)
		b := r.a
		if term.b != nil {
			b = r.b
			r.filtered(b, term.b)
		}
		r.Kernels.ConjMulAdd(r.total.Complex, r.a, b, term.weight)
	}

	// An even variable takes the real part of the products, and an odd one the imaginary part.
	signal := r.total
	if recipe.odd {
		signal = signal.Exchanged()
	}
	clear(signal.Im)

	// Each bin of a real signal stands for its negative too, except bin 0.
	r.model.plan.Forward(r.a, signal)
	r.a.Re[0] /= 2
	r.addBins(spectrum, 0, r.a.Slice(0, r.model.slots.bins), 2/float32(r.a.Len()), false)
}

// addBins adds scale·src to the spectrum from bin first on. If odd, it multiplies src by i as well.
func (r *Record) addBins(spectrum vec.Complex, first int, src vec.Complex, scale float32, odd bool) {
	re, im := src.Re, src.Im
	scaleRe := scale
	if odd {
		re, im = im, re
		scaleRe = -scale
	}

	// A negative bin folds over as its conjugate.
	folded := min(max(-first, 0), len(re))
	for i := range folded {
		bin := -(first + i)
		spectrum.Re[bin] += scaleRe * re[i]
		spectrum.Im[bin] -= scale * im[i]
	}

	if folded < len(re) {
		rest := spectrum.Slice(first+folded, first+len(re))
		r.Kernels.AddScaled(rest.Re, re[folded:], scaleRe)
		r.Kernels.AddScaled(rest.Im, im[folded:], scale)
	}
}
