package seas

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/interp"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// at returns a variable of a design wave at times that are whole steps, in s.
func at(r *study.SeriesResult, v wave.Variable, times ...float64) []float64 {
	values := ledger.Must(r.Values(v))
	return ledger.Map(times, func(t float64) float64 { return values[len(values)/2+int(math.Round(t/r.Step))] })
}

func likelyWaves(l *ledger.Ledger) {
	question := study.Series{
		Sea:      study.Sea{Hs: 6, Tp: 10, Cut: study.Band(0.2, 2)},
		Peak:     5,
		Mean:     true,
		Duration: 20,
		Step:     1,
	}
	elevations := func(q study.Series) []float64 {
		return at(ledger.Must(q.Run(l.Context())), wave.Eta, peerTimes...)
	}
	const ownGrid = "Snoopy took 181 frequencies, with as much weight at the band's ends as elsewhere"

	l.About(designItem, "NewWave and MLER, as Snoopy 2.6.0 computes them")
	l.Reference("newwave", "The most likely wave with a crest of 5 m, at six times, m").
		EqualAll(peerNewWave, elevations(question)...).
		Within(1e-3, ownGrid)

	question.Of = wave.Func("oscillator", "m", func(c wave.Component) complex128 {
		x := c.Omega / 0.8
		return 1 / complex(1-x*x, 0.2*x)
	})
	l.Reference("mler", "The most likely wave that takes a damped oscillator to 5 m, at six times, m").
		EqualAll(peerMLER, elevations(question)...).
		Within(1e-3, ownGrid)

	// A Stokes wave of amplitude a has its crest at a + ka²/2, and its trough at −a + ka²/2.
	const omega, amplitude = 0.6, 3.0
	bound := wave.Wavenumber(omega, wave.Deep) * amplitude * amplitude / 2
	stokes := ledger.Must(study.Series{
		Sea:      study.Sea{Hs: 4, Tp: 10, Cut: study.Band(omega-1e-4, omega+1e-4), Rescale: true},
		Model:    study.SecondOrder,
		Peak:     amplitude + bound,
		Mean:     true,
		Duration: 20,
		Step:     math.Pi / omega / 2,
	}.Run(l.Context()))

	l.About(designItem, "Stokes's wave to second order")
	l.Theory("stokes", "In a very narrow band the second-order wave has Stokes's crest, flank and trough, m").
		EqualAll([]float64{amplitude + bound, -bound, bound - amplitude},
			at(stokes, wave.Eta, 0, stokes.Step, 2*stokes.Step)...).
		Within(1e-4, "the band is 0.03% wide")
}

// lags are the times from an entry, in s, at which design waves are compared with long records.
var lags = []float64{-8, -3, 0, 2, 6}

// picked is what long records hold round their entries: a total for each record, by lag.
type picked struct {
	entries []float64
	sums    [][]float64
}

// pick adds up a function of the elevation at each lag from the entries of long records, and of the entry's speed.
func pick(l *ledger.Ledger, setup *study.SeriesResult, of func(lag int, elevation, speed float64) float64) picked {
	const duration, step, margin = 2000, 0.1, 10
	point := setup.Point.Point
	velocity := point.RelativeVelocity()
	options := l.Options(200, 50)

	p := picked{entries: make([]float64, options.Records), sums: make([][]float64, len(lags))}
	for lag := range lags {
		p.sums[lag] = make([]float64, options.Records)
	}
	for i := range options.Records {
		one := simulate.RecordOptions{Duration: duration, Step: step, Seed: options.Seed, Index: i}
		record := ledger.Must(simulate.TimeSeries(l.Context(), setup.Sea.Sea, point, one, wave.Eta, velocity))
		speeds := ledger.Must(record.Upcrossings.Values(velocity))

		var elevation interp.AkimaSpline
		if err := elevation.Fit(record.Times, ledger.Must(record.Values(wave.Eta))); err != nil {
			ledger.Abandon(err)
		}
		for j, entry := range record.Upcrossings.Times {
			if entry < margin || entry > duration-margin {
				continue
			}
			p.entries[i]++
			for lag, time := range lags {
				p.sums[lag][i] += of(lag, elevation.Predict(entry+time), speeds[j])
			}
		}
	}
	return p
}

