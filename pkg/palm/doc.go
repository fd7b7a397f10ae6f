// Package palm gives the statistics of the individual waves of a linear sea along a straight line: those
// that a snapshot shows, and those that overtake a ship (Åberg, Rychlik and Leadbetter 2008).
// The law of what is seen at such special points is called a Palm distribution.
//
// Start with [Along], which takes a sea and a heading and gives a [Line]. Then [Line.InSpace] and
// [Line.Overtaking] each give a population of [Waves], with its number and its laws of slope and velocity in closed
// form. [Line.Sizes] integrates the joint law of half-wavelength and height on a grid. [Waves.SizeProb] and
// [Waves.ShapeProb] give single densities, and stay accurate for rare waves.
//
// # What a wave is
//
// Let W(x, t) be the elevation, with x along the line. A wave's centre is where W falls through
// zero as x grows. Its crest is the nearest local maximum behind the centre, and its trough is the
// nearest local minimum ahead. The centre moves at V = −Wt/Wx, and a ship that sails the line at
// speed v is overtaken by each kind of wave in proportion to max(V − v, 0).
//
// Equations and theorems are numbered as in the paper.
package palm
