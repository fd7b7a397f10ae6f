package study

import (
	"fmt"
	"math"
	"strings"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
)

// Family names a formula that gives a spectrum from a height and a period.
type Family string

// The families. Package spectrum gives their formulas.
const (
	// JONSWAP is the default family. With a Gamma of 1 it is Bretschneider's spectrum.
	JONSWAP Family = "jonswap"
	// Torsethaugen has two peaks, a wind sea and a swell, which travel the same way. It takes no Gamma.
	Torsethaugen Family = "torsethaugen"
	// OchiHubble is their most probable pair of a swell and a wind sea. It takes Hs alone.
	OchiHubble Family = "ochi-hubble"
	// TMA is JONSWAP in shallow water. It needs a Depth.
	TMA Family = "tma"
)

// family is one row of the table that checks, messages and the command's help all read.
type family struct {
	name  Family
	title string
	gamma float64 // the default peak enhancement; 0 if the family takes none

	takesPeriod bool
	shapedByHs  bool // the shape changes with the height, and not only the size
	needsDepth  bool

	// spectrum returns the uncut spectrum.
	spectrum func(parameters) spectrum.Spectrum
	// peaks returns every peak period in s at which the uncut spectrum has a mean period, the shortest first.
	peaks func(parameters, period) ([]float64, error)
}

// heightAndPeak is a sea's Hs in m and Tp in s.
type heightAndPeak struct{ hs, tp float64 }

// parameters are all that a family may use.
type parameters struct {
	heightAndPeak
	gamma float64
	depth float64 // m
}

// period is a sea's period as it was given.
type period struct {
	kind    seafile.PeriodKind
	seconds float64
}

// usualGamma is the mean peak enhancement of the JONSWAP measurements.
const usualGamma = 3.3

// anyPeriod, in s, stands in where the period makes no difference.
const anyPeriod = 10

var families = []family{
	{
		name:        JONSWAP,
		title:       "JONSWAP",
		gamma:       usualGamma,
		takesPeriod: true,
		spectrum:    func(p parameters) spectrum.Spectrum { return p.jonswap() },
		peaks:       jonswapPeaks,
	},
	{
		name:        Torsethaugen,
		title:       "Torsethaugen",
		takesPeriod: true,
		shapedByHs:  true,
		spectrum:    func(p parameters) spectrum.Spectrum { return spectrum.Torsethaugen(p.hs, p.tp) },
		peaks: func(p parameters, given period) ([]float64, error) {
			return spectrum.TorsethaugenPeaks(p.hs, given.seconds, given.order())
		},
	},
	{
		name:       OchiHubble,
		title:      "Ochi–Hubble",
		shapedByHs: true,
		spectrum:   func(p parameters) spectrum.Spectrum { return spectrum.MostProbableOchiHubble(p.hs) },
		peaks:      ochiHubblePeaks,
	},
	{
		name:        TMA,
		title:       "TMA",
		gamma:       usualGamma,
		takesPeriod: true,
		needsDepth:  true,
		spectrum:    func(p parameters) spectrum.Spectrum { return spectrum.TMA(p.jonswap(), p.depth) },
		peaks:       tmaPeaks,
	},
}

// Families returns the name of every [Family], the default first.
func Families() []string {
	var names []string
	for _, f := range families {
		names = append(names, string(f.name))
	}
	return names
}

func findFamily(name Family) (family, error) {
	for _, f := range families {
		if name == "" || strings.EqualFold(string(name), string(f.name)) {
			return f, nil
		}
	}
	return family{}, fmt.Errorf("the family of spectra, Sea.Family, is %q: choose from %s",
		name, strings.Join(Families(), ", "))
}

// shapeOf returns the one sea that stands for all those of the same shape.
func (f family) shapeOf(sea heightAndPeak) heightAndPeak {
	if !f.shapedByHs {
		sea.hs = 1
	}
	if !f.takesPeriod {
		sea.tp = anyPeriod
	}
	return sea
}

// describe names a shape by what it depends on.
func (f family) describe(sea heightAndPeak) string {
	var parts []string
	if f.shapedByHs {
		parts = append(parts, fmt.Sprintf("Hs %.4g m", sea.hs))
	}
	if f.takesPeriod {
		parts = append(parts, fmt.Sprintf("Tp %.4g s", sea.tp))
	}
	return strings.Join(parts, " and ")
}

func (p parameters) jonswap() spectrum.JONSWAP {
	return spectrum.JONSWAP{Hs: p.hs, Tp: p.tp, Gamma: p.gamma}
}

// order returns the n for which a mean period is 2π (m0/mₙ)^(1/n).
func (p period) order() int {
	switch p.kind {
	case seafile.ZeroCrossingPeriod:
		return 2
	case seafile.EnergyPeriod:
		return -1
	}
	return 1
}

// of returns a spectrum's mean period of the same kind, in s.
func (p period) of(s spectrum.Spectrum) (float64, error) {
	m0, err := spectrum.Moment(s, 0)
	if err != nil {
		return 0, err
	}
	mn, err := spectrum.Moment(s, p.order())
	return 2 * math.Pi * math.Pow(m0/mn, 1/float64(p.order())), err
}

// jonswapPeaks uses that the periods of a spectrum of one shape keep their ratios.
func jonswapPeaks(p parameters, given period) ([]float64, error) {
	ratio, err := given.of(spectrum.JONSWAP{Hs: 1, Tp: 1, Gamma: p.gamma})
	return []float64{given.seconds / ratio}, err
}

// tmaPeaks searches between the limits of deep and of shallow water, where a mean period is 0.1 to 1 times Tp.
func tmaPeaks(p parameters, given period) ([]float64, error) {
	var fault error
	miss := func(tp float64) float64 {
		mean, err := given.of(spectrum.TMA(spectrum.JONSWAP{Hs: 1, Tp: tp, Gamma: p.gamma}, p.depth))
		if err != nil {
			fault = err
			return 0
		}
		// Rounding ends the search at the accuracy of the integrals.
		return math.Round(1e9 * (mean/given.seconds - 1))
	}
	tp := solve.Root(miss, given.seconds, 10*given.seconds)
	if fault == nil && math.Abs(miss(tp)) > 1e3 {
		return nil, nil
	}
	return []float64{tp}, fault
}

// ochiHubblePeaks returns the period of the swell's peak, which the height alone sets.
func ochiHubblePeaks(p parameters, _ period) ([]float64, error) {
	// The highest seas have too long a tail for the other periods of a summary.
	summary, err := spectrum.Summarize(spectrum.Band(spectrum.MostProbableOchiHubble(p.hs), 0, 3))
	return []float64{summary.Tp}, err
}
