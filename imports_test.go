package upcross

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Agreement between theory and simulation would show nothing if either used the other, even by way of a third package.
func TestTheoryAndSimulationDoNotImportEachOther(t *testing.T) {
	const library = "github.com/upcross/upcross/pkg/"
	dependencies := func(name string) []string {
		listed, err := exec.Command("go", "list", "-deps", library+name).Output()
		require.NoError(t, err)
		require.Contains(t, strings.Fields(string(listed)), library+"wave")
		return strings.Fields(string(listed))
	}
	simulation := dependencies("simulate")
	for _, theory := range []string{"gaussian", "edgeworth", "palm", "slam"} {
		assert.NotContains(t, simulation, library+theory, "simulate depends on a theory")
		assert.NotContains(t, dependencies(theory), library+"simulate", "%s depends on the simulation", theory)
	}
}
