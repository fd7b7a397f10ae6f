package entry

import (
	"math"
	"sync"
)

const (
	depthSteps = 160   // even in the square root of the depth
	leanStep   = 0.025 // in the logit of the inclination, so that steps shrink where a side comes to lie flat
	edgeShare  = 1e-3  // of the range of inclinations, left out at each end
)

// table holds the flow over inclination and depth. Each column is solved on first use.
type table struct {
	model   *Wagner
	first   float64 // the logit of the first column; one column is exactly upright
	upright int
	columns []func() *column
}

type column struct {
	endDepth            float64
	slamming, addedMass [depthSteps + 1]float64 // times the density
}

func (t *table) init(w *Wagner) {
	t.model = w
	centre := t.logit(0)
	reach := max(-math.Log(edgeShare), math.Abs(centre))
	t.upright = int((centre+reach)/leanStep) + 1
	t.first = centre - float64(t.upright)*leanStep
	t.columns = make([]func() *column, int((reach-t.first)/leanStep)+2)
	for i := range t.columns {
		inclination := w.low + (w.high-w.low)/(1+math.Exp(-t.first-float64(i)*leanStep))
		t.columns[i] = sync.OnceValue(func() *column { return newColumn(newProfile(w.section, inclination, w.options), w.options.Density) })
	}
}

func (t *table) logit(inclination float64) float64 {
	return math.Log((inclination - t.model.low) / (t.model.high - inclination))
}

func newColumn(p *profile, density float64) *column {
	c := &column{endDepth: max(p.separation(-1, p.left.x), p.separation(1, p.right.x))}
	c.slamming[0] = density * p.firstContact().Slamming
	w := p.guess(c.endDepth / (depthSteps * depthSteps))
	for i := 1; i <= depthSteps; i++ {
		depth := c.endDepth * float64(i*i) / (depthSteps * depthSteps)
		if i > 1 {
			widening, drift := w.rates()
			w.c, w.m = w.c+widening*(depth-w.depth), w.m+drift*(depth-w.depth)
		}
		w = p.atDepth(depth, w)
		flow := p.flow(w)
		c.slamming[i], c.addedMass[i] = density*flow.Slamming, density*flow.AddedMass
	}
	return c
}

// inclined is the table at one inclination: a blend of two columns.
type inclined struct {
	a, b            *column
	share, endDepth float64
}

func (t *table) inclined(inclination float64) inclined {
	if inclination == 0 {
		c := t.columns[t.upright]()
		return inclined{c, c, 0, c.endDepth}
	}
	whole, share := math.Modf((t.logit(inclination) - t.first) / leanStep)
	a, b := t.columns[int(whole)](), t.columns[int(whole)+1]()
	return inclined{a, b, share, blend(a.endDepth, b.endDepth, share)}
}

func (t inclined) force(m Motion) float64 {
	switch {
	case m.Depth < 0:
		return 0
	case math.IsNaN(m.Depth):
		return m.Depth
	}
	position := depthSteps * math.Sqrt(min(m.Depth/t.endDepth, 1))
	i := min(int(position), depthSteps-1)
	part, squared := position-float64(i), m.Velocity*m.Velocity
	at := func(c *column) float64 {
		return squared*blend(c.slamming[i], c.slamming[i+1], part) + m.Acceleration*blend(c.addedMass[i], c.addedMass[i+1], part)
	}
	return blend(at(t.a), at(t.b), t.share)
}

func blend(a, b, share float64) float64 { return a + share*(b-a) }
