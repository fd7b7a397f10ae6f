// Package simulate answers by Monte Carlo what the theory packages answer by formula. It uses none of their results,
// so agreement between the two is a check on both.
//
// # Records and estimates
//
// A simulation is many independent records, each one a stretch of random sea. Every number that it gives is an
// [Estimate]. The standard error is taken between records, since the events within one record are correlated.
// Record i of a seed has its own random stream, so a seed gives the same result for any number of workers.
//
// # Simulators
//
// A simulator takes a context, the sea, the place in it, the [Options], and then what to measure:
//
//   - crossings in a linear sea: [Upcrossings], [Downcrossings], [Slams]
//   - crossings in a second-order sea: [SecondOrderUpcrossings], [LineSampledUpcrossings], [SecondOrderSlams],
//     [SecondOrderCumulants]
//   - what follows a crossing, however rare it is: [NewConditional], [ConditionalIntervals], [Entries]
//   - waves along a line: [WavesInSpace], [OvertakingWaves]
//   - one record to look at: [TimeSeries], [SecondOrderTimeSeries], [DrawProfile]
//
// A result's Doubts give any reason to distrust it, such as too few events. A nil context, or a panic in a function
// that you supply, comes back as an error.
//
// # Several machines
//
// To split a simulation, run it on each machine with another [Shard] in its options, and store the shards as JSON.
// Then call the same simulator with all of them in Options.Merge.
package simulate
