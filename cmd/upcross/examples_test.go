package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The examples of these commands take minutes, and their own tests run the like.
var slowCommands = []string{"reproduce", "run", "validate", "kernel"}

func TestTheExamplesInTheHelpRunInAClone(t *testing.T) {
	samples, err := filepath.Abs("../../notebooks/synthetic")
	require.NoError(t, err)
	t.Chdir(t.TempDir())
	require.NoError(t, os.CopyFS("notebooks/synthetic", os.DirFS(samples)))

	for _, command := range newRoot().Commands() {
		if slices.Contains(slowCommands, command.Name()) {
			continue
		}
		for line := range strings.Lines(strings.ReplaceAll(command.Example, "\\\n", " ")) {
			runExample(t, line)
		}
	}
}

// runExample runs a line as a shell would, for the quotes and the redirection that the examples use.
func runExample(t *testing.T, line string) {
	t.Helper()
	line, target, redirected := strings.Cut(strings.TrimSpace(line), " > ")
	var arguments []string
	for i, part := range strings.Split(strings.ReplaceAll(line, `"`, "'"), "'") {
		if isQuoted := i%2 == 1; isQuoted {
			arguments = append(arguments, part)
		} else {
			arguments = append(arguments, strings.Fields(part)...)
		}
	}
	require.Equal(t, "upcross", arguments[0], line)

	status, stdout, stderr := invoke(t, "", arguments[1:]...)
	require.Zero(t, status, "%s\n%s", line, stderr)
	if redirected {
		require.NoError(t, os.WriteFile(target, []byte(stdout), 0o600))
	}
}
