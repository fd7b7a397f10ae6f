package edgeworth

import (
	"context"
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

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

	// The process is constant + Σ linearᵢ zᵢ + λᵢ zᵢ², and rate is its rate of change in the same z.
	// All are empty in a calm sea.
	constant       float64
	linear, lambda []float64
	rate           quadratic.Dense
}

// NewSaddlePoint prepares the rate at every level; the point's own plays no part. With no Directions it takes the
// fewest, up to 32, that give the skewness to 1%, and warns if none do. It refuses what [NewCumulants] does.
func NewSaddlePoint(ctx context.Context, sea wave.Sea, point wave.Point, options Options) (_ *SaddlePoint, err error) {
	defer parallel.Recover(&err)
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	problem, err := quadratic.NewProblem(ctx, sea, point, options.Directions)
	if err != nil {
		return nil, err
	}

	s := &SaddlePoint{}
	s.Doubts, err = problem.Doubts(ctx)
	if err != nil {
		return nil, err
	}
	grid, doubts, err := problem.ReducibleGrid(ctx)
	if errors.Is(err, quadratic.ErrCalm) {
		s.Directions, _, err = problem.ChooseDirections(ctx, true)
		return s, err
	}
	if err != nil {
		return nil, err
	}
	s.Directions = grid.Q
	s.Doubts.Add(doubts...)
	s.Warnings = s.Doubts.Messages()

	forms, err := grid.ReducedForms(ctx, problem.Signals)
	if err != nil {
		return nil, err
	}
	process := quadratic.Whole(forms, quadratic.Process)
	rate := quadratic.Whole(forms, quadratic.Rate)
	if err := s.diagonalise(process, rate); err != nil {
		return nil, err
	}
	return s, nil
}

// diagonalise writes the process and its rate of change on the eigenvectors of the process's quadratic part.
func (s *SaddlePoint) diagonalise(process, rate quadratic.Dense) error {
	var decomposition mat.EigenSym
	if !decomposition.Factorize(process.Quadratic, true) {
		return errors.New("the second-order kernel cannot be diagonalised: check the sea's depth and band")
	}
	var vectors mat.Dense
	decomposition.VectorsTo(&vectors)

	rotate := func(linear []float64) []float64 {
		var rotated mat.VecDense
		rotated.MulVec(vectors.T(), mat.NewVecDense(len(linear), linear))
		return rotated.RawVector().Data
	}
	s.constant = process.Constant
	s.linear = rotate(process.Linear)
	s.lambda = decomposition.Values(nil)

	var rotated mat.Dense
	rotated.Product(vectors.T(), rate.Quadratic, &vectors)
	s.rate.Linear = rotate(rate.Linear)
	s.rate.Quadratic = mat.NewSymDense(len(s.lambda), rotated.RawMatrix().Data)
	return nil
}

// Rate returns the crossings per second, in either one direction, of a level in m.
func (s *SaddlePoint) Rate(level float64) float64 {
	if math.IsNaN(level) {
		return level
	}
	if len(s.linear) == 0 {
		return 0
	}

	low, high := s.domain()
	excess := func(t float64) float64 {
		_, slope, _ := s.generating(t)
		return slope - level
	}
	if excess(low) > 0 || excess(high) < 0 {
		return 0 // the level is out of the process's reach
	}

	t := solve.Root(excess, low, high)
	k, _, curvature := s.generating(t)
	return math.Exp(k-t*level) * math.Sqrt(s.velocityVariance(t)/curvature) / (2 * math.Pi)
}

// domain returns the ends of the search for t. K is finite while 2tλ < 1 for every eigenvalue λ.
func (s *SaddlePoint) domain() (low, high float64) {
	_, _, variance := s.generating(0)
	high = 10 * reach / math.Sqrt(variance) // far beyond where a normal rate underflows
	low = -high

	const justShort = 1 - 1e-9
	for _, lambda := range s.lambda {
		pole := justShort / (2 * lambda)
		if pole > 0 {
			high = min(high, pole)
		} else {
			low = max(low, pole)
		}
	}
	return low, high
}

// generating returns K and its first two derivatives. With d = 1/(1 − 2tλ),
//
//	K(t) = t·constant + Σ (ln d + t² l² d)/2.
func (s *SaddlePoint) generating(t float64) (k, slope, curvature float64) {
	k = t * s.constant
	slope = s.constant
	for i, lambda := range s.lambda {
		d := 1 / (1 - 2*t*lambda)
		square := s.linear[i] * s.linear[i]
		k += (math.Log(d) + t*t*square*d) / 2
		slope += lambda*d + t*square*d*(1+d)/2
		curvature += 2*lambda*lambda*d*d + square*d*d*d
	}
	return k, slope, curvature
}

// velocityVariance is V. Under the weight, each z has the variance d = 1/(1 − 2tλ) and the mean t·l·d.
// With g the gradient of η̇ at that mean and Q its quadratic part,
//
//	V = Σ dᵢ gᵢ² + 2 ΣΣ dᵢ dⱼ Qᵢⱼ².
func (s *SaddlePoint) velocityVariance(t float64) float64 {
	variances := make([]float64, len(s.lambda))
	means := make([]float64, len(s.lambda))
	for i, lambda := range s.lambda {
		variances[i] = 1 / (1 - 2*t*lambda)
		means[i] = t * s.linear[i] * variances[i]
	}

	sum := 0.0
	for i, gradient := range s.rate.Gradient(means) {
		sum += variances[i] * gradient * gradient
		for j, variance := range variances {
			entry := s.rate.Quadratic.At(i, j)
			sum += 2 * variances[i] * variance * entry * entry
		}
	}
	return sum
}
