package chart

import (
	"bytes"
	"fmt"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"
	"gonum.org/v1/plot/vg"

	"github.com/upcross/upcross/pkg/simulate"
)

type twoBins struct{}

func (twoBins) Edges() []float64 { return []float64{0, 1, 3} }
func (twoBins) Densities() (value, stdErr []float64) {
	return []float64{0.5, 0.25}, []float64{0.01, 0.02}
}

func everyKind() *Figure {
	x := []float64{1, 2, 3}
	bowl := Sample(math.Hypot, -1, 1, -1, 1)
	return Grid(2,
		New("η̇ (m s^{-1})", "ω₀²").Histogram("h", twoBins{}).Func("f", math.Sin, 0, 3).Band("b", x, x, x).
			HLine("", 1).VLine("v", 2).CornerArrow(1),
		New("x", "y").ErrorBars("e", x, x, x, Cross).Bars("bars", x, x[:2]).Steps("", x, x[1:]).
			Between("a", x, x, x).Point("p", 2, 2, CircledDot).LogY(),
		New("x", "y").HeatMap("z", bowl).Contour("c", bowl, []float64{0.5}, Dashed, Labelled).EqualAspect(),
		nil,
		Sketch().Polygon("", x, []float64{0, 1, 0}).Arrow(1, 1, 2, 2).Angle(1, 1, "θ").
			Text(2, 2, "V_s", Left, Below),
	).Title("All").Note("Stand-in")
}

func layOut(t *testing.T, f *Figure) *page {
	t.Helper()
	g, err := newPage(f)
	require.NoError(t, err)
	return g
}

func TestEveryFormatIsDeterministic(t *testing.T) {
	starts := map[string]string{"png": "\x89PNG", "pdf": "%PDF", "svg": "<?xml", "csv": "panel,series"}
	for format, start := range starts {
		path := filepath.Join(t.TempDir(), "new folder", "figure."+format)
		require.NoError(t, everyKind().Save(path))
		saved, err := os.ReadFile(path)
		require.NoError(t, err)
		again, err := everyKind().Render(format)
		require.NoError(t, err)
		assert.True(t, bytes.HasPrefix(saved, []byte(start)), format)
		assert.True(t, bytes.Equal(saved, again), format)
		assert.False(t, bytes.Contains(saved, []byte("Date (D:")), format)
	}
}

// colorAt returns the colour of the figure's PNG at a place on its page.
func colorAt(t *testing.T, f *Figure, at vg.Point) Color {
	t.Helper()
	data, err := f.Render("png")
	require.NoError(t, err)
	picture, err := png.Decode(bytes.NewReader(data))
	require.NoError(t, err)

	fromTop := layOut(t, f).size.Y - at.Y
	r, g, b, _ := picture.At(int(at.X.Dots(pngDPI)), int(fromTop.Dots(pngDPI))).RGBA()
	return Color(r>>8<<16 | g>>8<<8 | b>>8)
}

func TestALineIsDrawnWhereItsNumbersSay(t *testing.T) {
	f := New("x", "y").Line("", []float64{0, 1}, []float64{10, 10}, Red, Width(4)).YRange(1, 1e4).LogY()
	frame := layOut(t, f).panels[0].frame
	quarterUp := frame.Min.Add(vg.Point{X: frame.Size().X / 2, Y: frame.Size().Y / 4})
	assert.Equal(t, Red, colorAt(t, f, quarterUp))
}

func TestANoteNamesWhatAnAxisCannotShow(t *testing.T) {
	f := New("x", "y").Line("rate", Linspace(1, 5, 5), []float64{1, 0.001, 0, -1e-6, math.NaN()}).LogY()
	notes := strings.ReplaceAll(layOut(t, f).notes, "\n", " ")
	assert.Contains(t, notes, "The log scale cannot show where “rate” is negative.")
	assert.Contains(t, notes, "There is a gap where “rate” has no value.")

	assert.Equal(t, "The log scale cannot show where “rate” is zero.", layOut(t, f.XRange(1, 3)).notes)
	assert.Empty(t, layOut(t, f.XRange(1, 2)).notes)
}

func TestAwkwardValuesStillGiveAFigure(t *testing.T) {
	for _, values := range [][]float64{
		{}, {1}, {0}, {-3, -3}, {math.NaN()}, {math.Inf(1), 1}, {1, 1 + 1e-15}, {1, 1 + 1e-11},
		{5e-324, 1e-310}, {1e-300, 1e300}, {-math.MaxFloat64, math.MaxFloat64},
	} {
		for _, f := range []*Figure{
			New("x", "y"), New("x", "y").LogX().LogY(), Sketch(), New("x", "y").XRange(2, math.Inf(1)),
		} {
			data, err := f.Band("a", values, values, values).Points("b", values, values).Render("svg")
			require.NoError(t, err, values)
			assert.False(t, bytes.Contains(data, []byte("NaN")) || bytes.Contains(data, []byte("Inf")), values)
		}
	}
}

