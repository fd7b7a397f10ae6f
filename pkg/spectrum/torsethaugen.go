package spectrum

import (
	"fmt"
	"math"
	"sync"

	"github.com/upcross/upcross/internal/numeric/solve"
	"github.com/upcross/upcross/internal/spectral/dispersion"
	"github.com/upcross/upcross/internal/support/check"
)

// Torsethaugen returns the two-peaked spectrum of the Norwegian Sea, in the simplified form of Torsethaugen and
// Haver (2004), for a height hs in m and the period tp in s of the higher peak.
//
// A fully developed sea has one peak, at 6.6 Hs^⅓ s. With a shorter tp the sea is a wind sea over a smaller
// swell, and with a longer one it is a swell under a smaller wind sea. So the shape depends on the height.
// The published constants leave its height up to 2% off hs. The tail falls as ω⁻⁴, and has no upper cut.
func Torsethaugen(hs, tp float64) Spectrum {
	if err := check.First(check.Between("Hs", hs, "m", 0, highestTorsethaugen), checkPeak(tp)); err != nil {
		return invalid{err}
	}

	primary, secondary := torsethaugenSystems(hs, tp)
	if primary.gamma > mostGamma {
		return invalid{fmt.Errorf("a Torsethaugen sea of Hs %g m and Tp %g s is too steep to exist: "+
			"give a longer period or a lower height", hs, tp)}
	}
	if secondary.hs == 0 {
		return primary
	}
	return Sum(primary, secondary)
}

// highestTorsethaugen is in m. A little above it the period of a developed sea passes that of the longest swell.
const highestTorsethaugen = 50

// torsethaugenSystems divides a sea between its primary system, which has the period tp, and its secondary one.
func torsethaugenSystems(hs, tp float64) (primary, secondary torsethaugenSystem) {
	if hs == 0 {
		return newTorsethaugenSystem(0, tp, 1), newTorsethaugenSystem(0, tp, 1)
	}

	developed := developedPeriod(hs)
	if tp <= developed {
		steepest := 2 * math.Sqrt(hs)
		epsilon := min((developed-tp)/(developed-steepest), 1)
		share := 0.7 + 0.3*math.Exp(-epsilon*epsilon/(0.5*0.5))

		primary = newTorsethaugenSystem(share*hs, tp, windSeaGamma(share*hs, tp))
		return primary, newTorsethaugenSystem(math.Sqrt(1-share*share)*hs, developed+2, 1)
	}

	const longest = 25
	epsilon := min((tp-developed)/(longest-developed), 1)
	share := 0.6 + 0.4*math.Exp(-epsilon*epsilon/(0.3*0.3))
	rest := math.Sqrt(1-share*share) * hs

	primary = newTorsethaugenSystem(share*hs, tp, windSeaGamma(hs, developed)*(1+6*epsilon))
	return primary, newTorsethaugenSystem(rest, developedPeriod(rest), 1)
}

// developedPeriod is the peak period in s of a fully developed sea of hs m.
func developedPeriod(hs float64) float64 { return 6.6 * math.Cbrt(hs) }

// windSeaGamma is the peak enhancement of a wind sea, which grows with its steepness.
func windSeaGamma(hs, tp float64) float64 {
	steepness := 2 * math.Pi * hs / (dispersion.Gravity * tp * tp)
	return 35 * math.Pow(steepness, 6.0/7)
}

// torsethaugenSystem is one of the two peaks:
//
//	S(ω) = 3.26 Aγ Hs²/(16 ωp) x⁻⁴ exp(−x⁻⁴) γ^exp(−(x−1)²/2σ²),  x = ω/ωp,  Aγ = (1 + 1.1 (ln γ)^1.19)/γ.
type torsethaugenSystem struct {
	hs, gamma float64
	peak      float64 // ωp, rad/s
	logGamma  float64
	scale     float64 // 3.26 Aγ Hs²/16, m²
}

func newTorsethaugenSystem(hs, tp, gamma float64) torsethaugenSystem {
	gamma = max(gamma, 1)
	logGamma := math.Log(gamma)
	normaliser := (1 + 1.1*math.Pow(logGamma, 1.19)) / gamma
	return torsethaugenSystem{
		hs:       hs,
		gamma:    gamma,
		peak:     2 * math.Pi / tp,
		logGamma: logGamma,
		scale:    3.26 * normaliser * hs * hs / 16,
	}
}

