package reproduce

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Library is a folder that holds the module's sources and its notebooks.
type Library struct {
	Root     string
	Checkout bool // the user's own, as opposed to a copy unpacked from the program
}

// FindLibrary returns the checkout that holds dir, or else unpacks the built-in sources.
func FindLibrary(dir string, builtIn fs.FS) (Library, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return Library{}, err
	}

	module := moduleLine(builtIn)
	for {
		if moduleLine(os.DirFS(dir)) == module {
			return Library{Root: dir, Checkout: true}, nil
		}
		if dir == filepath.Dir(dir) {
			break
		}
		dir = filepath.Dir(dir)
	}

	root, err := unpack(builtIn)
	if err != nil {
		return Library{}, fmt.Errorf("cannot unpack the library's sources (%w): "+
			"set HOME or XDG_CACHE_HOME to a writable folder", err)
	}
	return Library{Root: root}, nil
}

func moduleLine(folder fs.FS) string {
	data, _ := fs.ReadFile(folder, "go.mod")
	line, _, _ := strings.Cut(string(data), "\n")
	return strings.TrimSpace(line)
}

// unpack copies the sources to a folder named by their hash, where Go's build cache finds them again.
// The folder appears whole or not at all, and is replaced if it has been changed since.
func unpack(sources fs.FS) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	want, err := hashTree(sources, sources)
	if err != nil {
		return "", err
	}

	root := filepath.Join(cache, "upcross", "sources", want)
	intact := func() bool {
		got, _ := hashTree(sources, os.DirFS(root))
		return got == want
	}
	if intact() {
		return root, nil
	}

	if err := os.MkdirAll(filepath.Dir(root), 0o755); err != nil {
		return "", err
	}
	work, err := os.MkdirTemp(filepath.Dir(root), "unpacking-")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(work) }()
	if err := os.CopyFS(filepath.Join(work, "new"), sources); err != nil {
		return "", err
	}
	if !intact() { // another process may have got there first
		_ = os.Rename(root, filepath.Join(work, "old"))
		if err := os.Rename(filepath.Join(work, "new"), root); err != nil && !intact() {
			return "", err
		}
	}
	return root, nil
}

// hashTree hashes the files that names lists, as contents has them.
func hashTree(names, contents fs.FS) (string, error) {
	hash := sha256.New()
	err := fs.WalkDir(names, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(contents, name)
		_, _ = fmt.Fprintf(hash, "%q %x\n", name, sha256.Sum256(data))
		return err
	})
	return fmt.Sprintf("%.8x", hash.Sum(nil)), err
}

// Notebooks resolves each argument, a file or the name of one of the library's notebooks.
// With none it returns all of the library's.
func (l Library) Notebooks(args []string) ([]string, error) {
	var paths, names []string
	found, _ := fs.Glob(os.DirFS(l.Root), "notebooks/[^.]*.ipynb")
	for _, name := range found {
		paths = append(paths, filepath.Join(l.Root, name))
		names = append(names, Name(name))
	}
	if len(args) == 0 && len(paths) == 0 {
		return nil, errors.New("there are no notebooks in " + filepath.Join(l.Root, "notebooks") + ": name one")
	}
	if len(args) == 0 {
		return paths, nil
	}

	var chosen []string
	for _, arg := range args {
		path := arg
		if info, err := os.Stat(arg); err != nil || info.IsDir() {
			i := slices.Index(names, strings.TrimSuffix(strings.TrimPrefix(arg, "notebooks/"), ".ipynb"))
			if i < 0 {
				return nil, fmt.Errorf("there is no notebook %q: give a file, or one of %s", arg, strings.Join(names, ", "))
			}
			path = paths[i]
		}

		if slices.ContainsFunc(chosen, func(other string) bool { return Name(other) == Name(path) }) {
			return nil, fmt.Errorf("two notebooks are named %q and would overwrite each other's results: give one",
				Name(path))
		}
		chosen = append(chosen, path)
	}
	return chosen, nil
}
