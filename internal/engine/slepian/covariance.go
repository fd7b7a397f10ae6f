package slepian

import (
	"context"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	// taylorTerms of exp(ix) give it to 1/16! for |x| ≤ 1.
	taylorTerms = 16
	// panelPhase is the most, in rad, that a wave's phase at the longest lag may change across a Gauss panel.
	panelPhase = 6
	// mostNodes limits the directions that are added. Too few leave the shortest waves too correlated at long lags.
	mostNodes = 2e6
)

// crossSpectrum gives the covariance of two variables p and q at any lag τ up to its span:
//
//	Re Σ Hp · conj(Hq) · variance · exp(iωeτ)
//
// The sum is over the waves of the sea, and is taken only once. The waves are gathered into bins of ωe that are
// 2/span wide. Each bin keeps the moments of their offsets from its centre, which give exp(iωeτ) as a Taylor series.
type crossSpectrum struct {
	span   float64                     // the longest lag, s
	first  int                         // the number of the lowest bin
	bins   [][][taylorTerms]complex128 // by bin, then by pair of variables; nil where empty
	doubts warning.List
}

// pair numbers the pairs of variables with q ≤ p.
func pair(p, q int) int { return p*(p+1)/2 + q }

func (p *Process) crossSpectrum(ctx context.Context, span float64) (*crossSpectrum, error) {
	grid := *p.grid
	speed := math.Abs(grid.Point.Speed)
	_, high := spectrum.Limits(grid.Sea.Spectrum)
	k := wave.Wavenumber(high, grid.Sea.Depth)

	// The encounter frequency changes with the wave's own by a factor of up to 1 + speed/cg.
	width := panelPhase / (span * (1 + speed/wave.GroupVelocity(high, grid.Sea.Depth)))
	frequencies := quadrature.Legendre(quadrature.Order).On(quadrature.Subdivide(grid.Edges, width)...)

	reach := int((high+speed*k)*span/2) + 1
	s := &crossSpectrum{span: span, first: -reach, bins: make([][][taylorTerms]complex128, 2*reach+1)}
	if sectors.Fixed(grid.Sea) == 0 {
		s.doubts = addDirections(&grid, k, span, len(frequencies.X))
	}

	var nodes []seagrid.Node
	transfers := make([]complex128, len(p.variables))
	for i, omega := range frequencies.X {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		nodes = grid.AppendNodes(nodes[:0], omega, frequencies.W[i])
		for _, node := range nodes {
			for j, v := range p.variables {
				transfers[j] = v.Transfer(node.Component)
			}
			s.add(node, transfers)
		}
	}
	return s, nil
}

// addDirections refines a grid's angles, since at speed a wave's phase at a lag turns with its direction too.
// It takes the largest wavenumber in rad/m, the longest lag in s, and the number of frequencies.
func addDirections(grid *seagrid.Grid, k, span float64, frequencies int) warning.List {
	speed := math.Abs(grid.Point.Speed)
	breaks := grid.Sea.Spreading.Breaks()
	needed := speed * k * span * (breaks[len(breaks)-1] - breaks[0]) / 2
	affordable := mostNodes / float64(frequencies)

	wanted := int(min(needed, affordable))
	if wanted > len(grid.Angles.X) {
		grid.SetAngles(seagrid.Angles(grid.Sea, wanted, 4))
	}

	var doubts warning.List
	used := len(grid.Angles.X)
	if needed > max(affordable, float64(used)) {
		doubts.Addf(warning.Unconverged,
			"conditional records of %.4g s at %.4g m/s need %.0f directions and %d were used, "+
				"so the shortest waves stay too correlated across a record: give a shorter one or a lower cut",
			span, speed, needed, used)
	}
	return doubts
}

// add takes in one wave, given each variable's transfer function for it.
func (s *crossSpectrum) add(node seagrid.Node, transfers []complex128) {
	number := math.Round(node.Encounter * s.span / 2)
	offset := node.Encounter*s.span - 2*number // from −1 to 1
	index := int(number) - s.first
	if s.bins[index] == nil {
		s.bins[index] = make([][taylorTerms]complex128, pair(len(transfers), 0))
	}

	for p, hp := range transfers {
		for q, hq := range transfers[:p+1] {
			moments := &s.bins[index][pair(p, q)]
			product := hp * cmplx.Conj(hq)
			weight := node.Variance
			for n := range moments {
				moments[n] += complex(weight*real(product), weight*imag(product))
				weight *= offset
			}
		}
	}
}

// addCovariances adds to dst[pair(p, q)] the covariance of variable p at time t + lag with variable q at t.
func (s *crossSpectrum) addCovariances(dst []float64, lag float64) {
	// series[n] = (i·lag/span)ⁿ / n!
	var series [taylorTerms]complex128
	series[0] = 1
	for n := 1; n < taylorTerms; n++ {
		series[n] = series[n-1] * complex(0, lag/s.span/float64(n))
	}

	for index, bin := range s.bins {
		if bin == nil {
			continue
		}
		sin, cos := math.Sincos(2 * float64(index+s.first) * lag / s.span)
		for i := range bin {
			var sum complex128
			for n, term := range series {
				sum += term * bin[i][n]
			}
			dst[i] += real(sum)*cos - imag(sum)*sin
		}
	}
}

// lagTable holds the covariance of every pair of variables at every lag between the instants of a record.
type lagTable struct {
	instants, pairs int
	entries         []float64 // by lag from the most negative, then by pair
}

func (s *crossSpectrum) lagTable(ctx context.Context, times Times, variables int) (*lagTable, error) {
	t := &lagTable{instants: times.Len(), pairs: pair(variables, 0)}
	lags := 2*t.instants - 1
	t.entries = make([]float64, lags*t.pairs)
	for row := range lags {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lag := row - (t.instants - 1)
		s.addCovariances(t.entries[row*t.pairs:], float64(lag)*times.Step)
	}
	return t, nil
}

// at returns the covariance of two values. A value's number is variable·instants + instant.
func (t *lagTable) at(i, j int) float64 {
	if i < j {
		i, j = j, i
	}
	n := t.instants
	lag := i%n - j%n
	return t.entries[(lag+n-1)*t.pairs+pair(i/n, j/n)]
}
