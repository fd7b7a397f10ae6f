package palm

import (
	"context"
	"math"
	"math/rand/v2"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/support/parallel"
)

// steepestWave ends the cells of steepness, in standard deviations of the surface's slope.
// A sine wave of that steepness has a slope of 7.9 standard deviations at its centre.
const steepestWave = 5

// SteepnessLaw is the law of a wave's height over its half-wavelength, which section 7 of the paper proposes as a
// measure of steepness. For a sine wave that is 2/π of the slope at its centre, and twice its height over its length.
//
// It is a probability.Law. The density is constant within each of 240 cells at Resolution 1, and is divided by the
// mass. It is noisy for waves rarer than about one in 10⁴.
type SteepnessLaw struct {
	// Mass is the integral of the density as computed. Its distance from 1 measures the error of the grids.
	Mass         Estimate
	Mean, StdDev Estimate

	cellWidth float64
	below     []float64 // the CDF at the cells' edges
}

// Steepness returns the law of steepness for each population of waves on the line. It integrates the density of
// [Line.Sizes] in cells of steepness, so it costs as much and fails in the same way.
func (l *Line) Steepness(ctx context.Context, options Options, populations ...*Waves) (_ []*SteepnessLaw, err error) {
	defer parallel.Recover(&err)

	grid, err := l.newSizeGrid(options, populations)
	if err != nil {
		return nil, err
	}
	grid.cellSteepness = steepestWave * math.Sqrt(l.moments.L20) / float64(grid.heights)
	if err := grid.fill(ctx); err != nil {
		return nil, err
	}

	laws := make([]*SteepnessLaw, len(populations))
	for i := range laws {
		laws[i] = grid.steepnessLaw(i)
		if err := checkMass(laws[i].Mass.Value, options); err != nil {
			return nil, err
		}
	}
	return laws, nil
}

// steepnessLaw adds up the columns of a complete grid, whose cells are those of steepness.
func (g *sizeGrid) steepnessLaw(population int) *SteepnessLaw {
	below := make([]float64, g.heights+1)
	var masses, means, stdDevs [repeats]float64
	for repeat := range repeats {
		var mass, sum, squares float64
		for i, c := range g.columns {
			tally := c[population][repeat]
			length := g.rule.X[i]
			mass += tally.mass
			sum += tally.heights / length
			squares += tally.squares / (length * length)
			floats.Add(below[1:], tally.cells)
		}

		mean := sum / mass
		masses[repeat] = mass
		means[repeat] = mean
		stdDevs[repeat] = math.Sqrt(squares/mass - mean*mean)
	}

	floats.CumSum(below, below)
	total := last(below)
	for j := range below {
		below[j] /= total
	}
	return &SteepnessLaw{
		Mass:      estimate(masses),
		Mean:      estimate(means),
		StdDev:    estimate(stdDevs),
		cellWidth: g.cellSteepness,
		below:     below,
	}
}

func (law *SteepnessLaw) cells() float64 { return float64(len(law.below) - 1) }

// Prob returns the density at a steepness.
func (law *SteepnessLaw) Prob(steepness float64) float64 {
	place := steepness / law.cellWidth
	switch {
	case math.IsNaN(place):
		return math.NaN()
	case place < 0 || place >= law.cells():
		return 0
	}

	j := int(place)
	return (law.below[j+1] - law.below[j]) / law.cellWidth
}

// LogProb returns the logarithm of the density at a steepness.
func (law *SteepnessLaw) LogProb(steepness float64) float64 { return math.Log(law.Prob(steepness)) }

// CDF returns the share of waves that are at most this steep.
func (law *SteepnessLaw) CDF(steepness float64) float64 {
	place := steepness / law.cellWidth
	switch {
	case math.IsNaN(place):
		return math.NaN()
	case place <= 0:
		return 0
	case place >= law.cells():
		return 1
	}

	j := int(place)
	return law.below[j] + (place-float64(j))*(law.below[j+1]-law.below[j])
}

// Survival returns the share of waves that are steeper than this.
func (law *SteepnessLaw) Survival(steepness float64) float64 { return 1 - law.CDF(steepness) }

// Quantile returns the steepness that a share p of the waves do not pass, or NaN for a p outside [0, 1].
func (law *SteepnessLaw) Quantile(p float64) float64 {
	switch {
	case p == 0:
		return 0
	case !(p > 0 && p <= 1):
		return math.NaN()
	}

	j := sort.SearchFloat64s(law.below, p) - 1
	part := (p - law.below[j]) / (law.below[j+1] - law.below[j])
	return (float64(j) + part) * law.cellWidth
}

// Rand returns the steepness of one wave.
func (law *SteepnessLaw) Rand(rng *rand.Rand) float64 { return law.Quantile(rng.Float64()) }
