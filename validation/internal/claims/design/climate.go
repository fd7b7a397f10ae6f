package design

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// scatter is a small climate. The shares add up to 1.
var scatter = []struct{ hs, tp, share float64 }{{3, 8, 0.8}, {5, 10, 0.15}, {8, 13, 0.05}}

// unitSeas returns that climate as seas of Hs 1 m that are scaled, which is how a scatter diagram is taken.
func unitSeas(shape func(wave.Sea) wave.Sea) extreme.Climate {
	c := extreme.Climate{Sea: func(i int) wave.Sea { return shape(jonswap(1, scatter[i].tp, wave.Deep)) }}
	for i, cell := range scatter {
		c.States = append(c.States, extreme.State{Sea: i, Scale: cell.hs, Share: cell.share})
	}
	return c
}

func longCrested(sea wave.Sea) wave.Sea { return sea }

// course is one sea of the climate on one heading, with the seconds that it lasts in a design life.
type course struct {
	sea   wave.Sea
	point wave.Point
	time  float64
}

func coursesOf(shape func(wave.Sea) wave.Sea, point wave.Point, headings []float64) []course {
	var courses []course
	for _, cell := range scatter {
		for _, heading := range headings {
			point.Heading = heading
			time := designLife * cell.share / float64(len(headings))
			courses = append(courses, course{shape(jonswap(cell.hs, cell.tp, wave.Deep)), point, time})
		}
	}
	return courses
}

// plus returns the sum of two independent estimates.
func plus(a, b simulate.Estimate) simulate.Estimate {
	return simulate.Estimate{Value: a.Value + b.Value, StdErr: math.Hypot(a.StdErr, b.StdErr)}
}

func climate(l *ledger.Ledger) {
	keel := bow.Ride(wave.Point{Level: -2, Speed: 4})
	headings := []float64{wave.Degrees(120), wave.Degrees(180)}
	l.About(climateItem, "The sum over seas and headings")
	simulatedClimate(l, keel, headings)
	exactClimate(l, keel, headings)
}

func simulatedClimate(l *ledger.Ledger, keel wave.Point, headings []float64) {
	load := drag(keel.RelativeVelocity(), wave.U)
	options := extreme.Options{
		Exposure:      designLife,
		Probabilities: reached(l, 4, 3),
		Fatigue:       steelSlope,
		Headings:      headings,
		Seed:          l.NextSeed(),
	}
	theory := ledger.Must(extreme.Loads(l.Context(), unitSeas(longCrested), keel, load, options))

	// The damage is the sum of the loads' cubes, whose count and mean are taken from separate records.
	above := make([]simulate.Estimate, len(theory.AtProbability))
	var damage simulate.Estimate
	for _, c := range coursesOf(longCrested, keel, headings) {
		records := simulateLoads(l, c.sea, c.point, load, simulate.EventOptions{Options: l.Options(1000, 100)})
		for i, value := range theory.AtProbability {
			above[i] = plus(above[i], records.RateAbove(value.Value).Scaled(c.time))
		}
		counted := ledger.Must(simulate.Upcrossings(l.Context(), c.sea, c.point, l.Options(1000, 100)))
		damage = plus(damage, damageOf(counted.Rate.Scaled(c.time), records.Equivalent(steelSlope)))
	}

	tail := l.Simulation("tail", "A ship's entries in 25 years above rare loads, over three seas and two headings")
	for i, value := range theory.AtProbability {
		tail.Agree(theory.Exceedances(value.Value), above[i])
	}
	l.Simulation("fatigue", "The sum of the cubes of those loads, Pa³").
		Agree(damageOf(theory.Events, theory.Equivalent), damage)
}

// damageOf returns events·equivalentᵐ, given independent estimates.
func damageOf(events, equivalent simulate.Estimate) simulate.Estimate {
	damage := events.Value * math.Pow(equivalent.Value, steelSlope)
	share := math.Hypot(events.StdErr/events.Value, steelSlope*equivalent.StdErr/equivalent.Value)
	return simulate.Estimate{Value: damage, StdErr: share * damage}
}

