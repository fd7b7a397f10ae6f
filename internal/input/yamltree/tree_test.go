package yamltree

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const sample = `Unused:
  - this block [ is not YAML

Ships:
  - Name: Raft
    Length: ~
    Row: &row [1, 2.5e3, Infinity]
    Again: *row
Older:
  Barge:
    Length: long
`

func TestValuesAreFoundByKeyAndNamedByLine(t *testing.T) {
	root, err := Parse("file", sample, "Unused")
	require.NoError(t, err)

	raft := root.Get("SHIPS").Items()[0]
	assert.Equal(t, "Raft", raft.Name())
	assert.True(t, raft.Get("Length").Null())
	row, err := raft.Get("Again").Floats(3)
	require.NoError(t, err)
	assert.Equal(t, []float64{1, 2500, math.Inf(1)}, row)
	_, err = raft.Get("Row").Floats(2)
	require.EqualError(t, err, "file, line 7: found a row of 3 values, expected 2")

	barge := root.Get("Older").Items()[0]
	assert.Equal(t, "Barge", barge.Name())
	_, err = barge.Get("Length").Float()
	require.EqualError(t, err, `file, line 11: found "long" in Length, expected a number`)
	_, err = barge.Get("Hull").Get("Beam").Float()
	require.ErrorContains(t, err, "found no Beam")
}

func TestRefusesAliasesThatExpandHugely(t *testing.T) {
	text := "a0: &a0 [1, 1]\n"
	for i := 1; i < 40; i++ {
		text += fmt.Sprintf("a%d: &a%[1]d [*a%[2]d, *a%[2]d]\n", i, i-1)
	}
	for _, text := range []string{text, "a: &a [*a]\n"} {
		_, err := Parse("file", text)
		assert.ErrorContains(t, err, "aliases expand to over")
	}
}

func FuzzYAML(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, text string) {
		root, err := Parse("fuzzed", text, "Unused")
		if err != nil {
			require.ErrorContains(t, err, "fuzzed")
			return
		}
		require.LessOrEqual(t, countNodes(root), maxNodes)
	})
}

func countNodes(n Node) int {
	count := 1
	for _, item := range n.Items() {
		count += countNodes(item)
	}
	return count
}
