package validation

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/jupyter/notebook"
)

var checkout = os.DirFS("..")

// assertCoverage checks a whole run against the papers and their notebooks.
func assertCoverage(t *testing.T, claims []*Claim) {
	for _, p := range Papers()[1:] {
		notebooks, _ := fs.Glob(checkout, "notebooks/"+p.Key+"*.ipynb")
		if !assert.Len(t, notebooks, 1, "notebooks of %s", p.Key) {
			continue
		}
		sections, err := notebook.Sections(checkout, notebooks[0])
		require.NoError(t, err)
		var sources, strays []string
		for _, c := range claims {
			if c.Paper != p.Key {
				continue
			}
			sources = append(sources, cited(c.Source)...)
			if c.Section == "" || !slices.ContainsFunc(sections, func(s notebook.Section) bool { return s.Heading == c.Section }) {
				strays = append(strays, c.Section)
			}
		}
		slices.Sort(strays)
		assert.Empty(t, slices.Compact(strays), "claims name these sections, which are not headings of %s", notebooks[0])
		for kind, count := range map[string]int{"Figure": p.Figures, "Table": p.Tables} {
			for n := 1; n <= count; n++ {
				assert.True(t, slices.Contains(sources, fmt.Sprint(kind, " ", n)), "%s %d of %s is the source of no claim", kind, n, p.Key)
			}
		}
	}
}

var (
	citation = regexp.MustCompile(`(Figure|Table)s? ((?:\d+[a-z]?(?:, | and | to )?)+)`)
	span     = regexp.MustCompile(`(\d+)(?: to (\d+))?`)
)

// cited spells out the figures and tables in a claim's source.
func cited(source string) (items []string) {
	for _, list := range citation.FindAllStringSubmatch(source, -1) {
		for _, ends := range span.FindAllStringSubmatch(list[2], -1) {
			first, _ := strconv.Atoi(ends[1])
			last, _ := strconv.Atoi(ends[2])
			for n := first; n <= max(first, last); n++ {
				items = append(items, fmt.Sprint(list[1], " ", n))
			}
		}
	}
	return items
}

func TestCitedReadsListsAndRanges(t *testing.T) {
	assert.Equal(t, []string{"Figure 1", "Figure 6", "Figure 7", "Figure 8", "Table 2"}, cited("Equations 3 to 5, Figures 1 and 6 to 8, Table 2, section 4"))
}

// The report shows the pictures stored in the notebooks, and make check-figures vouches for those in figures/.
func TestNotebooksHoldTheCommittedFigures(t *testing.T) {
	notebooks, _ := fs.Glob(checkout, "notebooks/*.ipynb")
	require.NotEmpty(t, notebooks)
	for _, file := range notebooks {
		sections, err := notebook.Sections(checkout, file)
		require.NoError(t, err)
		folder := "figures/" + strings.TrimSuffix(path.Base(file), ".ipynb")
		var stored []string
		for _, s := range sections {
			for _, f := range s.Figures {
				name := folder + "/" + f.Name + ".png"
				committed, _ := fs.ReadFile(checkout, name)
				assert.True(t, slices.Equal(committed, f.PNG), "%s is not the picture in %s: run make reproduce", name, file)
				stored = append(stored, name)
			}
		}
		committed, _ := fs.Glob(checkout, folder+"/*.png")
		assert.ElementsMatch(t, committed, stored, file)
	}
}
