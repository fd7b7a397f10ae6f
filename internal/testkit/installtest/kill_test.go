//go:build install

package installtest

import (
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// busyCell starts a child, then fills a cache and draws figures whose bytes depend on the seed.
const busyCell = `import "` + module + `/pkg/chart"
import "` + module + `/pkg/display"
%%
exec.Command("sleep", "600").Start()
for i := range 8 {
	name := fmt.Sprint(i)
	display.Check(display.NewCache().Store(name, make([]byte, 1<<20)))
	display.Figure(name, chart.New("x", "y").Func("", math.Sin, 0, float64(display.Seed())))
}`

// trial reproduces a notebook with one seed over the results of another, and is stopped on the way.
type trial struct{ upcross, dir, scratch string }

func newTrial(t *testing.T) trial {
	t.Helper()
	r := trial{filepath.Join(t.TempDir(), "upcross"), t.TempDir(), t.TempDir()}
	run(t, repository(t), "go", "build", "-o", r.upcross, "./cmd/upcross")
	emptyUserCache(t)
	setUp := fmt.Sprintf("!*rm -f go.work && go work init . %q\n%%noautoget\n!echo inherited >&3; sleep 600 &",
		repository(t))
	notebook, err := json.Marshal(map[string]any{"nbformat": 4, "cells": []map[string]string{
		{"cell_type": "code", "source": setUp}, {"cell_type": "code", "source": busyCell},
	}})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(r.dir, "busy.ipynb"), notebook, 0o600))
	return r
}

// start returns the command's process group, and a function that waits for all its processes to end.
// Each of them inherits a pipe, which closes only with the last; wait returns what they wrote to it.
func (r trial) start(t *testing.T, seed, out string) (group int, wait func() string) {
	t.Helper()
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	cmd := exec.Command(r.upcross, "reproduce", "busy.ipynb", "--seed", seed, "--out", out)
	cmd.Dir, cmd.Env, cmd.ExtraFiles = r.dir, append(os.Environ(), "TMPDIR="+r.scratch), []*os.File{writer}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	require.NoError(t, cmd.Start())
	require.NoError(t, writer.Close())
	return cmd.Process.Pid, func() string {
		_ = cmd.Wait() // the files tell how far it got
		require.NoError(t, reader.SetDeadline(time.Now().Add(20*time.Second)))
		text, err := io.ReadAll(reader)
		require.NoError(t, err, "a process outlived the command")
		require.NoError(t, reader.Close())
		return string(text)
	}
}

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	}))
	return files
}

// awaitTemporaryFile returns while a file is being written in dir, or once the notebook has been.
func awaitTemporaryFile(out, dir string, since time.Time) {
	for time.Since(since) < time.Minute {
		temporary, _ := filepath.Glob(filepath.Join(out, dir, ".upcross-*"))
		notebook, err := os.Stat(filepath.Join(out, "notebooks", "busy.ipynb"))
		if len(temporary) > 0 || err != nil || notebook.ModTime().After(since) {
			return
		}
	}
}

func TestAStopAtAnyMomentLeavesWholeFilesAndNoProcess(t *testing.T) {
	r, oldDir, newDir := newTrial(t), t.TempDir(), t.TempDir()
	_, wait := r.start(t, "1", oldDir)
	require.Equal(t, "inherited\n", wait())
	began := time.Now()
	_, wait = r.start(t, "2", newDir)
	wait()
	duration, old, fresh := time.Since(began), contents(t, oldDir), contents(t, newDir)
	require.Len(t, fresh, 1+8*4)

	moments := map[string]func(out string){
		"writing a figure":     func(out string) { awaitTemporaryFile(out, "figures/busy", time.Now()) },
		"writing the notebook": func(out string) { awaitTemporaryFile(out, "notebooks", time.Now()) },
	}
	for tenths := range time.Duration(10) {
		moments[fmt.Sprintf("after %d tenths", tenths)] = func(string) { time.Sleep(duration * tenths / 10) }
	}
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL} {
		for name, await := range moments {
			t.Run(fmt.Sprint(signal, " ", name), func(t *testing.T) {
				out := t.TempDir()
				require.NoError(t, os.CopyFS(out, os.DirFS(oldDir)))
				group, wait := r.start(t, "2", out)
				await(out)
				_ = syscall.Kill(-group, signal) // it may just have finished
				wait()

				left, _ := os.ReadDir(r.scratch)
				assert.Empty(t, left, "scratch folders, and the caches in them")
				files := contents(t, out)
				assert.Equal(t, len(old), len(files))
				for name, content := range files {
					assert.True(t, content == old[name] || content == fresh[name], "%s is neither the old file nor the new", name)
				}
			})
		}
	}
}
