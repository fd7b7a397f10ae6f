package main

import (
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// namedShard is a shard with the path that it was read from.
type namedShard struct {
	*shardFile
	path string
}

// gatherShards returns one complete set in order, or every reason why the files are not one.
func gatherShards(paths []string) ([]*shardFile, error) {
	var problems []string
	var shards []namedShard
	for _, path := range paths {
		file, err := readShard(path)
		if err != nil {
			problems = append(problems, err.Error())
			continue
		}
		shards = append(shards, namedShard{file, path})
	}
	if len(shards) == 0 {
		return nil, cannotMerge(problems)
	}

	usual := mostUsual(shards)
	byIndex := map[int]namedShard{}
	for _, shard := range shards {
		earlier, isDuplicate := byIndex[shard.Shard.Index]
		switch {
		case !slices.Equal(shard.inputs(), usual.inputs()):
			problems = append(problems, fmt.Sprintf("%s has other inputs: %s, where %s has %s",
				shard.path, onlyIn(shard, usual), usual.path, onlyIn(usual, shard)))
		case isDuplicate:
			problems = append(problems, fmt.Sprintf("%s and %s are duplicates, both shard %d/%d: leave one out",
				earlier.path, shard.path, shard.Shard.Index, shard.Shard.Count))
		default:
			byIndex[shard.Shard.Index] = shard
		}
	}

	count := usual.Shard.Count
	present := slices.Sorted(maps.Keys(byIndex))
	if len(present) < count {
		problems = append(problems,
			fmt.Sprintf("shards missing, of %d: %s (run only those again)", count, gaps(present, count)))
	}
	if len(problems) > 0 {
		return nil, cannotMerge(problems)
	}

	ordered := make([]*shardFile, count)
	for index, shard := range byIndex {
		ordered[index] = shard.shardFile
	}
	return ordered, nil
}

func cannotMerge(problems []string) error {
	return errors.New("cannot merge:\n  " + strings.Join(problems, "\n  "))
}

// mostUsual returns the first of the shards whose inputs most of them share.
func mostUsual(shards []namedShard) namedShard {
	groups := map[string][]namedShard{}
	var largest []namedShard
	for _, shard := range shards {
		key := strings.Join(shard.inputs(), "\n")
		groups[key] = append(groups[key], shard)
		if len(groups[key]) > len(largest) {
			largest = groups[key]
		}
	}
	return largest[0]
}

// inputs lists, in one order, what all the shards of one run have in common.
func (f *shardFile) inputs() []string {
	var files []string
	for _, file := range f.Files {
		files = append(files, fmt.Sprintf("%s with SHA-256 %s", filepath.Clean(file.Path), file.SHA256))
	}
	slices.Sort(files)
	run := []string{f.Command, fmt.Sprint(f.Shard.Count, " shards")}
	return slices.Concat(run, slices.Sorted(slices.Values(f.Arguments)), files)
}

// onlyIn words the inputs that one shard has and the other lacks.
func onlyIn(shard, other namedShard) string {
	theirs := other.inputs()
	own := slices.DeleteFunc(shard.inputs(), func(input string) bool { return slices.Contains(theirs, input) })
	if len(own) == 0 {
		return "the default"
	}
	return strings.Join(own, " ")
}

// gaps lists the numbers below count that are not present, as Slurm's --array takes them: "1,4-6".
func gaps(present []int, count int) string {
	var ranges []string
	next := 0
	for _, index := range append(slices.Clone(present), count) {
		switch {
		case index == next+1:
			ranges = append(ranges, strconv.Itoa(next))
		case index > next:
			ranges = append(ranges, fmt.Sprint(next, "-", index-1))
		}
		next = index + 1
	}
	return strings.Join(ranges, ",")
}
