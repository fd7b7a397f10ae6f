package main

import (
	"context"
	"slices"
	"strings"
)

// inputFiles tracks the files that a command reads, so that a shard can carry them and a merge can supply them.
type inputFiles struct {
	read []string
	// copies maps a path, as the user named it, to the copy that a merge unpacked.
	copies map[string]string
}

func newInputFiles(ctx context.Context) inputFiles {
	if merged, ok := ctx.Value(mergingKey{}).(*merging); ok {
		return inputFiles{copies: merged.copies}
	}
	return inputFiles{}
}

// open notes that the command reads the named file, and returns the path to read it from.
// Call it for a companion file that a reader found for itself, too.
func (f *inputFiles) open(path string) string {
	if !slices.Contains(f.read, path) {
		f.read = append(f.read, path)
	}
	if unpacked, ok := f.copies[path]; ok {
		return unpacked
	}
	return path
}

// asNamed puts the user's own paths back into a message.
func (f *inputFiles) asNamed(message string) string {
	for named, unpacked := range f.copies {
		message = strings.ReplaceAll(message, unpacked, named)
	}
	return message
}
