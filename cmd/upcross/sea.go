package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/pkg/study"
)

func newSeaCommand(inv *invocation) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sea [FILE]",
		Short: "Give the height and periods of a sea, or of each record in a file",
		Example: `  upcross sea --hs 4 --tp 10
  upcross sea notebooks/synthetic/synthw2001.txt --plot seas.png
  upcross sea notebooks/synthetic/synthw2001.txt --record 1 --plot spectrum.png`,
		Args: cobra.MaximumNArgs(1),
	}
	flags := addSeaFlags(cmd.Flags())

	return inv.asks(cmd, func(args []string) (task, error) {
		if len(args) == 1 {
			if err := refuse(cmd.Flags(), "when FILE is given too", "sea", "scatter"); err != nil {
				return task{}, err
			}
			flags.sea.File = args[0]
		}
		question, err := flags.parse(&inv.files)
		if err != nil {
			return task{}, err
		}

		return task{answer: func(ctx context.Context) (*answer, error) {
			r, err := question.Run(ctx)
			if err != nil {
				return nil, err
			}
			return &answer{r, r.Notes, func(out *object) { flags.seaJSON(out, r) }}, nil
		}}, nil
	})
}

func (f *seaFlags) seaJSON(out *object, r *study.SeaResult) {
	records := make([]*object, len(r.Records))
	for i, record := range r.Records {
		records[i] = seaStateJSON(record)
	}
	out.set("records", records).set("missing", r.Sea.Missing)

	if len(r.Records) == 1 {
		f.echoSea(out, r.Sea)
		return
	}
	f.echoSeas(out, r.Sea)
	out.set("mean_hs_m", r.MeanHs).set("highest", seaStateJSON(r.Highest))
}

func seaStateJSON(s study.SeaState) *object {
	out := new(object).set("record", s.Number).set("time", timeOrNull(s.Time))
	if s.Place > 0 {
		out.set("place", s.Place)
	}
	out.set("hs_m", s.Hs).set("tp_s", s.Tp).set("tz_s", s.Tz).set("tm01_s", s.Tm01).set("te_s", s.Te)
	return out.set("coming_from_deg", s.ComingFrom)
}
