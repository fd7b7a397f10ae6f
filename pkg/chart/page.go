package chart

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// polarRowWeight makes a row taller for a polar diagram, whose size is set by the height alone.
const polarRowWeight = 1.5

// page is a figure laid out. Its panels stand above y = 0; the legend and notes hang below.
type page struct {
	*typesetter
	size       vg.Point
	below      vg.Length
	title      string
	notes      string
	panels     []*panel
	places     []int // of each panel in the grid
	legend     *legend
	ownLegends []*legend // of single panels
}

func newPage(f *Figure) (*page, error) {
	if err := f.mistake(); err != nil {
		return nil, err
	}
	g := &page{typesetter: newTypesetter()}
	colors := newPalette(f.cells())
	for i, cell := range f.cells() {
		if cell == nil {
			continue
		}
		p, err := newPanel(cell, colors)
		if err != nil {
			return nil, err
		}
		if cell != f {
			p.title = cell.title
		}
		g.panels = append(g.panels, p)
		g.places = append(g.places, i)
	}

	columns := max(f.columns, 1)
	rows := (len(f.cells()) + columns - 1) / columns
	weights := g.rowWeights(columns, rows)
	g.size = g.defaultSize(columns, weights)
	if f.width > 0 {
		g.size = vg.Point{X: vg.Length(f.width), Y: vg.Length(f.height)}.Scale(vg.Inch)
	}
	if g.size.X*g.size.Y > 1600*vg.Inch*vg.Inch {
		return nil, fmt.Errorf("a grid of %d by %d panels is too large to draw: split it into several figures",
			rows, columns)
	}

	g.title = g.wrap(f.title, titleSize, g.size.X-4*gap)
	if err := g.placePanels(columns, weights); err != nil {
		return nil, err
	}
	g.placeLegend()
	g.writeNotes(f)
	return g, nil
}

// rowWeights returns the height of each row, where an ordinary one has 1.
func (g *page) rowWeights(columns, rows int) []float64 {
	weights := slices.Repeat([]float64{1}, rows)
	for i, p := range g.panels {
		if p.isPolar() {
			weights[g.places[i]/columns] = polarRowWeight
		}
	}
	return weights
}

func (g *page) defaultSize(columns int, rowWeights []float64) vg.Point {
	width := vg.Inch * max(5.6, min(3.6*vg.Length(columns), 7.8), 1.65*vg.Length(columns))
	cellWidth := width / vg.Length(columns)

	rowHeight := min(0.8*cellWidth, 3.6*vg.Inch)
	if len(rowWeights) > 1 {
		rowHeight = max(min(rowHeight, 2.3*vg.Inch), 1.6*vg.Inch)
	}
	if len(g.panels) > 0 && g.panels[0].equalAspect && !g.panels[0].isPolar() {
		rowHeight = max(1.5*vg.Inch, min(cellWidth*g.panels[0].aspect()+20, cellWidth, 4.2*vg.Inch))
	}

	height := rowHeight * vg.Length(floats.Sum(rowWeights))
	if len(rowWeights) == 1 {
		height = min(height, 4.2*vg.Inch)
	}
	return vg.Point{X: width, Y: height}
}

// gridCells divides the page under the title, and returns the cell of each panel.
func (g *page) gridCells(columns int, rowWeights []float64) []vg.Rectangle {
	height := g.size.Y
	if g.title != "" {
		height -= textHeight(g.title, titleSize) + gap/2
	}
	width := g.size.X / vg.Length(columns)
	rowHeight := height / vg.Length(floats.Sum(rowWeights))

	var cells []vg.Rectangle
	for _, place := range g.places {
		column, row := place%columns, place/columns
		corner := vg.Point{X: width * vg.Length(column), Y: rowHeight * vg.Length(floats.Sum(rowWeights[row+1:]))}
		size := vg.Point{X: width, Y: rowHeight * vg.Length(rowWeights[row])}
		cells = append(cells, vg.Rectangle{Min: corner, Max: corner.Add(size)})
	}
	return cells
}

// placePanels gives the panels of a column the same side margins, and those of a row the same heights.
// A polar diagram has no frame to line up, so it keeps its own margins.
func (g *page) placePanels(columns int, rowWeights []float64) error {
	cells := g.gridCells(columns, rowWeights)
	needed := make([]margins, len(g.panels))
	byColumn := make([]margins, columns)
	byRow := make([]margins, len(rowWeights))
	for i, p := range g.panels {
		needed[i] = p.margins(g.typesetter, cells[i].Size())
		if p.isPolar() {
			continue
		}
		column := &byColumn[g.places[i]%columns]
		column.left = max(column.left, needed[i].left)
		column.right = max(column.right, needed[i].right)
		row := &byRow[g.places[i]/columns]
		row.bottom = max(row.bottom, needed[i].bottom)
		row.top = max(row.top, needed[i].top)
	}

	for i, p := range g.panels {
		m := needed[i]
		if !p.isPolar() {
			column, row := byColumn[g.places[i]%columns], byRow[g.places[i]/columns]
			m = margins{left: column.left, right: column.right, bottom: row.bottom, top: row.top}
		}
		if err := p.place(cells[i], m); err != nil {
			return err
		}
	}
	return nil
}

func (g *page) placeLegend() {
	var sharing []*panel
	for _, p := range g.panels {
		own := newLegend([]*panel{p})
		if p.ownLegend && len(own.entries) > 0 && own.placeInside(g.typesetter, p) {
			g.ownLegends = append(g.ownLegends, own)
		} else {
			sharing = append(sharing, p)
		}
	}

	g.legend = newLegend(sharing)
	if len(g.legend.entries) == 0 || (len(g.panels) == 1 && g.legend.placeInside(g.typesetter, g.panels[0])) {
		return
	}
	size := g.legend.arrangeWithin(g.typesetter, g.size.X)
	g.legend.topLeft = vg.Point{X: max(0, g.size.X-size.X) / 2}
	g.below = size.Y + gap
}

// extent is the size of the whole page.
func (g *page) extent() (width, height vg.Length) { return g.size.X, g.size.Y + g.below }

func (g *page) draw(surface vg.Canvas) error {
	surface.Push()
	defer surface.Pop()
	surface.Translate(vg.Point{Y: g.below})
	whole := vg.Rectangle{Min: vg.Point{Y: -g.below}, Max: g.size}
	c := canvas{draw.Canvas{Canvas: surface, Rectangle: whole}, g.typesetter}

	c.FillPolygon(White.opacity(1), corners(grown(c.Rectangle, 1)))
	c.write(label{text: g.title, size: titleSize, side: xy{0, -1}}, vg.Point{X: g.size.X / 2, Y: g.size.Y - gap})
	for _, p := range g.panels {
		p.draw(c)
	}
	for _, own := range g.ownLegends {
		own.draw(c)
	}
	g.legend.draw(c)
	notes := label{text: g.notes, size: noteSize, color: DarkGrey, side: xy{1, 1}}
	c.write(notes, vg.Point{X: 2 * gap, Y: gap - g.below})
	return g.err
}
