//go:build !(amd64 || arm64) || purego

package vec

// accelerated lists no assembly, so pure Go is used.
func accelerated() []*Kernels { return nil }
