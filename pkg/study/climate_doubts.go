package study

import (
	"fmt"
	"slices"

	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/warning"
)

// examinedSeas is the most seas whose doubts are looked for, so that years of records take no longer than a few.
const examinedSeas = 20

// notableShare is the share of the slams that doubtful seas may give without a warning.
const notableShare = 0.07

// noteDoubts warns of what is doubtful in the worst sea, and in the seas that give most of the slams.
// Each kind of doubt is given once, for the most important sea that has it.
func (r *ClimateResult) noteDoubts() {
	worst := r.LongTerm.Worst()
	r.seas.noteDepth(r.seaIndex(worst), &r.Notes)

	inWorst := r.doubtsIn(worst)
	for _, doubt := range inWorst {
		r.Warnings.Addf(doubt.Code, "in the worst sea, %s", doubt.Message)
	}

	var firsts warning.List
	shares := map[warning.Code]float64{}
	for _, state := range r.examined() {
		var codes []warning.Code
		for _, doubt := range r.doubtsIn(state) {
			if !firsts.Has(doubt.Code) {
				firsts.Addf(doubt.Code, "in sea %s, %s", r.stateName(state), doubt.Message)
			}
			if !slices.Contains(codes, doubt.Code) {
				codes = append(codes, doubt.Code)
				shares[doubt.Code] += state.Contribution
			}
		}
	}

	for _, doubt := range firsts {
		if !inWorst.Has(doubt.Code) && shares[doubt.Code] > notableShare {
			doubt.Message += fmt.Sprintf("; such seas give about %s%% of the %s",
				percentText(shares[doubt.Code]), r.Event.Name)
			r.Warnings.Add(doubt)
		}
	}
}

// examined returns seas that stand for all the slams, the most important first. They are taken at equal steps
// through the slams, so each one's Contribution is replaced by the share of the steps that fell on it.
func (r *ClimateResult) examined() []slam.State {
	shares := make([]float64, len(r.LongTerm.Seas))
	for i, state := range r.LongTerm.Seas {
		shares[i] = state.Contribution
	}

	var picked []slam.State
	for _, pick := range weighted.Systematic(shares, examinedSeas) {
		state := r.LongTerm.Seas[pick.Index]
		state.Contribution = pick.Share
		picked = append(picked, state)
	}
	return picked
}

func (r *ClimateResult) doubtsIn(state slam.State) warning.List {
	sea := r.seas.sea(r.seaIndex(state))
	return slices.Concat(sea.Doubts(), r.Point.headed(r.heading(state)).doubtsIn(sea))
}

func (r *ClimateResult) stateName(state slam.State) string {
	name := r.seas.state(r.seaIndex(state)).name()
	if r.hasManyHeadings() {
		name += fmt.Sprintf(" on the heading %g°", r.heading(state).Degrees())
	}
	return name
}
