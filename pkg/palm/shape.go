package palm

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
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
		check.Finite("the crest's distance", s.CrestDistance, "m"),
		check.Finite("the trough's distance", s.TroughDistance, "m"),
		check.Finite("the crest's elevation", s.Crest, "m"),
		check.Finite("the trough's elevation", s.Trough, "m"),
	)
}

func (s Shape) possible() bool {
	return s.CrestDistance > 0 && s.TroughDistance > 0 && s.Crest > 0 && s.Trough < 0
}

// ShapeProb returns the density in 1/m⁴ at each shape (Equations 7.7 and 7.12), by
// sequential conditioning (Genz 1992). It is 0 where a field has the wrong sign.
func (w *Waves) ShapeProb(ctx context.Context, options Options, shapes ...Shape) ([]Estimate, error) {
	options, err := options.withDefaults()
	if err != nil {
		return nil, err
	}
	reach := 0.0
	for _, shape := range shapes {
		if err := shape.validate(); err != nil {
			return nil, err
		}
		if shape.possible() {
			reach = max(reach, shape.CrestDistance+shape.TroughDistance)
		}
	}

	results, err := w.integrateAll(ctx, options, reach, len(shapes), func(b *basis, i int) *densityIntegral {
		shape := shapes[i]
		if !shape.possible() {
			return nil
		}
		r := shape.CrestDistance
		s := shape.TroughDistance
		p := b.newProfile(r, s, options.slopePoints(w.line, r+s), b.row(0, -r), b.row(0, s))
		return w.newDensityIntegral(p, shape.Crest, shape.Trough)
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
	err = check.First(err,
		parallel.Ready(ctx),
		check.Finite("the half-wavelength", halfWavelength, "m"),
		check.Finite("the height", height, "m"))
	if err != nil {
		return Estimate{}, err
	}
	if halfWavelength <= 0 || height <= 0 {
		return Estimate{}, nil
	}

	// At one height the density is sharper in r than it is over all heights.
	crests := w.line.crestRule(halfWavelength, gentlestSlope(w), 2*options.Resolution)
	results, err := w.integrateAll(ctx, options, halfWavelength, len(crests.X), func(b *basis, i int) *densityIntegral {
		r := crests.X[i]
		s := halfWavelength - r
		p := b.newProfile(r, s, options.slopePoints(w.line, r+s), b.heightRow(r, s))
		return w.newDensityIntegral(p, height)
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

// integrateAll builds n integrals on one basis, good for reach metres, and evaluates
// them on all workers. An integral that is nil has the density 0.
func (w *Waves) integrateAll(
	ctx context.Context, options Options, reach float64, n int, build func(b *basis, i int) *densityIntegral,
) (_ [][repeats]float64, err error) {
	defer parallel.Recover(&err)
	b, err := w.line.newBasis(reach)
	if err != nil {
		return nil, err
	}

	results := make([][repeats]float64, n)
	step := progress.Counter(options.Progress, n)
	task := func(i int) error {
		integral := build(b, i)
		rng := options.stream(uint64(i))
		for repeat := 0; integral != nil && repeat < repeats; repeat++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			results[i][repeat] = integral.evaluate(options.Points/repeats, rng)
		}
		step()
		return nil
	}
	err = parallel.Each(ctx, options.Workers, n, func() parallel.Task { return task })
	return results, err
}