// exactClimate takes a linear load, whose law in each sea is exact and shares nothing with a climate's tables.
func exactClimate(l *ledger.Ledger, keel wave.Point, headings []float64) {
	sum := wave.Combine("sum", "m/s",
		wave.Term{Weight: 1, Variable: keel.RelativeVelocity()},
		wave.Term{Weight: 2, Variable: wave.U})

	var counts []float64
	var laws []gaussian.Law
	for _, c := range coursesOf(shortCrested, keel, headings) {
		crossing := ledger.Must(gaussian.Upcrossing(c.sea, c.point))
		counts = append(counts, crossing.Rate*c.time)
		laws = append(laws, ledger.Must(crossing.Law(sum)))
	}
	excess := func(x float64) float64 {
		total := 0.0
		for i, law := range laws {
			total += counts[i] * law.Survival(x)
		}
		return total - 1
	}
	once := solve.Root(excess, 0, 100)

	load := extreme.Load{
		Variables: []wave.Variable{keel.RelativeVelocity(), wave.U},
		Func:      func(x []float64) float64 { return x[0] + 2*x[1] },
	}
	options := extreme.Options{Exposure: designLife, Headings: headings, Seed: l.NextSeed()}
	r := ledger.Must(extreme.Loads(l.Context(), unitSeas(shortCrested), keel, load, options))

	l.Theory("once", "A linear load's value of 25 years is that of the exact laws in each short-crested sea, m/s").
		Equal(once, r.Once.Value).
		WithinShare(0.0015, "over seven times the standard error that the integral aims at")
	shares := l.Theory("contributors", "Each sea and heading has its share of the exceedances of that value").
		Within(0.02, "the shares are sampled")
	for i, law := range laws {
		shares.Equal(counts[i]*law.Survival(once), r.Shares[i/len(headings)][i%len(headings)])
	}
}

func secondOrderClimate(l *ledger.Ledger) {
	deck := wave.Point{Level: 3}
	load := drag(deck.RelativeVelocity(), wave.AtSurface(wave.U))
	valuesIn := func(c extreme.Climate) *extreme.Result {
		options := extreme.Options{
			Exposure:      designLife,
			Probabilities: reached(l, 3, 2),
			SecondOrder:   true,
			Seed:          l.NextSeed(),
		}
		return ledger.Must(extreme.Loads(l.Context(), c, deck, load, options))
	}
	theory := valuesIn(unitSeas(longCrested))

	above := make([]simulate.Estimate, len(theory.AtProbability))
	for _, c := range coursesOf(longCrested, deck, []float64{0}) {
		size := simulate.EventOptions{Options: l.Options(3000, 300), SecondOrder: true}
		records := simulateLoads(l, c.sea, c.point, load, size)
		for i, value := range theory.AtProbability {
			above[i] = plus(above[i], records.RateAbove(value.Value).Scaled(c.time))
		}
	}

	l.About(secondOrderItem, "Line sampling in seas of Hs 1 m, scaled")
	tail := l.Simulation("tail", "A deck's entries in 25 years above rare loads, over three second-order seas")
	for i, value := range theory.AtProbability {
		tail.Agree(theory.Exceedances(value.Value), above[i])
	}

	// Records do not reach the crests of 25 years, in which the bound waves count for most.
	crestIn := func(c extreme.Climate) float64 {
		options := extreme.Options{Exposure: designLife, SecondOrder: true, Seed: l.NextSeed()}
		return ledger.Must(extreme.Peaks(l.Context(), c, wave.Point{}, wave.Eta, options)).Once.Value
	}
	asTheyAre := unitSeas(longCrested)
	asTheyAre.Sea = func(i int) wave.Sea { return jonswap(scatter[i].hs, scatter[i].tp, wave.Deep) }
	for i := range asTheyAre.States {
		asTheyAre.States[i].Scale = 1
	}
	l.Theory("scaled-seas", "Scaled seas give the crest of 25 years that the seas of those heights give, m").
		Equal(crestIn(asTheyAre), crestIn(unitSeas(longCrested))).
		WithinShare(0.002, "over ten times the standard error of the two integrals together")

	// The same climate in so many pieces that only a draw of them is taken to second order.
	const pieces = 100
	whole := unitSeas(longCrested)
	many := extreme.Climate{Sea: func(i int) wave.Sea { return whole.Sea(i / pieces) }}
	for i := range pieces * len(whole.States) {
		state := whole.States[i/pieces]
		state.Sea = i
		many.States = append(many.States, state)
	}

	l.About(secondOrderItem, "Horvitz and Thompson (1952)")
	l.Theory("drawn-seas", "Over 300 seas, a draw of them gives the value of 25 years that they all give, Pa").
		Equal(theory.Once.Value, valuesIn(many).Once.Value).
		WithinShare(0.015, "five times the standard error of the two integrals together")
}
