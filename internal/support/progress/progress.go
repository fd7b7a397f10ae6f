// Package progress reports the steps of parallel work to a callback, one call at a time.
package progress

import "sync"

// Counter returns a function for any goroutine to call as it finishes one of total steps. Report may be nil.
func Counter(report func(done, total int), total int) (step func()) {
	if report == nil {
		return func() {}
	}
	var mutex sync.Mutex
	done := 0
	return func() {
		mutex.Lock()
		defer mutex.Unlock()
		done++
		report(done, total)
	}
}
