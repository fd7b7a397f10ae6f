package quadratic

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// A ship's RAOs, or a user's transfer function, vary far faster with frequency and direction than the kernels do.
// So the linear parts are taken on a fine grid, and the kernels on cells of it. The cost of a kernel is then that
// at a fixed point, while every linear covariance is that of the fine grid.

const (
	firstPanels, mostPanels     = 32, 2048 // across the band, besides those that kinks make
	kernelPanels                = 256      // the fewest for a user's kernel, whose cells may have to be many
	firstFanDirections, mostFan = 48, 768  // in each wave system
	resolvedOrder               = 4        // frequencies in a panel
	resolvedTolerance           = 2e-4     // the change in a linear variance at which doubling stops
	unresolvedTolerance         = 5e-3     // and the change that draws a warning if it cannot go on
	trialFan                    = 12       // directions in each system while the frequencies are doubled
)

// resolution is a fine grid that resolves the linear parts of a problem's signals.
type resolution struct {
	frequencies quadrature.Rule // weighted by variance
	fan         int             // directions in each system that has a spreading
	signals     []Variable
	variances   []float64 // of their linear parts, with continuous spreading
	doubts      warning.List
}

// resolve doubles the frequencies, and then the directions, until the signals' linear variances settle.
func (p *Problem) resolve(ctx context.Context) error {
	var leaves []wave.Variable
	for _, signal := range p.Signals {
		for _, t := range signal.terms {
			leaves = append(leaves, t.leaf)
		}
	}
	breaks := wave.Breaks(leaves...)

	r := &resolution{fan: firstFanDirections, signals: p.Signals}
	rule := func(panels int) (quadrature.Rule, error) {
		return spectrumRule(p.Sea.Spectrum, breaks, panels, resolvedOrder)
	}
	first := firstPanels
	if p.HasUserKernel() {
		first = kernelPanels
	}
	panels, err := p.refine(ctx, r, "frequency", first, mostPanels, func(panels int) (*Grid, error) {
		frequencies, err := rule(panels)
		if err != nil {
			return nil, err
		}
		return p.fewDirections(trialFan, func(fan int) (*Grid, error) {
			return p.fineGrid(frequencies, p.directionsFor(fan))
		})
	})
	if err != nil {
		return err
	}
	r.frequencies, err = rule(panels)
	if err != nil {
		return err
	}

	p.resolution = r
	if sectors.Fixed(p.Sea) > 0 {
		return nil
	}
	r.fan, err = p.refine(ctx, r, "direction", firstFanDirections, mostFan, func(fan int) (*Grid, error) {
		return p.fineGrid(r.frequencies, p.directionsFor(fan))
	})
	return err
}

// refine returns the first size, doubling from first, at which a grid gives the variances of the next.
// It leaves those in r, with a doubt if even the largest size will not do.
func (p *Problem) refine(
	ctx context.Context, r *resolution, axis string, first, most int, gridOf func(size int) (*Grid, error),
) (int, error) {
	var before []float64
	for size := first; ; size *= 2 {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		grid, err := gridOf(size)
		if err != nil {
			return 0, err
		}
		r.variances = grid.Variances(p.Signals...)
		for i, variance := range r.variances {
			if !isFinite(variance) {
				return 0, fmt.Errorf("the transfer function of %s is not finite everywhere in the sea's band",
					p.Signals[i].Name)
			}
		}

		if before != nil {
			worst, gap := largestGap(before, r.variances)
			if gap <= resolvedTolerance {
				return size / 2, nil
			}
			if size >= most {
				r.doubt(p.Signals[worst].Name, axis, gap)
				return size, nil
			}
		}
		before = r.variances
	}
}

func (r *resolution) doubt(name, axis string, gap float64) {
	if gap > unresolvedTolerance {
		r.doubts.Addf(warning.Unconverged, "the transfer function of %s varies too fast with %s to be resolved at "+
			"second order: the last doubling of the grid moved its variance by %.2g%%", name, axis, 100*gap)
	}
}

// largestGap returns the place and the size of the largest relative error in some variances.
func largestGap(got, want []float64) (place int, gap float64) {
	gaps := make([]float64, len(want))
	for i := range gaps {
		gaps[i] = relativeGap(got[i], want[i])
	}
	return floats.MaxIdx(gaps), floats.Max(gaps)
}

