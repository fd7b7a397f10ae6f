package main

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/internal/engine/montecarlo"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/study"
)

const (
	shardFormat = "upcross-shard"
	// shardVersion is the version that is written. Every earlier one is still read.
	shardVersion = 2
)

// shardFile is the partial result that --shard prints and merge reads. docs/cluster.md describes it.
type shardFile struct {
	Format    string          `json:"format"`
	Version   int             `json:"version"`
	Command   string          `json:"command"`
	Arguments []string        `json:"arguments"`
	Files     []carriedFile   `json:"files"`
	Shard     *simulate.Shard `json:"shard"`
	Checksum  string          `json:"checksum"` // SHA-256 of the compact JSON with this field empty
}

// carriedFile is an input file. Shard 0 holds its content, so that a merge needs nothing but the shards.
type carriedFile struct {
	Path    string `json:"path"`
	SHA256  string `json:"sha256"`
	Content []byte `json:"content,omitempty"`
}

// printShard prints JSON with or without --json, as a partial result has no table and must not be lost.
func (inv *invocation) printShard(cmd *cobra.Command, args []string, shard *study.Shard) error {
	printWarnings(cmd.ErrOrStderr(), inv.warnings(cmd, shard.Notes))
	file, err := newShardFile(cmd.Name(), decidingArguments(cmd.Flags(), args), shard)
	if err != nil {
		return err
	}
	return json.NewEncoder(cmd.OutOrStdout()).Encode(file)
}

func newShardFile(command string, arguments []string, shard *study.Shard) (file *shardFile, err error) {
	file = &shardFile{
		Format:    shardFormat,
		Version:   shardVersion,
		Command:   command,
		Arguments: arguments,
		Shard:     shard.Sums,
	}
	for _, path := range slices.Compact(slices.Sorted(slices.Values(filesRead(shard.Notes)))) {
		carried, err := carry(path)
		if err != nil {
			return nil, err
		}
		if shard.Sums.Index != 0 {
			carried.Content = nil
		}
		file.Files = append(file.Files, carried)
	}
	file.Checksum, err = file.checksum()
	return file, err
}

func carry(path string) (carriedFile, error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return carriedFile{}, fmt.Errorf("a shard carries its input files, and %s cannot be read again: "+
			"give a regular file", path)
	}
	content, err := os.ReadFile(path)
	return carriedFile{Path: path, SHA256: digest(content), Content: content}, err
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
		// An empty list is not the default one.
		if len(values) == 0 {
			values = []string{""}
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
	err = json.Unmarshal(text, &header)
	switch {
	case err != nil:
		return nil, fmt.Errorf("%s is empty, truncated or not JSON", path)
	case header.Format != shardFormat:
		return nil, fmt.Errorf("%s is not a shard: make shards with --shard I/N", path)
	case header.Version < 1 || header.Version > shardVersion:
		return nil, fmt.Errorf("%s has shard format %d and this upcross reads 1 to %d: "+
			"merge with the upcross that wrote it, or a later one", path, header.Version, shardVersion)
	}

	file := &shardFile{}
	if json.Unmarshal(text, file) != nil || !file.isIntact() {
		return nil, fmt.Errorf("%s is damaged: its checksum does not match its content", path)
	}
	return file, nil
}

func (f *shardFile) isIntact() bool {
	sum, err := f.checksum()
	if err != nil || sum != f.Checksum || f.Shard == nil {
		return false
	}
	return f.Shard.Index >= 0 && f.Shard.Index < f.Shard.Count && f.Shard.Count <= montecarlo.MaxRecords
}
