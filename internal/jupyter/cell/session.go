// Package cell runs Go notebook cells by the subset of GoNB's rules that the notebooks use.
// Each cell becomes a program of its own, which holds the declarations of the cells before it.
package cell

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/jupyter/gonbpipe"
)

// Output receives what a cell shows, one call at a time.
type Output interface {
	// Stream takes text written to "stdout" or "stderr".
	Stream(name, text string)
	// Display takes a rich output.
	Display(gonbpipe.Message)
}

// Config says where and how cells run.
type Config struct {
	Dir       string   // the notebook's folder
	Workspace string   // a module that cells can import at once, as with GoNB's -go_work; optional
	Env       []string // NAME=value, added to this process's environment
}

// Session is the state that a notebook's cells share. It runs one cell at a time.
type Session struct {
	dir     string
	scratch *Scratch
	env     []string
	memory  memory
	autoGet bool // GoNB would try to download imports
}

// NewSession prepares a scratch module. The caller must Close the session.
func NewSession(ctx context.Context, config Config) (*Session, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, errors.New("cells are compiled by Go, and go is not on the PATH: install it from https://go.dev/dl")
	}
	dir, err := filepath.Abs(config.Dir)
	if err != nil {
		return nil, err
	}
	scratch, err := NewScratch()
	if err != nil {
		return nil, err
	}

	s := &Session{dir: dir, scratch: scratch, autoGet: config.Workspace == ""}
	own := []string{"GONB_DIR=" + dir, "GONB_TMP_DIR=" + scratch.Dir, "GOWORK=", "GOTMPDIR=" + scratch.Dir}
	s.env = slices.Concat(os.Environ(), own, config.Env)

	err = s.goTool(ctx, "mod", "init", "notebook")
	if err == nil && config.Workspace != "" {
		err = s.goTool(ctx, "work", "init", ".", config.Workspace)
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// Close removes the scratch module.
func (s *Session) Close() { s.scratch.Remove() }

// Run executes a cell; its number names it in messages. The error is an [*Error] if the cell is at
// fault, and the context's if that ended it. After any error the remembered declarations are unchanged.
func (s *Session) Run(ctx context.Context, number int, source string, out Output) error {
	err := s.run(ctx, number, source, out)
	if err != nil && ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

func (s *Session) run(ctx context.Context, number int, source string, out Output) error {
	parts, err := split(number, source)
	if err != nil {
		return err
	}
	for _, c := range parts.commands {
		if err := s.obey(ctx, c, out); err != nil {
			return err
		}
	}
	if strings.TrimSpace(parts.code) == "" {
		return nil
	}

	added, main, err := parse(number, parts.code)
	if err != nil {
		return err
	}
	memory, err := s.memory.with(added)
	if err != nil {
		return err
	}
	if err := s.build(ctx, memory, main); err != nil {
		return err
	}
	if err := s.execute(ctx, out); err != nil {
		return err
	}
	s.memory = memory
	return nil
}

func (s *Session) obey(ctx context.Context, c command, out Output) error {
	switch c.kind {
	case setEnv:
		s.env = append(s.env, c.text)
	case noAutoGet:
		s.autoGet = false
	case shell, scratchShell:
		dir := s.dir
		if c.kind == scratchShell {
			dir = s.scratch.Dir
		}
		var exit *exec.ExitError
		err := runStreaming(ctx, s.command(dir, shellName(), "-c", c.text), &relay{out: out})
		if ctx.Err() != nil || !errors.As(err, &exit) {
			return err
		}
		out.Stream("stderr", exit.Error()+"\n") // as in GoNB, the cell goes on
	}
	return nil
}

func shellName() string {
	if _, err := exec.LookPath("bash"); err == nil {
		return "bash"
	}
	return "sh"
}

func (s *Session) command(dir, name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = dir
	cmd.Env = append(slices.Clone(s.env), "PWD="+dir)
	return cmd
}

// goTool runs the go command in the scratch module; a failure's message is the command's output.
func (s *Session) goTool(ctx context.Context, args ...string) error {
	var output bytes.Buffer
	cmd := s.command(s.scratch.Dir, "go", args...)
	cmd.Stdout, cmd.Stderr = &output, &output
	// The go command and the linker live for a moment, and collecting their garbage takes half of it.
	// These come first so that the user's own settings win.
	cmd.Env = append([]string{"GOGC=off", "GOMEMLIMIT=512MiB"}, cmd.Env...)

	err := runGroup(ctx, cmd)
	if err != nil && output.Len() > 0 {
		return errors.New(strings.TrimSpace(strings.TrimPrefix(output.String(), "# notebook\n")))
	}
	return err
}

func (s *Session) program() string { return filepath.Join(s.scratch.Dir, "cell") }

func (s *Session) build(ctx context.Context, m memory, main string) error {
	file := filepath.Join(s.scratch.Dir, "main.go")
	source, imports := m.compose(file, main)
	for _, used := range imports {
		if s.autoGet && !standard(used.path) {
			return failure(fmt.Sprintf("%s: GoNB would download %q, which the built-in executor does not do: "+
				"put the module in a workspace and run %%noautoget, as the notebooks' first cell does", used.at, used.path))
		}
	}

	if err := os.WriteFile(file, []byte(source), 0o600); err != nil {
		return err
	}
	// Without debugging tables the link is much faster, and a panic still names its lines.
	if err := s.goTool(ctx, "build", "-buildvcs=false", "-ldflags=-s -w", "-o", s.program(), "."); err != nil {
		return failure(m.explain(err.Error()))
	}
	return nil
}

// execute runs the built program with its output pipes.
func (s *Session) execute(ctx context.Context, out Output) error {
	pipes, err := openPipes(s.scratch.Dir)
	if err != nil {
		return err
	}
	defer pipes.close()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	relay := &relay{out: out}
	served := make(chan error, 1)
	go func() {
		err := gonbpipe.Serve(pipes.from, pipes.back, relay.display)
		if err != nil {
			cancel() // the program would wait for ever for an answer
		}
		served <- err
	}()

	cmd := s.command(s.dir, s.program())
	cmd.Env = append(cmd.Env, pipes.env...)
	err = runStreaming(ctx, cmd, relay)

	// With the last writer gone, Serve reaches the end of the pipe.
	_ = pipes.holdOpen.Close()
	if pipeErr := <-served; pipeErr != nil {
		return &Error{Message: pipeErr.Error()}
	}

	var exit *exec.ExitError
	if errors.As(err, &exit) {
		fault := failure(relay.stderrTail)
		fault.Message = exit.Error()
		fault.Stderr = relay.stderrTail
		return fault
	}
	return err
}
