package table

import (
	"io"
	"os"
	"slices"
	"strings"
)

// StartsWith tells whether the file at path opens with any of the marks, of up to 8 bytes, by which binary formats
// are known. It leaves a pipe unread.
func StartsWith(path string, marks ...string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()

	start, _ := io.ReadAll(io.LimitReader(file, 8)) // what cannot be read matches nothing
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.HasPrefix(string(start), mark) })
}
