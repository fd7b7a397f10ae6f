package synth

import (
	"context"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// crossSpectra holds the signals' covariance in each bin of encounter frequency, as packed lower triangles.
type crossSpectra struct {
	bins, signals int
	step          float64 // between bins, rad/s
	entries       []complex128
}

func (m *crossSpectra) at(bin int) []complex128 {
	size := triangle(m.signals)
	return m.entries[bin*size:][:size]
}

// power returns a signal's variance in a bin.
func (m *crossSpectra) power(bin, signal int) float64 { return real(m.at(bin)[triangle(signal+1)-1]) }

// gather shares each strip's covariance between the bins it passes through. The encounter spectrum is never
// sampled at a point, so its poles in following seas do no harm, and variances are kept.
func gather(ctx context.Context, strips *strips, b basis, step float64, bins int) (*crossSpectra, error) {
	m := &crossSpectra{bins, len(b.signals), step, make([]complex128, bins*triangle(len(b.signals)))}
	curves, amplitudes := make([]parabola, m.signals), make([]complex128, m.signals)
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
		eachPiece(mean/step, slope/step, func(bin int, x, share float64) {
			for i := range curves {
				amplitudes[i] = curves[i].at(x)
			}
			m.add(bin, amplitudes, share)
		})
	}
	return m, nil
}

// add takes a wave at a negative frequency as its conjugate at the positive one.
func (m *crossSpectra) add(bin int, amplitudes []complex128, weight float64) {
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

// eachPiece cuts x ∈ [−1, 1] wherever mean + slope·x passes from one bin to the next, and visits nodes of a rule on each piece.
func eachPiece(mean, slope float64, visit func(bin int, x, share float64)) {
	const narrow = 0.25 // on which the midpoint rule is enough
	bin, direction := math.Round(mean-slope), math.Copysign(1, slope)
	for lo := -1.0; lo < 1; bin += direction {
		hi := 1.0
		if slope != 0 {
			hi = max(lo, min((bin+direction/2-mean)/slope, 1))
		}
		middle, half := (lo+hi)/2, (hi-lo)/2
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

type parabola [3]complex128

func throughNodes(y [3]complex128, factor float64) parabola {
	x := gaussNodes[2]
	return parabola{scale(y[1], factor), scale(y[2]-y[0], factor/(2*x)), scale(y[0]+y[2]-2*y[1], factor/(2*x*x))}
}

func (p *parabola) at(x float64) complex128 { return p[0] + scale(p[1]+scale(p[2], x), x) }

// column is one column of every bin's factor. It is zero outside the bins from lo to hi, which are whole rows.
type column struct {
	lo, hi  int
	factors []vec.Complex // by signal
}

// factor returns L with L·Lᴴ equal to each bin's matrix, in as few columns as that bin's rank. It consumes the matrices.
func (m *crossSpectra) factor() []column {
	var columns []column
	original, l := make([]float64, m.signals), make([]complex128, m.signals)
	for bin := range m.bins {
		for s := range original {
			original[s] = m.power(bin, s)
		}
		for rank := 0; rank < m.signals && m.eliminate(bin, original, l); rank++ {
			if rank == len(columns) {
				columns = append(columns, m.newColumn(bin/vec.Lanes*vec.Lanes))
			}
			c := &columns[rank]
			c.hi = vec.Pad(bin + 1)
			for s, value := range l {
				c.factors[s].Set(bin-c.lo, value)
			}
		}
	}
	return columns
}

func (m *crossSpectra) newColumn(lo int) column {
	c := column{lo: lo}
	for range m.signals {
		c.factors = append(c.factors, vec.MakeComplex(vec.Pad(m.bins)-lo))
	}
	return c
}

// eliminate is one step of pivoted Cholesky, which gonum lacks for complex matrices. It puts the next
// column in l and takes it out of the matrix, or returns false if what is left does not count.
func (m *crossSpectra) eliminate(bin int, original []float64, l []complex128) bool {
	const (
		rankTolerance = 1e-6  // share of a signal's variance in the bin
		noEnergy      = 1e-24 // of its whole variance; smaller amplitudes would only make slow, subnormal numbers
	)
	pivot, largest := -1, rankTolerance
	for s, whole := range original {
		// The margin keeps rounding from choosing between equals, which would change the draws.
		if share := m.power(bin, s) / whole; whole > noEnergy && share > largest*1.001 {
			pivot, largest = s, share
		}
	}
	if pivot < 0 {
		return false
	}
	entries, inverse := m.at(bin), 1/math.Sqrt(m.power(bin, pivot))
	for s := range l {
		if s >= pivot {
			l[s] = scale(entries[triangle(s)+pivot], inverse)
		} else {
			l[s] = scale(cmplx.Conj(entries[triangle(pivot)+s]), inverse)
		}
	}
	m.add(bin, l, -1)
	return true
}
