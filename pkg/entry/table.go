package entry

import (
	"math"
	"slices"
	"sync"
)

const (
	depthSteps       = 128   // in a column, unless it has many stages
	fewestDepthSteps = 24    // in a stage
	logitStep        = 0.025 // between columns
	// inclinationMargin is the fraction of the model's range of inclinations that is left out at each end.
	inclinationMargin = 1e-3
)

// table holds the flow over inclination and depth, with a column for each inclination.
// A column is solved when it is first used.
//
// The columns are evenly spaced in the logit of the inclination, so they crowd together at the ends of its range,
// where a side comes to lie flat and the force grows without bound.
type table struct {
	low, high  float64 // the model's range of inclinations, rad
	firstLogit float64 // that of column 0
	upright    int     // the column whose inclination is 0
	columns    []func() *column
}

func newTable(w *Wagner) table {
	t := table{low: w.low, high: w.high}
	uprightLogit := t.logit(0)
	reach := max(-math.Log(inclinationMargin), math.Abs(uprightLogit))
	t.upright = int((uprightLogit+reach)/logitStep) + 1
	t.firstLogit = uprightLogit - float64(t.upright)*logitStep

	t.columns = make([]func() *column, int((reach-t.firstLogit)/logitStep)+2)
	for i := range t.columns {
		inclination := t.low + (t.high-t.low)/(1+math.Exp(-t.firstLogit-float64(i)*logitStep))
		t.columns[i] = sync.OnceValue(func() *column {
			return newColumn(newProfile(w.section, inclination, w.options), w.options.Density)
		})
	}
	return t
}

func (t *table) logit(inclination float64) float64 {
	return math.Log((inclination - t.low) / (t.high - inclination))
}

// column is the flow over depth at one inclination.
//
// It is cut into stages at the depths where a contact point passes a corner or leaves a side, since the force peaks
// there. The force then falls as the square root of the depth into the stage, so the steps are even in that.
type column struct {
	stages              []float64 // the depth at which each ends
	steps               int       // in each stage
	slamming, addedMass []float64 // times the density, at first contact and after every step
}

func newColumn(p *profile, density float64) *column {
	c := &column{stages: stageEnds(p)}
	c.steps = max(depthSteps/len(c.stages), fewestDepthSteps)
	store := func(flow Flow) {
		c.slamming = append(c.slamming, density*flow.Slamming)
		c.addedMass = append(c.addedMass, density*flow.AddedMass)
	}

	flow := p.firstContact()
	store(flow)

	var w wetted
	start := 0.0
	for _, end := range c.stages {
		for i := 1; i <= c.steps; i++ {
			// A stage of no length, such as the second of a symmetric pair, repeats the last flow.
			if end-start > flowTolerance*end {
				depth := blend(start, end, float64(i*i)/float64(c.steps*c.steps))
				w = p.deepen(w, depth)
				flow = p.flow(w)
			}
			store(flow)
		}
		start = end
	}
	return c
}

// stageEnds returns, in order, the depths at which a contact point reaches a corner or an end of the real bottom.
func stageEnds(p *profile) []float64 {
	depths := []float64{p.separation(-1, p.left.x), p.separation(1, p.right.x)}
	for _, u := range corners(p.section) {
		// A corner beyond the real bottom counts as its end, so that every column has as many stages.
		x := p.knot(min(max(u, p.left.u), p.right.u)).x
		depths = append(depths, p.separation(math.Copysign(1, x), x))
	}
	slices.Sort(depths)
	return depths
}

// inclined is the table at one inclination: a blend of two neighbouring columns.
type inclined struct {
	a, b     *column
	fraction float64 // of the way from a to b
}

func (t *table) inclined(inclination float64) inclined {
	if inclination == 0 {
		c := t.columns[t.upright]()
		return inclined{a: c, b: c}
	}
	whole, fraction := math.Modf((t.logit(inclination) - t.firstLogit) / logitStep)
	i := int(whole)
	return inclined{a: t.columns[i](), b: t.columns[i+1](), fraction: fraction}
}

func (t inclined) stageEnd(stage int) float64 {
	return blend(t.a.stages[stage], t.b.stages[stage], t.fraction)
}

func (t inclined) endDepth() float64 { return t.stageEnd(len(t.a.stages) - 1) }

// kinks returns the depths at which all the stages but the last one end.
func (t inclined) kinks() []float64 {
	kinks := make([]float64, len(t.a.stages)-1)
	for stage := range kinks {
		kinks[stage] = t.stageEnd(stage)
	}
	return kinks
}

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
		return math.NaN()
	}

	stage, steps := t.locate(m.Depth)
	first := min(max(int(steps)-1, 0), t.a.steps-3)

	// These are Lagrange's weights at x for the nodes 0, 1, 2 and 3.
	x := steps - float64(first)
	w0 := (1 - x) * (x - 2) * (x - 3) * (1.0 / 6)
	w1 := x * (x - 2) * (x - 3) / 2
	w2 := x * (1 - x) * (x - 3) / 2
	w3 := x * (x - 1) * (x - 2) * (1.0 / 6)

	first += stage * t.a.steps
	at := func(values []float64) float64 {
		v := (*[4]float64)(values[first:])
		return w0*v[0] + w1*v[1] + w2*v[2] + w3*v[3]
	}
	slamming := blend(at(t.a.slamming), at(t.b.slamming), t.fraction)
	addedMass := blend(at(t.a.addedMass), at(t.b.addedMass), t.fraction)
	return m.Velocity*m.Velocity*slamming + m.Acceleration*addedMass
}

// blend returns the value that lies a fraction of the way from a to b.
func blend(a, b, fraction float64) float64 { return a + fraction*(b-a) }
