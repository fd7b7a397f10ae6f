package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/promise"
)

func TestFlagsKeepTheirPromises(t *testing.T) {
	var lines []string
	for _, command := range newRoot().Commands() {
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			// A flag that takes a list also takes one value, so it keeps the promise of a flag that took only that.
			kind := flag.Value.Type()
			for _, kind := range slices.Compact([]string{strings.TrimSuffix(kind, " list"), kind}) {
				lines = append(lines, fmt.Sprintf("%s --%s %s, default %q", command.Name(), flag.Name, kind, flag.DefValue))
			}
		})
	}
	require.NoError(t, promise.Check("../../api/flags.txt", lines))
}

// leaves calls visit with the path to each plain value; the entries of a list are named by index.
func leaves(path string, value any, index func(int) string, visit func(path string, value any)) {
	switch v := value.(type) {
	case map[string]any:
		for key, child := range v {
			leaves(strings.TrimPrefix(path+"."+key, "."), child, index, visit)
		}
	case []any:
		for i, child := range v {
			leaves(path+index(i), child, index, visit)
		}
	default:
		visit(path, value)
	}
}

func TestJSONKeysKeepTheirPromises(t *testing.T) {
	const (
		samples  = "../../pkg/seafile/testdata/"
		buoy     = samples + "spectra/00000w2001.txt"
		sea      = " --hs 4 --tp 10 --depth 40 --simulate 20 --duration 2000"
		crossing = "crossing --exceed w=1 --vars w,u,eta_x,eta_t --speed 1" + sea
		bow      = "slam --hull 100,16,6,0.7 --at 45 --level -1 --speed 5 --threshold 1 --max-per-hour 5 "
	)
	notebook := oneCellNotebook(t, "empty", "!true")
	var lines []string
	for label, line := range map[string]string{
		"sea":                  "sea --hs 4 --tp 10",
		"sea FILE":             "sea " + buoy,
		"sea FILE with places": "sea " + samples + "spectra/swan_nautical.sp2",
		"crossing":             crossing,
		"crossing --sea --rao": "crossing --record 1 --sea " + buoy + " --length 20 --wamit-ulen 1 --rao " + samples +
			"rao/raft.4",
		"crossing edgeworth":    crossing + " --model edgeworth --spread cosn:2 --directions 4",
		"crossing second-order": crossing + " --model second-order",
		"slam": "slam --hull 100,16,6,0.7 --at 45 --level -1 --threshold 1 --times 5,10 --pitch-period " +
			"7 --exposure 500 --hs 4 --tp 10 --simulate 20",
		"slam --sea":     bow + "--speeds 0,5 --headings 180 --sea " + buoy,
		"slam --scatter": bow + "--scatter " + samples + "scatter/grid.csv",
		"extreme": "extreme --level 3 --probabilities 0.1 --fatigue 3 --exposure 500 --model second-order" +
			sea,
		"extreme --scatter":  "extreme --load w --level 1 --heading 0,180 --scatter " + samples + "scatter/grid.csv",
		"waves":              "waves --speed 5 --slopes -0.05 --resolution 0.5" + sea,
		"record":             "record ../../notebooks/synthetic/synthetic-probe.csv",
		"record with faults": "record " + samples + "elevation/spotter_FLT.csv",
		"validate":           "validate --only foundations/spectra --quick --out " + t.TempDir(),
		"run":                "run " + notebook,
		"reproduce":          "reproduce " + notebook + " --out " + t.TempDir(),
	} {
		leaves("", ask(t, line).root, func(int) string { return "[]" }, func(path string, value any) {
			kind := strings.NewReplacer("float64", "number", "<nil>", "null").Replace(fmt.Sprintf("%T", value))
			if !strings.HasPrefix(path, "warning") {
				lines = append(lines, label+": "+path+" "+kind)
			}
		})
	}
	require.NoError(t, promise.Check("../../api/json.txt", lines))
}

func TestStoredShardsStillMerge(t *testing.T) {
	results, err := filepath.Glob("testdata/stored/*/merged.json")
	require.NoError(t, err)
	require.NotEmpty(t, results)
	for _, result := range results {
		t.Run(filepath.Base(filepath.Dir(result)), func(t *testing.T) {
			var stored map[string]any
			readJSON(t, result, &stored)
			require.NotEmpty(t, stored["simulation"])

			shards, err := filepath.Glob(filepath.Join(filepath.Dir(result), "shard-*.json"))
			require.NoError(t, err)
			assertHolds(t, "simulation", stored["simulation"], ask(t, "merge", shards...))
		})
	}
}

// The stored results were printed by the first release. Every value in them must still be given, and be the same.
func TestStoredResultsStillHold(t *testing.T) {
	paths, err := filepath.Glob("testdata/stored/results/*.json")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			var stored struct {
				CommandLine string `json:"command_line"`
				Result      map[string]any
			}
			readJSON(t, path, &stored)
			delete(stored.Result, "warnings") // their wording is free to change
			assertHolds(t, "", stored.Result, ask(t, stored.CommandLine))
		})
	}
}

func readJSON(t *testing.T, path string, value any) {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, value))
}

// assertHolds checks that a reply has every value of a stored object, under the given path.
func assertHolds(t *testing.T, under string, stored any, now reply) {
	t.Helper()
	byIndex := func(i int) string { return fmt.Sprint(".", i) }
	leaves(under, stored, byIndex, func(path string, want any) {
		number, isNumber := want.(float64)
		if !isNumber {
			assert.Equal(t, want, now.at(path), path)
			return
		}
		// Some standard errors come from numerical derivatives, which processors round differently.
		assert.InDelta(t, number, now.number(path), 1e-6*math.Abs(number)+1e-15, path)
	})
}

func TestStoredNotebookStillRuns(t *testing.T) {
	status, stdout, stderr := invoke(t, "run testdata/stored/notebook.ipynb --out",
		filepath.Join(t.TempDir(), "rerun.ipynb"))
	require.Zero(t, status, stderr)
	assert.Contains(t, stdout, "0.735 crossings per peak period")
}
