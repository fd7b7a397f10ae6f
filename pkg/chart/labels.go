package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// labelPlaces is about how many places along a contour are tried for its label.
	labelPlaces = 60
	// labelStretch is a label's width over its height, roughly: it needs that much more room sideways.
	labelStretch = 3
	// shortestLabelled is the length below which a label would hide its contour.
	shortestLabelled vg.Length = 30
)

// levelLine is one unbroken contour, on the page.
type levelLine struct {
	style  style
	level  float64
	points []vg.Point
}

func (p *panel) levelLines() []levelLine {
	var lines []levelLine
	for _, s := range p.series {
		for _, piece := range s.contours {
			line := levelLine{style: s.style, level: piece.level}
			for _, point := range piece.points {
				line.points = append(line.points, p.at(point.x, point.y))
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func (l levelLine) length() (total vg.Length) {
	for i := 1; i < len(l.points); i++ {
		step := l.points[i].Sub(l.points[i-1])
		total += vg.Length(math.Hypot(float64(step.X), float64(step.Y)))
	}
	return total
}

// drawContourLabels labels each contour of a [Labelled] series where it is furthest from all else.
func (p *panel) drawContourLabels(c canvas) {
	lines := p.levelLines()
	var labels []vg.Point
	for i, line := range lines {
		if !line.style.labelled || line.length() < shortestLabelled {
			continue
		}
		obstacles := slices.Clone(labels)
		for j, other := range lines {
			if j != i {
				obstacles = append(obstacles, other.points...)
			}
		}

		text := label{text: formatNumber(line.level), size: noteSize, color: line.style.color}
		margin := vg.Point{X: c.width(text.text, noteSize)/2 + gap, Y: noteSize}
		room := vg.Rectangle{Min: p.frame.Min.Add(margin), Max: p.frame.Max.Sub(margin)}
		if at, found := clearest(line.points, obstacles, room); found {
			c.writeOnWhite(text, at)
			labels = append(labels, at)
		}
	}
}

// clearest returns the point within the room that is furthest from its nearest obstacle.
func clearest(points, obstacles []vg.Point, room vg.Rectangle) (best vg.Point, found bool) {
	inside := draw.Canvas{Rectangle: room}
	mostClearance := -1.0
	for i := 0; i < len(points); i += 1 + len(points)/labelPlaces {
		clearance := math.Inf(1)
		for _, obstacle := range obstacles {
			apart := points[i].Sub(obstacle)
			clearance = min(clearance, math.Hypot(float64(apart.X)/labelStretch, float64(apart.Y)))
		}
		if inside.Contains(points[i]) && clearance > mostClearance {
			best = points[i]
			mostClearance = clearance
		}
	}
	return best, mostClearance >= 0
}
