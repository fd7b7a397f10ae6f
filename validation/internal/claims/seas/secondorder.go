package seas

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// plainWave is a node of a plain rule over a sea.
type plainWave struct {
	wave.Component
	variance float64
}

// plainWaves puts each system on Gauss rules of its own. It shares no code with the second-order grids.
func plainWaves(systems []wave.Sea) []plainWave {
	var waves []plainWave
	for _, system := range systems {
		angles := quadrature.Single(0, 1)
		if system.Spreading != nil {
			angles = quadrature.Legendre(32).On(-math.Pi/2, math.Pi/2)
			for i, angle := range angles.X {
				angles.W[i] *= system.Spreading.Density(1, angle)
			}
		}

		frequencies := quadrature.Legendre(4).On(system.Spectrum.Breaks()...)
		for i, omega := range frequencies.X {
			for j, angle := range angles.X {
				c := system.Component(wave.Point{}, omega, system.Direction+angle)
				waves = append(waves, plainWave{c, frequencies.W[i] * system.Spectrum.Density(omega) * angles.W[j]})
			}
		}
	}
	return waves
}

// plainCumulants returns the variance and the skewness of an even variable, such as η or v. With a and b standard
// normal it is l·a + aᵀAa + bᵀBb, whose variance is l·l + 2 tr(A² + B²) and third cumulant 6 lᵀAl + 8 tr(A³ + B³).
func plainCumulants(waves []plainWave, k wave.Kinematic) (variance, skewness float64) {
	n := len(waves)
	linear := mat.NewVecDense(n, nil)
	onA := mat.NewDense(n, n, nil)
	onB := mat.NewDense(n, n, nil)
	for j, first := range waves {
		linear.SetVec(j, math.Sqrt(first.variance)*real(k.Transfer(first.Component)))
		for m, second := range waves {
			sum, difference := wave.Interact(first.Component, second.Component)
			plus, minus := real(sum.Transfer(k)), real(difference.Transfer(k))
			weight := math.Sqrt(first.variance*second.variance) / 2
			onA.Set(j, m, weight*(minus+plus))
			onB.Set(j, m, weight*(minus-plus))
		}
	}

	variance = mat.Dot(linear, linear)
	third := 6 * mat.Inner(linear, onA, linear)
	for _, form := range []*mat.Dense{onA, onB} {
		var square mat.Dense
		square.Mul(form, form)
		variance += 2 * mat.Trace(&square)
		third += 8 * floats.Dot(square.RawMatrix().Data, form.RawMatrix().Data)
	}
	return variance, third / math.Pow(variance, 1.5)
}

// shelfSystems are a wind sea with the given spreading and a long-crested swell across it, in 40 m of water.
func shelfSystems(spreading spectrum.Spreading) (wind, swell wave.Sea) {
	const depth = 40
	return system(4, 8, 20, spreading, depth), system(3, 13, 100, nil, depth)
}

func crossingCumulants(l *ledger.Ledger) {
	l.About(crossingItem, "Second-order cumulants, which do not add over systems")
	windSeas := map[string]spectrum.Spreading{"long-crested": nil, "short-crested": spectrum.CosN(2)}
	for _, name := range []string{"long-crested", "short-crested"} {
		wind, swell := shelfSystems(windSeas[name])
		waves := plainWaves([]wave.Sea{wind, swell})
		_, skewness := plainCumulants(waves, wave.Eta)
		varianceOfV, _ := plainCumulants(waves, wave.V)

		sea := wave.Superpose(wind, swell)
		theory := ledger.Must(edgeworth.NewCumulants(l.Context(), sea, wave.Point{}, edgeworth.Options{}, wave.V))
		l.Theory(name, "With a swell across a "+name+" wind sea, the elevation's skewness and the variance of v "+
			"are those of a plain sum over pairs").
			Equal(skewness, theory.Skewness()).
			Equal(varianceOfV, ledger.Must(theory.Covariance(wave.V, wave.V))).
			WithinShare(0.002, "the plain sum's own error: its skewness moves by 0.2% from 16 directions to its 32")
	}
}

func crossingSecondOrder(l *ledger.Ledger) {
	sea := wave.Superpose(shelfSystems(nil))
	levels := []float64{-2.5, 3}
	onLines := simulate.SecondOrderOptions{Options: l.Options(400, 50)}
	inRecords := simulate.SecondOrderOptions{Options: l.Options(1000, 200)}
	lines := ledger.Must(simulate.LineSampledUpcrossings(l.Context(), sea, wave.Point{}, levels, onLines, wave.V))
	records := ledger.Must(simulate.SecondOrderUpcrossings(l.Context(), sea, wave.Point{}, levels, inRecords, wave.V))

	l.About(crossingItem, "Two simulators of a second-order sea, with a swell across a wind sea")
	rates := l.Simulation("rates", "Line sampling and records agree on the rates at −2.5 m and 3 m, Hz")
	means := l.Simulation("velocity", "They agree on the mean of v at those crossings, m/s")
	for i := range levels {
		rates.Agree(lines.Levels[i].Rate, records.Levels[i].Rate)

		sampled := ledger.Must(lines.Levels[i].Sample(wave.V))
		counted := ledger.Must(records.Levels[i].Sample(wave.V))
		means.Agree(sampled.Mean, counted.Mean)
	}

	saddle := ledger.Must(edgeworth.NewSaddlePoint(l.Context(), sea, wave.Point{}, edgeworth.Options{}))
	l.About(crossingItem, "The saddle-point rate, in that sea")
	approximate := l.Simulation("saddle-point", "It is close to line sampling's rates at those levels, Hz").
		WithinShare(ledger.Close, "the approximation, which is 4% high at −2.5 m and 1% high at 3 m").
		As(ledger.Approximation)
	for i, level := range levels {
		approximate.Sampled(saddle.Rate(level), lines.Levels[i].Rate)
	}
}
