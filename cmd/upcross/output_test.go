package main

import (
	"os"
	"path/filepath"
	"strings"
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
	assert.Regexp(t, `vector path (pure Go|AVX2|AVX-512)`, stdout)
}

// The examples run in a folder that has the clone's notebooks, as the top of a clone has.
func TestTheExamplesInHelpRun(t *testing.T) {
	notebooks, err := filepath.Abs("../../notebooks")
	require.NoError(t, err)
	t.Chdir(t.TempDir())
	require.NoError(t, os.Symlink(notebooks, "notebooks"))

	commands := []string{newMergeCommand().Example}
	for _, newCommand := range questionCommands {
		commands = append(commands, newCommand(&invocation{}).Example)
	}
	for line := range strings.Lines(strings.ReplaceAll(strings.Join(commands, "\n"), "\\\n", " ")) {
		arguments, redirected, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(line), "upcross "), " > ")
		status, stdout, stderr := invoke(t, arguments)
		require.Zero(t, status, "%s: %s", line, stderr)
		assert.NotEmpty(t, stdout, line)
		if redirected != "" {
			require.NoError(t, os.WriteFile(redirected, []byte(stdout), 0o600))
		}
	}
}
