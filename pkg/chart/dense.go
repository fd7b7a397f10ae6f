package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// The rasteriser's time grows with the square of a zigzag's length, so a long record is thinned
// to what can be seen and stroked in pieces. The CSV keeps every point.
const (
	densePoints           = 5000
	piecePoints           = 200
	sliver      vg.Length = 0.25 // half a pixel of the PNG
)

// thinned keeps, of each run of points within one sliver of x, the first, lowest, highest and last.
func thinned(line []vg.Point) (kept []vg.Point) {
	if len(line) <= densePoints {
		return line
	}

	column := func(i int) float64 { return math.Floor(float64(line[i].X / sliver)) }
	for first, end := 0, 0; first < len(line); first = end {
		lowest, highest := first, first
		for end = first + 1; end < len(line) && column(end) == column(first); end++ {
			if line[end].Y < line[lowest].Y {
				lowest = end
			} else if line[end].Y > line[highest].Y {
				highest = end
			}
		}
		for _, i := range slices.Compact([]int{first, min(lowest, highest), max(lowest, highest), end - 1}) {
			kept = append(kept, line[i])
		}
	}
	return kept
}

// pieces returns a line as it is or, if it is dense, thinned and cut into stretches that overlap by a segment.
func pieces(line []vg.Point) (out [][]vg.Point) {
	if len(line) <= densePoints {
		return [][]vg.Point{line}
	}
	line = thinned(line)
	for start := 0; start < len(line)-1; start += piecePoints {
		out = append(out, line[start:min(start+piecePoints+2, len(line))])
	}
	return out
}
