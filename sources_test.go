package upcross

import (
	"io/fs"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSourcesHoldAllThatTheLibraryImportsButThemselves(t *testing.T) {
	const module = "github.com/upcross/upcross"
	listed, err := exec.Command("go", "list", "-deps", "./pkg/...").Output()
	require.NoError(t, err)
	for dependency := range strings.FieldsSeq(string(listed)) {
		assert.NotEqual(t, module, dependency, "every cell would link a copy of the sources")
		if folder, ours := strings.CutPrefix(dependency, module+"/"); ours {
			_, err := fs.Stat(Sources(), folder)
			assert.NoError(t, err)
		}
	}
}
