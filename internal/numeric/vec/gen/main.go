// Command gen writes the assembly kernels of package vec for one instruction set. Run it with "make generate".
//
// Each kernel is described once, in the operations of a [machine], and is explained beside its pure-Go twin in
// package vec. A call emits its instructions at once, so the order of the calls is that of the assembly.
//
// It is a module of its own so that users of upcross do not depend on avo.
package main

import (
	"flag"
	"log"

	"github.com/mmcloughlin/avo/build"
)

func main() {
	width := flag.Int("width", 16, "float32 values in a register: 8 for AVX2, 16 for AVX-512")
	stem := flag.String("neon", "", "write NEON in place of AVX, to this path with .s and with .go")
	flag.Parse()

	if *stem != "" {
		m := newNEON()
		describe(m)
		if err := m.write(*stem); err != nil {
			log.Fatal(err)
		}
		return
	}

	if *width != 8 && *width != 16 {
		log.Fatalf("width %d: use 8 or 16", *width)
	}
	build.ConstraintExpr("!purego")
	describe(newAVX(*width))
	build.Generate()
}

// describe emits every kernel.
func describe(m machine) {
	g := &gen{machine: m, width: m.vectorWidth()}
	for radix := 2; radix <= 5; radix++ {
		g.butterflies(radix)
	}
	g.spread()
	g.words()
	g.normals()
	g.mulAdd("mulAdd", false)
	g.mulAdd("conjMulAdd", true)
	g.addScaled()
	g.pair()
	g.project()
	g.scan()
	g.pieces()
	g.roots()
	g.evaluate()
	g.powers()
	g.slots()
	g.form()
}
