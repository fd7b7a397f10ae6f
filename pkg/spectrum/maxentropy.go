package spectrum

import (
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
)

const (
	// entropyAngles is the number of directions on which the estimate is tabulated. Its peaks can be
	// far under a degree wide, which no buoy resolves and no quadrature finds cheaply.
	entropyAngles = 72
	entropyStep   = 2 * math.Pi / entropyAngles
	// sharpestPole limits the poles' distance from the origin; 1 would be a peak of no width.
	sharpestPole = 0.998
)

// MaxEntropy returns the spreading that a directional buoy implies: the maximum-entropy estimate
// of Lygre and Krogstad (1986), which is never negative, as the plain Fourier series is,
//
//	D(θ) ∝ 1/|1 − φ₁e^(−iθ) − φ₂e^(−2iθ)|²,   φ₂ = (c₂ − c₁²)/(1 − |c₁|²),   φ₁ = c₁ − φ₂ conj(c₁).
//
// At omega[i] rad/s, first[i] and second[i] are the circular moments cₙ = ∫ D(θ) e^(inθ) dθ = aₙ + i bₙ, and
// density[i] is the spectral density in any unit, which weighs the frequencies as in [SpreadingTable].
// The estimate is tabulated every 5°, keeping the moments. Moments that no distribution has,
// as rounding and noise give, are drawn in until one does; c₁ is kept before c₂.
func MaxEntropy(omega, density []float64, first, second []complex128) Spreading {
	if err := checkMoments(omega, density, first, second); err != nil {
		return invalidSpreading{err: err}
	}

	rows := make([][]float64, len(omega))
	for i := range rows {
		rows[i] = make([]float64, entropyAngles)
		if density[i] != 0 {
			tabulateEntropy(rows[i], first[i]/tableGain(1), second[i]/tableGain(2))
			floats.Scale(density[i]/floats.Sum(rows[i]), rows[i])
		}
	}

	theta := floats.Span(make([]float64, entropyAngles), -math.Pi, math.Pi-entropyStep)
	return SpreadingTable(omega, theta, rows)
}

func checkMoments(omega, density []float64, first, second []complex128) error {
	if n := len(omega); len(density) != n || len(first) != n || len(second) != n {
		return fmt.Errorf("there are %d frequencies, %d densities, %d first and %d second moments: "+
			"give one of each for every frequency", n, len(density), len(first), len(second))
	}

	// Noise can take a modulus a little above 1, but not this far.
	const largest = 1.5
	for i := range omega {
		if !(cmplx.Abs(first[i]) <= largest && cmplx.Abs(second[i]) <= largest) {
			return fmt.Errorf("the circular moments at %g rad/s are %v and %v: give moments of modulus at most 1",
				omega[i], first[i], second[i])
		}
	}
	return nil
}

// tableGain is the factor by which sharing between nodes, then interpolating between them, shrinks moment n.
func tableGain(n float64) complex128 {
	sinc := math.Sin(n*entropyStep/2) / (n * entropyStep / 2)
	return complex(sinc*sinc*sinc*sinc, 0)
}

// tabulateEntropy samples the estimate finely enough for its sharpest peak,
// and shares each sample between the two nodes beside it.
func tabulateEntropy(row []float64, c1, c2 complex128) {
	phi1, phi2, pole := entropyFilter(c1, c2)

	// A peak is about 1 − pole wide, in rad.
	samples := max(4, int(math.Ceil(10/((1-pole)*entropyAngles)))) // between two nodes
	step := entropyStep / float64(samples)

	// z is e^(−iθ), from half a step above θ = −π.
	z := cmplx.Rect(1, math.Pi-step/2)
	turn := cmplx.Rect(1, -step)
	for j := range row {
		var whole, toNext float64
		for k := range samples {
			denominator := 1 - z*(phi1+z*phi2)
			value := 1 / (real(denominator)*real(denominator) + imag(denominator)*imag(denominator))
			whole += value
			toNext += value * (float64(k) + 0.5)
			z *= turn
		}

		toNext /= float64(samples)
		row[j] += whole - toNext
		row[(j+1)%entropyAngles] += toNext
	}
}

// entropyFilter returns φ₁, φ₂ and the modulus of the larger pole. Shrinking φ₂ leaves c₁ as it is.
func entropyFilter(c1, c2 complex128) (phi1, phi2 complex128, pole float64) {
	c1 = limitModulus(c1, sharpestPole-1e-4)
	phi2 = limitModulus((c2-c1*c1)/(1-c1*cmplx.Conj(c1)), 1)
	for {
		phi1 = c1 - phi2*cmplx.Conj(c1)

		// The poles are the roots of z² − φ₁z − φ₂.
		root := cmplx.Sqrt(phi1*phi1 + 4*phi2)
		pole = max(cmplx.Abs(phi1+root), cmplx.Abs(phi1-root)) / 2
		if pole <= sharpestPole {
			return phi1, phi2, pole
		}
		phi2 *= 0.99
	}
}

func limitModulus(c complex128, largest float64) complex128 {
	if modulus := cmplx.Abs(c); modulus > largest {
		return c * complex(largest/modulus, 0)
	}
	return c
}
