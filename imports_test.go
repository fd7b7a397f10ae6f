package upcross

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const library = "github.com/upcross/upcross/pkg/"

var theories = []string{"gaussian", "edgeworth", "palm", "slam", "extreme"}

// goList returns the packages that "go list" prints for the arguments.
func goList(t *testing.T, arguments ...string) []string {
	t.Helper()
	listed, err := exec.Command("go", append([]string{"list"}, arguments...)...).Output()
	require.NoError(t, err)
	require.NotEmpty(t, listed)
	return strings.Fields(string(listed))
}

// Agreement between theory and simulation would show nothing if either used the other, even by way of a third package.
func TestTheoryAndSimulationDoNotImportEachOther(t *testing.T) {
	simulation := goList(t, "-deps", library+"simulate")
	require.Contains(t, simulation, library+"wave")
	for _, theory := range theories {
		assert.NotContains(t, simulation, library+theory, "simulate depends on a theory")
		assert.NotContains(t, goList(t, "-deps", library+theory), library+"simulate", "%s depends on the simulation", theory)
	}
}

// What the command worked out for itself, a notebook would not get.
func TestTheCommandReachesTheoryOnlyThroughStudy(t *testing.T) {
	imports := goList(t, "-f", `{{join .Imports " "}}`, "./cmd/upcross")
	require.Contains(t, imports, library+"study")
	for _, theory := range append([]string{"elevation", "entry"}, theories...) {
		assert.NotContains(t, imports, library+theory)
	}
}
