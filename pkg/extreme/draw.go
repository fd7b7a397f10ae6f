package extreme

import (
	"context"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/upcross/upcross/internal/numeric/normal"
	"github.com/upcross/upcross/internal/numeric/sobol"
	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/internal/support/parallel"
)

// replicates is the number of independent samples, between which standard errors are taken.
const replicates = 16

// source gives the variables at the entries of each cell, from a few standard normal coordinates.
type source interface {
	axes() []axis
	// isExact tells whether the entries have the rate of linear theory.
	isExact() bool
	// newDrawer returns a drawer for one goroutine.
	newDrawer() drawer
}

// drawer fills in the values at the coordinates z of a cell. It draws anything else that it needs from rng.
// It returns the density of entries there, over the cell's linear rate and over the normal density of z.
type drawer func(cell int, z []float64, rng *rand.Rand, values []float64) (factor float64)

// stream is one scrambling of Sobol's points, with plain random numbers for whatever they do not cover.
type stream struct {
	points *sobol.Sequence
	rng    *rand.Rand
}

// newStream returns one of the independent streams that a seed has.
func newStream(dimensions int, seed, index uint64) stream {
	// Hashing keeps neighbouring seeds and streams unrelated.
	var name [32]byte
	binary.LittleEndian.PutUint64(name[:], seed)
	binary.LittleEndian.PutUint64(name[8:], index)
	hash := rand.NewChaCha8(name)

	rng := rand.New(rand.NewPCG(hash.Uint64(), hash.Uint64()))
	return stream{points: sobol.New(dimensions, rng), rng: rng}
}

// batch is the points drawn from some proposals, equally many from each. A point's weight is the rate of entries that
// it would stand for if it were the only one. Its tag is its cell.
type batch struct {
	proposals []proposal
	streams   []stream // by proposal, then by replicate
	faults    []fault  // likewise

	count  int // of the points drawn, those of no weight included
	points []weighted.Point
	bins   []uint16 // by point, then by axis; nil unless the batch is to be fitted
}

// newBatch returns an empty batch. Each round has random numbers of its own.
func (n *integral) newBatch(proposals []proposal, round int) *batch {
	b := &batch{proposals: proposals, faults: make([]fault, len(proposals)*replicates)}
	for i := range b.faults {
		b.streams = append(b.streams, newStream(len(n.axes), n.Seed, uint64(round)<<32|uint64(i)))
	}
	return b
}

// extend draws so many more points from each stream of the batch.
func (n *integral) extend(ctx context.Context, b *batch, each int, keepBins bool) error {
	first := len(b.points)
	added := each * len(b.streams)
	b.count += added
	b.points = slices.Grow(b.points, added)[:first+added]
	if keepBins {
		b.bins = make([]uint16, added*len(n.axes))
	}

	return parallel.Each(ctx, n.Workers, len(b.streams), func() parallel.Task {
		w := n.newWorker(b)
		return func(index int) error {
			for i := index * each; i < (index+1)*each; i++ {
				if i%256 == 0 && ctx.Err() != nil {
					return ctx.Err()
				}
				b.points[first+i] = w.draw(index)
				if keepBins {
					copy(b.bins[i*len(n.axes):], w.bins)
				}
			}
			return nil
		}
	})
}

// worker is one goroutine's space for drawing the points of a batch.
type worker struct {
	*integral
	batch  *batch
	drawer drawer

	bins          []uint16
	uniform, z    []float64
	values, given []float64 // the load gets a copy, which it may change
}

func (n *integral) newWorker(b *batch) *worker {
	return &worker{
		integral: n,
		batch:    b,
		drawer:   n.source.newDrawer(),
		bins:     make([]uint16, len(n.axes)),
		uniform:  make([]float64, len(n.axes)),
		z:        make([]float64, len(n.axes)-1),
		values:   make([]float64, len(n.variables)),
		given:    make([]float64, len(n.variables)),
	}
}

// draw returns the next point of one stream.
func (w *worker) draw(index int) weighted.Point {
	stream := w.batch.streams[index]
	stream.points.Next(w.uniform)
	cell, density, volume := w.place(w.batch.proposals[index/replicates])
	density *= w.drawer(cell, w.z, stream.rng, w.values)
	if density == 0 {
		return weighted.Point{}
	}

	// Any of the proposals might have drawn the point, so the weight is against their mean. It then stays
	// bounded wherever one of them is good (the balance heuristic of Veach and Guibas 1995).
	chance := 0.0
	for _, p := range w.batch.proposals {
		chance += p.probability(w.bins)
	}
	weight := density * volume * float64(len(w.batch.proposals)) / chance

	copy(w.given, w.values)
	load := w.load.Func(w.given)
	if !isFinite(load) {
		w.batch.faults[index].add(fault{weight: weight, density: density, values: w.values})
		return weighted.Point{}
	}
	replicate := w.cells[cell].replicateOr(index % replicates)
	return weighted.Point{Value: load, Weight: weight, Group: replicate, Tag: int32(cell)}
}

// place turns a uniform point into bins and coordinates. It returns the point's cell, its stratum's rate times the
// normal density of the coordinates, and the volume of the bins.
func (w *worker) place(from proposal) (cell int, density, volume float64) {
	volume = 1
	squares := 0.0
	for i := range w.z {
		bin, fraction := from[i].locate(w.uniform[i])
		low, high := w.axes[i].edges[bin], w.axes[i].edges[bin+1]
		w.bins[i] = uint16(bin)
		w.z[i] = low + fraction*(high-low)
		volume *= (high - low) / normal.RootTwoPi
		squares += w.z[i] * w.z[i]
	}

	last := len(w.z)
	bin, fraction := from[last].locate(w.uniform[last])
	w.bins[last] = uint16(bin)
	stratum := &w.strata[bin]
	return stratum.pick(fraction), stratum.rate() * math.Exp(-squares/2), volume
}

// fault sums up the points at which the load is not finite, and keeps the likeliest.
type fault struct {
	weight  float64
	density float64
	values  []float64
}

func (f *fault) add(other fault) {
	f.weight += other.weight
	if other.density > f.density {
		f.density = other.density
		f.values = slices.Clone(other.values)
	}
}
