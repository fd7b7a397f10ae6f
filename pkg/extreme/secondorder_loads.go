package extreme

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/upcross/upcross/internal/numeric/sobol"
	"github.com/upcross/upcross/internal/spectral/quadratic"
)

// secondOrderLoads takes a load to second order, given its linear law.
func secondOrderLoads(ctx context.Context, linear *sampledLoads, linearValues Values, features []feature,
) (*Result, error) {
	p := linear.problem
	s, err := newSecondOrder(ctx, p, p.points, importance(linear, linearValues))
	if err != nil {
		return nil, err
	}

	n := &integral{problem: p, load: linear.load, source: newLineEntries(s), strata: newStrata(p.cells, features)}
	law, values, err := n.solve(ctx, secondOrderEffort)
	if err != nil {
		return nil, err
	}
	if len(law.sample.Points) == 0 {
		return s.result(ctx, nil, valuesOf(nil, p.Options), linearValues)
	}
	return s.result(ctx, law, values, linearValues)
}

// lineEntries gives the variables at the entries of a second-order sea. The axes of the integral are the directions
// of [lineForms], which are what makes a load rare. The other amplitudes are plain draws.
type lineEntries struct {
	*secondOrder
	indices []int // of the directions that some course has, each of which is an axis
}

func newLineEntries(s *secondOrder) *lineEntries {
	e := &lineEntries{secondOrder: s}
	for _, f := range s.forms {
		for index := quadratic.Rate; f != nil && index < len(f.directions); index++ {
			if f.directions[index] != nil && !slices.Contains(e.indices, index) {
				e.indices = append(e.indices, index)
			}
		}
	}
	slices.Sort(e.indices)

	// The seas need an axis too.
	e.indices = e.indices[:min(len(e.indices), sobol.MostDimensions-1)]
	return e
}

func (e *lineEntries) axes() []axis { return slices.Repeat([]axis{normalAxis()}, len(e.indices)) }

func (e *lineEntries) isExact() bool { return false }

func (e *lineEntries) newDrawer() drawer {
	var lines lineDrawer
	return func(cellIndex int, z []float64, rng *rand.Rand, values []float64) float64 {
		c := &e.cells[cellIndex]
		line := lines.draw(e.forms[c.course], c.scale, e.indices, z, rng)
		places, rates := crossings(line[quadratic.Process], line[quadratic.Rate], e.level)

		// One of the two crossings is drawn to stand for both.
		total := rates[0] + rates[1]
		s := places[0]
		if rng.Float64()*total >= rates[0] {
			s = places[1]
		}
		for i := range values {
			values[i] = line[firstVariable+i].At(s)
		}
		return total * c.share / c.rate
	}
}
