package parallel

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func only(task Task) func() Task { return func() Task { return task } }

func TestEveryTaskRunsOnce(t *testing.T) {
	for _, workers := range []int{0, 1, 3, 200} {
		runs := make([]int, 100)
		require.NoError(t, Each(t.Context(), workers, len(runs), only(func(i int) error {
			runs[i]++
			return nil
		})))
		assert.Equal(t, slices.Repeat([]int{1}, 100), runs)
	}
}

func TestTheLowestFailureIsReported(t *testing.T) {
	for workers := 1; workers < 9; workers++ {
		err := Each(t.Context(), workers, 1000, only(func(i int) error {
			if i >= 40 {
				return fmt.Errorf("task %d", i)
			}
			return nil
		}))
		assert.EqualError(t, err, "task 40")
	}
}

func TestAPanicBecomesAnErrorThatSaysWhere(t *testing.T) {
	var empty []int
	err := Each(t.Context(), 2, 10, only(func(i int) error { return fmt.Errorf("%d", empty[i]) }))
	assert.ErrorContains(t, err, "parallel_test.go:")
	assert.ErrorContains(t, err, "index out of range")

	assert.ErrorContains(t, Each(t.Context(), 2, 10, func() Task { panic("no scratch") }), "no scratch")
}

func TestBadContextsAndWorkersAreErrors(t *testing.T) {
	idle := only(func(int) error { return nil })
	var none context.Context
	assert.ErrorIs(t, Each(none, 1, 1, idle), ErrNilContext)
	assert.ErrorContains(t, Each(t.Context(), -1, 1, idle), "workers is -1")

	ctx, cancel := context.WithCancel(t.Context())
	assert.ErrorIs(t, Each(ctx, 2, 1000, only(func(int) error {
		cancel()
		return nil
	})), context.Canceled)
}
