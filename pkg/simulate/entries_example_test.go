package simulate_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/entry"
	"github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// From a ship's RAO table to the law of the peak load on a bow section.
func ExampleEntries() {
	raos, err := seafile.ReadRAOs("testdata/box_hull.csv")
	if err != nil {
		log.Fatal(err)
	}
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 6, Tp: 9, Gamma: 3.3}, 0.01, 0.01), Depth: wave.Deep}
	keel := ship.Station{Ship: raos.Table, X: 35}.Ride(wave.Point{Level: -6, Speed: wave.Knots(12), Heading: math.Pi})

	halfBreadths, heights := []float64{0, 1.5, 2.5, 3}, []float64{0, 0.4, 1, 1.6}
	model, err := entry.NewWagner(entry.Offsets(halfBreadths, heights), entry.Options{})
	if err != nil {
		log.Fatal(err)
	}
	slams := simulate.EntrySetup{Model: model, Threshold: 2.9}
	loads, err := simulate.Entries(context.Background(), sea, keel, simulate.Options{Records: 20_000, Seed: 1}, slams)
	if err != nil {
		log.Fatal(err)
	}
	peak := loads.Evolving.PeakForce
	worstInHundred, err := peak.Histogram.Quantile(0.99)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("mean peak force:", peak.Mean.Scaled(1e-3), "kN/m")
	fmt.Println("passed by one slam in 100:", worstInHundred.Scaled(1e-3), "kN/m")
	fmt.Println("error of frozen kinematics:", loads.PeakForceGap.Scaled(1e-3), "kN/m")
	// Output:
	// mean peak force: 655.7 ± 2.6 kN/m
	// passed by one slam in 100: 1974 ± 26 kN/m
	// error of frozen kinematics: 8.146 ± 0.067 kN/m
}

// How deep does a point 5 m up go in, on the rare occasions that a sea of Hs 4 m reaches it?
func ExampleNewConditional() {
	ctx := context.Background()
	sea := hascoet2020.Fixed().Sea
	window := simulate.Window{After: 3, Step: 0.05}
	records, err := simulate.NewConditional(ctx, sea, wave.Point{Level: 5}, window, wave.Eta)
	if err != nil {
		log.Fatal(err)
	}
	first, err := records.Record(1, 0).Values(wave.Eta)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("a record starts at %.1f m\n", first[0])

	immersion := simulate.Measure{Of: func(record simulate.Series) (float64, error) {
		eta, err := record.Values(wave.Eta)
		if err != nil {
			return 0, err
		}
		return slices.Max(eta) - 5, nil
	}}
	laws, err := records.Samples(ctx, simulate.Options{Records: 10_000, Seed: 1}, immersion)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("mean immersion:", laws[0].Mean, "m")
	// Output:
	// a record starts at 5.0 m
	// mean immersion: 0.1911 ± 0.0018 m
}

// That sea reaches a point 5 m up about once a month. How often does the next wave do so too?
func ExampleConditionalIntervals() {
	sea := hascoet2020.Fixed().Sea
	options := simulate.Options{Records: 10_000, Seed: 1}
	setup := simulate.IntervalSetup{Bins: simulate.Bins{High: 15, Count: 1}}
	stats, err := simulate.ConditionalIntervals(context.Background(), sea, wave.Point{Level: 5}, options, setup)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("again within 15 s:", stats.Intervals.CDF[1])
	// Output:
	// again within 15 s: 0.00530 ± 0.00073
}
