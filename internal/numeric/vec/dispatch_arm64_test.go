//go:build !purego

package vec

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// Without this, the other tests would pass on the pure-Go path alone.
func TestArm64TakesNEON(t *testing.T) { assert.Equal(t, "neon", Best().Name) }
