package main

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/study"
)

// questionCommands holds the constructor of each command that puts a question to package study.
// A command's file may add it.
var questionCommands = []func(*invocation) *cobra.Command{
	newSeaCommand, newCrossingCommand, newSlamCommand, newWavesCommand, newRecordCommand,
}

// invocation is what one run of such a command has beside its own flags.
type invocation struct {
	output outputFlags
	files  inputFiles
	stderr io.Writer

	// merged holds the sums that take the place of the simulation, when upcross merge runs the command again.
	merged []*simulate.Shard
}

// task is a question that is ready to run. If shard is not nil, it is run in place of answer.
type task struct {
	answer func(context.Context) (*answer, error)
	shard  func(context.Context) (*study.Shard, error)
}

// answer is a result of package study, with the function that writes it as JSON.
type answer struct {
	result interface {
		Page() page.Page
		Figure() *chart.Figure
	}
	notes study.Notes
	json  func(out *object)
}

// asks gives a command --json and --plot, and makes it run the task that parse finds in its flags and arguments.
func (inv *invocation) asks(cmd *cobra.Command, parse func(args []string) (task, error)) *cobra.Command {
	inv.output.register(cmd.Flags())
	cmd.Flags().SortFlags = false
	noteRepeats(cmd)

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		inv.stderr = cmd.ErrOrStderr()
		if err := inv.run(cmd, args, parse); err != nil {
			return errors.New(inv.reword(err.Error()))
		}
		return nil
	}
	return cmd
}

// run is the three steps of a command: parse, ask and print.
func (inv *invocation) run(cmd *cobra.Command, args []string, parse func([]string) (task, error)) error {
	if err := inv.output.validate(); err != nil {
		return err
	}
	work, err := parse(args)
	if err != nil {
		return err
	}
	if err := inv.output.protect(inv.files.named); err != nil {
		return err
	}

	if work.shard != nil {
		shard, err := work.shard(cmd.Context())
		if err != nil {
			return err
		}
		return inv.printShard(cmd, args, shard)
	}
	found, err := work.answer(cmd.Context())
	if err != nil {
		return err
	}
	return inv.printAnswer(cmd, found)
}

// reword puts a library's message in the user's terms: flags for Go fields, and the paths that the user gave.
func (inv *invocation) reword(message string) string {
	return withFlagNames(inv.files.asNamed(message))
}

// errNotWithShard refuses --plot, which needs a whole result.
var errNotWithShard = errors.New("--plot does not apply to one shard: give it to upcross merge")
