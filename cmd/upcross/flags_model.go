package main

import (
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/study"
)

// modelFlags choose the theory of the sea.
type modelFlags struct {
	flags      *pflag.FlagSet
	model      string
	directions int
}

func addModelFlags(flags *pflag.FlagSet) *modelFlags {
	f := &modelFlags{flags: flags}
	flags.StringVar(&f.model, "model", study.Models()[0], "`MODEL` of the sea: "+alternatives(study.Models()))
	flags.IntVar(&f.directions, "directions", 0,
		"use `N` equal sectors of the spreading at second order (default converged)")
	return f
}

func (f *modelFlags) parse() (model study.Model, directions int, err error) {
	return study.Model(f.model), f.directions, refuseZero(f.flags, "model", "directions")
}

// echo writes the model that was used among the inputs, with the seed of its lines if it sampled any.
func (f *modelFlags) echo(inputs *object, model study.Model, seed uint64) {
	inputs.set("model", model)
	if model != study.Linear {
		inputs.set("directions", positiveOrNull(float64(f.directions)))
	}
	if model == study.SecondOrder {
		inputs.set("seed", seed)
	}
}
