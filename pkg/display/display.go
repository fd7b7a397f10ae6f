// Package display shows figures, tables and progress in a notebook, under GoNB or the built-in
// kernel. In an ordinary program it prints text and writes figures to the folder "figures".
//
// It is made for cells, each of which is a short program of its own. So, unlike the other packages,
// it prints, and on an error it reports the calling line and ends the program.
//
// It reads these environment variables, which "upcross reproduce" sets and "%env NAME value" can:
//
//	UPCROSS_QUICK    1 for a quick run with fewer records
//	UPCROSS_SEED     the seed of every simulation; 1 by default
//	UPCROSS_FIGURES  a folder in which to save each figure
//	UPCROSS_CACHE    the folder of cached simulations; by default, one in the user's cache
package display

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"github.com/upcross/upcross/internal/jupyter/gonbpipe"
	"github.com/upcross/upcross/internal/support/atomicfile"
	"github.com/upcross/upcross/pkg/chart"
)

// kernel is the process's one connection: two gob streams cannot share a pipe.
var kernel struct {
	sync.Mutex
	client *gonbpipe.Client
}

func inNotebook() bool { return os.Getenv(gonbpipe.PipeVariable) != "" }

// show sends an output to the kernel, or prints its plain text if there is none.
func show(id string, data map[string]any) {
	if !inNotebook() {
		fmt.Println(data["text/plain"])
		return
	}
	kernel.Lock()
	defer kernel.Unlock()
	if kernel.client == nil {
		kernel.client = Must(gonbpipe.Dial())
	}
	Check(kernel.client.Send(gonbpipe.Message{Data: data, DisplayID: id}))
}

// Figure shows a figure. Where figures are saved, it also writes name.png, .pdf, .svg and .csv.
// The name holds letters, digits, dots, hyphens and underscores.
func Figure(name string, figure *chart.Figure) {
	if !regexp.MustCompile(`^[\pL\pN][\pL\pN._-]*$`).MatchString(name) {
		Check(fmt.Errorf("the figure name %q cannot name a file: use letters, digits and hyphens, as in \"figure-2\"", name))
	}
	picture, err := figure.Render("png")
	if err != nil {
		Check(fmt.Errorf("figure %q: %w", name, err))
	}
	folder, caption := os.Getenv("UPCROSS_FIGURES"), "Figure: "+name
	if !inNotebook() {
		folder = cmp.Or(folder, "figures")
		caption = "Figure: " + filepath.Join(folder, name+".png")
	}
	if folder != "" {
		Check(atomicfile.Write(filepath.Join(folder, name+".png"), picture))
		for _, extension := range []string{".pdf", ".svg", ".csv"} {
			Check(figure.Save(filepath.Join(folder, name+extension)))
		}
	}
	show("", map[string]any{"image/png": picture, "text/plain": caption})
}

// Markdown shows text, formatted as by fmt.Sprintf, as Markdown with $mathematics$.
// Use it for a sentence that holds a computed number.
func Markdown(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	show("", map[string]any{"text/markdown": text, "text/plain": text})
}

// Must returns the value, or ends the cell with the error: sea := display.Must(read(path)).
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Check ends the cell, with the error and the line that met it, unless err is nil.
func Check(err error) {
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s%v\n", callingLine(), err)
		os.Exit(1)
	}
}

// callingLine returns "file:line: " for the nearest caller outside the library.
func callingLine() string {
	callers := make([]uintptr, 64)
	frames := runtime.CallersFrames(callers[:runtime.Callers(1, callers)])
	for more := true; more; {
		var frame runtime.Frame
		if frame, more = frames.Next(); strings.HasPrefix(frame.Function, "main.") {
			return fmt.Sprintf("%s:%d: ", filepath.Base(frame.File), frame.Line)
		}
	}
	return ""
}

// Quick reports whether this is a quick run, which checks that a notebook works and is too small
// to reproduce anything.
func Quick() bool {
	text := cmp.Or(os.Getenv("UPCROSS_QUICK"), "0")
	quick, err := strconv.ParseBool(text)
	if err != nil {
		Check(fmt.Errorf("UPCROSS_QUICK is %q: set it to 0 or 1", text))
	}
	return quick
}

// Size returns full, or quick in a quick run.
func Size[T any](full, quick T) T {
	if Quick() {
		return quick
	}
	return full
}

// Seed returns the seed that this run's simulations should use.
func Seed() uint64 {
	text := cmp.Or(os.Getenv("UPCROSS_SEED"), "1")
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		Check(fmt.Errorf("UPCROSS_SEED is %q: set it to a whole number, 0 or more", text))
	}
	return seed
}
