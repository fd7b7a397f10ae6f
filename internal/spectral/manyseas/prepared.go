package manyseas

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	frequencyOrder = 4
	directionOrder = 3                     // exact for the square of RAOs that are linear between directions
	sectors        = 36                    // round the circle
	sector         = 2 * math.Pi / sectors // the usual step of a table of RAOs
)

// prepared holds the integrand of some points at nodes that all seas of a group share, so that each integral
// over a sea is one dot product. Where the seas share a spreading, it is already summed over.
type prepared struct {
	Integrand
	group       *group
	frequencies basis
	directions  basis       // used only where each sea has its own spreading
	tables      [][]float64 // for each point: by integral, then by frequency, then by direction
}

// prepare tabulates the points' integrand for a group. It calls step once for each point.
func (job Job) prepare(ctx context.Context, g *group, integrand Integrand, step func()) (*prepared, error) {
	whole := g.wholeSea()
	var breaks []float64
	err := job.withSea(g.seas[0], func(first wave.Sea) error {
		breaks = g.systemsIn(first)[0].Spectrum.Breaks()
		return first.Validate()
	})
	if err != nil {
		return nil, err
	}
	for _, point := range job.Points {
		if err := wave.Validate(whole, point, integrand.Variables...); err != nil {
			return nil, job.blame(g, point, integrand.Variables, err)
		}
	}

	edges, err := frequencyEdges(whole, breaks, job.Points, integrand.Variables)
	if err != nil {
		return nil, err
	}
	p := &prepared{
		Integrand:   integrand,
		group:       g,
		frequencies: newBasis(edges, frequencyOrder),
		tables:      make([][]float64, len(job.Points)),
	}
	if g.ownSpreading {
		p.directions = newBasis(floats.Span(make([]float64, sectors+1), -math.Pi, math.Pi), directionOrder)
	}
	bytes := 8 * float64(integrand.Size) * float64(p.size()) * float64(len(job.Points))
	if err := check.Memory("the transfer functions", bytes, "use fewer speeds or headings"); err != nil {
		return nil, err
	}

	for i := range p.tables {
		p.tables[i] = make([]float64, p.Size*p.size())
	}
	meetings := newMeetings(whole, job.Points, p.angleRule())
	points, nodes := len(job.Points), len(p.frequencies.X)
	return p, parallel.Each(ctx, job.Workers, nodes, func() parallel.Task {
		t := p.newTabulator(meetings)
		return func(node int) error {
			err := t.tabulate(node)
			for range (node+1)*points/nodes - node*points/nodes {
				step()
			}
			return err
		}
	})
}

// wholeSea returns a sea with energy wherever any of the group may have it. The points must suit that.
func (g *group) wholeSea() wave.Sea {
	flat := spectrum.Table([]float64{g.low, g.high}, []float64{1, 1})
	whole := wave.Sea{Spectrum: flat, Spreading: g.spreading, Direction: g.direction, Depth: g.depth}
	if g.ownSpreading {
		whole.Spreading = spectrum.Isotropic{}
	}
	return whole
}

// blame returns the error of the first sea that a point does not suit, given that it does not suit the whole group.
func (job Job) blame(g *group, point wave.Point, variables []wave.Variable, groupErr error) error {
	if err := point.Validate(); err != nil {
		return err
	}
	for _, i := range g.seas {
		err := job.withSea(i, func(sea wave.Sea) error { return wave.Validate(sea, point, variables...) })
		if err != nil {
			return err
		}
	}
	return fmt.Errorf("sea %d of the climate, and those that share its depth: %w", g.seas[0]+1, groupErr)
}

// frequencyEdges returns panels that resolve a spectrum's peak anywhere in the band, and any resonance of the points.
func frequencyEdges(
	whole wave.Sea, breaks []float64, points []wave.Point, variables []wave.Variable,
) ([]float64, error) {
	leaves := quadratic.NewLeaves(variables, len(points))
	transfers := make([]complex128, len(variables))
	squares := quadrature.Integrand{
		Size: len(points) * len(variables),
		Add: func(omega, weight float64, sum []float64) {
			for i, point := range points {
				leaves.Transfers(transfers, whole.Component(point, omega, whole.Direction), i)
				for j, h := range transfers {
					sum[i*len(variables)+j] += weight * (real(h)*real(h) + imag(h)*imag(h))
				}
			}
		},
		// Adapt aims at far more digits than are needed here.
		Scales: func(sum []float64) []float64 { return floats.ScaleTo(make([]float64, len(sum)), 1e3, sum) },
	}

	low, high := spectrum.Limits(whole.Spectrum)
	breaks = quadrature.Clip(append(wave.Breaks(variables...), breaks...), low, high)
	_, edges, err := quadrature.Adapt(squares, withinATenth(breaks))
	if err != nil {
		return nil, fmt.Errorf("cannot integrate the point's motion from %.4g to %.4g rad/s: %w; "+
			"narrow the band or smooth the transfer function", low, high, err)
	}
	return edges, nil
}

