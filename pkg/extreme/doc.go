// Package extreme gives design values: the largest value of a response or of a load in an exposure, the values
// that are exceeded with rare probabilities, and the load that is equivalent in fatigue.
//
// [Peaks] answers for the peaks of any variable in time. [Loads] answers for any function of the variables at the
// moments when a point enters the water. Both take one sea or a whole [Climate], on one heading or many, in a linear
// or a second-order sea. Package study puts the same questions with files, defaults, tables and figures.
//
// # The largest value
//
// Let ν(x) be the rate of events above x, averaged over the seas and headings. If events are independent,
// the largest value in an exposure D has the law
//
//	P(largest ≤ x) = exp(−D ν(x)).
//
// Events come in groups, so this errs on the high side, and the more so the narrower the band of the response.
// A result's Doubts say when that matters.
//
// # Numerical errors
//
// The peaks of a linear response have a closed form, whose standard errors are 0. Everything else is an integral
// over 16 independent sets of quasi-random points, and has a standard error taken between them. The points are drawn
// towards the seas and the variables that exceed each value asked for. That asks nothing of the load: it need not be
// smooth, monotone or even continuous.
package extreme
