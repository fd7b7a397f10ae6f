package montecarlo

import (
	"cmp"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// Node is the sum over one branch of the tree: a run of records whose length is a power of two that divides First.
type Node struct {
	First   int       `json:"first"`
	Records int       `json:"records"`
	Sums    []float64 `json:"sums"`
}

// isBranch tells whether the node's records are those of a branch.
func (n Node) isBranch() bool {
	powerOfTwo := n.Records > 0 && n.Records&(n.Records-1) == 0
	return powerOfTwo && n.Records <= MaxRecords && n.First%n.Records == 0
}

// branch is the records of a Node.
type branch struct{ first, records int }

// sibling returns the branch of the same length with which this one is paired.
func (b branch) sibling() branch { return branch{b.first ^ b.records, b.records} }

// parent returns the branch that this one and its sibling make up.
func (b branch) parent() branch { return branch{b.first &^ b.records, 2 * b.records} }

// tree adds tallies in pairs, each to its one sibling, so rounding does not depend on the order in which they arrive.
// The number of tallies that it holds grows as the logarithm of the number of records.
type tree struct {
	size int // of a tally

	mutex   sync.Mutex
	waiting map[branch][]float64 // sums whose sibling has not arrived
	spare   [][]float64          // tallies to use again
}

func newTree(size int) *tree {
	return &tree{size: size, waiting: map[branch][]float64{}}
}

// blank returns a tally of zeros.
func (t *tree) blank() []float64 {
	t.mutex.Lock()
	last := len(t.spare) - 1
	if last < 0 {
		t.mutex.Unlock()
		return make([]float64, t.size)
	}
	tally := t.spare[last]
	t.spare = t.spare[:last]
	t.mutex.Unlock()

	clear(tally)
	return tally
}

// add puts a node in the tree, which then owns its sums.
func (t *tree) add(n Node) {
	t.mutex.Lock()
	defer t.mutex.Unlock()

	for b := (branch{n.First, n.Records}); ; b = b.parent() {
		siblingSums, found := t.waiting[b.sibling()]
		if !found {
			t.waiting[b] = n.Sums
			return
		}
		delete(t.waiting, b.sibling())

		// Other workers need not wait for the addition.
		t.mutex.Unlock()
		floats.Add(n.Sums, siblingSums)
		t.mutex.Lock()

		t.spare = append(t.spare, siblingSums)
	}
}

// moveTo empties a worker's own tree into the shared one. It takes back a spare tally for each one that it gives.
func (t *tree) moveTo(shared *tree) {
	for b, sums := range t.waiting {
		shared.add(Node{First: b.first, Records: b.records, Sums: sums})
		t.spare = append(t.spare, shared.blank())
	}
	clear(t.waiting)
}

// nodes returns the branches that are left unpaired, in the order of their records.
func (t *tree) nodes() []Node {
	var nodes []Node
	for b, sums := range t.waiting {
		nodes = append(nodes, Node{First: b.first, Records: b.records, Sums: sums})
	}
	slices.SortFunc(nodes, func(a, b Node) int { return cmp.Compare(a.First, b.First) })
	return nodes
}

// total returns the sum over all the records in the tree.
func (t *tree) total() []float64 {
	total := make([]float64, t.size)
	for _, n := range t.nodes() {
		floats.Add(total, n.Sums)
	}
	return total
}
