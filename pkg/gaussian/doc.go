// Package gaussian gives the exact statistics of crossings in a linear sea: how often the surface passes
// a point (Rice's rate), and the law of any variables at that instant (Hascoët et al. 2021).
//
// Start with [Upcrossing], which takes a sea and a point and gives the rate. Then [Crossing.Law] gives the
// law of one variable at the crossings, and [Crossing.Joint] that of several together.
// [Covariance] describes the variables at an arbitrary instant instead.
//
// # The law at a crossing
//
// Let Y be the point's relative motion, with standard deviation σ0, and let σ1 be that of its
// rate of change Ẏ. When Y rises through the level a, any linear variable ξ is exactly
//
//	ξ = μ + b·R + s·N,   μ = a·C(ξ,Y)/σ0²,   b = C(ξ,Ẏ)/σ1,   s² = C(ξ,ξ) − C(ξ,Y)²/σ0² − b²,
//
// where C is the covariance, R is a unit Rayleigh variable and N is an independent standard normal one.
// No covariance matrix is inverted, so variables may depend on one another linearly.
package gaussian
