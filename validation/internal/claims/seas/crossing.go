package seas

import (
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// deepSystems are a short-crested wind sea, a long-crested swell across it, and another against it.
func deepSystems() []wave.Sea {
	return []wave.Sea{
		system(3, 7, 20, spectrum.CosN(2), wave.Deep),
		system(2.5, 13, 110, nil, wave.Deep),
		system(1.5, 10, 200, nil, wave.Deep),
	}
}

func deepCrossingSea() wave.Sea {
	systems := deepSystems()
	return wave.Superpose(systems[0], systems[1:]...)
}

// velocityVariance is that of the relative velocity in one deep system, from its moments. With μ the angle
// between the waves and the point, ωe = ω − Vω² cos μ/g. The system is long-crested, or spread as cos².
func velocityVariance(system wave.Sea, point wave.Point) float64 {
	mean := system.Direction - point.Heading
	meanCos := math.Cos(mean)
	meanSquare := meanCos * meanCos
	if system.Spreading != nil {
		meanCos *= 8 / (3 * math.Pi)
		meanSquare = 0.5 + math.Cos(2*mean)/4
	}

	moment := func(n int) float64 { return ledger.Must(spectrum.Moment(system.Spectrum, n)) }
	ratio := point.Speed / wave.Gravity
	return moment(2) - 2*ratio*meanCos*moment(3) + ratio*ratio*meanSquare*moment(4)
}

func crossingLinear(l *ledger.Ledger) {
	sea := deepCrossingSea()
	point := wave.Point{Level: 1, Speed: 6, Heading: wave.Degrees(160)}
	theory := ledger.Must(gaussian.Upcrossing(sea, point))

	var variance float64
	for _, system := range deepSystems() {
		variance += velocityVariance(system, point)
	}
	l.About(crossingItem, "Variances add over independent systems")
	l.Theory("velocity", "The relative velocity's variance in three crossing systems is the sum of theirs, m²/s²").
		Equal(variance, theory.VelocityStdDev*theory.VelocityStdDev).
		WithinShare(1e-7, ledger.Rounding)

	climate := slam.Climate{Shares: []float64{1}, Sea: func(int) wave.Sea { return sea }}
	long := ledger.Must(slam.Over(l.Context(), climate, point, 0, slam.Options{}))
	l.Theory("climate", "A climate gives that sea the same rate of entries, Hz").
		Equal(theory.Rate, long.Rate).
		WithinShare(1e-4, "a climate takes directions in sectors of 10°")

	variables := []wave.Variable{wave.U, wave.V, wave.EtaY}
	runs := ledger.Must(simulate.Upcrossings(l.Context(), sea, point, l.Options(1000, 100), variables...))
	l.Simulation("rate", "Counted crossings follow Rice's rate, Hz").Sampled(theory.Rate, runs.Rate)
	for _, v := range variables {
		law := ledger.Must(theory.Law(v))
		sample := ledger.Must(runs.Sample(v))
		l.Simulation(v.Name(), "The mean and standard deviation of "+v.Name()+" at those crossings").
			Sampled(law.Mean(), sample.Mean).
			Sampled(law.StdDev(), sample.StdDev)
	}
}

// crossingConditional checks the records that start at an entry, on which the loads of water entry rest.
func crossingConditional(l *ledger.Ledger) {
	const delay = 4 // s
	sea := deepCrossingSea()
	point := wave.Point{Level: 1, Speed: 6, Heading: wave.Degrees(160)}

	later := wave.Func("later", "m/s", func(c wave.Component) complex128 {
		return wave.V.Transfer(c) * cmplx.Rect(1, c.Encounter*delay)
	})
	law := ledger.Must(ledger.Must(gaussian.Upcrossing(sea, point)).Law(later))

	window := simulate.Window{After: delay, Step: delay}
	records := ledger.Must(simulate.NewConditional(l.Context(), sea, point, window, wave.V))
	atEnd := simulate.Measure{Of: func(record simulate.Series) (float64, error) {
		values, err := record.Values(wave.V)
		if err != nil {
			return 0, err
		}
		return values[len(values)-1], nil
	}}
	sample := ledger.Must(records.Samples(l.Context(), l.Options(100_000, 10_000), atEnd))[0]

	l.About(crossingItem, "Records that start at an entry, in three systems")
	l.Simulation("v", "The mean and standard deviation of v, 4 s after an entry, m/s").
		Sampled(law.Mean(), sample.Mean).
		Sampled(law.StdDev(), sample.StdDev)
}

// bow is a point on a small ship's keel.
var bow = ship.Station{Ship: ship.Jensen{Length: 60, Breadth: 11, Draught: 4, Block: 0.65}, X: 25}

func crossingSlams(l *ledger.Ledger) {
	const threshold, exposure = 1.0, 300.0
	sea := wave.Superpose(system(3, 7, 20, nil, wave.Deep), system(2.5, 11, 110, nil, wave.Deep))
	keel := bow.Ride(wave.Point{Level: -1.5, Speed: 4, Heading: wave.Degrees(230)})
	theory := ledger.Must(slam.New(sea, keel, threshold))
	memory := ledger.Must(theory.Memory(l.Context()))

	bins := simulate.Bins{High: 16, Count: 4}
	setup := simulate.SlamSetup{Threshold: threshold, Bins: bins, Exposure: exposure}
	runs := ledger.Must(simulate.Slams(l.Context(), sea, keel, l.Options(1000, 100), setup))

	l.About(crossingItem, "Psaraftis's rate and memory, for a ship in two long-crested systems")
	l.Simulation("rate", "Counted slams follow the rate, Hz").Sampled(theory.Rate, runs.Rate)
	l.Simulation("memory", "Their number in five minutes has the variance that their memory gives").
		Sampled(memory.CountVariance(exposure), runs.CountVariance)

	intervals := simulate.IntervalSetup{Threshold: threshold, Bins: bins}
	drawn := ledger.Must(simulate.ConditionalIntervals(l.Context(), sea, keel, l.Options(100_000, 5000), intervals))
	l.Simulation("intervals", "Conditional records and long ones agree on the chance of a slam within 8 s and 16 s").
		Agree(runs.Intervals.CDF[2], drawn.Intervals.CDF[2]).
		Agree(runs.Intervals.CDF[4], drawn.Intervals.CDF[4])
}

func crossingWaves(l *ledger.Ledger) {
	const speed = 3
	sea := deepCrossingSea()
	heading := wave.Degrees(50)
	line := ledger.Must(palm.Along(sea, heading))

	l.About(crossingItem, "Åberg's waves along a line, in three systems")
	compare := func(id, statement string, theory *palm.Waves, runs *simulate.WaveStats) {
		l.Simulation(id, statement).
			Sampled(theory.Intensity, runs.Intensity).
			Sampled(theory.Slope.Mean(), runs.Slope.Mean)
	}

	// The default records are a thousand periods long, and measuring each of their waves is slow.
	inSpace := l.Options(300, 50)
	inSpace.Duration = 200
	photographed := ledger.Must(simulate.WavesInSpace(l.Context(), sea, heading, inSpace, simulate.WaveSetup{}))
	compare("in-space", "The number of waves per metre, and their mean slope", line.InSpace(), photographed)

	grid := palm.Options{Resolution: 0.6, Points: 512}
	sizes := ledger.Must(line.Sizes(l.Context(), grid, line.InSpace()))[0]
	l.Simulation("sizes", "Their mean half-wavelength and height, m").
		Sampled(sizes.HalfWavelength.Mean.Value, photographed.HalfWavelength.Mean).
		Sampled(sizes.Height.Mean.Value, photographed.Height.Mean).
		WithinShare(math.Abs(sizes.Mass.Value-1), "the error of the coarse grids, which their mass measures")
	l.Theory("mass", "The density of those sizes integrates to 1").
		Equal(1, sizes.Mass.Value).
		Within(0.01, "the limit beyond which the library warns")

	atShip := l.Options(300, 50)
	atShip.Duration = 200
	met := ledger.Must(simulate.OvertakingWaves(l.Context(), sea, heading, speed, atShip, simulate.WaveSetup{}))
	compare("overtaking", "The number that overtake a ship per second, and their mean slope",
		ledger.Must(line.Overtaking(speed)), met)
}
