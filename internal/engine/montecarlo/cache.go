package montecarlo

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash"
)

// Cache keeps results between processes.
type Cache interface {
	Load(key string) ([]byte, bool)
	Store(key string, value []byte) error
}

// Key digests the numbers that decide a simulation's result.
type Key struct{ hash hash.Hash }

// Text adds a name.
func (k *Key) Text(text string) { k.write(len(text), []byte(text)) }

// Floats adds real numbers.
func (k *Key) Floats(values ...float64) { k.write(len(values), values) }

// Floats32 adds real numbers.
func (k *Key) Floats32(values ...float32) { k.write(len(values), values) }

// write puts the count before the values, so that one list cannot run into the next.
func (k *Key) write(count int, values any) {
	// Writing numbers to a hash cannot fail.
	_ = binary.Write(k.hash, binary.LittleEndian, int64(count))
	_ = binary.Write(k.hash, binary.LittleEndian, values)
}

// cacheKey returns a digest of everything that decides the job's result.
func (job Job) cacheKey() string {
	key := &Key{hash: sha256.New()}
	key.Text(fmt.Sprint(job.Records, job.Seed))
	key.Text(job.Layout.Simulation)
	for _, setting := range job.Layout.Settings {
		key.Text(setting.Name)
		key.Floats(setting.Values...)
	}
	key.Text(fmt.Sprint(job.Layout.Blocks))
	job.Describe(key)
	return hex.EncodeToString(key.hash.Sum(nil))
}

// runCached takes the total from the cache if it is there, and otherwise runs the job and stores it.
func (job Job) runCached(ctx context.Context) (Tally, error) {
	key := job.cacheKey()
	stored, found := job.Cache.Load(key)
	if found && len(stored) == 8*job.Layout.size {
		tally := Tally{Records: job.Records, Sums: make([]float64, job.Layout.size)}
		_, err := binary.Decode(stored, binary.LittleEndian, tally.Sums)
		return tally, err
	}

	tally, err := job.runAll(ctx)
	if err != nil {
		return Tally{}, err
	}

	stored, err = binary.Append(nil, binary.LittleEndian, tally.Sums)
	if err == nil {
		err = job.Cache.Store(key, stored)
	}
	if err != nil {
		return Tally{}, fmt.Errorf("cannot cache the simulation: %w", err)
	}
	return tally, nil
}
