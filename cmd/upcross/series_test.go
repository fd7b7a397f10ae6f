package main

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/must"
)

// csvColumns returns the columns of a table by their names, without the units.
func csvColumns(text string) map[string][]float64 {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comment = '#'
	rows := must.Get(reader.ReadAll())

	columns := map[string][]float64{}
	for c, label := range rows[0] {
		name := strings.Fields(label)[0]
		for _, row := range rows[1:] {
			columns[name] = append(columns[name], must.Get(strconv.ParseFloat(row[c], 64)))
		}
	}
	return columns
}

// The sums here follow the words of the file's header, and use nothing of the library.
func TestTheComponentsSumToTheRecord(t *testing.T) {
	const speed, heading = 6, 150 * math.Pi / 180
	const setup = "series --hs 5 --tp 9 --depth 40 --wave-dir 10 --spread cosn:2 --swell 2,14,80 " +
		"--hull 100,16,6,0.7 --at 45 --level -3 --speed 6 --heading 150 --duration 40 --step 2 "
	cases := map[string]string{
		"--vars eta,pitch,relative_velocity --seed 2":                                    "eta",
		"--vars eta,pitch --entry 4":                                                     "eta",
		"--vars pitch --peak 0.05 --of pitch --model second-order --mean --directions 2": "eta_linear",
	}
	for flags, elevation := range cases {
		path := filepath.Join(t.TempDir(), "waves.csv")
		status, stdout, stderr := invoke(t, setup+flags, "--components", path)
		require.Zero(t, status, stderr)
		record := csvColumns(stdout)
		waves := csvColumns(string(must.Get(os.ReadFile(path))))

		for i, time := range record["time"] {
			x, y := speed*time*math.Cos(heading), speed*time*math.Sin(heading)
			var inSpace, pitch float64
			for j, omega := range waves["omega"] {
				sin, cos := math.Sincos(waves["direction"][j] * math.Pi / 180)
				phase := omega*time - waves["wavenumber"][j]*(x*cos+y*sin) + waves["phase"][j]
				inSpace += waves["amplitude"][j] * math.Cos(phase)
				pitch += waves["pitch_amplitude"][j] * math.Cos(waves["encounter"][j]*time+waves["pitch_phase"][j])
			}
			assert.InDelta(t, inSpace, record[elevation][i], 1e-7, flags)
			assert.InDelta(t, pitch, record["pitch"][i], 1e-9, flags)
		}
	}
}

func TestASeriesIsReadBackAsARecord(t *testing.T) {
	folder := t.TempDir()
	path, plot := filepath.Join(folder, "record.csv"), filepath.Join(folder, "record.svg")
	written := ask(t, "series --hs 4 --tp 10 --duration 30min --step 0.5", "--out", path, "--plot", plot)
	assert.InDelta(t, 3600, written.number("samples"), 0)
	assert.FileExists(t, plot)

	status, stdout, stderr := invoke(t, "record", path)
	require.Zero(t, status, stderr)
	assert.Contains(t, stdout, "3600")
}

func TestSeriesJSONHoldsTheRecordThatNoFileDoes(t *testing.T) {
	r := ask(t, "series --hs 6 --tp 10 --peak 5 --mean --duration 4 --step 1")
	assert.InDelta(t, 0, r.number("times_s.2"), 0)
	assert.InDelta(t, 5, r.number("variables.eta.values.2"), 1e-9)
	assert.Equal(t, "eta", r.at("design.of"))
}

func TestSeriesAndSwellFlagsAreRefused(t *testing.T) {
	const sea = "series --hs 4 --tp 10 "
	requireRefused(t, sea+"--mean", "--mean does not apply without --peak or --entry")
	requireRefused(t, sea+"--peak 0", "--peak is 0")
	requireRefused(t, sea+"--vars height", "--vars", "choose from")
	requireRefused(t, sea+"--out a.svg --plot ./a.svg", "--plot would replace a.svg")
	requireRefused(t, sea+"--swell 2,14", "height, peak period and direction")
	requireRefused(t, sea+"--swell 2,-1,0", "swell 1 of --swell", "Tp is -1 s")
	requireRefused(t, sea+"--swell-gamma 5", "without --swell")
	requireRefused(t, sea+"--swell 2,14,0 --swell-gamma 5,6", "one for each --swell")
	requireRefused(t, sea+"--swell 2,14,0 --swell-spread wide", "--swell-spread is")
}

// Each command's simulation gives the same answer from shards, which hold only the command line and the sums.
func TestShardsOfACrossingSeaMerge(t *testing.T) {
	const sea = " --hs 3 --tp 8 --swell 2,13,90 --swell 1,11,180 --swell-gamma 5,2 --simulate 4 --duration 300"
	for _, line := range []string{"crossing --vars v" + sea, "crossing --vars v --model edgeworth" + sea, "waves" + sea} {
		merge := []string{}
		for shard := range 2 {
			status, stdout, stderr := invoke(t, line, "--shard", strconv.Itoa(shard)+"/2")
			require.Zero(t, status, stderr)
			path := filepath.Join(t.TempDir(), "shard.json")
			require.NoError(t, os.WriteFile(path, []byte(stdout), 0o600))
			merge = append(merge, path)
		}
		assert.Equal(t, ask(t, line).at("simulation"), ask(t, "merge", merge...).at("simulation"), line)
	}
}
