package edgeworth

import (
	"context"
	"errors"
	"math"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// SaddlePoint approximates the crossing rate in a second-order sea from the elevation's whole cumulant
// generating function K. It is never negative, and far closer in the tails than the Edgeworth rate:
//
//	rate = exp(K(t) − tL) √(V(t)/K″(t)) / 2π,   K′(t) = L,
//
// where V is the variance of η̇ when the sea is weighted by exp(tη).
type SaddlePoint struct {
	Directions int          // that were used; 1 in a long-crested sea
	Doubts     warning.List // reasons to distrust the results
	Warnings   []string     // the messages of Doubts

	eta, etaT quadratic.Form // those of eta are diagonal; empty in a calm sea
}

// NewSaddlePoint prepares the rate at every level; the point's own plays no part. With no Directions it takes the
// fewest, up to 32, that give the skewness to 1%, and warns if none do. It refuses what [NewCumulants] does.
func NewSaddlePoint(ctx context.Context, sea wave.Sea, point wave.Point, options Options) (_ *SaddlePoint, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	variables, err := quadratic.Validate(sea, point, options.Directions, wave.Eta, wave.EtaT)
	if err != nil {
		return nil, err
	}
	s := &SaddlePoint{}
	if s.Directions, s.Doubts, err = quadratic.ChooseDirections(ctx, sea, options.Directions); err != nil {
		return nil, err
	}
	cut, err := quadratic.CutDoubts(ctx, sea, point, variables)
	if err != nil {
		return nil, err
	}
	s.Doubts.Add(cut...)
	s.Warnings = s.Doubts.Messages()
	grid, err := quadratic.NewReducibleGrid(sea, point, s.Directions)
	if errors.Is(err, quadratic.ErrCalm) {
		return s, nil
	}
	if err != nil {
		return nil, err
	}
	forms, err := grid.ReducedForms(ctx, variables)
	if err != nil {
		return nil, err
	}
	s.eta, s.etaT = forms[0], forms[1]
	return s, nil
}

// Rate returns the crossings per second, in either one direction, of a level in m.
func (s *SaddlePoint) Rate(level float64) float64 {
	if math.IsNaN(level) {
		return level
	}
	if len(s.eta.Linear) == 0 {
		return 0
	}
	// K is finite while 2tλ < 1 for every eigenvalue λ.
	_, _, variance := s.generating(0)
	high := 10 * reach / math.Sqrt(variance)
	low := -high
	for i := range s.eta.Linear {
		for _, lambda := range []float64{s.eta.A.At(i, i), s.eta.B.At(i, i)} {
			if pole := (1 - 1e-9) / (2 * lambda); pole > 0 {
				high = min(high, pole)
			} else {
				low = max(low, pole)
			}
		}
	}
	excess := func(t float64) float64 { _, slope, _ := s.generating(t); return slope - level }
	if excess(low) > 0 || excess(high) < 0 {
		return 0
	}
	t := solve.Root(excess, low, high)
	k, _, curvature := s.generating(t)
	return math.Exp(k-t*level) * math.Sqrt(s.velocityVariance(t)/curvature) / (2 * math.Pi)
}

// generating returns K and its first two derivatives.
func (s *SaddlePoint) generating(t float64) (k, slope, curvature float64) {
	add := func(lambda, linear float64) {
		d, square := 1/(1-2*t*lambda), linear*linear
		k += math.Log(d)/2 - t*lambda + t*t*square*d/2
		slope += lambda*(d-1) + t*square*d*(1+d)/2
		curvature += 2*lambda*lambda*d*d + square*d*d*d
	}
	for i, linear := range s.eta.Linear {
		add(s.eta.A.At(i, i), linear)
		add(s.eta.B.At(i, i), 0)
	}
	return k, slope, curvature
}

// velocityVariance is V. Under the weight, each a and b has the variance 1/(1 − 2tλ), and a has a mean.
func (s *SaddlePoint) velocityVariance(t float64) float64 {
	sum := 0.0
	for j, mean := range s.etaT.Linear {
		spread := 0.0
		for i, linear := range s.eta.Linear {
			d, c := 1/(1-2*t*s.eta.A.At(i, i)), s.etaT.C.At(i, j)
			mean += t * linear * d * c
			spread += d * c * c
		}
		sum += (mean*mean + spread) / (1 - 2*t*s.eta.B.At(j, j))
	}
	return sum
}
