package seafile

import (
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
)

// Kind is what a file holds.
type Kind string

// The kinds of file, each with the function that reads it.
const (
	KindSpectra   Kind = "spectra"   // [ReadSpectra]
	KindElevation Kind = "elevation" // [ReadElevation]
	KindScatter   Kind = "scatter"   // [ReadScatter]
	KindRAOs      Kind = "raos"      // [ReadRAOs]
)

// Formats returns the names of the formats that are read for one kind of file, as help texts give them.
func Formats(kind Kind) []string {
	var names []string
	for _, f := range formats() {
		if f.kind == kind && !f.refused {
			names = append(names, f.name)
		}
	}
	return names
}

// format is one way of writing one kind of file.
type format struct {
	kind    Kind
	name    string
	plain   bool // a table whose columns are found by their names
	refused bool // recognised only so that the error can name it

	// A text format of spectra or RAOs has a recogniser, and the reader for its kind.
	recognise   func(*table.File) bool
	readSpectra func(*reading) error
	readRAOs    func(*raoReader, *table.File) error
}

const (
	wamitFormat = "WAMIT"
	plainFormat = "plain table"
)

// What the start of a file of RAOs shows, in lower case.
var (
	waveresponseMarks = regexp.MustCompile(`(?m)^[\d.]+,\(?-?[\d.e-]+[+-][\d.e-]+j\)?,`)
	veresMarks        = regexp.MustCompile(`\A[^\n]*transfer functions[^\n]*veres`)
	hydroStarMarks    = regexp.MustCompile(`(?m)^#\s*(raotype|nbheading)`)
	wamitMarks        = regexp.MustCompile(`\A\s*(wamit[^\n]*\n\s*|#[^\n]*\n\s*)*` +
		`(-?[\d.]+(e[+-]?\d+)?[ \t]+){2}\d+([ \t]+(-?[\d.]+(e[+-]?\d+)?|nan)){4}[ \t]*(\n|\z)`)
)

// formats lists every format. Those of one kind are tried in order.
// It is a function because the readers' messages refer back to it.
func formats() []format {
	return []format{
		{kind: KindSpectra, name: "NetCDF"},
		{kind: KindSpectra, name: "WAVEWATCH III", recognise: isWW3, readSpectra: readWW3},
		{kind: KindSpectra, name: "SWAN", recognise: isSWAN, readSpectra: readSWAN},
		{kind: KindSpectra, name: "TRIAXYS", recognise: isTRIAXYS, readSpectra: readTRIAXYS},
		{kind: KindSpectra, name: "Spotter JSON", recognise: isSpotterJSON, readSpectra: readSpotterJSON},
		{kind: KindSpectra, name: "Spotter CSV", recognise: isSpotterCSV, readSpectra: readSpotterCSV},
		{kind: KindSpectra, name: "NDBC", recognise: isNDBC, readSpectra: readNDBC},
		{kind: KindSpectra, name: "Datawell", recognise: isDatawell, readSpectra: readDatawell},
		{kind: KindSpectra, name: plainFormat, plain: true, recognise: anyFile, readSpectra: readPlain},

		{kind: KindElevation, name: "Spotter FLT"},
		{kind: KindElevation, name: plainFormat, plain: true},

		{kind: KindScatter, name: "scatter diagram", plain: true},
		{kind: KindScatter, name: "list of sea states", plain: true},
		{kind: KindScatter, name: "time series of sea states", plain: true},
		{kind: KindScatter, name: "NDBC standard meteorological", plain: true},
		{kind: KindScatter, name: "NetCDF series"},

		{kind: KindRAOs, name: capytaineFormat},
		{kind: KindRAOs, name: orcaFlexFormat, recognise: marked(orcaFlexMarks), readRAOs: (*raoReader).readOrcaFlex},
		{kind: KindRAOs, name: aqwaFormat, recognise: isAQWA, readRAOs: (*raoReader).readAQWA},
		{kind: KindRAOs, name: nemohFormat, recognise: marked(nemohMarks), readRAOs: (*raoReader).readNemoh},
		{
			kind: KindRAOs, name: "waveresponse", refused: true, recognise: marked(waveresponseMarks),
			readRAOs: refuseRAOs("a waveresponse grid of complex numbers, which states no units or conventions"),
		},
		{kind: KindRAOs, name: "ShipX VERES", recognise: marked(veresMarks), readRAOs: (*raoReader).readVERES},
		{
			kind: KindRAOs, name: "HydroStar or HAMS", recognise: marked(hydroStarMarks),
			readRAOs: (*raoReader).readHydroStar,
		},
		{kind: KindRAOs, name: wamitFormat, recognise: marked(wamitMarks), readRAOs: (*raoReader).readWAMIT},
		{kind: KindRAOs, name: plainFormat, plain: true, recognise: namesAMode, readRAOs: (*raoReader).readPlain},
	}
}

// formatOf returns the first format of a kind that recognises the file.
func formatOf(file *table.File, kind Kind) (format, bool) {
	all := formats()
	i := slices.IndexFunc(all, func(f format) bool { return f.kind == kind && f.recognise != nil && f.recognise(file) })
	if i < 0 {
		return format{}, false
	}
	return all[i], true
}

// formatList words the formats of a kind for a message.
func formatList(kind Kind) string { return strings.Join(Formats(kind), ", ") }

// marked returns a recogniser of the files whose start, in lower case, shows the marks.
func marked(marks *regexp.Regexp) func(*table.File) bool {
	return func(f *table.File) bool { return marks.MatchString(f.Head()) }
}

func anyFile(*table.File) bool { return true }
