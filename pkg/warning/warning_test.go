package warning_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/pkg/warning"
)

func Example() {
	var list warning.List
	list.Addf(warning.Steep, "the steepness is %.2f", 0.2)
	list.Addf(warning.Steep, "the steepness is %.2f", 0.2)
	fmt.Println(list, list.Has(warning.Steep), list.Has(warning.Calm))
	// Output: [the steepness is 0.20] true false
}

func TestCopiesOfAListGrowApart(t *testing.T) {
	first := make(warning.List, 0, 4)
	second := first
	first.Addf(warning.Calm, "one")
	second.Addf(warning.Calm, "two")
	assert.Equal(t, []string{"one"}, first.Messages())
	assert.Equal(t, []string{"two"}, second.Messages())
}
