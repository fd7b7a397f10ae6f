package page_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/pkg/page"
)

func Example() {
	table := page.Table{Header: []string{"quantity", "theory"}}
	table.Add("rate, Hz", 0.0735021)
	table.Add("skewness", math.NaN())
	fmt.Print(page.Page{Setup: []string{"Sea: Hs 4 m"}, Tables: []page.Table{table}})
	// Output:
	// Sea: Hs 4 m
	//
	// quantity  theory
	// rate, Hz  0.073502
	// skewness  -
}

func TestControlCharactersDoNotReachTheTerminal(t *testing.T) {
	text := page.Page{Notes: []string{"a\x1b[2J"}, Tables: []page.Table{{Rows: [][]any{{"b\tc", 1}}}}}.String()
	assert.Equal(t, "b c  1\n\na [2J\n", text)
}

func TestAShortRowKeepsTheColumnsAligned(t *testing.T) {
	table := page.Table{Header: []string{"", "theory", "simulation"}}
	table.Add("a", 1.0)
	table.Add("b", 2.0, 3.0)
	assert.Equal(t, "   theory  simulation\na  1\nb  2       3\n", table.String())
}
