// Command faults plants mistakes in the library, one at a time, and shows which claims of the ledger catch each.
// It changes no file: "go test -overlay" compiles the faulty copy. Run it in the module's root.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path"
	"regexp"
	"slices"
	"strings"
)

func main() {
	pattern := flag.String("run", "", "plant only the faults whose name matches this regular expression")
	seed := flag.Uint64("seed", 1, "seed of the simulations")
	all := flag.Bool("all", false, "list every claim that catches a fault, not the first of each study")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	chosen, err := choose(*pattern)
	if err == nil {
		err = plantAll(ctx, os.Stdout, runner{root: ".", seed: *seed}, chosen, *all)
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "faults:", err)
		os.Exit(1)
	}
}

func choose(pattern string) ([]fault, error) {
	names, err := regexp.Compile(pattern)
	if err != nil {
		return nil, fmt.Errorf("-run: %w", err)
	}
	chosen := slices.DeleteFunc(faults(), func(f fault) bool { return !names.MatchString(f.name) })
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no fault's name matches %q: see validation/internal/faults", pattern)
	}
	return chosen, nil
}

func plantAll(ctx context.Context, w io.Writer, r runner, chosen []fault, all bool) error {
	var studies []string
	for _, f := range chosen {
		studies = append(studies, f.studies)
	}
	sound, err := r.test(ctx, strings.Join(studies, ","))
	if err != nil {
		return err
	}
	if sound.caught() {
		return fmt.Errorf("%s fail with no fault planted: mend that first", slices.Concat(sound.failed, sound.stopped))
	}

	var errs []error
	for _, f := range chosen {
		found, err := r.plant(ctx, f)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err == nil && !found.caught() {
			err = fmt.Errorf("it survived %d claims: add one that catches it", found.claims)
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", f.name, err))
		}
		_, _ = fmt.Fprintf(w, "%s: %s (%s)\n%s", f.name, f.mistake, f.file, found.describe(all))
	}
	_, _ = fmt.Fprintf(w, "\n%d of %d faults were caught.\n", len(chosen)-len(errs), len(chosen))
	return errors.Join(errs...)
}

func (o outcome) describe(all bool) string {
	if !o.caught() {
		return "    NOT CAUGHT\n"
	}

	text := ""
	if len(o.failed) > 0 {
		text = fmt.Sprintf("    caught by %d of %d claims:\n", len(o.failed), o.claims)
	}
	seen := map[string]bool{}
	for _, id := range o.failed {
		study := path.Dir(id)
		if all || !seen[study] {
			text += "      " + id + "\n"
		}
		seen[study] = true
	}
	for _, id := range o.stopped {
		text += "    an error stops " + path.Dir(id) + "\n"
	}
	return text
}
