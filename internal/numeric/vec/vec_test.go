package vec

import (
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	must "github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func noise(seed uint64, n int) Complex {
	z, rng := MakeComplex(n), rand.New(rand.NewPCG(seed, 0))
	for i := range n {
		z.Set(i, complex(rng.NormFloat64(), rng.NormFloat64()))
	}
	return z
}

func flatten(z ...Complex) (out []float32) {
	for _, part := range z {
		out = slices.Concat(out, part.Re, part.Im)
	}
	return out
}

// The transform's kernels are tested through package fft, against gonum.
func TestAssemblyMatchesGo(t *testing.T) {
	const n = 13 * Lanes
	cells := make([]int32, n)
	for i := range cells {
		cells[i] = int32(i * 37 % (n - 5))
	}
	cases := map[string]func(k *Kernels, a, b, c Complex) []float32{
		"MulAdd":     func(k *Kernels, a, b, c Complex) []float32 { k.MulAdd(a, b, c, 0.3); return flatten(a) },
		"ConjMulAdd": func(k *Kernels, a, b, c Complex) []float32 { k.ConjMulAdd(a, b, c, -0.3); return flatten(a) },
		"AddScaled":  func(k *Kernels, a, b, _ Complex) []float32 { k.AddScaled(a.Re[3:n-7], b.Re[1:], 0.3); return a.Re },
		"Pair": func(k *Kernels, a, b, c Complex) []float32 {
			bins := MakeBins(2*n, n, n)
			k.Pair(bins, 0, a, b, c.Re[:37])
			k.Pair(bins, 37, b, a, c.Im[37:])
			return flatten(bins.Complex)
		},
		"Project": func(k *Kernels, a, b, c Complex) []float32 {
			k.Project(a.Slice(0, 4*Lanes), b.Re, c, 3)
			return flatten(a)
		},
		"Normals": func(k *Kernels, _, _, _ Complex) []float32 {
			z := MakeComplex(1000 * Lanes)
			k.Normals(z, rand.NewPCG(1, 2), new(Bits))
			return flatten(z)
		},
		"Powers and Slots": func(k *Kernels, a, _, _ Complex) (out []float32) {
			x, slots := a.Re[1:], make([]int32, n-1)
			x[0], x[1] = 1e30, -1e30
			k.Slots(slots, x, -1, 5, 10)
			for _, slot := range slots {
				out = append(out, float32(slot))
			}
			for _, sum := range k.Powers(x[2:], 0.5, new(PowerSums)) {
				out = append(out, float32(sum/n))
			}
			return out
		},
		"Pieces and Evaluate": func(k *Kernels, a, b, c Complex) []float32 {
			pieces := Make(Order * n)
			k.Pieces(pieces, b.Re, cells)
			for i := range c.Re {
				c.Re[i] = float32(i) / n
			}
			k.Evaluate(a.Re, pieces, c.Re, [3]float32{1, -0.5, 0.25})
			return slices.Concat(pieces, a.Re)
		},
	}
	for name, run := range cases {
		want := run(&pureGo, noise(1, n), noise(2, n), noise(3, n))
		for _, k := range accelerated() {
			assert.InDeltaSlice(t, want, run(k, noise(1, n), noise(2, n), noise(3, n)), 2e-6, "%s %s", k.Name, name)
		}
	}
}

func TestFormAddsUpItsEntries(t *testing.T) {
	weights := [][]float64{{1, 0, -2, 0}, {0, 0, 0, 0}, {0, 3, 0, 0.25}, {0.5, 0, 0, 0}}
	var rows []Row
	for i, row := range weights {
		rows = append(rows, Row{Left: i, Weights: row})
	}
	f := NewForm(rows...)
	panel := noise(5, len(weights)*PanelLanes).Re

	want := make([]float64, PanelLanes)
	for p := range want {
		for i, row := range weights {
			for j, weight := range row {
				want[p] += weight * float64(panel[i*PanelLanes+p]) * float64(panel[j*PanelLanes+p])
			}
		}
	}
	for _, k := range Available() {
		got := noise(6, PanelLanes).Re
		k.Form(got, f, panel)
		assert.InDeltaSlice(t, want, got, 1e-5, k.Name)
	}
}

