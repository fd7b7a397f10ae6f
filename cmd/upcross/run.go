package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross"
	"github.com/upcross/upcross/internal/jupyter/reproduce"
)

func init() { commands = append(commands, newRunCommand) }

func newRunCommand() *cobra.Command {
	var (
		flags   notebookFlags
		figures string
	)
	cmd := &cobra.Command{
		Use:   "run NOTEBOOK",
		Short: "Run a Go notebook without Jupyter",
		Long: `Run a notebook's cells, print their text, and store the outputs in the notebook once every cell
has succeeded. The notebook may be in any folder, and can import the library without any set-up.`,
		Example: "  upcross run notebooks/tour.ipynb --out my-tour.ipynb --figures plots",
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New("run takes one notebook, as in: upcross run notebooks/tour.ipynb")
			}
			library, err := reproduce.FindLibrary(".", upcross.Sources())
			if err != nil {
				return err
			}
			flags.out = cmp.Or(flags.out, args[0])
			job := flags.job(args[0], flags.out)
			job.Workspace = library.Root
			job.Figures = figures
			if !flags.json {
				job.Echo = cmd.OutOrStdout()
			}
			return flags.runJobs(cmd, []reproduce.Job{job})
		},
	}
	flags.register(cmd, "write the executed notebook to `FILE` and leave NOTEBOOK as it is")
	cmd.Flags().StringVar(&figures, "figures", "", "save each figure in `DIR` as PNG, PDF, SVG and CSV")
	return cmd
}
