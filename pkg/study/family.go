package study

import (
	"fmt"
	"strings"

	"github.com/upcross/upcross/pkg/spectrum"
)

// Family names a formula that gives a spectrum from a height and a period.
type Family string

// JONSWAP is the default family. With a Gamma of 1 it is Bretschneider's spectrum.
const JONSWAP Family = "jonswap"

// family is one row of the table that checks, messages and the command's help all read.
type family struct {
	name  Family
	title string
	gamma float64 // the default peak enhancement
	// spectrum returns the uncut spectrum of a height in m and a peak period in s.
	spectrum func(hs, tp, gamma float64) spectrum.Spectrum
}

var families = []family{
	{
		name:  JONSWAP,
		title: "JONSWAP",
		gamma: 3.3,
		spectrum: func(hs, tp, gamma float64) spectrum.Spectrum {
			return spectrum.JONSWAP{Hs: hs, Tp: tp, Gamma: gamma}
		},
	},
}

// Families returns the name of every [Family], the default first.
func Families() []string {
	var names []string
	for _, f := range families {
		names = append(names, string(f.name))
	}
	return names
}

func findFamily(name Family) (family, error) {
	for _, f := range families {
		if name == "" || strings.EqualFold(string(name), string(f.name)) {
			return f, nil
		}
	}
	return family{}, fmt.Errorf("the family of spectra, Sea.Family, is %q: choose from %s",
		name, strings.Join(Families(), ", "))
}
