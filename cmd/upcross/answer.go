package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/pkg/simulate"
)

// answer is what a command found. The command fills in both the JSON object and the table; the user picks one.
type answer struct {
	object
	inputs   *object // every input, defaults included
	warnings []string
	table    bytes.Buffer
	stderr   io.Writer

	// plot is the file that --plot named, or "". A command that draws sets drawing.
	plot    string
	drawing interface{ Save(path string) error }

	files inputFiles
	shard *simulate.Shard // set by --shard
}

func addOutputFlags(cmd *cobra.Command) (asJSON *bool, plot *string) {
	asJSON = cmd.Flags().Bool("json", false, "print one JSON object in place of the table")
	plot = cmd.Flags().String("plot", "", "draw the result in `FILE` (.png, .svg or .pdf)")
	return asJSON, plot
}

// answering gives a command --json and --plot, and makes run its work.
func answering(cmd *cobra.Command, run func(ctx context.Context, args []string, a *answer) error) *cobra.Command {
	asJSON, plot := addOutputFlags(cmd)
	cmd.Flags().SortFlags = false
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *plot != "" && !slices.Contains([]string{".png", ".svg", ".pdf"}, strings.ToLower(filepath.Ext(*plot))) {
			return fmt.Errorf("--plot is %q: give a file name that ends in .png, .svg or .pdf", *plot)
		}
		a := &answer{stderr: cmd.ErrOrStderr(), plot: *plot, warnings: []string{}, files: newInputFiles(cmd.Context())}
		a.set("command", cmd.Name())
		a.inputs = a.child("inputs")
		err := run(cmd.Context(), args, a)
		if err == nil && a.shard != nil {
			return printShard(cmd, args, a)
		}
		if err != nil {
			return errors.New(a.files.asNamed(err.Error()))
		}
		return a.print(cmd.OutOrStdout(), *asJSON)
	}
	return cmd
}

func (a *answer) print(stdout io.Writer, asJSON bool) error {
	if a.plot != "" && a.drawing == nil {
		return errors.New("this result has nothing to draw: leave --plot out")
	}
	if a.plot != "" {
		if err := a.drawing.Save(a.plot); err != nil {
			return err
		}
	}
	if asJSON {
		return printJSON(stdout, a.set("warnings", a.warnings))
	}
	columns := tabwriter.NewWriter(stdout, 0, 0, 2, ' ', 0)
	_, err := a.table.WriteTo(columns)
	return errors.Join(err, columns.Flush())
}

func printJSON(stdout io.Writer, value any) error {
	text, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	_, err = stdout.Write(append(text, '\n'))
	return err
}

// warn reports each warning once, on standard error and in the JSON object.
func (a *answer) warn(warnings ...string) {
	if a.shard != nil {
		return // the merge warns of the whole run
	}
	for _, warning := range warnings {
		if warning = a.files.asNamed(warning); !slices.Contains(a.warnings, warning) {
			a.warnings = append(a.warnings, warning)
			_, _ = fmt.Fprintln(a.stderr, "warning:", printable(warning))
		}
	}
}

// row adds a line to the table. Columns line up until the next empty row or line.
func (a *answer) row(cells ...any) {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = printable(cellText(cell))
	}
	a.table.WriteString(strings.TrimRight(strings.Join(texts, "\t"), "\t") + "\n")
}

// line adds a sentence to the table.
func (a *answer) line(format string, args ...any) { a.row(fmt.Sprintf(format, args...)) }

func cellText(cell any) string {
	number, ok := cell.(float64)
	switch {
	case !ok:
		return fmt.Sprint(cell)
	case math.IsNaN(number) || math.IsInf(number, 0):
		return "-"
	}
	return fmt.Sprintf("%.5g", number)
}

// printable keeps control characters in a file's text from reaching the terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// compared adds the row "label, theory, simulation, z-score". A nil estimate leaves the last two out.
func (a *answer) compared(label string, theory float64, simulated *simulate.Estimate) {
	if simulated == nil {
		a.row(label, theory)
		return
	}
	a.row(label, theory, estimateCell(*simulated, true), zCell(simulate.Estimate{Value: theory}, *simulated))
}

// estimateCell shows the standard error only of an estimate that was sampled and exists.
func estimateCell(e simulate.Estimate, sampled bool) any {
	if !sampled || math.IsNaN(e.Value) {
		return e.Value
	}
	return e
}

// zCell is the difference in standard errors. There is none for a constant, whose scatter is single-precision rounding.
func zCell(theory, simulated simulate.Estimate) string {
	stdErr := math.Hypot(theory.StdErr, simulated.StdErr)
	z := (simulated.Value - theory.Value) / stdErr
	if math.IsNaN(z) || stdErr <= 1e-7*math.Abs(simulated.Value) || stdErr == 0 {
		return "-"
	}
	return fmt.Sprintf("%+.1f", z)
}

// setEstimate adds key and key_se.
func (o *object) setEstimate(key string, e simulate.Estimate) *object {
	return o.set(key, e.Value).set(key+"_se", e.StdErr)
}

// withUnit labels a quantity for the table.
func withUnit(label, unit string) string {
	if unit == "" {
		return label
	}
	return label + ", " + unit
}
