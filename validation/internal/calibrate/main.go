// Command calibrate reruns the ledger with many seeds, to test its standard errors and its rate of false alarms.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"

	"github.com/upcross/upcross/validation"
)

// fewestSeeds is the least that shows anything of a distribution.
const fewestSeeds = 10

func main() {
	seeds := flag.Int("seeds", 100, "how many seeds to run")
	first := flag.Uint64("first", 1, "the first seed")
	quick := flag.Bool("quick", true, "run at quick size")
	only := flag.String("only", "", "papers or studies to run, separated by commas")
	worst := flag.Int("worst", 8, "how many of the worst calibrated claims to list")
	flag.Parse()

	options := validation.Options{Seed: *first, Quick: *quick, Only: strings.Split(*only, ",")}
	t, err := run(context.Background(), options, *seeds)
	if err != nil {
		fmt.Fprintln(os.Stderr, "calibrate:", err)
		os.Exit(2)
	}
	text, ok := t.report(*worst)
	fmt.Print(text)
	if !ok {
		os.Exit(1)
	}
}

// run takes the first seed through every study, and the others through those that draw random numbers.
func run(ctx context.Context, opts validation.Options, seeds int) (*tally, error) {
	if seeds < fewestSeeds {
		return nil, fmt.Errorf("%d seeds show nothing of a distribution: give %d or more", seeds, fewestSeeds)
	}

	t := &tally{}
	for i := range seeds {
		result, err := validation.Run(ctx, opts)
		if err != nil {
			return nil, err
		}
		if result.Statistical == 0 {
			return nil, errors.New("none of these claims has sampling error: choose others")
		}

		t.startRun()
		for _, c := range result.Claims {
			t.add(c.ID, c.Scores())
			if c.Verdict == validation.Failed {
				t.fail()
				fmt.Printf("Seed %d failed %s: expected %g, got %g, tolerance %.2g (%s)\n",
					opts.Seed, c.ID, c.Expected, c.Got, c.Tolerance, c.Reason)
			}
		}

		opts.Seed++
		opts.Only = nil
		for _, s := range result.Studies {
			if s.Simulations > 0 {
				opts.Only = append(opts.Only, s.ID+"/")
			}
		}
		if (i+1)%10 == 0 {
			fmt.Fprintf(os.Stderr, "%d of %d seeds\n", i+1, seeds)
		}
	}
	return t, nil
}
