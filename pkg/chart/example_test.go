package chart_test

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/chart"
)

func ExampleNew() {
	levels := []float64{0, 1, 2}
	rice := func(a float64) float64 { return 0.125 * math.Exp(-a*a/2) }
	figure := chart.New("a (m)", "μ (s^{-1})").LogY().
		Line("Rice", levels, chart.Map(levels, rice), chart.Dashed).
		ErrorBars("Monte Carlo", []float64{1}, []float64{0.076}, []float64{0.001})

	numbers, err := figure.Render("csv") // or figure.Save("rates.pdf")
	fmt.Printf("%s%v", numbers, err)
	// Output:
	// series,x,y,std_err
	// Rice,0,0.125,
	// Rice,1,0.07581633,
	// Rice,2,0.01691691,
	// Monte Carlo,1,0.076,0.001
	// <nil>
}

func ExampleGrid() {
	var panels []*chart.Figure
	for _, speed := range []float64{0, 5} {
		encounter := 1 + speed/9.81
		panels = append(panels, chart.New("ω (rad/s)", "ω_e (rad/s)").
			Title(fmt.Sprint(speed, " m/s")).Points("head sea", []float64{1}, []float64{encounter}))
	}
	numbers, _ := chart.Grid(2, panels...).Render("csv")
	fmt.Printf("%s", numbers)
	// Output:
	// panel,series,x,y
	// 0 m/s,head sea,1,1
	// 5 m/s,head sea,1,1.509684
}

func ExampleFigure_Contour() {
	ends := []float64{0, 1}
	plane := chart.SampleAt(func(x, y float64) float64 { return x + y }, ends, ends)
	numbers, _ := chart.New("x", "y").Contour("x + y", plane, []float64{0.25}).Render("csv")
	fmt.Printf("%s", numbers)
	// Output:
	// series,x,y,z
	// x + y,0.25,0,0.25
	// x + y,0,0.25,0.25
}

// A mistake is kept until the figure is drawn.
func ExampleSketch() {
	wedge := chart.Sketch().Polygon("wedge", []float64{-1, 0, 1}, []float64{0.3, 0}).
		Arrow(0, 1, 0, 0.4).Text(0, 0.7, "V", chart.Right)
	fmt.Println(wedge.Save("wedge.svg"))
	// Output: cannot draw wedge.svg: series "wedge" has 3 x values for 2 y values: give 2
}

func ExamplePolar() {
	operable := chart.Field{X: []float64{12}, Y: []float64{90, 180}, Z: [][]float64{{99, 82}}}
	numbers, _ := chart.Polar("operable time (%)", "kn", operable).ZRange(0, 100).Render("csv")
	fmt.Printf("%s", numbers)
	// Output:
	// series,x,y,z
	// operable time (%),12,90,99
	// operable time (%),12,180,82
}
