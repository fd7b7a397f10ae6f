package validation

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

func init() {
	register("hascoet-2020", "rates", appendageRates)
	register("hascoet-2020", "at-rest", appendageAtRest)
	register("hascoet-2020", "on-ship", appendageOnShip)
	register("hascoet-2020", "on-ship-simulated", appendageOnShipSimulated)
}

const lastDigit2020 = "0.6 of the last digit given"

func appendageRates(l *ledger) {
	l.about("Equation 13, section 2.4 and Figure 4's caption", "How often the water hits")
	for _, want := range []struct {
		hascoet2020.Case
		cut, uncut string
		laws       [4]float64 // b of η_t, μ and s of η_tt, and b of η_x
		slope      float64    // s of η_x
	}{
		{hascoet2020.Fixed(), "0.0735019", "0.0780", [4]float64{0.761501, -0.591717, 0.419866, -0.069129}, 0.024868},
		{hascoet2020.Tank(), "0.1331796", "0.1431", [4]float64{0.171338, -0.657464, 0.314899, -0.051847}, 0.018651},
	} {
		theory, printed := must(gaussian.Upcrossing(want.Sea, want.Point)), fmt.Sprint(want.PrintedRate)
		l.printed(want.Name, "The impact rate ("+want.Name+"), with 1% of the variance cut off each end, Hz", printed, theory.Rate)
		l.digits(want.Name+"-reference", "It is the independently computed reference value, Hz", want.cut, theory.Rate)
		uncut := must(gaussian.Upcrossing(wave.Sea{Spectrum: want.Uncut, Depth: wave.Deep}, want.Point))
		l.digits(want.Name+"-uncut", "The spectrum as the paper states it, with no cut, gives a higher rate than it prints, Hz", want.uncut, uncut.Rate).
			printedAs(printed).as(Discrepancy)

		laws := must(theory.Joint(wave.W, wave.WT, wave.EtaX)).Marginals()
		values := []comparison{{expected: want.slope, got: laws[2].Normal}}
		for i, got := range []float64{laws[0].Rayleigh, laws[1].Shift, laws[1].Normal, laws[2].Rayleigh} {
			values = append(values, comparison{expected: want.laws[i], got: got})
		}
		l.compare(want.Name+"-laws", "The laws of η_t, η_tt and η_x there have the reference parameters", Equal, values...).allowing(6e-7, lastDigit2020)
	}
}

func appendageAtRest(l *ledger) {
	l.about("Figure 2, Equations 11 and 13", "Figure 2: kinematics at rest")
	c, variables := hascoet2020.Fixed(), []wave.Variable{wave.W, wave.WT, wave.EtaX}
	theory := must(gaussian.Upcrossing(c.Sea, c.Point))
	runs := must(simulate.Upcrossings(l.ctx, c.Sea, c.Point, l.options(2000, 100), variables...))
	l.simulated("rate", "Counted impacts follow Rice's rate, Hz", theory.Rate, runs.Rate)
	laws := must(theory.Joint(variables...)).Marginals()
	for i, v := range variables {
		l.distributed(v.Name(), "The simulated law of "+v.Name()+" at impact is that of Equation 11", laws[i].CDF, must(runs.Sample(v)).Histogram)
	}
	l.compare("families", "η_t is Rayleigh, η_tt is normal and η_x is the sum of both kinds: the other terms are 0", Equal,
		comparison{got: laws[0].Shift}, comparison{got: laws[0].Normal}, comparison{got: laws[1].Rayleigh}, comparison{got: laws[2].Shift}).allowing(1e-12, rounding)

	higher := must(must(gaussian.Upcrossing(c.Sea, wave.Point{Level: 2})).Joint(variables...)).Marginals()
	var values []comparison
	for i, law := range laws {
		values = append(values, comparison{expected: 2 * law.Shift, got: higher[i].Shift},
			comparison{expected: law.Rayleigh, got: higher[i].Rayleigh}, comparison{expected: law.Normal, got: higher[i].Normal})
	}
	l.compare("altitude", "Doubling the altitude doubles the mean of η_tt and changes nothing else", Equal, values...).allowing(1e-12, rounding)
}

