package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCommittedFilesAreTheGeneratorsAndSaySo(t *testing.T) {
	for name, text := range files() {
		committed, err := os.ReadFile(filepath.Join("..", "..", "..", "notebooks", "synthetic", name))
		require.NoError(t, err)
		assert.True(t, text == strings.ReplaceAll(string(committed), "\r\n", "\n"), "%s is stale: run make synthetic", name)
		assert.True(t, strings.HasPrefix(text, "# SYNTHETIC"), name)
	}
}
