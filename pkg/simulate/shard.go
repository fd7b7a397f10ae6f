package simulate

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/upcross/upcross/internal/engine/montecarlo"
)

// Shard is one share of a simulation's records, for running on a machine of its own. Give Index and Count, and put the
// shard in Options.Shard; the simulator fills in its sums. Store it as JSON, and give the whole set to Options.Merge.
//
// On one kind of processor the merged result is that of the unsplit simulation, to the last bit.
//
// A shard names the sums that it holds, so it still merges in a later release that tallies more. What it lacks comes
// out as NaN, with a doubt of code warning.Unavailable. A shard of another sea, seed or setting is refused.
type Shard struct {
	Index int // from 0 to Count−1
	Count int // the number of shares

	sums shardSums
}

// shardSums is what a simulator puts in a shard.
type shardSums struct {
	Records int `json:"records,omitempty"` // of the whole simulation

	// Layout describes the sums in version 1 of the format. See nameVersion1.
	Layout []float64 `json:"layout,omitempty"`
	// Seed and Contents describe them from version 2 on.
	Seed *uint64 `json:"seed,omitempty"`
	montecarlo.Contents

	Nodes []montecarlo.Node `json:"nodes,omitempty"`
}

// shardJSON is a shard as it is stored. The order of the fields is part of the format: a shard file has a checksum
// over this text, so a stored shard must be written again exactly as it was read.
type shardJSON struct {
	Index int `json:"index"`
	Count int `json:"count"`
	shardSums
}

// MarshalJSON writes the shard with its sums. One that was read by [Shard.UnmarshalJSON] is written as it was.
func (s Shard) MarshalJSON() ([]byte, error) {
	return json.Marshal(shardJSON{Index: s.Index, Count: s.Count, shardSums: s.sums})
}

// UnmarshalJSON reads a shard that this release, or an earlier one, wrote.
func (s *Shard) UnmarshalJSON(text []byte) error {
	var stored shardJSON
	if err := json.Unmarshal(text, &stored); err != nil {
		return fmt.Errorf("reading a shard: %w", err)
	}
	if err := montecarlo.CheckShare(stored.Index, stored.Count); err != nil {
		return err
	}
	*s = Shard{Index: stored.Index, Count: stored.Count, sums: stored.shardSums}
	return nil
}

// run simulates the shard's share of the job, keeps the sums, and returns their total.
func (s *Shard) run(ctx context.Context, job montecarlo.Job) (montecarlo.Tally, error) {
	done, total, err := montecarlo.RunShard(ctx, job, s.Index, s.Count)
	if err != nil {
		return montecarlo.Tally{}, err
	}
	s.sums = shardSums{Records: done.Records, Seed: done.Seed, Contents: done.Contents, Nodes: done.Nodes}
	return total, nil
}

// merge returns the job's total from its shards.
func merge(job montecarlo.Job, shards []*Shard) (montecarlo.Tally, error) {
	if len(shards) == 0 {
		return montecarlo.Tally{}, errors.New("there is no shard in Options.Merge: give them all, or nil to simulate")
	}
	named := make([]montecarlo.Shard, len(shards))
	for i, shard := range shards {
		if shard == nil || len(shard.sums.Nodes) == 0 {
			return montecarlo.Tally{}, fmt.Errorf("shard %d of Options.Merge holds no sums: run it first", i)
		}
		var err error
		named[i], err = shard.named(job.Layout.Contents)
		if err != nil {
			return montecarlo.Tally{}, err
		}
	}
	return montecarlo.Merge(job, named)
}

// named returns the shard with names for all its sums, given the contents of the simulation that it is to join.
func (s *Shard) named(wanted montecarlo.Contents) (montecarlo.Shard, error) {
	shard := montecarlo.Shard{
		Index:    s.Index,
		Count:    s.Count,
		Records:  s.sums.Records,
		Seed:     s.sums.Seed,
		Contents: s.sums.Contents,
		Nodes:    s.sums.Nodes,
	}
	if len(s.sums.Layout) == 0 {
		return shard, nil
	}

	contents, err := nameVersion1(s.sums.Layout, wanted)
	if err != nil {
		return shard, montecarlo.OtherSimulation(shard, err)
	}
	shard.Contents = contents
	return shard, nil
}
