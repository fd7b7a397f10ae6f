package montecarlo

import (
	"context"
	"fmt"
)

// Shard is the sums over one share of a simulation's records, with what they mean.
type Shard struct {
	Index, Count int
	Records      int     // of the whole simulation
	Seed         *uint64 // nil if the shard does not say
	Contents
	Nodes []Node
}

// CheckShare refuses an index and a count that name no share of any simulation.
func CheckShare(index, count int) error {
	if index < 0 || index >= count || count > MaxRecords {
		return fmt.Errorf("there is no shard %d/%d: give from 1 to %d shards, and number them from 0",
			index, count, MaxRecords)
	}
	return nil
}

// RunShard simulates share index of count. It returns the shard, and the total of the shard's own records.
func RunShard(ctx context.Context, job Job, index, count int) (Shard, Tally, error) {
	if err := job.validate(); err != nil {
		return Shard{}, Tally{}, err
	}
	if err := job.Layout.checkNames(); err != nil {
		return Shard{}, Tally{}, err
	}
	if err := CheckShare(index, count); err != nil {
		return Shard{}, Tally{}, err
	}
	if count > job.Records {
		return Shard{}, Tally{}, fmt.Errorf("%d records cannot be split into %d shards: "+
			"give fewer shards or more records",
			job.Records, count)
	}

	first := index * job.Records / count
	end := (index + 1) * job.Records / count
	sums, err := job.run(ctx, first, end)
	if err != nil {
		return Shard{}, Tally{}, err
	}

	shard := Shard{
		Index:    index,
		Count:    count,
		Records:  job.Records,
		Seed:     &job.Seed,
		Contents: job.Layout.Contents,
		Nodes:    sums.nodes(),
	}
	return shard, Tally{Records: end - first, Sums: sums.total()}, nil
}

// String names the shard in a message.
func (s Shard) String() string { return fmt.Sprintf("shard %d/%d", s.Index, s.Count) }
