package chart

import (
	"image/color"

	"gonum.org/v1/plot/vg"
)

const (
	heatShades           = 48
	keyWidth   vg.Length = 9
	// seam is how far neighbouring patches overlap, so that no background shows between them.
	seam vg.Length = 0.3
)

// shade runs from pale yellow through green to dark blue, darkening all the way as grey print needs.
func shade(n int) color.Color {
	stops := [...][3]float64{{255, 253, 225}, {170, 220, 175}, {70, 175, 190}, {35, 100, 170}, {15, 30, 90}}
	at := (float64(n) + 0.5) / heatShades * float64(len(stops)-1)
	i := int(at)
	mix := func(k int) uint8 { return uint8(stops[i][k] + (at-float64(i))*(stops[i+1][k]-stops[i][k])) }
	return color.NRGBA{R: mix(0), G: mix(1), B: mix(2), A: 255}
}

// border returns where the patch of grid point i begins: half-way from the point before.
func border(grid []float64, i int) float64 {
	return (grid[max(i-1, 0)] + grid[min(i, len(grid)-1)]) / 2
}

// drawHeat fills each column of the grid with one patch for each stretch of one shade.
func (p *panel) drawHeat(c canvas, g Field) {
	span := g.span()
	shadeOf := func(z float64) int {
		if !finite(z) {
			return -1
		}
		return max(0, min(int(heatShades*(z-span.lo)/(span.hi-span.lo)), heatShades-1))
	}
	for i, column := range g.Z {
		for start, end := 0, 0; start < len(column); start = end {
			n := shadeOf(column[start])
			for end < len(column) && shadeOf(column[end]) == n {
				end++
			}
			if n >= 0 {
				patch := vg.Rectangle{Min: p.at(border(g.X, i), border(g.Y, start)), Max: p.at(border(g.X, i+1), border(g.Y, end))}
				c.fill(shade(n), corners(grown(patch, seam)))
			}
		}
	}
}

func keyTicks(heat *series) []tick { return linearTicks(heat.field.span(), 5) }

// keyRoom is the width that a heat map's key needs to the right of the frame.
func keyRoom(t *typesetter, heat *series) vg.Length {
	return 6*gap + keyWidth + tickLength + widest(t, keyTicks(heat)) + textHeight(heat.text, labelSize)
}

func (p *panel) drawKey(c canvas, heat *series) {
	left, bottom, height := p.frame.Max.X+3*gap, p.frame.Min.Y, p.frame.Size().Y
	key := vg.Rectangle{Min: vg.Point{X: left, Y: bottom}, Max: vg.Point{X: left + keyWidth, Y: bottom + height}}
	for n := range heatShades {
		above := key
		above.Min.Y += height * vg.Length(n) / heatShades
		c.fill(shade(n), corners(above))
	}
	c.stroke(hairline(Black), corners(key))
	scale, ticks := axis{span: heat.field.span()}, keyTicks(heat)
	for _, t := range ticks {
		c.tick(t, vg.Point{X: key.Max.X, Y: bottom + height*vg.Length(scale.fraction(t.value))}, xy{1, 0})
	}
	c.write(label{text: heat.text, size: labelSize, side: xy{0, -1}, vertical: true},
		vg.Point{X: key.Max.X + tickLength + gap + widest(c.typesetter, ticks), Y: bottom + height/2})
}
