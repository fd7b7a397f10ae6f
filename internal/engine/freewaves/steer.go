package freewaves

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
)

// State is a signal's value and its rate of change at time 0.
type State struct{ Value, Rate float64 }

// Moments returns the variances of a signal's linear part and of its rate of change, as the waves give them.
func (r Record) Moments(signal Signal) (m0, m2 float64) {
	for _, w := range r.Waves {
		h := cmplx.Abs(signal.Transfer(w.Component))
		m0 += w.Variance * h * h
		m2 += w.Variance * h * h * w.Encounter * w.Encounter
	}
	return m0, m2
}

// Curvature returns the second derivative in time of a signal's linear part, at time 0.
func (r Record) Curvature(signal Signal) float64 {
	curvature := 0.0
	for _, w := range r.Waves {
		curvature -= w.Encounter * w.Encounter * real(signal.Transfer(w.Component)*w.Amplitude)
	}
	return curvature
}

// Steer changes the amplitudes so that a signal, whose [Record.Moments] are above 0, has the wanted state.
// It returns the state of the signal's linear part. With r and r′ the state before, each amplitude gains
//
//	σ² conj(H) [(R − r)/m0 − iωe (V − r′)/m2].
//
// In a linear sea that turns random waves into a draw from their law given the state R and V, and still water into
// the mean of that law. At second order R and V are chosen so that the bound waves make up the rest.
func (r Record) Steer(ctx context.Context, signal Signal, wanted State) (State, error) {
	m0, m2 := r.Moments(signal)

	// The amplitudes are a sum of three shapes: one with a linear state of 0, and one for each unit of R and of V.
	var before State
	shapes := make([][3]complex128, len(r.Waves))
	for j, w := range r.Waves {
		h := signal.Transfer(w.Component)
		before.Value += real(h * w.Amplitude)
		before.Rate -= w.Encounter * imag(h*w.Amplitude)
		shapes[j][1] = cmplx.Conj(h) * complex(w.Variance/m0, 0)
		shapes[j][2] = cmplx.Conj(h) * complex(0, -w.Variance*w.Encounter/m2)
	}
	for j, w := range r.Waves {
		shapes[j][0] = w.Amplitude - complex(before.Value, 0)*shapes[j][1] - complex(before.Rate, 0)*shapes[j][2]
	}

	linear := wanted
	if signal.SecondOrder {
		bound, err := r.boundAtZero(ctx, signal, shapes)
		if err != nil {
			return State{}, err
		}
		var found bool
		linear, found = bound.solve(wanted, State{math.Sqrt(m0), math.Sqrt(m2)})
		if !found {
			return State{}, fmt.Errorf("no second-order wave of this shape takes %s to %g, as its bound waves "+
				"outgrow it: ask for less, or use the linear model", signal.Name(), wanted.Value)
		}
	}

	for j, shape := range shapes {
		r.Waves[j].Amplitude = shape[0] + complex(linear.Value, 0)*shape[1] + complex(linear.Rate, 0)*shape[2]
	}
	return linear, nil
}

// boundState is the state of a signal's second-order part, as two quadratic forms in (1, R, V).
type boundState struct{ value, rate [3][3]float64 }

// boundAtZero sums the pairs once, so that the search for R and V costs nothing.
func (r Record) boundAtZero(ctx context.Context, signal Signal, shapes [][3]complex128) (*boundState, error) {
	if err := r.checkPairs(); err != nil {
		return nil, err
	}
	k := newKernel(signal, r.Waves)
	forms := &boundState{}
	forms.value[0][0] = -r.meanOf(k)

	for j, a := range r.Waves {
		if err := ctx.Err(); err != nil {
			return nil, err
		}

		// These gather, for each shape of the second wave, all that multiplies the first wave's amplitude.
		var value, rate [3]complex128
		for m := j; m < len(r.Waves); m++ {
			p := newPair(r.Waves, j, m)
			sum, difference := k.at(&p)
			faster := complex(0, a.Encounter+r.Waves[m].Encounter)
			slower := complex(0, a.Encounter-r.Waves[m].Encounter)
			for y, amplitude := range shapes[m] {
				plus := sum * amplitude
				minus := difference * cmplx.Conj(amplitude)
				value[y] += plus + minus
				rate[y] += faster*plus + slower*minus
			}
		}

		for x, amplitude := range shapes[j] {
			for y := range value {
				forms.value[x][y] += real(amplitude * value[y])
				forms.rate[x][y] += real(amplitude * rate[y])
			}
		}
	}
	return forms, nil
}

// solve finds by Newton's method the linear state that, with its bound waves, gives the wanted one.
// Scale holds the standard deviations. It fails where a larger linear wave no longer gives a larger sum.
func (b *boundState) solve(wanted, scale State) (linear State, found bool) {
	linear = wanted
	for range 100 {
		value, valueByR, valueByV := withGradient(&b.value, linear)
		rate, rateByR, rateByV := withGradient(&b.rate, linear)
		miss := State{linear.Value + value - wanted.Value, linear.Rate + rate - wanted.Rate}

		determinant := (1+valueByR)*(1+rateByV) - valueByV*rateByR
		if math.Hypot(miss.Value/scale.Value, miss.Rate/scale.Rate) < 1e-11 {
			return linear, determinant > 0 && 1+valueByR > 0
		}
		linear.Value -= ((1+rateByV)*miss.Value - valueByV*miss.Rate) / determinant
		linear.Rate -= ((1+valueByR)*miss.Rate - rateByR*miss.Value) / determinant
	}
	return linear, false
}

// withGradient returns a quadratic form in (1, R, V), and its derivatives by R and by V.
func withGradient(form *[3][3]float64, at State) (value, byR, byV float64) {
	z := [3]float64{1, at.Value, at.Rate}
	for y, zy := range z {
		for x, zx := range z {
			value += form[x][y] * zx * zy
		}
		byR += (form[1][y] + form[y][1]) * zy
		byV += (form[2][y] + form[y][2]) * zy
	}
	return value, byR, byV
}
