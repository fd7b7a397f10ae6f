package chart

import (
	"slices"

	"gonum.org/v1/plot/vg"
)

const (
	heatShades           = 48
	noShade              = -1 // where a field has no value
	keyWidth   vg.Length = 9
	// seam is how far neighbouring patches overlap, so that no background shows between them.
	seam vg.Length = 0.3
)

// shade runs from pale yellow through green to dark blue, darkening all the way as grey print needs.
func shade(n int) Color {
	stops := [...][3]float64{{255, 253, 225}, {170, 220, 175}, {70, 175, 190}, {35, 100, 170}, {15, 30, 90}}
	at := (float64(n) + 0.5) / heatShades * float64(len(stops)-1)
	i := int(at)
	mix := func(k int) Color { return Color(stops[i][k] + (at-float64(i))*(stops[i+1][k]-stops[i][k])) }
	return mix(0)<<16 | mix(1)<<8 | mix(2)
}

func (p *panel) shadeOf(z float64) int {
	if !finite(z) {
		return noShade
	}
	return max(0, min(int(heatShades*p.z.fraction(z)), heatShades-1))
}

// heat returns the series that the panel shows as colour, or nil.
func (p *panel) heat() *series {
	i := slices.IndexFunc(p.series, series.colored)
	if i < 0 {
		return nil
	}
	return &p.series[i]
}

// border returns where the patch of grid point i begins: half-way from the point before.
func border(grid []float64, i int) float64 {
	return (grid[max(i-1, 0)] + grid[min(i, len(grid)-1)]) / 2
}

// drawHeat fills each column of the grid with one patch for each stretch of one shade.
func (p *panel) drawHeat(c canvas, g Field) {
	for i, column := range g.Z {
		for start, end := 0, 0; start < len(column); start = end {
			n := p.shadeOf(column[start])
			for end < len(column) && p.shadeOf(column[end]) == n {
				end++
			}
			if n == noShade {
				continue
			}
			patch := vg.Rectangle{
				Min: p.at(border(g.X, i), border(g.Y, start)),
				Max: p.at(border(g.X, i+1), border(g.Y, end)),
			}
			c.fill(shade(n).opacity(1), corners(grown(patch, seam)))
		}
	}
}

func (p *panel) keyTicks() []tick { return linearTicks(p.z.span, 5) }

// keyRoom is the width that the key to the colours needs to the right of the frame.
func (p *panel) keyRoom(t *typesetter, heat *series) vg.Length {
	return 6*gap + keyWidth + tickLength + widest(t, p.keyTicks()) + textHeight(heat.text, labelSize)
}

func (p *panel) drawKey(c canvas, heat *series) {
	height := p.frame.Size().Y
	corner := vg.Point{X: p.frame.Max.X + p.surround.right + 3*gap, Y: p.frame.Min.Y}
	key := vg.Rectangle{Min: corner, Max: corner.Add(vg.Point{X: keyWidth, Y: height})}
	for n := range heatShades {
		above := key
		above.Min.Y += height * vg.Length(n) / heatShades
		c.fill(shade(n).opacity(1), corners(above))
	}
	c.stroke(hairline(Black), corners(key))

	ticks := p.keyTicks()
	for _, t := range ticks {
		c.tick(t, vg.Point{X: key.Max.X, Y: corner.Y + height*vg.Length(p.z.fraction(t.value))}, xy{1, 0})
	}
	c.write(label{text: heat.text, size: labelSize, side: xy{0, -1}, vertical: true},
		vg.Point{X: key.Max.X + tickLength + gap + widest(c.typesetter, ticks), Y: corner.Y + height/2})
}
