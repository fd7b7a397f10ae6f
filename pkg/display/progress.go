package display

import (
	"crypto/rand"
	"fmt"
	"html"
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
		text := fmt.Sprintf("%s: %s of %s", title, integer(int64(done)), integer(int64(total)))
		bar := fmt.Sprintf(`<progress value="%d" max="%d"></progress> `, done, total)
		if done >= total {
			bar = "✓ "
		}
		if inNotebook() {
			show(id, map[string]any{"text/html": "<small>" + bar + scripts(html.EscapeString(text)) + "</small>", "text/plain": text})
		} else if done >= total {
			fmt.Fprintln(os.Stderr, text)
		}
	}
}