func (t torsethaugenSystem) Density(omega float64) float64 {
	x := omega / t.peak
	if x < lowestRatio {
		return 0
	}
	density := t.scale / t.peak * torsethaugenShape(x)
	if t.logGamma == 0 {
		return density
	}
	return density * math.Exp(t.logGamma*peakShape(x))
}

func (t torsethaugenSystem) Breaks() []float64 { return peakBreaks(t.peak) }

func (torsethaugenSystem) Validate() error { return nil }

func torsethaugenShape(x float64) float64 {
	inverse4 := 1 / (x * x * x * x)
	return inverse4 * math.Exp(-inverse4)
}

// moments returns m0 and mₙ without an integral, for an order n from −1 to 2.
func (t torsethaugenSystem) moments(order int) (m0, mn float64) {
	if t.hs == 0 {
		return 0, 0
	}
	series := torsethaugenMoments()
	m0 = t.scale * series[1].at(t.logGamma)
	mn = t.scale * series[1+order].at(t.logGamma) * math.Pow(t.peak, float64(order))
	return m0, mn
}

// torsethaugenMoments holds ∫ xⁿ x⁻⁴ exp(−x⁻⁴) γ^peakShape dx at index n + 1. For γ = 1 it is Γ((3 − n)/4)/4.
var torsethaugenMoments = sync.OnceValue(func() []gammaSeries {
	var moments []gammaSeries
	for n := -1.0; n <= 2; n++ {
		weighted := func(x float64) float64 { return math.Pow(x, n) * torsethaugenShape(x) }
		moments = append(moments, newGammaSeries(weighted, math.Gamma((3-n)/4)/4))
	}
	return moments
})

// TorsethaugenPeaks returns every peak period, from 1 to 50 s and in ascending order, at which the uncut
// [Torsethaugen] spectrum of height hs m has a mean period of the given length in s. The mean period is
// 2π (m0/mₙ)^(1/n): the order n is 2 for Tz, 1 for Tm01, and −1 for Te.
//
// There may be none, since the wind sea under a long swell keeps Tz short. There may be several,
// since a longer swell also leaves more of the height to the wind sea.
func TorsethaugenPeaks(hs, period float64, order int) ([]float64, error) {
	err := check.First(
		check.Positive("Hs", hs, "m"),
		check.Between("Hs", hs, "m", 0, highestTorsethaugen),
		check.Positive("the mean period", period, "s"))
	if err != nil {
		return nil, err
	}
	if order != -1 && order != 1 && order != 2 {
		return nil, fmt.Errorf("the order of the mean period is %d: give 2 for Tz, 1 for Tm01 or −1 for Te", order)
	}

	// The miss is the logarithm of the mean period over the one that is wanted.
	miss := func(tp float64) float64 {
		primary, secondary := torsethaugenSystems(hs, tp)
		m0, mn := primary.moments(order)
		rest0, restN := secondary.moments(order)
		return math.Log(2*math.Pi/period) + math.Log((m0+rest0)/(mn+restN))/float64(order)
	}

	return rootsOfMiss(miss, 1, 50), nil
}

// rootsOfMiss returns the roots, between two periods, of a function that changes at most twice as fast as ln T does.
func rootsOfMiss(miss func(period float64) float64, shortest, longest float64) []float64 {
	type sample struct{ period, miss float64 }
	const leastStep = 0.01

	// Rounding ends each search at ten digits.
	rounded := func(period float64) float64 { return math.Round(1e10 * miss(period)) }

	var roots []float64
	here := sample{shortest, miss(shortest)}
	before := here
	for here.period < longest {
		// A step of half the miss passes no root.
		step := max(math.Abs(here.miss)/2, leastStep)
		next := sample{period: min(here.period*math.Exp(step), longest)}
		next.miss = miss(next.period)

		sign := math.Copysign(1, here.miss)
		turnsBack := sign*before.miss > sign*here.miss && sign*next.miss > sign*here.miss
		switch {
		case (here.miss < 0) != (next.miss < 0):
			roots = append(roots, solve.Root(rounded, here.period, next.period))
		case turnsBack && step == leastStep:
			// Two roots may lie within one step, on either side of the turn.
			turn := solve.Maximum(func(t float64) float64 { return -sign * miss(t) }, before.period, next.period)
			if sign*miss(turn) < 0 {
				roots = append(roots, solve.Root(rounded, before.period, turn), solve.Root(rounded, turn, next.period))
			}
		}
		before, here = here, next
	}
	return roots
}
