package vec

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	must "github.com/stretchr/testify/require"
)

// exact draws inputs with no rounding, so that they are the same on every processor.
type exact struct{ *rand.Rand }

// values returns n numbers between −2 and 2, after one more that leaves them off their alignment.
func (e exact) values(n int) []float32 {
	x := Make(n + 1)[1:]
	for i := range x {
		x[i] = float32(e.Int32N(1<<24)-1<<23) / (1 << 22)
	}
	return x
}

func (e exact) complex(n int) Complex { return Complex{e.values(n), e.values(n)} }

// A bitsCase returns all that a kernel may write, with spare values after it that it must leave alone.
type bitsCase struct {
	name     string
	checksum uint32 // of what AVX2 returns; after a deliberate change to a kernel, take it from the test's message
	run      func(k *Kernels, e exact) any
}

const testedValues = 13 * Lanes

func butterfliesCase(radix int, checksum uint32) bitsCase {
	return bitsCase{fmt.Sprint("radix", radix), checksum, func(k *Kernels, e exact) any {
		z := e.complex((6*radix + 1) * Lanes)
		for _, span := range []int{1, 2, 3} {
			k.Butterflies(z.Slice(0, 6*radix*Lanes), radix, span, e.values(2*(radix-1)*span))
		}
		return flatten(z)
	}}
}

var bitsCases = []bitsCase{
	butterfliesCase(2, 0x0b463cf7),
	butterfliesCase(3, 0xb5024f82),
	butterfliesCase(4, 0x931b5d22),
	butterfliesCase(5, 0x49f21a2d),
	{"spread", 0x958bf078, func(k *Kernels, e exact) any {
		const rows = 75
		s := NewSpreader(e.Perm(rows))
		s.table = e.values(len(s.table))
		var out []float32
		for _, filled := range [][2]int{{0, 0}, {1, 0}, {301, 77}, {rows * Lanes, 0}} {
			bins := MakeBins(rows*Lanes, filled[0], filled[1])
			bins.Complex = e.complex((rows+1)*Lanes).Slice(0, rows*Lanes)
			z := e.complex((rows + 1) * Lanes)
			k.Spread(s, z, bins)
			out = append(out, flatten(z)...)
		}
		return out
	}},
	{"normals", 0xec38f137, func(k *Kernels, e exact) any {
		z := e.complex(101 * Lanes)
		k.Normals(z.Slice(0, 100*Lanes), rand.NewPCG(1, 2), new(Bits))
		return flatten(z)
	}},
	{"arithmetic", 0x078e213e, func(k *Kernels, e exact) any {
		a, b := e.complex(testedValues+Lanes), e.complex(testedValues+Lanes)
		for _, n := range []int{0, Lanes, testedValues} {
			k.MulAdd(a.Slice(0, n), b, e.complex(n), 0.3)
			k.ConjMulAdd(b.Slice(0, n), a, e.complex(n), -0.7)
			k.AddScaled(a.Re[:n], b.Im, 0.1)
		}
		bins := MakeBins(3*testedValues, 3*testedValues, 0)
		k.Pair(bins, 3, a, b, e.values(testedValues))
		return flatten(a, b, bins.Complex)
	}},
	{"project", 0x3d345464, func(k *Kernels, e exact) any {
		var out []float32
		for _, terms := range []int{0, 1, 5} {
			z := e.complex(testedValues + Lanes)
			k.Project(z.Slice(0, testedValues), e.values(terms*testedValues), e.complex(terms*testedValues), terms)
			out = append(out, flatten(z)...)
		}
		return out
	}},
	{"scan", 0x0590c1e4, func(k *Kernels, e exact) any {
		c := e.values(63*Lanes + Order - 1)
		var out []uint64
		for _, level := range []float32{-3, -1.3, 0, 0.4, 1.3, 3} {
			for _, sign := range []float32{1, -1} {
				marks := slices.Repeat([]uint64{math.MaxUint64}, 34)
				k.Scan(marks[:16], marks[17:33], c, level, sign)
				out = append(out, marks...)
			}
		}
		return out
	}},
	{"pieces and evaluate", 0xf60fd1f4, func(k *Kernels, e exact) any {
		cells := make([]int32, testedValues)
		for i := range cells {
			cells[i] = e.Int32N(1000)
		}
		pieces, sums := e.values(Order*testedValues+Lanes), e.values(testedValues+Lanes)
		k.Pieces(pieces, e.values(1000+Order-1), cells)
		k.Evaluate(sums[:testedValues], pieces, e.values(testedValues), [3]float32{0.9, -0.3, 0.7})
		return slices.Concat(pieces, sums)
	}},
	{"roots", 0xc620517e, func(k *Kernels, e exact) any {
		// Many of these brackets hold no root, so the bisections and the limit on steps are reached too.
		lo := Make(testedValues + Lanes)
		k.Roots(lo[:testedValues], slices.Repeat([]float32{1}, testedValues), e.values(Order*testedValues), 0.2, -1)
		return lo
	}},
	{"powers", 0xbd9582b1, func(k *Kernels, e exact) any {
		return k.Powers(e.values(testedValues), 0.3, new(PowerSums))
	}},
	{"slots", 0x0937db28, func(k *Kernels, e exact) any {
		x, slots := e.values(testedValues), make([]int32, testedValues+Lanes)
		copy(x, []float32{float32(math.NaN()), float32(math.Inf(1)), float32(math.Inf(-1)), -1, 1})
		k.Slots(slots, x, -1, 5, 10)
		return slots
	}},
	{"form", 0x9719d504, func(k *Kernels, e exact) any {
		const size = 9
		rows := make([]Row, size)
		for i := range rows {
			rows[i].Left = i
			for _, weight := range e.values(size) {
				rows[i].Weights = append(rows[i].Weights, float64(max(weight, 0)))
			}
		}
		out := e.values(PanelLanes + Lanes)
		k.Form(out[:PanelLanes], NewForm(rows...), e.values(size*PanelLanes))
		return out
	}},
}

// No processor runs both, so each is held to the same checksums.
func TestNEONAndAVX2GiveTheSameBits(t *testing.T) {
	if len(accelerated()) == 0 {
		t.Skip("no assembly runs here")
	}
	k := accelerated()[0]
	for _, c := range bitsCases {
		bytes, err := binary.Append(nil, binary.LittleEndian, c.run(k, exact{rand.New(rand.NewPCG(1, 2))}))
		must.NoError(t, err)
		checksum := crc32.ChecksumIEEE(bytes)
		assert.Equal(t, c.checksum, checksum, "%s: %s gives %#08x", k.Name, c.name, checksum)
	}
}

func TestEveryImplementationHasEveryKernel(t *testing.T) {
	for _, k := range Available() {
		for field, value := range reflect.ValueOf(*k).Fields() {
			assert.False(t, value.IsZero(), "%s has no %s", k.Name, field.Name)
		}
	}
}
