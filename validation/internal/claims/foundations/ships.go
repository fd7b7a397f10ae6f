package foundations

import (
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/pkg/paper/hascoet2020"
	"github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

func deepWave(point wave.Point, omega float64) wave.Component {
	return wave.Sea{Depth: wave.Deep}.Component(point, omega, 0)
}

func relativeMotion(point wave.Point, omega float64) complex128 {
	return point.RelativeMotion().Transfer(deepWave(point, omega))
}

func standInShips(l *ledger.Ledger) {
	l.About(noItem, "Jensen, Mansour and Olsen (2004)")
	box := hascoet2020.StandInShip()
	headOn := wave.Point{Heading: math.Pi}

	// partsOf lists the real and imaginary parts of a transfer function at the reference's frequencies.
	partsOf := func(transfer func(omega float64) complex128) []float64 {
		var parts []float64
		for _, h := range ledger.Map(l.Stored("frequencies"), transfer) {
			parts = append(parts, real(h), imag(h))
		}
		return parts
	}
	heave := partsOf(func(omega float64) complex128 { return box.Response(deepWave(headOn, omega))[ship.Heave] })
	pitch := partsOf(func(omega float64) complex128 { return box.Response(deepWave(headOn, omega))[ship.Pitch] })
	l.Reference("raos", "Heave and pitch of a 100 m box from 0.5 to 0.8 rad/s, real and imaginary parts").
		EqualAll(l.Stored("heave"), heave...).
		EqualAll(l.Stored("pitch"), pitch...).
		Within(1e-9, ledger.Rounding)

	underWay := partsOf(func(omega float64) complex128 { return relativeMotion(psaraftis1978.KeelAt(0), omega) })
	l.Reference("under-way", "Relative motion of the Wolverine State's stand-in, real and imaginary parts").
		EqualAll(l.Stored("relative-motion"), underWay...).
		Within(1e-9, ledger.Rounding)

	bow := ship.Station{Ship: box, X: 50}.Ride(headOn)
	l.Theory("long-waves", "The bow follows long waves: its relative motion falls as this power of the frequency").
		Equal(4, math.Log2(cmplx.Abs(relativeMotion(bow, 0.02))/cmplx.Abs(relativeMotion(bow, 0.01)))).
		Within(0.01, "terms of higher order; a wrong phase gives 2")
}

func climate(l *ledger.Ledger) {
	l.About(noItem, "Long-term statistics")
	const (
		threshold = 2   // m/s
		exposure  = 1e7 // s
	)
	keel := psaraftis1978.KeelAt(5)
	trimmed := spectrum.Trim(spectrum.Bretschneider(6, 9), 0.01, 0.01)
	seas := []wave.Sea{
		psaraftis1978.Sea(),
		psaraftis1978.Figure4Sea(),
		{Spectrum: trimmed, Spreading: spectrum.CosN(2), Depth: wave.Deep},
	}
	year := slam.Climate{Shares: []float64{0.1, 0.3, 0.6}, Sea: func(i int) wave.Sea { return seas[i] }}
	longTerm := ledger.Must(slam.Over(l.Context(), year, keel, threshold, slam.Options{}))

	meanRate := func(threshold float64) float64 {
		sum := 0.0
		for i, sea := range seas {
			sum += year.Shares[i] * ledger.Must(slam.New(sea, keel, threshold)).Rate
		}
		return sum
	}

	const coarser = "the coarser quadrature that all seas of a climate share"
	l.Theory("rate", "A climate's slam rate is the weighted mean of its seas' own, per second").
		Equal(meanRate(threshold), longTerm.Rate).
		WithinShare(1e-4, coarser)
	l.Theory("velocity", "Its extreme velocity is exceeded once in the exposure").
		Equal(1, meanRate(longTerm.Velocity(exposure))*exposure).
		Within(1e-3, coarser)
}
