package extreme

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/spectral/manyseas"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// problem is a climate with the linear statistics of its events. An event is an up-crossing of a level by a process.
type problem struct {
	Options
	climate Climate
	points  []wave.Point // one for each heading

	process   wave.Variable
	level     float64
	variables []wave.Variable // that are wanted at the events

	courses []moments // by sea, then by heading
	cells   []cell    // by state, then by heading
	doubts  warning.List
}

// cell is one state of the climate on one heading.
type cell struct {
	course int     // the index of its sea and heading
	scale  float64 // of the sea's height
	share  float64 // of the time
	rate   float64 // of events in a linear sea, per second of the whole climate's time

	// A cell that was drawn to stand for others counts in one replicate only, so that the errors take in that draw.
	isDrawn   bool
	replicate int32
}

// replicateOr returns the replicate in which a point of the cell counts, given the one that drew it.
func (c *cell) replicateOr(drawnBy int) int32 {
	if c.isDrawn {
		return c.replicate
	}
	return int32(drawnBy)
}

func newProblem(ctx context.Context, climate Climate, point wave.Point, options Options,
	process wave.Variable, level float64, variables []wave.Variable,
) (*problem, error) {
	if err := check.First(parallel.Ready(ctx), options.validate()); err != nil {
		return nil, err
	}
	seas, totalShare, err := climate.survey()
	if err != nil {
		return nil, err
	}

	p := &problem{Options: options, climate: climate, process: process, level: level, variables: variables}
	p.points = []wave.Point{point}
	if len(options.Headings) > 0 {
		p.points = slices.Repeat(p.points, len(options.Headings))
		for i, heading := range options.Headings {
			p.points[i].Heading = heading
		}
	}
	if err := p.integrate(ctx, seas); err != nil {
		return nil, err
	}

	headings := len(p.points)
	p.cells = make([]cell, 0, len(climate.States)*headings)
	for _, state := range climate.States {
		for heading := range headings {
			c := cell{course: state.Sea*headings + heading, scale: state.Scale}
			c.share = state.Share / totalShare / float64(headings)
			m := p.courses[c.course]
			c.rate = c.share * gaussian.Rice(c.scale*m.stdDev(), c.scale*m.rateStdDev(), level)
			p.cells = append(p.cells, c)
		}
	}
	return p, p.checkReach()
}

// integrate finds the moments of every sea on every heading.
func (p *problem) integrate(ctx context.Context, seas int) error {
	size := momentCount(len(p.variables))
	bytes := float64(seas) * float64(len(p.points)) * float64(16*size+100)
	if err := check.Memory("the climate", bytes, "use fewer seas or headings"); err != nil {
		return err
	}
	p.courses = slices.Collect(slices.Chunk(make(moments, seas*len(p.points)*size), size))

	integrand := manyseas.Integrand{
		Variables: append([]wave.Variable{p.process}, p.variables...),
		Size:      size,
		Add:       addMoments,
	}
	if seas == 1 {
		return p.integrateOneSea(ctx, integrand)
	}
	job := manyseas.Job{Seas: seas, Sea: p.climate.Sea, Points: p.points, Workers: p.Workers, Progress: p.Progress}
	return job.Integrate(ctx, integrand, func(sea, heading int, integrals []float64) {
		floats.Add(p.courses[sea*len(p.points)+heading], integrals)
	})
}

// integrateOneSea uses the adaptive rule of package gaussian, which also takes a spectrum with no upper cut.
func (p *problem) integrateOneSea(ctx context.Context, integrand manyseas.Integrand) error {
	sea := p.climate.Sea(0)
	resolved := append(slices.Clone(integrand.Variables), wave.Derivative(p.process))
	task := func(heading int) error {
		grid, err := seagrid.New(sea, p.points[heading], resolved...)
		if err != nil {
			return err
		}

		transfers := make([]complex128, len(integrand.Variables))
		for _, node := range grid.Nodes(math.Inf(1)) {
			for i, v := range integrand.Variables {
				transfers[i] = v.Transfer(node.Component)
			}
			addMoments(p.courses[heading], node.Variance, node.Encounter, transfers)
		}
		return nil
	}
	return parallel.Each(ctx, p.Workers, len(p.points), func() parallel.Task { return task })
}

// linearRate returns the events per second in a linear sea.
func (p *problem) linearRate() float64 {
	total := 0.0
	for _, c := range p.cells {
		total += c.rate
	}
	return total
}

// checkReach refuses a value that is too rare to integrate.
func (p *problem) checkReach() error {
	for _, tail := range p.tails(p.linearRate()) {
		if tail < rarest {
			return fmt.Errorf("a value that is asked for has a probability of %.2g at one event, and the least is %g: "+
				"shorten Options.Exposure, or lower Options.Fractiles", tail, rarest)
		}
	}
	return nil
}
