//go:build !purego

package vec

import "golang.org/x/sys/cpu"

var avx2 = Kernels{
	Name:       "avx2",
	radix:      [6]butterflies{2: radix2AVX2, 3: radix3AVX2, 4: radix4AVX2, 5: radix5AVX2},
	spread:     spreadAVX2,
	words:      wordsAVX2,
	normals:    normalsAVX2,
	mulAdd:     mulAddAVX2,
	conjMulAdd: conjMulAddAVX2,
	addScaled:  addScaledAVX2,
	pair:       pairAVX2,
	project:    projectAVX2,
	scan:       scanAVX2,
	pieces:     piecesAVX2,
	roots:      rootsAVX2,
	evaluate:   evaluateAVX2,
	powers:     powersAVX2,
	slots:      slotsAVX2,
	form:       formAVX2,
}

var avx512 = Kernels{
	Name:       "avx512",
	radix:      [6]butterflies{2: radix2AVX512, 3: radix3AVX512, 4: radix4AVX512, 5: radix5AVX512},
	spread:     spreadAVX512,
	words:      wordsAVX512,
	normals:    normalsAVX512,
	mulAdd:     mulAddAVX512,
	conjMulAdd: conjMulAddAVX512,
	addScaled:  addScaledAVX512,
	pair:       pairAVX512,
	project:    projectAVX512,
	scan:       scanAVX512,
	pieces:     piecesAVX512,
	roots:      rootsAVX512,
	evaluate:   evaluateAVX512,
	powers:     powersAVX512,
	slots:      slotsAVX512,
	form:       formAVX512,
}

// accelerated lists the assembly that this processor runs, from the slowest to the fastest.
func accelerated() []*Kernels {
	x := &cpu.X86
	switch {
	case !x.HasAVX2 || !x.HasFMA:
		return nil
	case !x.HasAVX512F || !x.HasAVX512DQ || !x.HasAVX512VL:
		return []*Kernels{&avx2}
	default:
		return []*Kernels{&avx2, &avx512}
	}
}
