package palm

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/internal/numeric/interpolate"
)

// Estimate is the value of a numerical integral, with the standard error that its random lattice leaves, in the same unit.
// It converts to a simulate.Estimate.
type Estimate struct{ Value, StdErr float64 }

// estimate summarises the results of the repeats.
func estimate(results [repeats]float64) Estimate {
	mean, stdDev := stat.MeanStdDev(results[:], nil)
	return Estimate{mean, stdDev / math.Sqrt(repeats)}
}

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

func (g *sizeGrid) law(population int) *SizeLaw {
	n := len(g.columns)
	law := &SizeLaw{
		HalfWavelengths: g.rule.X[:n:n],
		Heights:         floats.Span(make([]float64, g.heights), g.cellHeight/2, g.cellHeight*(float64(g.heights)-0.5)),
		lengthEdges:     []float64{0},
		heightEdges:     floats.Span(make([]float64, g.heights+1), 0, g.cellHeight*float64(g.heights)),
		below:           [][]float64{make([]float64, g.heights+1)},
	}
	for i, c := range g.columns {
		density, stdErr, below := make([]float64, g.heights), make([]float64, g.heights), make([]float64, g.heights+1)
		for j := range density {
			var masses [repeats]float64
			for repeat := range masses {
				masses[repeat] = c[population][repeat].cells[j]
			}
			cell, area := estimate(masses), g.rule.W[i]*g.cellHeight
			density[j], stdErr[j], below[j+1] = cell.Value/area, cell.StdErr/area, below[j]+cell.Value
		}
		floats.Add(below, law.below[i])
		law.Density, law.DensityStdErr = append(law.Density, density), append(law.DensityStdErr, stdErr)
		law.lengthEdges, law.below = append(law.lengthEdges, g.lengths.place(float64(i+1)/float64(len(g.rule.X)))), append(law.below, below)
	}
	total := law.below[n][g.heights]
	for _, row := range law.below {
		floats.Scale(1/total, row)
	}
	g.setMoments(law, population)
	return law
}

func (g *sizeGrid) setMoments(law *SizeLaw, population int) {
	var mass, meanL, meanH, stdDevL, stdDevH, correlation [repeats]float64
	for k := range repeats {
		// Lengths count from the typical one, or a narrow spectrum's variance would cancel.
		var l1, l2, h1, h2, lh float64
		for i, c := range g.columns {
			powers, l := c[population][k].powers, g.rule.X[i]-g.line.crossingGap
			mass[k] += powers[0]
			l1, l2, h1, h2, lh = l1+l*powers[0], l2+l*l*powers[0], h1+powers[1], h2+powers[2], lh+l*powers[1]
		}
		l1, l2, h1, h2, lh = l1/mass[k], l2/mass[k], h1/mass[k], h2/mass[k], lh/mass[k]
		meanL[k], meanH[k] = g.line.crossingGap+l1, h1
		stdDevL[k], stdDevH[k] = math.Sqrt(l2-l1*l1), math.Sqrt(h2-h1*h1)
		correlation[k] = (lh - l1*h1) / (stdDevL[k] * stdDevH[k])
	}
	law.Mass, law.Correlation = estimate(mass), estimate(correlation)
	law.HalfWavelength = MeanStdDev{estimate(meanL), estimate(stdDevL)}
	law.Height = MeanStdDev{estimate(meanH), estimate(stdDevH)}
}

// Prob returns the density in 1/m² at a half-wavelength and a height in m. It interpolates, and is 0 off the grid.
func (law *SizeLaw) Prob(halfWavelength, height float64) float64 {
	if halfWavelength <= 0 || height <= 0 || halfWavelength > last(law.lengthEdges) || height > last(law.heightEdges) {
		return 0
	}
	return max(0, interpolate.Bicubic(law.HalfWavelengths, law.Heights, law.Density, halfWavelength, height))
}

// CDF returns the probability that a wave has at most this half-wavelength and this height, in m. Use +Inf to leave one free.
func (law *SizeLaw) CDF(halfWavelength, height float64) float64 {
	if halfWavelength <= 0 || height <= 0 {
		return 0
	}
	halfWavelength, height = min(halfWavelength, last(law.lengthEdges)), min(height, last(law.heightEdges))
	return min(max(0, interpolate.Bicubic(law.lengthEdges, law.heightEdges, law.below, halfWavelength, height)), 1)
}

// ContourLevels returns, for each share from 0 to 1, the density in 1/m² whose contour encloses that share of the waves.
// It is NaN for any other share.
func (law *SizeLaw) ContourLevels(shares ...float64) []float64 {
	var densities, masses []float64
	for i, row := range law.Density {
		for _, density := range row {
			densities, masses = append(densities, density), append(masses, density*(law.lengthEdges[i+1]-law.lengthEdges[i]))
		}
	}
	stat.SortWeighted(densities, masses)
	floats.CumSum(masses, masses)
	levels := make([]float64, len(shares))
	for i, share := range shares {
		if levels[i] = math.NaN(); share >= 0 && share <= 1 {
			levels[i] = densities[sort.SearchFloat64s(masses, (1-share)*last(masses))]
		}
	}
	return levels
}

func last(values []float64) float64 { return values[len(values)-1] }
