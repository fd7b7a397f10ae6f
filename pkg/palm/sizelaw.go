package palm

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/numeric/interpolate"
)

// MeanStdDev holds the mean and the standard deviation of a length, in m.
type MeanStdDev struct{ Mean, StdDev Estimate }

// SizeLaw is the joint law of a wave's half-wavelength, from crest to trough, and its height, on a grid.
// The density is as computed. Moments and probabilities are divided by the mass.
type SizeLaw struct {
	// HalfWavelengths and Heights are the middles of the cells, in m. The first are not equally spaced.
	HalfWavelengths, Heights []float64
	// Density[i][j] is the density in 1/m² at HalfWavelengths[i], averaged over the cell of Heights[j].
	Density [][]float64
	// DensityStdErr is the standard error of each density.
	DensityStdErr [][]float64
	// Mass is the integral of the density. Nothing forces it to be 1, so its distance
	// from 1 measures the error of the grids, which standard errors leave out.
	Mass                   Estimate
	HalfWavelength, Height MeanStdDev
	Correlation            Estimate // of half-wavelength and height

	lengthEdges, heightEdges []float64
	below                    [][]float64 // the CDF at the edges
}

// law returns the law of one population from a complete grid.
func (g *sizeGrid) law(population int) *SizeLaw {
	highest := g.cellHeight * float64(g.heights)
	law := &SizeLaw{
		HalfWavelengths: slices.Clone(g.rule.X[:len(g.columns)]),
		Heights:         floats.Span(make([]float64, g.heights), g.cellHeight/2, highest-g.cellHeight/2),
		lengthEdges:     []float64{0},
		heightEdges:     floats.Span(make([]float64, g.heights+1), 0, highest),
		below:           [][]float64{make([]float64, g.heights+1)},
	}
	for i, c := range g.columns {
		law.addColumn(&c[population], g.rule.W[i]*g.cellHeight)
		law.lengthEdges = append(law.lengthEdges, g.lengths.place(float64(i+1)/float64(len(g.rule.X))))
	}

	total := last(law.below[len(g.columns)])
	for _, row := range law.below {
		floats.Scale(1/total, row)
	}
	g.setMoments(law, population)
	return law
}

// addColumn appends the next half-wavelength, whose cells each have the given area in m².
func (law *SizeLaw) addColumn(tallies *[repeats]heightTally, area float64) {
	density := make([]float64, len(law.Heights))
	stdErr := make([]float64, len(law.Heights))
	below := make([]float64, len(law.heightEdges))
	for j := range density {
		var masses [repeats]float64
		for repeat := range masses {
			masses[repeat] = tallies[repeat].cells[j]
		}

		mass := estimate(masses)
		density[j] = mass.Value / area
		stdErr[j] = mass.StdErr / area
		below[j+1] = below[j] + mass.Value
	}
	floats.Add(below, law.below[len(law.below)-1])

	law.Density = append(law.Density, density)
	law.DensityStdErr = append(law.DensityStdErr, stdErr)
	law.below = append(law.below, below)
}

// sizeMoments are those of one repeat of the lattice.
type sizeMoments struct {
	mass                     float64
	meanLength, lengthStdDev float64
	meanHeight, heightStdDev float64
	correlation              float64
}

func (g *sizeGrid) setMoments(law *SizeLaw, population int) {
	var all [repeats]sizeMoments
	for repeat := range all {
		all[repeat] = g.moments(population, repeat)
	}
	over := func(field func(sizeMoments) float64) Estimate {
		var results [repeats]float64
		for repeat, m := range all {
			results[repeat] = field(m)
		}
		return estimate(results)
	}

	law.Mass = over(func(m sizeMoments) float64 { return m.mass })
	law.HalfWavelength.Mean = over(func(m sizeMoments) float64 { return m.meanLength })
	law.HalfWavelength.StdDev = over(func(m sizeMoments) float64 { return m.lengthStdDev })
	law.Height.Mean = over(func(m sizeMoments) float64 { return m.meanHeight })
	law.Height.StdDev = over(func(m sizeMoments) float64 { return m.heightStdDev })
	law.Correlation = over(func(m sizeMoments) float64 { return m.correlation })
}

func (g *sizeGrid) moments(population, repeat int) sizeMoments {
	// Lengths count from the typical one, or a narrow spectrum's variance would cancel.
	typical := g.line.crossingGap
	var mass, lengths, lengthSquares, heights, heightSquares, products float64
	for i, c := range g.columns {
		tally := c[population][repeat]
		length := g.rule.X[i] - typical
		mass += tally.mass
		lengths += length * tally.mass
		lengthSquares += length * length * tally.mass
		heights += tally.heights
		heightSquares += tally.squares
		products += length * tally.heights
	}

	offset := lengths / mass
	m := sizeMoments{mass: mass, meanLength: typical + offset, meanHeight: heights / mass}
	m.lengthStdDev = math.Sqrt(lengthSquares/mass - offset*offset)
	m.heightStdDev = math.Sqrt(heightSquares/mass - m.meanHeight*m.meanHeight)
	m.correlation = (products/mass - offset*m.meanHeight) / (m.lengthStdDev * m.heightStdDev)
	return m
}

// Prob returns the density in 1/m² at a half-wavelength and a height in m. It interpolates, and is 0 off the grid.
func (law *SizeLaw) Prob(halfWavelength, height float64) float64 {
	if halfWavelength <= 0 || height <= 0 || halfWavelength > last(law.lengthEdges) || height > last(law.heightEdges) {
		return 0
	}
	return max(0, interpolate.Bicubic(law.HalfWavelengths, law.Heights, law.Density, halfWavelength, height))
}

// LogProb returns the logarithm of [SizeLaw.Prob]. The grid is noisy for rare waves: use [Waves.SizeProb] for those.
func (law *SizeLaw) LogProb(halfWavelength, height float64) float64 {
	return math.Log(law.Prob(halfWavelength, height))
}

// CDF returns the probability that a wave has at most this half-wavelength and
// this height, in m. Use +Inf to leave one free.
func (law *SizeLaw) CDF(halfWavelength, height float64) float64 {
	if halfWavelength <= 0 || height <= 0 {
		return 0
	}
	halfWavelength = min(halfWavelength, last(law.lengthEdges))
	height = min(height, last(law.heightEdges))

	p := interpolate.Bicubic(law.lengthEdges, law.heightEdges, law.below, halfWavelength, height)
	return min(max(0, p), 1)
}

// ContourLevels returns, for each share from 0 to 1, the density in 1/m² whose
// contour encloses that share of the waves. It is NaN for any other share.
func (law *SizeLaw) ContourLevels(shares ...float64) []float64 {
	// All cells are equally high, so their widths serve for their areas.
	var densities, masses []float64
	for i, row := range law.Density {
		width := law.lengthEdges[i+1] - law.lengthEdges[i]
		for _, density := range row {
			densities = append(densities, density)
			masses = append(masses, density*width)
		}
	}
	stat.SortWeighted(densities, masses)
	outside := floats.CumSum(masses, masses) // the mass outside the contour of each density

	levels := make([]float64, len(shares))
	for i, share := range shares {
		levels[i] = math.NaN()
		if share >= 0 && share <= 1 {
			levels[i] = densities[sort.SearchFloat64s(outside, (1-share)*last(outside))]
		}
	}
	return levels
}

func last(values []float64) float64 { return values[len(values)-1] }
