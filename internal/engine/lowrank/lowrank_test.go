package lowrank

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/vec"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func sea(hs, depth float64, spreading spectrum.Spreading) wave.Sea {
	return wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: hs, Tp: 10, Gamma: 3.3}, 0.01, 0.01),
		Spreading: spreading, Depth: depth}
}

var (
	steep      = sea(6, wave.Deep, spectrum.CosN(2))
	shallow    = sea(1, 10.471729, spectrum.CosN(2))
	paper      = []wave.Kinematic{wave.Eta, wave.EtaT, wave.W, wave.U, wave.EtaX}
	everything = append([]wave.Kinematic{wave.V, wave.EtaY, wave.UT, wave.VT, wave.WT}, paper...)
	fullSize   = Config{Duration: 10240.0 / 3, Directions: 8, Tolerance: 0.01}
)

func problem(t testing.TB, sea wave.Sea, point wave.Point, config Config, variables ...wave.Variable) *Problem {
	asked, err := quadratic.NewProblem(t.Context(), sea, point, config.Directions, variables...)
	require.NoError(t, err)
	p, err := NewProblem(t.Context(), asked, config)
	require.NoError(t, err)
	return p
}

func model(t testing.TB, sea wave.Sea, point wave.Point, config Config, kinematics []wave.Kinematic) *Model {
	var variables []wave.Variable
	for _, k := range kinematics {
		variables = append(variables, k)
	}
	m, err := problem(t, sea, point, config, variables...).Model(t.Context())
	require.NoError(t, err)
	return m
}

// byDefinition sums a variable's free and bound waves at one time, with none of the package's tables.
func byDefinition(r *Record, k wave.Kinematic, time float64) (value float64) {
	m := r.model
	c := make([]complex128, len(m.bins))
	for j, slot := range m.slots.of {
		c[j] = r.z.At(slot) * cmplx.Rect(m.Grid.Sigma[j], 2*math.Pi*float64(m.bins[j])*time/m.Duration)
	}
	for i, a := range m.Grid.Waves {
		value += real(k.Transfer(a) * c[i])
		for j, b := range m.Grid.Waves {
			sum, difference := wave.Interact(a, b)
			value += real(sum.Transfer(k)*c[i]*c[j]+difference.Transfer(k)*c[i]*cmplx.Conj(c[j])) / 2
			if i == j {
				value -= real(difference.Transfer(k)) * m.Grid.Sigma[j] * m.Grid.Sigma[j]
			}
		}
	}
	return value
}

func TestDoubleSumFollowsItsDefinition(t *testing.T) {
	oblique := sea(2, 15, spectrum.Cos2S(2))
	oblique.Direction = 0.4
	times := []float64{0, 13.7, 111.1}
	for _, point := range []wave.Point{{}, {Speed: 11, Heading: 0.1}} {
		m := model(t, oblique, point, Config{Duration: 150, Directions: 3, DoubleSum: true, Refine: 4}, everything)
		record := m.NewRecord()
		record.Draw(rand.NewPCG(1, 1))
		record.At(times)
		for v, k := range everything {
			if k == wave.EtaT && point.Speed != 0 {
				continue // it follows the bins, and not the waves' exact encounter frequencies
			}
			for i, time := range times {
				assert.InDelta(t, byDefinition(record, k, time), record.Values(v)[i],
					1e-5*math.Sqrt(m.Grid.Variances(quadratic.Expand(k))[0]), "%s at %g m/s", k, point.Speed)
			}
		}
	}
}

// paths returns each variable along several records.
func paths(m *Model, records int, linear bool) [][]float64 {
	if linear {
		stripped := *m
		stripped.recipes = nil
		for _, r := range m.recipes {
			stripped.recipes = append(stripped.recipes, recipe{signal: r.signal, odd: r.odd, linear: r.linear})
		}
		m = &stripped
	}
	record, out := m.NewRecord(), make([][]float64, len(m.shape.Variables))
	for i := range records {
		record.Draw(rand.NewPCG(2, uint64(i)))
		record.At(floats.Span(make([]float64, 1000), 0, m.Duration))
		for v := range out {
			for _, value := range record.Values(v) {
				out[v] = append(out[v], float64(value))
			}
		}
	}
	return out
}

func TestLowRankMatchesTheDoubleSumOnTheSameDraws(t *testing.T) {
	gap := wave.Sea{Spectrum: spectrum.Table([]float64{0.3, 0.4, 0.5, 0.8, 1, 1.3}, []float64{0, 2, 0, 0, 1, 0}),
		Spreading: spectrum.Isotropic{}, Depth: 40}
	signals := []wave.Kinematic{wave.Eta, wave.W, wave.U, wave.EtaX}
	for name, c := range map[string]struct {
		sea    wave.Sea
		point  wave.Point
		config Config
	}{
		"steep":             {steep, wave.Point{}, Config{Duration: 400, Directions: 8, Tolerance: 0.01}},
		"shallow":           {shallow, wave.Point{}, Config{Duration: 400, Directions: 8, Tolerance: 0.01}},
		"long-crested":      {sea(6, wave.Deep, nil), wave.Point{}, fullSize},
		"tight":             {sea(2, 20, nil), wave.Point{}, Config{Duration: 3000, Tolerance: 0.001}},
		"overtaking":        {steep, wave.Point{Speed: 11}, Config{Duration: 800, Directions: 4, Tolerance: 0.01}},
		"two separate seas": {gap, wave.Point{Speed: 3}, Config{Duration: 1000, Directions: 4, Tolerance: 0.03}},
	} {
		fast := model(t, c.sea, c.point, c.config, signals)
		c.config.DoubleSum = true
		exact := model(t, c.sea, c.point, c.config, signals)
		got, want, linear := paths(fast, 12, false), paths(exact, 12, false), paths(exact, 12, true)
		for v, k := range signals {
			// Each of the two kernels may lose the tolerance.
			share := floats.Distance(got[v], want[v], 2) / floats.Distance(want[v], linear[v], 2)
			assert.Less(t, share, 1.1*math.Sqrt2*c.config.Tolerance, "%s: %s; a tenth is allowed for sampling", name, k)
		}
	}
}

