package display

import (
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"time"
)

// libraryVersion identifies the code in this program by a hash of the library's sources. If those
// are gone, or were edited after the build, it hashes the program itself, which is never stale.
var libraryVersion = sync.OnceValues(func() (string, error) {
	program, err := os.Executable()
	if err != nil {
		return "", err
	}
	built, err := os.Stat(program)
	if err != nil {
		return "", err
	}

	_, thisFile, _, known := runtime.Caller(0)
	if known && filepath.IsAbs(thisFile) {
		module := filepath.Join(filepath.Dir(thisFile), "..", "..")
		hash, edited, err := hashSources(os.DirFS(module))
		if err == nil && !edited.After(built.ModTime()) {
			return fmt.Sprint(hash, runtime.Version(), runtime.GOARCH), nil
		}
	}

	code, err := os.ReadFile(program)
	return fmt.Sprintf("%x", sha256.Sum256(code)), err
})

// hashSources hashes all that can change a result, and returns the time of the latest edit.
func hashSources(module fs.FS) (sum string, edited time.Time, err error) {
	hash := sha256.New()
	visit := func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}

		base := path.Base(name)
		skipped := base == "testdata" || strings.HasPrefix(base, ".") || strings.HasSuffix(base, "_test.go")
		if skipped && entry.IsDir() {
			return fs.SkipDir
		}
		if skipped || entry.IsDir() {
			return nil
		}

		content, err := fs.ReadFile(module, name)
		if err != nil {
			return err
		}
		hash.Write(checksum(name, content))
		info, err := entry.Info()
		if err == nil && info.ModTime().After(edited) {
			edited = info.ModTime()
		}
		return err
	}

	for _, root := range []string{"go.mod", "pkg", "internal"} {
		if err := fs.WalkDir(module, root, visit); err != nil {
			return "", edited, err
		}
	}
	return fmt.Sprintf("%x", hash.Sum(nil)), edited, nil
}
