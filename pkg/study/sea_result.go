package study

import (
	"context"

	"github.com/upcross/upcross/internal/spectral/binned"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
)

// SeaResult gives the height and periods of a [Sea], or of each sea in its file.
type SeaResult struct {
	Notes
	Sea SeaSetup // of the one sea, or of the highest of many

	// Records describe the spectra as cut. Many sea states are listed as their file gives them, with its one period.
	Records []SeaState
	Highest SeaState
	MeanHs  float64 // over the time, m
}

// Run gives the height and periods of the sea, or of every record of its file unless Record picks one.
func (s Sea) Run(ctx context.Context) (*SeaResult, error) { return guarded(ctx, s.run) }

func (s Sea) run(ctx context.Context) (*SeaResult, error) {
	r := &SeaResult{}
	all, err := newSeas(s, 0, &r.Notes)
	if err != nil {
		return nil, err
	}

	if s.Record != 0 || all.count() == 1 {
		err = r.describeOne(all)
	} else {
		err = r.describeAll(ctx, all)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

func (r *SeaResult) describeOne(all *seas) (err error) {
	r.Sea, err = all.one(&r.Notes)
	if err != nil {
		return err
	}

	if all.hasSpectra() && len(all.swells) == 0 {
		r.Highest, err = all.recordAsCut(r.Sea.State.Number - 1)
	} else {
		var summary spectrum.Summary
		summary, err = spectrum.Summarize(r.Sea.Sea.Spectrum)
		r.Highest = r.Sea.State.withSummary(summary)
	}
	r.Records = []SeaState{r.Highest}
	r.MeanHs = r.Highest.Hs
	return err
}

func (r *SeaResult) describeAll(ctx context.Context, all *seas) (err error) {
	err = refuse("to a listing of many seas (choose one with Sea.Record)", field{"Sea.Swells", len(all.swells) > 0})
	if err != nil {
		return err
	}
	if all.hasStates() {
		err := refuse("to a listing of sea states, which gives them as the file does",
			field{"Sea.Cut", all.asked.Cut != Cut{}},
			field{"Sea.Rescale", all.asked.Rescale})
		if err != nil {
			return err
		}
	}

	r.Records = make([]SeaState, all.count())
	for i := range r.Records {
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if all.hasStates() {
			r.Records[i] = all.stateAsGiven(i)
		} else if r.Records[i], err = all.recordAsCut(i); err != nil {
			return err
		}

		r.MeanHs += all.shareOf(i) * r.Records[i].Hs
		if i == 0 || r.Records[i].Hs > r.Highest.Hs {
			r.Highest = r.Records[i]
		}
	}

	highest := r.Highest.Number - 1
	r.Sea, err = all.setup(highest)
	if err != nil {
		return err
	}
	all.noteDepth(highest, &r.Notes)
	for _, doubt := range r.Sea.Sea.Doubts() {
		r.Warnings.Addf(doubt.Code, "in the highest sea, %s", doubt.Message)
	}
	return nil
}

// recordAsCut applies the file's trapezoidal rule to the ordinates left in the band, and to those at its ends.
func (s *seas) recordAsCut(i int) (SeaState, error) {
	state := s.state(i)
	if s.cut.kind == noCut {
		return state, nil
	}

	record := s.file.spectra.Records[i]
	cut := s.cut.apply(spectrum.Table(record.Frequencies, record.Densities), s.asked.Rescale)
	if err := cut.Validate(); err != nil {
		return SeaState{}, err
	}
	return state.withSummary(binned.Summarize(cut)), nil
}

// stateAsGiven returns a sea state with only the period that its file gives, since the others depend on the family.
func (s *seas) stateAsGiven(i int) SeaState {
	cell := s.file.states.Cells[i]
	summary := spectrum.Summary{Hs: cell.Hs}
	switch s.file.states.Period {
	case seafile.PeakPeriod:
		summary.Tp = cell.Period
	case seafile.ZeroCrossingPeriod:
		summary.Tz = cell.Period
	case seafile.EnergyPeriod:
		summary.Te = cell.Period
	default:
		summary.Tm01 = cell.Period
	}
	return s.state(i).withSummary(summary)
}
