// Package montecarlo runs independent records on all cores and adds up what they tally.
//
// A simulator declares its sums in a [Layout] and gives [Run] a function that fills them for
// one record. Record i of a seed has its own random stream, and tallies are added in one fixed
// tree, so the total is the same to the last bit for any number of workers or shards.
//
// One simulation makes exactly one call to Run and wraps its error with %w, as shards rely on both.
package montecarlo

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/support/check"
)

// MaxRecords is the most records that one simulation may have.
const MaxRecords = 1 << 30

// Batches stay small and many, so that the workers finish together.
const (
	maxBatch         = 16
	batchesPerWorker = 64
)

// Record simulates one record from its stream and writes its sums into tally, which starts at zero.
// It may keep scratch space between calls, but its result must depend on nothing except its arguments.
type Record func(index int, stream *rand.PCG, tally []float64) error

// Job is one simulation.
type Job struct {
	Records  int
	Seed     uint64
	Workers  int                   // 0 for all cores
	Progress func(done, total int) // may be nil; never called concurrently
	Cache    Cache                 // may be nil

	Layout *Layout
	// Describe writes the simulator's name and every number that it is fed. It is called only when there is a Cache.
	// Records, Seed and Layout are added for it. Leave it nil for a job that cannot be described: it is never cached.
	Describe func(*Key)
	// WorkerBytes is the scratch memory of one worker. Fewer workers run if all would not fit.
	WorkerBytes float64
	// Prepare does the set-up, which a cached or merged result skips. It returns the maker of one worker's Record.
	Prepare func() (newWorker func() Record, err error)
}

// Tally is the sum of the records' tallies.
type Tally struct {
	Records int
	Sums    []float64
}

// Stream returns the random stream of one record. Hashing keeps neighbouring seeds and records unrelated.
func Stream(seed uint64, record int) *rand.PCG {
	var name [16]byte
	binary.LittleEndian.PutUint64(name[:], seed)
	binary.LittleEndian.PutUint64(name[8:], uint64(record))
	sum := sha256.Sum256(name[:])
	return rand.NewPCG(binary.LittleEndian.Uint64(sum[:]), binary.LittleEndian.Uint64(sum[8:]))
}

// Run returns the total of the job's records. Under [WithShard] it runs only its share and returns [ErrShardDone].
func Run(ctx context.Context, job Job) (Tally, error) {
	if err := job.validate(); err != nil {
		return Tally{}, err
	}
	if shard, ok := ctx.Value(shardKey{}).(*Shard); ok {
		return Tally{}, shard.run(ctx, job)
	}
	if merged, ok := ctx.Value(mergedKey{}).([]*Shard); ok {
		return merge(merged, job)
	}
	if job.Cache != nil && job.Describe != nil {
		return job.runCached(ctx)
	}
	return job.runAll(ctx)
}

func (job Job) runAll(ctx context.Context) (Tally, error) {
	sums, err := job.run(ctx, 0, job.Records)
	if err != nil {
		return Tally{}, err
	}
	return Tally{job.Records, sums.total()}, nil
}

func (job Job) validate() error {
	switch {
	case job.Records < 2 || job.Records > MaxRecords:
		return fmt.Errorf("the number of records is %d: give from 2 to %d, as standard errors are taken between records", job.Records, MaxRecords)
	case job.Workers < 0:
		return fmt.Errorf("the number of workers is %d: give 1 or more, or 0 for all cores", job.Workers)
	}
	return check.Memory("one record of this simulation", job.bytesPerWorker(), "use shorter records or fewer bins")
}

func (job Job) bytesPerWorker() float64 {
	return job.WorkerBytes + 8*float64(job.Layout.size)*(2+math.Log2(maxBatch*float64(job.Records)))
}

// run simulates the records from first up to, but not including, end.
func (job Job) run(ctx context.Context, first, end int) (*tree, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	newWorker, err := job.Prepare()
	if err != nil {
		return nil, err
	}
	workers := job.Workers
	if workers == 0 {
		workers = runtime.GOMAXPROCS(0)
	}
	workers = min(workers, end-first, int(check.MemoryLimit/max(job.bytesPerWorker(), 1<<20)))

	// A worker adds up a batch before sharing it, since passing every tally between cores is slow.
	batch := 1
	for batch < maxBatch && batch*workers*batchesPerWorker <= end-first {
		batch *= 2
	}
	sums, step := newTree(job.Layout.size), job.counter(end-first)
	var taken atomic.Int64
	taken.Store(int64(first / batch))
	group, ctx := errgroup.WithContext(ctx)
	for range workers {
		group.Go(func() error {
			record, own := newWorker(), newTree(job.Layout.size)
			for {
				start := int(taken.Add(1)-1) * batch
				if start >= end {
					return nil
				}
				for index := max(start, first); index < min(start+batch, end); index++ {
					if err := job.tally(ctx, record, index, own); err != nil {
						return err
					}
					step()
				}
				own.moveTo(sums)
			}
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if size := floats.Norm(sums.total(), 1); math.IsNaN(size) || math.IsInf(size, 0) {
		return nil, fmt.Errorf("the simulation's sums came to %g: check that the variables and any function of your own are finite", size)
	}
	return sums, nil
}

// tally simulates one record and adds it to sums.
func (job Job) tally(ctx context.Context, record Record, index int, sums *tree) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	tally := sums.blank()
	if err := record(index, Stream(job.Seed, index), tally); err != nil {
		return err
	}
	job.Layout.close(tally)
	sums.add(Node{First: index, Records: 1, Sums: tally})
	return nil
}

// counter returns the function to call after each record.
func (job Job) counter(total int) func() {
	if job.Progress == nil {
		return func() {}
	}
	var mu sync.Mutex
	done := 0
	job.Progress(0, total)
	return func() {
		mu.Lock()
		defer mu.Unlock()
		done++
		job.Progress(done, total)
	}
}
