package study

import (
	"cmp"
	"context"
	"fmt"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/slam"
)

// sweep finds the slams in the seas that were asked for, at each of the speeds in m/s and headings in rad.
func (r *ClimateResult) sweep(
	ctx context.Context, all *seas, speeds, headings []float64, options slam.Options,
) (longTerms, error) {
	if all.asked.Record == 0 {
		return all.sweep(ctx, r.Point.Point, r.Event.Threshold, speeds, headings, options)
	}
	i, err := all.chosen()
	if err != nil {
		return nil, err
	}
	return sweepOneSea(ctx, all.sea(i), r.Point.Point, r.Event.Threshold, speeds, headings, options)
}

// overHeadings returns the slams of a point that spends as long on each of its headings, and those on each one.
func (r *ClimateResult) overHeadings(
	ctx context.Context, all *seas, options slam.Options,
) (*slam.LongTerm, []ClimateHeading, error) {
	headings := r.Point.Headings
	const stateBytes = 72
	request := fmt.Sprintf("%d seas at %d headings", all.count(), len(headings))
	if err := check.Memory(request, stateBytes*float64(all.count())*float64(len(headings)), "use fewer"); err != nil {
		return nil, nil, err
	}
	at, err := r.sweep(ctx, all, []float64{r.Point.Point.Speed}, chart.Map(headings, Angle.Radians), options)
	if err != nil {
		return nil, nil, err
	}

	share := 1 / float64(len(headings))
	mixed := &slam.LongTerm{}
	each := make([]ClimateHeading, len(headings))
	for j, heading := range headings {
		long, err := at(0, j)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, nil, err
		}
		each[j] = ClimateHeading{Heading: heading, Rate: long.Rate, Operability: long.Operability(r.Criterion)}

		if j == 0 {
			mixed.Seas = make([]slam.State, 0, len(long.Seas)*len(headings))
		}
		mixed.Seas = append(mixed.Seas, long.Seas...)
		mixed.Rate += share * long.Rate
		mixed.CrossingRate += share * long.CrossingRate
	}

	shareOfSlams := func(rate float64) float64 {
		if mixed.Rate == 0 {
			return 0
		}
		return rate / mixed.Rate
	}
	for i := range mixed.Seas {
		state := &mixed.Seas[i]
		state.Index = i
		state.Share *= share
		state.Contribution = shareOfSlams(state.Share * state.Rate)
	}
	for j := range each {
		each[j].ShareOfSlams = shareOfSlams(share * each[j].Rate)
	}
	return mixed, each, nil
}

func (r *ClimateResult) hasManyHeadings() bool { return len(r.Point.Headings) > 1 }

func (r *ClimateResult) seasPerHeading() int { return len(r.LongTerm.Seas) / len(r.Point.Headings) }

// seaIndex returns the index among the seas of one of LongTerm's states.
func (r *ClimateResult) seaIndex(state slam.State) int {
	if record := r.seas.asked.Record; record != 0 {
		return record - 1
	}
	return state.Index % r.seasPerHeading()
}

// heading returns the heading of one of LongTerm's states.
func (r *ClimateResult) heading(state slam.State) Angle {
	return r.Point.Headings[state.Index/r.seasPerHeading()]
}
