package pcg

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAJumpLandsWhereDrawingDoes(t *testing.T) {
	for _, words := range []int{0, 1, 2, 7, 512, 59_003} {
		source := rand.NewPCG(3, uint64(words))
		jumped := NewJump(words).From(*source)
		for range words {
			source.Uint64()
		}
		assert.Equal(t, *source, jumped, "%d words", words)
	}
}
