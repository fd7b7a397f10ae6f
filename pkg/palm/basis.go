package palm

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/transect"
)

const (
	bandOrder = 16   // wavenumbers that stand for one band of the sea
	bandPhase = 16   // a band's width times the reach, rad; covariances then hold to 1e-8
	mostPhase = 1000 // the largest wavenumber times the reach, rad

	// negligibleVariance is the share of the sea's variance below which a component is left out.
	negligibleVariance = 1e-24
)

// basis writes the sea along the line as a short sum over wavenumbers, each with two standard normal
// sources. A variable is then a row of weights on the sources, and a covariance is a dot product.
// Unlike a covariance matrix, rows cannot give a negative variance (the trouble of the paper's Appendix A.2).
type basis struct {
	k         []float64 // rad/m
	amplitude []float64 // of the elevation, m
	drift     []float64 // amplitude of D = Wt + v̄·Wx, m/s
	ownDrift  float64   // variance of the part of D that the profile does not determine, m²/s²
}

// checkReach refuses a sea whose shortest waves are too many to follow over reach metres.
func (l *Line) checkReach(reach float64) error {
	largest := l.transect.LargestWavenumber()
	if largest*reach > mostPhase {
		return fmt.Errorf("%w, as the spectrum holds ripples %.3g m long, too short to follow over %.3g m: "+
			"cut it nearer the peak with spectrum.Band", ErrUnresolved, 2*math.Pi/largest, reach)
	}
	return nil
}

// newBasis returns a basis that is good for points up to reach metres apart. Its size depends
// on neither the number of directions in the sea nor the number of frequencies in its table.
func (l *Line) newBasis(reach float64) (*basis, error) {
	if err := l.checkReach(reach); err != nil {
		return nil, err
	}

	b := &basis{}
	for _, band := range l.bands(reach) {
		if len(band) > 0 {
			b.addBand(l, band)
		}
	}
	return b, nil
}

// bands sorts the sea's components into equal bands of wavenumber.
func (l *Line) bands(reach float64) [][]transect.Component {
	largest := l.transect.LargestWavenumber()
	bands := make([][]transect.Component, int(largest*reach/bandPhase)+1)
	for _, c := range l.transect.Components(reach) {
		if c.Variance > negligibleVariance*l.moments.L00 {
			i := min(int(c.K/largest*float64(len(bands))), len(bands)-1)
			bands[i] = append(bands[i], c)
		}
	}
	return bands
}

// addBand replaces a band's components by their Gauss rule in k, and projects the drift on it.
func (b *basis) addBand(l *Line, band []transect.Component) {
	measure := quadrature.Rule{X: make([]float64, len(band)), W: make([]float64, len(band))}
	drift := make([]float64, len(band))
	for i, c := range band {
		measure.X[i] = c.K
		measure.W[i] = c.Variance
		drift[i] = math.Sqrt(c.Variance) * l.drift(c)
	}

	rule := quadrature.NewGauss(measure, bandOrder)
	driftAtNodes, leftover := rule.Project(drift)
	b.k = append(b.k, rule.X...)
	b.amplitude = append(b.amplitude, rule.Amplitudes...)
	b.drift = append(b.drift, driftAtNodes...)
	b.ownDrift += leftover
}

// newRow returns a row of zeros. It has two sources for each wavenumber, and a last one for the drift's own part.
func (b *basis) newRow() []float64 { return make([]float64, 2*len(b.k)+1) }

// row returns the weights of the elevation's derivative of the given order, along the line, at x m.
func (b *basis) row(order int, x float64) []float64 {
	row := b.newRow()
	for j, k := range b.k {
		sin, cos := math.Sincos(-k * x)
		re := b.amplitude[j] * cos
		im := b.amplitude[j] * sin
		for range order {
			re, im = k*im, -k*re // a derivative multiplies by −ik
		}
		row[2*j] = re
		row[2*j+1] = im
	}
	return row
}

// heightRow returns the weights of the height W(−r) − W(s).
func (b *basis) heightRow(r, s float64) []float64 {
	row := b.row(0, -r)
	floats.Sub(row, b.row(0, s))
	return row
}

// driftRow returns the weights of D at x = 0.
func (b *basis) driftRow() []float64 {
	row := b.newRow()
	for j, drift := range b.drift {
		row[2*j+1] = drift
	}
	row[len(row)-1] = math.Sqrt(b.ownDrift)
	return row
}
