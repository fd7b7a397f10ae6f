package palm

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Heights are swept in units of their own standard deviation, given the places of crest and trough.
const (
	sweepSteps = 144
	sweepStep  = 1.0 / 16
)

// sweep integrates Theorems 7.2 and 7.4 for one crest and trough distance, at every height and ship speed at once.
//
// With t the standardised height, each variable is a·t + b, where b does not depend on t. So one draw of the b
// is a falling profile for a single interval of t, and on that interval Rice's weight is a cubic in t.
type sweep struct {
	heightStdDev float64 // m
	density      float64
	onHeight     []float64   // a, for each variable
	columns      [][]float64 // for each source, its weight in each b
}

func (b *basis) newSweep(r, s float64, slopePoints int) *sweep {
	p := b.newProfile(r, s, slopePoints, b.heightRow(r, s))
	sw := &sweep{density: p.density}
	sw.heightStdDev, sw.onHeight = p.condition()
	p.factor(
		func(_ int, stdDev, first float64) float64 { return stdDev / first },
		func(_ int, column []float64) { sw.columns = append(sw.columns, column) })
	return sw
}

// draws is a batch of lattice points.
type draws struct {
	sources   [][]float64
	weighted  [slopeAtCentre + 1][]float64 // b of the variables in Rice's weight
	other     []float64                    // b of any other
	low, high []float64                    // the interval of t
}

func newDraws(sources, points int) *draws {
	storage := make([]float64, (sources+slopeAtCentre+4)*points)
	next := func() (part []float64) {
		part, storage = storage[:points], storage[points:]
		return part
	}
	d := &draws{other: next(), low: next(), high: next()}
	for i := range d.weighted {
		d.weighted[i] = next()
	}
	for range sources {
		d.sources = append(d.sources, next())
	}
	return d
}

// draw shifts the lattice afresh and finds, for each point, the heights at which the profile falls all the way.
func (sw *sweep) draw(d *draws, rng *rand.Rand) {
	for j, z := range d.sources {
		latticeNormals(z, j, rng)
	}
	for p := range d.low {
		d.low[p], d.high[p] = 0, sweepSteps*sweepStep
	}
	for i, a := range sw.onHeight {
		b := d.other
		if i < len(d.weighted) {
			b = d.weighted[i]
		}
		clear(b)
		for j, column := range sw.columns {
			if math.Abs(column[i]) > 1e-9*math.Abs(a) {
				floats.AddScaled(b, column[i], d.sources[j])
			}
		}
		if i != driftAtCentre {
			d.keepNegative(a, b)
		}
	}
}

// keepNegative narrows each interval to where a·t + b < 0.
func (d *draws) keepNegative(a float64, b []float64) {
	low, high, scale := d.low[:len(b)], d.high[:len(b)], -1/a
	if math.Signbit(a) {
		for p, value := range b {
			if bound := value * scale; bound > low[p] {
				low[p] = bound
			}
		}
		return
	}
	for p, value := range b {
		if bound := value * scale; bound < high[p] {
			high[p] = bound
		}
	}
}

// curve is a function of t, at steps of sweepStep.
type curve [sweepSteps + 1]float64

// weigh sets f to the density of (r, s, t) among the waves. Each cubic is added at the start of its
// interval and taken off after its end, so that a running sum gives the total at every t.
func (sw *sweep) weigh(f *curve, d *draws, w *Waves) {
	var changes [sweepSteps + 2][4]float64
	a := sw.onHeight
	square, rise1 := a[crestCurvature]*a[troughCurvature], w.onDrift*a[driftAtCentre]+w.onSlope*a[slopeAtCentre]
	for p, low := range d.low {
		high := d.high[p]
		rise0 := w.onDrift*d.weighted[driftAtCentre][p] + w.onSlope*d.weighted[slopeAtCentre][p]
		if root := -rise0 / rise1; math.Signbit(rise1) {
			high = min(high, root)
		} else {
			low = max(low, root)
		}
		if !(low < high) {
			continue
		}
		crest, trough := d.weighted[crestCurvature][p], d.weighted[troughCurvature][p]
		constant, linear := crest*trough, crest*a[troughCurvature]+trough*a[crestCurvature]
		start, end := &changes[int(math.Ceil(low/sweepStep))], &changes[int(high/sweepStep)+1]
		for n, c := range [4]float64{rise0 * constant, rise0*linear + rise1*constant, rise0*square + rise1*linear, rise1 * square} {
			start[n] += c
			end[n] -= c
		}
	}
	var cubic [4]float64
	scale := sw.density / w.Intensity / float64(len(d.low))
	for i := range f {
		for n := range cubic {
			cubic[n] += changes[i][n]
		}
		t := float64(i) * sweepStep
		f[i] = max(0, ((cubic[3]*t+cubic[2])*t+cubic[1])*t+cubic[0]) * sweepNormal[i] * scale
	}
}

var sweepNormal = func() (c curve) {
	for i := range c {
		c[i] = distuv.UnitNormal.Prob(float64(i) * sweepStep)
	}
	return c
}()

// heightTally is the mass of some waves in each cell of height, with the sums of 1, H and H² over them.
type heightTally struct {
	cells  []float64
	powers [3]float64
}

// add counts the density f of t, taken to be linear between its steps, in cells of cellHeight m.
func (h *heightTally) add(f *curve, heightStdDev, cellHeight, weight float64) {
	var below curve
	for i := 1; i < len(f); i++ {
		below[i] = below[i-1] + (f[i-1]+f[i])/2
		mass, height := weight*sweepStep*f[i], float64(i)*sweepStep*heightStdDev
		h.powers[0] += mass
		h.powers[1] += mass * height
		h.powers[2] += mass * height * height
	}
	counted := 0.0
	for j := 0; j < len(h.cells) && counted < below[sweepSteps]; j++ {
		upTo := below[sweepSteps]
		if steps := float64(j+1) * cellHeight / (heightStdDev * sweepStep); steps < sweepSteps {
			i := int(steps)
			part := steps - float64(i)
			upTo = below[i] + part*(f[i]+part*(f[i+1]-f[i])/2)
		}
		h.cells[j] += weight * sweepStep * max(0, upTo-counted)
		counted = upTo
	}
}
