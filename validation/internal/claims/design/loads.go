package design

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// loadCase is a load on a point in a sea.
type loadCase struct {
	id, name string
	sea      wave.Sea
	point    wave.Point
	load     extreme.Load
}

// compare sets the case's tail and fatigue against records.
func (c loadCase) compare(l *ledger.Ledger, probabilities []float64, size simulate.EventOptions) {
	options := extreme.Options{
		Exposure:      threeHours,
		Probabilities: probabilities,
		Fatigue:       steelSlope,
		SecondOrder:   size.SecondOrder,
		Seed:          l.NextSeed(),
	}
	theory := ledger.Must(extreme.Loads(l.Context(), extreme.OneSea(c.sea), c.point, c.load, options))
	records := simulateLoads(l, c.sea, c.point, c.load, size)

	tail := l.Simulation(c.id+"-tail", "Entries in 3 hours, in all and above rare values of "+c.name).
		Agree(theory.Events, records.Rate.Scaled(threeHours))
	compareTail(tail, theory, records, threeHours)
	l.Simulation(c.id+"-fatigue", "The fatigue equivalent, for a slope of 3, of "+c.name).
		Agree(theory.Equivalent, records.Equivalent(steelSlope))
}

func loads(l *ledger.Ledger) {
	deck := wave.Point{Level: 2}
	keel := bow.Ride(wave.Point{Level: -2, Speed: 6, Heading: wave.Degrees(150)})
	rough := extreme.Load{
		Variables: []wave.Variable{wave.W, wave.U, wave.WT},
		Func:      func(x []float64) float64 { return math.Floor(x[0])*x[2] + x[1]*math.Sin(4*x[0]) },
	}

	l.About(loadsItem, "The law at crossings, integrated on Sobol's points")
	for _, c := range []loadCase{
		{"deck", "a drag on a deck in a short-crested sea", shortCrested(jonswap(8, 12, 40)), deck,
			drag(deck.RelativeVelocity(), wave.U)},
		{"bow", "the pressure on a wedge at a ship's bow", jonswap(5, 11, wave.Deep), keel, wedge(keel)},
		{"rough", "a load that jumps, waves and changes sign", jonswap(8, 12, 40), deck, rough},
	} {
		c.compare(l, reached(l, 4, 3), simulate.EventOptions{Options: l.Options(6000, 600)})
	}
}

func secondOrderLoads(l *ledger.Ledger) {
	deck := wave.Point{Level: 4}
	foredeck := bow.Ride(wave.Point{Level: 3, Speed: 4, Heading: wave.Degrees(150)})

	l.About(secondOrderItem, "Line sampling, with the water's velocity at the surface")
	for _, c := range []loadCase{
		{"deck", "a drag on a deck in a second-order sea", jonswap(10, 13, 60), deck,
			drag(deck.RelativeVelocity(), wave.AtSurface(wave.U))},
		{"bow", "a drag on a ship's bow in a second-order sea", jonswap(7, 11, wave.Deep), foredeck,
			drag(foredeck.RelativeVelocity(), wave.AtSurface(wave.U))},
	} {
		c.compare(l, reached(l, 3, 2), simulate.EventOptions{Options: l.Options(4000, 400), SecondOrder: true})
	}
}

// rareLoads goes where no simulation does, with loads that are built so that their tails have a closed form.
func rareLoads(l *ledger.Ledger) {
	sea := shortCrested(jonswap(8, 12, 40))
	crossing := ledger.Must(gaussian.Upcrossing(sea, wave.Point{Level: 5}))
	lawOf := func(v wave.Variable) gaussian.Law { return ledger.Must(crossing.Law(v)) }
	w := lawOf(wave.W)
	u := lawOf(wave.U)
	v := lawOf(wave.V)

	valuesOf := func(f func(x []float64) float64) *extreme.Result {
		load := extreme.Load{Variables: []wave.Variable{wave.W, wave.U, wave.V}, Func: f}
		options := extreme.Options{
			Exposure:      threeHours,
			Probabilities: []float64{1e-4, 1e-8, 1e-10},
			Fatigue:       steelSlope,
			Tolerance:     4e-4,
			Seed:          l.NextSeed(),
		}
		return ledger.Must(extreme.Loads(l.Context(), extreme.OneSea(sea), wave.Point{Level: 5}, load, options))
	}
	start := func(id, statement string) *ledger.Check {
		return l.Theory(id, statement).
			WithinShare(0.003, "over seven times the standard error that the integral aims at")
	}
	compare := func(check *ledger.Check, r *extreme.Result, survival func(x float64) float64) {
		for _, got := range r.AtProbability {
			check.Equal(solve.Root(func(x float64) float64 { return survival(x) - got.P }, 0, 1000), got.Value)
		}
	}

	l.About(loadsItem, "Closed forms")
	sum := wave.Combine("sum", "m/s", wave.Term{Weight: 1, Variable: wave.W}, wave.Term{Weight: 3, Variable: wave.U})
	compare(start("sum", "Down to 1e-10, a sum of velocities has the law of one linear variable, m/s"),
		valuesOf(func(x []float64) float64 { return x[0] + 3*x[1] }), lawOf(sum).Survival)

	compare(start("two-sided", "Down to 1e-10, the size of the velocity across the waves has two normal tails, m/s"),
		valuesOf(func(x []float64) float64 { return math.Abs(x[2]) }),
		func(x float64) float64 { return 2 * v.Survival(x) })

	// The three velocities are independent, and the square of a Rayleigh variable counts twice.
	squares := valuesOf(func(x []float64) float64 {
		z := []float64{x[0] / w.Rayleigh, (x[1] - u.Shift) / u.Normal, x[2] / v.Normal}
		return floats.Dot(z, z)
	})
	compare(start("sphere", "Down to 1e-10, the standardised velocities' squares add up to χ² with four degrees"),
		squares, distuv.ChiSquared{K: 4}.Survival)

	const thirdMoment = 4 * 6 * 8 // of χ²₄
	start("fatigue", "Their fatigue equivalent is the cube root of that law's third moment").
		Equal(math.Cbrt(thirdMoment), squares.Equivalent.Value)
}
