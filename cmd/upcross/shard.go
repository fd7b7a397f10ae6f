package main

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/simulate"
)

const (
	shardFormat  = "upcross-shard"
	shardVersion = 2
)

// shardFile is the partial result that --shard prints and merge reads. docs/cluster.md describes it.
type shardFile struct {
	Format    string         `json:"format"`
	Version   int            `json:"version"`
	Command   string         `json:"command"`
	Arguments []string       `json:"arguments"`
	Files     []carriedFile  `json:"files"`
	Shard     simulate.Shard `json:"shard"`
	Checksum  string         `json:"checksum"` // SHA-256 of the compact JSON with this field empty
}

// carriedFile is an input file. Shard 0 holds its content, so that a merge needs nothing but the shards.
type carriedFile struct {
	Path    string `json:"path"`
	SHA256  string `json:"sha256"`
	Content []byte `json:"content,omitempty"`
}

func parseShard(text string) (*simulate.Shard, error) {
	left, right, _ := strings.Cut(text, "/")
	index, indexErr := strconv.Atoi(left)
	count, countErr := strconv.Atoi(right)
	if indexErr != nil || countErr != nil || index < 0 || index >= count {
		return nil, fmt.Errorf("--shard is %q: give I/N with I from 0 to N−1, such as 0/8", text)
	}
	return &simulate.Shard{Index: index, Count: count}, nil
}

// printShard prints JSON with or without --json, as a partial result has no table and must not be lost.
func printShard(cmd *cobra.Command, args []string, a *answer) error {
	file := shardFile{Format: shardFormat, Version: shardVersion, Command: cmd.Name(), Arguments: decidingArguments(cmd.Flags(), args), Shard: *a.shard}
	for _, path := range a.files.read {
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			return fmt.Errorf("a shard carries its input files, and %s cannot be read again: give a regular file", path)
		}
		content, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		carried := carriedFile{Path: path, SHA256: digest(content)}
		if a.shard.Index == 0 {
			carried.Content = content
		}
		file.Files = append(file.Files, carried)
	}
	var err error
	if file.Checksum, err = file.checksum(); err != nil {
		return err
	}
	return json.NewEncoder(cmd.OutOrStdout()).Encode(file)
}

// decidingArguments spells out, in one order, the arguments on which the result depends.
func decidingArguments(flags *pflag.FlagSet, positional []string) []string {
	var arguments []string
	flags.VisitAll(func(flag *pflag.Flag) {
		if !flag.Changed || slices.Contains([]string{"shard", "workers", "json"}, flag.Name) {
			return
		}
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			arguments = append(arguments, "--"+flag.Name+"="+value)
		}
	})
	return append(arguments, positional...)
}

func (f shardFile) checksum() (string, error) {
	f.Checksum = ""
	text, err := json.Marshal(f)
	return digest(text), err
}

func digest(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

func readShard(path string) (*shardFile, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var header struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	file := &shardFile{}
	switch err := json.Unmarshal(text, &header); {
	case err != nil:
		return nil, fmt.Errorf("%s is empty, truncated or not JSON", path)
	case header.Format != shardFormat:
		return nil, fmt.Errorf("%s is not a shard: make shards with --shard I/N", path)
	case header.Version < 1 || header.Version > shardVersion:
		return nil, fmt.Errorf("%s has shard format %d and this upcross reads up to %d: merge with the upcross that wrote it, or a later one", path, header.Version, shardVersion)
	}
	err = json.Unmarshal(text, file)
	if sum, _ := file.checksum(); err != nil || sum != file.Checksum || file.Shard.Count < 1 {
		return nil, fmt.Errorf("%s is damaged: its checksum does not match its content", path)
	}
	return file, nil
}
