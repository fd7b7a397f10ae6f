package validation

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/wave"
)

// The paper cites its load model and gives none of its equations, so ours is checked against solutions that are known in closed form.
func init() {
	register("hascoet-2020", "wedge", entryWedge)
	register("hascoet-2020", "round-sections", entryRoundSections)
	register("hascoet-2020", "foil-section", entryFoil)
}

const (
	entryModelHeading = "The water-entry model"
	entryQuadrature   = "the solver's seven digits"
)

func entryModel(section entry.Section) *entry.Wagner {
	return must(entry.NewWagner(section, entry.Options{}))
}

func entryWedge(l *ledger) {
	l.about("Section 3, load model: Wagner's wedge", entryModelHeading)
	const depth = 0.01
	var width, slamming, addedMass []comparison
	for _, deadrise := range []float64{4, 10, 20, 30} {
		flow := must(entryModel(entry.Wedge{Deadrise: wave.Degrees(deadrise), Breadth: 1}).Flow(depth, 0))
		sin, cos := math.Sincos(wave.Degrees(deadrise))
		widening := math.Pi / 2 * cos / sin
		c := widening * depth
		xi := math.Cos(math.Asin(cos * cos / (widening + math.Sqrt(widening*widening-sin*sin*cos*cos)))) // where the pressure is zero
		width = append(width, comparison{expected: c, got: flow.HalfWidth})
		slamming = append(slamming, comparison{expected: c * (2*widening*math.Asin(xi) - cos*cos*math.Atanh(xi) - xi*sin*sin), got: flow.Slamming})
		addedMass = append(addedMass, comparison{expected: c * c * (math.Pi/2 + (1-4/math.Pi)*sin/cos), got: flow.AddedMass})
	}
	l.compare("width", "Wedges of 4° to 30° are wetted to c = πh/(2 tan δ), m", Equal, width...).allowingShare(1e-7, entryQuadrature)
	l.compare("slamming", "Their slamming coefficient is the closed form of the Modified Logvinovich model, m", Equal, slamming...).allowingShare(1e-7, entryQuadrature)
	l.compare("added-mass", "Their added mass is c²(π/2 + (1 − 4/π) tan δ), m²", Equal, addedMass...).allowingShare(1e-7, entryQuadrature)

	flow := must(entryModel(entry.Wedge{Deadrise: wave.Degrees(20), Breadth: 1}).Flow(depth, wave.Degrees(10)))
	left, right, e := math.Tan(wave.Degrees(10)), math.Tan(wave.Degrees(30)), flow.Centre/flow.HalfWidth
	l.near("leaning-centre", "With sides of 10° and 30°, e = m/c solves e√(1 − e²) + asin e = (π/2)(t1 − t2)/(t1 + t2)",
		math.Pi/2*(left-right)/(left+right), e*math.Sqrt(1-e*e)+math.Asin(e), 1e-7, entryQuadrature)
	l.nearShare("leaning-width", "and h/c is (t1 + t2)(1 − e²)^1.5/π", (left+right)*math.Pow(1-e*e, 1.5)/math.Pi, depth/flow.HalfWidth, 1e-7, entryQuadrature)
	l.digits("leaning-slamming", "Its Cs/h is the independently computed reference value", "79.9170", flow.Slamming/depth)
}