// directionsFor returns the directions that give so many to each system that has a spreading.
func (p *Problem) directionsFor(fan int) int {
	directions := 0
	for _, system := range p.Sea.Systems() {
		directions += fanOf(system, fan)
	}
	return directions
}

func fanOf(system wave.Sea, fan int) int {
	if system.Spreading == nil {
		return 1
	}
	return fan
}

// fewDirections returns a grid with so many directions, or with more if a narrow lobe falls between them.
func (p *Problem) fewDirections(directions int, gridOf func(directions int) (*Grid, error)) (*Grid, error) {
	for ; ; directions = min(2*directions, MaxDirections) {
		grid, err := gridOf(directions)
		if err == nil || p.calm || directions >= MaxDirections {
			return grid, err
		}
	}
}

// fineGrid gives each frequency, whose weight is its variance, a cell of its own.
func (p *Problem) fineGrid(frequencies quadrature.Rule, directions int) (*Grid, error) {
	cells := make([]cell, len(frequencies.X))
	for n, omega := range frequencies.X {
		cells[n] = cell{omega: omega, parts: quadrature.Single(omega, frequencies.W[n])}
	}
	return newGrid(p.Sea, p.Point, cells, directions)
}

// ResolvedVariances returns the linear variances of the process and of its rate of change, on the given directions
// and on frequencies that resolve them.
func (p *Problem) ResolvedVariances(directions int) (process, rate float64, err error) {
	const frequencies = 32 // for smooth signals
	grid, err := p.Grid(Size{Frequencies: frequencies, Directions: directions})
	if err != nil {
		return 0, 0, err
	}
	variances := grid.Variances(p.Signals[Process], p.Signals[Rate])
	return variances[Process], variances[Rate], nil
}

// Size is that of a grid for statistics at one instant.
type Size struct {
	Frequencies, Directions int
	// Continuous lets the linear parts of signals that are not smooth vary within each sector of the spreading.
	// Otherwise all the waves of a sector travel one way, as in a record.
	Continuous bool
}

// Grid discretises the problem for statistics at one instant. A sea with no energy gives [ErrCalm].
func (p *Problem) Grid(size Size) (*Grid, error) {
	if p.resolution == nil {
		return NewGaussGrid(p.Sea, p.Point, size.Frequencies, size.Directions)
	}

	cells := p.resolution.cells(p.Sea, size.Frequencies)
	grid, err := newGrid(p.Sea, p.Point, cells, size.Directions)
	if err != nil {
		return nil, err
	}

	// Each sector of a spreading is divided equally.
	longCrested := p.directionsFor(0)
	fan := max((grid.Q-longCrested)/max(p.directionsFor(1)-longCrested, 1), 1)
	divisions := 1
	if size.Continuous {
		divisions = (p.resolution.fan + fan - 1) / fan
	}
	grid.fine, err = p.fineGrid(p.resolution.frequencies, p.directionsFor(fan*divisions))
	if err != nil {
		return nil, err
	}

	sector := 0
	for _, system := range p.Sea.Systems() {
		for range fanOf(system, fan) {
			for range fanOf(system, divisions) {
				grid.gather(cells, sector)
			}
			sector++
		}
	}
	grid.takeVariances()
	return grid, nil
}

// cells gathers the fine frequencies into at most so many runs. Each has its rms frequency, at which the kernel of
// deep water has its mean.
func (r *resolution) cells(sea wave.Sea, count int) []cell {
	var cells []cell
	for _, run := range divide(r.frequencies, sea.Spectrum, count, 1) {
		meanSquare := run.Integrate(func(omega float64) float64 { return omega * omega }) / floats.Sum(run.W)
		cells = append(cells, cell{omega: math.Sqrt(meanSquare), parts: run})
	}
	return cells
}

// gather puts the waves of the fine grid's next direction into the cells of a sector.
func (g *Grid) gather(cells []cell, sector int) {
	for n, c := range cells {
		for range c.parts.X {
			g.cellOf = append(g.cellOf, sector*g.N+n)
		}
	}
}

// takeVariances gives each cell the variance of its fine waves.
func (g *Grid) takeVariances() {
	clear(g.Sigma)
	for j, cell := range g.cellOf {
		g.Sigma[cell] += g.fine.Sigma[j] * g.fine.Sigma[j]
	}
	for cell, variance := range g.Sigma {
		g.Sigma[cell] = math.Sqrt(variance)
	}
}
