package simulate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Hascoët et al. (2021) find 0.735 up-crossings of Hs/4 in a peak period.
func ExampleUpcrossings() {
	jonswap := spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Depth: wave.Deep}
	w := simulate.Observable{Variable: wave.W, Thresholds: []float64{1.5}}
	options := simulate.Options{Records: 500, Seed: 1}
	runs, err := simulate.Upcrossings(context.Background(), sea, wave.Point{Level: 1}, options, w)
	if err != nil {
		log.Fatal(err)
	}

	sample, err := runs.Sample(w)
	if err != nil {
		log.Fatal(err)
	}

	perPeriod := runs.Rate.Scaled(10)
	fmt.Printf("%.3f ± %.3f crossings in Tp\n", perPeriod.Value, perPeriod.StdErr)
	fmt.Printf("w has mean %.2f m/s, and is above 1.5 m/s in %.0f%%\n", sample.Mean.Value,
		100*sample.Exceedance[0].Value)
	// Output:
	// 0.735 ± 0.001 crossings in Tp
	// w has mean 0.95 m/s, and is above 1.5 m/s in 14%
}

func ExampleDowncrossings() {
	jonswap := spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: 30}
	bow := wave.Point{Level: 1, Speed: 5, Heading: wave.Degrees(180)}
	runs, err := simulate.Downcrossings(context.Background(), sea, bow, simulate.Options{Records: 100, Seed: 1})
	if err != nil {
		log.Fatal(err)
	}

	fmt.Printf("the bow leaves the water %.3f times a second\n", runs.Rate.Value)
	// Output:
	// the bow leaves the water 0.104 times a second
}

func ExampleTimeSeries() {
	jonswap := spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Depth: wave.Deep}
	options := simulate.RecordOptions{Duration: 60, Step: 0.5, Seed: 1}
	record, err := simulate.TimeSeries(context.Background(), sea, wave.Point{Level: 1}, options, wave.Eta, wave.W)
	if err != nil {
		log.Fatal(err)
	}

	w, err := record.Upcrossings.Values(wave.W)
	if err != nil {
		log.Fatal(err)
	}

	times := record.Upcrossings.Times
	fmt.Printf("%d samples; up-crossings at %.1f s, with w = %.1f m/s\n", len(record.Times), times, w)
	// Output:
	// 120 samples; up-crossings at [2.4 14.5 21.9 31.4 40.8 50.6] s, with w = [0.3 0.7 2.3 1.2 1.2 0.6] m/s
}

// In a steep sea, crests reach Hs/2 far more often than troughs reach −Hs/2.
func ExampleSecondOrderUpcrossings() {
	jonswap := spectrum.JONSWAP{Hs: 6, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: wave.Deep}
	options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 200, Seed: 1}, Directions: 8}
	runs, err := simulate.SecondOrderUpcrossings(context.Background(), sea, wave.Point{}, []float64{-3, 3}, options)
	if err != nil {
		log.Fatal(err)
	}

	for _, level := range runs.Levels {
		fmt.Printf("%+g m: %.3f Hz\n", level.Level, level.Rate.Value)
	}
	// Output:
	// -3 m: 0.012 Hz
	// +3 m: 0.020 Hz
}

func ExampleSecondOrderCumulants() {
	jonswap := spectrum.JONSWAP{Hs: 6, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: wave.Deep}
	options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 200, Seed: 1}, Directions: 8}
	cumulants, err := simulate.SecondOrderCumulants(context.Background(), sea, wave.Point{}, options, wave.Eta)
	if err != nil {
		log.Fatal(err)
	}

	skewness, err := cumulants.Coskewness(wave.Eta, wave.Eta, wave.Eta)
	if err != nil {
		log.Fatal(err)
	}

	fmt.Printf("skewness %.3f ± %.3f\n", skewness.Value, skewness.StdErr)
	// Output:
	// skewness 0.155 ± 0.002
}

func ExampleSecondOrderTimeSeries() {
	jonswap := spectrum.JONSWAP{Hs: 2, Tp: 10, Gamma: 3.3}
	sea := wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Depth: 20}
	options := simulate.SecondOrderRecordOptions{RecordOptions: simulate.RecordOptions{Duration: 10, Step: 2, Seed: 1}}
	record, err := simulate.SecondOrderTimeSeries(context.Background(), sea, wave.Point{}, options)
	if err != nil {
		log.Fatal(err)
	}

	eta, err := record.Values(wave.Eta)
	if err != nil {
		log.Fatal(err)
	}

	fmt.Printf("%.2f m\n", eta)
	// Output:
	// [-0.01 0.41 -0.08 -0.48 -0.06] m
}
