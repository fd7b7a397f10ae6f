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

// Key gathers the numbers that decide a simulation's result.
type Key struct{ hash hash.Hash }

// Text adds a name.
func (k *Key) Text(text string) { k.write(len(text), []byte(text)) }

// Floats adds real numbers.
func (k *Key) Floats(values ...float64) { k.write(len(values), values) }

// Floats32 adds real numbers.
func (k *Key) Floats32(values ...float32) { k.write(len(values), values) }

// Complexes adds complex numbers.
func (k *Key) Complexes(values ...complex128) { k.write(len(values), values) }

func (k *Key) write(count int, values any) {
	// Writing numbers to a hash cannot fail.
	_ = binary.Write(k.hash, binary.LittleEndian, int64(count))
	_ = binary.Write(k.hash, binary.LittleEndian, values)
}

func (job Job) runCached(ctx context.Context) (Tally, error) {
	k := &Key{sha256.New()}
	k.Text(fmt.Sprint(job.Records, job.Seed))
	k.Floats(job.Layout.signature...)
	job.Describe(k)
	key := hex.EncodeToString(k.hash.Sum(nil))

	if stored, ok := job.Cache.Load(key); ok && len(stored) == 8*job.Layout.size {
		tally := Tally{job.Records, make([]float64, job.Layout.size)}
		_, err := binary.Decode(stored, binary.LittleEndian, tally.Sums)
		return tally, err
	}
	tally, err := job.runAll(ctx)
	if err != nil {
		return Tally{}, err
	}
	stored, err := binary.Append(nil, binary.LittleEndian, tally.Sums)
	if err == nil {
		err = job.Cache.Store(key, stored)
	}
	if err != nil {
		return Tally{}, fmt.Errorf("cannot cache the simulation: %w", err)
	}
	return tally, nil
}
