package palm

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/progress"
)

// Shape places a wave's crest and trough about its centre (Figure 1). All four are in m.
type Shape struct {
	CrestDistance  float64 // x2, behind the centre; positive
	TroughDistance float64 // x3, ahead of the centre; positive
	Crest          float64 // H2, the crest's elevation; positive
	Trough         float64 // H3, the trough's elevation; negative
}

func (s Shape) validate() error {
	return check.First(
		check.Finite("the crest's distance", s.CrestDistance, "m"), check.Finite("the trough's distance", s.TroughDistance, "m"),
		check.Finite("the crest's elevation", s.Crest, "m"), check.Finite("the trough's elevation", s.Trough, "m"))
}

func (s Shape) possible() bool {
	return s.CrestDistance > 0 && s.TroughDistance > 0 && s.Crest > 0 && s.Trough < 0
}

// ShapeProb returns the density in 1/m⁴ at each shape (Equations 7.7 and 7.12), by sequential conditioning (Genz 1992).
// It is 0 where a field has the wrong sign.
func (w *Waves) ShapeProb(ctx context.Context, options Options, shapes ...Shape) ([]Estimate, error) {
	options, err := options.withDefaults()
	reach := 0.0
	for _, s := range shapes {
		if err = check.First(err, s.validate()); s.possible() {
			reach = max(reach, s.CrestDistance+s.TroughDistance)
		}
	}
	if err != nil {
		return nil, err
	}
	results, err := w.sequences(ctx, options, reach, len(shapes), func(b *basis, i int) *sequence {
		if !shapes[i].possible() {
			return nil
		}
		r, s := shapes[i].CrestDistance, shapes[i].TroughDistance
		p := b.newProfile(r, s, options.slopePoints(w.line, r+s), b.row(0, -r), b.row(0, s))
		return w.newSequence(p, shapes[i].Crest, shapes[i].Trough)
	})
	if err != nil {
		return nil, err
	}
	densities := make([]Estimate, len(shapes))
	for i, result := range results {
		densities[i] = estimate(result)
	}
	return densities, nil
}

// SizeProb returns the density in 1/m² at one half-wavelength and height in m, by sequential conditioning.
// It needs no grid of sizes and stays accurate for rare waves, where [Line.Sizes] is noisy.
func (w *Waves) SizeProb(ctx context.Context, options Options, halfWavelength, height float64) (Estimate, error) {
	options, err := options.withDefaults()
	err = check.First(err, check.Finite("the half-wavelength", halfWavelength, "m"), check.Finite("the height", height, "m"))
	if err != nil || halfWavelength <= 0 || height <= 0 {
		return Estimate{}, err
	}
	// At one height the density is sharper in r than it is over all heights.
	crests := w.line.crestRule(halfWavelength, gentlest([]*Waves{w}), 2*options.Resolution)
	results, err := w.sequences(ctx, options, halfWavelength, len(crests.X), func(b *basis, i int) *sequence {
		r, s := crests.X[i], halfWavelength-crests.X[i]
		return w.newSequence(b.newProfile(r, s, options.slopePoints(w.line, r+s), b.heightRow(r, s)), height)
	})
	if err != nil {
		return Estimate{}, err
	}
	var sum [repeats]float64
	for i, result := range results {
		floats.AddScaled(sum[:], crests.W[i], result[:])
	}
	return estimate(sum), nil
}

// sequences integrates n sequences on all workers. A nil one has no density.
func (w *Waves) sequences(ctx context.Context, options Options, reach float64, n int, build func(*basis, int) *sequence) ([][repeats]float64, error) {
	b, err := w.line.newBasis(reach)
	if err != nil {
		return nil, err
	}
	results, step := make([][repeats]float64, n), progress.Counter(options.Progress, n)
	var group errgroup.Group
	group.SetLimit(options.Workers)
	for i := 0; i < n && ctx.Err() == nil; i++ {
		group.Go(func() error {
			q, rng := build(b, i), options.stream(uint64(i))
			for repeat := 0; q != nil && repeat < repeats && ctx.Err() == nil; repeat++ {
				results[i][repeat] = q.integrate(options.Points/repeats, rng)
			}
			step()
			return nil
		})
	}
	return results, check.First(group.Wait(), ctx.Err())
}

// minusRise takes the drift's place in a sequence: minus Rice's weight, so that every variable must be negative.
const minusRise = driftAtCentre

// sequence draws each source from the values that keep its variable negative, and weights the draw by their probability.
type sequence struct {
	scale   float64 // the density of the conditions over the intensity
	means   []float64
	pivots  []int
	columns [][]float64
}

// newSequence gives the profile's further conditions their values. It returns nil if those are too unlikely to represent.
func (w *Waves) newSequence(p *profile, values ...float64) *sequence {
	floats.Scale(-w.onDrift, p.rows[minusRise])
	floats.AddScaled(p.rows[minusRise], -w.onSlope, p.rows[slopeAtCentre])
	n := len(p.rows)
	q := &sequence{scale: p.density / w.Intensity, means: make([]float64, n)}
	for i := range values {
		stdDev, column := p.condition()
		z := values[i] / stdDev
		q.scale *= distuv.UnitNormal.Prob(z) / stdDev
		floats.AddScaled(q.means, z, column[:n])
		floats.AddScaled(values[i+1:], -z, column[n:])
	}
	if !(q.scale > 0 && q.scale < math.Inf(1)) {
		return nil
	}
	// The variable least likely to be negative goes first, with the earlier sources at their means under their bounds.
	expected := slices.Clone(q.means)
	p.factor(
		func(i int, stdDev, _ float64) float64 { return expected[i] / stdDev },
		func(pivot int, column []float64) {
			bound := max(-expected[pivot]/column[pivot], -30)
			floats.AddScaled(expected, -distuv.UnitNormal.Prob(bound)/distuv.UnitNormal.CDF(bound), column)
			q.pivots, q.columns = append(q.pivots, pivot), append(q.columns, column)
		})
	return q
}

// integrate returns the density from one random shift of the lattice.
func (q *sequence) integrate(points int, rng *rand.Rand) float64 {
	positions, steps := make([]uint64, len(q.pivots)), latticeSteps()
	for j := range positions {
		positions[j] = rng.Uint64()
	}
	x, sum := make([]float64, len(q.means)), 0.0
	for range points {
		sum += q.weight(x, positions)
		for j := range positions {
			positions[j] += steps[j]
		}
	}
	return q.scale * sum / float64(points)
}

// weight returns one lattice point's estimate of Rice's weight, using x as scratch space.
func (q *sequence) weight(x []float64, positions []uint64) float64 {
	copy(x, q.means)
	weight := 1.0
	for j, pivot := range q.pivots {
		p := distuv.UnitNormal.CDF(-x[pivot] / q.columns[j][pivot])
		if weight *= p; weight < 1e-280 {
			return 0
		}
		floats.AddScaled(x, distuv.UnitNormal.Quantile(p*fold(positions[j])), q.columns[j])
	}
	if floats.Max(x) >= 0 {
		return 0
	}
	return -weight * x[minusRise] * x[crestCurvature] * x[troughCurvature]
}
