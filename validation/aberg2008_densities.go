package validation

import (
	"fmt"
	"math"
	"sort"

	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/paper/aberg2008"
)

// These claims have no sampling error to share out: the lattices keep their default shifts.
func init() { register("aberg-2008", "densities", abergDensities) }

const abergGrids = "the error of both sides' grids and lattices"

func abergSizes(l *ledger, line *palm.Line, cases []abergCase) []*palm.SizeLaw {
	var populations []*palm.Waves
	for _, c := range cases {
		populations = append(populations, c.Waves)
	}
	options := palm.Options{}
	if l.quick {
		options = palm.Options{Resolution: 0.6, Points: 1024}
	}
	return must(line.Sizes(l.ctx, options, populations...))
}

func abergDensities(l *ledger) {
	line := abergLine()
	cases := abergCases(line, aberg2008.SizeSpeeds()...)
	laws := abergSizes(l, line, cases)
	for i, c := range cases {
		abergMoments(l, c, laws[i], i)
		abergPointValues(l, c, laws[i], i)
	}

	l.about("Section 8.2", abergFigure4)
	var shifts []comparison
	for i, law := range laws[1:] {
		shifts = append(shifts,
			comparison{expected: laws[i].HalfWavelength.Mean.Value, got: law.HalfWavelength.Mean.Value},
			comparison{expected: laws[i].Height.Mean.Value, got: law.Height.Mean.Value})
	}
	l.compare("longer", "Overtaking waves are longer and higher than those in space, and more so at 13 than at 7 m/s", Above, shifts...).allowing(0, "stated in words")

	l.about("Section 7.3", abergFigure4)
	mass := func(slopePoints int) float64 {
		return must(line.Sizes(l.ctx, palm.Options{SlopePoints: slopePoints, Resolution: 0.5, Points: 256}, line.InSpace()))[0].Mass.Value
	}
	finer := mass(8)
	l.compare("upper-bound", "Checking the slope at few points gives an upper bound: the mass is above 1 with 8 points, and higher with 4", Above,
		comparison{expected: 1, got: finer}, comparison{expected: finer, got: mass(4)}).allowing(0, "stated in words")
}

func abergMoments(l *ledger, c abergCase, law *palm.SizeLaw, row int) {
	reference := [][5]float64{{44.76, 5.917, 19.76, 3.215, 0.689}, {53.76, 7.053, 21.47, 3.229, 0.629}, {63.92, 7.749, 23.67, 3.535, 0.658}}[row]
	l.about("Figure 4, Theorems 7.2 and 7.4", abergFigure4)
	l.near(c.id+"-mass", "The density "+c.name+" integrates to 1", 1, law.Mass.Value, 0.01, "the error of the grids")
	for i, s := range abergStatistics(law) {
		l.nearShare(c.id+"-"+s.id, s.name+" "+c.name+" has its reference value"+s.unit, reference[i], s.Value, 0.01, abergGrids)
	}

	saddle := 0.0
	for _, height := range law.Heights {
		saddle = max(saddle, law.Prob(49, height))
	}
	var humps []comparison
	for _, top := range [][2][2]float64{{{27, 3.1}, {59, 6.5}}, {{31, 4.2}, {61, 6.9}}, {{31, 3.8}, {65, 7.5}}}[row] {
		humps = append(humps, comparison{expected: saddle, got: law.Prob(top[0], top[1])})
	}
	l.compare(c.id+"-humps", "The density "+c.name+" has two humps: at each reference top it is higher than anywhere at 49 m, between them, 1/m²",
		Above, humps...).allowing(0, "an ordering")
}

type abergStatistic struct {
	id, name, unit string
	palm.Estimate
}

func abergStatistics(law *palm.SizeLaw) []abergStatistic {
	return []abergStatistic{
		{"mean-length", "The mean half-wavelength", ", m", law.HalfWavelength.Mean},
		{"mean-height", "The mean height", ", m", law.Height.Mean},
		{"std-length", "The standard deviation of the half-wavelength", ", m", law.HalfWavelength.StdDev},
		{"std-height", "The standard deviation of the height", ", m", law.Height.StdDev},
		{"correlation", "The correlation of half-wavelength and height", "", law.Correlation},
	}
}

// abergPointValues sets the two algorithms against reference values and against each other.
func abergPointValues(l *ledger, c abergCase, law *palm.SizeLaw, row int) {
	l.about("Equations 7.7 and 7.12", abergFigure4)
	shapes := []palm.Shape{
		{CrestDistance: 30, TroughDistance: 30, Crest: 2.5, Trough: -2.5},
		{CrestDistance: 20, TroughDistance: 45, Crest: 2, Trough: -3},
	}
	reference := [][]float64{{1.075e-5, 1.741e-5}, {2.08e-5, 1.89e-5}, {3.95e-5, 8.20e-6}}[row]
	for i, density := range must(c.ShapeProb(l.ctx, palm.Options{Points: 1 << 14}, shapes...)) {
		l.nearShare(fmt.Sprint(c.id, "-shape-", i+1), fmt.Sprintf("The density of (x2, x3, H2, H3) at (%g, %g, %g, %g) m %s, 1/m⁴",
			shapes[i].CrestDistance, shapes[i].TroughDistance, shapes[i].Crest, shapes[i].Trough, c.name),
			reference[i], density.Value, 0.015, abergGrids)
	}

	for i, size := range [][2]float64{{30, 4}, {60, 5}, {100, 9}} {
		id := fmt.Sprint(c.id, "-size-", size[0])
		where := fmt.Sprintf("The density at a half-wavelength of %g m and a height of %g m %s", size[0], size[1], c.name)
		reference := [][]float64{{8.72e-3, 1.53e-3, 1.63e-4}, {6.41e-3, 2.05e-3, 3.42e-4}, {3.76e-3, 2.48e-3, 7.04e-4}}[row][i]
		one := must(c.SizeProb(l.ctx, palm.Options{Points: l.size(4096, 512), Resolution: 0.6}, size[0], size[1]))
		l.near(id, where+", 1/m²", reference, one.Value, []float64{0.006, 0.006, 0.02}[i]*reference+4*one.StdErr,
			"the reference's stated error, plus 4 standard errors of the lattice")
		stdErr := math.Hypot(one.StdErr, abergStdErrNear(law, size[0], size[1]))
		l.near(id+"-algorithms", where+" is the same by sequential conditioning and by sweeping the height, 1/m²",
			one.Value, law.Prob(size[0], size[1]), 0.01*one.Value+4*stdErr, "1% for the grid's cells, plus 4 standard errors of the lattices")
	}
}

func abergStdErrNear(law *palm.SizeLaw, length, height float64) float64 {
	return law.DensityStdErr[sort.SearchFloat64s(law.HalfWavelengths, length)][sort.SearchFloat64s(law.Heights, height)]
}
