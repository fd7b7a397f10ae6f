package montecarlo

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// Node is the sum over an aligned run of records: Records is a power of two that divides First.
type Node struct {
	First   int       `json:"first"`
	Records int       `json:"records"`
	Sums    []float64 `json:"sums"`
}

type span struct{ first, records int }

// tree adds tallies pairwise, each to its one sibling, so rounding does not depend on the order of arrival.
// It holds a number of tallies that grows as the logarithm of the number of records.
type tree struct {
	size    int
	mu      sync.Mutex
	waiting map[span][]float64
	spare   [][]float64
}

func newTree(size int) *tree { return &tree{size: size, waiting: map[span][]float64{}} }

// blank returns a zeroed tally.
func (t *tree) blank() []float64 {
	t.mu.Lock()
	if len(t.spare) == 0 {
		t.mu.Unlock()
		return make([]float64, t.size)
	}
	tally := t.spare[len(t.spare)-1]
	t.spare = t.spare[:len(t.spare)-1]
	t.mu.Unlock()
	clear(tally)
	return tally
}

// add takes over the node's sums.
func (t *tree) add(n Node) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for {
		sibling := span{n.First ^ n.Records, n.Records}
		sums, ok := t.waiting[sibling]
		if !ok {
			t.waiting[span{n.First, n.Records}] = n.Sums
			return
		}
		delete(t.waiting, sibling)
		t.mu.Unlock()
		floats.Add(n.Sums, sums)
		n.First, n.Records = n.First&^n.Records, 2*n.Records
		t.mu.Lock()
		t.spare = append(t.spare, sums)
	}
}

// moveTo empties a worker's own tree into the shared one, and takes back a spare tally for each that it gives.
func (t *tree) moveTo(shared *tree) {
	for s, sums := range t.waiting {
		shared.add(Node{s.first, s.records, sums})
		t.spare = append(t.spare, shared.blank())
	}
	clear(t.waiting)
}

// nodes returns what is left unpaired, in the records' order.
func (t *tree) nodes() []Node {
	var nodes []Node
	for _, s := range slices.SortedFunc(maps.Keys(t.waiting), func(a, b span) int { return cmp.Compare(a.first, b.first) }) {
		nodes = append(nodes, Node{s.first, s.records, t.waiting[s]})
	}
	return nodes
}

func (t *tree) total() []float64 {
	total := make([]float64, t.size)
	for _, n := range t.nodes() {
		floats.Add(total, n.Sums)
	}
	return total
}
