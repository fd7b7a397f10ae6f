package slam_test

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

func climateOf(seas ...wave.Sea) slam.Climate {
	return slam.Climate{Shares: slices.Repeat([]float64{1}, len(seas)), Sea: func(i int) wave.Sea { return seas[i] }}
}

func jonswapSea(hs, tp float64) wave.Sea {
	return wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
}

func buoySea() wave.Sea {
	omega, density := []float64{0, 0.4, 0.5, 0.6, 0.9, 1.6}, []float64{0, 0, 6, 3, 2, 0.1}
	first, second := make([]complex128, len(omega)), make([]complex128, len(omega))
	for i, w := range omega {
		first[i], second[i] = cmplx.Rect(0.9, 2*w), cmplx.Rect(0.7, 4*w)
	}
	return wave.Sea{Spectrum: spectrum.Table(omega, density),
		Spreading: spectrum.MaxEntropy(omega, density, first, second), Direction: 0.3, Depth: wave.Deep}
}

func TestEachSeaOfAClimateAgreesWithItsOwnCalculation(t *testing.T) {
	spread, shallow := jonswapSea(5, 8), jonswapSea(3, 12)
	spread.Spreading, spread.Direction, shallow.Depth = spectrum.Cos2S(12), 0.4, 20
	seas := []wave.Sea{jonswapSea(4, 10), jonswapSea(1, 3), jonswapSea(9, 19), spread, shallow, buoySea()}
	resonant := wave.Func("oscillator", "m", func(c wave.Component) complex128 {
		return 1 / complex(1-c.Omega*c.Omega/0.3969, 0.02*c.Omega/0.63)
	})
	for _, point := range []wave.Point{bow.Ride(wave.Point{Level: -3, Speed: 6, Heading: 2.5}),
		{Level: 2, Motion: resonant}} {
		longTerm := must.Get(slam.Over(t.Context(), climateOf(seas...), point, 1, slam.Options{}))
		mean := 0.0
		for i, sea := range seas {
			alone, promised := must.Get(slam.New(sea, point, 1)), 1e-5
			if sea.Spreading != nil {
				promised = 1e-4
			}
			assert.InEpsilon(t, alone.MotionStdDev, longTerm.Seas[i].MotionStdDev, promised, "sea %d", i)
			assert.InEpsilon(t, alone.VelocityStdDev, longTerm.Seas[i].VelocityStdDev, promised, "sea %d", i)
			mean += alone.Rate / float64(len(seas))
		}
		assert.InEpsilon(t, mean, longTerm.Rate, 1e-4)
	}
}

func TestLongTermSummaries(t *testing.T) {
	calm := wave.Sea{Spectrum: spectrum.Table([]float64{0.3, 2}, []float64{0, 0}), Depth: wave.Deep}
	climate := climateOf(calm, jonswapSea(4, 10), jonswapSea(6, 10))
	climate.Shares = []float64{59, 40, 1}
	longTerm := must.Get(slam.Over(t.Context(), climate, keel, 1, slam.Options{}))
	assert.Zero(t, longTerm.Seas[0].Rates)
	assert.Equal(t, 2, longTerm.Worst().Index)
	top := longTerm.Contributors(5)
	require.Len(t, top, 2)
	assert.Equal(t, 1, top[0].Index)
	assert.InDelta(t, 1, top[0].Contribution+top[1].Contribution, 1e-14)
	assert.InEpsilon(t, 1e-7, must.Get(slam.Over(t.Context(), climate, keel, longTerm.Velocity(1e7),
		slam.Options{})).Rate, 1e-9)
	assert.Zero(t, longTerm.Velocity(1))
	assert.InDelta(t, 0.99, longTerm.Operability(slam.Criterion{Rate: 1.01 * top[0].Rate}), 1e-14)
	assert.InDelta(t, 0.59, longTerm.Operability(slam.Criterion{Probability: 0.99 * top[0].Probability}), 1e-14)

	point := bow.Ride(keel)
	diagram := must.Get(slam.Sweep(t.Context(), climate, point, 1, []float64{0, 5}, []float64{0, 2, 3}, slam.Options{}))
	point.Speed, point.Heading = 5, 2
	assert.InEpsilon(t, must.Get(slam.Over(t.Context(), climate, point, 1, slam.Options{})).Rate, diagram.At[1][1].Rate,
		1e-5)
	assert.Equal(t, [][]float64{{1, 1, 1}, {1, 1, 1}}, diagram.Operability(slam.Criterion{Probability: 1}))
}

