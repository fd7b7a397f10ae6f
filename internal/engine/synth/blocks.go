package synth

import (
	"slices"

	"github.com/upcross/upcross/internal/numeric/pcg"
	"github.com/upcross/upcross/internal/numeric/vec"
)

// blockBins is how many bins are drawn at a time, so that they are finished while in the first-level cache.
const blockBins = 32 * vec.Lanes

// blocks holds the bins' factors in the order in which a record reads them, without their zeros.
// The factors of a long record outgrow the cache, so its time goes with the bytes that are read.
type blocks struct {
	pieces [][]piece // by block of bins, then by column
	// starts leads from a record's stream to each column's part of it, which has a word for each of the column's bins.
	starts []pcg.Jump
}

// piece is the part of one column that lies in one block.
type piece struct {
	column, lo, hi int
	entries        []entry
}

// entry is one signal's factor in the bins of a piece.
type entry struct {
	signal int
	factor vec.Complex
}

func newBlocks(columns []column, bins int) blocks {
	var b blocks
	words := 0
	for _, c := range columns {
		b.starts = append(b.starts, pcg.NewJump(words))
		words += c.hi - c.lo
	}

	store := packer{zeros: vec.Make(blockBins)}
	for first := 0; first < bins; first += blockBins {
		var pieces []piece
		for i, c := range columns {
			p := piece{column: i, lo: max(first, c.lo), hi: min(first+blockBins, c.hi)}
			if p.lo < p.hi {
				p.entries = store.entries(c.factors, p.lo-c.lo, p.hi-c.lo)
				pieces = append(pieces, p)
			}
		}
		b.pieces = append(b.pieces, pieces)
	}
	return b
}

// packer copies arrays of up to a block's length end to end. Those that are all zeros share one.
// The factors of the water's own variables are each either real or imaginary, so half of their arrays are such.
type packer struct{ room, zeros []float32 }

// entries returns the signals' factors from lo up to hi, except those that are zero there.
func (p *packer) entries(factors []vec.Complex, lo, hi int) (entries []entry) {
	for signal, factor := range factors {
		part := factor.Slice(lo, hi)
		if !allZeros(part.Re) || !allZeros(part.Im) {
			entries = append(entries, entry{signal, vec.Complex{Re: p.pack(part.Re), Im: p.pack(part.Im)}})
		}
	}
	return entries
}

func (p *packer) pack(values []float32) []float32 {
	const blocksAtOnce = 64
	if allZeros(values) {
		return p.zeros[:len(values)]
	}
	if len(p.room) < len(values) {
		p.room = vec.Make(blocksAtOnce * blockBins)
	}
	packed := p.room[:copy(p.room, values)]
	p.room = p.room[len(packed):]
	return packed
}

func allZeros(values []float32) bool {
	return !slices.ContainsFunc(values, func(v float32) bool { return v != 0 })
}
