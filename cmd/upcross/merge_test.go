package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// writeShards runs a command line as count shards, and returns their files.
func writeShards(t *testing.T, line string, count int) []string {
	t.Helper()
	dir := t.TempDir()
	paths := make([]string, count)
	for i := range paths {
		status, stdout, stderr := invoke(t, fmt.Sprintf("%s --shard %d/%d --workers %d --json", line, i, count, 1+i%2))
		require.Zero(t, status, stderr)
		paths[i] = filepath.Join(dir, fmt.Sprint(i, ".json"))
		require.NoError(t, os.WriteFile(paths[i], []byte(stdout), 0o600))
	}
	return paths
}

func TestMergePrintsWhatTheUnsplitCommandDoes(t *testing.T) {
	for _, line := range []string{
		"crossing --hs 4 --tp 10 --speed 10kn --vars w,u --exceed w=1,u=0 --simulate 21 --seed 5",
		"crossing --hs 4 --tp 10 --model edgeworth --simulate 21",
		"slam --hull 100,16,6,0.7 --at 45 --level -1 --threshold 1 --times 5,10 --hs 4 --tp 10 --simulate 21",
		"slam --hull 100,16,6,0.7 --at 45 --level -1 --hs 4 --tp 10 --model edgeworth --simulate 21 --duration 2000",
		"waves --hs 4 --tp 10 --speed 5 --slopes -0.05 --resolution 0.25 --simulate 21 --duration 500",
		"crossing --sea ../../pkg/seafile/testdata/spectra/00000w2001.txt --record 1 --simulate 21",
	} {
		paths := writeShards(t, line, 3)
		for _, format := range []string{"--json=false", "--json"} {
			_, want, _ := invoke(t, line, format)
			status, got, stderr := invoke(t, "merge", format, paths[2], paths[0], paths[1])
			require.Zero(t, status, stderr)
			assert.Equal(t, want, got, line)
		}
	}
}

func TestMergeNeedsNothingButTheShards(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("buoy.txt",
		[]byte("YY MM DD hh .05 .10 .20\n96 01 01 00 0.0 9.0 1.0\n96 01 01 01 999.00 999.00 999.00\n"), 0o600))
	const line = "crossing --sea buoy.txt --record 1 --simulate 20"
	want, paths := ask(t, line), writeShards(t, line, 2)

	require.NoError(t, os.WriteFile("buoy.txt", []byte("YY MM DD hh .05 .10 .20\n96 01 01 00 0.0 8.0 1.0\n"), 0o600))
	assert.Equal(t, want.root, ask(t, "merge", paths...).root)
	status, _, stderr := invoke(t, "merge", paths[0], writeShards(t, line, 2)[1])
	assert.Equal(t, exitBadInput, status)
	assert.Contains(t, stderr, "buoy.txt with SHA-256")
}

func TestMergeNamesEverythingToRunAgain(t *testing.T) {
	const line = "crossing --hs 4 --tp 10 --duration 500 --simulate 24"
	paths, foreign := writeShards(t, line, 8), writeShards(t, line+" --seed 2", 8)
	edit := func(path string, change func([]byte) []byte) {
		text, err := os.ReadFile(path)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(path, change(text), 0o600))
	}
	edit(paths[1], func(text []byte) []byte { return text[:len(text)/2] })
	edit(paths[4], func(text []byte) []byte { return bytes.Replace(text, []byte(`"sums":[`), []byte(`"sums":[1`), 1) })
	edit(paths[5], func(text []byte) []byte {
		return bytes.Replace(text, []byte(`"version":2`), []byte(`"version":9`), 1)
	})

	status, stdout, stderr := invoke(t, "merge", foreign[3], paths[0], paths[1], paths[2], paths[2], paths[4], paths[5],
		paths[6])
	assert.Equal(t, exitBadInput, status)
	assert.Empty(t, stdout)
	for _, phrase := range []string{
		"1.json is empty, truncated", "4.json is damaged", "5.json has shard format 9",
		"3.json has other inputs: --seed=2", "both shard 2/8", "missing, of 8: 1,3-5,7",
	} {
		assert.Contains(t, stderr, phrase)
	}
}
