// Package study answers whole questions about waves that hit a ship or a structure. Start here: the
// upcross command is a thin cover over this package, so a notebook gets the same defaults, checks,
// warnings, tables and figures as the command does.
//
// A question is a plain struct, in which a field that is left out takes its default. Its Run method
// returns a typed result.
//
//	[Sea]       How high and how long are the waves, in one sea or in each record of a file?
//	[Crossing]  How often does the surface rise past a point, and what is the water doing then?
//	[Slams]     How often does a ship slam in one sea, and how do the slams cluster?
//	[Climate]   How often does it slam over many seas, and for how much of the time can it work?
//	[Waves]     How steep, long and high are the waves on a line, or those that overtake a ship?
//	[Record]    How many crossings does a measured record have, and how many does theory expect?
//
// For example, in a notebook:
//
//	storm := study.Sea{Hs: 6, Tp: 10}
//	keel := study.Point{RAOFiles: []string{"s175.re1"}, Forward: 63.8, Level: -9.5, Speed: wave.Knots(20)}
//	result := display.Must(study.Slams{Sea: storm, Point: keel, Threshold: study.Ochi}.Run(ctx))
//	display.Result(result)
//
// # Results
//
// Every result has [Notes]: the warnings of its files, its ship, its theory and its simulation, and
// how each file was read. Read the warnings before you use a number. A result's Page method lays it
// out as tables, and its Figure method draws it.
//
// Units are SI, and rates are per second. A value that does not exist, such as a mean velocity at
// crossings that never happen, is NaN.
//
// # The packages underneath
//
// Packages spectrum, wave, ship and seafile describe the problem. Packages gaussian, edgeworth, palm
// and slam answer it by theory, and package simulate by Monte Carlo. Use them for what no question
// here asks; a result's Sea and Point hold the [wave.Sea] and [wave.Point] that they take.
package study
