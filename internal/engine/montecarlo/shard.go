package montecarlo

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// ErrShardDone is what [Run] returns once it has filled in a shard: the result proper needs all of them.
var ErrShardDone = errors.New("the shard is done")

// Shard is one share of a simulation's records. Index and Count are given; [Run] fills in the rest.
type Shard struct {
	Index   int       `json:"index"`
	Count   int       `json:"count"`
	Records int       `json:"records"` // of the whole simulation
	Layout  []float64 `json:"layout"`
	Nodes   []Node    `json:"nodes"`
}

type (
	shardKey  struct{}
	mergedKey struct{}
)

// WithShard makes the simulation that gets the context run only the shard's records.
func WithShard(ctx context.Context, shard *Shard) context.Context {
	return context.WithValue(ctx, shardKey{}, shard)
}

// WithMerged makes the simulation that gets the context take its total from a complete set of shards, in order.
func WithMerged(ctx context.Context, shards []*Shard) context.Context {
	return context.WithValue(ctx, mergedKey{}, shards)
}

func (s *Shard) run(ctx context.Context, job Job) error {
	if s.Count > job.Records {
		return fmt.Errorf("%d records cannot be split into %d shards: give fewer shards or more records", job.Records, s.Count)
	}
	sums, err := job.run(ctx, s.Index*job.Records/s.Count, (s.Index+1)*job.Records/s.Count)
	if err != nil {
		return err
	}
	s.Records, s.Layout, s.Nodes = job.Records, job.Layout.signature, sums.nodes()
	return ErrShardDone
}

func merge(shards []*Shard, job Job) (Tally, error) {
	sums, next := newTree(job.Layout.size), 0
	for _, s := range shards {
		if s.Records != job.Records || !slices.EqualFunc(s.Layout, job.Layout.signature, equalButForRounding) {
			return Tally{}, fmt.Errorf("shard %d/%d holds other sums than its command now gives: check that the input files are the same, or run it again", s.Index, s.Count)
		}
		for _, n := range s.Nodes {
			aligned := n.Records > 0 && n.Records&(n.Records-1) == 0 && n.First%n.Records == 0
			if n.First != next || !aligned || len(n.Sums) != job.Layout.size {
				return Tally{}, fmt.Errorf("shard %d/%d is damaged at record %d: run it again", s.Index, s.Count, next)
			}
			next += n.Records
			sums.add(Node{n.First, n.Records, slices.Clone(n.Sums)})
		}
	}
	if next != job.Records {
		return Tally{}, fmt.Errorf("the shards hold %d of %d records: run the last one again", next, job.Records)
	}
	return Tally{job.Records, sums.total()}, nil
}

// equalButForRounding lets shards come from different kinds of processor.
func equalButForRounding(a, b float64) bool {
	return math.Abs(a-b) <= 1e-9*math.Abs(a)+1e-12
}
