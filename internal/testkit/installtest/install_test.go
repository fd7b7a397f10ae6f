//go:build install

package installtest

import (
	"bytes"
	"encoding/json"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/upcross/upcross"

// run returns the standard output of a command that must succeed.
func run(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	output, err := cmd.Output()
	require.NoError(t, err, "%s %v\n%s%s", name, args, output, &stderr)
	return strings.TrimSpace(string(output))
}

func repository(t *testing.T) string {
	t.Helper()
	root, err := filepath.Abs("../../..")
	require.NoError(t, err)
	return root
}

func clone(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "my clone")
	run(t, ".", "git", "clone", "--quiet", (&url.URL{Scheme: "file", Path: repository(t)}).String(), dir)
	return dir
}

// emptyUserCache gives upcross a cache folder that it has never seen, and leaves Go its own.
func emptyUserCache(t *testing.T) {
	t.Helper()
	t.Setenv("GOCACHE", run(t, ".", "go", "env", "GOCACHE"))
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
}

// reproduces runs the command in an empty folder, and returns how many notebooks it wrote.
func reproduces(t *testing.T, upcross string, notebooks ...string) int {
	t.Helper()
	emptyUserCache(t)
	dir := t.TempDir()
	var reproduced struct {
		Notebooks []struct {
			Notebook string
			Figures  []string
		}
	}
	output := run(t, dir, upcross,
		append([]string{"reproduce", "--quick", "--json", "--out", "my results"}, notebooks...)...)
	require.NoError(t, json.Unmarshal([]byte(output), &reproduced))
	for _, n := range reproduced.Notebooks {
		assert.FileExists(t, filepath.Join(dir, n.Notebook))
		assert.NotEmpty(t, n.Figures, n.Notebook)
		for _, picture := range n.Figures {
			for _, extension := range []string{".png", ".pdf", ".svg", ".csv"} {
				assert.FileExists(t, filepath.Join(dir, strings.TrimSuffix(picture, ".png")+extension))
			}
		}
	}
	return len(reproduced.Notebooks)
}

func validates(t *testing.T, upcross string, flags ...string) {
	t.Helper()
	var validated struct {
		Claims []any
		Failed int
	}
	dir := t.TempDir()
	output := run(t, dir, upcross, append([]string{"validate", "--quick", "--json", "--out", "."}, flags...)...)
	require.NoError(t, json.Unmarshal([]byte(output), &validated))
	assert.NotEmpty(t, validated.Claims)
	assert.Zero(t, validated.Failed)
	assert.FileExists(t, filepath.Join(dir, "report.html"))
}

func TestInstalledFromAClone(t *testing.T) {
	source, bin := clone(t), t.TempDir()
	notebooks, _ := filepath.Glob(filepath.Join(source, "notebooks", "*.ipynb"))
	t.Setenv("GOBIN", bin)
	run(t, source, "go", "install", "./cmd/upcross")
	require.NoError(t, os.RemoveAll(source))
	assert.Equal(t, len(notebooks), reproduces(t, filepath.Join(bin, "upcross")))
	validates(t, filepath.Join(bin, "upcross"))
}

func TestUnpackedFromTheArchive(t *testing.T) {
	source, dir := clone(t), t.TempDir()
	run(t, source, "make", "dist")
	archives, _ := filepath.Glob(filepath.Join(source, "dist", "*.tar.gz"))
	require.Len(t, archives, 1)
	run(t, dir, "tar", "-xzf", archives[0], "--strip-components=1")
	require.NoError(t, os.RemoveAll(source))
	assert.FileExists(t, filepath.Join(dir, "LICENSE"))
	assert.Contains(t, run(t, dir, "cat", "THIRD-PARTY-LICENSES"), "The Gonum Authors")
	assert.Equal(t, 1, reproduces(t, filepath.Join(dir, "upcross"), "tour"))
	validates(t, filepath.Join(dir, "upcross"), "--only", "foundations")
}

const usersProgram = `package main

import (
	"fmt"

	"` + module + `/pkg/chart"
	"` + module + `/pkg/gaussian"
	"` + module + `/pkg/spectrum"
	"` + module + `/pkg/wave"
)

func main() {
	sea := wave.Sea{Spectrum: spectrum.Bretschneider(4, 10), Depth: wave.Deep}
	theory, err := gaussian.Upcrossing(sea, wave.Point{})
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.3f %v", 1/theory.Rate, chart.New("ω", "S").Func("", sea.Spectrum.Density, 0, 2).Save("sea.png"))
}
`

func TestImportedByAnotherModule(t *testing.T) {
	source, dir := clone(t), t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "main.go"), []byte(usersProgram), 0o600))
	run(t, dir, "go", "mod", "init", "example.com/study")
	run(t, dir, "go", "mod", "edit", "-require", module+"@v0.0.0", "-replace", module+"="+source)
	assert.Equal(t, "7.104 <nil>", run(t, dir, "go", "run", "-mod=mod", "."), "Tz of a Bretschneider sea with Tp 10 s")
	assert.FileExists(t, filepath.Join(dir, "sea.png"))
}
