package main

import (
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/validation"
)

const root = "../../.."

func TestEveryFaultStillFitsTheCode(t *testing.T) {
	for _, f := range faults() {
		t.Run(f.name, func(t *testing.T) {
			source, err := f.apply(root)
			require.NoError(t, err)
			_, err = parser.ParseFile(token.NewFileSet(), f.file, source, parser.SkipObjectResolution)
			require.NoError(t, err)
			_, err = validation.Studies(strings.Split(f.studies, ",")...)
			assert.NoError(t, err)
		})
	}
}

func TestFaultThatNoLongerFitsIsAnError(t *testing.T) {
	_, err := fault{file: "pkg/wave/sea.go", old: "no such text"}.apply(root)
	assert.ErrorContains(t, err, "occurs 0 times")

	broken := fault{file: "validation/claim.go", old: "ledger.FalseAlarm", new: "heavy", studies: "foundations"}
	_, err = runner{root: root}.plant(t.Context(), broken)
	assert.ErrorContains(t, err, "did not compile")
	assert.ErrorContains(t, err, "undefined: heavy")
}

func TestFailedClaimsAreToldFromStoppedStudies(t *testing.T) {
	found, _ := readEvents([]byte(`{"Action":"run","Test":"TestLedger"}
{"Action":"run","Test":"TestLedger/p/s/holds"}
{"Action":"pass","Test":"TestLedger/p/s/holds"}
{"Action":"run","Test":"TestLedger/p/s/rate"}
{"Action":"fail","Test":"TestLedger/p/s/rate"}
{"Action":"run","Test":"TestLedger/p/s/finished"}
{"Action":"fail","Test":"TestLedger/p/s/finished"}
{"Action":"fail","Test":"TestLedger"}
`))
	assert.Equal(t, outcome{claims: 3, failed: []string{"p/s/rate"}, stopped: []string{"p/s/finished"}}, found)
}
