package lowrank

import (
	"math/rand/v2"
	"slices"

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
	bins  [filtersAtOnce]vec.Bins // the spectra of filtered signals, shifted down to start at 0
	a, b  vec.Complex             // filtered signals, in time
	total vec.Bins                // the sum of their products
}

// filtersAtOnce is how many filters share one pass over the amplitudes, which outgrow the first-level cache.
const filtersAtOnce = 8

// NewRecord allocates a record.
func (m *Model) NewRecord() *Record {
	n := m.plan.Len()
	r := &Record{
		Record: m.layout.NewRecord(),
		model:  m,
		z:      vec.MakeComplex(m.slots.count),
		a:      vec.MakeComplex(n),
		b:      vec.MakeComplex(n),
		total:  vec.MakeBins(n, n, 0),
	}
	for i := range r.bins {
		r.bins[i] = vec.MakeBins(n, m.slots.bins, 0)
	}
	return r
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
	slots.project(r.Kernels, r.bins[:], []filter{f}, r.z)
	return r.bins[0].Slice(0, slots.bins)
}

// addUp sets the total to the sum of the terms, each of which add forms from its filtered signals Ya(t) and Yb(t).
// These have the lowest bin's frequency taken off. That shift keeps the transforms short, and it is put back when the
// total is added to a spectrum.
func (r *Record) addUp(terms []square, add func(total, a, b vec.Complex, weight float32)) {
	r.total.Clear()
	if len(terms) == 0 {
		return
	}

	// A kernel's terms all have one filter, or all have two.
	each := len(terms[0].filters)
	for group := range slices.Chunk(terms, filtersAtOnce/each) {
		filters := make([]filter, 0, filtersAtOnce)
		for _, term := range group {
			filters = append(filters, term.filters...)
		}
		r.model.slots.project(r.Kernels, r.bins[:], filters, r.z)

		for i, term := range group {
			r.model.plan.Inverse(r.a, r.bins[each*i])
			b := r.a
			if each == 2 {
				b = r.b
				r.model.plan.Inverse(b, r.bins[each*i+1])
			}
			add(r.total.Complex, r.a, b, term.weight)
		}
	}
}

// addSum adds the sum-frequency terms Σ weight·Y².
func (r *Record) addSum(spectrum vec.Complex, recipe *recipe) {
	r.addUp(recipe.sum, r.Kernels.MulAdd)

	// Squaring doubles both the shift and the width of the band.
	slots := &r.model.slots
	r.model.plan.Forward(r.a, r.total)
	r.addBins(spectrum, 2*slots.first, r.a.Slice(0, 2*slots.bins-1), 1/float32(r.a.Len()), recipe.odd)
}

// addDifference adds the difference-frequency terms Σ weight·conj(Ya)·Yb, in which the shift cancels.
func (r *Record) addDifference(spectrum vec.Complex, recipe *recipe) {
	r.addUp(recipe.difference, r.Kernels.ConjMulAdd)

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
