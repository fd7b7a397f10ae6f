//go:build !amd64 || purego

package vec

func accelerated() []*Kernels { return nil }