// losses returns each kernel's true rms error on the record's own bins, in units of the tolerance.
func losses(t *testing.T, sea wave.Sea, config Config, k wave.Kinematic) (shares []float64) {
	p := problem(t, sea, wave.Point{}, config)
	parts := quadratic.Split(quadratic.Expand(k))
	whole, err := p.Grid.Kernels(t.Context(), parts)
	require.NoError(t, err)
	b, kernels, err := reduce(t.Context(), p.Grid, parts, config.Tolerance)
	require.NoError(t, err)
	budget := config.Tolerance * config.Tolerance * (sumOfSquares(whole[0].Sum) + sumOfSquares(whole[0].Difference))
	reducedKernels := []*reduced{kernels[0].sum, kernels[0].difference}
	for sign, left := range []*mat.Dense{whole[0].Sum, whole[0].Difference} {
		subtract := func(value float64, a, b []float64) {
			for j := range a {
				floats.AddScaled(left.RawRowView(j), -value*a[j], b)
			}
		}
		modes, err := reducedKernels[sign].modes(t.Context())
		require.NoError(t, err)
		for _, m := range modes {
			if m.b == nil {
				subtract(m.value, b.expand(m.a), b.expand(m.a))
				continue
			}
			subtract(m.value, b.expand(m.a), b.expand(m.b))
			subtract(-m.value, b.expand(m.b), b.expand(m.a))
		}
		shares = append(shares, math.Sqrt(sumOfSquares(left)/budget))
	}
	return shares
}

func TestKernelsKeepTheToleranceOnTheRecordsBins(t *testing.T) {
	for _, sea := range []wave.Sea{steep, shallow} {
		for _, k := range []wave.Kinematic{wave.U, wave.EtaX} {
			assert.LessOrEqual(t, slices.Max(losses(t, sea, Config{Duration: 800, Directions: 6, Tolerance: 0.01}, k)), 1.0, k)
		}
	}
}

func TestThePapersGridAndRanks(t *testing.T) {
	for _, c := range []struct {
		sea    wave.Sea
		eta, u [2]int
	}{{steep, [2]int{5, 16}, [2]int{6, 20}}, {shallow, [2]int{4, 16}, [2]int{6, 18}}} {
		m := model(t, c.sea, wave.Point{}, fullSize, paper)
		assert.Equal(t, []int{253, 773}, []int{m.slots.first, m.slots.bins})
		assert.Less(t, math.Abs(m.RateBias), 1e-5)
		assert.Equal(t, c.eta, m.Ranks(quadratic.Expand(wave.Eta)))
		assert.Equal(t, c.u, m.Ranks(quadratic.Expand(wave.U)))
	}
}

func TestBinsUnderWayKeepTheRate(t *testing.T) {
	for _, speed := range []float64{-5, 5, 11} {
		p := problem(t, sea(4, wave.Deep, nil), wave.Point{Speed: speed}, fullSize)
		assert.Less(t, math.Abs(p.RateBias), 2e-5, "%g m/s", speed)
	}
}

func TestTheCountIsUnbiasedAgainstAFinerGrid(t *testing.T) {
	config := fullSize
	coarse := model(t, sea(6, wave.Deep, nil), wave.Point{}, config, nil).NewRecord()
	config.Refine = 4
	fine := model(t, sea(6, wave.Deep, nil), wave.Point{}, config, nil).NewRecord()
	count, reference := 0, 0
	for i := range uint64(500) {
		coarse.Draw(rand.NewPCG(3, i))
		fine.Draw(rand.NewPCG(3, i))
		for _, level := range []float64{-1.5, 0, 1.5, 3} {
			count, reference = count+coarse.Upcrossings(level), reference+fine.Upcrossings(level)
		}
	}
	assert.InEpsilon(t, reference, count, 1e-4)
}

func TestEveryPathGivesTheSameRecord(t *testing.T) {
	var want []float64
	for i, kernels := range vec.Available() {
		got := slices.Concat(paths(model(t, steep, wave.Point{Speed: 8},
			Config{Duration: 500, Directions: 3, Tolerance: 0.01, Kernels: kernels}, paper), 1, false)...)
		if i == 0 {
			want = got
		}
		assert.InDeltaSlice(t, want, got, 1e-5, kernels.Name)
	}
}

func BenchmarkRecord(b *testing.B) {
	for _, kernels := range vec.Available() {
		config := fullSize
		config.Kernels = kernels
		record, source := model(b, steep, wave.Point{}, config, paper).NewRecord(), rand.NewPCG(1, 1)
		b.Run(kernels.Name, func(b *testing.B) {
			for b.Loop() {
				record.Draw(source)
			}
		})
	}
}

func BenchmarkSetUp(b *testing.B) {
	for name, directions := range map[string]int{"8 directions": 8, "32 directions": 32} {
		b.Run(name, func(b *testing.B) {
			config := fullSize
			config.Directions = directions
			for b.Loop() {
				model(b, shallow, wave.Point{}, config, paper)
			}
		})
	}
}
