package simulate

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/support/check"
)

// Bins are Count equal intervals from Low to High, in the variable's unit.
type Bins struct {
	Low, High float64
	Count     int
}

const maxBins = 10_000

// Edges returns the Count+1 ends of the bins.
func (b Bins) Edges() []float64 {
	if b.Count < 1 {
		return nil
	}
	return floats.Span(make([]float64, b.Count+1), b.Low, b.High)
}

// Centres returns the middle of each bin.
func (b Bins) Centres() []float64 {
	centres := make([]float64, max(b.Count, 0))
	for i := range centres {
		centres[i] = b.Low + (float64(i)+0.5)*b.width()
	}
	return centres
}

func (b Bins) width() float64 { return (b.High - b.Low) / float64(b.Count) }

// slot is 0 below the bins, Count+1 above them, and otherwise the bin's number from 1.
func (b Bins) slot(value float64) int {
	position := (value-b.Low)/b.width() + 1
	if !(position > 0) {
		return 0
	}
	return int(min(position, float64(b.Count+1)))
}

func (b Bins) validate(name string) error {
	if b.Count < 1 || b.Count > maxBins || !(b.High > b.Low) {
		return fmt.Errorf("the histogram of %s has %d bins from %g to %g: give 1 to %d bins and High above Low", name, b.Count, b.Low, b.High, maxBins)
	}
	return check.Finite("the span of the histogram of "+name, b.High-b.Low, "")
}

// Histogram is a simulated distribution. Events outside the bins count in the total, so the bins may hold less than all.
type Histogram struct {
	Bins
	Density []Estimate // mean density over each bin, per unit of the variable
	CDF     []Estimate // probability of a value below each of the Count+1 edges
}

// Densities returns the bins' densities and their standard errors, for plotting.
func (h Histogram) Densities() (value, stdErr []float64) {
	for _, d := range h.Density {
		value, stdErr = append(value, d.Value), append(stdErr, d.StdErr)
	}
	return value, stdErr
}

// JointHistogram is the simulated distribution of two variables.
type JointHistogram struct {
	X, Y    Bins
	Density [][]Estimate // Density[i][j] is the mean density over bin i of X and bin j of Y
}

// Prob returns the density at (x, y), interpolated between the cells' centres, and 0 outside the bins.
func (h JointHistogram) Prob(x, y float64) float64 {
	if !(x >= h.X.Low && x <= h.X.High && y >= h.Y.Low && y <= h.Y.High) || len(h.Density) == 0 {
		return 0
	}
	i, i1, s := h.X.between(x)
	j, j1, t := h.Y.between(y)
	d := h.Density
	return (1-s)*((1-t)*d[i][j].Value+t*d[i][j1].Value) + s*((1-t)*d[i1][j].Value+t*d[i1][j1].Value)
}

// between returns the bins whose centres lie either side of value, and how far it is from the first to the second.
func (b Bins) between(value float64) (first, second int, share float64) {
	position := min(max((value-b.Low)/b.width()-0.5, 0), float64(b.Count-1))
	first = int(position)
	return first, min(first+1, b.Count-1), position - float64(first)
}

// Quantile returns the value below which the probability is p, linear within a bin. It fails if that lies outside the bins.
func (h Histogram) Quantile(p float64) (Estimate, error) {
	if err := check.Between("the probability", p, "", 0, 1); err != nil {
		return Estimate{}, err
	}
	for i := 1; i < len(h.CDF); i++ {
		if below, above := h.CDF[i-1], h.CDF[i]; below.Value <= p && p <= above.Value && below.Value < above.Value {
			share := (p - below.Value) / (above.Value - below.Value)
			stdErr := below.StdErr + share*(above.StdErr-below.StdErr)
			return Estimate{h.Low + (float64(i-1)+share)*h.width(), stdErr * h.width() / (above.Value - below.Value)}, nil
		}
	}
	return Estimate{}, fmt.Errorf("the %g quantile lies outside the bins, which run from %g to %g: give wider bins", p, h.Low, h.High)
}
