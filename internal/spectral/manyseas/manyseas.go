// Package manyseas integrates products of transfer functions over the seas of a climate.
//
// The transfer functions are tabulated once, at nodes that all the seas share. Standard deviations are within about
// 1e-5 of those of package seagrid, or 1e-4 in short-crested seas, whose directions are taken in sectors of 10°.
package manyseas

import (
	"context"

	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/internal/support/progress"
	"github.com/upcross/upcross/pkg/wave"
)

// Job is some points in some seas.
type Job struct {
	Seas int
	// Sea returns sea i, whose spectrum must have an upper cut. It is called concurrently.
	Sea    func(i int) wave.Sea
	Points []wave.Point

	Workers  int                   // 0 for all cores
	Progress func(done, total int) // may be nil
}

// Integrand is Size functions of the transfer functions of some variables.
type Integrand struct {
	Variables []wave.Variable
	Size      int
	// Add adds to the sums one wave of the given variance and encounter frequency, at which the variables have
	// the given transfer functions. It is called concurrently.
	Add func(sums []float64, variance, encounter float64, transfers []complex128)
}

// Integrate calls add with the integrals of every point in every sea, which it must not keep. A sea of several wave
// systems may come in parts, which are to be added up. Calls for different seas may be concurrent.
func (job Job) Integrate(
	ctx context.Context, integrand Integrand, add func(sea, point int, integrals []float64),
) error {
	groups, err := job.groupSeas(ctx)
	if err != nil {
		return err
	}

	steps := 0
	for _, g := range groups {
		steps += len(job.Points) + len(g.seas)
	}
	step := progress.Counter(job.Progress, steps)

	for _, g := range groups {
		table, err := job.prepare(ctx, g, integrand, step)
		if err != nil {
			return err
		}

		err = parallel.Each(ctx, job.Workers, len(g.seas), func() parallel.Task {
			energy := make([]float64, table.size())
			integrals := make([]float64, integrand.Size)
			return func(member int) error {
				i := g.seas[member]
				err := job.withSea(i, func(sea wave.Sea) error { return table.gather(energy, g.systemsIn(sea)) })
				if err != nil {
					return err
				}

				for point := range job.Points {
					table.integrate(integrals, point, energy)
					add(i, point, integrals)
				}
				step()
				return nil
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}
