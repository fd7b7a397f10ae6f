// Command gen writes the assembly kernels of package vec for one vector width. Run it with "make generate".
//
// Each kernel is described beside its pure-Go twin in package vec. A call here emits its instructions at once, so
// the order of the calls is that of the assembly.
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
	flag.Parse()
	suffix, ok := map[int]string{8: "AVX2", 16: "AVX512"}[*width]
	if !ok {
		log.Fatalf("width %d: use 8 or 16", *width)
	}

	g := &gen{width: *width, suffix: suffix, constants: map[uint32]mem{}}
	build.ConstraintExpr("!purego")
	for radix := 2; radix <= 5; radix++ {
		g.butterflies(radix)
	}
	g.spread()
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
	build.Generate()
}
