package palm

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// The places of the variables in a profile. Those from crestCurvature on must be negative.
const (
	driftAtCentre   = iota // D = Wt + v̄·Wx
	crestCurvature         // Wxx(−r)
	troughCurvature        // −Wxx(s)
	slopeAtCentre          // Wx(0); the slopes between crest and trough follow
)

// rankTolerance is the share of a variable's standard deviation that factoring may leave out.
const rankTolerance = 1e-3

// profile holds the Gaussian variables of a wave with its centre at 0, its crest at −r and its trough at s.
// Conditioning and factoring are both Gram-Schmidt steps on their rows.
type profile struct {
	rows       [][]float64
	conditions [][]float64 // rows not yet conditioned on
	// density is that of W(0) = Wx(−r) = Wx(s) = 0, on which the rows are conditioned.
	density float64
}

// newProfile requires a negative slope at the given number of equally spaced points. The further
// conditions, such as a height, are left for [profile.condition].
func (b *basis) newProfile(r, s float64, slopePoints int, further ...[]float64) *profile {
	p := &profile{density: 1, rows: [][]float64{b.driftRow(), b.row(2, -r), b.row(2, s), b.row(1, 0)}}
	floats.Scale(-1, p.rows[troughCurvature])
	for i := range slopePoints {
		p.rows = append(p.rows, b.row(1, (r+s)*float64(i+1)/float64(slopePoints+1)-r))
	}
	p.conditions = append([][]float64{b.row(0, 0), b.row(1, -r), b.row(1, s)}, further...)
	for range 3 {
		stdDev, _ := p.condition()
		p.density /= math.Sqrt(2*math.Pi) * stdDev
	}
	return p
}

// heightRow returns the weights of W(−r) − W(s).
func (b *basis) heightRow(r, s float64) []float64 {
	row := b.row(0, -r)
	floats.Sub(row, b.row(0, s))
	return row
}

// condition takes the next condition out of everything else. It returns the condition's standard deviation and how far
// each variable, and then each later condition, moves when the condition is one standard deviation above its mean.
func (p *profile) condition() (stdDev float64, column []float64) {
	row := p.conditions[0]
	p.conditions = p.conditions[1:]
	return p.eliminate(row)
}

// eliminate is [profile.condition] for any row.
func (p *profile) eliminate(row []float64) (stdDev float64, column []float64) {
	stdDev = length(row)
	unit := floats.ScaleTo(make([]float64, len(row)), 1/stdDev, row)
	column = make([]float64, 0, len(p.rows)+len(p.conditions))
	for _, rows := range [][][]float64{p.rows, p.conditions} {
		for _, other := range rows {
			weight := floats.Dot(other, unit)
			floats.AddScaled(other, -weight, unit)
			column = append(column, weight)
		}
	}
	return stdDev, column
}

// factor writes the variables as weights on as few standard normal sources as they need, which is far fewer than there
// are variables. Each step takes the variable of the highest priority, given its standard deviation then and at
// the start, and passes the new source's weights to add.
func (p *profile) factor(priority func(i int, stdDev, first float64) float64, add func(pivot int, column []float64)) {
	first := make([]float64, len(p.rows))
	for i, row := range p.rows {
		first[i] = length(row)
	}
	for range p.rows {
		pivot, highest := -1, math.Inf(-1)
		for i, row := range p.rows {
			if stdDev := length(row); stdDev > rankTolerance*first[i] {
				if rank := priority(i, stdDev, first[i]); pivot < 0 || rank > highest {
					pivot, highest = i, rank
				}
			}
		}
		if pivot < 0 {
			return
		}
		_, column := p.eliminate(p.rows[pivot])
		add(pivot, column)
	}
}

// length is several times faster than floats.Norm, whose guard against overflow is not needed.
func length(row []float64) float64 { return math.Sqrt(floats.Dot(row, row)) }
