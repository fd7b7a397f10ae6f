// Command upcross answers how often, and how hard, waves hit a point that moves through a random sea.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/validation/report"
)

// Exit statuses.
const (
	exitFailedCheck = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

// gracePeriod is how long after a signal a step that takes no context, such as drawing, may go on.
const gracePeriod = 3 * time.Second

// commands holds the constructor of each subcommand that is not in questionCommands. Its file adds it.
var commands []func() *cobra.Command

// failedCheck marks an error as a check that ran and failed, as opposed to bad input.
type failedCheck struct{ error }

func (f failedCheck) Unwrap() error { return f.error }

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, func() {
		stop() // a second signal ends the process at once
		time.Sleep(gracePeriod)
		os.Exit(exitInterrupted)
	})
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// execute runs one command line and returns its exit status.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	if ctx.Err() != nil {
		_, _ = fmt.Fprintln(stderr, "upcross: interrupted")
		return exitInterrupted
	}
	_, _ = fmt.Fprintln(stderr, "upcross:", err)
	if errors.As(err, &failedCheck{}) {
		return exitFailedCheck
	}
	return exitBadInput
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:           "upcross",
		Short:         "Statistics of waves hitting ships and structures",
		Version:       versionText(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.CompletionOptions.HiddenDefaultCmd = true
	for _, newCommand := range questionCommands {
		root.AddCommand(newCommand(&invocation{}))
	}
	for _, newCommand := range commands {
		cmd := noteRepeats(newCommand())
		cmd.PreRun = func(cmd *cobra.Command, _ []string) { printWarnings(cmd.ErrOrStderr(), repeatWarnings(cmd)) }
		root.AddCommand(cmd)
	}
	return root
}

// versionText names the commit, and the processor's vector instructions that the simulators use.
func versionText() string {
	machine := report.ThisMachine(commit)
	return fmt.Sprintf("%s (%s, %s, vector path %s)", machine.Version(), machine.Go, machine.System, machine.Kernels())
}