func TestScanMatchesGo(t *testing.T) {
	const cells = 63 * Lanes
	c := noise(4, cells+Order-1).Re
	clear(c[100:120]) // exactly on the level
	scan := func(k *Kernels, level, sign float32) [2][]uint64 {
		rises, falls := slices.Repeat([]uint64{math.MaxUint64}, 16), slices.Repeat([]uint64{math.MaxUint64}, 16)
		k.Scan(rises, falls, c, level, sign)
		return [2][]uint64{rises, falls}
	}
	for _, k := range accelerated() {
		for _, level := range []float32{0, 0.7, -1.2} {
			assert.Equal(t, scan(&pureGo, level, 1), scan(k, level, 1), "%s up %g", k.Name, level)
			assert.Equal(t, scan(&pureGo, level, -1), scan(k, level, -1), "%s down %g", k.Name, level)
		}
	}
}

func TestRootsStayInTheirBrackets(t *testing.T) {
	// t⁵ is so flat on the left that Newton's method, unguarded, leaves the cell.
	for _, k := range Available() {
		for _, root := range []float64{0.05, 0.3, 0.9, 0.999} {
			pieces, lo, hi := Make(Order*Lanes), Make(Lanes), slices.Repeat([]float32{1}, Lanes)
			copy(pieces[5*Lanes:], hi)
			k.Roots(lo, hi, pieces, float32(math.Pow(root, 5)), 1)
			assert.InDelta(t, root, lo[Lanes-1], 1e-6, k.Name)
		}
	}
}

func TestLanesDrawTheWordsOfTheSource(t *testing.T) {
	for _, k := range Available() {
		source, inTurn := rand.NewPCG(math.MaxUint64, 2), rand.NewPCG(math.MaxUint64, 2)
		for _, count := range []int{Lanes, 0, mostWords, 7 * Lanes} {
			want := make([]uint64, count)
			for i := range want {
				want[i] = inTurn.Uint64()
			}
			assert.Equal(t, want, k.draw(source, count, new(Bits)), k.Name)
			assert.Equal(t, inTurn, source, k.Name)
		}
	}
}

func TestNormalsAreIndependentAndNormal(t *testing.T) {
	const n = 1 << 17
	z := MakeComplex(n)
	Best().Normals(z, rand.NewPCG(1, 1), new(Bits))
	var x, squares []float64
	for _, v := range flatten(z) {
		x, squares = append(x, float64(v)), append(squares, float64(v*v))
	}
	for _, lag := range []int{1, 8, Lanes, n} {
		assert.InDelta(t, 0, stat.Correlation(x[:n], x[lag:n+lag], nil), 4/math.Sqrt(n), "lag %d", lag)
		assert.InDelta(t, 0, stat.Correlation(squares[:n], squares[lag:n+lag], nil), 4/math.Sqrt(n), "squares at lag %d", lag)
	}
	slices.Sort(x)
	gap := 0.0
	for i, v := range x {
		gap = max(gap, math.Abs(distuv.UnitNormal.CDF(v)-(float64(i)+0.5)/(2*n)))
	}
	assert.Less(t, gap*math.Sqrt(2*n), 1.95, "Kolmogorov's statistic at the 0.1% level")
}

func TestNormalsOfExtremeBitsAreFinite(t *testing.T) {
	for _, k := range Available() {
		for word, modulus := range map[uint64]float64{0: math.Sqrt(62 * math.Ln2), math.MaxUint64: 0} {
			z := MakeComplex(Lanes)
			k.normals(z.Re, z.Im, slices.Repeat([]uint64{word}, Lanes))
			assert.InDelta(t, modulus, math.Hypot(float64(z.Re[0]), float64(z.Im[0])), 2e-6, k.Name)
		}
	}
}

func TestShortArraysNeverReachTheAssembly(t *testing.T) {
	long, short := MakeComplex(2*Lanes), MakeComplex(Lanes)
	assert.Panics(t, func() { Best().MulAdd(long, long, short, 1) })
	assert.Panics(t, func() { Best().Project(long, long.Re, long, 2) })
	assert.Panics(t, func() { Best().Pair(MakeBins(2*Lanes, Lanes, Lanes), 0, long, long, long.Re[:Lanes+1]) })
}

// avo hands out registers 16 to 31 when it runs short, and only AVX-512 has them.
func TestAVX2NeedsNoAVX512(t *testing.T) {
	source, err := os.ReadFile("avx2_amd64.s")
	must.NoError(t, err)
	assert.Empty(t, regexp.MustCompile(`AVX512|\b([XY](1[6-9]|[23]\d)|[ZK]\d+)\b`).FindString(string(source)))
}
