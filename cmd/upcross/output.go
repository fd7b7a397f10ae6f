package main

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
)

// outputFlags say how a result is written.
type outputFlags struct {
	json bool
	plot string
}

func (f *outputFlags) register(flags *pflag.FlagSet) {
	flags.BoolVar(&f.json, "json", false, "print one JSON object in place of the table")
	flags.StringVar(&f.plot, "plot", "", "draw the result in `FILE` (.png, .svg or .pdf)")
}

func (f outputFlags) validate() error {
	extension := strings.ToLower(filepath.Ext(f.plot))
	if f.plot != "" && !slices.Contains([]string{".png", ".svg", ".pdf"}, extension) {
		return fmt.Errorf("--plot is %q: give a file name that ends in .png, .svg or .pdf", f.plot)
	}
	return nil
}

// protect refuses a plot that would replace one of the inputs, under any of its names.
func (f outputFlags) protect(inputs []string) error {
	plot, err := os.Stat(f.plot)
	if err != nil {
		// Nothing is there to be replaced. Any other fault shows when the plot is saved.
		return nil
	}
	for _, path := range inputs {
		input, err := os.Stat(path)
		if err == nil && os.SameFile(plot, input) {
			return fmt.Errorf("--plot would replace %s, which is one of this command's inputs: give another name", path)
		}
	}
	return nil
}

func (inv *invocation) printAnswer(cmd *cobra.Command, found *answer) error {
	warnings := inv.warnings(cmd, found.notes)
	printWarnings(cmd.ErrOrStderr(), warnings)

	if inv.output.plot != "" {
		// A reader may have found companion files that no flag names.
		if err := inv.output.protect(filesRead(found.notes)); err != nil {
			return err
		}
		if err := found.result.Figure().Save(inv.output.plot); err != nil {
			return err
		}
	}

	if !inv.output.json {
		_, err := io.WriteString(cmd.OutOrStdout(), inv.reword(found.result.Page().String()))
		return err
	}
	out := new(object).set("command", cmd.Name())
	out.child("inputs")
	found.json(out)
	out.set("files", inv.inputsJSON(found.notes.Inputs))
	return printJSON(cmd.OutOrStdout(), out.setWarnings(warnings))
}

// warnings returns those of the command line, and then the study's in the user's terms.
func (inv *invocation) warnings(cmd *cobra.Command, notes study.Notes) warning.List {
	warnings := repeatWarnings(cmd)
	for _, w := range notes.Warnings {
		warnings.Add(warning.Warning{Code: w.Code, Message: inv.reword(w.Message)})
	}
	return warnings
}

func (inv *invocation) inputsJSON(inputs []study.Input) []*object {
	var list []*object
	for _, input := range inputs {
		list = append(list, new(object).
			set("paths", mapStrings(input.Files, inv.files.asNamed)).
			set("format", input.Format).
			set("reading", mapStrings(input.Reading, inv.reword)))
	}
	return list
}

// mapStrings never returns nil, so that an empty list is [] in JSON.
func mapStrings(texts []string, change func(string) string) []string {
	changed := make([]string, len(texts))
	for i, text := range texts {
		changed[i] = change(text)
	}
	return changed
}

func filesRead(notes study.Notes) []string {
	var paths []string
	for _, input := range notes.Inputs {
		paths = append(paths, input.Files...)
	}
	return paths
}

func printWarnings(stderr io.Writer, warnings warning.List) {
	for _, w := range warnings {
		_, _ = fmt.Fprintln(stderr, "warning:", printable(w.Message))
	}
}

// printable keeps control characters in a file's text from reaching the terminal, as a page does.
func printable(text string) string {
	return strings.TrimSuffix(page.Page{Notes: []string{text}}.String(), "\n")
}

func printJSON(stdout io.Writer, value any) error {
	text, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	_, err = stdout.Write(append(text, '\n'))
	return err
}
