package extreme

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/pkg/warning"
)

const (
	fittingRounds = 4
	// fewestElite is the least number of the highest loads to which a proposal is fitted.
	fewestElite = 48

	firstPoints = 256 // from each stream
)

// integral finds the law of a load by importance sampling with quasi-random points.
//
// A few small rounds fit one proposal to each value that is wanted. A fresh sample is then drawn from all of them and
// from a broad proposal, so a poor fit costs accuracy, which the standard errors show, but brings no bias.
type integral struct {
	*problem
	load   Load
	source source
	strata []stratum

	axes []axis // the source's, and last that of the strata
}

// aim is what a proposal is fitted to: the loads that an entry exceeds with some probability, or the fatigue damage.
type aim struct {
	tail    float64
	fatigue bool
}

func (n *integral) solve(ctx context.Context, effort effort) (*sampledLoads, Values, error) {
	n.axes = append(n.source.axes(), strataAxis(len(n.strata)))
	proposals, err := n.fit(ctx)
	if err != nil {
		return nil, Values{}, err
	}

	b := n.newBatch(proposals, fittingRounds)
	each := firstPoints
	for {
		if err := n.extend(ctx, b, each, false); err != nil {
			return nil, Values{}, err
		}
		doubts, err := n.judgeFaults(b)
		if err != nil {
			return nil, Values{}, err
		}

		law := n.lawOf(b)
		values := valuesOf(law, n.Options)
		worst := values.largestError(law.spread() / 2)
		each = effort.morePoints(b.count, worst, n.Tolerance) / len(b.streams)
		if each == 0 {
			n.doubts.Add(doubts...)
			n.noteError(worst)
			return law, values, nil
		}
	}
}

// aims returns one aim for all the entries, one for each power of ten that a value is near, and any for fatigue.
func (n *integral) aims() []aim {
	aims := []aim{{tail: 1}}
	for _, tail := range n.tails(n.linearRate()) {
		rounded := aim{tail: math.Pow(10, math.Round(math.Log10(tail)))}
		if !slices.Contains(aims, rounded) {
			aims = append(aims, rounded)
		}
	}
	if n.Fatigue > 0 {
		aims = append(aims, aim{fatigue: true})
	}
	return aims
}

// fit returns a proposal for each aim, and last the broad one.
func (n *integral) fit(ctx context.Context) ([]proposal, error) {
	aims := n.aims()
	proposals := slices.Repeat([]proposal{broadProposal(n.axes)}, len(aims)+1)
	each := 24*len(n.axes) + len(n.strata)/2

	for round := range fittingRounds {
		b := n.newBatch(slices.Clone(proposals), round)
		if err := n.extend(ctx, b, each, true); err != nil {
			return nil, err
		}
		if _, err := n.judgeFaults(b); err != nil {
			return nil, err
		}

		// The tags now say where a point's bins are, since the sample sorts the points.
		for i := range b.points {
			b.points[i].Tag = int32(i)
		}
		sample := weighted.New(b.points, replicates)
		binsOf := func(i int) []uint16 { return b.bins[int(sample.Points[i].Tag)*len(n.axes):][:len(n.axes)] }

		for i, aim := range aims {
			weights := n.importance(sample, aim)
			if aim.fatigue && round == fittingRounds-1 {
				n.noteUnboundedDamage(marginals(n.axes, weights, binsOf))
			}
			proposals[i] = proposals[i].refit(n.axes, weights, binsOf)
		}
	}
	return proposals, nil
}

// importance returns what each of the sample's highest points adds to an aim. The rest add nothing.
func (n *integral) importance(sample *weighted.Sample, aim aim) []float64 {
	points := sample.Points
	switch {
	case aim.fatigue:
		points = points[:sample.CountAbove(0)]
	case aim.tail < 1:
		above := sample.CountAbove(sample.ExceededByShare(aim.tail).Value)
		if above < fewestElite && len(points) > fewestElite {
			// Equal loads are taken together, as the order among them means nothing.
			above = sample.CountAbove(math.Nextafter(points[fewestElite].Value, math.Inf(-1)))
		}
		points = points[:above]
	}

	weights := make([]float64, len(points))
	for i, p := range points {
		weights[i] = p.Weight
		if aim.fatigue {
			weights[i] *= math.Pow(p.Value/points[0].Value, n.Fatigue)
		}
	}
	return weights
}

// noteUnboundedDamage warns if the damage has not died away at the ends of the axes, given its share in each bin.
func (n *integral) noteUnboundedDamage(shares [][]float64) {
	const endBins, notableShare = 2, 1e-3
	for _, share := range shares[:len(shares)-1] {
		if floats.Sum(share[:endBins])+floats.Sum(share[len(share)-endBins:]) > notableShare {
			n.doubts.Addf(warning.Unconverged, "the fatigue damage comes from entries too rare ever to be met, "+
				"and may be infinite, so the equivalent load means little: put a bound on the load, or lower the slope")
		}
	}
}

// judgeFaults fails if the load is not finite at entries that matter. It may warn of those that do not.
func (n *integral) judgeFaults(b *batch) (warning.List, error) {
	var all fault
	for _, f := range b.faults {
		all.add(f)
	}
	share := all.weight / float64(b.count) / n.linearRate()

	// No load need make sense 8 standard deviations out, unless values are wanted there.
	const unheardOf, harmlessPart = 1e-15, 1e-3
	harmless := harmlessPart * slices.Min(append(n.tails(n.linearRate()), 0.1))
	if share <= min(unheardOf, harmless) {
		return nil, nil
	}

	cause := n.load.Fault(all.values)
	if cause == nil {
		return nil, fmt.Errorf("the load gave two results for the values %v: make it a function of them alone",
			all.values)
	}
	if !n.load.hasRange || share > harmless {
		return nil, fmt.Errorf("for about %s of the entries, %w", shareText(share), cause)
	}
	return warning.List{warning.New(warning.Approximation,
		"about %s of the entries are left out, too few to change the values: %v", shareText(share), cause)}, nil
}

func shareText(share float64) string {
	if share >= 0.01 {
		return fmt.Sprintf("%.0f%%", 100*min(share, 1))
	}
	return fmt.Sprintf("%.0e", share)
}
