package cell

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

// guard is a shell that waits for its input to close and then cleans up. The system closes that
// pipe however this process ends, so the cleaning is done even after kill -9.
type guard struct {
	shell *exec.Cmd
	input io.Closer
}

func startGuard(cleanUp string, args ...string) (*guard, error) {
	script := "trap '' HUP INT TERM; read -r _; " + cleanUp
	shell := exec.Command("/bin/sh", append([]string{"-c", script, "upcross-guard"}, args...)...)
	shell.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	input, err := shell.StdinPipe()
	if err == nil {
		err = shell.Start()
	}
	if err != nil {
		return nil, fmt.Errorf("cannot start a shell: %w", err)
	}
	return &guard{shell, input}, nil
}

// runGroup runs cmd in a process group of its own, all of which is killed when cmd ends,
// when the context does, or when this process does.
func runGroup(ctx context.Context, cmd *exec.Cmd) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	leader, err := startGuard("kill -s KILL 0")
	if err != nil {
		return err
	}
	group := leader.shell.Process.Pid
	kill := func() { _ = syscall.Kill(-group, syscall.SIGKILL) }
	defer func() {
		kill()
		_ = leader.shell.Wait()
	}()

	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: group}
	cmd.WaitDelay = time.Second
	if err := cmd.Start(); err != nil {
		return err
	}
	defer context.AfterFunc(ctx, kill)()
	return cmd.Wait()
}

// SweepIfKilled arranges that, should this process die before it calls done, the temporary files
// that package atomicfile was writing in these folders are removed.
func SweepIfKilled(folders ...string) (done func(), err error) {
	g, err := startGuard(`for folder; do rm -f -- "$folder"/.upcross-*.tmp; done`, folders...)
	if err != nil {
		return nil, err
	}
	return func() {
		_ = g.shell.Process.Kill()
		_ = g.shell.Wait()
	}, nil
}

// Scratch is a temporary folder that is removed even if this process is killed.
type Scratch struct {
	Dir   string
	guard *guard
}

// NewScratch makes the folder. The caller must Remove it.
func NewScratch() (*Scratch, error) {
	dir, err := os.MkdirTemp("", "upcross-")
	if err == nil {
		dir, err = filepath.Abs(dir)
	}
	if err != nil {
		return nil, fmt.Errorf("%w: set TMPDIR to a writable folder", err)
	}
	// The second try is for files that a dying compiler was still writing.
	guard, err := startGuard(`rm -rf -- "$1" || { sleep 1; rm -rf -- "$1"; }`, dir)
	if err != nil {
		_ = os.Remove(dir)
		return nil, err
	}
	return &Scratch{dir, guard}, nil
}

// Remove deletes the folder and all in it.
func (s *Scratch) Remove() {
	_ = s.guard.input.Close()
	_ = s.guard.shell.Wait()
}