func entryRoundSections(l *ledger) {
	l.about("Section 3, load model: parabola and circle", entryModelHeading)
	parabola, circle := entryModel(entry.Parabola{Radius: 1, Breadth: 1}), entryModel(entry.Circle{Radius: 1})
	var width, addedMass, circleWidth []comparison
	for _, c := range []float64{0.01, 0.2, 0.45} {
		flow := must(parabola.Flow(c*c/4, 0))
		width = append(width, comparison{expected: c, got: flow.HalfWidth})
		addedMass = append(addedMass, comparison{expected: math.Pi*c*c/2 - c*c*c/6, got: flow.AddedMass})
	}
	circleFlow := func(c float64) entry.Flow { return must(circle.Flow(1-2/math.Pi*mathext.CompleteE(c*c), 0)) }
	for _, c := range []float64{0.05, 0.5, 0.85} {
		circleWidth = append(circleWidth, comparison{expected: c, got: circleFlow(c).HalfWidth})
	}
	l.compare("parabola-width", "A parabola is wetted to c = √(4Rh), m", Equal, width...).allowingShare(1e-7, entryQuadrature)
	l.compare("parabola-added-mass", "Its added mass is πc²/2 − c³/6R, m²", Equal, addedMass...).allowingShare(1e-7, entryQuadrature)
	share := func(c float64) float64 { return must(parabola.Flow(c*c/4, 0)).Slamming / (2 * math.Pi) }
	l.near("parabola-contact", "Its Cs/2πR tends to 1 at first contact", 1, share(1e-5), 1e-4, "the next term, of order c ln c at c = 1e-5 R")
	l.digits("parabola-early", "Its Cs/2πR at c = 0.01 R is the reference value", "0.987770", share(0.01))
	l.digits("parabola-late", "Its Cs/2πR at c = 0.2 R is the reference value", "0.853674", share(0.2))
	l.compare("circle-width", "A circle is wetted to the c for which h/R = 1 − (2/π) E(c²/R²), m", Equal, circleWidth...).allowingShare(1e-7, entryQuadrature)
	l.digits("circle-slamming", "Its Cs/R at c = R/2 is the reference value", "4.00387", circleFlow(0.5).Slamming)
	l.digits("circle-added-mass", "Its Ca/R² at c = R/2 is the reference value", "0.370303", circleFlow(0.5).AddedMass)
}

func entryFoil(l *ledger) {
	l.about("Figure 1 and section 3: the NACA 0028 foil", entryModelHeading)
	foil := entryModel(entry.NACA{Thickness: 0.28, Chord: 1})
	for _, want := range []struct {
		degrees, radius, nose, tail float64
		slamming, addedMass         []float64 // at depths 0.01 and 0.03, and at full separation
	}{
		{-5, 1.42315, 0.044238, 0.044205, []float64{7.79964, 6.86996}, []float64{0.087891, 0.256272}},
		{0, 0.94814, 0.037149, 0.078920, []float64{5.03656, 4.39300, 3.76904}, []float64{0.058104, 0.168376, 0.392150}},
		{5, 0.68751, 0.031722, 0.118244, []float64{3.50875, 2.89856, 2.75199}, []float64{0.041624, 0.117980, 0.401260}},
		{10, 0.52296, 0.027546, 0.159931, []float64{2.56404, 2.00379, 2.11689}, []float64{0.031266, 0.086144, 0.400054}},
	} {
		inclination := wave.Degrees(want.degrees)
		nose, tail, err := foil.Separation(inclination)
		if err != nil {
			abandon(err)
		}
		values := []comparison{
			{expected: want.radius, got: must(foil.Flow(0, inclination)).Slamming / (2 * math.Pi), allowance: 6e-6},
			{expected: want.nose, got: nose, allowance: 6e-7},
			{expected: want.tail, got: tail, allowance: 6e-7},
		}
		for i, depth := range []float64{0.01, 0.03, max(nose, tail)}[:len(want.slamming)] {
			flow := must(foil.Flow(depth, inclination))
			values = append(values,
				comparison{expected: want.slamming[i], got: flow.Slamming, allowance: 6e-6},
				comparison{expected: want.addedMass[i], got: flow.AddedMass, allowance: 6e-7})
		}
		l.compare(fmt.Sprint("at-", want.degrees), fmt.Sprintf("At %g° the foil's keel radius, separation depths, Cs and Ca are the reference values", want.degrees),
			Equal, values...).allowing(0, "0.6 of the last digit given").as(StandIn)
	}
}
