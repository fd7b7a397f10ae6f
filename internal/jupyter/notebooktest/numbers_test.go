//go:build notebooks

package notebooktest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// openingCells find the library, give the numbers, import the packages, and build the seas and points.
const openingCells = 4

// comparisons is a cell that lets later ones compare what a notebook builds with what pkg/paper holds.
const comparisons = `
func same(what string, ours, papers any) {
	if !reflect.DeepEqual(ours, papers) {
		fmt.Printf("%s is %v, and %v in pkg/paper\n", what, ours, papers)
	}
}

func near(what string, ours, papers, tolerance float64) {
	if !(math.Abs(ours-papers) <= tolerance) {
		same(what, ours, papers)
	}
}
`

// paperChecks holds, for each notebook, a cell to run after the opening ones.
var paperChecks = map[string]string{
	"aberg-2008-palm": `import paper "github.com/upcross/upcross/pkg/paper/aberg2008"
%%
same("the sea", sea, paper.Sea())
same("slopeSpeeds", slopeSpeeds, paper.SlopeSpeeds())
same("sizeSpeeds", sizeSpeeds, paper.SizeSpeeds())`,

	"hascoet-2020-appendages": `%%
same("the sea", sea, hascoet2020.Fixed().Sea)
same("the fixed point", fixed, hascoet2020.Fixed().Point)
same("the tank", tank, hascoet2020.Tank().Sea)
same("the body", body, hascoet2020.Tank().Point)
same("the section", section, hascoet2020.Foil())
same("the hull", hull, hascoet2020.StandInShip())
same("the number of stations", len(stations), len(hascoet2020.OnShip(hull)))
component := sea.Component(fixed, 0.6, 0)
for i, c := range hascoet2020.OnShip(hull) {
	ours := ship.Station{Ship: hull, X: stations[i]}.Ride(fixed)
	same(c.Name, ours.RelativeMotion().Transfer(component), c.Point.RelativeMotion().Transfer(component))
}`,

	"hascoet-2021-forward-speed": `%%
same("records", records, paper.Records)
near("the duration", periods*tp, paper.Duration, 1e-9)
same("the number of configurations", len(configurations), len(paper.Configurations()))
for i, p := range paper.Configurations() {
	c := configurations[i]
	same("a name", c.name, p.Name)
	same(c.name+"'s sea", seas[c.sea], p.Sea())
	same(c.name+"'s speeds", c.speeds, p.Speeds[:])
	same(c.name+"'s point", c.point(1), p.Point(1))
}`,

	"hascoet-2022-second-order": `%%
same("directions", directions, paper.Directions)
same("records", records, paper.Records)
near("the duration", periods*tp, paper.Duration, 1e-9)
same("the variables", variables, paper.Variables())
same("the number of seas", len(configurations), len(paper.Configurations()))
for i, p := range paper.Configurations() {
	same("a name", configurations[i].String(), p.String())
	same(p.String(), configurations[i].sea(), p.Sea())
}`,

	"psaraftis-1978-slamming": `%%
same("the hull", hull, paper.Hull())
same("stationX", stationX, paper.StationX)
same("speed", speed, paper.Speed)
same("threshold", threshold, paper.Threshold)
same("pitchPeriod", pitchPeriod, paper.PitchPeriod)
near("the keel's level", keel.Level, display.Must(paper.Keel()).Level, 0.5e-5) // the notebook gives five decimals
for _, omega := range chart.Linspace(0.3, 5.2, 491) {
	near("the sea", sea.Spectrum.Density(omega), paper.Sea().Spectrum.Density(omega), 1e-12)
	near("Figure 4's sea", figure4Sea.Spectrum.Density(omega), paper.Figure4Sea().Spectrum.Density(omega), 1e-12)
}
for _, c := range paper.Figure4Cases() {
	drawn := slices.Contains(figure4Draughts, c.Draught) && slices.Contains(figure4Thresholds, c.Threshold)
	same(fmt.Sprint("whether Figure 4 draws ", c), drawn, true)
}`,
}

func TestANotebookOpensWithItsPapersNumbers(t *testing.T) {
	for name, check := range paperChecks {
		t.Run(name, func(t *testing.T) {
			b := open(t, name)
			assert.NotContains(t, b.cells[1], "import", "the second cell holds plain numbers")

			b.cells = append(b.cells[:openingCells], comparisons, check+"\nfmt.Print(`checked`)")
			assert.Equal(t, "checked", b.run())
		})
	}
}