func TestMistakesAreReportedAndLeaveTheOldFile(t *testing.T) {
	one, two := []float64{1}, []float64{1, 2}
	path := filepath.Join(t.TempDir(), "old.png")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	for want, f := range map[string]*Figure{
		`"a" has 1 x values for 2`:  New("", "").Line("a", one, two),
		"0 standard errors for 1":   New("", "").ErrorBars("a", one, one, nil),
		"give 3":                    New("", "").Bars("a", two, two),
		"finite, increasing range":  New("", "").Func("a", math.Sin, 1, math.NaN()),
		"positive on a log axis":    New("", "").LogY().YRange(0, 1),
		"must be finite and increa": New("", "").HeatMap("a", Sample(math.Max, 1, 0, 0, 1)),
		"panel 2: series":           Grid(2, New("", ""), New("", "").Points("a", one, nil)),
		"one of the panels":         Grid(1, New("", "")).Line("a", one, one),
		"0 columns":                 Grid(0),
		"the font has no '波'":       New("波", ""),
		"sides from 1 to 40":        New("", "").Size(1e6, 1),
		"is nil":                    nil,
	} {
		assert.ErrorContains(t, f.Save(path), want)
	}
	old, _ := os.ReadFile(path)
	assert.Equal(t, "old", string(old))
	assert.ErrorContains(t, New("", "").Save("figure.jpg"), "use png, pdf, svg or csv")
}

func TestCSV(t *testing.T) {
	data, err := New("x", "y").Histogram("=SUM(A1)", twoBins{}).
		Line("a, b", []float64{-1. / 3, 1700000001}, []float64{math.NaN(), 2e-9}).
		Render("csv")
	require.NoError(t, err)
	assert.Equal(t, `series,x,x_end,y,std_err
'=SUM(A1),0,1,0.5,0.01
'=SUM(A1),1,3,0.25,0.02
"a, b",-0.3333333,,,
"a, b",1700000001,,2e-09,
`, string(data))
}

func TestContoursAreWholeLinesOnTheLevel(t *testing.T) {
	circle := Sample(math.Hypot, -2, 2, -2, 2).trace(1.01)
	require.Len(t, circle, 1)
	points := circle[0].points
	assert.Equal(t, points[0], points[len(points)-1], "closed")
	for _, p := range points {
		assert.InDelta(t, 1.01, math.Hypot(p.x, p.y), 0.04*0.04/8*1.01, "linear interpolation errs by h²/8r")
	}
	saddle := SampleAt(func(x, y float64) float64 { return x * y }, []float64{-1, 1}, []float64{-1, 1})
	for _, level := range []float64{-0.5, 0.5} {
		branches := saddle.trace(level)
		require.Len(t, branches, 2)
		for _, b := range branches {
			assert.Positive(t, b.points[0].x*b.points[1].x, "a branch keeps to its quadrant")
		}
	}
}

func TestLegendKeepsClearOfTheData(t *testing.T) {
	rising := layOut(t, New("x", "y").Func("rising", math.Exp, 0, 1))
	assert.Zero(t, rising.below)
	assert.Less(t, rising.legend.topLeft.X, rising.size.X/4, "the top right is taken")
	full := layOut(t, New("x", "y").Func("everywhere", math.Sin, 0, 100))
	assert.Positive(t, full.below)
}

func TestAPanelKeepsItsOwnLegendIfThereIsRoom(t *testing.T) {
	roomy := New("x", "y").Func("rising", math.Exp, 0, 1)
	full := New("x", "y").Func("everywhere", math.Sin, 0, 100)
	g := layOut(t, Grid(2, roomy, full).OwnLegend())
	require.Len(t, g.ownLegends, 1)
	assert.Equal(t, "rising", g.ownLegends[0].entries[0][0].name)
	require.Len(t, g.legend.entries, 1)
	assert.Equal(t, "everywhere", g.legend.entries[0][0].name)
}

func TestASeriesCanBeDrawnBehindEarlierOnes(t *testing.T) {
	f := New("x", "y").HLine("", 0, Pen(1), Solid, Width(4)).HLine("", 0, Red, Width(4), Behind)
	assert.Equal(t, Blue, colorAt(t, f, layOut(t, f).panels[0].at(0.5, 0)))
}

func TestAContourIsLabelledWhereItHasMostRoom(t *testing.T) {
	line := []vg.Point{{X: 10, Y: 10}, {X: 50, Y: 10}, {X: 200, Y: 10}}
	obstacles := []vg.Point{{X: 10, Y: 12}}
	at, found := clearest(line, obstacles, vg.Rectangle{Max: vg.Point{X: 100, Y: 100}})
	assert.True(t, found)
	assert.Equal(t, line[1], at, "the last point is clearer still, but off the panel")
}

