package validation

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/jupyter/notebook"
	"github.com/upcross/upcross/validation/internal/ledger"
)

var checkout = os.DirFS("..")

// assertCoverage checks a whole run against the papers and their notebooks.
func assertCoverage(t *testing.T, claims []*Claim) {
	for _, paper := range Papers()[1:] {
		if paper.Extension {
			continue
		}

		own := slices.DeleteFunc(slices.Clone(claims), func(c *Claim) bool { return c.Paper != paper.Key })
		assertSectionsExist(t, paper, own)

		for _, item := range Items(paper.Key) {
			judged := slices.ContainsFunc(own, func(c *Claim) bool {
				return c.Item == item.Name && c.Against == AgainstPaper
			})
			assert.Equal(t, item.NoResult == "", judged, "whether %s of %s is judged", item.Name, paper.Key)
		}
	}
}

func assertSectionsExist(t *testing.T, paper Paper, claims []*Claim) {
	notebooks, _ := fs.Glob(checkout, "notebooks/"+paper.Key+"*.ipynb")
	require.Len(t, notebooks, 1, "notebooks of %s", paper.Key)
	sections, err := notebook.Sections(checkout, notebooks[0])
	require.NoError(t, err)
	headings := ledger.Map(sections, func(s notebook.Section) string { return s.Heading })

	var strays []string
	for _, c := range claims {
		isLinked := c.Section != "" && slices.Contains(headings, c.Section)
		if !isLinked && !slices.Contains(strays, c.Section) {
			strays = append(strays, c.Section)
		}
	}
	assert.Empty(t, strays, "claims name these sections, which are not headings of %s", notebooks[0])
}

func TestEveryFigureAndTableIsAnItem(t *testing.T) {
	for _, paper := range Papers() {
		names := ledger.Map(Items(paper.Key), func(item Item) string { return item.Name })
		for kind, count := range map[string]int{"Figure": paper.Figures, "Table": paper.Tables} {
			for n := 1; n <= count; n++ {
				assert.Contains(t, names, fmt.Sprint(kind, " ", n), paper.Key)
			}
		}
	}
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
		for _, section := range sections {
			for _, figure := range section.Figures {
				name := folder + "/" + figure.Name + ".png"
				committed, _ := fs.ReadFile(checkout, name)
				assert.True(t, slices.Equal(committed, figure.PNG), "%s is not as in %s: run make reproduce",
					name, file)
				stored = append(stored, name)
			}
		}

		committed, _ := fs.Glob(checkout, folder+"/*.png")
		assert.ElementsMatch(t, committed, stored, file)
	}
}
