package chart

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAPolarDiagramHasHeadSeasAtTheTop(t *testing.T) {
	worstAhead := func(speed, heading float64) float64 { return 100 - speed*(180-math.Abs(heading-180))/36 }
	f := Polar("operable (%)", "kn", SampleAt(worstAhead, []float64{20, 0, 10}, Linspace(0, 330, 12))).ZRange(0, 100)
	p := layOut(t, f).panels[0]
	assert.Greater(t, p.polarAt(1, 180).Y, p.polarAt(1, 0).Y)
	assert.Greater(t, p.polarAt(1, 90).X, p.polarAt(1, 270).X)

	assert.Equal(t, shade(0), colorAt(t, f, p.polarAt(0.93, 190)), "20 kn in head seas")
	assert.Equal(t, shade(heatShades-1), colorAt(t, f, p.polarAt(0.93, 10)), "20 kn in following seas")
	assert.Equal(t, shade(heatShades/4*3), colorAt(t, f, p.polarAt(0.55, 260)), "10 kn in beam seas")
}

func TestSectorsCoverOnlyTheHeadingsGiven(t *testing.T) {
	for _, c := range []struct {
		headings []float64
		want     []interval
	}{
		{[]float64{0, 90, 180}, []interval{{0, 45}, {45, 135}, {135, 180}}},
		{[]float64{-90, 0, 90, 180}, []interval{{-45, 45}, {45, 135}, {135, 225}, {225, 315}}},
		{[]float64{0, 90, 180, 270, 360}, []interval{{-45, 45}, {45, 135}, {135, 225}, {225, 315}}},
		{[]float64{180}, []interval{{172.5, 187.5}}},
	} {
		var got []interval
		for _, sector := range sectors(c.headings) {
			got = append(got, sector.interval)
		}
		assert.Equal(t, c.want, got, c.headings)
	}
}

func TestAPolarDiagramOfOneSpeedKeepsItsNumbers(t *testing.T) {
	f := Polar("share", "kn", Field{X: []float64{12}, Y: []float64{90, 180}, Z: [][]float64{{0.9, math.NaN()}}})
	numbers, err := f.Render("csv")
	require.NoError(t, err)
	assert.Equal(t, "series,x,y,z\nshare,12,90,0.9\nshare,12,180,\n", string(numbers))
	assert.Contains(t, layOut(t, f).notes, "have no data")

	_, err = Polar("share", "kn", Field{X: []float64{12}}).Render("png")
	assert.ErrorContains(t, err, "at least one speed and one heading")
	_, err = Polar("share", "kn", Field{X: []float64{12}, Y: []float64{0}}).Render("png")
	assert.ErrorContains(t, err, "Z must have 1 rows")
}

func TestAPolarDiagramInAGridIsLargeAndNarrowsNoOtherPanel(t *testing.T) {
	level := func(speed, heading float64) float64 { return speed + heading }
	polar := Polar("share", "kn", SampleAt(level, []float64{0, 5, 10}, Linspace(0, 180, 7)))
	line := func() *Figure { return New("x", "y").Line("", []float64{0, 1}, []float64{0, 1}) }

	g := layOut(t, Grid(2, line(), line(), polar, line()))
	above, beside, diagram := g.panels[0], g.panels[1], g.panels[2]
	assert.InDelta(t, float64(beside.frame.Size().X), float64(above.frame.Size().X), 1e-9)
	assert.Greater(t, diagram.frame.Size().Y, 1.4*above.frame.Size().Y)

	// The two lines that name head seas fit under the labels of the panel above.
	namesTop := diagram.polarAt(1, 180).Y + gap + textHeight(headingName(180), tickSize)
	assert.Less(t, namesTop, above.frame.Min.Y-2*lineSpacing*tickSize)
}
