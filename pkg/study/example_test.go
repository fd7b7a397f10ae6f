package study_test

import (
	"context"
	"fmt"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

// The default cut takes Hs from 4 m to the 3.96 m of Hascoët et al. (2021).
func ExampleSea() {
	result := must.Get(study.Sea{Hs: 4, Tp: 10}.Run(context.Background()))
	fmt.Printf("Hs %.2f m\n", result.Records[0].Hs)
	// Output: Hs 3.96 m
}

func ExampleCrossing() {
	question := study.Crossing{
		Sea:   study.Sea{Hs: 4, Tp: 10, Spreading: spectrum.CosN(2), Depth: 30},
		Point: study.Point{Level: 2, Speed: 5},
	}
	result := must.Get(question.Run(context.Background()))
	entry := must.Get(result.Variable(study.RelativeVelocity))
	fmt.Printf("the mean speed of entry is %.3f m/s\n", entry.Mean.Value)
	// Output: the mean speed of entry is 1.348 m/s
}

// hull is a closed-form stand-in for a ship's RAOs.
var hull = ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}

func ExampleSlams() {
	keel := study.Point{Ship: hull, Forward: 45, Level: -6, Speed: wave.Knots(12)}
	question := study.Slams{Sea: study.Sea{Hs: 6, Tp: 10}, Point: keel, Threshold: study.Ochi}
	result := must.Get(question.Run(context.Background()))
	fmt.Printf("%.0f %s an hour\n", result.Rate*study.Hour, result.Event.Name)
	// Output: 61 slams an hour
}

func ExampleClimate() {
	question := study.Climate{
		Sea:         study.Sea{File: "../../notebooks/synthetic/synthw2001.txt"},
		Point:       study.Point{Ship: hull, Forward: 45, Level: -4, Speed: wave.Knots(12)},
		Threshold:   study.Ochi,
		Operability: study.Operability{MaxPerHour: 1},
	}
	result := must.Get(question.Run(context.Background()))
	fmt.Printf("the ship can work for %.0f%% of the time\n", 100*result.Operability)
	// Output: the ship can work for 80% of the time
}

// Åberg, Rychlik and Leadbetter (2008) take this sea.
func ExampleWaves() {
	sea := study.Sea{Hs: 11.5, Tp: 12.25, Gamma: 1, Cut: study.Band(0, 1.25), Rescale: true}
	result := must.Get(study.Waves{Sea: sea, Resolution: 0.5}.Run(context.Background()))
	fmt.Printf("%.2f waves a kilometre\n", 1000*result.Intensity.Value)
	// Output: 8.12 waves a kilometre
}

func ExampleRecord() {
	question := study.Record{File: "../../notebooks/synthetic/synthetic-probe.csv", Levels: []float64{0}}
	result := must.Get(question.Run(context.Background()))
	fmt.Printf("%d up-crossings of the mean\n", result.Counts[0].Observed)
	// Output: 470 up-crossings of the mean
}

// A result comes with every reason to doubt it.
func ExampleNotes() {
	question := study.Slams{Sea: study.Sea{Hs: 6, Tp: 10}, Point: study.Point{Ship: hull, Forward: 450}}
	result := must.Get(question.Run(context.Background()))
	for _, warning := range result.Warnings {
		fmt.Println(warning.Code)
	}
	// Output: off-hull
}
