package entry

import (
	"math"
	"slices"
	"sync"
)

const (
	depthSteps = 128   // in a column, unless it has many stages
	stageSteps = 24    // the fewest in a stage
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

// column is cut into stages at the depths where a contact point passes a corner or leaves a side, since the force peaks
// there. Steps are even in the square root of the depth into a stage, as that is how the force falls after a corner.
type column struct {
	stages              []float64 // the depth at which each ends
	steps               int       // in each stage
	slamming, addedMass []float64 // times the density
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
	c := &column{stages: []float64{p.separation(-1, p.left.x), p.separation(1, p.right.x)}}
	for _, u := range corners(p.section) {
		x := p.knot(min(max(u, p.left.u), p.right.u)).x
		c.stages = append(c.stages, p.separation(math.Copysign(1, x), x))
	}
	slices.Sort(c.stages)
	c.steps = max(depthSteps/len(c.stages), stageSteps)

	flow, start := p.firstContact(), 0.0
	var w wetted
	store := func() {
		c.slamming, c.addedMass = append(c.slamming, density*flow.Slamming), append(c.addedMass, density*flow.AddedMass)
	}
	store()
	for _, end := range c.stages {
		for i := 1; i <= c.steps; i++ {
			if end-start > flowTolerance*end {
				w = p.deepen(w, blend(start, end, float64(i*i)/float64(c.steps*c.steps)))
				flow = p.flow(w)
			}
			store()
		}
		start = end
	}
	return c
}

// deepen returns the wetted interval at a depth, from that at a slightly lesser one or from the zero value.
func (p *profile) deepen(w wetted, depth float64) wetted {
	if w.c == 0 {
		return p.atDepth(depth, p.guess(depth))
	}
	widening, drift := w.rates()
	return p.atDepth(depth, wetted{m: w.m + drift*(depth-w.depth), c: w.c + widening*(depth-w.depth)})
}

// inclined is the table at one inclination: a blend of two columns.
type inclined struct {
	a, b  *column
	share float64
}

func (t *table) inclined(inclination float64) inclined {
	if inclination == 0 {
		c := t.columns[t.upright]()
		return inclined{c, c, 0}
	}
	whole, share := math.Modf((t.logit(inclination) - t.first) / leanStep)
	return inclined{t.columns[int(whole)](), t.columns[int(whole)+1](), share}
}

func (t inclined) stageEnd(stage int) float64 {
	return blend(t.a.stages[stage], t.b.stages[stage], t.share)
}

func (t inclined) endDepth() float64 { return t.stageEnd(len(t.a.stages) - 1) }

// locate returns the stage that holds a depth, and the number of steps into it.
func (t inclined) locate(depth float64) (stage int, steps float64) {
	start := 0.0
	for stage := range t.a.stages {
		end := t.stageEnd(stage)
		if depth < end {
			return stage, float64(t.a.steps) * math.Sqrt((depth-start)/(end-start))
		}
		start = end
	}
	return len(t.a.stages) - 1, float64(t.a.steps)
}

// force interpolates by a cubic through four steps of one stage, and linearly between the columns.
func (t inclined) force(m Motion) float64 {
	switch {
	case m.Depth < 0:
		return 0
	case math.IsNaN(m.Depth):
		return m.Depth
	}
	stage, steps := t.locate(m.Depth)
	first := min(max(int(steps)-1, 0), t.a.steps-3)
	x := steps - float64(first)
	w0, w1, w2, w3 := (1-x)*(x-2)*(x-3)*(1.0/6), x*(x-2)*(x-3)/2, x*(1-x)*(x-3)/2, x*(x-1)*(x-2)*(1.0/6)
	first += stage * t.a.steps
	at := func(values []float64) float64 {
		v := (*[4]float64)(values[first:])
		return w0*v[0] + w1*v[1] + w2*v[2] + w3*v[3]
	}
	return m.Velocity*m.Velocity*blend(at(t.a.slamming), at(t.b.slamming), t.share) + m.Acceleration*blend(at(t.a.addedMass), at(t.b.addedMass), t.share)
}

func blend(a, b, share float64) float64 { return a + share*(b-a) }

// kinks returns the depths at which all the stages but the last one end.
func (t inclined) kinks() []float64 {
	kinks := make([]float64, len(t.a.stages)-1)
	for stage := range kinks {
		kinks[stage] = t.stageEnd(stage)
	}
	return kinks
}
