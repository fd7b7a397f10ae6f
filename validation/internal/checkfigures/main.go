// Command checkfigures compares the numbers of regenerated figures with the committed ones.
//
//	checkfigures COMMITTED FRESH [NOTEBOOK...]
//
// Both folders hold one folder a notebook. If notebooks are named, the others are left out.
package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) < 3 {
		fmt.Fprintln(os.Stderr, "usage: checkfigures COMMITTED FRESH [NOTEBOOK...]")
		os.Exit(2)
	}
	if err := check(os.Stdout, os.DirFS(os.Args[1]), os.DirFS(os.Args[2]), os.Args[3:]); err != nil {
		fmt.Fprintln(os.Stderr, "checkfigures:", err)
		os.Exit(1)
	}
}

func check(w io.Writer, committed, fresh fs.FS, notebooks []string) error {
	names := append(figuresIn(committed, notebooks), figuresIn(fresh, notebooks)...)
	slices.Sort(names)
	names = slices.Compact(names)
	if len(names) == 0 {
		return errors.New("there are no figures in either folder")
	}

	stale := 0
	for _, name := range names {
		used, err := checkFigure(committed, fresh, name)
		if err != nil {
			stale++
			_, _ = fmt.Fprintf(w, "STALE    %s: %v\n", name, err)
			continue
		}
		_, _ = fmt.Fprintf(w, "current  %s (%.0f%% of the allowance for rounding)\n", name, 100*used)
	}

	if stale > 0 {
		return fmt.Errorf("%d of %d figures are stale: if the change is meant, run make reproduce "+
			"and commit notebooks/ and figures/", stale, len(names))
	}
	_, _ = fmt.Fprintf(w, "All %d figures are current.\n", len(names))
	return nil
}

// figuresIn lists "notebook/figure" for every PNG and CSV.
func figuresIn(folder fs.FS, notebooks []string) (names []string) {
	files, _ := fs.Glob(folder, "*/*")
	for _, file := range files {
		drewIt := func(notebook string) bool {
			return strings.TrimSuffix(path.Base(notebook), ".ipynb") == path.Dir(file)
		}
		isChosen := len(notebooks) == 0 || slices.ContainsFunc(notebooks, drewIt)
		ext := path.Ext(file)
		if isChosen && (ext == ".csv" || ext == ".png") {
			names = append(names, strings.TrimSuffix(file, ext))
		}
	}
	return names
}

// checkFigure returns the largest share of its allowance that any series uses.
func checkFigure(committed, fresh fs.FS, name string) (float64, error) {
	for _, file := range []string{name + ".csv", name + ".png"} {
		if _, err := fs.Stat(fresh, file); err != nil {
			return 0, errors.New("no notebook draws it any more, so delete it")
		}
		if _, err := fs.Stat(committed, file); err != nil {
			return 0, fmt.Errorf("%s is not committed", path.Base(file))
		}
	}

	old, err := readFigure(committed, name+".csv")
	if err != nil {
		return 0, err
	}
	now, err := readFigure(fresh, name+".csv")
	if err != nil {
		return 0, err
	}
	return compareFigures(old, now)
}
