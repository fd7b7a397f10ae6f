package cell

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkWarmPlotCell compiles, links and runs a cell that draws a plot, edited each time.
func BenchmarkWarmPlotCell(b *testing.B) {
	root, err := filepath.Abs("../../..")
	require.NoError(b, err)
	session, err := NewSession(b.Context(), Config{Dir: b.TempDir(), Workspace: root})
	require.NoError(b, err)
	defer session.Close()
	edits := 0
	plot := func() {
		edits++
		require.NoError(b, session.Run(b.Context(), edits, fmt.Sprintf(`import "github.com/upcross/upcross/pkg/chart"
import "github.com/upcross/upcross/pkg/display"
%%%%
display.Figure("a", chart.New("x", "y").Func("sin", math.Sin, 0, %d))`, edits), &transcript{}))
	}
	plot()
	for b.Loop() {
		plot()
	}
}
