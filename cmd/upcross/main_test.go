package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// invoke runs a command line, split at blanks, followed by any further arguments as they are.
func invoke(t *testing.T, line string, more ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	status = execute(t.Context(), append(strings.Fields(line), more...), &out, &errs)
	return status, out.String(), errs.String()
}

// reply is a command's JSON output.
type reply struct {
	t    *testing.T
	root any
}

// ask runs a command line that must succeed, with --json.
func ask(t *testing.T, line string, more ...string) reply {
	t.Helper()
	status, stdout, stderr := invoke(t, line, append(more, "--json")...)
	require.Zero(t, status, stderr)
	r := reply{t: t}
	require.NoError(t, json.Unmarshal([]byte(stdout), &r.root))
	return r
}

// at follows a path such as "records.0.hs_m", which must exist.
func (r reply) at(path string) any {
	r.t.Helper()
	value := r.root
	for key := range strings.SplitSeq(path, ".") {
		if list, ok := value.([]any); ok {
			index, err := strconv.Atoi(key)
			require.NoError(r.t, err, path)
			require.Less(r.t, index, len(list), path)
			value = list[index]
			continue
		}
		require.Contains(r.t, value, key, path)
		value = value.(map[string]any)[key]
	}
	return value
}

func (r reply) number(path string) float64 {
	r.t.Helper()
	value, ok := r.at(path).(float64)
	require.True(r.t, ok, "%s is %v", path, r.at(path))
	return value
}

// requireRefused runs a command line that must exit with 2, print nothing and say each of the phrases.
func requireRefused(t *testing.T, line string, phrases ...string) {
	t.Helper()
	status, stdout, stderr := invoke(t, line)
	require.Equal(t, exitBadInput, status, line)
	require.Empty(t, stdout, line)
	for _, phrase := range phrases {
		require.Contains(t, stderr, phrase, line)
	}
}

// realFile returns the path of a real sample, which is kept beside the checkout, or skips the test.
func realFile(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join("..", "..", "..", "shared", "data", name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("the real sample %s is not here", path)
	}
	return path
}

func TestUnknownCommandAndFlagAreRefused(t *testing.T) {
	requireRefused(t, "surf", "unknown command")
	requireRefused(t, "sea --hs 4 --tp 10 --sheet 2", "--sheet does not apply")
	requireRefused(t, "merge --level 1 a.json", "unknown flag: --level")
}
