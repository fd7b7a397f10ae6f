package synth

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/numeric/vec"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var (
	jonswap     = spectrum.Trim(spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}, 0.01, 0.01)
	longCrested = wave.Sea{Spectrum: jonswap, Depth: wave.Deep}
	spread      = wave.Sea{Spectrum: jonswap, Spreading: spectrum.CosN(2), Depth: 30}
	figure2     = []wave.Variable{wave.W, wave.WT, wave.U, wave.UT, wave.EtaX}
	everything  = []wave.Variable{wave.Eta, wave.EtaT, wave.U, wave.V, wave.W, wave.UT, wave.VT, wave.WT, wave.EtaX,
		wave.EtaY}
	resonance = wave.Func("resonance", "m", func(c wave.Component) complex128 {
		return 1 / complex(1-c.Omega*c.Omega/(0.63*0.63), 0.02*c.Omega/0.63)
	})
	pressure = wave.Func("pressure", "Pa", func(c wave.Component) complex128 { return complex(1e4*math.Exp(-5*c.K), 0) })
)

type problem struct {
	sea       wave.Sea
	point     wave.Point
	variables []wave.Variable
	signals   int
}

var problems = map[string]problem{
	"figure 2":       {longCrested, wave.Point{Level: 1}, figure2, 2},
	"spread at rest": {spread, wave.Point{Level: 3}, everything, 3},
	"head seas": {spread, wave.Point{Level: 1, Speed: 5, Heading: math.Pi},
		[]wave.Variable{wave.W, wave.U, wave.EtaX}, 4},
	"following":  {longCrested, wave.Point{Level: 1, Speed: 11}, everything, 4},
	"quartering": {spread, wave.Point{Level: 1, Speed: 11, Heading: math.Pi / 4}, everything, 7},
	"resonant point": {longCrested, wave.Point{Level: 5, Motion: resonance},
		[]wave.Variable{pressure, wave.Derivative(pressure)}, 2},
	"a narrow flat band": {wave.Sea{Spectrum: spectrum.Table([]float64{0.9, 1}, []float64{10, 10}), Depth: wave.Deep},
		wave.Point{Level: 2}, figure2, 3},
}

func (p problem) model(t testing.TB, config Config) *Model {
	model, err := New(t.Context(), p.sea, p.point, config, p.variables...)
	require.NoError(t, err)
	return model
}

// covariance is that of the records, worked out from the factors.
func (m *Model) covariance(p, q int) (sum float64) {
	for _, c := range slices.Concat(m.blocks.pieces...) {
		for bin := c.lo; bin < c.hi; bin++ {
			omega := 2 * math.Pi * float64(bin) / m.Duration
			amplitude := func(v int) (a complex128) {
				for _, e := range c.entries {
					if e.signal < len(m.Variables[v]) {
						w := m.Variables[v][e.signal]
						a += e.factor.At(bin-c.lo) * complex(w[0]-w[2]*omega*omega, w[1]*omega)
					}
				}
				return a
			}
			sum += real(amplitude(p) * cmplx.Conj(amplitude(q)))
		}
	}
	return sum
}

func TestRecordsHaveTheCovarianceOfTheSea(t *testing.T) {
	for name, p := range problems {
		model := p.model(t, Config{Duration: 1e4})
		assert.LessOrEqual(t, model.Signals, p.signals, name)
		assert.Less(t, math.Abs(model.RateBias), 1e-5, name)
		grid, err := seagrid.New(p.sea, p.point, p.variables...)
		require.NoError(t, err)
		for i := range p.variables {
			for j := range i + 1 {
				size := math.Sqrt(grid.Covariance.At(i, i) * grid.Covariance.At(j, j))
				assert.InDelta(t, grid.Covariance.At(i, j), model.covariance(i, j), 2e-5*size, "%s: %s with %s", name,
					p.variables[i].Name(), p.variables[j].Name())
			}
		}
	}
}

func TestALongCrestedSeaAtRestNeedsOneDrawForEachBin(t *testing.T) {
	model := problems["figure 2"].model(t, Config{Duration: 1e5})
	require.Len(t, model.blocks.starts, 1)
	draws := 0
	for _, p := range slices.Concat(model.blocks.pieces...) {
		draws += p.hi - p.lo
	}
	assert.InDelta(t, 22_638, draws, 2*vec.Lanes)
}

