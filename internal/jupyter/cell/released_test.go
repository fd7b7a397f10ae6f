package cell

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const checkout = "../../.."

// Users hold copies of the notebooks that were released. testdata has their code cells, which must never be edited.
// Checking each cell's types shows that it compiles, without the cost of linking and running it.
func TestReleasedNotebooksStillCompile(t *testing.T) {
	paths, err := filepath.Glob("testdata/b9d3d79/*.txt")
	require.NoError(t, err)
	require.Len(t, paths, 7)

	files := token.NewFileSet()
	checker := types.Config{Importer: importer.ForCompiler(files, "gc", compiledPackages(t))}
	for _, path := range paths {
		for i, program := range programs(t, path) {
			parsed, err := parser.ParseFile(files, "main.go", program, parser.SkipObjectResolution)
			require.NoError(t, err)
			_, err = checker.Check("main", files, []*ast.File{parsed}, nil)
			assert.NoError(t, err, "%s, code cell %d", path, i+1)
		}
	}
}

// programs returns what the executor would compile for each cell of a file.
func programs(t *testing.T, path string) []string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)

	var all []string
	var remembered memory
	for i, source := range strings.Split(string(text), "\n---- next cell ----\n") {
		parts, err := split(i+1, source)
		require.NoError(t, err)
		added, main, err := parse(i+1, parts.code)
		require.NoError(t, err)
		remembered, err = remembered.with(added)
		require.NoError(t, err)

		program, _ := remembered.compose("main.go", main)
		all = append(all, program)
	}
	return all
}

// compiledPackages finds the compiled form of today's library and of all that it imports.
func compiledPackages(t *testing.T) importer.Lookup {
	// Reading the library's folders tells go test not to reuse a result after the library has changed.
	err := fs.WalkDir(os.DirFS(checkout), "pkg", func(_ string, _ fs.DirEntry, err error) error { return err })
	require.NoError(t, err)

	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "./pkg/...", "flag")
	list.Dir = checkout
	output, err := list.Output()
	require.NoError(t, err)

	compiled := map[string]string{}
	for line := range strings.Lines(string(output)) {
		importPath, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		compiled[importPath] = file
	}
	return func(importPath string) (io.ReadCloser, error) { return os.Open(compiled[importPath]) }
}
