package quadrature

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Order is the number of Gauss nodes on each panel that Adapt returns.
const Order = 8

const (
	panelTolerance = 1e-10 // a panel is halved while halving moves the integral by this share
	worstAccepted  = 1e-4  // error that is still accepted when the splits run out
	maxSplits      = 4000
	maxOctaves     = 60
	tailTolerance  = 1e-14
)

// Failures of Adapt.
var (
	ErrRough     = errors.New("the integrand varies too quickly to integrate")
	ErrNotFinite = errors.New("the integrand is not finite")
)

// Divergent is the error for an integral to infinity that does not converge. Its value is the component's index.
type Divergent int

func (Divergent) Error() string { return "the integral diverges" }

// Integrand is a function of one variable with Size components.
type Integrand struct {
	Size int
	// Add adds weight times the components at x to sum.
	Add func(x, weight float64, sum []float64)
	// Scales gives the size against which each component's error is judged. Nil means its own integral.
	Scales func(integral []float64) []float64
}

// Over applies a rule to the integrand.
func (f Integrand) Over(r Rule) []float64 {
	sum := make([]float64, f.Size)
	for i, x := range r.X {
		f.Add(x, r.W[i], sum)
	}
	return sum
}

// Share returns the largest component of change, as a share of the scale that integral sets, and its index.
func (f Integrand) Share(change, integral []float64) (largest float64, index int) {
	if f.Scales != nil {
		integral = f.Scales(integral)
	}
	for i, c := range change {
		if c != 0 && math.Abs(c/integral[i]) > largest {
			largest, index = math.Abs(c/integral[i]), i
		}
	}
	return largest, index
}

type panel struct {
	low, high float64
	sum       []float64
}

// Adapt integrates f between ascending breaks, the last of which may be +Inf. It returns
// the integral and the finite edges of the panels on which Order Gauss nodes give it.
func Adapt(f Integrand, breaks []float64) (integral, edges []float64, err error) {
	unit := Legendre(Order)
	measure := func(low, high float64) panel { return panel{low, high, f.Over(unit.On(low, high))} }
	todo, integral, err := firstPanels(f, breaks, measure)
	if err != nil {
		return nil, nil, err
	}
	edges = []float64{breaks[0]}
	splits, unresolved := 0, 0.0
	for ; len(todo) > 0; todo = todo[1:] {
		whole := todo[0]
		mid := (whole.low + whole.high) / 2
		left, right := measure(whole.low, mid), measure(mid, whole.high)
		change := floats.AddTo(make([]float64, f.Size), left.sum, right.sum)
		floats.Sub(change, whole.sum)
		floats.Add(integral, change)
		if share, _ := f.Share(change, integral); share > panelTolerance {
			if splits++; splits <= maxSplits {
				todo = append(todo, left, right)
				continue
			}
			unresolved += share
		}
		edges = append(edges, mid, whole.high)
	}
	if !finite(integral) {
		return nil, nil, ErrNotFinite
	}
	if unresolved > worstAccepted {
		return nil, nil, ErrRough
	}
	slices.Sort(edges)
	return integral, slices.Compact(edges), nil
}

// firstPanels measures the panels between the breaks, and an infinite tail octave by octave until it no longer counts.
func firstPanels(f Integrand, breaks []float64, measure func(low, high float64) panel) ([]panel, []float64, error) {
	var panels []panel
	integral := make([]float64, f.Size)
	add := func(low, high float64) []float64 {
		p := measure(low, high)
		panels = append(panels, p)
		floats.Add(integral, p.sum)
		return p.sum
	}
	last := len(breaks) - 1
	for i := 1; i <= last && !math.IsInf(breaks[i], 1); i++ {
		add(breaks[i-1], breaks[i])
	}
	if !math.IsInf(breaks[last], 1) {
		return panels, integral, nil
	}
	low, share, index := breaks[last-1], 0.0, 0
	for octave := range maxOctaves {
		high := max(2*low, 1e-3)
		share, index = f.Share(add(low, high), integral)
		if share < tailTolerance && octave >= 3 && floats.Norm(integral, 1) > 0 {
			break
		}
		low = high
	}
	if share > 1e-8 {
		return nil, nil, Divergent(index)
	}
	return panels, integral, nil
}

func finite(values []float64) bool {
	sum := floats.Norm(values, 1)
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// Scalar is Adapt for a function with one component.
func Scalar(f func(float64) float64, breaks []float64) (integral float64, edges []float64, err error) {
	sum, edges, err := Adapt(Integrand{Size: 1, Add: func(x, weight float64, sum []float64) { sum[0] += weight * f(x) }},
		breaks)
	if err != nil {
		return 0, nil, err
	}
	return sum[0], edges, nil
}