// A seed's records stay the same only while the columns take their words in this order.
func TestColumnsTakeTheStreamOneAfterAnother(t *testing.T) {
	model := problems["quartering"].model(t, Config{Duration: 1e4})
	require.Greater(t, len(model.blocks.starts), 2)
	pieces := slices.Concat(model.blocks.pieces...)
	slices.SortStableFunc(pieces, func(a, b piece) int { return a.column - b.column })

	want, inOrder := model.NewRecord(), rand.NewPCG(4, 0)
	for _, p := range pieces {
		z := vec.MakeComplex(p.hi - p.lo)
		want.Kernels.Normals(z, inOrder, &want.bits)
		for _, e := range p.entries {
			want.Kernels.MulAdd(want.Spectra[e.signal].Slice(p.lo, p.hi), e.factor, z, 1)
		}
	}
	want.Fit()

	got, source := model.NewRecord(), rand.NewPCG(4, 0)
	got.Draw(source)
	assert.Equal(t, inOrder, source)
	require.Equal(t, want.Upcrossings(0), got.Upcrossings(0))
	for v := range model.Variables {
		assert.Equal(t, want.Values(v), got.Values(v))
	}
}

func TestTheCountIsUnbiasedAgainstAFinerGrid(t *testing.T) {
	for name, p := range problems {
		p.variables = nil // these could only add samples
		coarse, fine := p.model(t, Config{Duration: 1e4}).NewRecord(), p.model(t,
			Config{Duration: 1e4, Refine: 3}).NewRecord()
		// Grazing crossings are won and lost at random, so go on until that noise is a fifth of the bound.
		var excess, squares, crossings float64
		for i := uint64(0); i < 200 || math.Sqrt(squares) > 2e-5*crossings; i++ {
			coarse.Draw(rand.NewPCG(1, i))
			fine.Draw(rand.NewPCG(1, i))
			count := fine.Upcrossings(fine.Scale)
			gap := float64(coarse.Upcrossings(fine.Scale) - count)
			excess, squares, crossings = excess+gap, squares+gap*gap, crossings+float64(count)
		}
		assert.Less(t, math.Abs(excess/crossings), 1e-4, name)
	}
}

func TestValuesAtCrossingsMatchAFinerGrid(t *testing.T) {
	for name, p := range problems {
		model := p.model(t, Config{Duration: 1e4})
		coarse, fine := model.NewRecord(), p.model(t, Config{Duration: 1e4, Refine: 4}).NewRecord()
		coarse.Draw(rand.NewPCG(2, 0))
		fine.Draw(rand.NewPCG(2, 0))
		count := coarse.Upcrossings(0)
		fine.At(coarse.Times())
		for v, variable := range p.variables {
			miss := 0.0
			for i, value := range coarse.Values(v) {
				miss = math.Hypot(miss, float64(value-fine.Values(v)[i]))
			}
			assert.LessOrEqual(t, miss/math.Sqrt(float64(count)), valueTolerance*math.Sqrt(model.covariance(v, v)), "%s: %s",
				name, variable.Name())
		}
	}
}

func TestEveryPathGivesTheSameRecord(t *testing.T) {
	p := problems["head seas"]
	var times []float64
	var values []float32
	for i, kernels := range vec.Available() {
		record := p.model(t, Config{Duration: 3000, Kernels: kernels}).NewRecord()
		record.Draw(rand.NewPCG(3, 0))
		record.Upcrossings(p.point.Level)
		if i == 0 {
			times, values = slices.Clone(record.Times()), slices.Clone(record.Values(0))
			require.Greater(t, len(times), 200)
		}
		assert.InDeltaSlice(t, times, record.Times(), 1e-4, kernels.Name)
		assert.InDeltaSlice(t, values, record.Values(0), 1e-4, kernels.Name)
	}
}

func BenchmarkRecord(b *testing.B) {
	p := problems["figure 2"]
	for _, kernels := range vec.Available() {
		record, source := p.model(b, Config{Duration: 1e5, Kernels: kernels}).NewRecord(), rand.NewPCG(1, 1)
		b.Run(kernels.Name, func(b *testing.B) {
			for b.Loop() {
				record.Draw(source)
				record.Upcrossings(p.point.Level)
			}
			b.ReportMetric(float64(record.Samples), "samples")
		})
	}
}

func BenchmarkSetUp(b *testing.B) {
	for _, name := range []string{"figure 2", "head seas", "quartering"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				problems[name].model(b, Config{Duration: 1e4})
			}
		})
	}
}
