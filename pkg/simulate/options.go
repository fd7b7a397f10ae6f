// Package simulate answers by Monte Carlo what the theory packages answer by formula, and uses none of their results.
//
// A simulation is many independent records. Every number that it gives is an [Estimate] whose standard error
// is taken between records, since events within one are correlated. Record i of a seed has its own random
// stream, so the same seed gives the same result for any number of workers.
//
// The simulators take a context, the sea, where in it, options, and then what to measure:
//
//   - crossings in a linear sea: [Upcrossings], [Downcrossings], [Slams]
//   - crossings in a second-order sea: [SecondOrderUpcrossings], [LineSampledUpcrossings], [SecondOrderCumulants]
//   - what follows a crossing, however rare: [NewConditional], [ConditionalIntervals], [Entries]
//   - waves along a line: [WavesInSpace], [OvertakingWaves]
//   - one record to look at: [TimeSeries], [SecondOrderTimeSeries]
package simulate

import (
	"github.com/upcross/upcross/internal/engine/montecarlo"
)

// Options set the size of a simulation and how it runs. Only Records is required.
type Options struct {
	Records  int     // independent records, at least 2
	Duration float64 // of one record, s; 0 for the simulator's default
	Seed     uint64
	Workers  int // goroutines; 0 for all cores
	// Progress, if set, is called as records finish, never concurrently. Keep it quick.
	Progress func(done, total int)
	// Cache, if set, supplies the result of a simulation that was fed the same numbers before.
	Cache Cache
}

// Cache keeps results between processes. Keys are hexadecimal digests of the numbers that a simulation
// is fed; an implementation adds the library's version, as the one in package display does.
type Cache interface {
	Load(key string) ([]byte, bool)
	Store(key string, value []byte) error
}

// job returns the engine's job with the options filled in; the simulator adds Describe, WorkerBytes and Prepare.
func (o Options) job(layout *montecarlo.Layout) montecarlo.Job {
	return montecarlo.Job{Records: o.Records, Seed: o.Seed, Workers: o.Workers, Progress: o.Progress, Cache: o.Cache, Layout: layout}
}
