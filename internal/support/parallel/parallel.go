// Package parallel is the library's one pool of workers.
//
// Workers run functions that users wrote, such as a transfer function or a progress callback. A panic
// in a goroutine would end the user's whole program, so here it comes back as an error.
package parallel

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
)

// ErrNilContext is returned in place of the panic that a nil context would cause.
var ErrNilContext = errors.New("the context is nil: give context.Background() if there is nothing to cancel")

// Ready returns the reason why work cannot start or go on under the context, or nil.
func Ready(ctx context.Context) error {
	if ctx == nil {
		return ErrNilContext
	}
	return ctx.Err()
}

// Count returns the number of workers that a user asks for, where 0 means all cores.
func Count(asked int) (int, error) {
	if asked < 0 {
		return 0, fmt.Errorf("the number of workers is %d: give 1 or more, or 0 for all cores", asked)
	}
	if asked == 0 {
		return runtime.GOMAXPROCS(0), nil
	}
	return asked, nil
}

// Task does the piece of work with the given index.
type Task func(index int) error

// Each runs the tasks 0 to n−1 on up to the given number of workers; 0 means all cores. Every worker
// calls newWorker once, so its Task may own scratch space.
//
// Tasks start in order, and none starts after one has failed. The error is that of the lowest index
// that failed, so it does not depend on the number of workers.
func Each(ctx context.Context, workers, n int, newWorker func() Task) error {
	if err := Ready(ctx); err != nil {
		return err
	}
	workers, err := Count(workers)
	if err != nil {
		return err
	}

	queue := &queue{ctx: ctx, size: n}
	var group sync.WaitGroup
	for range min(workers, n) {
		group.Go(func() { queue.drain(newWorker) })
	}
	group.Wait()

	if err := ctx.Err(); err != nil {
		return err
	}
	return queue.err
}

// queue hands out indices and keeps the first failure.
type queue struct {
	ctx     context.Context
	size    int
	taken   atomic.Int64
	stopped atomic.Bool

	mutex    sync.Mutex
	err      error
	failedAt int
}

// drain is one worker's life.
func (q *queue) drain(newWorker func() Task) {
	index := -1
	work := func() (err error) {
		defer Recover(&err)
		task := newWorker()
		for !q.stopped.Load() && q.ctx.Err() == nil {
			index = int(q.taken.Add(1)) - 1
			if index >= q.size {
				break
			}
			if err := task(index); err != nil {
				return err
			}
		}
		return nil
	}
	if err := work(); err != nil {
		q.fail(index, err)
	}
}

func (q *queue) fail(index int, err error) {
	q.stopped.Store(true)
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if q.err == nil || index < q.failedAt {
		q.err = err
		q.failedAt = index
	}
}

// Recover, when deferred, turns a panic into an error that says where it happened.
func Recover(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("a function panicked%s: %v", panicPlace(string(debug.Stack())), cause)
	}
}

// panicPlace finds, in a stack trace, the first line outside Go's runtime that led to the panic.
func panicPlace(stack string) string {
	_, below, _ := strings.Cut(stack, "\npanic(")

	// A frame takes two lines: the function, then its file and line. The first frame is panic's own.
	lines := strings.Split(below, "\n")
	for i := 2; i+1 < len(lines); i += 2 {
		if !strings.HasPrefix(lines[i], "runtime.") {
			place, _, _ := strings.Cut(strings.TrimSpace(lines[i+1]), " +0x")
			return " at " + place
		}
	}
	return ""
}
