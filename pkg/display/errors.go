package display

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// Must returns the value, or ends the cell with the error: sea := display.Must(read(path)).
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Check ends the cell, with the error and the line that met it, unless err is nil.
func Check(err error) {
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s%v\n", callingLine(), err)
		os.Exit(1)
	}
}

// callingLine returns "file:line: " for the nearest caller outside the library.
func callingLine() string {
	callers := make([]uintptr, 64)
	count := runtime.Callers(1, callers)
	frames := runtime.CallersFrames(callers[:count])
	for {
		frame, more := frames.Next()
		if strings.HasPrefix(frame.Function, "main.") {
			return fmt.Sprintf("%s:%d: ", filepath.Base(frame.File), frame.Line)
		}
		if !more {
			return ""
		}
	}
}
