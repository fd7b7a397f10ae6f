package elevation_test

import (
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/upcross/upcross/pkg/elevation"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// sampled returns n samples of f, a step apart.
func sampled(n int, step float64, f func(t float64) float64) elevation.Record {
	r := elevation.Record{Times: floats.Span(make([]float64, n), 0, float64(n-1)*step)}
	for _, t := range r.Times {
		r.Elevations = append(r.Elevations, f(t))
	}
	return r
}

// listed returns the elevations, a second apart.
func listed(elevations ...float64) elevation.Record {
	return sampled(len(elevations), 1, func(t float64) float64 { return elevations[int(t)] })
}

func analyze(t *testing.T, r elevation.Record) *elevation.Analysis {
	t.Helper()
	a, err := elevation.Analyze(r, elevation.Options{})
	require.NoError(t, err)
	return a
}

func TestExactZerosAndEnds(t *testing.T) {
	record := listed(-1, 0, 0, 1, -1, 2, -1, 3)
	before := slices.Clone(record.Elevations)
	a := analyze(t, record)
	count := a.Upcrossings(-a.Mean)
	assert.Equal(t, 3, count.Observed)
	assert.Equal(t, before, record.Elevations)
	assert.True(t, math.IsNaN(count.Gaussian) && math.IsNaN(count.Edgeworth))
	assert.Contains(t, a.Warnings[0], "no predictions")
}

func TestNoCrossingIsCountedAcrossAGap(t *testing.T) {
	values := []float64{-1, 1, -1, 1, -1, 1}
	for name, record := range map[string]elevation.Record{
		"missing sample": listed(-1, 1, -1, math.NaN(), 1, -1, 1),
		"jump":           {Times: []float64{0, 1, 2, 9, 10, 11}, Elevations: values},
		"clock reset":    {Times: []float64{0, 1, 2, 0, 1, 2}, Elevations: values},
	} {
		a := analyze(t, record)
		assert.Equal(t, 2, a.Upcrossings(0).Observed, name)
		assert.Equal(t, 4.0, a.Observed, name)
		assert.Len(t, a.Gaps, 1, name)
		assert.Equal(t, "[-1 1 -1 NaN 1 -1 1]", fmt.Sprint(a.Centred().Elevations), name)
	}
}

func TestFaultsAreReportedAndKept(t *testing.T) {
	record := sampled(4000, 0.25, math.Sin)
	assert.Empty(t, analyze(t, record).Warnings)

	record.Elevations[1000] = 50
	record.Elevations[2000] = 4
	record.Times[3000] += 0.05
	a := analyze(t, record)
	require.Len(t, a.Spikes, 2)
	assert.Equal(t, []float64{250, 500}, []float64{a.Spikes[0].Time, a.Spikes[1].Time})
	assert.InDelta(t, 50, a.Max, 0.1)
	assert.Equal(t, 2, a.Uneven)
	assert.Regexp(t, "uneven.*spikes: 2", strings.Join(a.Warnings, " "))
	assert.True(t, a.Doubts.Has(warning.RecordFault))
	assert.Equal(t, a.Doubts.Messages(), a.Warnings)

	drifting := analyze(t, sampled(4000, 0.25, func(t float64) float64 { return math.Sin(t) + t/400 }))
	assert.Contains(t, strings.Join(drifting.Warnings, " "), "a tide, a drift")
}

func TestCalmRecordHasNoCrossings(t *testing.T) {
	a := analyze(t, sampled(1000, 0.25, func(float64) float64 { return 0.1 }))
	assert.Zero(t, a.StdDev)
	assert.True(t, math.IsNaN(a.Skewness))
	assert.Equal(t, elevation.Count{}, a.Upcrossings(0))
}

func TestFastSamplingGetsLongerSegments(t *testing.T) {
	a := analyze(t, sampled(40000, 0.01, func(t float64) float64 { return math.Sin(math.Pi * t) }))
	assert.Equal(t, 4096, a.Segment)
	assert.InEpsilon(t, 2, a.Summary.Tz, 0.002)
}

func TestPredictionsHoldInAGaussianSea(t *testing.T) {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.Bretschneider(4, 10), 0.01, 0.01), Depth: wave.Deep}

	var gaussian, edgeworth []float64 // predicted less counted crossings, in each record
	for index := range 30 {
		options := simulate.RecordOptions{Duration: 3600, Step: 0.25, Seed: 1, Index: index}
		r, err := simulate.TimeSeries(t.Context(), sea, wave.Point{}, options)
		require.NoError(t, err)
		x, err := r.Values(wave.Eta)
		require.NoError(t, err)

		a := analyze(t, elevation.Record{Times: r.Times, Elevations: x})
		assert.Empty(t, a.Warnings)
		c := a.Upcrossings(1)
		gaussian = append(gaussian, c.Gaussian-float64(c.Observed))
		edgeworth = append(edgeworth, c.Edgeworth-float64(c.Observed))
	}

	for _, excess := range [][]float64{gaussian, edgeworth} {
		mean, std := stat.MeanStdDev(excess, nil)
		assert.InDelta(t, 0, mean, 4*stat.StdErr(std, 30))
	}
}

func TestBadRecordsAreRefused(t *testing.T) {
	for want, record := range map[string]elevation.Record{
		"at least 2":          {},
		"in pairs":            {Times: []float64{0}},
		"time 2":              {Times: []float64{0, math.NaN()}, Elevations: []float64{0, 1}},
		"elevation 2":         listed(0, math.Inf(1)),
		"times that increase": {Times: []float64{0, 0, 0}, Elevations: []float64{0, 1, 2}},
		"no two neighbouring": listed(0, math.NaN(), 1),
	} {
		_, err := elevation.Analyze(record, elevation.Options{})
		assert.ErrorContains(t, err, want)
	}
	_, err := elevation.Analyze(listed(0, 1), elevation.Options{Segment: -4})
	assert.ErrorContains(t, err, "an even number from 8")
}

// A regular wave of 1 m amplitude and 8 s period is far from a Gaussian sea: it crosses 0.5 m in every period.
func ExampleAnalyze() {
	var record elevation.Record
	for t := 0.0; t < 1600; t += 0.25 {
		record.Times = append(record.Times, t)
		record.Elevations = append(record.Elevations, math.Sin(2*math.Pi*t/8))
	}

	analysis, err := elevation.Analyze(record, elevation.Options{})
	if err != nil {
		log.Fatal(err)
	}
	count := analysis.Upcrossings(0.5)
	fmt.Printf("Hs %.2f m, Tp %.1f s; %d crossings, %.0f if Gaussian\n",
		4*analysis.StdDev, analysis.Summary.Tp, count.Observed, count.Gaussian)
	// Output: Hs 2.83 m, Tp 8.0 s; 200 crossings, 156 if Gaussian
}
