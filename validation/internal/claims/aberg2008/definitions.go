package aberg2008

import (
	"math"
	"slices"
	"sort"

	paper "github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/validation/internal/ledger"
)

const oneSymbol = "It is one symbol, which may be a fault of our machine-read copy, and it changes no result."

func definitions(l *ledger.Ledger) {
	extremesOfAProfile(l)
	printedTroughCondition(l)
	printedSign(l)
}

// extremesOfAProfile searches the samples of a drawn profile. That is crude, and shares nothing with the way in
// which the simulator measures a wave.
func extremesOfAProfile(l *ledger.Ledger) {
	l.About(figure1, "section 7")
	extremes := l.Theory("profile", "On a drawn profile the crest lies x2 behind a centre, and the trough x3 ahead, m").
		Within(0.15, "more than samples 2.5 m apart miss of a crest")

	profile := ledger.Must(simulate.DrawProfile(paper.Sea(), paper.Heading, 5000, l.NextSeed()))
	for i, w := range profile.Waves {
		first := sort.SearchFloat64s(profile.X, profile.Centres[i]-w.CrestDistance) - 1
		last := sort.SearchFloat64s(profile.X, profile.Centres[i]+w.TroughDistance)
		if first >= 0 && last < len(profile.X) {
			extremes.Equal(w.Crest, slices.Max(profile.Elevations[first:last+1]))
			extremes.Equal(w.Trough, slices.Min(profile.Elevations[first:last+1]))
		}
	}
}

// printedTroughCondition counts the waves that break it. The surface rises just behind a crest, so the slope is
// positive somewhere within x3 behind the centre if x3 > x2. By symmetry that is so for half of all waves.
func printedTroughCondition(l *ledger.Ledger) {
	breaksIt := func(w simulate.ApparentWave) bool { return w.TroughDistance > w.CrestDistance }
	setup := simulate.WaveSetup{Events: []func(simulate.ApparentWave) bool{breaksIt}}
	runs := paperCourse().survey(l, populations(paperLine())[0], l.Size(10_000, 2_000), setup)

	l.About(troughCondition, "Section 7, first paragraph")
	l.Paper("extremes", "The condition on x3 needs x1 + s: the share of waves that break it as printed, in place of 0").
		Sampled(0.5, runs.Probabilities[0]).
		Printed("Wx(x1 − s, t) ≤ 0 for all s in (0, x3)").
		As(ledger.Discrepancy).
		Note("Condition A3 and the theorems have it right. " + oneSymbol)
}

// printedSign uses the reversed line, along which the centres that the ship catches up with overtake it.
func printedSign(l *ledger.Ledger) {
	const speed = 7
	reversed := course{paper.Sea(), math.Pi}
	caught := reversed.survey(l, populations(reversed.line(), -speed)[1], l.Size(10_000, 2_000), simulate.WaveSetup{})

	// μ E[max(v − V, 0)] = μ E[max(V − v, 0)] + μ (v − E[V])
	line := paperLine()
	overtaking := ledger.Must(line.Overtaking(speed)).Intensity
	expected := overtaking + line.InSpace().Intensity*(speed-line.InSpace().Velocity.Mean())

	l.About(overtakingSign, "Section 6, case 2")
	l.Paper("sign", "The sign must be >: as printed it counts the centres that a ship at 7 m/s catches up with, 1/s").
		Sampled(expected, caught.Intensity).
		Printed("∂W(vt, t)/∂t < 0").
		As(ledger.Discrepancy).
		Note("Overtaking centres come at %.4f a second. Section 6.2 and condition C5 have it right. "+oneSymbol,
			overtaking)
}
