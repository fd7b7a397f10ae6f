package cell

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// These tests hold the executor to the rules of GoNB v0.11.4 that differ from plain Go.

func TestConstantsOfOneLineAreReplacedOnlyTogether(t *testing.T) {
	f := start(t, Config{})
	f.output("const hs, tp = 4.0, 10.0")

	fault := f.fault("const tp = 12.0\n%%\nfmt.Print(hs, tp)")
	assert.Contains(t, fault.Message, "the constant tp is declared here with hs")
	assert.Equal(t, 1, fault.Cell)

	assert.Equal(t, "5 12", f.output("const hs, tp = 5.0, 12.0\n%%\nfmt.Print(hs, tp)"))
}

func TestTheResultsOfOneCallAreForgottenTogether(t *testing.T) {
	f := start(t, Config{})
	f.output(`var a, err = strconv.Atoi("1")` + "\nvar x, y = 1, 2")
	const second = `var b, err = strconv.Atoi("2")` + "\nvar y = 3\n%%\n"

	fault := f.fault(second + "fmt.Print(a, b, err)")
	assert.Contains(t, fault.Message, "undefined: a")
	assert.Contains(t, fault.Message, "a was forgotten when err was declared again")

	assert.Equal(t, "2 <nil> 1 3", f.output(second+"fmt.Print(b, err, x, y)"))
}

func TestFunctionsNamedInitSomethingRunFirst(t *testing.T) {
	f := start(t, Config{})
	f.output("var depth, hs float64\nfunc init_depth() { depth = 30 }\nfunc init_hs() { hs = 4 }")
	assert.Equal(t, "50 4", f.output("func init_depth() { depth += 50 }\n%%\nfmt.Print(depth, hs)"))
}

func TestVariablesAreInitialisedInOrderOfName(t *testing.T) {
	f := start(t, Config{})
	assert.Equal(t, "1 2", f.output(`var n int
func next() int { n++; return n }
var z = next()
var a = next()
%%
fmt.Print(a, z)`))
}

func TestAPastedProgramRuns(t *testing.T) {
	f := start(t, Config{})
	assert.Equal(t, "hello", f.output(`// A whole program.
package main

import "fmt"

func main() { fmt.Print("hello") }`))
}

func TestACommandMayPassAsAComment(t *testing.T) {
	f := start(t, Config{})
	text := f.output(`//gonb:%env SITE north
//gonb:%%
fmt.Print(os.Getenv("SITE"), " ", os.Getenv("GONB_TMP_DIR"))`)
	assert.Equal(t, "north "+f.scratch.Dir, text)
}
