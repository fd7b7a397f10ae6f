package palm

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/spectral/transect"
)

const (
	bandOrder  = 16   // wavenumbers that stand for one band of the sea
	bandPhase  = 16   // a band's width times the reach, rad; covariances then hold to 1e-8
	mostPhase  = 1000 // the largest wavenumber times the reach, rad
	negligible = 1e-24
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

func (l *Line) checkReach(reach float64) error {
	if largest := l.transect.LargestWavenumber(); largest*reach > mostPhase {
		return fmt.Errorf("%w, as the spectrum holds ripples %.3g m long, too short to follow over %.3g m: "+
			"cut it nearer the peak with spectrum.Band", ErrUnresolved, 2*math.Pi/largest, reach)
	}
	return nil
}

// newBasis is good for points up to reach metres apart. Its size depends on neither the
// number of directions in the sea nor the number of frequencies in its table.
func (l *Line) newBasis(reach float64) (*basis, error) {
	if err := l.checkReach(reach); err != nil {
		return nil, err
	}
	largest := l.transect.LargestWavenumber()
	bands := make([][]transect.Component, int(largest*reach/bandPhase)+1)
	for _, c := range l.transect.Components(reach) {
		if c.Variance > negligible*l.moments.L00 {
			i := min(int(c.K/largest*float64(len(bands))), len(bands)-1)
			bands[i] = append(bands[i], c)
		}
	}
	b := &basis{}
	for _, band := range bands {
		k, amplitude, drift := make([]float64, len(band)), make([]float64, len(band)), make([]float64, len(band))
		for i, c := range band {
			k[i], amplitude[i] = c.K, math.Sqrt(c.Variance)
			drift[i] = amplitude[i] * l.drift(c)
		}
		if len(band) > 0 {
			b.addBand(k, amplitude, drift)
		}
	}
	return b, nil
}

// addBand replaces the components by their Gauss rule in k (Golub and Welsch 1969), and projects the drift on it.
func (b *basis) addBand(k, amplitude, drift []float64) {
	polynomials, jacobi := lanczos(k, amplitude)
	onPolynomials := make([]float64, len(polynomials))
	for i, p := range polynomials {
		onPolynomials[i] = floats.Dot(drift, p)
		floats.AddScaled(drift, -onPolynomials[i], p)
	}
	b.ownDrift += floats.Dot(drift, drift)

	var eigen mat.EigenSym
	var vectors mat.Dense
	eigen.Factorize(jacobi, true)
	eigen.VectorsTo(&vectors)
	total := floats.Norm(amplitude, 2)
	for j, node := range eigen.Values(nil) {
		b.k = append(b.k, node)
		b.amplitude = append(b.amplitude, total*vectors.At(0, j))
		b.drift = append(b.drift, floats.Dot(mat.Col(nil, j, &vectors), onPolynomials))
	}
}

// lanczos returns amplitude times each orthonormal polynomial in k, and the polynomials' Jacobi matrix.
// It stops early if there are fewer distinct wavenumbers than bandOrder.
func lanczos(k, amplitude []float64) ([][]float64, mat.Symmetric) {
	var polynomials [][]float64
	jacobi := mat.NewSymDense(bandOrder, nil)
	next, norm := amplitude, floats.Norm(amplitude, 2)
	for i := range bandOrder {
		current := floats.ScaleTo(make([]float64, len(k)), 1/norm, next)
		polynomials = append(polynomials, current)
		next = floats.MulTo(make([]float64, len(k)), k, current)
		jacobi.SetSym(i, i, floats.Dot(next, current))
		for range 2 { // once is not enough in a narrow spectrum
			for _, p := range polynomials {
				floats.AddScaled(next, -floats.Dot(next, p), p)
			}
		}
		if norm = floats.Norm(next, 2); norm <= 1e-12*jacobi.At(i, i) || i+1 == bandOrder {
			break
		}
		jacobi.SetSym(i, i+1, norm)
	}
	return polynomials, jacobi.SliceSym(0, len(polynomials))
}

// row returns the weights of the elevation's derivative of the given order, along the line, at x m.
func (b *basis) row(order int, x float64) []float64 {
	row := make([]float64, 2*len(b.k)+1)
	for j, k := range b.k {
		sin, cos := math.Sincos(-k * x)
		re, im := b.amplitude[j]*cos, b.amplitude[j]*sin
		for range order {
			re, im = k*im, -k*re
		}
		row[2*j], row[2*j+1] = re, im
	}
	return row
}

// driftRow returns the weights of D at x = 0.
func (b *basis) driftRow() []float64 {
	row := make([]float64, 2*len(b.k)+1)
	for j, drift := range b.drift {
		row[2*j+1] = drift
	}
	row[len(row)-1] = math.Sqrt(b.ownDrift)
	return row
}