func TestBadClimatesAreRefused(t *testing.T) {
	negative := climateOf(unitSea)
	negative.Shares[0] = -1
	for want, climate := range map[string]slam.Climate{
		"has no seas":                       {},
		"share of sea 1 is -1":              negative,
		"sea 2 of the climate: the depth":   climateOf(unitSea, wave.Sea{Spectrum: unitSea.Spectrum}),
		"sea 1 of the climate: the spectru": climateOf(wave.Sea{}),
		"an upper cut":                      climateOf(wave.Sea{Spectrum: spectrum.Bretschneider(4, 10), Depth: 10}),
	} {
		_, err := slam.Over(t.Context(), climate, keel, 0, slam.Options{})
		assert.ErrorContains(t, err, want)
	}
	_, err := slam.Sweep(t.Context(), climateOf(unitSea), keel, 0, nil, nil, slam.Options{})
	require.ErrorContains(t, err, "at least one speed")
	require.ErrorContains(t, slam.Criterion{}.Validate(), "no limit")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = slam.Over(ctx, climateOf(unitSea), keel, 0, slam.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

const (
	s175File = "../../../shared/data/rao/s175_veres.re1"
	yearFile = "../../../shared/data/ndbc/46042w1996.txt.gz"
)

func s175Keel(t testing.TB) wave.Point {
	if _, err := os.Stat(s175File); err != nil {
		t.Skip("the published sample files are not here")
	}
	station := ship.Station{Ship: must.Get(seafile.ReadRAOs(s175File)), X: 63.797}
	return station.Ride(wave.Point{Level: -9.5, Speed: wave.Knots(20), Heading: math.Pi})
}

func TestS175InABuoysYear(t *testing.T) {
	point := s175Keel(t)
	records := must.Get(seafile.ReadSpectra(yearFile, seafile.Options{})).Records
	year := must.Get(slam.Over(t.Context(), slam.RecordClimate(records), point, slam.OchiThreshold(175), slam.Options{}))
	assert.Len(t, year.Seas, 8600)
	assert.InDelta(t, 0.00907, 3600*year.Rate, 0.000005)
	assert.InDelta(t, 17.04, 3600*year.Worst().Rate, 0.005)
}

// Reading both files and answering for the buoy's 8600 hours.
func BenchmarkS175YearFromFiles(b *testing.B) {
	for b.Loop() {
		point := s175Keel(b)
		records := must.Get(seafile.ReadSpectra(yearFile, seafile.Options{})).Records
		must.Get(slam.Over(b.Context(), slam.RecordClimate(records), point, slam.OchiThreshold(175), slam.Options{}))
	}
}

// Hourly spectra on a buoy's 38 frequencies, already in memory.
func BenchmarkClimate(b *testing.B) {
	rng, omega := rand.New(rand.NewPCG(1, 2)), make([]float64, 38)
	for i := range omega {
		omega[i] = 2 * math.Pi * (0.03 + 0.01*float64(i))
	}
	records := make([]seafile.Record, 8766)
	for i := range records {
		records[i] = seafile.Record{Frequencies: omega, Depth: wave.Deep}
		jonswap := spectrum.JONSWAP{Hs: 1 + 5*rng.Float64(), Tp: 6 + 8*rng.Float64(), Gamma: 2}
		for _, w := range omega {
			records[i].Densities = append(records[i].Densities, jonswap.Density(w))
		}
	}
	point := bow.Ride(wave.Point{Level: -6, Speed: 8, Heading: math.Pi})
	for _, years := range []int{1, 10} {
		climate := slam.RecordClimate(slices.Repeat(records, years))
		b.Run(fmt.Sprint("years=", years), func(b *testing.B) {
			for b.Loop() {
				must.Get(slam.Over(b.Context(), climate, point, 3, slam.Options{}))
			}
		})
	}
}

func TestSweepReportsProgressAndIgnoresWorkers(t *testing.T) {
	shallow := unitSea
	shallow.Depth = 30
	var diagrams []*slam.Diagram
	for _, workers := range []int{1, 3} {
		var reports [][2]int
		options := slam.Options{Workers: workers,
			Progress: func(done, total int) { reports = append(reports, [2]int{done, total}) }}
		diagrams = append(diagrams, must.Get(slam.Sweep(t.Context(), climateOf(unitSea, shallow, unitSea), keel, 1,
			[]float64{0, 5}, []float64{3}, options)))
		assert.Equal(t, [][2]int{{1, 7}, {2, 7}, {3, 7}, {4, 7}, {5, 7}, {6, 7}, {7, 7}}, reports,
			"two points in each of two depths, and three seas")
	}
	assert.Equal(t, diagrams[0], diagrams[1])
	_, err := slam.Over(t.Context(), climateOf(unitSea), keel, 1, slam.Options{Workers: -1})
	assert.ErrorContains(t, err, "workers is -1")
	_, err = slam.ScatterClimate(nil, 3.3, nil)
	assert.ErrorContains(t, err, "give both")
}
