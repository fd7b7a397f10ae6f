// Package apparent draws a sea along a line and measures its apparent waves one by one.
//
// [Components] reduces a sea to what the line sees of it. [InSpace] and [Overtaking] plan a [Survey] of that, and each
// worker runs records on a [Surveyor] of its own.
//
// The surface is a sum of components with Gaussian amplitudes, evaluated directly. A Fourier transform
// would not help: each wave that overtakes a ship needs a short profile at an instant of its own.
package apparent

import (
	"maps"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/spectral/transect"
	"github.com/upcross/upcross/pkg/wave"
)

// binsPerWidth is the number of bins in one standard deviation of the wavenumber.
// Merging a bin loses about 1/(12·40²) = 5e-5 of a spectral moment.
const binsPerWidth = 40

// Components returns a few hundred components that stand for the sea along heading, in rad.
//
// Waves with the same wavenumber along the line look alike on it, so they are merged. Where they come from
// several directions their frequencies differ, and a pair of components keeps the mean and variance of those.
func Components(sea wave.Sea, heading float64) ([]transect.Component, error) {
	line, err := transect.New(sea, heading)
	if err != nil {
		return nil, err
	}

	var merged []transect.Component
	for _, bin := range binByWavenumber(line) {
		c, scatter := merge(bin)
		if sea.Spreading == nil {
			merged = append(merged, c)
			continue
		}
		merged = append(merged,
			transect.Component{K: c.K, Omega: c.Omega - scatter, Variance: c.Variance / 2},
			transect.Component{K: c.K, Omega: c.Omega + scatter, Variance: c.Variance / 2},
		)
	}
	return merged, nil
}

// binByWavenumber sorts the line's waves into bins, from the longest to the shortest.
// The bins grow wider with their distance from the mean wavenumber.
func binByWavenumber(line *transect.Transect) [][]transect.Component {
	mean, width := transect.Wavenumbers(line.Components(0))
	width = max(width, 1e-12*mean)

	// A crest and its trough lie within about two mean wavelengths. The second limit bounds the work in a wide band.
	reach := min(4*math.Pi/mean, 400/line.LargestWavenumber())

	bins := map[int][]transect.Component{}
	for _, c := range line.Components(reach) {
		if c.Variance > 0 {
			number := int(math.Floor(binsPerWidth * math.Asinh((c.K-mean)/width)))
			bins[number] = append(bins[number], c)
		}
	}

	var ordered [][]transect.Component
	for _, number := range slices.Sorted(maps.Keys(bins)) {
		ordered = append(ordered, bins[number])
	}
	return ordered
}

// merge returns the bin's mean component, and the standard deviation of its frequencies in rad/s.
func merge(bin []transect.Component) (mean transect.Component, scatter float64) {
	mean.Variance = transect.Sum(bin, func(transect.Component) float64 { return 1 })
	mean.K, _ = transect.Wavenumbers(bin)
	mean.Omega = transect.Sum(bin, func(c transect.Component) float64 { return c.Omega }) / mean.Variance

	squares := transect.Sum(bin, func(c transect.Component) float64 {
		offset := c.Omega - mean.Omega
		return offset * offset
	})
	return mean, math.Sqrt(squares / mean.Variance)
}
