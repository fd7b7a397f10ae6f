package main

import (
	"context"
	"log"
	"os"
	"os/signal"
	"time"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/internal/jupyter/cell"
	"github.com/upcross/upcross/internal/jupyter/kernel"
)

func init() { commands = append(commands, newKernelCommand) }

func newKernelCommand() *cobra.Command {
	var workspace string
	cmd := &cobra.Command{
		Use:    "kernel CONNECTION-FILE",
		Short:  "Serve as a Jupyter kernel; make lab sets this up",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			// To a kernel, SIGINT means "stop the cell", not "exit".
			signal.Reset(os.Interrupt)
			interrupts := make(chan os.Signal, 1)
			signal.Notify(interrupts, os.Interrupt)

			connection, err := kernel.ReadConnection(args[0])
			if err != nil {
				return err
			}
			ctx, stop := context.WithCancel(cmd.Context())
			defer stop()
			session, err := cell.NewSession(ctx, cell.Config{Dir: ".", Workspace: workspace})
			if err != nil {
				return err
			}
			defer session.Close()
			k, err := kernel.Listen(connection, session, log.New(cmd.ErrOrStderr(), "upcross kernel: ", 0))
			if err != nil {
				return err
			}
			go watchKernel(k, interrupts, stop)
			k.Serve(ctx)
			return nil
		},
	}
	cmd.Flags().StringVar(&workspace, "workspace", "", "a checkout that every notebook can import, `DIR`")
	return cmd
}

// watchKernel passes interrupts on, and stops the kernel if the Jupyter that started it dies.
func watchKernel(k *kernel.Kernel, interrupts <-chan os.Signal, stop func()) {
	parent := os.Getppid()
	startedByJupyter := os.Getenv("JPY_PARENT_PID") != ""
	for ticks := time.Tick(time.Second); ; {
		select {
		case <-interrupts:
			k.Interrupt()
		case <-ticks:
			if startedByJupyter && os.Getppid() != parent {
				stop()
				return
			}
		}
	}
}
