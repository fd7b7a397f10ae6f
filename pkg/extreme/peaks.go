package extreme

import (
	"context"
	"errors"
	"math"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/probability"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Peaks returns the design values of a response in time, such as wave.Eta, the point's RelativeMotion or a ship's
// pitch. An event is an up-crossing of 0, and the rate of events above x is that of up-crossings of x.
// The values do not depend on the point's level.
func Peaks(ctx context.Context, climate Climate, point wave.Point, response wave.Variable, options Options,
) (_ *Result, err error) {
	defer parallel.Recover(&err)
	if response == nil {
		return nil, errors.New("the response is nil: give a variable, such as wave.Eta")
	}
	p, err := newProblem(ctx, climate, point, options, response, 0, nil)
	if err != nil {
		return nil, err
	}

	if p.linearRate() == 0 {
		return p.result(nil, valuesOf(nil, options)), nil
	}

	law := p.rayleighPeaks()
	values := valuesOf(law, options)
	switch {
	case !options.SecondOrder:
	case quadratic.Expand(response).IsLinear():
		p.doubts.Addf(warning.NoEffect, "%s has no second-order part in this model, so its values are the linear ones",
			response.Name())
	default:
		return secondOrderPeaks(ctx, p, law, values)
	}
	return p.result(law, values), nil
}

// weibull is the peaks of one cell. Those above x come at the rate ν₀ exp(−(x/scale)^shape).
type weibull struct{ rate, scale, shape float64 }

func (w weibull) rateAbove(x float64) float64 {
	if w.rate == 0 || x <= 0 {
		return w.rate
	}
	ratio := x / w.scale
	if w.shape == rayleighShape {
		return w.rate * math.Exp(-ratio*ratio)
	}
	return w.rate * math.Exp(-math.Pow(ratio, w.shape))
}

const rayleighShape = 2

// weibullPeaks is the law of the peaks in all the cells together.
type weibullPeaks []weibull

// rayleighPeaks returns the peaks of a linear response, for which Rice's formula gives ν₀ exp(−x²/2σ²).
func (p *problem) rayleighPeaks() weibullPeaks {
	law := make(weibullPeaks, len(p.cells))
	for i, c := range p.cells {
		stdDev := c.scale * p.courses[c.course].stdDev()
		law[i] = weibull{rate: c.rate, scale: math.Sqrt2 * stdDev, shape: rayleighShape}
	}
	return law
}

func (l weibullPeaks) rate() probability.Estimate { return l.rateAbove(0) }

func (l weibullPeaks) rateAbove(x float64) probability.Estimate {
	sum := 0.0
	for _, w := range l {
		sum += w.rateAbove(x)
	}
	return probability.Estimate{Value: sum}
}

func (l weibullPeaks) atRate(rate float64) probability.Estimate {
	// A mixture cannot pass the value that its roughest cell would have alone.
	rarity := math.Log(l.rate().Value / rate)
	highest := 0.0
	for _, w := range l {
		if w.rate > 0 {
			highest = max(highest, w.scale*math.Pow(rarity, 1/w.shape))
		}
	}
	return probability.Estimate{Value: peakAtRate(l, rate, 1.01*highest, 1e-12)}
}

func (l weibullPeaks) atProbability(p float64) probability.Estimate {
	return l.atRate(p * l.rate().Value)
}

// widest returns the largest scale of a cell that has peaks.
func (l weibullPeaks) widest() float64 {
	widest := 0.0
	for _, w := range l {
		if w.rate > 0 {
			widest = max(widest, w.scale)
		}
	}
	return widest
}

// equivalent uses E[Xᵐ] = scaleᵐ Γ(1 + m/shape).
func (l weibullPeaks) equivalent(slope float64) probability.Estimate {
	// Dividing by the widest scale keeps the powers from overflowing.
	widest := l.widest()
	damage := 0.0
	for _, w := range l {
		if w.rate > 0 {
			damage += w.rate * math.Pow(w.scale/widest, slope) * math.Gamma(1+slope/w.shape)
		}
	}
	return probability.Estimate{Value: widest * math.Pow(damage/l.rate().Value, 1/slope)}
}

func (l weibullPeaks) ratesByCell(x float64) []float64 {
	rates := make([]float64, len(l))
	for i, w := range l {
		rates[i] = w.rateAbove(x)
	}
	return rates
}

// peakAtRate returns the x from 0 to highest that peaks exceed at the given rate, to a tolerance in ln ν.
// It solves in x², in which ln ν is nearly straight.
func peakAtRate(law eventLaw, rate, highest, tolerance float64) float64 {
	miss := func(square float64) float64 {
		above := max(law.rateAbove(math.Sqrt(square)).Value, math.SmallestNonzeroFloat64)
		gap := math.Log(above) - math.Log(rate)
		if math.Abs(gap) < tolerance {
			return 0
		}
		return gap
	}
	return math.Sqrt(solve.Root(miss, 0, highest*highest))
}
