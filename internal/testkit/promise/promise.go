// Package promise lets tests hold the module to the lists in api/, of what programs may rely on.
package promise

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/support/atomicfile"
)

// RecordVariable is the environment variable with which "make record-api" has additions written down.
const RecordVariable = "UPCROSS_RECORD_API"

// Check compares what the module offers now with the list at path. A line that
// has gone is a broken promise, which recording does not mend. A new line must be recorded.
func Check(path string, offered []string) error {
	text, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	offered = slices.Compact(slices.Sorted(slices.Values(offered)))
	if gone := without(promised, offered); len(gone) > 0 {
		return fmt.Errorf("%s promises what is now gone or changed; put it back:\n%s", path, strings.Join(gone, "\n"))
	}
	added := without(offered, promised)
	switch {
	case len(added) == 0:
		return nil
	case os.Getenv(RecordVariable) != "":
		return atomicfile.Write(path, []byte(strings.Join(offered, "\n")+"\n"))
	}
	return fmt.Errorf("%s lacks these; if they are meant to last, run \"make record-api\":\n%s", path, strings.Join(added, "\n"))
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
