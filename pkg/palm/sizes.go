package palm

import (
	"context"
	"errors"
	"fmt"
	"math"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
)

// ErrUnresolved is wrapped by the error for a sea or a speed whose density the grid cannot follow.
var ErrUnresolved = errors.New("the density of wave sizes is not resolved")

const (
	heightCells   = 240  // at resolution 1
	highestWave   = 12   // standard deviations of the elevation, or 3 Hs
	blockColumns  = 8    // half-wavelengths that share a basis and are computed together
	tailMass      = 2e-5 // a block with less than this ends the grid
	massTolerance = 0.05
)

// Sizes returns, for each population of waves on the line, the joint law of half-wavelength and height
// (Theorems 7.2 and 7.4, Figure 4). Several cost little more than one, and share a grid that is scaled to the sea.
// It fails with [ErrUnresolved] if a total mass is more than 5% from 1, unless Options.SlopePoints is given.
func (l *Line) Sizes(ctx context.Context, options Options, populations ...*Waves) ([]*SizeLaw, error) {
	g, err := l.newSizeGrid(options, populations)
	if err != nil {
		return nil, err
	}
	for complete := false; !complete; {
		if err := g.addBlock(ctx); err != nil {
			return nil, err
		}
		done, total := len(g.columns), len(g.rule.X)
		if complete = g.complete(); complete {
			done = total // the columns left hold no waves
		}
		if options.Progress != nil {
			options.Progress(done, total)
		}
	}
	laws := make([]*SizeLaw, len(populations))
	for i := range laws {
		laws[i] = g.law(i)
		if mass := laws[i].Mass.Value; !(math.Abs(mass-1) <= massTolerance || options.SlopePoints > 0 && mass > 0) {
			return nil, fmt.Errorf("%w, as its mass is %.3g and not 1: give a slower ship, a band cut nearer the peak, "+
				"or a higher Options.Resolution", ErrUnresolved, mass)
		}
	}
	return laws, nil
}

// column holds the waves of one cell of half-wavelength: a tally for each population and each repeat of the lattice.
type column [][repeats]heightTally

// sizeGrid grows from short waves to long ones until no more are found.
type sizeGrid struct {
	line        *Line
	options     Options
	populations []*Waves
	gentlest    float64
	lengths     axis
	rule        quadrature.Rule // a midpoint rule on lengths
	heights     int
	cellHeight  float64 // m
	columns     []column
}

func (l *Line) newSizeGrid(options Options, populations []*Waves) (*sizeGrid, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	if len(populations) == 0 {
		return nil, errors.New("no waves were named: give at least one population, such as line.InSpace()")
	}
	for i, w := range populations {
		if w == nil || w.line != l {
			return nil, fmt.Errorf("population %d is not of this line: give the results of its own InSpace or Overtaking", i+1)
		}
	}
	if err := l.checkReach(2 * l.crossingGap); err != nil {
		return nil, err
	}
	g := &sizeGrid{line: l, options: options, populations: populations, gentlest: gentlest(populations)}
	g.lengths = l.lengthAxis(g.gentlest)
	cells := float64(g.lengths.nodes(options.Resolution))
	g.rule = g.lengths.stretch(quadrature.Legendre(1).On(quadrature.Subdivide([]float64{0, 1}, 1/(cells-0.5))...))
	g.heights = int(heightCells * options.Resolution)
	g.cellHeight = highestWave * math.Sqrt(l.moments.L00) / float64(g.heights)
	return g, nil
}

// mass returns that of one population in the given columns.
func mass(columns []column, population int) float64 {
	sum := 0.0
	for _, c := range columns {
		for _, tally := range c[population] {
			sum += tally.powers[0] / repeats
		}
	}
	return sum
}

func (g *sizeGrid) complete() bool {
	done := len(g.columns)
	if done == len(g.rule.X) {
		return true
	}
	for i := range g.populations {
		if mass(g.columns, i) < 0.9 || mass(g.columns[max(0, done-blockColumns/2):], i) > tailMass/g.options.Resolution {
			return false
		}
	}
	return true
}

func (g *sizeGrid) addBlock(ctx context.Context) error {
	first := len(g.columns)
	end := min(first+blockColumns, len(g.rule.X))
	b, err := g.line.newBasis(g.rule.X[end-1])
	if err != nil {
		return err
	}
	parts := make([][]column, end-first)
	var group errgroup.Group
	group.SetLimit(g.options.Workers)
	for i := first; i < end; i++ {
		length := g.rule.X[i]
		crests := g.line.crestRule(length, g.gentlest, g.options.Resolution)
		parts[i-first] = make([]column, len(crests.X))
		for j, r := range crests.X {
			group.Go(func() error {
				if ctx.Err() == nil {
					sw := b.newSweep(r, length-r, g.options.slopePoints(g.line, length))
					parts[i-first][j] = g.integrate(sw, g.rule.W[i]*crests.W[j], uint64(i)<<32|uint64(j))
				}
				return ctx.Err()
			})
		}
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for _, part := range parts {
		g.columns = append(g.columns, merge(part))
	}
	return nil
}

// integrate returns one crest distance's share of a column.
func (g *sizeGrid) integrate(sw *sweep, weight float64, integral uint64) column {
	c, rng := make(column, len(g.populations)), g.options.stream(integral)
	d := newDraws(len(sw.columns), g.options.Points/repeats)
	var f curve
	for repeat := range repeats {
		sw.draw(d, rng)
		for i, w := range g.populations {
			sw.weigh(&f, d, w)
			c[i][repeat].cells = make([]float64, g.heights)
			c[i][repeat].add(&f, sw.heightStdDev, g.cellHeight, weight)
		}
	}
	return c
}

// merge adds the other parts to the first, in order, so that the sum does not depend on the workers.
func merge(parts []column) column {
	for _, part := range parts[1:] {
		for i := range part {
			for repeat := range repeats {
				sum, term := &parts[0][i][repeat], &part[i][repeat]
				floats.Add(sum.cells, term.cells)
				floats.Add(sum.powers[:], term.powers[:])
			}
		}
	}
	return parts[0]
}
