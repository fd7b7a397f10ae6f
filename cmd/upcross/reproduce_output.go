package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/upcross/upcross/internal/jupyter/reproduce"
	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/warning"
)

func (f notebookFlags) print(cmd *cobra.Command, results []reproduce.Result, failed int) error {
	var warnings warning.List
	if f.quick && len(results) > 0 {
		warnings.Addf(warning.FewRecords, "a quick run uses too few records to reproduce the papers")
	}
	printWarnings(cmd.ErrOrStderr(), warnings)

	if f.json {
		out := new(object).set("command", cmd.Name())
		out.child("inputs").set("quick", f.quick).set("seed", f.seed).set("out", f.out)
		out.set("notebooks", results).set("failed", failed)
		return printJSON(cmd.OutOrStdout(), out.setWarnings(append(repeatWarnings(cmd), warnings...)))
	}
	if len(results) == 0 {
		return nil
	}

	table := page.Table{Header: []string{"notebook", "cells", "figures", "seed"}}
	for _, r := range results {
		table.Add(r.Notebook, r.Cells, len(r.Figures), f.seed)
	}
	_, err := io.WriteString(cmd.OutOrStdout(), table.String())
	return err
}

// notebookStatus logs each notebook as it ends and, on a terminal, keeps a line on those running.
type notebookStatus struct {
	mutex   sync.Mutex
	log     io.Writer
	width   int // of the terminal; 0 if the log is not one
	running map[string]string
}

func newNotebookStatus(log io.Writer) *notebookStatus {
	s := &notebookStatus{log: log, running: map[string]string{}}
	if file, ok := log.(*os.File); ok {
		s.width, _, _ = term.GetSize(int(file.Fd()))
	}
	return s
}

// track returns a notebook's progress callback, which does nothing unless live is set.
func (s *notebookStatus) track(name string, live bool) func(done, total int) {
	return func(done, total int) {
		s.mutex.Lock()
		defer s.mutex.Unlock()
		if !live || s.width <= 0 {
			return
		}
		s.running[name] = fmt.Sprintf("%s %d/%d", name, done, total)
		s.clear()
		_, _ = fmt.Fprintf(s.log, "%.*s", s.width-1, strings.Join(slices.Sorted(maps.Values(s.running)), "   "))
	}
}

func (s *notebookStatus) finish(name string, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	delete(s.running, name)
	s.clear()
	if err == nil {
		_, _ = fmt.Fprintln(s.log, name+": done")
	} else if !errors.Is(err, context.Canceled) {
		_, _ = fmt.Fprintln(s.log, name+": failed")
	}
}

func (s *notebookStatus) clear() {
	if s.width > 0 {
		_, _ = io.WriteString(s.log, "\r\x1b[K")
	}
}
