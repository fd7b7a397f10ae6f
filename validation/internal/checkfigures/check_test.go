package main

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

// drawing is a figure with a theory curve, a histogram of 10,000 events and a contour.
type drawing struct {
	seed    uint64
	theory  float64 // factor on both densities
	moved   int     // events that pass from the last full bin to the empty one after it
	without int     // a vertex left out
}

func (d drawing) folder() fstest.MapFS {
	var csv strings.Builder
	row := func(format string, args ...any) { _, _ = fmt.Fprintf(&csv, format+"\n", args...) }
	row("series,x,y,std_err,z")

	random := rand.New(rand.NewPCG(d.seed, 0))
	counts := make([]float64, 31)
	for range 10_000 {
		counts[min(int(3*random.ExpFloat64()), 29)]++
	}
	counts[29] += 1 - float64(d.moved)
	counts[30] = float64(d.moved)

	for i, n := range counts {
		row("theory,%d,%.7g,,", i, d.theory*math.Exp(-float64(i)/3)/3)
		row("simulated,%d,%.7g,%.7g,", i, n/1e4, math.Sqrt(n)/1e4)
	}
	return fstest.MapFS{
		"book/curves.csv": {Data: []byte(csv.String())}, "book/curves.png": {},
		"book/contour.csv": {Data: []byte(d.contour())}, "book/contour.png": {},
	}
}

// contour is the level 0.01 of a normal density in the plane.
func (d drawing) contour() string {
	text := "series,x,y,z\n"
	radius := math.Sqrt(2 * math.Log(d.theory/(2*math.Pi*0.01)))
	for i := 1; i <= 60; i++ {
		sin, cos := math.Sincos(float64(i) / 10)
		if i != d.without {
			text += fmt.Sprintf("theory,%.7g,%.7g,0.01\n", radius*cos, radius*sin)
		}
	}
	return text
}

func TestRoundingPassesAndChangesFail(t *testing.T) {
	edited := func(edit func(fstest.MapFS)) fstest.MapFS {
		folder := drawing{theory: 1}.folder()
		edit(folder)
		return folder
	}
	for name, c := range map[string]struct {
		fresh fstest.MapFS
		stale []string
	}{
		"the same":     {drawing{theory: 1}.folder(), nil},
		"rounding":     {drawing{theory: 1 + 1e-6, moved: 1, without: 9}.folder(), nil},
		"another seed": {drawing{theory: 1, seed: 2}.folder(), []string{`book/curves: in ["simulated"]`}},
		"theory by 1%": {
			drawing{theory: 1.01}.folder(),
			[]string{`book/curves: in ["theory"]`, "vertices of the contour at 0.01 moved"},
		},
		"not drawn": {edited(func(f fstest.MapFS) {
			delete(f, "book/curves.csv")
		}), []string{"no notebook draws it"}},
		"a new figure": {edited(func(f fstest.MapFS) {
			f["book/new.csv"] = f["book/curves.csv"]
		}), []string{"STALE    book/new"}},
		"a new series": {edited(func(f fstest.MapFS) {
			f["book/contour.csv"].Data = append(f["book/contour.csv"].Data, "more,1,1,1\n"...)
		}), []string{"its series were"}},
		"a lost value": {edited(func(f fstest.MapFS) {
			f["book/curves.csv"].Data = bytes.Replace(f["book/curves.csv"].Data, []byte("0.3333333"), nil, 1)
		}), []string{"is now NaN"}},
		"damaged": {edited(func(f fstest.MapFS) {
			f["book/curves.csv"].Data = nil
		}), []string{"no columns x and y"}},
	} {
		var out strings.Builder
		err := check(&out, drawing{theory: 1}.folder(), c.fresh, nil)
		assert.Equal(t, c.stale != nil, err != nil, "%s\n%s", name, &out)
		for _, phrase := range c.stale {
			assert.Contains(t, out.String(), phrase, name)
		}
	}
}

func TestNamedNotebooksAloneAreChecked(t *testing.T) {
	committed := drawing{theory: 1}.folder()
	fresh := drawing{theory: 1}.folder()
	committed["other/figure.csv"] = &fstest.MapFile{}
	var out strings.Builder
	assert.NoError(t, check(&out, committed, fresh, []string{"notebooks/book.ipynb"}))
	assert.Error(t, check(&out, committed, fresh, nil))
	assert.ErrorContains(t, check(&out, committed, fresh, []string{"absent"}), "no figures")
}
