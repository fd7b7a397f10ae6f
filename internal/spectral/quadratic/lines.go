package quadratic

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/vec"
)

// Parabola is a variable along a line through the space of the amplitudes: the coefficients of 1, s and s².
type Parabola [3]float64

// At returns the variable at s.
func (p Parabola) At(s float64) float64 { return p[0] + s*(p[1]+s*p[2]) }

// Plus returns the sum of two variables.
func (p Parabola) Plus(q Parabola) Parabola { return Parabola{p[0] + q[0], p[1] + q[1], p[2] + q[2]} }

// Roots returns the s at which the variable equals level, and the size of its slope at both,
// which is 0 if there are none. One root is infinite if the parabola is a straight line.
func (p Parabola) Roots(level float64) (roots [2]float64, slope float64) {
	discriminant := p[1]*p[1] - 4*p[2]*(p[0]-level)
	if !(discriminant > 0) {
		return roots, 0
	}
	slope = math.Sqrt(discriminant)
	q := -(p[1] + math.Copysign(slope, p[1])) / 2
	return [2]float64{(p[0] - level) / q, q / p[2]}, slope
}

// Lines are random lines z + s·e through the amplitudes. Here e is the unit vector along the first variable's linear
// coefficients, and z is normal to it. A standard normal s then completes a draw of the sea.
// Lines is safe for concurrent use.
type Lines struct {
	size  int // of z, whose last coordinate is followed by one that is always 1
	along *vec.Form
	parts []partOnLines
}

// partOnLines gives the parabola of one part, about the drawn point of the line.
type partOnLines struct {
	value, slope *vec.Form // without their constants
	constants    Parabola
}

// NewLines prepares lines for the result of [Grid.ReducedForms].
func NewLines(forms []Form) *Lines {
	e := Whole(forms, 0).Linear
	floats.Scale(1/floats.Norm(e, 2), e)
	l := &Lines{size: len(e), parts: make([]partOnLines, len(forms))}
	one := l.size
	l.along = vec.NewForm(vec.Row{Left: one, Weights: e})

	for i, f := range forms {
		d := newDense(l.size)
		d.add(f)
		part := &l.parts[i]
		rows := append(triangleOf(d.Quadratic), vec.Row{Left: one, Weights: d.Linear})
		part.value = vec.NewForm(rows...)

		// The slope along e is l·e + 2zᵀQe, and the curvature is eᵀQe.
		towards := d.Gradient(e)
		floats.Sub(towards, d.Linear)
		part.slope = vec.NewForm(vec.Row{Left: one, Weights: towards})
		part.constants = Parabola{d.Constant, floats.Dot(d.Linear, e), floats.Dot(towards, e) / 2}
	}
	return l
}

// triangleOf returns the rows of zᵀQz, with each pair of coordinates once. It leaves out the entries that single
// precision would not feel. In a symmetric spreading these are half of them, which are 0 but for rounding.
func triangleOf(q *mat.SymDense) []vec.Row {
	const negligible = 1e-6 // the rms error that they may add up to, as a share of the form's
	size := q.SymmetricDim()
	least := negligible * mat.Norm(q, 2) / float64(size)

	rows := make([]vec.Row, size)
	for i := range size {
		row := make([]float64, size)
		row[i] = q.At(i, i)
		for j := i + 1; j < size; j++ {
			if math.Abs(q.At(i, j)) > least {
				row[j] = 2 * q.At(i, j)
			}
		}
		rows[i] = vec.Row{Left: i, Weights: row}
	}
	return rows
}

// Drawer draws lines for one goroutine.
type Drawer struct {
	*Lines
	kernels *vec.Kernels
	bits    vec.Bits
	normals vec.Complex // one a and one b, on every line
	// Each panel holds the coordinates of some lines, so that the vector kernels work across lines.
	panels              [][]float32
	place, value, slope []float32 // of one panel's lines
	parabolas           [][]Parabola
}

// NewDrawer returns a drawer of count lines at a time.
func (l *Lines) NewDrawer(count int) *Drawer {
	d := &Drawer{
		Lines:   l,
		kernels: vec.Best(),
		normals: vec.MakeComplex(vec.Pad(count)),
		place:   vec.Make(vec.PanelLanes),
		value:   vec.Make(vec.PanelLanes),
		slope:   vec.Make(vec.PanelLanes),
	}
	for first := 0; first < count; first += vec.PanelLanes {
		panel := vec.Make((l.size + 1) * vec.PanelLanes)
		for p := range vec.PanelLanes {
			panel[l.size*vec.PanelLanes+p] = 1
		}
		d.panels = append(d.panels, panel)
	}
	for range count {
		d.parabolas = append(d.parabolas, make([]Parabola, len(l.parts)))
	}
	return d
}

// Draw returns each part's parabola on each of the new lines. The next call overwrites them.
func (d *Drawer) Draw(stream *rand.PCG) [][]Parabola {
	half := d.size / 2
	for j := range half {
		d.kernels.Normals(d.normals, stream, &d.bits)
		for n, panel := range d.panels {
			copy(panel[j*vec.PanelLanes:][:vec.PanelLanes], d.normals.Re[n*vec.PanelLanes:])
			copy(panel[(half+j)*vec.PanelLanes:][:vec.PanelLanes], d.normals.Im[n*vec.PanelLanes:])
		}
	}

	for n, panel := range d.panels {
		first := n * vec.PanelLanes
		d.fit(d.parabolas[first:min(first+vec.PanelLanes, len(d.parabolas))], panel)
	}
	return d.parabolas
}

// fit finds the parabolas of one panel's lines.
func (d *Drawer) fit(lines [][]Parabola, panel []float32) {
	d.kernels.Form(d.place, d.along, panel)
	for i := range d.parts {
		part := &d.parts[i]
		d.kernels.Form(d.value, part.value, panel)
		d.kernels.Form(d.slope, part.slope, panel)

		// The drawn point lies at s = place, so the parabola is moved back to s = 0.
		curvature := part.constants[2]
		for p, line := range lines {
			place := float64(d.place[p])
			value := part.constants[0] + float64(d.value[p])
			slope := part.constants[1] + float64(d.slope[p])
			line[i] = Parabola{value - place*(slope-place*curvature), slope - 2*place*curvature, curvature}
		}
	}
}
