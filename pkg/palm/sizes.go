package palm

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/support/parallel"
)

// ErrUnresolved is wrapped by the error for a sea or a speed whose density the grid cannot follow.
var ErrUnresolved = errors.New("the density of wave sizes is not resolved")

const (
	heightCells   = 240  // at resolution 1
	highestWave   = 12   // standard deviations of the elevation, or 3 Hs
	blockColumns  = 8    // half-wavelengths that share a basis and are computed together
	tailMass      = 2e-5 // half a block with less than this ends the grid
	massTolerance = 0.05
)

// Sizes returns, for each population of waves on the line, the joint law of half-wavelength and height
// (Theorems 7.2 and 7.4, Figure 4). Several cost little more than one, and share a grid that is scaled to the sea.
// It fails with [ErrUnresolved] if a total mass is more than 5% from 1, unless Options.SlopePoints is given.
func (l *Line) Sizes(ctx context.Context, options Options, populations ...*Waves) (_ []*SizeLaw, err error) {
	defer parallel.Recover(&err)
	grid, err := l.newSizeGrid(options, populations)
	if err != nil {
		return nil, err
	}
	if err := grid.fill(ctx); err != nil {
		return nil, err
	}

	laws := make([]*SizeLaw, len(populations))
	for i := range laws {
		laws[i] = grid.law(i)
		if err := checkMass(laws[i].Mass.Value, options); err != nil {
			return nil, err
		}
	}
	return laws, nil
}

func checkMass(mass float64, options Options) error {
	// Few slope points give too much mass, and a caller who sets them may want to see by how much.
	if math.Abs(mass-1) <= massTolerance || options.SlopePoints > 0 && mass > 0 {
		return nil
	}
	return fmt.Errorf("%w, as its mass is %.3g and not 1: give a slower ship, a band cut nearer the peak, "+
		"or a higher Options.Resolution", ErrUnresolved, mass)
}

// column holds the waves of one cell of half-wavelength: a tally for each population and each repeat of the lattice.
type column [][repeats]heightTally

// add adds another part of the same column.
func (c column) add(part column) {
	for population := range c {
		for repeat := range repeats {
			c[population][repeat].merge(&part[population][repeat])
		}
	}
}

// sizeGrid grows from short waves to long ones until no more are found.
type sizeGrid struct {
	line        *Line
	options     Options
	populations []*Waves
	gentlest    float64 // their gentlestSlope

	lengths    axis
	rule       quadrature.Rule // a midpoint rule on lengths
	heights    int             // cells in each column
	cellHeight float64         // m

	// cellSteepness, if set, replaces cellHeight by this share of each column's half-wavelength.
	cellSteepness float64

	columns []column // those done so far
}

func (l *Line) newSizeGrid(options Options, populations []*Waves) (*sizeGrid, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	if err := l.checkPopulations(populations); err != nil {
		return nil, err
	}
	if err := l.checkReach(2 * l.crossingGap); err != nil {
		return nil, err
	}

	g := &sizeGrid{line: l, options: options, populations: populations, gentlest: gentlestSlope(populations...)}
	g.lengths = l.lengthAxis(g.gentlest)
	cells := float64(g.lengths.nodes(options.Resolution))
	edges := quadrature.Subdivide([]float64{0, 1}, 1/(cells-0.5)) // the half keeps rounding from adding a cell
	g.rule = g.lengths.stretch(quadrature.Legendre(1).On(edges...))

	g.heights = int(heightCells * options.Resolution)
	g.cellHeight = highestWave * math.Sqrt(l.moments.L00) / float64(g.heights)
	return g, nil
}

func (l *Line) checkPopulations(populations []*Waves) error {
	if len(populations) == 0 {
		return errors.New("no waves were named: give at least one population, such as line.InSpace()")
	}
	for i, w := range populations {
		if w == nil || w.line != l {
			return fmt.Errorf(
				"population %d is not of this line: give the results of its own InSpace or Overtaking", i+1)
		}
	}
	return nil
}

// fill adds blocks of columns until the grid is complete.
func (g *sizeGrid) fill(ctx context.Context) error {
	total := len(g.rule.X)
	for done := 0; done < total; {
		if err := g.addBlock(ctx); err != nil {
			return err
		}

		done = len(g.columns)
		if g.reachedTail() {
			done = total // the columns left hold no waves
		}
		if g.options.Progress != nil {
			g.options.Progress(done, total)
		}
	}
	return nil
}

// reachedTail tells whether most waves of every population have been found, and the last columns add almost none.
func (g *sizeGrid) reachedTail() bool {
	latest := g.columns[max(0, len(g.columns)-blockColumns/2):]
	for i := range g.populations {
		if massIn(g.columns, i) < 0.9 || massIn(latest, i) > tailMass/g.options.Resolution {
			return false
		}
	}
	return true
}

// massIn returns the mass of one population in the given columns.
func massIn(columns []column, population int) float64 {
	sum := 0.0
	for _, c := range columns {
		for _, tally := range c[population] {
			sum += tally.mass / repeats
		}
	}
	return sum
}

// crestNode is one term of a column: the waves of its half-wavelength with one distance from crest to centre.
type crestNode struct {
	column   int
	index    int     // among the nodes of the column
	distance float64 // m
	weight   float64 // in the integral over distance and half-wavelength, m²
}

// addBlock computes the next few columns on all workers.
func (g *sizeGrid) addBlock(ctx context.Context) error {
	first := len(g.columns)
	end := min(first+blockColumns, len(g.rule.X))
	b, err := g.line.newBasis(g.rule.X[end-1])
	if err != nil {
		return err
	}

	nodes := g.crestNodes(first, end)
	parts := make([]column, len(nodes))
	task := func(i int) error {
		parts[i] = g.integrate(b, nodes[i])
		return nil
	}
	err = parallel.Each(ctx, g.options.Workers, len(nodes), func() parallel.Task { return task })
	if err != nil {
		return err
	}

	// The parts are added in order, so that the sums do not depend on the workers.
	for i, node := range nodes {
		if node.index == 0 {
			g.columns = append(g.columns, parts[i])
		} else {
			g.columns[node.column].add(parts[i])
		}
	}
	return nil
}

// crestNodes lists the terms of the columns from first up to end.
func (g *sizeGrid) crestNodes(first, end int) []crestNode {
	var nodes []crestNode
	for i := first; i < end; i++ {
		crests := g.line.crestRule(g.rule.X[i], g.gentlest, g.options.Resolution)
		for j, distance := range crests.X {
			nodes = append(nodes, crestNode{column: i, index: j, distance: distance, weight: g.rule.W[i] * crests.W[j]})
		}
	}
	return nodes
}

// integrate returns one node's part of its column.
func (g *sizeGrid) integrate(b *basis, node crestNode) column {
	length := g.rule.X[node.column]
	cellHeight := cmp.Or(g.cellSteepness*length, g.cellHeight)
	sw := b.newSweep(node.distance, length-node.distance, g.options.slopePoints(g.line, length))
	rng := g.options.stream(uint64(node.column)<<32 | uint64(node.index))
	batch := newDraws(len(sw.columns), g.options.Points/repeats)

	part := make(column, len(g.populations))
	var density curve
	for repeat := range repeats {
		sw.draw(batch, rng)
		for i, waves := range g.populations {
			sw.weigh(&density, batch, waves)
			tally := &part[i][repeat]
			tally.cells = make([]float64, g.heights)
			tally.add(&density, sw.heightStdDev, cellHeight, node.weight)
		}
	}
	return part
}
