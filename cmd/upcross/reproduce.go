package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/upcross/upcross"
	"github.com/upcross/upcross/internal/jupyter/reproduce"
)

func init() { commands = append(commands, newReproduceCommand) }

// notebooksAtOnce lets one notebook compile while another simulates on all cores.
const notebooksAtOnce = 2

// notebookFlags are the flags that reproduce and run share.
type notebookFlags struct {
	quick bool
	seed  uint64
	out   string
	json  bool
}

func (f *notebookFlags) register(cmd *cobra.Command, outUsage string) {
	cmd.Flags().BoolVar(&f.quick, "quick", false, "use fewer records: a check that the cells work, not a reproduction")
	cmd.Flags().Uint64Var(&f.seed, "seed", 1, "seed of every simulation")
	cmd.Flags().StringVar(&f.out, "out", "", outUsage)
	cmd.Flags().BoolVar(&f.json, "json", false, "print one JSON object in place of the table")
}

func newReproduceCommand() *cobra.Command {
	var flags notebookFlags
	cmd := &cobra.Command{
		Use:   "reproduce [NOTEBOOK...]",
		Short: "Rerun the notebooks and redraw the papers' figures",
		Long: `Rerun the notebooks, all of them or those named, with no result of an earlier run.

Each is written to DIR/notebooks and its figures to DIR/figures/NAME, once all its cells have
succeeded. In a checkout DIR is the checkout itself, or build/quick with --quick, or build/seed-K
with another seed. Elsewhere the notebooks built into this program are run, and DIR is
"reproduction". Cells are compiled, so Go must be installed.`,
		Example: "  upcross reproduce --quick\n  upcross reproduce tour --seed 7 --out build/tour",
		RunE: func(cmd *cobra.Command, args []string) error {
			library, err := reproduce.FindLibrary(".", upcross.Sources())
			if err != nil {
				return err
			}
			paths, err := library.Notebooks(args)
			if err != nil {
				return err
			}
			jobs, err := flags.plan(library, paths)
			if err != nil {
				return err
			}
			return flags.runJobs(cmd, jobs)
		},
	}
	flags.register(cmd, "write notebooks and figures under `DIR`")
	return cmd
}

// plan settles --out and returns a job for each notebook.
func (f *notebookFlags) plan(library reproduce.Library, paths []string) ([]reproduce.Job, error) {
	inPlace := f.out == "" && f.destination(library) == library.Root
	f.out = nearby(f.destination(library))

	var jobs []reproduce.Job
	for _, path := range paths {
		job := f.job(nearby(path), filepath.Join(f.out, "notebooks", filepath.Base(path)))
		job.Figures = filepath.Join(f.out, "figures", reproduce.Name(path))
		job.Workspace = library.Root
		job.Samples = true
		if inPlace && !job.InPlace() {
			return nil, fmt.Errorf("%s is not one of the checkout's notebooks, and would be written among them: "+
				"give --out DIR, or use upcross run", path)
		}
		jobs = append(jobs, job)
	}
	return jobs, nil
}

// destination keeps every run but the standard one away from the tracked files.
func (f notebookFlags) destination(library reproduce.Library) string {
	switch {
	case f.out != "":
		return f.out
	case !library.Checkout:
		return "reproduction"
	case f.quick:
		return filepath.Join(library.Root, "build", "quick")
	case f.seed != 1:
		return filepath.Join(library.Root, "build", fmt.Sprint("seed-", f.seed))
	}
	return library.Root
}

// nearby shortens a path under the working folder.
func nearby(path string) string {
	here, _ := os.Getwd()
	if short, err := filepath.Rel(here, path); err == nil && filepath.IsLocal(short) {
		return short
	}
	return path
}

func (f notebookFlags) job(source, target string) reproduce.Job {
	return reproduce.Job{Source: source, Target: target, Quick: f.quick, Seed: f.seed, Echo: io.Discard}
}

// runJobs runs every job, even if one fails, and reports what was written.
func (f notebookFlags) runJobs(cmd *cobra.Command, jobs []reproduce.Job) error {
	results, failures := executeJobs(cmd.Context(), jobs, cmd.ErrOrStderr())
	if err := cmd.Context().Err(); err != nil {
		return err
	}
	if reproduce.CellFailed(failures) {
		failures = failedCheck{failures}
	} else if len(results) == 0 {
		return failures
	}
	return errors.Join(f.print(cmd, results, len(jobs)-len(results)), failures)
}

func executeJobs(ctx context.Context, jobs []reproduce.Job, log io.Writer) ([]reproduce.Result, error) {
	results := make([]reproduce.Result, len(jobs))
	failures := make([]error, len(jobs))
	status := newNotebookStatus(log)
	defer status.clear()

	var group errgroup.Group
	group.SetLimit(notebooksAtOnce)
	for i, job := range jobs {
		group.Go(func() error {
			job.Progress = status.track(reproduce.Name(job.Source), job.Echo == io.Discard)
			results[i], failures[i] = job.Run(ctx)
			status.finish(reproduce.Name(job.Source), failures[i])
			return nil
		})
	}
	_ = group.Wait() // each job's error is in failures

	written := []reproduce.Result{}
	for i, result := range results {
		if failures[i] == nil {
			written = append(written, result)
		}
	}
	return written, errors.Join(failures...)
}
