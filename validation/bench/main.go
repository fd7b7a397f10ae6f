// Command bench times the simulators beside NumPy programs that do the same work, and design values beside Snoopy.
// Run it with "make bench".
//
// Every measurement is a process of its own, so that each has its own peak memory and its own choice of instructions.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

func main() {
	var b bench
	flag.StringVar(&b.python, "python", "python3", "an interpreter that has the packages of requirements.txt")
	flag.StringVar(&b.scripts, "scripts", "validation/bench", "the folder of this command's source")
	flag.StringVar(&b.pureGo, "purego", "", "this command built with the tag purego; without it that path is left out")
	flag.IntVar(&b.repeats, "repeats", 3, "runs behind each figure that has a target; the median is shown")
	flag.StringVar(&b.data, "data", "../shared/data", "the folder of real files, which holds the design job's ship")
	only := flag.String("only", "", "one part alone: speed, cores, growth or design")
	child := flag.String("run", "", "time one simulation, given as JSON, and print its result")
	load := flag.String("load", "", "time the design value of one formula, and print its result")
	flag.Parse()

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	switch {
	case *child != "":
		err = simulateAndPrint(ctx, *child)
	case *load != "":
		err = b.answerAndPrint(ctx, *load)
	default:
		err = b.report(ctx, *only)
	}
	stop()

	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}
