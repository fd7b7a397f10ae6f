package study

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
)

// NorthAtlantic, as a [Sea]'s Scatter, stands for the scatter diagram of Hs and Te in revision 2 of
// IACS Recommendation 34. It is built in, and no file is read. Its seas are JONSWAP with a Gamma of 1.5
// and a Spreading of cos³, unless those fields say otherwise.
const NorthAtlantic = "iacs-34"

// The shape of the seas that goes with the diagram.
const (
	atlanticGamma     = 1.5
	atlanticSpreading = spectrum.CosN(3)
)

func (s Sea) isNorthAtlantic() bool { return strings.EqualFold(s.path(), NorthAtlantic) }

// northAtlantic returns the diagram as if the sea's file held it.
func northAtlantic(s Sea) (*seaFile, error) {
	if s.Options.Period != "" && s.Options.Period != seafile.EnergyPeriod {
		return nil, refuse("to "+NorthAtlantic+", whose period is Te", field{"Options.Period", true})
	}

	states := &seafile.Scatter{Period: seafile.EnergyPeriod}
	var total float64
	for hs := 0.5; hs <= 18.5; hs++ {
		for te := 4.5; te <= 19.5; te++ {
			if count := atlanticCount(hs, te); count > 0 {
				states.Cells = append(states.Cells, seafile.ScatterCell{Hs: hs, Period: te, Share: count})
				total += count
			}
		}
	}
	for i := range states.Cells {
		states.Cells[i].Share /= total
	}

	input := Input{Format: "built-in North Atlantic scatter diagram"}
	return &seaFile{path: s.path(), options: s.Options, states: states, input: input}, nil
}

// atlanticLowestRow holds the counts at Hs 0.5 m from Te 4.5 s up, which the model does not give.
var atlanticLowestRow = [16]float64{6.82, 202.00, 333.61, 187.76, 45.59, 4.74, 0.21}

// atlanticCount returns how many of 100,000 seas fall in the cell centred on hs m and te s.
// It is rounded to two decimals, as the table is.
func atlanticCount(hs, te float64) float64 {
	if hs < 1 {
		return atlanticLowestRow[int(te-4.5)]
	}
	count := 97876.6 * atlanticHeightDensity(hs) * atlanticPeriodDensity(te, hs)
	return math.Round(100*count) / 100
}

// atlanticHeightDensity is the density of Hs per m: a mixture of two Weibull laws that start at 0.936 m.
func atlanticHeightDensity(hs float64) float64 {
	excess := hs - 0.9360
	usual := distuv.Weibull{K: 1.4230, Lambda: 1.8150}
	stormy := distuv.Weibull{K: 1.3940, Lambda: 2.8050}
	return 0.9499*usual.Prob(excess) + 0.0501*stormy.Prob(excess)
}

// atlanticPeriodDensity is the density of Te per s at a given Hs. From its mode it falls as
// exp(−x³) towards the short periods, and as exp(−x²) towards the long ones.
func atlanticPeriodDensity(te, hs float64) float64 {
	mode := 5.427251 + hs - 0.085340*math.Pow(hs, 1.5)
	below := 1.005918 + 0.018557*hs
	above := atlanticUpperWidth(hs)
	area := below*math.Gamma(4.0/3) + above*math.Gamma(3.0/2)

	if te < mode {
		x := (mode - te) / below
		return math.Exp(-x*x*x) / area
	}
	x := (te - mode) / above
	return math.Exp(-x*x) / area
}

// atlanticUpperWidth is the scale, in s, of the periods above the mode.
func atlanticUpperWidth(hs float64) float64 {
	const widestAt = 2.549443 // m
	if hs < widestAt {
		return 0.705177 + 2.435955*(1-math.Cos(math.Pi*hs/widestAt))/2
	}
	logistic := 1 / (1 + math.Exp(-0.133225*(hs-widestAt)))
	return 3.141132 * math.Cos(math.Pi*(logistic-0.5))
}
