package main

import (
	"cmp"
	"os"
	"strings"
)

// inputFiles keeps the paths that the user gave, and finds the copies that a merge unpacked from its shards.
type inputFiles struct {
	named  []string
	copies map[string]string // by the path that the user gave
}

// open notes that the command reads the named file, and returns the path to read it from.
func (f *inputFiles) open(path string) string {
	f.named = append(f.named, path)
	return cmp.Or(f.copies[path], path)
}

// openList is open for a flag in which commas separate files, unless they are part of one's name.
func (f *inputFiles) openList(text string) []string {
	if _, err := os.Stat(cmp.Or(f.copies[text], text)); err == nil {
		return []string{f.open(text)}
	}
	return mapStrings(strings.Split(text, ","), f.open)
}

// asNamed puts the user's own paths back into a message.
func (f *inputFiles) asNamed(message string) string {
	for named, unpacked := range f.copies {
		message = strings.ReplaceAll(message, unpacked, named)
	}
	return message
}
