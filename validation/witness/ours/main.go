// Command ours gives the library's side of each comparison of "make witnesses".
//
// Its argument names a question. It reads a JSON list of cases and prints the list of their answers.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/atlantic"
)

func main() {
	questions := map[string]func() error{
		"kernels":   each(kernels),
		"variances": each(variances),
		"readings":  each(readings),
		"series":    each(series),
		"impacts":   each(impacts),
	}
	if len(os.Args) != 2 || questions[os.Args[1]] == nil {
		fmt.Fprintln(os.Stderr, "usage: ours kernels|variances|readings|series|impacts < cases.json")
		os.Exit(2)
	}
	if err := questions[os.Args[1]](); err != nil {
		fmt.Fprintln(os.Stderr, "ours:", err)
		os.Exit(1)
	}
}

// each returns a function that reads the cases, answers each one, and prints the answers.
func each[Case, Answer any](answer func(Case) (Answer, error)) func() error {
	return func() error {
		var cases []Case
		decoder := json.NewDecoder(os.Stdin)
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&cases); err != nil {
			return err
		}

		answers := make([]Answer, len(cases))
		for i, c := range cases {
			result, err := answer(c)
			if err != nil {
				return err
			}
			answers[i] = result
		}
		return json.NewEncoder(os.Stdout).Encode(answers)
	}
}

// pair is two waves, of which the first travels along x.
type pair struct {
	Omega [2]float64 // rad/s
	K     [2]float64 // rad/m; 0 for the library's own
	Angle float64    // degrees between them
	Depth float64    // m; 0 for deep water
}

func kernels(p pair) (map[string]float64, error) {
	sea := wave.Sea{Depth: p.Depth}
	if p.Depth == 0 {
		sea.Depth = wave.Deep
	}
	var waves [2]wave.Component
	for i, direction := range []float64{0, wave.Degrees(p.Angle)} {
		waves[i] = sea.Component(wave.Point{}, p.Omega[i], direction)
		if p.K[i] > 0 {
			waves[i].K = p.K[i]
			waves[i].Kx = p.K[i] * math.Cos(direction)
			waves[i].Ky = p.K[i] * math.Sin(direction)
		}
	}

	sum, difference := wave.Interact(waves[0], waves[1])
	return map[string]float64{
		"k":          waves[0].K,
		"sum":        real(sum.Transfer(wave.Eta)),
		"difference": real(difference.Transfer(wave.Eta)),
		"sum_u":      real(sum.Transfer(wave.U)),
		"sum_w":      imag(sum.Transfer(wave.W)),
	}, nil
}

// shipCase is a ship at rest in a JONSWAP sea.
type shipCase struct {
	Path               string // of its RAOs
	Hs, Tp, Gamma      float64
	Band               [2]float64 // rad/s
	Spread             bool       // by cos²
	Direction, Heading float64    // degrees
	Station            [2]float64 // m
	AngleStep          float64    // degrees between the quadrature's breaks; 0 for the library's own
}

// brokenEvery is cos² spreading that makes the quadrature break at each multiple of a step in degrees.
type brokenEvery struct {
	spectrum.CosN
	step float64
}

func (b brokenEvery) Breaks() []float64 {
	return floats.Span(make([]float64, int(180/b.step)+1), -math.Pi/2, math.Pi/2)
}

// variances returns those of heave, roll, pitch, and the station's vertical motion and velocity.
func variances(v shipCase) ([]float64, error) {
	raos, err := seafile.ReadRAOs(v.Path)
	if err != nil {
		return nil, err
	}

	band := spectrum.Band(spectrum.JONSWAP{Hs: v.Hs, Tp: v.Tp, Gamma: v.Gamma}, v.Band[0], v.Band[1])
	sea := wave.Sea{Spectrum: band, Direction: wave.Degrees(v.Direction), Depth: wave.Deep}
	if v.Spread {
		sea.Spreading = spectrum.CosN(2)
		if v.AngleStep > 0 {
			sea.Spreading = brokenEvery{2, v.AngleStep}
		}
	}

	at := ship.Station{Ship: raos, X: v.Station[0], Y: v.Station[1]}
	covariance, err := gaussian.Covariance(sea, wave.Point{Heading: wave.Degrees(v.Heading)},
		at.Motion(ship.Heave), at.Motion(ship.Roll), at.Motion(ship.Pitch),
		at.Vertical(), wave.Derivative(at.Vertical()))
	if err != nil {
		return nil, err
	}

	diagonal := make([]float64, covariance.SymmetricDim())
	for i := range diagonal {
		diagonal[i] = covariance.At(i, i)
	}
	return diagonal, nil
}

// impacts returns the S175's slam velocity of 25 years, given the path of its RAOs.
func impacts(path string) (float64, error) {
	return atlantic.Once(context.Background(), path, atlantic.SlamVelocity)
}

// readings returns a column for each parameter of a file's records.
// Directions and times are left out where it has none.
func readings(path string) (map[string][]float64, error) {
	spectra, err := seafile.ReadSpectra(path, seafile.Options{})
	if err != nil {
		return nil, err
	}
	columns := map[string][]float64{}
	add := func(name string, value float64) { columns[name] = append(columns[name], value) }
	for _, r := range spectra.Records {
		add("hs", r.Summary.Hs)
		add("tp", r.Summary.Tp)
		add("tz", r.Summary.Tz)
		if r.Directional() {
			add("direction", r.ComingFrom)
		}
		if !r.Time.IsZero() {
			add("time", float64(r.Time.Unix()))
		}
	}
	return columns, nil
}

// seriesCase is one place in a file of sea states.
type seriesCase struct {
	Path, Place string
	Period      seafile.PeriodKind
}

// series returns a column each for the times, the heights and the periods.
func series(c seriesCase) (map[string][]float64, error) {
	scatter, err := seafile.ReadScatter(c.Path, seafile.Options{Place: c.Place, Period: c.Period})
	if err != nil {
		return nil, err
	}
	columns := map[string][]float64{}
	for _, cell := range scatter.Cells {
		columns["time"] = append(columns["time"], float64(cell.Time.Unix()))
		columns["hs"] = append(columns["hs"], cell.Hs)
		columns["period"] = append(columns["period"], cell.Period)
	}
	return columns, nil
}
