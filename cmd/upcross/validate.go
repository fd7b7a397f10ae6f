package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross"
	"github.com/upcross/upcross/validation"
	"github.com/upcross/upcross/validation/report"
)

func init() {
	commands = append(commands, func() *cobra.Command { return newValidateCommand(validation.Run) })
}

// commit is set by make when it links the program.
var commit string

type ledgerRunner func(context.Context, validation.Options) (*validation.Result, error)

type validateFlags struct {
	report.Inputs
	all, json bool
}

func newValidateCommand(run ledgerRunner) *cobra.Command {
	var f validateFlags
	cmd := &cobra.Command{
		Use:   "validate",
		Short: "Test the five papers' claims and write a report",
		Long: `Recompute the papers' numbers, check their formulas against simulation, and give each claim a verdict.

The report leads with each paper's figures and printed numbers, reproduced or not. It is written as
report.html, report.json and claims.csv.

The exit status is 1 if a claim fails, that is, if its result is not the one on record. With nothing
wrong that happens for at most about one seed in 1000. A known miss, "not reproduced", is no failure.`,
		Example: "  upcross validate\n  upcross validate --quick --seed 7 --only hascoet-2021 --all",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.validate(cmd, run) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.Quick, "quick", false, "use fewer records, which widens the tolerances")
	flags.Uint64Var(&f.Seed, "seed", 1, "seed of every simulation")
	flags.StringSliceVar(&f.Only, "only", nil,
		"run only these `PAPERS` or studies, as in aberg-2008,hascoet-2021/rate")
	flags.StringVar(&f.Out, "out", "validation-report", "write the report in `DIR`")
	flags.BoolVar(&f.all, "all", false, "list every claim, not just those that fail")
	flags.BoolVar(&f.json, "json", false, "print one JSON object, with every claim, in place of the table")
	return cmd
}

func (f validateFlags) validate(cmd *cobra.Command, run ledgerRunner) error {
	r, err := f.prepare(cmd)
	if err != nil {
		return err
	}
	for _, warning := range r.Warnings {
		_, _ = fmt.Fprintln(cmd.ErrOrStderr(), "warning:", printable(warning))
	}

	r.Result, err = run(cmd.Context(), validation.Options{
		Seed:     f.Seed,
		Quick:    f.Quick,
		Only:     f.Only,
		Progress: progress(cmd.ErrOrStderr(), "Studies"),
	})
	if err != nil {
		return err
	}
	r.Elapsed = time.Since(r.Started)

	// A report that cannot be saved is still printed.
	var saveErr error
	if r.Inputs.Out != "" {
		saveErr = r.Save(r.Inputs.Out)
	}
	saved := r.Inputs.Out != "" && saveErr == nil
	printErr := f.print(cmd.OutOrStdout(), r, saved)

	err = errors.Join(saveErr, printErr)
	if len(r.Failed()) > 0 {
		return failedCheck{errors.Join(errors.New(r.Outcome()), err)}
	}
	return err
}

// prepare refuses bad input before the work starts.
func (f validateFlags) prepare(cmd *cobra.Command) (*report.Report, error) {
	chosen, err := validation.Studies(f.Only...)
	if err != nil {
		return nil, fmt.Errorf("--only: %w", err)
	}

	r := &report.Report{
		Inputs:  f.Inputs,
		Machine: report.ThisMachine(commit),
		Started: time.Now(),
		Sources: upcross.Sources(),
	}

	// Only a folder that the user named must be writable.
	if err := writable(f.Out); err != nil {
		if cmd.Flags().Changed("out") {
			return nil, fmt.Errorf("cannot write in --out %q (%w): choose another folder", f.Out, err)
		}
		r.Inputs.Out = ""
		r.Warnings = append(r.Warnings, fmt.Sprintf("no report will be saved (%v): choose a folder with --out", err))
	}

	if f.Quick {
		r.Warnings = append(r.Warnings, "a quick run has fewer records, so it detects only larger errors")
	}
	all, _ := validation.Studies() // with no names there is no error
	if len(chosen) < len(all) {
		r.Warnings = append(r.Warnings,
			fmt.Sprintf("this run has only %d of the ledger's %d studies", len(chosen), len(all)))
	}
	return r, nil
}

func writable(folder string) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	probe, err := os.CreateTemp(folder, ".upcross-*.tmp")
	if err != nil {
		return err
	}
	return errors.Join(probe.Close(), os.Remove(probe.Name()))
}

func (f validateFlags) print(stdout io.Writer, r *report.Report, saved bool) error {
	if f.json {
		text, err := r.JSON()
		if err != nil {
			return err
		}
		_, err = stdout.Write(text)
		return err
	}

	if err := r.Text(stdout, f.all); err != nil {
		return err
	}
	if !saved {
		return nil
	}

	page := filepath.Join(f.Out, "report.html")
	_, err := fmt.Fprintf(stdout, "Every claim, with the figures, is in %s.\n", printable(page))
	return err
}
