package study_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/wave"
)

func ExampleExtreme() {
	question := study.Extreme{
		Sea: study.Sea{Scatter: study.NorthAtlantic},
		Point: study.Point{
			Ship:     ship.Jensen{Length: 175, Breadth: 25, Draught: 9.5, Block: 0.57},
			Forward:  64,
			Level:    -9.5,
			Speed:    wave.Knots(5),
			Headings: study.AllHeadings(),
		},
		Load: extreme.Load{
			Variables: []wave.Variable{study.RelativeVelocity},
			Func:      func(x []float64) float64 { return 0.5 * 1025 * 20 * x[0] * x[0] },
		},
	}
	result, err := question.Run(context.Background())
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.1f MPa is exceeded once in 25 years\n", result.Once.Value/1e6)
	// Output: 0.3 MPa is exceeded once in 25 years
}

func ExampleExtreme_airGap() {
	question := study.Extreme{
		Sea:   study.Sea{Hs: 12, Tp: 15, Depth: 100},
		Point: study.Point{Level: 14},
		Model: study.SecondOrder,
	}
	result, err := question.Run(context.Background())
	if err != nil {
		panic(err)
	}
	fmt.Printf("the deck is reached in %.0f%% of such storms\n", 100*result.AirGap.Probability.Value)
	// Output: the deck is reached in 15% of such storms
}

var speedOfEntry = extreme.Load{
	Variables: []wave.Variable{study.RelativeVelocity},
	Func:      func(x []float64) float64 { return x[0] },
}

func TestExtremeAndClimateGiveTheSameSpeedOfEntry(t *testing.T) {
	sea := study.Sea{Scatter: study.NorthAtlantic, Cut: study.Trim(0.01, 0.01)}
	point := study.Point{
		Ship:     ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7},
		Forward:  45,
		Level:    -6,
		Speed:    4,
		Headings: study.AllHeadings(),
	}
	slams, err := study.Climate{Sea: sea, Point: point, Exposure: 25 * study.Year}.Run(t.Context())
	require.NoError(t, err)
	r, err := study.Extreme{Sea: sea, Point: point, Load: speedOfEntry}.Run(t.Context())
	require.NoError(t, err)

	assert.InEpsilon(t, slams.CrossingRate*25*study.Year, r.Events.Value, 1e-4)
	assert.InDelta(t, slams.VelocityOnce, r.Once.Value, 4.5*r.Once.StdErr)
}

// Thousands of sea states are grouped, and their periods shared out over a grid. Here each is taken as it is.
func TestGroupingManySeaStatesKeepsTheDesignValue(t *testing.T) {
	cut := spectrum.Trim(spectrum.JONSWAP{Hs: 1, Tp: 1, Gamma: 3.3}, 0.001, 0.001)
	unit := wave.Sea{Spectrum: cut, Depth: wave.Deep}
	crossing, err := gaussian.Upcrossing(unit, wave.Point{})
	require.NoError(t, err)

	const states = 6000
	rng := rand.New(rand.NewPCG(1, 2))
	var heights, periods []float64
	var text strings.Builder
	text.WriteString("Hs,Tp,count\n")
	for i := range states {
		heights = append(heights, 0.2+2.5*math.Sqrt(rng.ExpFloat64()))
		periods = append(periods, 5+heights[i]+3*rng.Float64())
		fmt.Fprintf(&text, "%v,%v,1\n", heights[i], periods[i])
	}
	path := filepath.Join(t.TempDir(), "states.csv")
	require.NoError(t, os.WriteFile(path, []byte(text.String()), 0o600))

	r, err := study.Extreme{Sea: study.Sea{Scatter: path}, Of: wave.Eta}.Run(t.Context())
	require.NoError(t, err)

	var cycles, exceedances float64
	for i, hs := range heights {
		count := 25 * study.Year / states * crossing.Rate / periods[i]
		cycles += count
		z := r.Once.Value / (hs * crossing.MotionStdDev)
		exceedances += count * math.Exp(-z*z/2)
	}
	assert.InEpsilon(t, cycles, r.Events.Value, 1e-3)
	assert.InDelta(t, 1, exceedances, 0.01) // which is 0.03% of the value
}

func TestTheAirGapIsTheLevelLessTheCrest(t *testing.T) {
	r, err := study.Extreme{Sea: study.Sea{Hs: 8, Tp: 12}, Point: study.Point{Level: 8}}.Run(t.Context())
	require.NoError(t, err)
	crossing, err := gaussian.Upcrossing(r.Sea.Sea, r.Point.Point)
	require.NoError(t, err)

	wettings := crossing.Rate * 3 * study.Hour
	assert.Empty(t, r.Warnings)
	assert.InDelta(t, 8-r.Once.Value, r.AirGap.Once.Value, 1e-12)
	assert.InEpsilon(t, wettings, r.AirGap.Wettings.Value, 1e-6)
	assert.InEpsilon(t, 1-math.Exp(-wettings), r.AirGap.Probability.Value, 1e-6)
	assert.Greater(t, r.Forristall.Once.Value, r.Once.Value)
}

func TestExtremeRefusesFieldsThatContradict(t *testing.T) {
	for words, q := range map[string]study.Extreme{
		"Extreme.Of does not apply": {Of: wave.Eta, Load: speedOfEntry},
		"Load.Func":                 {Load: extreme.Load{Variables: speedOfEntry.Variables}},
		"is nil":                    {Load: extreme.Load{Variables: []wave.Variable{nil}, Func: speedOfEntry.Func}},
		"no load model":             {Body: extreme.Body{Slope: wave.EtaX}},
		"needs a ship":              {Of: study.Pitch},
		"Extreme.Exposure is NaN":   {Exposure: math.NaN()},
		"Extreme.Kinematics":        {Model: study.SecondOrder, Kinematics: "top"},
	} {
		q.Sea = study.Sea{Hs: 4, Tp: 10}
		_, err := q.Run(t.Context())
		assert.ErrorContains(t, err, words)
	}
}
