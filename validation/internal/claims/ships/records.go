package ships

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// These claims look into single records, where physics says what must hold at every instant.

const step = 0.25 // between the samples of a record, s

// The linear elevation, and the same a quarter of a period earlier in every wave. A Func has no second-order part.
var (
	inPhase    = wave.Func("in_phase", "m", func(wave.Component) complex128 { return 1 })
	quadrature = wave.Func("quadrature", "m", func(wave.Component) complex128 { return -1i })
)

// drawRecord returns the variables, in order, over one double-sum record of 100 peak periods.
func drawRecord(l *ledger.Ledger, sea wave.Sea, point wave.Point, seed uint64, variables ...wave.Variable) [][]float64 {
	options := simulate.SecondOrderRecordOptions{
		RecordOptions: simulate.RecordOptions{Duration: 100 * peakPeriod, Step: step, Seed: seed},
		Directions:    directions,
		DoubleSum:     true,
	}
	record := ledger.Must(simulate.SecondOrderTimeSeries(l.Context(), sea, point, options, variables...))
	return ledger.Map(variables, func(v wave.Variable) []float64 { return ledger.Must(record.Values(v)) })
}

// laggingHull would show a conjugated RAO in code that all methods share, since the hull would then lead.
func laggingHull(l *ledger.Ledger) {
	l.About(noItem, proposal)
	const lag = 8 // steps
	late := heaving(func(c wave.Component) complex128 { return cmplx.Rect(1, -c.Omega*lag*step) })
	point := ship.Station{Ship: late}.Ride(wave.Point{})

	record := drawRecord(l, shortCrested(6, 60), point, l.NextSeed(), point.RelativeMotion(), wave.Eta, inPhase)
	relative := record[0][lag:]
	elevation := record[1][lag:]
	earlier := record[2][:len(relative)]

	expected := floats.SubTo(make([]float64, len(relative)), elevation, earlier)
	l.Theory("record", "A hull that follows the linear waves 2 s late has the relative motion η(t) − η₁(t − 2 s); "+
		"rms error, as a share of that motion").
		Below(1e-4, floats.Distance(relative, expected, 2)/floats.Norm(expected, 2)).
		Because("single precision; the bound waves are several per cent of that motion")
}

func surface(l *ledger.Ledger) {
	l.About(noItem, proposal)
	const nextOrder = "terms of the fourth order; velocities at z = 0 give 2"

	kinematic := l.Theory("kinematic-condition",
		"At the surface, w − ∂η/∂t − u ∂η/∂x − v ∂η/∂y falls as this power of the sea's height").
		Within(0.1, nextOrder)
	stokes := l.Theory("stokes",
		"In a regular wave, the miss of Stokes's u and w at his surface falls as this power of the height").
		Within(0.1, nextOrder)

	for _, depth := range []float64{25, wave.Deep} {
		seed := l.NextSeed()
		kinematic.Equal(3, math.Log2(kinematicResidual(l, 2, depth, seed)/kinematicResidual(l, 1, depth, seed)))
	}
	for _, depth := range []float64{25, 200} {
		seed := seedOfTypicalWave(l)
		stokes.Equal(3, math.Log2(stokesResidual(l, 2, depth, seed)/stokesResidual(l, 1, depth, seed)))
	}
}

// kinematicResidual returns the norm, over a record, of how far the water at the surface is from staying on it.
func kinematicResidual(l *ledger.Ledger, hs, depth float64, seed uint64) float64 {
	const u, v, w, rise, slopeX, slopeY = 0, 1, 2, 3, 4, 5
	record := drawRecord(l, shortCrested(hs, depth), wave.Point{}, seed,
		wave.AtSurface(wave.U), wave.AtSurface(wave.V), wave.AtSurface(wave.W), wave.EtaT, wave.EtaX, wave.EtaY)

	norm := 0.0
	for i := range record[w] {
		carried := record[rise][i] + record[u][i]*record[slopeX][i] + record[v][i]*record[slopeY][i]
		norm = math.Hypot(norm, record[w][i]-carried)
	}
	return norm
}

