package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// libraryStrings returns every string in the sources that answer a question, with one place where it stands.
func libraryStrings(t *testing.T) map[string]string {
	t.Helper()
	found := map[string]string{}
	files := token.NewFileSet()
	gather := func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
				text, _ := strconv.Unquote(literal.Value)
				found[text] = files.Position(literal.Pos()).String()
			}
		}
		return nil
	}
	for _, folder := range []string{"pkg", "internal/engine", "internal/input", "internal/spectral", "internal/support"} {
		require.NoError(t, filepath.WalkDir(filepath.Join("..", "..", folder), gather))
	}
	return found
}

// onlyInGo holds the fields that no command line can set, so that their messages never reach one.
var onlyInGo = map[string]bool{
	"Sea.Spectrum":     true,
	"Crossing.Process": true,
	"Point.RAOOptions": true,
	"Options.Merge":    true,
	"Record.File":      true,
	"Record.Options":   true,
	"Record.Samples":   true,
}

func TestLibraryMessagesNameFieldsThatTheCommandCanTurnIntoFlags(t *testing.T) {
	flag := regexp.MustCompile(`(^|[ (])--[a-z]{2}`)
	field := regexp.MustCompile(`(^|[ (])((Sea|Point|Crossing|Slams|Climate|Operability|Extreme|Series|Waves|Record|` +
		`Options|RAOOptions)\.[A-Z]\w*)`)
	for text, place := range libraryStrings(t) {
		assert.NotRegexp(t, flag, text, "%s names a flag", place)
		for _, match := range field.FindAllStringSubmatch(text, -1) {
			name := match[2]
			assert.True(t, flagNames[name] != "" || onlyInGo[name], "%s names %s: add it to flagNames", place, name)
		}
	}
}

func TestEveryFlagNameIsAFlag(t *testing.T) {
	for name, flags := range flagNames {
		for _, flag := range regexp.MustCompile(`--([a-z-]+)`).FindAllStringSubmatch(flags, -1) {
			known := false
			for _, cmd := range newRoot().Commands() {
				known = known || cmd.Flags().Lookup(flag[1]) != nil
			}
			assert.True(t, known, "%s stands for %s, which no command has", name, flag[0])
		}
	}
}

func TestAPathIsNotTakenForAField(t *testing.T) {
	assert.Equal(t, "data/Sea.Hs and Sea.Hs.csv: give --hs.", withFlagNames("data/Sea.Hs and Sea.Hs.csv: give Sea.Hs."))
}
