package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

func init() { commands = append(commands, newMergeCommand) }

func newMergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "merge FILE...",
		Short: "Join the shards of a simulation into the result of the unsplit command",
		Example: `  upcross crossing --hs 4 --tp 10 --simulate 1000 --shard 0/2 > 0.json
  upcross crossing --hs 4 --tp 10 --simulate 1000 --shard 1/2 > 1.json
  upcross merge 0.json 1.json`,
		Args: cobra.MinimumNArgs(1),
	}
	var output outputFlags
	output.register(cmd.Flags())

	cmd.RunE = func(cmd *cobra.Command, paths []string) error {
		if err := output.protect(paths); err != nil {
			return err
		}
		files, err := gatherShards(paths)
		if err != nil {
			return err
		}
		return replay(cmd, files, output)
	}
	return cmd
}

// replay runs the shards' command with their sums in place of its simulation.
func replay(merge *cobra.Command, files []*shardFile, output outputFlags) error {
	inv := &invocation{}
	for _, file := range files {
		inv.merged = append(inv.merged, file.Shard)
	}
	cmd := inv.shardableCommand(files[0].Command)
	if cmd == nil {
		return fmt.Errorf("the shards name the command %q, which makes no shards", files[0].Command)
	}
	arguments, err := replayedArguments(files)
	if err != nil {
		return err
	}

	scratch, err := os.MkdirTemp("", "upcross-merge-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	inv.files.copies, err = unpack(files[0].Files, scratch)
	if err != nil {
		return err
	}

	cmd.SilenceUsage = true
	cmd.SilenceErrors = true
	cmd.SetArgs(append([]string{fmt.Sprint("--json=", output.json), "--plot=" + output.plot}, arguments...))
	cmd.SetOut(merge.OutOrStdout())
	cmd.SetErr(merge.ErrOrStderr())
	return cmd.ExecuteContext(merge.Context())
}

// shardableCommand returns the command of that name, or nil if there is none that makes shards.
func (inv *invocation) shardableCommand(name string) *cobra.Command {
	for _, newCommand := range questionCommands {
		cmd := newCommand(inv)
		if cmd.Name() == name && cmd.Flags().Lookup("shard") != nil {
			return cmd
		}
	}
	return nil
}

// replayedArguments returns the shards' arguments, with any default that has changed since they were written.
func replayedArguments(files []*shardFile) ([]string, error) {
	arguments := files[0].Arguments
	has := func(flag string) bool {
		return slices.ContainsFunc(arguments, func(argument string) bool { return strings.HasPrefix(argument, flag) })
	}
	if has("--plot") || has("--shard") {
		return nil, errors.New("the shards' arguments include --plot or --shard, which no shard can have: run them again")
	}

	// The command that wrote version 1 did not lead with relative_velocity for a point that moves.
	isVersion1 := slices.ContainsFunc(files, func(f *shardFile) bool { return f.Version == 1 })
	if isVersion1 && files[0].Command == "crossing" && !has("--vars=") {
		return append(slices.Clone(arguments), "--vars=w,u,eta_x"), nil
	}
	return arguments, nil
}

// unpack keeps each file's name, and neighbours together, since readers find companion files by both.
func unpack(files []carriedFile, scratch string) (map[string]string, error) {
	copies := map[string]string{}
	for _, file := range files {
		folder := filepath.Join(scratch, digest([]byte(filepath.Dir(file.Path)))[:16])
		path := filepath.Join(folder, filepath.Base(file.Path))
		err := os.MkdirAll(folder, 0o700)
		if err == nil {
			err = os.WriteFile(path, file.Content, 0o600)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot unpack %s from shard 0: %w", file.Path, err)
		}
		copies[file.Path] = path
	}
	return copies, nil
}
