package synth

import (
	"context"
	"math"
	"math/cmplx"
)

// crossSpectra holds the signals' covariance matrix in each bin of encounter frequency.
type crossSpectra struct {
	bins, signals int
	step          float64      // between bins, rad/s
	entries       []complex128 // by bin, each a lower triangle packed by rows
}

// at returns one bin's matrix. The entry for signals q ≤ p is at triangle(p) + q.
func (m *crossSpectra) at(bin int) []complex128 {
	size := triangle(m.signals)
	return m.entries[bin*size:][:size]
}

// power returns a signal's variance in a bin.
func (m *crossSpectra) power(bin, signal int) float64 {
	return real(m.at(bin)[triangle(signal)+signal])
}

// gather shares each strip's covariance between the bins that it passes through. The encounter spectrum is never
// sampled at a point, so its poles in following seas do no harm, and variances are kept.
func gather(ctx context.Context, strips *strips, b basis, step float64, bins int) (*crossSpectra, error) {
	signals := len(b.signals)
	m := &crossSpectra{bins: bins, signals: signals, step: step, entries: make([]complex128, bins*triangle(signals))}

	curves := make([]parabola, signals)
	amplitudes := make([]complex128, signals)
	for _, s := range strips.all {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i, v := range b.signals {
			if b.scales[i] > 0 {
				curves[i] = throughNodes(s.amplitudes[v], 1/b.scales[i])
			}
		}

		mean, slope := s.line()
		eachPiece(mean/step, slope/step, func(bin int, x, weight float64) {
			for i := range curves {
				amplitudes[i] = curves[i].at(x)
			}
			m.add(bin, amplitudes, weight)
		})
	}
	return m, nil
}

// add adds weight·a·aᴴ to a bin's matrix, where a is the amplitudes. It may overwrite them.
func (m *crossSpectra) add(bin int, amplitudes []complex128, weight float64) {
	// A wave that the point outruns has a negative frequency. It is the same as its conjugate at the positive one.
	if bin < 0 {
		bin = -bin
		for i, a := range amplitudes {
			amplitudes[i] = cmplx.Conj(a)
		}
	}

	entries := m.at(min(bin, m.bins-1))
	for p, a := range amplitudes {
		a = scale(a, weight)
		for q, b := range amplitudes[:p+1] {
			entries[triangle(p)+q] += a * cmplx.Conj(b)
		}
	}
}

// eachPiece integrates over a strip whose frequency, counted in bins, is mean + slope·x for x in [−1, 1].
// It cuts the strip wherever it passes from one bin to the next, and visits the nodes of a rule on each piece.
// The weights add up to 1.
func eachPiece(mean, slope float64, visit func(bin int, x, weight float64)) {
	const narrow = 0.25 // on a narrower piece the midpoint rule is enough
	bin := math.Round(mean - slope)
	direction := math.Copysign(1, slope)

	for lo := -1.0; lo < 1; bin += direction {
		hi := 1.0
		if slope != 0 {
			binEdge := bin + direction/2
			hi = max(lo, min((binEdge-mean)/slope, 1))
		}

		middle := (lo + hi) / 2
		half := (hi - lo) / 2
		if 2*half < narrow {
			visit(int(bin), middle, half)
		} else {
			for i, x := range gaussNodes {
				visit(int(bin), middle+half*x, half*gaussWeights[i])
			}
		}
		lo = hi
	}
}

// parabola holds the coefficients of 1, x and x².
type parabola [3]complex128

// throughNodes returns the parabola that is factor·y at the Gauss nodes.
func throughNodes(y [3]complex128, factor float64) parabola {
	x := gaussNodes[2]
	return parabola{
		scale(y[1], factor),
		scale(y[2]-y[0], factor/(2*x)),
		scale(y[0]+y[2]-2*y[1], factor/(2*x*x)),
	}
}

func (p *parabola) at(x float64) complex128 { return p[0] + scale(p[1]+scale(p[2], x), x) }