func appendageOnShip(l *ledger) {
	references := []struct {
		rate, falling    string // falling is P(η_t < 0)
		motion, velocity float64
		moments          [5][2]float64 // mean and standard deviation of η̈b, η_t, η_tt, η_x and δθ
	}{
		{"0.090466", "0.031", 1.28005, 0.98723, [5][2]float64{{-0.5948, 0.4344}, {0.9184, 0.5075}, {0.0683, 0.5981}, {-0.0827, 0.0565}, {0.0270, 0.0173}}},
		{"0.055488", "0.023", 0.73144, 0.64928, [5][2]float64{{-0.7880, 0.3655}, {0.9220, 0.5314}, {-0.8835, 0.3300}, {-0.0887, 0.0505}, {-0.0231, 0.0212}}},
		{"0.069435", "0.631", 0.92147, 0.72440, [5][2]float64{{-0.6180, 0.3960}, {-0.1712, 0.5217}, {-0.6301, 0.6424}, {-0.0105, 0.0577}, {0.0067, 0.0177}}},
	}
	l.about("Figure 3, Equations 19 to 22", "Figure 3: kinematics on a ship")
	var rates []float64
	for i, c := range hascoet2020.OnShip(hascoet2020.StandInShip()) {
		want, theory := references[i], must(gaussian.Upcrossing(c.Sea, c.Point))
		laws := must(theory.Joint(appendageVariables(c)...)).Marginals()
		rates = append(rates, theory.Rate)

		l.digits(c.Name+"-rate", fmt.Sprintf("The stand-in ship's rate (%s) is the reference value, %+.0f%% from the printed one, Hz", c.Name, 100*(theory.Rate/c.PrintedRate-1)),
			want.rate, theory.Rate).printedAs(fmt.Sprint(c.PrintedRate)).as(StandIn)
		values := []comparison{{expected: want.motion, got: theory.MotionStdDev, allowance: 6e-6}, {expected: want.velocity, got: theory.VelocityStdDev, allowance: 6e-6}}
		for j, m := range want.moments {
			values = append(values, comparison{expected: m[0], got: laws[j+1].Mean(), allowance: 6e-5}, comparison{expected: m[1], got: laws[j+1].StdDev(), allowance: 6e-5})
		}
		l.compare(c.Name+"-moments", "Its six laws there have the reference means and standard deviations", Equal, values...).allowing(0, lastDigit2020).as(StandIn)
		l.digits(c.Name+"-falling", "The surface can be falling at impact, with the reference probability", want.falling, laws[2].CDF(0)).as(StandIn)
		l.compare(c.Name+"-families", "The relative velocity is Rayleigh with mode σ, and the relative acceleration is normal", Equal,
			comparison{expected: theory.VelocityStdDev, got: laws[0].Rayleigh}, comparison{got: laws[0].Shift}, comparison{got: laws[0].Normal}, comparison{got: laws[1].Rayleigh}).
			allowing(1e-9, rounding)
	}
	c := hascoet2020.Fixed()
	fixed := must(gaussian.Upcrossing(c.Sea, c.Point)).Rate
	const order = "the paper's order of the rates"
	l.below("midship-fewer", "Midship meets fewer impacts than a fixed point, Hz", fixed, rates[1], order).as(StandIn)
	l.above("bow-more", "The bow meets more than a fixed point, Hz", fixed, rates[0], order).as(StandIn)
	l.below("stern-fewer", "The stand-in's stern meets fewer than a fixed point, where the paper's meets more, Hz", fixed, rates[2],
		"not reproduced: the rates at the ends turn on RAO phases that the paper omits").printedAs("0.079").as(StandIn)
	l.above("ends-differ", "The stand-in's rates at bow and stern differ, where the paper's are equal, Hz", 0.001, math.Abs(rates[0]-rates[2]),
		"not reproduced: they differ by more than the last printed digit").printedAs("0").as(StandIn)
}

func appendageOnShipSimulated(l *ledger) {
	l.about("Figure 3, Equations 19 to 22", "Figure 3: kinematics on a ship")
	for _, c := range hascoet2020.OnShip(hascoet2020.StandInShip()) {
		theory, variables := must(gaussian.Upcrossing(c.Sea, c.Point)), appendageVariables(c)
		laws := must(theory.Joint(variables...)).Marginals()
		runs := must(simulate.Upcrossings(l.ctx, c.Sea, c.Point, l.options(1000, 60), variables...))
		l.simulated(c.Name+"-counted", "Counted impacts ("+c.Name+") follow Equation 22, Hz", theory.Rate, runs.Rate)
		var values []comparison
		for j, v := range variables {
			sample := must(runs.Sample(v))
			values = append(values, sampled(laws[j].Mean(), sample.Mean), sampled(laws[j].StdDev(), sample.StdDev))
		}
		l.compare(c.Name+"-simulated", "The six variables' simulated means and standard deviations are those of Equation 21", Equal, values...)
	}
}

// appendageVariables returns the six variables of Figure 3.
func appendageVariables(c hascoet2020.Case) []wave.Variable {
	velocity := c.Point.RelativeVelocity()
	return []wave.Variable{velocity, wave.Derivative(velocity), wave.W, wave.WT, wave.EtaX, c.Pitch}
}
