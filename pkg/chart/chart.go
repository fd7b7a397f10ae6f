// Package chart draws figures in one house style, as PNG, PDF and SVG with a CSV of the plotted numbers.
//
// Calls chain and return no errors: a [Figure] keeps its first mistake and reports it when it is
// rendered or saved.
//
// A series takes a name for the legend (none if empty), its numbers, and any of a [Color], a [Dash],
// a [Marker] and a [Width]. A named series without a colour takes the next one, and the same one in
// every panel; an unnamed series takes the colour of the series before it.
//
// In any label, _ and ^ lower and raise the next character or a {group}: "H_s (m)", "η_{xx}",
// "m^2 s^{-1}". Greek letters and combining accents are written as they are; \n breaks a line.
package chart

import (
	"fmt"
	"math"
)

// Figure is one panel, or a grid of panels. Make one with [New], [Sketch] or [Grid].
// Axis settings made on a grid apply to each of its panels.
type Figure struct {
	title         string
	notes         []string
	x, y, z       axis // z is shown as colour
	series        []series
	hideAxes      bool
	equalAspect   bool
	ownLegend     bool
	cornerArrow   *float64 // its angle, rad
	panels        []*Figure
	columns       int
	width, height float64 // inches; 0 chooses
	err           error
}

// New returns an empty panel. Each label should give a symbol and its unit.
func New(xLabel, yLabel string) *Figure {
	return &Figure{x: axis{label: xLabel}, y: axis{label: yLabel}}
}

// Sketch returns an empty panel with hidden axes and the same scale on both.
func Sketch() *Figure {
	return &Figure{hideAxes: true, equalAspect: true}
}

// Grid lays panels out row by row, above one shared legend. A nil panel leaves its place empty.
func Grid(columns int, panels ...*Figure) *Figure {
	f := &Figure{columns: columns, panels: panels}
	if columns < 1 || len(panels) == 0 {
		return f.fail("a grid of %d columns and %d panels: give at least one of each", columns, len(panels))
	}
	f.columns = min(columns, len(panels))
	for _, p := range panels {
		if p != nil && p.panels != nil {
			return f.fail("a grid cannot hold a grid: pass all the panels to one Grid")
		}
	}
	return f
}

// Title sets the text above the panel or grid.
func (f *Figure) Title(title string) *Figure {
	f.title = title
	return f
}

// Note adds a line of small print under the figure, such as the name of a stand-in.
func (f *Figure) Note(note string) *Figure {
	f.notes = append(f.notes, note)
	return f
}

// Size sets the width and height in inches, leaving out any legend and notes below.
func (f *Figure) Size(width, height float64) *Figure {
	if !(width >= 1 && width <= 40 && height >= 1 && height <= 40) {
		return f.fail("a size of %g by %g inches: give sides from 1 to 40", width, height)
	}
	f.width, f.height = width, height
	return f
}

// LogX makes the x axis logarithmic. A note names any series with values that it cannot show.
func (f *Figure) LogX() *Figure { return f.each(func(p *Figure) { p.x.log = true }) }

// LogY makes the y axis logarithmic. A note names any series with values that it cannot show.
func (f *Figure) LogY() *Figure { return f.each(func(p *Figure) { p.y.log = true }) }

// XRange fixes the ends of the x axis. An infinite end follows the data.
func (f *Figure) XRange(lo, hi float64) *Figure {
	return f.each(func(p *Figure) { p.x.limits = &interval{lo, hi} })
}

// YRange fixes the ends of the y axis. An infinite end follows the data.
func (f *Figure) YRange(lo, hi float64) *Figure {
	return f.each(func(p *Figure) { p.y.limits = &interval{lo, hi} })
}

// ZRange fixes the ends of the colour key of a heat map or a polar diagram. An infinite end follows
// the data, and a value beyond an end takes that end's colour.
func (f *Figure) ZRange(lo, hi float64) *Figure {
	return f.each(func(p *Figure) { p.z.limits = &interval{lo, hi} })
}

// XTicks puts the ticks of the x axis at these values, with these labels if any are given.
func (f *Figure) XTicks(values []float64, labels ...string) *Figure {
	if len(labels) > 0 && len(labels) != len(values) {
		return f.fail("%d ticks with %d labels: give one label a tick, or none", len(values), len(labels))
	}
	ticks := make([]tick, len(values))
	for i, v := range values {
		ticks[i] = tick{v, formatNumber(v)}
		if len(labels) > 0 {
			ticks[i].label = labels[i]
		}
	}
	return f.each(func(p *Figure) { p.x.ticks = ticks })
}

// EqualAspect draws a unit of x as long as a unit of y.
func (f *Figure) EqualAspect() *Figure { return f.each(func(p *Figure) { p.equalAspect = true }) }

// HideAxes leaves out the frame, ticks and axis labels.
func (f *Figure) HideAxes() *Figure { return f.each(func(p *Figure) { p.hideAxes = true }) }

// OwnLegend gives a panel of a grid a legend of its own, where no series passes.
// If there is no such place, its series join the grid's legend.
func (f *Figure) OwnLegend() *Figure { return f.each(func(p *Figure) { p.ownLegend = true }) }

// Linspace returns n evenly spaced values from lo to hi, both included.
func Linspace(lo, hi float64, n int) []float64 {
	x := make([]float64, max(n, 0))
	for i := range x {
		t := float64(i) / float64(max(n-1, 1))
		x[i] = lo*(1-t) + hi*t
	}
	return x
}

// Map returns fn of each item: a column of numbers to plot.
func Map[T any](items []T, fn func(T) float64) []float64 {
	y := make([]float64, len(items))
	for i, item := range items {
		y[i] = fn(item)
	}
	return y
}

// cells returns the panels in reading order, with nil for an empty place.
func (f *Figure) cells() []*Figure {
	if f.panels != nil {
		return f.panels
	}
	return []*Figure{f}
}

func (f *Figure) each(change func(*Figure)) *Figure {
	for _, p := range f.cells() {
		if p != nil {
			change(p)
		}
	}
	return f
}

func (f *Figure) fail(format string, args ...any) *Figure {
	if f.err == nil {
		f.err = fmt.Errorf(format, args...)
	}
	return f
}

// mistake returns the first error kept by the figure or one of its panels.
func (f *Figure) mistake() error {
	if f.err != nil {
		return f.err
	}
	for i, p := range f.panels {
		if p != nil && p.err != nil {
			return fmt.Errorf("panel %d: %w", i+1, p.err)
		}
	}
	return nil
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func notFinite(v float64) bool { return !finite(v) }
