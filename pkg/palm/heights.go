package palm

import "gonum.org/v1/gonum/floats"

// heightTally is the mass of some waves in each cell of height, with their moments.
type heightTally struct {
	cells []float64

	// The sums of 1, H and H² over the waves.
	mass, heights, squares float64
}

// add counts waves with the density weight·f of the standardised height t, in cells of cellHeight m.
// The density is taken to be linear between its steps.
func (h *heightTally) add(f *curve, heightStdDev, cellHeight, weight float64) {
	var below curve // the integral of f, in units of sweepStep
	for i := 1; i < len(f); i++ {
		below[i] = below[i-1] + (f[i-1]+f[i])/2

		mass := weight * sweepStep * f[i]
		height := float64(i) * sweepStep * heightStdDev
		h.mass += mass
		h.heights += mass * height
		h.squares += mass * height * height
	}

	total := below[sweepSteps]
	counted := 0.0
	for j := 0; j < len(h.cells) && counted < total; j++ {
		top := float64(j+1) * cellHeight / (heightStdDev * sweepStep) // of the cell, in steps
		belowTop := total
		if top < sweepSteps {
			i := int(top)
			part := top - float64(i)
			belowTop = below[i] + part*(f[i]+part*(f[i+1]-f[i])/2)
		}

		h.cells[j] += weight * sweepStep * max(0, belowTop-counted)
		counted = belowTop
	}
}

// merge adds the waves of another tally.
func (h *heightTally) merge(other *heightTally) {
	floats.Add(h.cells, other.cells)
	h.mass += other.mass
	h.heights += other.heights
	h.squares += other.squares
}
