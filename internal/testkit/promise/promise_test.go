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
