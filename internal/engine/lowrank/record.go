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
	bits  vec.Bits
	bins  vec.Complex // of one filtered signal, shifted down to start at 0
	a, b  vec.Complex // filtered signals
	total vec.Complex // of their products
}

// NewRecord allocates a record.
func (m *Model) NewRecord() *Record {
	n := m.plan.Len()
	return &Record{
		Record: m.layout.NewRecord(), model: m, z: vec.MakeComplex(m.slots.count), bins: vec.MakeComplex(vec.Pad(m.slots.bins)),
		a: vec.MakeComplex(n), b: vec.MakeComplex(n), total: vec.MakeComplex(n),
	}
}

// Draw replaces the record by one with Rayleigh amplitudes and uniform phases from the source.
func (r *Record) Draw(source *rand.PCG) {
	r.Kernels.Normals(r.z, source, &r.bits)
	r.Clear()
	slots := &r.model.slots
	for s, recipe := range r.model.recipes {
		spectrum := r.Spectra[s]
		slots.project(r.Kernels, r.bins, recipe.linear, r.z)
		r.addBins(spectrum, slots.first, r.bins.Slice(0, slots.bins), 1, recipe.odd)
		if recipe.whole != nil {
			r.addDoubleSum(s)
		} else {
			r.addSum(spectrum, &recipe)
			r.addDifference(spectrum, &recipe)
		}
		spectrum.Re[0] -= float32(recipe.mean)
	}
	r.Fit()
}

// filtered sets dst to Y(t), less the lowest bin's rotation.
func (r *Record) filtered(dst vec.Complex, f filter) {
	slots := &r.model.slots
	slots.project(r.Kernels, r.bins, f, r.z)
	r.model.plan.Inverse(dst, r.bins.Slice(0, slots.bins), vec.Complex{})
}

func (r *Record) addSum(spectrum vec.Complex, recipe *recipe) {
	r.total.Clear()
	for _, term := range recipe.sum {
		r.filtered(r.a, term.a)
		r.Kernels.MulAdd(r.total, r.a, r.a, term.weight)
	}
	slots := &r.model.slots
	r.model.plan.Forward(r.a, r.total)
	r.addBins(spectrum, 2*slots.first, r.a.Slice(0, 2*slots.bins-1), 1/float32(r.a.Len()), recipe.odd)
}

// addDifference needs the real part of the products for an even variable and the imaginary part for an odd one.
func (r *Record) addDifference(spectrum vec.Complex, recipe *recipe) {
	r.total.Clear()
	for _, term := range recipe.difference {
		r.filtered(r.a, term.a)
		b := r.a
		if term.b != nil {
			b = r.b
			r.filtered(b, term.b)
		}
		r.Kernels.ConjMulAdd(r.total, r.a, b, term.weight)
	}
	signal := r.total
	if recipe.odd {
		signal.Re, signal.Im = signal.Im, signal.Re
	}
	clear(signal.Im)
	r.model.plan.Forward(r.a, signal)
	r.a.Re[0] /= 2 // every other bin stands for its negative too
	r.addBins(spectrum, 0, r.a.Slice(0, r.model.slots.bins), 2/float32(r.a.Len()), false)
}

// addBins adds scale·src, times i if odd, to the spectrum from bin first on. Negative bins fold over as their conjugates.
func (r *Record) addBins(spectrum vec.Complex, first int, src vec.Complex, scale float32, odd bool) {
	re, im, scaleRe := src.Re, src.Im, scale
	if odd {
		re, im, scaleRe = im, re, -scale
	}
	for ; first < 0 && len(re) > 0; first, re, im = first+1, re[1:], im[1:] {
		spectrum.Re[-first] += scaleRe * re[0]
		spectrum.Im[-first] -= scale * im[0]
	}
	if len(re) > 0 {
		r.Kernels.AddScaled(spectrum.Re[first:first+len(re)], re, scaleRe)
		r.Kernels.AddScaled(spectrum.Im[first:first+len(im)], im, scale)
	}
}