// mean returns the mean over all entries at one lag, with its standard error between records.
func (p picked) mean(lag int) simulate.Estimate {
	entries := floats.Sum(p.entries)
	mean := floats.Sum(p.sums[lag]) / entries
	misses := floats.AddScaledTo(make([]float64, len(p.entries)), p.sums[lag], -mean, p.entries)
	return simulate.Estimate{Value: mean, StdErr: stat.StdDev(misses, nil) * math.Sqrt(float64(len(misses))) / entries}
}

func meanOf(values []float64) simulate.Estimate {
	mean, stdDev := stat.MeanStdDev(values, nil)
	return simulate.Estimate{Value: mean, StdErr: stat.StdErr(stdDev, float64(len(values)))}
}

func pickedWaves(l *ledger.Ledger) {
	question := study.Series{
		Sea: study.Sea{Hs: 3, Tp: 7, Swells: []study.Swell{{Hs: 2.5, Tp: 11, Direction: study.Degrees(70)}}},
		Point: study.Point{
			Ship: bow.Ship, Forward: bow.X, Level: -2, Speed: 4, Heading: study.Degrees(200),
		},
		Variables: []wave.Variable{wave.Eta},
		Entry:     1,
		Mean:      true,
		Duration:  20,
		Step:      1,
	}

	// The most likely wave is linear in the speed of entry, so two of them give all.
	slow := ledger.Must(question.Run(l.Context()))
	question.Entry = 2
	atOne := at(slow, wave.Eta, lags...)
	atTwo := at(ledger.Must(question.Run(l.Context())), wave.Eta, lags...)
	likely := func(lag int, speed float64) float64 { return atOne[lag] + (speed-1)*(atTwo[lag]-atOne[lag]) }

	misses := pick(l, slow, func(lag int, elevation, speed float64) float64 { return elevation - likely(lag, speed) })

	l.About(designItem, "The mean of a Gaussian sea, given a level and a speed")
	claim := l.Simulation("mean", "Round the slams of a ship in long records of a crossing sea, the elevation "+
		"differs on average by 0 from the most likely wave of the slam's speed, at five times, m")
	for lag := range lags {
		claim.Sampled(0, misses.mean(lag))
	}
}

func randomWaves(l *ledger.Ledger) {
	question := study.Series{
		Sea:       study.Sea{Hs: 4, Tp: 9, Cut: study.Band(0.5, 1.1), Spreading: spectrum.CosN(2)},
		Point:     study.Point{Level: 1.5},
		Variables: []wave.Variable{wave.Eta},
		Entry:     2,
		Mean:      true,
		Duration:  400,
		Step:      1,
	}
	mean := ledger.Must(question.Run(l.Context()))
	likely := at(mean, wave.Eta, lags...)

	question.Mean = false
	options := l.Options(500, 100)
	misses := make([][]float64, len(lags))
	var far, across []float64
	for i := range options.Records {
		question.Seed = options.Seed + uint64(i)
		r := ledger.Must(question.Run(l.Context()))
		for lag, elevation := range at(r, wave.Eta, lags...) {
			misses[lag] = append(misses[lag], elevation-likely[lag])
		}

		// The first quarter of the record is too early to feel the event.
		far = append(far, meanSquare(ledger.Must(r.Values(wave.Eta))[:100]))

		// A design wave's v has about 2% too much variance, since each frequency has only one direction.
		// So v is taken from the same record without the event.
		plain := question
		plain.Entry = 0
		plain.Variables = []wave.Variable{wave.V}
		across = append(across, meanSquare(ledger.Must(ledger.Must(plain.Run(l.Context())).Values(wave.V))))
	}

	l.About(designItem, "The law of a Gaussian sea, given a level and a speed")
	claim := l.Simulation("mean", "Random design waves differ on average by 0 from the most likely one, m")
	for lag, time := range lags {
		if time != 0 {
			claim.Sampled(0, meanOf(misses[lag]))
		}
	}

	// With cos² spreading the mean of sin² is ¼, and in deep water a wave's velocity is ω times its height.
	moment := func(n int) float64 { return ledger.Must(spectrum.Moment(mean.Sea.Sea.Spectrum, n)) }
	l.Simulation("variances", "Far from the event the elevation has the sea's variance, and so has v with no event").
		Sampled(moment(0), meanOf(far)).
		Sampled(moment(2)/4, meanOf(across)).
		Note("With the event, v has about 2%% more variance than the sea has, because each frequency has only " +
			"one direction.")
}

func meanSquare(values []float64) float64 { return floats.Dot(values, values) / float64(len(values)) }
