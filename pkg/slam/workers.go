package slam

import (
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/upcross/upcross/internal/support/check"
)

// workers is a number of goroutines.
type workers int

// share divides the numbers below n between the workers. It returns the error of the lowest that fails.
func (most workers) share(ctx context.Context, n int, newWorker func() func(i int) error) error {
	count := min(int(most), n)
	errs := make([]error, count)
	var group errgroup.Group
	for w := range count {
		group.Go(func() error {
			work := newWorker()
			for i := w * n / count; i < (w+1)*n/count && errs[w] == nil && ctx.Err() == nil; i++ {
				errs[w] = work(i)
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return check.First(errs...)
}
