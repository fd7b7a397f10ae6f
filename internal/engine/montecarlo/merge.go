package montecarlo

import (
	"fmt"
	"math"
	"slices"
)

// Merge returns the job's total from a complete set of shards, in order, and simulates nothing.
//
// Blocks and totals are matched by name, so the shards may come from releases that declared more of them, fewer, or
// the same in another order. A sum that any shard lacks is NaN, and the tally's Lacking names it. A setting is
// compared if both the shard and the job have it, and a shard that differs in one is refused.
func Merge(job Job, shards []Shard) (Tally, error) {
	if err := job.validate(); err != nil {
		return Tally{}, err
	}
	if err := job.Layout.checkNames(); err != nil {
		return Tally{}, err
	}

	sums := newTree(job.Layout.size)
	var lacking []string
	next := 0 // the first record that no shard has given yet
	for i, shard := range shards {
		if shard.Index != i || shard.Count != len(shards) {
			return Tally{}, fmt.Errorf("%v stands where shard %d/%d should: give each shard of one run once, in order",
				shard, i, len(shards))
		}
		if !shard.wellFormed(next) {
			return Tally{}, fmt.Errorf("%v is damaged: run it again", shard)
		}
		if err := job.compare(shard); err != nil {
			return Tally{}, OtherSimulation(shard, err)
		}
		match, err := matchBlocks(job.Layout.Blocks, shard.Blocks)
		if err != nil {
			return Tally{}, OtherSimulation(shard, err)
		}

		for _, node := range shard.Nodes {
			node.Sums = match.rearrange(node.Sums)
			sums.add(node)
			next += node.Records
		}
		for _, name := range match.lacking {
			if !slices.Contains(lacking, name) {
				lacking = append(lacking, name)
			}
		}
	}
	if next != job.Records {
		return Tally{}, fmt.Errorf("the shards hold %d of %d records: run the last one again", next, job.Records)
	}
	return Tally{Records: job.Records, Sums: sums.total(), Lacking: lacking}, nil
}

// OtherSimulation is the error for a shard that differs from the job in the given way.
func OtherSimulation(shard Shard, difference error) error {
	return fmt.Errorf("%v holds the sums of another simulation, as %w: "+
		"check that the inputs are the same, or run it again", shard, difference)
}

// wellFormed tells whether the shard's blocks describe its nodes, and its nodes are branches of the tree that
// follow one another from the given record.
func (s Shard) wellFormed(first int) bool {
	if len(s.Nodes) == 0 || s.checkNames() != nil {
		return false
	}

	size := 0
	for _, block := range s.Blocks {
		if block.Size < 0 || block.Size > len(s.Nodes[0].Sums) {
			return false
		}
		if block.Kind == KindSums && block.Size != SumsBlock(block.Name, block.Totals...).Size {
			return false
		}
		size += block.Size
	}

	next := first
	for _, node := range s.Nodes {
		if node.First != next || !node.isBranch() || len(node.Sums) != size {
			return false
		}
		next += node.Records
	}
	return true
}

// compare returns the first way in which the shard's simulation differs from the job's, or nil.
func (job Job) compare(shard Shard) error {
	switch {
	case shard.Simulation != job.Layout.Simulation:
		return fmt.Errorf("it is of %s and not of %s", shard.Simulation, job.Layout.Simulation)
	case shard.Records != job.Records:
		return fmt.Errorf("it is a share of %d records and not of %d", shard.Records, job.Records)
	case shard.Seed != nil && *shard.Seed != job.Seed:
		return fmt.Errorf("its seed is %d and not %d", *shard.Seed, job.Seed)
	}

	stored := map[string][]float64{}
	for _, setting := range shard.Settings {
		stored[setting.Name] = setting.Values
	}
	for _, setting := range job.Layout.Settings {
		values, found := stored[setting.Name]
		if found && !setting.Matches(values) {
			return fmt.Errorf("its %q is %.10g and not %.10g", setting.Name, values, setting.Values)
		}
	}
	return nil
}

// blockMatch says where a shard keeps each of the job's sums.
type blockMatch struct {
	sources []int    // for each of the job's sums, its place among the shard's, or absent
	lacking []string // the blocks and totals that are absent
}

const absent = -1

// matchBlocks finds the wanted blocks among the stored ones.
func matchBlocks(wanted, stored []Block) (*blockMatch, error) {
	type placed struct {
		Block
		start int
	}
	byName := map[string]placed{}
	start := 0
	for _, block := range stored {
		byName[block.Name] = placed{block, start}
		start += block.Size
	}

	m := &blockMatch{}
	for _, block := range wanted {
		held, found := byName[block.Name]
		switch {
		case !found:
			m.lacking = append(m.lacking, block.Name)
			m.sources = append(m.sources, slices.Repeat([]int{absent}, block.Size)...)
		case held.Kind != block.Kind:
			return nil, fmt.Errorf("its %q holds %s and not %s", block.Name, held.Kind, block.Kind)
		case block.Kind == KindSums:
			m.addTotals(block, held.Totals, held.start)
		case held.Size != block.Size:
			return nil, fmt.Errorf("its %q has another number of entries", block.Name)
		default:
			for i := range block.Size {
				m.sources = append(m.sources, held.start+i)
			}
		}
	}
	return m, nil
}

// addTotals matches a block of Sums, total by total, with a stored one that begins at start.
func (m *blockMatch) addTotals(block Block, stored []string, start int) {
	places := make([]int, len(block.Totals))
	for i, name := range block.Totals {
		places[i] = slices.Index(stored, name)
		if places[i] == absent {
			m.lacking = append(m.lacking, block.Name+"/"+name)
			m.sources = append(m.sources, absent)
		} else {
			m.sources = append(m.sources, start+places[i])
		}
	}

	products := start + len(stored)
	for i, a := range places {
		for _, b := range places[:i+1] {
			if a == absent || b == absent {
				m.sources = append(m.sources, absent)
			} else {
				m.sources = append(m.sources, products+triangle(max(a, b))+min(a, b))
			}
		}
	}
}

// rearrange returns a copy of stored sums in the job's order, with NaN for those that are absent.
func (m *blockMatch) rearrange(stored []float64) []float64 {
	sums := make([]float64, len(m.sources))
	for i, source := range m.sources {
		if source == absent {
			sums[i] = math.NaN()
		} else {
			sums[i] = stored[source]
		}
	}
	return sums
}
