package aberg2008

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/palm"
	paper "github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/validation/internal/ledger"
)

func densities(l *ledger.Ledger) {
	line := paperLine()
	all := populations(line, paper.SizeSpeeds()...)
	laws := sizeLaws(l, line, all)

	l.About(figure4, "section 8.2")
	longer := l.Paper("longer", "Overtaking waves are longer and higher than those in space, the more so at 13 m/s; m").
		Because("the mean at the next lower speed, or in space")
	for i := 1; i < len(laws); i++ {
		longer.Above(laws[i-1].HalfWavelength.Mean.Value, laws[i].HalfWavelength.Mean.Value)
		longer.Above(laws[i-1].Height.Mean.Value, laws[i].Height.Mean.Value)
	}

	wholeDensities(l, all, laws)
	pointValues(l, all, laws)

	mass := func(slopePoints int) float64 {
		coarse := palm.Options{SlopePoints: slopePoints, Resolution: 0.5, Points: 256}
		return ledger.Must(line.Sizes(l.Context(), coarse, line.InSpace()))[0].Mass.Value
	}
	withEight := mass(8)
	l.About(upperBound, "Section 7.3")
	l.Paper("upper-bound", "With the slope checked at 8 places the density's mass is above 1, and with 4 it is higher").
		Above(1, withEight).
		Above(withEight, mass(4)).
		Because(ledger.InWords)
}

func wholeDensities(l *ledger.Ledger, all []population, laws []*palm.SizeLaw) {
	l.About(figure4, "Theorems 7.2 and 7.4")
	mass := l.Theory("mass", "The densities in space and at 7 and 13 m/s integrate to 1").
		Within(0.01, "the error of the grids")
	moments := l.Reference("moments", "Their means, standard deviations and correlations").
		WithinShare(0.01, "the error of both programs' grids and lattices")
	humps := l.Reference("humps", "Each has two humps where the reference has them: their densities, 1/m²").
		Because("5% above the saddle between them")

	for i, law := range laws {
		mass.Equal(1, law.Mass.Value)
		moments.EqualAll(l.Stored(all[i].id+"/moments"), sizeMoments(law)...)

		tops := l.Stored(all[i].id + "/humps") // half-wavelength and height, twice
		saddle := saddleBetween(law, tops[0], tops[2])
		humps.Above(1.05*saddle, law.Prob(tops[0], tops[1]))
		humps.Above(1.05*saddle, law.Prob(tops[2], tops[3]))
	}
}

// saddleBetween returns the lowest point of the density's ridge between two half-wavelengths.
func saddleBetween(law *palm.SizeLaw, shorter, longer float64) float64 {
	ridge := func(length float64) float64 {
		return slices.Max(ledger.Map(law.Heights, func(height float64) float64 { return law.Prob(length, height) }))
	}
	return slices.Min(ledger.Map(floats.Span(make([]float64, 20), shorter, longer), ridge))
}

// pointValues sets the library's two algorithms against the reference, and against each other.
func pointValues(l *ledger.Ledger, all []population, laws []*palm.SizeLaw) {
	const (
		lattices = "4 standard errors of the lattices"
		grids    = "the places at which the slope is checked, and the grids' cells"
	)
	l.About(figure4, "Equations 7.7 and 7.12")
	shapes := l.Reference("shapes", "The density of (x2, x3, H2, H3) at two shapes, 1/m⁴").
		Because(lattices).
		WithinShare(0.005, grids)
	sizes := l.Reference("sizes", "The density of half-wavelength and height at three sizes, 1/m²").
		Because(lattices).
		WithinShare(0.005, grids)
	algorithms := l.Theory("algorithms", "Sequential conditioning and sweeping the height give the same density, 1/m²").
		Because(lattices).
		WithinShare(0.01, grids)

	within := func(check *ledger.Check, expected simulate.Estimate, got palm.Estimate) {
		check.EqualWithin(expected.Value, got.Value, 4*math.Hypot(expected.StdErr, got.StdErr))
	}
	for i, p := range all {
		stored := l.StoredEstimates(p.id + "/shape-densities")
		for j, got := range ledger.Must(p.ShapeProb(l.Context(), palm.Options{Points: 1 << 14}, storedShapes(l)...)) {
			within(shapes, stored[j], got)
		}

		options := palm.Options{Points: l.Size(4096, 512), Resolution: 0.6}
		for j, expected := range l.StoredEstimates(p.id + "/size-densities") {
			length := l.Stored("sizes")[2*j]
			height := l.Stored("sizes")[2*j+1]
			got := ledger.Must(p.SizeProb(l.Context(), options, length, height))
			within(sizes, expected, got)
			within(algorithms, sweptDensity(laws[i], length, height), got)
		}
	}
}

func storedShapes(l *ledger.Ledger) []palm.Shape {
	var shapes []palm.Shape
	for row := range slices.Chunk(l.Stored("shapes"), 4) {
		shape := palm.Shape{CrestDistance: row[0], TroughDistance: row[1], Crest: row[2], Trough: row[3]}
		shapes = append(shapes, shape)
	}
	return shapes
}

// sweptDensity takes its standard error from the nearest cell.
func sweptDensity(law *palm.SizeLaw, length, height float64) simulate.Estimate {
	i := sort.SearchFloat64s(law.HalfWavelengths, length)
	j := sort.SearchFloat64s(law.Heights, height)
	return simulate.Estimate{Value: law.Prob(length, height), StdErr: law.DensityStdErr[i][j]}
}
