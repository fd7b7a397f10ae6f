package simulate

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/engine/montecarlo"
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

// slot returns where a value is tallied: 0 below the bins, Count+1 above them, and otherwise its bin's number from 1.
func (b Bins) slot(value float64) int {
	position := (value-b.Low)/b.width() + 1
	if !(position > 0) { // also for NaN
		return 0
	}
	return int(min(position, float64(b.Count+1)))
}

// densities returns the mean density over each bin, from the weights in the slots.
func (b Bins) densities(slots montecarlo.Ratios, t montecarlo.Tally) []Estimate {
	densities := make([]Estimate, b.Count)
	for i := range densities {
		densities[i] = estimate(slots.Ratio(t, i+1)).Scaled(1 / b.width())
	}
	return densities
}

// between returns the two bins whose centres lie either side of a value, and how far the value is from the first
// centre to the second.
func (b Bins) between(value float64) (first, second int, fraction float64) {
	position := (value-b.Low)/b.width() - 0.5
	position = min(max(position, 0), float64(b.Count-1))
	first = int(position)
	return first, min(first+1, b.Count-1), position - float64(first)
}

// validate checks the bins of the quantity of that name.
func (b Bins) validate(name string) error {
	if b.Count < 1 || b.Count > maxBins || !(b.High > b.Low) {
		return fmt.Errorf("the histogram of %s has %d bins from %g to %g: give 1 to %d bins and High above Low",
			name, b.Count, b.Low, b.High, maxBins)
	}
	return check.Finite("the span of the histogram of "+name, b.High-b.Low, "")
}

// Histogram is a simulated distribution. Events outside the bins count in the total,
// so the bins may hold a probability of less than 1.
type Histogram struct {
	Bins
	Density []Estimate // mean density over each bin, per unit of the variable
	CDF     []Estimate // probability of a value below each of the Count+1 edges
}

// Densities returns the bins' densities and their standard errors, for plotting.
func (h Histogram) Densities() (value, stdErr []float64) {
	for _, density := range h.Density {
		value = append(value, density.Value)
		stdErr = append(stdErr, density.StdErr)
	}
	return value, stdErr
}

// Quantile returns the value below which the probability is p, taking the density as even within a bin.
// It fails if that value lies outside the bins.
func (h Histogram) Quantile(p float64) (Estimate, error) {
	if err := check.Between("the probability", p, "", 0, 1); err != nil {
		return Estimate{}, err
	}
	for bin := range len(h.CDF) - 1 {
		below, above := h.CDF[bin], h.CDF[bin+1]
		mass := above.Value - below.Value
		if mass > 0 && below.Value <= p && p <= above.Value {
			fraction := (p - below.Value) / mass
			value := h.Low + (float64(bin)+fraction)*h.width()

			// The error of a quantile is that of the CDF over the density.
			cdfStdErr := below.StdErr + fraction*(above.StdErr-below.StdErr)
			return estimate(value, cdfStdErr*h.width()/mass), nil
		}
	}
	return Estimate{}, fmt.Errorf("the %g quantile lies outside the bins, which run from %g to %g: give wider bins",
		p, h.Low, h.High)
}

// JointHistogram is the simulated distribution of two variables.
type JointHistogram struct {
	X, Y    Bins
	Density [][]Estimate // Density[i][j] is the mean density over bin i of X and bin j of Y
}

// Prob returns the density at (x, y), interpolated between the cells' centres. It is 0 outside the bins.
func (h JointHistogram) Prob(x, y float64) float64 {
	inside := x >= h.X.Low && x <= h.X.High && y >= h.Y.Low && y <= h.Y.High
	if !inside || len(h.Density) == 0 {
		return 0
	}

	i0, i1, s := h.X.between(x)
	j0, j1, t := h.Y.between(y)
	alongY := func(row []Estimate) float64 { return (1-t)*row[j0].Value + t*row[j1].Value }
	return (1-s)*alongY(h.Density[i0]) + s*alongY(h.Density[i1])
}
