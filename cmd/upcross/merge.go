package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/upcross/upcross/pkg/simulate"
)

func init() { commands = append(commands, newMergeCommand) }

// merging is what a command is handed, under mergingKey, when merge runs it again on its shards.
type merging struct {
	shards []*simulate.Shard
	copies map[string]string
}

type mergingKey struct{}

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join the shards of a simulation into the result of the unsplit command",
		Example: `  upcross crossing --hs 4 --tp 10 --simulate 1000 --shard 0/2 --json > 0.json
  upcross crossing --hs 4 --tp 10 --simulate 1000 --shard 1/2 --json > 1.json
  upcross merge 0.json 1.json`,
		Args: cobra.MinimumNArgs(1),
	}
	asJSON, plot := addOutputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		files, err := gatherShards(paths)
		if err != nil {
			return err
		}
		return replay(cmd, files, fmt.Sprint("--json=", *asJSON), "--plot="+*plot)
	}
	return cmd
}

// replay runs the shards' command with their sums in place of its simulation.
func replay(cmd *cobra.Command, files []*shardFile, outputFlags ...string) error {
	first := files[0]
	root := newRoot()
	if target, _, err := root.Find([]string{first.Command}); err != nil || target.Flags().Lookup("shard") == nil {
		return fmt.Errorf("the shards name the command %q, which makes no shards", first.Command)
	}
	if slices.ContainsFunc(first.Arguments, func(argument string) bool { return strings.HasPrefix(argument, "--plot") }) {
		return errors.New("the shards' arguments include --plot, which no shard can have: run them again")
	}
	scratch, err := os.MkdirTemp("", "upcross-merge-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	merged := &merging{}
	if merged.copies, err = unpack(first.Files, scratch); err != nil {
		return err
	}
	for _, file := range files {
		merged.shards = append(merged.shards, &file.Shard)
	}
	root.SetArgs(slices.Concat([]string{first.Command}, outputFlags, first.Arguments))
	root.SetOut(cmd.OutOrStdout())
	root.SetErr(cmd.ErrOrStderr())
	return root.ExecuteContext(context.WithValue(cmd.Context(), mergingKey{}, merged))
}

// unpack keeps each file's name, and neighbours together, since readers find companion files by both.
func unpack(files []carriedFile, scratch string) (map[string]string, error) {
	copies := map[string]string{}
	for _, file := range files {
		folder := filepath.Join(scratch, digest([]byte(filepath.Dir(file.Path)))[:16])
		copies[file.Path] = filepath.Join(folder, filepath.Base(file.Path))
		if err := errors.Join(os.MkdirAll(folder, 0o700), os.WriteFile(copies[file.Path], file.Content, 0o600)); err != nil {
			return nil, fmt.Errorf("cannot unpack %s from shard 0: %w", file.Path, err)
		}
	}
	return copies, nil
}

// gatherShards returns one complete set in order, or every reason why the files are not one.
func gatherShards(paths []string) ([]*shardFile, error) {
	var problems []string
	files, byInputs := map[string]*shardFile{}, map[string][]string{}
	usual := ""
	for _, path := range paths {
		file, err := readShard(path)
		if err != nil {
			problems = append(problems, err.Error())
			continue
		}
		inputs := strings.Join(file.inputs(), "\n")
		files[path], byInputs[inputs] = file, append(byInputs[inputs], path)
		if len(byInputs[inputs]) > len(byInputs[usual]) {
			usual = inputs
		}
	}
	if len(files) == 0 {
		return nil, cannotMerge(problems)
	}
	reference := byInputs[usual][0]
	holders := map[int]string{}
	for _, path := range paths {
		file, readable := files[path]
		switch {
		case !readable:
		case !slices.Contains(byInputs[usual], path):
			problems = append(problems, fmt.Sprintf("%s has other inputs: %s, where %s has %s",
				path, onlyIn(file, files[reference]), reference, onlyIn(files[reference], file)))
		case holders[file.Shard.Index] != "":
			problems = append(problems, fmt.Sprintf("%s and %s are duplicates, both shard %d/%d: leave one out", holders[file.Shard.Index], path, file.Shard.Index, file.Shard.Count))
		default:
			holders[file.Shard.Index] = path
		}
	}
	present, count := slices.Sorted(maps.Keys(holders)), files[reference].Shard.Count
	if len(present) < count {
		problems = append(problems, fmt.Sprintf("shards missing, of %d: %s (run only those again)", count, gaps(present, count)))
	}
	if len(problems) > 0 {
		return nil, cannotMerge(problems)
	}
	ordered := make([]*shardFile, count)
	for index, path := range holders {
		ordered[index] = files[path]
	}
	return ordered, nil
}

func cannotMerge(problems []string) error {
	return errors.New("cannot merge:\n  " + strings.Join(problems, "\n  "))
}

// inputs lists what all the shards of one run have in common.
func (f *shardFile) inputs() []string {
	inputs := slices.Concat([]string{f.Command, fmt.Sprint(f.Shard.Count, " shards")}, slices.Sorted(slices.Values(f.Arguments)))
	for _, file := range f.Files {
		inputs = append(inputs, fmt.Sprintf("%s with SHA-256 %s", file.Path, file.SHA256))
	}
	return inputs
}

func onlyIn(f, other *shardFile) string {
	theirs := other.inputs()
	own := slices.DeleteFunc(f.inputs(), func(input string) bool { return slices.Contains(theirs, input) })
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
