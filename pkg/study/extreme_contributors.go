package study

import (
	"fmt"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/pkg/warning"
)

// Contributor is one sea of a climate on one heading, with its part in a design value.
type Contributor struct {
	SeaState
	// Seas is 1 unless the file has thousands of sea states. Those within about 1% in height and 2% in period are
	// then taken together, and the highest of them is named.
	Seas    int
	Heading Angle

	ShareOfTime float64
	Share       float64 // of the exceedances of the value that is exceeded once; of all events if there is none
}

// sharesByGroup returns the shares of the exceedances by group of seas, and then by heading.
func (r *ExtremeResult) sharesByGroup() []float64 {
	headings := len(r.Point.Headings)
	shares := make([]float64, len(r.climate.groups)*headings)
	for state, byHeading := range r.Law.Shares {
		floats.Add(shares[r.climate.groupOf[state]*headings:][:headings], byHeading)
	}
	return shares
}

// contributor describes an entry of sharesByGroup.
func (r *ExtremeResult) contributor(index int, share float64) Contributor {
	headings := r.Point.Headings
	group := r.climate.groups[index/len(headings)]
	return Contributor{
		SeaState:    r.seas.state(group.highest),
		Seas:        group.count,
		Heading:     headings[index%len(headings)],
		ShareOfTime: group.share / float64(len(headings)),
		Share:       share,
	}
}

// findContributors finds the seas and headings that govern, and notes the doubts about them.
func (r *ExtremeResult) findContributors(top int) (err error) {
	shares := r.sharesByGroup()
	r.HeadingShares = make([]float64, len(r.Point.Headings))
	for byHeading := range slices.Chunk(shares, len(r.HeadingShares)) {
		floats.Add(r.HeadingShares, byHeading)
	}

	if !r.IsClimate {
		r.Sea, err = r.seas.one(&r.Notes)
		if err == nil {
			r.noteDoubts(shares)
		}
		return err
	}

	ranked := weighted.Ranked(shares)
	for _, index := range ranked[:min(max(top, 0), len(ranked))] {
		r.Contributors = append(r.Contributors, r.contributor(index, shares[index]))
	}
	governing := r.contributor(floats.MaxIdx(shares), 0).Number - 1
	r.Sea, err = r.seas.setup(governing)
	if err != nil {
		return err
	}
	r.seas.noteDepth(governing, &r.Notes)
	r.noteDoubts(shares)
	r.noteShortClimate()
	return nil
}

// noteShortClimate warns if dated seas span far less than the exposure, which would then hold worse storms than theirs.
func (r *ExtremeResult) noteShortClimate() {
	var first, last time.Time
	for i := range r.seas.count() {
		when := r.seas.state(i).Time
		if i == 0 || when.Before(first) {
			first = when
		}
		if when.After(last) {
			last = when
		}
	}

	span := last.Sub(first).Seconds()
	if !first.IsZero() && span > 0 && span < r.Exposure/2 {
		r.Warnings.Addf(warning.Approximation, "the seas span only %.4g days, and the exposure is %s: "+
			"no storm worse than theirs is allowed for, so the largest values are probably too low; "+
			"give a longer climate, or a shorter Extreme.Exposure", span/Day, timeText(r.Exposure))
	}
}

func (r *ExtremeResult) governingHeading() Angle {
	return r.Point.Headings[floats.MaxIdx(r.HeadingShares)]
}

// noteDoubts warns of what is doubtful in the seas and on the headings that give most of the exceedances.
// Each kind of doubt is given once, for the most important one that has it.
func (r *ExtremeResult) noteDoubts(shares []float64) {
	picks := weighted.Systematic(shares, examinedSeas)
	if len(picks) == 0 {
		picks = []weighted.Pick{{Share: 1}}
	}

	var firsts warning.List
	doubtful := map[warning.Code]float64{}
	for _, pick := range picks {
		c := r.contributor(pick.Index, pick.Share)
		sea := r.seas.sea(c.Number - 1)
		doubts := r.Point.headed(c.Heading).doubtsIn(sea)
		if r.IsClimate {
			doubts = slices.Concat(sea.Doubts(), doubts)
		}

		var counted warning.List
		earlier := firsts
		for _, doubt := range doubts {
			if !earlier.Has(doubt.Code) {
				firsts.Addf(doubt.Code, "%s%s", r.placeOf(c), doubt.Message)
			}
			if !counted.Has(doubt.Code) {
				counted.Add(doubt)
				doubtful[doubt.Code] += pick.Share
			}
		}
	}

	for _, doubt := range firsts {
		if doubtful[doubt.Code] <= notableShare {
			continue
		}
		if r.IsClimate {
			doubt.Message += fmt.Sprintf("; such seas give about %s%% of the exceedances",
				percentText(doubtful[doubt.Code]))
		}
		r.Warnings.Add(doubt)
	}
}

// placeOf starts a message by saying which sea and heading it is about, where there is a choice.
func (r *ExtremeResult) placeOf(c Contributor) string {
	place := ""
	if r.IsClimate {
		place = "in sea " + c.name() + ", "
	}
	if len(r.Point.Headings) > 1 {
		place += fmt.Sprintf("on the heading %g°, ", c.Heading.Degrees())
	}
	return place
}
