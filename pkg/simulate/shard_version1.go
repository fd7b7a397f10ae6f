package simulate

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/engine/montecarlo"
)

// Version 1 of the shard format has no names. Its "layout" is one list of numbers: the values of each setting and the
// size of each block, in the order in which that release declared them. Only the command made shards, and only of the
// simulations below, with one level and no joint histograms of variables.
//
// This file describes stored data, so it spells out every name and size, and shares no declaration with the tallies.
// Do not change it when a tally changes.

// nameVersion1 gives names to the sums of a version 1 shard that is to join the wanted simulation.
func nameVersion1(layout []float64, wanted montecarlo.Contents) (montecarlo.Contents, error) {
	r := &version1Reader{left: layout}
	switch wanted.Simulation {
	case "linear up-crossings":
		r.setting("duration", 1)
		r.crossings(0, wanted)
	case "second-order up-crossings":
		r.crossings(1, wanted)
		r.setting("duration", 1)
	case "slams":
		r.slams()
	case "overtaking waves":
		r.setting("speed", 1)
		r.waves()
	case "waves in space":
		r.waves()
	default:
		r.fail()
	}
	if len(r.left) > 0 {
		r.fail()
	}
	r.Simulation = wanted.Simulation
	return r.Contents, r.err
}

// version1Reader takes numbers from the front of a layout, and builds the Contents that they describe.
// After its first error it takes only zeros.
type version1Reader struct {
	montecarlo.Contents
	left []float64
	err  error
}

func (r *version1Reader) fail() {
	r.left = nil
	if r.err == nil {
		r.err = errors.New("its layout is not that of this kind of simulation")
	}
}

func (r *version1Reader) take(count int) []float64 {
	if count > len(r.left) {
		r.fail()
		return make([]float64, count)
	}
	taken := r.left[:count]
	r.left = r.left[count:]
	return taken
}

func (r *version1Reader) setting(name string, count int) {
	r.Settings = append(r.Settings, montecarlo.Setting{Name: name, Values: r.take(count)})
}

func (r *version1Reader) sums(name string, totals ...string) {
	block := montecarlo.SumsBlock(name, totals...)
	if r.take(1)[0] != float64(block.Size) {
		r.fail()
	}
	r.Blocks = append(r.Blocks, block)
}

func (r *version1Reader) ratios(name string) {
	size := int(r.take(1)[0])
	r.Blocks = append(r.Blocks, montecarlo.Block{Name: name, Kind: montecarlo.KindRatios, Size: size})
}

// sampler reads the law of one quantity.
func (r *version1Reader) sampler(name string) {
	r.setting(name+"/centre", 1)
	r.setting(name+"/bins", 2)
	r.setting(name+"/thresholds", r.countThresholds())
	r.sums(name+"/powers", "weight", "first", "second", "third")
	r.ratios(name + "/histogram")
	r.ratios(name + "/cumulative")
	r.ratios(name + "/exceedance")
}

// countThresholds finds where a sampler's thresholds end. With n thresholds and b bins, the sizes that follow them
// are 14, 3(b+2)+2, 3(b+1)+2 and 3n+2.
func (r *version1Reader) countThresholds() int {
	for n := 0; n+4 <= len(r.left); n++ {
		sizes := r.left[n:]
		if sizes[0] == 14 && sizes[1] == sizes[2]+3 && sizes[3] == float64(3*n+2) {
			return n
		}
	}
	r.fail()
	return 0
}

func (r *version1Reader) slams() {
	r.setting("duration", 1)
	r.setting("threshold", 1)
	r.setting("within", 1)
	r.setting("exposure", 1)
	r.sums("slams", "count", "entries", "squared intervals", "empty records", "pairs", "triples",
		"window mean", "window mean square")
	r.sampler("intervals")
	r.ratios("lags")
	r.setting("levels", 1)
}

func (r *version1Reader) waves() {
	r.setting("extent", 1)
	r.sums("waves", "count", "length", "height", "length squared", "height squared", "length by height")
	r.ratios("events")
	r.sampler("slope")
	r.sampler("velocity")
	r.sampler("half-wavelength")
	r.sampler("height")
	r.setting("size/bins", 4)
	r.sums("size/events", "weight")
	r.ratios("size/cells")
}

// crossings reads one level and its variables, which go on until only so many numbers are left.
func (r *version1Reader) crossings(trailing int, wanted montecarlo.Contents) {
	r.setting("levels", 1)
	r.sums("crossings", "count")

	// A first pass learns the variables' settings, from which their names are found.
	ahead := &version1Reader{left: r.left}
	var stored [][]montecarlo.Setting
	for len(ahead.left) > trailing {
		ahead.Settings = nil
		ahead.sampler("")
		stored = append(stored, ahead.Settings)
	}
	if r.err != nil || ahead.err != nil {
		r.fail()
		return
	}

	names, err := identifyVariables(stored, wanted.Settings)
	if err != nil {
		r.err = err
		r.fail()
		return
	}
	for _, name := range names {
		r.sampler(name)
	}
}

// identifyVariables names each stored variable by the wanted one that has the same centre, bins and thresholds.
// The command's bins follow from a variable's variance, so they tell most variables apart. Those that they do not
// are taken in order, which is safe only if no such variable has been added or dropped.
func identifyVariables(stored [][]montecarlo.Setting, wanted []montecarlo.Setting) ([]string, error) {
	candidates := make([][]string, len(stored))
	for i, settings := range stored {
		candidates[i] = variablesWith(settings, wanted)
	}

	names := make([]string, len(stored))
	for i, own := range candidates {
		var alike []int // the stored variables that have the same candidates, this one included
		for j, other := range candidates {
			if slices.Equal(own, other) {
				alike = append(alike, j)
			}
		}
		switch {
		case len(own) == 0:
			return nil, fmt.Errorf("its variable %d has the bins and thresholds of none of those asked for", i+1)
		case len(own) != len(alike):
			return nil, fmt.Errorf("its variables do not pair off with %s", strings.Join(own, " and "))
		}
		names[i] = own[slices.Index(alike, i)]
	}
	return names, nil
}

// variablesWith returns the wanted variables that have all the stored settings, whose names lack the variable's.
func variablesWith(stored, wanted []montecarlo.Setting) []string {
	byName := map[string]montecarlo.Setting{}
	for _, setting := range wanted {
		byName[setting.Name] = setting
	}

	var names []string
	for _, setting := range wanted {
		name, isVariable := strings.CutSuffix(setting.Name, "/centre")
		differs := func(s montecarlo.Setting) bool { return !byName[name+s.Name].Matches(s.Values) }
		if isVariable && !slices.ContainsFunc(stored, differs) {
			names = append(names, name)
		}
	}
	return names
}
