package seafile_test

import (
	"fmt"
	"log"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/wave"
)

func ExampleReadSpectra() {
	spectra, err := seafile.ReadSpectra("testdata/spectra/00000w2001.txt", seafile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	record := spectra.Records[0]
	fmt.Printf("%s: %d usable, %d missing\n", spectra.Format, len(spectra.Records), spectra.Missing)
	fmt.Printf("Hs %.2f m from %.0f°\n", record.Summary.Hs, record.ComingFrom)

	crossing, err := gaussian.Upcrossing(record.Sea(), wave.Point{Level: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f up-crossings of 1 m an hour\n", 3600*crossing.Rate)
	// Output:
	// NDBC historical: 2 usable, 1 missing
	// Hs 3.35 m from 287°
	// 238 up-crossings of 1 m an hour
}

func ExampleReadElevation() {
	file, err := seafile.ReadElevation("testdata/elevation/spotter_FLT.csv", seafile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("column", file.Column, "in", file.Unit, "gives", file.Record.Elevations, "m")
	// Output: column 5 in mm gives [-1 0 0 1 -1 2 -1 3 -3] m
}

func ExampleReadScatter() {
	scatter, err := seafile.ReadScatter("testdata/scatter/grid.csv", seafile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	first := scatter.Cells[0]
	fmt.Printf("Hs %g m, %s %g s, share %g\n", first.Hs, scatter.Period, first.Period, first.Share)
	// Output: Hs 1.5 m, tp 7 s, share 0.25
}

func ExampleReadFolder() {
	folder, err := seafile.ReadFolder("testdata/scatter/list.csv", seafile.Options{})
	if err != nil {
		log.Fatal(err)
	}
	file := folder.Files[0]
	fmt.Printf("%s is a %s of %d cells\n", file.Name, file.Use, len(folder.Scatter.Cells))
	fmt.Println(folder.Paths(seafile.KindScatter))
	// Output:
	// list.csv is a scatter diagram of 4 cells
	// [testdata/scatter/list.csv]
}
