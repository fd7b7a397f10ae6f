//go:build notebooks

package notebooktest

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/jupyter/reproduce"
)

// A change is a reader's edits to a notebook. Each also provokes warnings, so that a dropped one is seen.
type change struct {
	values map[string]string // by the name that is set
	texts  map[string]string // other edits, by the text that is replaced
	shows  []string          // in the output
}

// changes are listed by notebook. One that has none is run as it stands.
var changes = map[string]change{
	"tour": {
		values: map[string]string{
			"hs": "7", "tp": "12", "gamma": "2", "trimmed": "0.02", "depth": "13",
			"level": "3", "speed": "8", "heading": "30", "records": "5",
		},
		shows: []string{"(shallow)", "5 of 5"},
	},
	"your-data": {
		values: map[string]string{
			"path": `"synthetic/synthw2001.txt"`, "length": "60", "draught": "3", "forward": "45", "knots": "6",
			"heading": "150", "maxPerHour": "5", "years": "10",
		},
		shows: []string{"no elevation record", "(off-hull)", "Figure: extreme"},
	},
	"aberg-2008-palm": {
		values: map[string]string{
			"hs": "6", "tp": "9", "gamma": "2", "cut": "1.5", "contours": "[]float64{1, 5}",
			"slopeSpeeds": "[]float64{8, 12, 400}", "sizeSpeeds": "[]float64{8}",
			"spreading": "spectrum.CosN(2)", "depth": "7.0", "heading": "0.0", "speed": "3.0",
		},
		shows: []string{"v = 12 m/s", "(shallow)", "(few-events)"},
	},
	"design-load": {
		values: map[string]string{
			"hs": "11", "tp": "11", "depth": "60", "clearance": "12", "records": "10",
			"length": "70", "breadth": "12", "draught": "4", "forward": "40", "level": "-3", "knots": "8",
			"deadrise": "30", "years": "10", "fatigueSlope": "5",
		},
		shows: []string{"(steep)", "(off-hull)", "in 10 years", "Figure: design-wave"},
	},
	"hascoet-2020-appendages": {
		values: map[string]string{
			"hs": "6", "tp": "8", "gamma": "2", "level": "2", "length": "80", "stations": "[]float64{60, 10}",
			"tankHs": "0.4", "tankTp": "2.5", "tankLevel": "0.05", "chord": "0.3", "thickness": "0.2",
			"trimmed": "0.02", "breadth": "14", "draught": "5", "block": "0.6", "impacts": "4000",
			"section": "entry.Circle{Radius: chord / 2}",
		},
		shows: []string{"(off-hull)", "Figure: figure-4"},
	},
	"hascoet-2021-forward-speed": {
		values: map[string]string{
			"gamma": "2", "trimmed": "0.02", "level": "0.5", "records": "5", "periods": "12",
			"depth": "7.0", "speed": "2.0", "clearance": "0.5",
		},
		texts: map[string]string{
			`{"C1", "D1", 0, []float64{-3, 0, 0.7, 4}},`:   `{"C1", "D1", 180, []float64{1}},`,
			`{"C2", "D2", 0, []float64{-3, 0, 0.7, 4}},`:   ``,
			`{"C3", "D2", 45, []float64{-3, 0, 0.7, 4}},`:  ``,
			`{"C4", "D2", 90, []float64{0, 0.6, 1.3, 4}},`: ``,
			`{"C5", "D3", 0, []float64{0, 0.6, 1.3, 4}},`:  `{"mine", "D2", 135, []float64{0.2, 2}},`,
		},
		shows: []string{"mine", "(shallow)", "(short-records)"},
	},
	"hascoet-2022-second-order": {
		values: map[string]string{
			"tp": "8", "gamma": "2", "trimmed": "0.02", "directions": "4", "records": "10", "periods": "200",
			"detailed": "9", "tailSeas": "[]int{9}",
		},
		texts: map[string]string{
			"{1, 1, 1}, {2, 2, 1}, {3, 4, 1}, {4, 6, 1},": "",
			"{5, 1, 2}, {6, 1, 4}, {7, 1, 6},":            "{8, 1, 3}, {9, 5.5, 1},",
		},
		shows: []string{"Sea #9", "(steep)", "(approximation)"},
	},
	"psaraftis-1978-slamming": {
		values: map[string]string{
			"length": "120", "stationX": "68", "speed": "5", "threshold": "3", "pitchPeriod": "6.5",
			"seaHs": "5", "seaPeak": "0.7", "swellHs": "4", "swellPeak": "0.5", "swellLow": "0.35", "swellHigh": "0.6",
			"figure4Hs": "6", "breadth": "18", "hullDraught": "5", "block": "0.7", "draught": "4", "within": "15",
			"figure4Draughts": "[]float64{3}", "figure4Thresholds": "[]float64{1, 2}",
			"freeboard": "6.0", "shaftDepth": "4.0", "diameter": "5.0",
		},
		shows: []string{"(off-hull)", "within 15 s"},
	},
}

// spy stands in for display.Must, through which every result passes, and writes down the result's doubts.
const spy = `
import "github.com/upcross/upcross/pkg/display"
import "github.com/upcross/upcross/pkg/warning"

func spy[T any](result T, err error) T {
	display.Check(err)
	var doubts warning.List
	if holder, ok := any(result).(interface{ Doubts() warning.List }); ok {
		doubts = holder.Doubts()
	}
	if value := reflect.Indirect(reflect.ValueOf(result)); value.Kind() == reflect.Struct {
		for _, name := range []string{"Doubts", "Warnings"} {
			if field := value.FieldByName(name); field.IsValid() {
				list, _ := field.Interface().(warning.List)
				doubts = append(doubts, list...)
			}
		}
	}

	log := display.Must(os.OpenFile(os.Getenv("DOUBTS"), os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600))
	defer log.Close()
	for _, doubt := range doubts {
		fmt.Fprintln(log, doubt.Message)
	}
	return result
}
`

func TestAChangedCopyRunsAndShowsEveryWarning(t *testing.T) {
	paths, err := filepath.Glob(filepath.Join(checkout, "notebooks", "*.ipynb"))
	require.NoError(t, err)
	var names []string
	for _, path := range paths {
		names = append(names, reproduce.Name(path))
	}
	require.Subset(t, names, slices.Collect(maps.Keys(changes)))

	for _, name := range names {
		t.Run(name, func(t *testing.T) { runChanged(t, name, changes[name]) })
	}
}

func runChanged(t *testing.T, notebook string, c change) {
	b := open(t, notebook)
	for name, value := range c.values {
		b.set(name, value)
	}
	for old, text := range c.texts {
		b.replace(old, text)
	}

	for i, cell := range b.cells {
		b.cells[i] = strings.ReplaceAll(cell, "display.Must(", "spy(")
	}
	b.cells = slices.Insert(b.cells, 1, spy)
	log := filepath.Join(t.TempDir(), "doubts")
	t.Setenv("DOUBTS", log)

	shown := b.run()
	for _, text := range c.shows {
		assert.True(t, strings.Contains(shown, text), "the output lacks %q", text)
	}
	doubts, err := os.ReadFile(log)
	require.NoError(t, err)
	for _, doubt := range slices.Compact(slices.Sorted(strings.SplitSeq(string(doubts), "\n"))) {
		assert.True(t, strings.Contains(shown, doubt), "this warning was dropped: %s", doubt)
	}
}
