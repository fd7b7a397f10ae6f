package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/spectral/sectors"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Model is a theory of the sea.
type Model string

// The models.
const (
	Linear      Model = "linear"       // exact in a Gaussian sea; the default
	Edgeworth   Model = "edgeworth"    // a closed-form approximation to second order, which fails in the tails
	SecondOrder Model = "second-order" // second order by line sampling, with standard errors, at any level
)

// Models returns the name of every [Model], the default first.
func Models() []string { return []string{string(Linear), string(Edgeworth), string(SecondOrder)} }

// validate checks the Model and the Directions of a question, given the name of its struct.
func (m Model) validate(question string, directions int) error {
	switch {
	case !slices.Contains(Models(), string(m)):
		return fmt.Errorf("the model, %s.Model, is %q: choose from %s", question, m, strings.Join(Models(), ", "))
	case m == Linear:
		return refuse("to the linear model", field{question + ".Directions", directions != 0})
	case directions < 0:
		return fmt.Errorf("the number of sectors, %s.Directions, is %d: give 1 or more", question, directions)
	}
	return nil
}

// doubtDirections warns of a question's Directions in a sea that has no spreading to divide.
func (n *Notes) doubtDirections(question string, directions int, sea wave.Sea) {
	if directions > 0 && sectors.Fixed(sea) > 0 {
		n.Warnings.Addf(warning.NoEffect, "the sea is long-crested, so %s.Directions changes nothing: "+
			"give Sea.Spreading for a short-crested one", question)
	}
}

// lineRecords gives rates at ±Hs to about 0.3%.
const lineRecords = 1000

// lineOptions returns those of the [SecondOrder] model, given a question's Simulation and Directions.
func lineOptions(asked simulate.Options, directions int) simulate.SecondOrderOptions {
	return simulate.SecondOrderOptions{
		Options: simulate.Options{
			Records:  lineRecords,
			Seed:     ^asked.Seed, // the complement keeps these draws apart from those of the simulation
			Workers:  asked.Workers,
			Progress: asked.Progress,
			Cache:    asked.Cache,
		},
		Directions: directions,
	}
}

func directionsText(directions int) string {
	if directions <= 1 {
		return "one direction"
	}
	return fmt.Sprintf("%d directions", directions)
}

// linesText describes the work of the [SecondOrder] model.
func linesText(directions, lines int, seed uint64) string {
	return fmt.Sprintf("in %s; %d sampled lines, seed %d", directionsText(directions), lines, seed)
}
