package display

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/chart"
)

func TestFormat(t *testing.T) {
	for want, cell := range map[string]any{
		"2.5": 2.5, "0.3333": 1. / 3, "1.000": 0.99999, "-123,457": -123456.7, "7,350,189": 7350189, "1996": uint64(1996),
		"1.235e-07": 1.23456e-7, "–": math.NaN(), "∞": math.Inf(1), "0": 0.0, "1.5s": 1500 * time.Millisecond, "true": true,
	} {
		assert.Equal(t, want, format(cell, 4))
	}
}

func TestTableEscapesTextAndSetsScripts(t *testing.T) {
	page := NewTable("<b>", "H_s (m s^{-1})", "file").Row(4.0,
		"<script>s175_veres.re1 run_1.txt").Note("a & b, m^2.").HTML()
	for _, want := range []string{"&lt;b&gt;", "H<sub>s</sub> (m s<sup>−1</sup>)",
		"&lt;script&gt;s175_veres.re1 run_1.txt", "a &amp; b, m<sup>2</sup>."} {
		assert.Contains(t, page, want)
	}
}

func TestFigureIsSavedInEveryFormat(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("UPCROSS_FIGURES", folder)
	Figure("figure-1", chart.New("x", "y").Func("sin", math.Sin, 0, 1))
	for _, extension := range []string{"png", "pdf", "svg", "csv"} {
		assert.FileExists(t, filepath.Join(folder, "figure-1."+extension))
	}
}

func TestSimulationFollowsTheRun(t *testing.T) {
	t.Setenv("UPCROSS_SEED", "7")
	t.Setenv("UPCROSS_QUICK", "1")
	for full, quick := range map[int]int{1000: 100, 50: 20, 8: 8} {
		options := Simulation("", full)
		assert.Equal(t, quick, options.Records)
		assert.EqualValues(t, 7, options.Seed)
	}
	assert.Equal(t, 3, Size(30, 3))
}

func TestCacheIgnoresDamageAndOtherVersions(t *testing.T) {
	cache := &Cache{folder: t.TempDir(), version: "a"}
	require.NoError(t, cache.Store("key", []byte("value")))
	value, _ := cache.Load("key")
	assert.Equal(t, "value", string(value))
	_, found := (&Cache{folder: cache.folder, version: "b"}).Load("key")
	assert.False(t, found)

	entry, err := os.ReadFile(cache.path("key"))
	require.NoError(t, err)
	for n := range entry {
		flipped := bytes.Clone(entry)
		flipped[n] ^= 1
		for _, damaged := range [][]byte{entry[:n], flipped} {
			require.NoError(t, os.WriteFile(cache.path("key"), damaged, 0o600))
			_, found = cache.Load("key")
			assert.False(t, found, "damage at byte %d", n)
		}
	}
}

func TestCacheServesSeveralNotebooksAtOnce(t *testing.T) {
	folder := t.TempDir()
	var notebooks sync.WaitGroup
	for n := range byte(4) {
		notebooks.Go(func() {
			cache := &Cache{folder: folder}
			for range 10 {
				assert.NoError(t, cache.Store("key", bytes.Repeat([]byte{n}, 1<<16)))
				if value, found := cache.Load("key"); assert.True(t, found) {
					assert.Equal(t, 1<<16, bytes.Count(value, value[:1]))
				}
			}
		})
	}
	notebooks.Wait()
}

func TestCacheDropsOnlyItsOwnOldEntries(t *testing.T) {
	cache := &Cache{folder: t.TempDir()}
	users, long := filepath.Join(cache.folder, "thesis.result"), time.Now().Add(-2*cacheLife)
	for _, path := range []string{users, cache.path("old")} {
		require.NoError(t, os.WriteFile(path, nil, 0o600))
		require.NoError(t, os.Chtimes(path, long, long))
	}
	require.NoError(t, cache.Store("new", nil))
	assert.FileExists(t, users)
	assert.NoFileExists(t, cache.path("old"))
}

func TestVersionFollowsTheSources(t *testing.T) {
	hash := func(edited string) string {
		module := fstest.MapFS{"go.mod": {}, "pkg/a/a.go": {}, "pkg/a/a_test.go": {}, "internal/b/b.s": {}}
		module[edited] = &fstest.MapFile{Data: []byte("edit")}
		sum, _, err := hashSources(module)
		require.NoError(t, err)
		return sum
	}
	assert.Equal(t, hash("README.md"), hash("pkg/a/a_test.go"))
	for _, name := range []string{"go.mod", "pkg/a/a.go", "internal/b/b.s", "pkg/c/new.go"} {
		assert.NotEqual(t, hash("README.md"), hash(name), name)
	}
}
