// Package slepian draws short Gaussian records that start at a crossing.
//
// The values of a record are a Gaussian vector L·z, with L a pivoted Cholesky factor of their covariance.
// The first two pivots are the relative motion and velocity at time 0, so setting z₀ to the level and z₁ to a
// Rayleigh variable conditions the whole record. A band-limited record has few degrees of freedom, so L is
// narrow, and the cost of a record does not depend on how many wave components describe the sea.
package slepian

import (
	"context"
	"errors"
	"math"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// The numbers of the variables that every process has. Those given to New follow.
const (
	Motion = iota
	Velocity
	Others
)

// Process is the relative motion and velocity at a point, with other variables.
type Process struct {
	MotionStdDev   float64 // m
	VelocityStdDev float64 // m/s

	grid      *seagrid.Grid
	variables []wave.Variable
	highest   float64 // encounter frequency, rad/s
}

// New validates the problem.
func New(sea wave.Sea, point wave.Point, others ...wave.Variable) (*Process, error) {
	if err := sea.Validate(); err != nil {
		return nil, err
	}
	if _, high := spectrum.Limits(sea.Spectrum); math.IsInf(high, 1) {
		return nil, check.Uncut("conditional records need a spectrum with an upper cut")
	}
	p := &Process{variables: append([]wave.Variable{point.RelativeMotion(), point.RelativeVelocity()}, others...)}
	var err error
	if p.grid, err = seagrid.New(sea, point, p.variables...); err != nil {
		return nil, err
	}
	p.MotionStdDev, p.VelocityStdDev = math.Sqrt(p.grid.Covariance.At(Motion, Motion)), math.Sqrt(p.grid.Covariance.At(Velocity, Velocity))
	if p.MotionStdDev == 0 || p.VelocityStdDev == 0 {
		return nil, errors.New("the sea is calm at the point, so there is no crossing to start from: give a sea with Hs above 0")
	}
	for _, node := range p.grid.Nodes(math.Inf(1)) {
		p.highest = max(p.highest, math.Abs(node.Encounter))
	}
	return p, nil
}

// Period returns the mean period of the relative motion, s.
func (p *Process) Period() float64 { return 2 * math.Pi * p.MotionStdDev / p.VelocityStdDev }

// Step returns a time step in s with six samples to the shortest period met, and at least 16 to the mean period.
func (p *Process) Step() float64 { return min(2*math.Pi/p.highest/6, p.Period()/16) }

const (
	// moments of the offset from a bin's centre give exp(iωτ) to 1/16! while |offset·τ| ≤ 1.
	moments    = 16
	panelPhase = 6 // rad across a Gauss panel at the longest lag
	// mostNodes bounds the added directions. Too few leave the shortest waves slightly too correlated at long lags.
	mostNodes = 2e6
)

// crossSpectrum gathers Hp·conj(Hq)·variance into bins of encounter frequency, so that the
// sum over wave components is taken once and not at every lag.
type crossSpectrum struct {
	span   float64 // the longest lag, s; bins are 2/span wide
	doubts warning.List
	first  int                     // the number of the lowest bin
	bins   [][][moments]complex128 // by bin, then by pair p ≥ q; nil where empty
}

func pair(p, q int) int { return p*(p+1)/2 + q }

func (p *Process) crossSpectrum(ctx context.Context, span float64) (*crossSpectrum, error) {
	grid, speed := *p.grid, math.Abs(p.grid.Point.Speed)
	_, high := spectrum.Limits(grid.Sea.Spectrum)
	k := wave.Wavenumber(high, grid.Sea.Depth)
	width := panelPhase / (span * (1 + speed/wave.GroupVelocity(high, grid.Sea.Depth)))
	frequencies := quadrature.Legendre(quadrature.Order).On(quadrature.Subdivide(grid.Edges, width)...)
	var doubts warning.List
	if grid.Sea.Spreading != nil {
		// At speed, the phase at a lag turns with direction as well as with frequency.
		breaks := grid.Sea.Spreading.Breaks()
		needed := speed * k * span * (breaks[len(breaks)-1] - breaks[0]) / 2
		if n := int(min(needed, mostNodes/float64(len(frequencies.X)))); n > len(grid.Angles.X) {
			grid.Angles = quadrature.Shared(breaks, n, 4)
		}
		if used := len(grid.Angles.X); needed > max(mostNodes/float64(len(frequencies.X)), float64(used)) {
			doubts.Addf(warning.Unconverged, "conditional records of %.4g s at %.4g m/s need %.0f directions and %d were used, "+
				"so the shortest waves stay too correlated across a record: give a shorter one or a lower cut", span, speed, needed, used)
		}
	}

	reach := int((high+speed*k)*span/2) + 1
	s := &crossSpectrum{span: span, doubts: doubts, first: -reach, bins: make([][][moments]complex128, 2*reach+1)}
	var nodes []seagrid.Node
	h := make([]complex128, len(p.variables))
	for i, omega := range frequencies.X {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		nodes = grid.AppendNodes(nodes[:0], omega, frequencies.W[i])
		for _, node := range nodes {
			for j, v := range p.variables {
				h[j] = v.Transfer(node.Component)
			}
			s.add(node, h)
		}
	}
	return s, nil
}

func (s *crossSpectrum) add(node seagrid.Node, h []complex128) {
	centre := math.Round(node.Encounter * s.span / 2)
	offset, bin := node.Encounter*s.span-2*centre, &s.bins[int(centre)-s.first]
	if *bin == nil {
		*bin = make([][moments]complex128, pair(len(h), 0))
	}
	for p, hp := range h {
		for q, hq := range h[:p+1] {
			product, weight := hp*complex(real(hq), -imag(hq)), node.Variance
			for n := range moments {
				(*bin)[pair(p, q)][n] += complex(weight*real(product), weight*imag(product))
				weight *= offset
			}
		}
	}
}

// covariances fills cov[pair(p, q)] with the covariance of variable p at time t + lag and variable q at t.
func (s *crossSpectrum) covariances(cov []float64, lag float64) {
	var series [moments]complex128
	series[0] = 1
	for n := 1; n < moments; n++ {
		series[n] = series[n-1] * complex(0, lag/s.span/float64(n))
	}
	for b, bin := range s.bins {
		if bin == nil {
			continue
		}
		sin, cos := math.Sincos(2 * float64(b+s.first) * lag / s.span)
		for i := range bin {
			var sum complex128
			for n, term := range series {
				sum += term * bin[i][n]
			}
			cov[i] += real(sum)*cos - imag(sum)*sin
		}
	}
}
