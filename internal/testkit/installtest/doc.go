// Package installtest tests upcross from outside, as users get it. The tests take minutes, so they
// are behind the build tag "install": run them with make test-install.
package installtest
