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

// figureName matches the names that are safe as the name of a file on every system.
var figureName = regexp.MustCompile(`^[\pL\pN][\pL\pN._-]*$`)

// Figure shows a figure. Where figures are saved, it also writes name.png, .pdf, .svg and .csv.
// The name holds letters, digits, dots, hyphens and underscores.
func Figure(name string, figure *chart.Figure) {
	if !figureName.MatchString(name) {
		Check(fmt.Errorf(`the figure name %q cannot name a file: use letters, digits and hyphens, as in "figure-2"`, name))
	}
	picture, err := figure.Render("png")
	if err != nil {
		Check(fmt.Errorf("figure %q: %w", name, err))
	}

	// An ordinary program has nowhere to show a figure, so it always saves one.
	folder := os.Getenv("UPCROSS_FIGURES")
	caption := "Figure: " + name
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