// withinATenth adds edges until no panel is much wider than a tenth of its frequency.
func withinATenth(edges []float64) []float64 {
	lowest := edges[len(edges)-1] / 1000 // of those added, as the band may start at 0
	out := []float64{edges[0]}
	for _, edge := range edges[1:] {
		for next := max(1.1*out[len(out)-1], lowest); next*1.02 < edge; next *= 1.1 {
			out = append(out, next)
		}
		out = append(out, edge)
	}
	return out
}

// width is the number of directions that are kept apart at each frequency.
func (p *prepared) width() int { return max(len(p.directions.X), 1) }

func (p *prepared) size() int { return len(p.frequencies.X) * p.width() }

// angleRule returns the directions at which transfer functions are needed, and their weights.
func (p *prepared) angleRule() quadrature.Rule {
	g := p.group
	if g.ownSpreading {
		return quadrature.Rule{X: p.directions.X, W: slices.Repeat([]float64{1}, p.width())}
	}
	if g.spreading == nil {
		return quadrature.Single(0, 1)
	}

	rule := spreadingRule(g.spreading, directionOrder)
	for i, angle := range rule.X {
		rule.W[i] *= g.spreading.Density(1, angle)
	}
	floats.Scale(1/floats.Sum(rule.W), rule.W)
	return rule
}

// spreadingRule has panels of one sector at most, and 18 or more across the spreading.
func spreadingRule(spreading spectrum.Spreading, order int) quadrature.Rule {
	breaks := spreading.Breaks()
	span := breaks[len(breaks)-1] - breaks[0]
	widest := 1.001 * min(sector, span/18) // the margin keeps rounding from adding a panel
	return quadrature.Legendre(order).On(quadrature.Subdivide(breaks, widest)...)
}

// gather fills energy with the variance that some wave systems have at each node.
func (p *prepared) gather(energy []float64, systems []wave.Sea) error {
	clear(energy)
	valid := true
	for _, system := range systems {
		breaks := system.Spectrum.Breaks()
		add := func(_, variance float64, node int) { energy[node] += variance }
		if p.group.ownSpreading {
			add = p.spreader(energy, system, withinATenth(breaks))
		}

		p.frequencies.project(breaks, func(omega, weight float64, node int) {
			density := system.Spectrum.Density(omega)
			valid = valid && density >= 0
			if density > 0 {
				add(omega, weight*density, node)
			}
		})
	}

	if !valid || !(floats.Sum(energy) <= math.MaxFloat64) {
		return errors.New("its energy is negative or not finite: " +
			"check its spectrum, and that its spreading integrates to 1")
	}
	return nil
}

// spreader returns the function that adds a variance to the directions of one frequency node. It looks the
// spreading up only at the knots, and takes the energy in each direction to be linear between them,
// which is exact for measured seas.
func (p *prepared) spreader(energy []float64, sea wave.Sea, knots []float64) func(omega, variance float64, node int) {
	width := p.width()
	rows, totals := p.energyAtKnots(sea, knots)

	return func(omega, variance float64, node int) {
		above := min(max(sort.SearchFloat64s(knots, omega), 1), len(knots)-1)
		below := above - 1
		upper := (omega - knots[below]) / (knots[above] - knots[below])
		variance /= (1-upper)*totals[below] + upper*totals[above]

		directions := energy[node*width:][:width]
		floats.AddScaled(directions, variance*(1-upper), rows[below*width:][:width])
		floats.AddScaled(directions, variance*upper, rows[above*width:][:width])
	}
}

// energyAtKnots returns the sea's density at each direction node, one row for each knot, and the sum of each row.
func (p *prepared) energyAtKnots(sea wave.Sea, knots []float64) (rows, totals []float64) {
	// A part is the weight that one angle of the spreading's own rule has at one direction node.
	type part struct {
		angle, node int
		weight      float64
	}
	var parts []part
	rule := spreadingRule(sea.Spreading, 2)
	for j, angle := range rule.X {
		p.directions.share(math.Remainder(sea.Direction+angle, 2*math.Pi), func(node int, weight float64) {
			parts = append(parts, part{j, node, weight * rule.W[j]})
		})
	}

	width := p.width()
	rows = make([]float64, len(knots)*width)
	totals = make([]float64, len(knots))
	shares := make([]float64, len(rule.X))
	for i, omega := range knots {
		for j, angle := range rule.X {
			shares[j] = sea.Spreading.Density(omega, angle)
		}

		// The floor leaves a direction to a panel whose ends both have no energy.
		density := sea.Spectrum.Density(omega) + 1e-200
		row := rows[i*width:][:width]
		for _, part := range parts {
			row[part.node] += density * part.weight * shares[part.angle]
		}
		totals[i] = floats.Sum(row)
	}
	return rows, totals
}

// integrate fills in the integrals of one point, given the energy at each node.
func (p *prepared) integrate(integrals []float64, point int, energy []float64) {
	for i := range integrals {
		integrals[i] = floats.Dot(p.tables[point][i*len(energy):][:len(energy)], energy)
	}
}