const peakFrequency = 2 * math.Pi / peakPeriod // rad/s

// regularSea has a band that holds just one of a record's frequencies. So each record is a regular wave, whose
// amplitude is random with the given root mean square, in m.
func regularSea(amplitude, depth float64) wave.Sea {
	band := spectrum.Band(spectrum.JONSWAP{Hs: 1, Tp: peakPeriod, Gamma: 1}, 0.999*peakFrequency, 1.001*peakFrequency)
	return wave.Sea{Spectrum: spectrum.Rescale(band, 2*math.Sqrt2*amplitude), Depth: depth}
}

// seedOfTypicalWave draws until a regular wave has about its rms amplitude. A very high or very low one would have
// a set-down far larger than its own bound waves.
func seedOfTypicalWave(l *ledger.Ledger) uint64 {
	for {
		seed := l.NextSeed()
		record := drawRecord(l, regularSea(1, wave.Deep), wave.Point{}, seed, inPhase, quadrature)
		if amplitude := math.Hypot(record[0][0], record[1][0]); math.Abs(amplitude-1) < 0.2 {
			return seed
		}
	}
}

// stokesResidual returns the norm of the miss of Stokes's velocities, over one record of a [regularSea].
func stokesResidual(l *ledger.Ledger, rmsAmplitude, depth float64, seed uint64) float64 {
	const cosine, sine, u, w, uAtZero = 0, 1, 2, 3, 4
	atZero := wave.Combine("u_at_zero", "m/s", wave.Term{Weight: 1, Variable: wave.U})
	record := drawRecord(l, regularSea(rmsAmplitude, depth), wave.Point{}, seed,
		inPhase, quadrature, wave.AtSurface(wave.U), wave.AtSurface(wave.W), atZero)

	// A record that is higher than the mean of its kind has a return current, as a group of waves does.
	// Stokes's wave is taken in the frame that has none.
	floats.AddConst(-stat.Mean(record[uAtZero], nil), record[u])

	amplitude := math.Hypot(record[cosine][0], record[sine][0])
	regular := stokesWave{amplitude: amplitude, omega: peakFrequency, depth: depth}
	norm := 0.0
	for i := range record[u] {
		horizontal, vertical := regular.surfaceVelocity(math.Atan2(record[sine][i], record[cosine][i]))
		norm = math.Hypot(norm, math.Hypot(record[u][i]-horizontal, record[w][i]-vertical))
	}
	return norm
}

// stokesWave is Stokes's regular wave of the second order, in m and rad/s.
type stokesWave struct{ amplitude, omega, depth float64 }

// surfaceVelocity returns u and w at the height of the surface itself, at the phase θ = ωt − kx. With s = k(η + h),
//
//	η = a cos θ + (ka²/4) (3 coth³ kh − coth kh) cos 2θ
//	u =  aω cosh s cos θ / sinh kh + (3ka²ω/4) cosh 2s cos 2θ / sinh⁴ kh
//	w = −aω sinh s sin θ / sinh kh − (3ka²ω/4) sinh 2s sin 2θ / sinh⁴ kh
func (r stokesWave) surfaceVelocity(phase float64) (u, w float64) {
	a := r.amplitude
	k := wave.Wavenumber(r.omega, r.depth)
	coth := 1 / math.Tanh(k*r.depth)
	elevation := a*math.Cos(phase) + k*a*a/4*(3*coth*coth*coth-coth)*math.Cos(2*phase)

	s := k * (elevation + r.depth)
	first := a * r.omega / math.Sinh(k*r.depth)
	second := 0.75 * k * a * a * r.omega / math.Pow(math.Sinh(k*r.depth), 4)
	u = first*math.Cosh(s)*math.Cos(phase) + second*math.Cosh(2*s)*math.Cos(2*phase)
	w = -first*math.Sinh(s)*math.Sin(phase) - second*math.Sinh(2*s)*math.Sin(2*phase)
	return u, w
}
