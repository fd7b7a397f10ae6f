// Package notebooktest tests the notebooks as a reader uses them: their numbers are the papers',
// the changes that they invite work in a copy, and no warning is dropped.
//
// The tests run whole notebooks, so they are behind the build tag "notebooks": make test-notebooks.
package notebooktest
