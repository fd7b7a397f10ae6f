package slam

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/normal"
)

// Intensity returns φ(t), the slams per second at t seconds after a slam, whatever happens in between (Equation 7).
// It is exact: Rice's formula for two instants, divided by λ. Beyond the Horizon it is λ, and
// within a hundredth of the mean period, where the formula is 0/0, it is 0.
func (m *Memory) Intensity(t float64) float64 {
	t = math.Abs(t)
	switch {
	case math.IsNaN(t):
		return t
	case t < 0.01*m.process.MeanPeriod:
		return 0
	case t > m.Horizon:
		return m.process.Rate
	}
	return m.riceIntensity(t)
}

// riceIntensity is Equation 7 at a lag of t seconds, for a relative motion with the covariance ψ(t).
func (m *Memory) riceIntensity(t float64) float64 {
	level := m.process.point.Level
	threshold := m.process.threshold
	m0, m2 := m.correlation.variances()
	psi, slope, curvature := m.correlation.at(t)

	// Given the level at both instants, the two velocities are normal. Their means are equal and opposite.
	determinant := (m0 - psi) * (m0 + psi) // of the two motions' covariance matrix
	mean := -level * slope / (m0 + psi)
	variance := m2 - m0*slope*slope/determinant
	if !(determinant > 0 && variance > 0) {
		return 0
	}

	const nearlyOne = 1 - 1e-14
	rho := (-curvature - psi*slope*slope/determinant) / variance
	rho = min(max(rho, -nearlyOne), nearlyOne)
	product := m.velocityProduct(mean, math.Sqrt(variance), rho)

	// The rest is the density of the two motions over λ. One exponential keeps rare slams from underflowing.
	exponent := -level*level/(m0+psi) + level*level/(2*m0) + threshold*threshold/(2*m2)
	return product * math.Exp(exponent) * math.Sqrt(m0/(m2*determinant))
}

// velocityProduct returns E[ab; a, b ≥ threshold] for normal velocities a and b in m/s. They have the means
// +mean and −mean, one standard deviation, and the correlation rho.
func (m *Memory) velocityProduct(mean, stdDev, rho float64) float64 {
	threshold := m.process.threshold
	stdDevOfB := stdDev * math.Sqrt(1-rho*rho) // given a

	// The rule runs over z, which is a in standard form, from the threshold far into the tail.
	const tail = 8
	low := max((threshold-mean)/stdDev, -tail)
	width := max(low, 0) + tail - low

	sum := 0.0
	for i, x := range m.rule.X {
		z := low + width*x
		a := mean + stdDev*z
		meanOfB := -mean + rho*stdDev*z
		sum += m.rule.W[i] * a * math.Exp(-z*z/2) * partialMean(meanOfB, stdDevOfB, threshold)
	}
	return max(sum*width/normal.RootTwoPi, 0)
}

// partialMean returns, for a normal variable b and with d = (μ − threshold)/σ,
//
//	E[b; b ≥ threshold] = μ Φ(d) + σ exp(−d²/2)/√(2π).
func partialMean(mean, stdDev, threshold float64) float64 {
	d := (mean - threshold) / stdDev
	return mean*distuv.UnitNormal.CDF(d) + stdDev*math.Exp(-d*d/2)/normal.RootTwoPi
}
