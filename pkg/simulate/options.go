package simulate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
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
	// It plays no part with Shard or Merge.
	Cache Cache

	// Shard, if set, limits the simulation to that share of the Records. The simulator fills in the shard's sums,
	// and returns the statistics of the share alone.
	Shard *Shard
	// Merge, if set, is every shard of one run, in order. Their sums take the place of simulating, so the other
	// arguments must be those that the shards were made with.
	Merge []*Shard
}

// Cache keeps results between processes. Keys are hexadecimal digests of the numbers that a simulation
// is fed; an implementation adds the library's version, as the one in package display does.
type Cache interface {
	Load(key string) ([]byte, bool)
	Store(key string, value []byte) error
}

// run returns the total of a job, which it runs whole, runs a share of, or merges, as the options say.
// The simulator gives the job's Layout, Describe, WorkerBytes and Prepare.
func (o Options) run(ctx context.Context, job montecarlo.Job) (montecarlo.Tally, error) {
	job.Records = o.Records
	job.Seed = o.Seed
	job.Workers = o.Workers
	job.Progress = o.Progress
	job.Cache = o.Cache

	switch {
	case o.Shard != nil && o.Merge != nil:
		return montecarlo.Tally{}, errors.New("both Options.Shard and Options.Merge are set: give one of them")
	case o.Shard != nil:
		return o.Shard.run(ctx, job)
	case o.Merge != nil:
		return merge(job, o.Merge)
	}
	return montecarlo.Run(ctx, job)
}

// shardDoubts explains the NaNs that a total can have when it comes from shards.
func shardDoubts(total montecarlo.Tally) warning.List {
	var doubts warning.List
	if total.Records == 1 {
		doubts.Addf(warning.FewRecords, "this shard has one record, so it has no standard errors until it is merged")
	}
	if len(total.Lacking) > 0 {
		var names []string
		for _, name := range total.Lacking {
			names = append(names, fmt.Sprintf("%q", name))
		}
		doubts.Addf(warning.Unavailable,
			"the shards were made without the sums %s, so the results that need them are undefined: "+
				"run the shards again to have them", strings.Join(names, ", "))
	}
	return doubts
}

// wholeCount returns a sum of counts as an integer, or 0 if merged shards lack it.
func wholeCount(sum float64) int {
	if math.IsNaN(sum) {
		return 0
	}
	return int(sum)
}

// noteCourse records how the point moves through the sea, so that shards of another course are refused.
func noteCourse(layout *montecarlo.Layout, sea wave.Sea, point wave.Point) {
	layout.Note("speed", point.Speed)
	layout.Note("heading", point.Heading)
	layout.NoteIntegrals("wave direction", sea.Direction)
}
