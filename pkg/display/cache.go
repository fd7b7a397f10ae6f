package display

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"time"

	"github.com/upcross/upcross/internal/support/atomicfile"
)

// cacheLife is how long an entry is kept after its last use.
const cacheLife = 30 * 24 * time.Hour

// Cache keeps results on disk, so that cells can share a simulation. An entry is found only by the
// same sources of the library that stored it. Any number of notebooks may use one cache at once.
type Cache struct {
	folder  string
	version string
}

// NewCache returns the cache in $UPCROSS_CACHE, or else in the user's cache folder.
func NewCache() *Cache {
	folder := os.Getenv("UPCROSS_CACHE")
	if folder == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			Check(fmt.Errorf("no folder for cached simulations (%w): set UPCROSS_CACHE to one", err))
		}
		folder = filepath.Join(base, "upcross", "results")
	}
	return &Cache{folder: folder, version: Must(libraryVersion())}
}

// Load returns the value stored under key. A damaged entry counts as absent.
func (c *Cache) Load(key string) ([]byte, bool) {
	path := c.path(key)
	entry, err := os.ReadFile(path)
	if err != nil || len(entry) < sha256.Size {
		return nil, false
	}

	// An entry is its checksum and then its value.
	stored := entry[:sha256.Size]
	value := entry[sha256.Size:]
	if !bytes.Equal(stored, checksum(key, value)) {
		return nil, false
	}
	_ = os.Chtimes(path, time.Time{}, time.Now()) // a read-only cache still serves
	return value, true
}

// Store keeps value under key, whole or not at all, and drops entries unused for 30 days.
func (c *Cache) Store(key string, value []byte) error {
	entry := append(checksum(key, value), value...)
	if err := atomicfile.Write(c.path(key), entry); err != nil {
		return fmt.Errorf("%w: set UPCROSS_CACHE to a writable folder", err)
	}
	c.prune()
	return nil
}

func (c *Cache) path(key string) string {
	name := hex.EncodeToString(checksum(c.version, []byte(key)))
	return filepath.Join(c.folder, name+".result")
}

func checksum(label string, data []byte) []byte {
	hash := sha256.New()
	_, _ = fmt.Fprintf(hash, "%q", label)
	hash.Write(data)
	return hash.Sum(nil)
}

// cacheFile matches the name of an entry, or of one that was being written when its program was killed.
var cacheFile = regexp.MustCompile(`^([0-9a-f]{64}\.result|\.upcross-\d+\.tmp)$`)

// prune removes only files that a cache wrote, since the folder may be one of the user's.
func (c *Cache) prune() {
	entries, _ := os.ReadDir(c.folder)
	for _, entry := range entries {
		if !cacheFile.MatchString(entry.Name()) {
			continue
		}
		info, err := entry.Info()
		if err == nil && time.Since(info.ModTime()) > cacheLife {
			_ = os.Remove(filepath.Join(c.folder, entry.Name()))
		}
	}
}
