package slam

import (
	"context"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/numeric/smear"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	phasePerStep  = 0.5 // rad that the fastest wave turns between two tabulated lags
	phasePerPanel = 8   // rad that the last lag's phase may turn across one Gauss panel
	stencil       = 12  // lags in each interpolation
	reach         = 12  // cells either side over which a wave is smeared; the error is about 1e-11
	directions    = 128 // over which a spreading is summed
)

// correlation tabulates ψ(t) = ∫∫ |R|² G cos(ωe t) dω dθ of the relative motion, with its first two derivatives.
type correlation struct {
	step   float64
	values [][3]float64 // at the lags 0, step, 2·step, …
}

// response is the relative motion's variance, wave by wave.
type response struct {
	grid     *seagrid.Grid
	relative wave.Variable
	fastest  float64 // the largest |ωe|, rad/s
	// bandwidth is the standard deviation of |ωe| over its mean.
	bandwidth float64
}

func newResponse(ctx context.Context, grid seagrid.Grid) (*response, error) {
	r := &response{grid: &grid, relative: grid.Point.RelativeMotion()}
	// Phases vary with direction far more than variances do, but an error in them dies out with the lag.
	grid.SetAngles(seagrid.Angles(grid.Sea, directions, 2))

	var m0, m1, m2 float64
	err := r.each(ctx, r.grid.Edges, func(encounter, variance float64) {
		r.fastest = max(r.fastest, encounter)
		m0 += variance
		m1 += variance * encounter
		m2 += variance * encounter * encounter
	})
	r.bandwidth = math.Sqrt(max(m0*m2/(m1*m1)-1, 0))
	return r, err
}

// each visits |ωe| and the variance of every wave of the Gauss rule on the given panels.
func (r *response) each(ctx context.Context, edges []float64, visit func(encounter, variance float64)) error {
	var nodes []seagrid.Node
	rule := quadrature.Legendre(quadrature.Order).On(edges...)
	for i, omega := range rule.X {
		if err := ctx.Err(); err != nil {
			return err
		}
		nodes = r.grid.AppendNodes(nodes[:0], omega, rule.W[i])
		for _, node := range nodes {
			visit(math.Abs(node.Encounter), node.Variance*squared(r.relative.Transfer(node.Component)))
		}
	}
	return nil
}

func squared(h complex128) float64 { return real(h)*real(h) + imag(h)*imag(h) }

// edgesFor narrows the panels until they resolve cos(ωe t) at the lag horizon.
func (r *response) edgesFor(horizon float64) []float64 {
	edges := r.grid.Edges[:1:1]
	for i, high := range r.grid.Edges[1:] {
		groupVelocity := wave.GroupVelocity(high, r.grid.Sea.Depth)
		slope := 1 + math.Abs(r.grid.Point.Speed)/groupVelocity // bounds |dωe/dω|

		finer := quadrature.Subdivide(r.grid.Edges[i:i+2], phasePerPanel/(slope*horizon))
		edges = append(edges, finer[1:]...)
	}
	return edges
}

// waves returns how many waves the correlation up to horizon s would sum.
func (r *response) waves(horizon float64) int {
	return len(r.edgesFor(horizon)) * quadrature.Order * len(r.grid.Angles.X)
}

// correlation sums the waves at all lags up to horizon s at once, by a non-uniform FFT.
func (r *response) correlation(ctx context.Context, horizon float64) (*correlation, error) {
	c := &correlation{step: phasePerStep / r.fastest}
	c.values = make([][3]float64, int(horizon/c.step)+stencil)
	kernel := smear.New(len(c.values), reach)
	cells := kernel.Cells

	// Grid n gathers the variance times ωeⁿ, for the derivative of order n.
	var grids [3][]float64
	for order := range grids {
		grids[order] = make([]float64, cells)
	}
	err := r.each(ctx, r.edgesFor(horizon), func(encounter, variance float64) {
		first, weights := kernel.Weights(encounter * c.step)
		for i, weight := range weights {
			cell := (first + i) & (cells - 1) // wraps round, since cells is a power of two
			share := variance * weight
			grids[0][cell] += share
			grids[1][cell] += share * encounter
			grids[2][cell] += share * encounter * encounter
		}
	})
	if err != nil {
		return nil, err
	}

	transform := fourier.NewFFT(cells)
	var sums []complex128 // Σ exp(−iωe t)
	for order, grid := range grids {
		sums = transform.Coefficients(sums, grid)
		factor := cmplx.Pow(-1i, complex(float64(order), 0))
		for lag := range c.values {
			c.values[lag][order] = real(factor*sums[lag]) * kernel.Correction(lag)
		}
	}
	return c, nil
}

// barycentric holds the weights of interpolation between equally spaced points: alternating binomial coefficients.
var barycentric = [stencil]float64{1, -11, 55, -165, 330, -462, 462, -330, 165, -55, 11, -1}

// at returns ψ, ψ′ and ψ″ at a lag from 0 to the horizon.
func (c *correlation) at(t float64) (psi, slope, curvature float64) {
	position := t / c.step
	first := int(position) - stencil/2 + 1
	total := 0.0
	for i, weight := range barycentric {
		lag := first + i
		known := c.values[max(lag, -lag)]
		if position == float64(lag) {
			return known[0], known[1], known[2]
		}
		if lag < 0 {
			known[1] = -known[1] // ψ is even, so its slope is odd
		}

		weight /= position - float64(lag)
		psi += weight * known[0]
		slope += weight * known[1]
		curvature += weight * known[2]
		total += weight
	}
	return psi / total, slope / total, curvature / total
}

// variances returns those of the relative motion and the relative velocity, which are ψ(0) and −ψ″(0).
func (c *correlation) variances() (m0, m2 float64) { return c.values[0][0], -c.values[0][2] }

// remaining returns the largest correlation coefficient, of motion or velocity, in the last quarter of the lags.
func (c *correlation) remaining() float64 {
	m0, m2 := c.variances()
	largest := 0.0
	for _, v := range c.values[len(c.values)*3/4:] {
		largest = max(largest, math.Abs(v[0]/m0), math.Abs(v[2]/m2))
	}
	return largest
}
