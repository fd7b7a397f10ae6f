// Package upcross carries the module's sources and notebooks, so that an installed upcross command
// can compile cells without a checkout. The library itself is in the packages under pkg.
package upcross

import (
	"embed"
	"io/fs"
)

// Nothing under pkg may import this package: every cell would link a copy of the sources.
//
//go:embed go.mod go.sum LICENSE pkg internal notebooks
var sources embed.FS

// Sources returns the files that the notebooks need, laid out as in the repository.
func Sources() fs.FS { return sources }