func TestEstimatesAndHistogramLinesKeepTheirErrors(t *testing.T) {
	data, err := New("x", "y").
		Estimates("e", []float64{7}, []simulate.Estimate{{Value: 3, StdErr: 0.5}}).
		HistogramLine("h", twoBins{}).
		Render("csv")
	require.NoError(t, err)
	assert.Equal(t, "series,x,y,std_err\ne,7,3,0.5\nh,0.5,0.5,0.01\nh,2,0.25,0.02\n", string(data))
}

func TestALawIsDrawnWhereItHasItsProbability(t *testing.T) {
	curve := New("x", "y").Law("", distuv.Normal{Mu: 10, Sigma: 2}).series[0]
	assert.InDelta(t, 10-2*3.719, curve.x[0], 1e-3)
	assert.InDelta(t, 1/(2*math.Sqrt(2*math.Pi)), slices.Max(curve.y), 1e-9)

	constant := New("x", "y").Law("", distuv.Normal{Mu: 10}).series[0]
	assert.Equal(t, vLineKind, constant.kind)
}

func TestShadesRunFromBlackToLightGrey(t *testing.T) {
	assert.Equal(t, []Color{Black, 0x626262, LightGrey}, []Color{Shade(0, 3), Shade(1, 3), Shade(2, 3)})
	assert.Equal(t, Black, Shade(0, 1))
}

func TestLargeGridsShareALegendAndLineUp(t *testing.T) {
	for _, shape := range [][2]int{{3, 5}, {5, 3}, {7, 3}, {3, 7}} {
		var panels []*Figure
		for i := range shape[0] * shape[1] {
			panel := New("x", "y").Title(fmt.Sprint(i))
			panel.Func("exp", math.Exp, 0, float64(i+1)).Func("sin", math.Sin, 0, 1)
			panels = append(panels, panel)
		}
		g := layOut(t, Grid(shape[0], panels...))
		assert.Len(t, g.legend.entries, 2)
		assert.Equal(t, g.panels[0].frame.Min.X, g.panels[len(panels)-shape[0]].frame.Min.X)
		assert.Greater(t, g.panels[len(panels)-1].frame.Size().X, vg.Inch/2)
	}
}

func TestTicks(t *testing.T) {
	labels := func(ticks []tick) (text []string) {
		for _, t := range ticks {
			if t.label != "" {
				text = append(text, t.label)
			}
		}
		return text
	}
	assert.Equal(t, []string{"−0.2", "0", "0.2", "0.4", "0.6"}, labels(linearTicks(interval{-0.3, 0.6}, 5)))
	assert.Equal(t, []string{"0", "1×10^{-5}", "2×10^{-5}", "3×10^{-5}"}, labels(linearTicks(interval{0, 3e-5}, 3)))
	assert.Equal(t, []string{"10^{-6}", "10^{-4}", "10^{-2}", "10^{0}"}, labels(logTicks(interval{-6, 0}, 3)))
}

func TestScripts(t *testing.T) {
	read := func(text string) (out string) {
		letters, _ := parseLetters([]rune(text), letter{scale: 1}, false)
		for _, l := range letters {
			switch {
			case l.rise > 0:
				out += "↑"
			case l.rise < 0:
				out += "↓"
			}
			out += string(l.r)
		}
		return out
	}
	assert.Equal(t, "H↓s (s↑−↑1) η↓x↓x m↓0↑2", read("H_s (s^{-1}) η_{xx} m₀²"))
	assert.Equal(t, "S-175 at −2 m", read("S-175 at -2 m"))
	assert.Equal(t, `s175_veres^{a}\?`, read(Literal(`s175_veres^{a}\波`)))
}

func TestALongRecordIsThinnedAndKeepsItsExtremes(t *testing.T) {
	line := make([]vg.Point, 1_000_000)
	for i := range line {
		line[i] = vg.Point{X: 400 * vg.Length(i) / vg.Length(len(line)), Y: vg.Length(math.Sin(float64(i)))}
	}
	line[123_456].Y, line[654_321].Y = 9, -9
	kept := thinned(line)
	assert.LessOrEqual(t, len(kept), 4*int(400/sliver))
	assert.Subset(t, kept, []vg.Point{line[0], line[123_456], line[654_321], line[len(line)-1]})
	stretches := pieces(line)
	for i := 1; i < len(stretches); i++ {
		assert.Contains(t, stretches[i-1], stretches[i][0], "no gap")
	}
	assert.Contains(t, stretches[len(stretches)-1], line[len(line)-1])
}

func BenchmarkMillionPoints(b *testing.B) {
	x := Linspace(0, 1e6, 1_000_000)
	f := New("t", "η").Line("record", x, Map(x, math.Sin))
	for b.Loop() {
		_, err := f.Render("png")
		require.NoError(b, err)
	}
}
