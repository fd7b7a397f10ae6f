package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPlotDoesNotReplaceAnInput(t *testing.T) {
	const spectrum = "f (Hz),S (m2/Hz)\n0.05,0\n0.1,9\n0.2,1\n"
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("sea.svg", []byte(spectrum), 0o600))
	require.NoError(t, os.Symlink("sea.svg", "link.svg"))

	for _, line := range []string{
		"sea sea.svg --plot sea.svg",
		"crossing --sea link.svg --plot ./sea.svg",
		"slam --sea sea.svg --plot link.svg",
		"crossing --hs 4 --tp 10 --rao sea.svg --plot sea.svg",
		"record sea.svg --plot sea.svg",
		"merge sea.svg --plot sea.svg",
	} {
		requireRefused(t, line, "would replace")
	}
	shards := writeShards(t, "crossing --sea sea.svg --simulate 20", 1)
	requireRefused(t, "merge --plot sea.svg "+shards[0], "would replace")

	kept, err := os.ReadFile("sea.svg")
	require.NoError(t, err)
	assert.Equal(t, spectrum, string(kept))
}

func TestVersionNamesTheVectorPath(t *testing.T) {
	status, stdout, _ := invoke(t, "--version")
	assert.Zero(t, status)
	assert.Regexp(t, `vector path (pure Go|AVX2|AVX-512|NEON)`, stdout)
}
