//go:build !purego

package vec

var neon = Kernels{
	Name:       "neon",
	radix:      [6]butterflies{2: radix2NEON, 3: radix3NEON, 4: radix4NEON, 5: radix5NEON},
	spread:     spreadNEON,
	words:      wordsNEON,
	normals:    normalsNEON,
	mulAdd:     mulAddNEON,
	conjMulAdd: conjMulAddNEON,
	addScaled:  addScaledNEON,
	pair:       pairNEON,
	project:    projectNEON,
	scan:       scanNEON,
	pieces:     piecesNEON,
	roots:      rootsNEON,
	evaluate:   evaluateNEON,
	powers:     powersNEON,
	slots:      slotsNEON,
	form:       formNEON,
}

// accelerated lists NEON, which every arm64 processor that runs Go has.
func accelerated() []*Kernels { return []*Kernels{&neon} }
