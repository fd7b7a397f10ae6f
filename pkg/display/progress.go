package display

import (
	"crypto/rand"
	"fmt"
	"os"
	"sync"
	"time"
)

const progressInterval = 150 * time.Millisecond

// Progress returns a callback that shows a bar from its first call on, and a line of text once done
// reaches total. Any goroutine may call it, and several jobs in turn may share it.
func Progress(title string) func(done, total int) {
	var (
		mutex sync.Mutex
		shown time.Time
		id    = "upcross-" + rand.Text() // the kernel's IDs are shared by all cells
	)
	return func(done, total int) {
		mutex.Lock()
		defer mutex.Unlock()
		if done < total && time.Since(shown) < progressInterval {
			return
		}
		shown = time.Now()
		showProgress(id, title, done, total)
	}
}

// showProgress draws the bar over the last one of the same id. Outside a notebook it reports only the end.
func showProgress(id, title string, done, total int) {
	text := fmt.Sprintf("%s: %s of %s", title, integer(int64(done)), integer(int64(total)))
	finished := done >= total
	if !inNotebook() {
		if finished {
			fmt.Fprintln(os.Stderr, text)
		}
		return
	}

	bar := fmt.Sprintf(`<progress value="%d" max="%d"></progress> `, done, total)
	if finished {
		bar = "✓ "
	}
	show(id, map[string]any{"text/html": "<small>" + bar + richText(text) + "</small>", "text/plain": text})
}
