package chart

import "slices"

// Marching squares is written here because gonum/plot keeps its contour paths to itself,
// and the CSV and the legend's placement need them.

type contour struct {
	level  float64
	points []xy
}

// gridEdge joins the grid point (i, j) to the next one along x, or along y.
type gridEdge struct {
	i, j   int
	alongY bool
}

func (e gridEdge) end() (i, j int) {
	if e.alongY {
		return e.i, e.j + 1
	}
	return e.i + 1, e.j
}

// trace returns each connected line of one level whole, so that dashes run on from cell to cell.
func (g Field) trace(level float64) []contour {
	// Link the edges that the level joins across each cell.
	neighbours := map[gridEdge][]gridEdge{}
	var order []gridEdge
	for i := range len(g.X) - 1 {
		for j := range len(g.Y) - 1 {
			for pair := range slices.Chunk(g.cutEdges(i, j, level), 2) {
				neighbours[pair[0]] = append(neighbours[pair[0]], pair[1])
				neighbours[pair[1]] = append(neighbours[pair[1]], pair[0])
				order = append(order, pair...)
			}
		}
	}

	// Open lines go first, from one of their ends; what remains are loops.
	var lines []contour
	for _, links := range []int{1, 2} {
		for _, start := range order {
			if len(neighbours[start]) == links {
				lines = append(lines, contour{level, g.follow(neighbours, start, level)})
			}
		}
	}
	return lines
}

// follow walks from an edge until the line ends or closes, using up the links it passes.
func (g Field) follow(neighbours map[gridEdge][]gridEdge, at gridEdge, level float64) []xy {
	points := []xy{g.crossing(at, level)}
	for len(neighbours[at]) > 0 {
		next := neighbours[at][0]
		neighbours[at] = neighbours[at][1:]
		neighbours[next] = slices.DeleteFunc(neighbours[next], func(e gridEdge) bool { return e == at })
		at = next
		points = append(points, g.crossing(at, level))
	}
	return points
}

// cutEdges returns the edges of cell (i, j) that the level crosses, in pairs to be joined.
func (g Field) cutEdges(i, j int, level float64) []gridEdge {
	mean := (g.Z[i][j] + g.Z[i+1][j] + g.Z[i][j+1] + g.Z[i+1][j+1]) / 4
	if !finite(mean) {
		return nil
	}

	var cut []gridEdge
	for _, e := range [...]gridEdge{{i, j, false}, {i + 1, j, true}, {i, j + 1, false}, {i, j, true}} {
		k, l := e.end()
		if (g.Z[e.i][e.j] > level) != (g.Z[k][l] > level) {
			cut = append(cut, e)
		}
	}

	// At a saddle, the corners on the other side of the level from the centre are cut off.
	if len(cut) == 4 && (mean > level) != (g.Z[i][j] > level) {
		cut[1], cut[3] = cut[3], cut[1]
	}
	return cut
}

// crossing interpolates the place on an edge at which the field equals the level.
func (g Field) crossing(e gridEdge, level float64) xy {
	k, l := e.end()
	t := (level - g.Z[e.i][e.j]) / (g.Z[k][l] - g.Z[e.i][e.j])
	return xy{g.X[e.i] + t*(g.X[k]-g.X[e.i]), g.Y[e.j] + t*(g.Y[l]-g.Y[e.j])}
}
