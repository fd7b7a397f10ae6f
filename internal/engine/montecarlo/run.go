// Package montecarlo runs independent records on all cores and adds up what they tally.
//
// A simulator declares named blocks of sums in a [Layout], and gives [Run] a function that fills them in for one
// record. [Sums] and [Ratios] then turn the total into estimates with standard errors.
//
// Record i of a seed has its own random stream, and tallies are added in one fixed tree. The total is therefore the
// same to the last bit for any number of workers, and whether the records are run at once or by [RunShard] and
// joined by [Merge].
package montecarlo

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/internal/support/progress"
)

// MaxRecords is the most records that one simulation may have.
const MaxRecords = 1 << 30

// A worker adds up a batch of records before it shares their sum, since passing every tally between cores is slow.
// Batches stay small and many, so that the workers finish together.
const (
	maxBatch         = 16
	batchesPerWorker = 64
)

// Record simulates one record from its stream and writes its totals into tally, which starts at zero.
// It may keep scratch space between calls, but its result must depend on nothing except its arguments.
type Record func(stream *rand.PCG, tally []float64) error

// Job is one simulation.
type Job struct {
	Records  int
	Seed     uint64
	Workers  int                   // 0 for all cores
	Progress func(done, total int) // may be nil; never called concurrently
	Cache    Cache                 // may be nil

	Layout *Layout
	// Describe writes every number that the simulator is fed, besides Records, Seed and Layout. It is called only
	// when there is a Cache. Leave it nil for a job that cannot be described, which is then never cached.
	Describe func(*Key)
	// WorkerBytes is the scratch memory of one worker. Fewer workers run if all would not fit.
	WorkerBytes float64
	// Prepare does the costly set-up, which a cached or merged result skips. Each worker calls newWorker once.
	Prepare func() (newWorker func() Record, err error)
}

// Tally is the sum of the records' tallies.
type Tally struct {
	Records int
	Sums    []float64
	// Lacking names the blocks and totals that merged shards did not hold. Their sums are NaN.
	Lacking []string
}

// Stream returns the random stream of one record. Hashing keeps neighbouring seeds and records unrelated.
func Stream(seed uint64, record int) *rand.PCG {
	var name [16]byte
	binary.LittleEndian.PutUint64(name[:], seed)
	binary.LittleEndian.PutUint64(name[8:], uint64(record))
	sum := sha256.Sum256(name[:])
	return rand.NewPCG(binary.LittleEndian.Uint64(sum[:]), binary.LittleEndian.Uint64(sum[8:]))
}

// Run returns the total of all the job's records.
func Run(ctx context.Context, job Job) (Tally, error) {
	if err := job.validate(); err != nil {
		return Tally{}, err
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
	return Tally{Records: job.Records, Sums: sums.total()}, nil
}

func (job Job) validate() error {
	if job.Records < 2 || job.Records > MaxRecords {
		return fmt.Errorf("the number of records is %d: give from 2 to %d, "+
			"as standard errors are taken between records",
			job.Records, MaxRecords)
	}
	if _, err := parallel.Count(job.Workers); err != nil {
		return err
	}
	return check.Memory("one record of this simulation", job.bytesPerWorker(), "use shorter records or fewer bins")
}

// bytesPerWorker counts a worker's scratch space, and the tallies that wait at each level of its tree and the
// shared one.
func (job Job) bytesPerWorker() float64 {
	tallies := 2 + math.Log2(maxBatch*float64(job.Records))
	return job.WorkerBytes + 8*float64(job.Layout.size)*tallies
}

// run simulates the records from first up to, but not including, end.
func (job Job) run(ctx context.Context, first, end int) (*tree, error) {
	if err := parallel.Ready(ctx); err != nil {
		return nil, err
	}
	workers, err := job.workersFor(end - first)
	if err != nil {
		return nil, err
	}
	newWorker, err := job.Prepare()
	if err != nil {
		return nil, err
	}

	if job.Progress != nil {
		job.Progress(0, end-first)
	}
	step := progress.Counter(job.Progress, end-first)

	// Batches start at multiples of their size, so that each is one branch of the tree.
	size := batchSize(end-first, workers)
	firstBatch := first / size
	batches := (end-1)/size - firstBatch + 1

	shared := newTree(job.Layout.size)
	err = parallel.Each(ctx, workers, batches, func() parallel.Task {
		record := newWorker()
		own := newTree(job.Layout.size)
		return func(batch int) error {
			start := (firstBatch + batch) * size
			for index := max(start, first); index < min(start+size, end); index++ {
				if err := job.addRecord(ctx, own, record, index); err != nil {
					return err
				}
				step()
			}
			own.moveTo(shared)
			return nil
		}
	})
	if err != nil {
		return nil, err
	}
	return shared, checkFinite(shared.total())
}

// workersFor returns as many workers as were asked for, have a record to do, and fit in memory.
func (job Job) workersFor(records int) (int, error) {
	asked, err := parallel.Count(job.Workers)
	if err != nil {
		return 0, err
	}
	const leastBytes = 1 << 20
	fitting := int(check.MemoryLimit / max(job.bytesPerWorker(), leastBytes))
	return min(asked, records, fitting), nil
}

// batchSize returns the number of records in a batch, which is a power of two.
func batchSize(records, workers int) int {
	size := 1
	for size < maxBatch && size*workers*batchesPerWorker <= records {
		size *= 2
	}
	return size
}

// addRecord simulates one record and adds its tally to sums.
func (job Job) addRecord(ctx context.Context, sums *tree, record Record, index int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	tally := sums.blank()
	if err := record(Stream(job.Seed, index), tally); err != nil {
		return err
	}
	job.Layout.finish(tally)
	sums.add(Node{First: index, Records: 1, Sums: tally})
	return nil
}

func checkFinite(sums []float64) error {
	norm := floats.Norm(sums, 1)
	if math.IsNaN(norm) || math.IsInf(norm, 0) {
		return fmt.Errorf("the simulation's sums came to %g: "+
			"check that the variables and any function of your own are finite", norm)
	}
	return nil
}
