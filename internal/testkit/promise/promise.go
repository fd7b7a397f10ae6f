// Package promise lets tests hold the module to the lists in api/, of what programs may rely on.
package promise

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/support/atomicfile"
)

// RecordVariable is the environment variable with which "make record-api" has additions written down.
const RecordVariable = "UPCROSS_RECORD_API"

// Check compares what the module offers now with the list at path. A line that
// has gone is a broken promise, which recording does not mend. A new line must be recorded.
func Check(path string, offered []string) error { return CheckWithAliases(path, offered, nil) }

// CheckWithAliases is [Check] for a list in which a type may have several names. Aliases maps each
// to the name of the type that it stands for. A line keeps its promise under any of those names.
func CheckWithAliases(path string, offered []string, aliases map[string]string) error {
	text, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	promised := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	offered = respell(offered, promised, aliases)
	offered = slices.Compact(slices.Sorted(slices.Values(offered)))

	if gone := without(promised, offered); len(gone) > 0 {
		return fmt.Errorf("%s promises what is now gone or changed; put it back:\n%s", path, strings.Join(gone, "\n"))
	}

	added := without(offered, promised)
	switch {
	case len(added) == 0:
		return nil
	case os.Getenv(RecordVariable) != "":
		return atomicfile.Write(path, []byte(strings.Join(offered, "\n")+"\n"))
	}
	return fmt.Errorf("%s lacks these; if they are meant to last, run \"make record-api\":\n%s", path,
		strings.Join(added, "\n"))
}

// qualifiedName matches a type's name with its package, such as simulate.Estimate.
var qualifiedName = regexp.MustCompile(`[\w/]+\.\w+`)

// respell gives each offered line the words of the promise that it keeps, if any.
func respell(offered, promised []string, aliases map[string]string) []string {
	resolve := func(line string) string {
		return qualifiedName.ReplaceAllStringFunc(line, func(name string) string { return cmp.Or(aliases[name], name) })
	}
	promises := map[string]string{}
	for _, line := range promised {
		promises[resolve(line)] = line
	}

	respelled := make([]string, len(offered))
	for i, line := range offered {
		respelled[i] = cmp.Or(promises[resolve(line)], line)
	}
	return respelled
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
