package hascoet2020

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// The paper cites its load model and gives none of its equations, so ours is checked against known solutions.

const solverDigits = "the solver's seven digits"

func wagner(section entry.Section) *entry.Wagner {
	return ledger.Must(entry.NewWagner(section, entry.Options{}))
}

func wedge(l *ledger.Ledger) {
	l.About(loadModel, "Section 3, load model: Wagner's wedge")
	width := l.Theory("width", "Wedges of 4° to 30° are wetted to c = πh/(2 tan δ), m").
		WithinShare(1e-7, solverDigits)
	slamming := l.Theory("slamming", "Their Cs is the closed form of the Modified Logvinovich model, m").
		WithinShare(1e-7, solverDigits)
	addedMass := l.Theory("added-mass", "Their added mass is c²(π/2 + (1 − 4/π) tan δ), m²").
		WithinShare(1e-7, solverDigits)

	const depth = 0.01
	for _, deadrise := range []float64{4, 10, 20, 30} {
		flow := ledger.Must(wagner(entry.Wedge{Deadrise: wave.Degrees(deadrise), Breadth: 1}).Flow(depth, 0))

		sin, cos := math.Sincos(wave.Degrees(deadrise))
		widening := math.Pi / 2 * cos / sin
		c := widening * depth
		// The pressure is zero at this share of the half-width.
		xi := math.Cos(math.Asin(cos * cos / (widening + math.Sqrt(widening*widening-sin*sin*cos*cos))))

		width.Equal(c, flow.HalfWidth)
		slamming.Equal(c*(2*widening*math.Asin(xi)-cos*cos*math.Atanh(xi)-xi*sin*sin), flow.Slamming)
		addedMass.Equal(c*c*(math.Pi/2+(1-4/math.Pi)*sin/cos), flow.AddedMass)
	}

	leaning := ledger.Must(wagner(entry.Wedge{Deadrise: wave.Degrees(20), Breadth: 1}).Flow(depth, wave.Degrees(10)))
	left := math.Tan(wave.Degrees(10))
	right := math.Tan(wave.Degrees(30))
	e := leaning.Centre / leaning.HalfWidth
	l.Theory("leaning", "With sides of 10° and 30°, the wetted interval's centre and width have their closed forms").
		Equal(math.Pi/2*(left-right)/(left+right), e*math.Sqrt(1-e*e)+math.Asin(e)).
		Equal((left+right)*math.Pow(1-e*e, 1.5)/math.Pi, depth/leaning.HalfWidth).
		WithinShare(1e-7, solverDigits)
	l.Reference("leaning-slamming", "That wedge's Cs/h").
		EqualAll(l.Stored("leaning-wedge"), leaning.Slamming/depth).
		WithinShare(1e-6, solverDigits)
}

func roundSections(l *ledger.Ledger) {
	// Both have a radius of 1 m. The flows are those at a wetted half-width c.
	parabola := wagner(entry.Parabola{Radius: 1, Breadth: 1})
	circle := wagner(entry.Circle{Radius: 1})
	onParabola := func(c float64) entry.Flow { return ledger.Must(parabola.Flow(c*c/4, 0)) }
	onCircle := func(c float64) entry.Flow { return ledger.Must(circle.Flow(1-2/math.Pi*mathext.CompleteE(c*c), 0)) }

	l.About(loadModel, "Section 3, load model: parabola and circle")
	closedForms := l.Theory("parabola", "A parabola is wetted to c = √(4Rh), and has the added mass πc²/2 − c³/6R").
		WithinShare(1e-7, solverDigits)
	for _, c := range []float64{0.01, 0.2, 0.45} {
		closedForms.Equal(c, onParabola(c).HalfWidth)
		closedForms.Equal(math.Pi*c*c/2-c*c*c/6, onParabola(c).AddedMass)
	}
	l.Theory("parabola-contact", "Its Cs tends to 2πR at first contact, m").
		Equal(2*math.Pi, onParabola(1e-5).Slamming).
		WithinShare(1e-4, "the next term, of order c ln c at c = 1e-5 R")

	width := l.Theory("circle-width", "A circle is wetted to the c for which h/R = 1 − (2/π) E(c²/R²), m").
		WithinShare(1e-7, solverDigits)
	for _, c := range []float64{0.05, 0.5, 0.85} {
		width.Equal(c, onCircle(c).HalfWidth)
	}

	l.Reference("coefficients", "The parabola's Cs at c = 0.01 R and 0.2 R, and the circle's Cs and Ca at c = R/2").
		EqualAll(l.Stored("parabola"), onParabola(0.01).Slamming, onParabola(0.2).Slamming).
		EqualAll(l.Stored("circle"), onCircle(0.5).Slamming, onCircle(0.5).AddedMass).
		WithinShare(1e-6, solverDigits)
}

func foilSection(l *ledger.Ledger) {
	const outline = "the reference's outline, which is a spline"
	l.About(loadModel, "Section 3, load model: the NACA 0028 foil")
	geometry := l.Reference("geometry", "The foil's keel radius and depths of separation, inclined by −5° to 10°").
		WithinShare(1e-5, outline)
	coefficients := l.Reference("coefficients", "Its Cs and Ca at depths of 1% and 3% of the chord").
		WithinShare(1e-6, outline)
	end := l.Reference("end", "Its Cs and Ca as the flow leaves the second side, at all four inclinations").
		WithinShare(1e-5, outline).
		Note("At −5° the flow leaves both sides almost together, and Cs falls steeply to this last value.")

	foil := wagner(entry.NACA{Thickness: 0.28, Chord: 1})
	for _, degrees := range l.Stored("foil-inclinations") {
		stored := func(name string) []float64 { return l.Stored(fmt.Sprintf("foil%+g/%s", degrees, name)) }
		flowAt := func(depth float64) entry.Flow { return ledger.Must(foil.Flow(depth, wave.Degrees(degrees))) }

		nose, tail, err := foil.Separation(wave.Degrees(degrees))
		if err != nil {
			ledger.Abandon(err)
		}
		geometry.EqualAll(stored("keel-radius"), flowAt(0).Slamming/(2*math.Pi))
		geometry.EqualAll(stored("separation-depths"), nose, tail)

		early := flowAt(0.01)
		later := flowAt(0.03)
		coefficients.EqualAll(stored("coefficients"), early.Slamming, early.AddedMass, later.Slamming, later.AddedMass)

		last := flowAt(max(nose, tail))
		end.EqualAll(stored("end"), last.Slamming, last.AddedMass)
	}
}
