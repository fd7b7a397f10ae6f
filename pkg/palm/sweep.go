package palm

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/cholesky"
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
	heightStdDev float64     // m
	density      float64     // the profile's
	onHeight     []float64   // a, for each variable
	columns      [][]float64 // for each source, its weight in each b
}

func (b *basis) newSweep(r, s float64, slopePoints int) *sweep {
	p := b.newProfile(r, s, slopePoints, b.heightRow(r, s))
	sw := &sweep{density: p.density}
	sw.heightStdDev, sw.onHeight = p.condition()

	// Taking first the variable that has kept most of its size leaves the fewest sources.
	stdDevs := make([]float64, len(p.rows))
	for i, row := range p.rows {
		stdDevs[i] = math.Sqrt(floats.Dot(row, row))
	}
	shareLeft := func(i int, variance float64) float64 { return math.Sqrt(variance) / stdDevs[i] }
	sw.columns = p.factor(cholesky.Pivoting{Priority: shareLeft}).Columns
	return sw
}

// draws is a batch of lattice points. Each slice has one value for each point.
type draws struct {
	sources   [][]float64
	weighted  [slopeAtCentre + 1][]float64 // b of the variables in Rice's weight
	other     []float64                    // b of any other, in turn
	low, high []float64                    // the interval of t
}

func newDraws(sources, points int) *draws {
	d := &draws{sources: make([][]float64, sources)}

	// One allocation serves all the slices.
	storage := make([]float64, (sources+len(d.weighted)+3)*points)
	next := func() []float64 {
		part := storage[:points]
		storage = storage[points:]
		return part
	}

	d.other = next()
	d.low = next()
	d.high = next()
	for i := range d.weighted {
		d.weighted[i] = next()
	}
	for i := range d.sources {
		d.sources[i] = next()
	}
	return d
}

// draw shifts the lattice afresh and finds, for each point, the heights at which the profile falls all the way.
func (sw *sweep) draw(d *draws, rng *rand.Rand) {
	for j, z := range d.sources {
		latticeNormals(z, j, rng)
	}
	for p := range d.low {
		d.low[p] = 0
		d.high[p] = sweepSteps * sweepStep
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

// keepNegative narrows each interval to where a·t + b < 0. It is the innermost
// loop, so it compares in place of calling min and max, which also test for NaN.
func (d *draws) keepNegative(a float64, b []float64) {
	scale := -1 / a
	if math.Signbit(a) {
		low := d.low[:len(b)]
		for p, value := range b {
			bound := value * scale
			if bound > low[p] {
				low[p] = bound
			}
		}
		return
	}

	high := d.high[:len(b)]
	for p, value := range b {
		bound := value * scale
		if bound < high[p] {
			high[p] = bound
		}
	}
}

// curve is a function of t, at steps of sweepStep.
type curve [sweepSteps + 1]float64

// cubic holds the coefficients of 1, t, t² and t³.
type cubic [4]float64

func (c *cubic) at(t float64) float64 { return ((c[3]*t+c[2])*t+c[1])*t + c[0] }

// weigh sets f to the density of (r, s, t) among the waves.
func (sw *sweep) weigh(f *curve, d *draws, w *Waves) {
	var changes [sweepSteps + 2]cubic
	sw.addWeights(&changes, d, w)

	var total cubic
	scale := sw.density / w.Intensity / float64(len(d.low))
	for i := range f {
		for n := range total {
			total[n] += changes[i][n]
		}
		f[i] = max(0, total.at(float64(i)*sweepStep)) * normalCurve[i] * scale
	}
}

// addWeights adds each draw's cubic to the changes at the start of its interval, and takes it off
// after the end. A running sum of the changes is then the total of Rice's weight at every t.
func (sw *sweep) addWeights(changes *[sweepSteps + 2]cubic, d *draws, w *Waves) {
	// The weight is (rise0 + rise1·t) times the product of the curvatures, constant + linear·t + square·t².
	a := sw.onHeight
	rise1 := w.onDrift*a[driftAtCentre] + w.onSlope*a[slopeAtCentre]
	square := a[crestCurvature] * a[troughCurvature]

	for p, low := range d.low {
		high := d.high[p]
		rise0 := w.onDrift*d.weighted[driftAtCentre][p] + w.onSlope*d.weighted[slopeAtCentre][p]

		// Only the heights at which the rise is positive count.
		if math.Signbit(rise1) {
			high = min(high, -rise0/rise1)
		} else {
			low = max(low, -rise0/rise1)
		}
		if !(low < high) {
			continue
		}

		crest := d.weighted[crestCurvature][p]
		trough := d.weighted[troughCurvature][p]
		constant := crest * trough
		linear := crest*a[troughCurvature] + trough*a[crestCurvature]
		weight := cubic{rise0 * constant, rise0*linear + rise1*constant, rise0*square + rise1*linear, rise1 * square}

		start := &changes[int(math.Ceil(low/sweepStep))]
		end := &changes[int(high/sweepStep)+1]
		for n := range weight {
			start[n] += weight[n]
			end[n] -= weight[n]
		}
	}
}

// normalCurve is the standard normal density of t.
var normalCurve = func() (c curve) {
	for i := range c {
		c[i] = distuv.UnitNormal.Prob(float64(i) * sweepStep)
	}
	return c
}()
