package promise

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAdditionsAreRecordedAndRemovalsNever(t *testing.T) {
	path := filepath.Join(t.TempDir(), "list.txt")
	t.Setenv(RecordVariable, "")
	require.ErrorContains(t, Check(path, []string{"b", "a"}), "make record-api")

	t.Setenv(RecordVariable, "1")
	require.NoError(t, Check(path, []string{"b", "a"}))
	require.ErrorContains(t, Check(path, []string{"a", "c"}), "put it back:\nb")

	t.Setenv(RecordVariable, "")
	require.NoError(t, Check(path, []string{"a", "b"}))
}

func TestAnAliasKeepsAPromise(t *testing.T) {
	path := filepath.Join(t.TempDir(), "list.txt")
	t.Setenv(RecordVariable, "1")
	require.NoError(t, Check(path, []string{"func F() (a.T)"}))

	t.Setenv(RecordVariable, "")
	aliases := map[string]string{"a.T": "b.T"}
	require.NoError(t, CheckWithAliases(path, []string{"func F() (b.T)"}, aliases))
	require.ErrorContains(t, CheckWithAliases(path, []string{"func F() (b.Other)"}, aliases), "put it back")
}
