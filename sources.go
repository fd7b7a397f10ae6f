// Package upcross is the root of a library for the statistics of waves hitting ships and structures.
//
// A point moves through a random sea, and now and then the surface rises past it. How often does that happen,
// and what is the water doing then? The library answers by theory, and checks each answer by Monte Carlo.
//
// Start with package study, which takes a whole question and returns its answer with warnings, tables and a
// figure. The packages below it serve for what no question there asks. All of them are in the folder pkg, so
// "go doc ./pkg/study" shows one.
//
// # Questions and answers
//
//	study        A question as a plain struct, and its typed result
//	warning      A reason to doubt a result, with its code
//	page         A result laid out as tables
//	chart        Figures
//	display      Results, figures and progress in a notebook
//
// # Describing the problem
//
//	spectrum     How a sea's energy is shared among frequencies and directions
//	wave         The sea, the point, and the variables that can be observed there
//	ship         A ship's response amplitude operators (RAOs), and the motion of a place on it
//	seafile      Readers for files of spectra, records, climates and RAOs
//	elevation    The analysis of a measured record
//
// # Theory
//
//	gaussian     Rice's rate, and the exact laws at a crossing in a linear sea
//	edgeworth    Approximate rates and laws in a second-order sea
//	palm         The slopes, lengths and heights of waves, at rest or as a ship meets them
//	slam         The rate of slams, the intervals between them, and totals over a climate
//	extreme      The largest value in an exposure, rare loads and fatigue
//	formula      A load written as text
//	entry        The load on a section as it enters the water
//	probability  The interface of every law, and a number with its standard error
//
// # Checking
//
//	simulate     Monte Carlo for each of the theories, with which it shares no result
//	paper/...    The set-ups and printed numbers of the five papers that are reproduced
//
// Units are SI, with frequencies in rad/s. Directions are those that waves and ships travel to, anticlockwise
// from +x. The manual is in the folder docs, and docs/theory.md explains the terms.
//
// This package itself only carries the module's sources and notebooks, so that an installed upcross command can
// compile cells without a checkout.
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
