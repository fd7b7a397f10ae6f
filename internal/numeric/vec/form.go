package vec

import "slices"

// PanelLanes is the number of points at which [Kernels.Form] works at once. The sums of two rows fill twelve AVX2
// registers, and 150 coordinates fit in the first-level cache.
const PanelLanes = 3 * Lanes

// Form is a sparse quadratic form Σᵢ zᵢ Σⱼ wᵢⱼ zⱼ. A coordinate that is always 1 gives it a linear part.
//
// Loading the zⱼ is what limits its speed. So the rows are held in pairs, and one load serves both.
type Form struct {
	// Coordinates are held as their offsets in a panel.
	lefts   []int32   // the two i of each pair
	ends    []int32   // where each pair's entries end
	columns []int32   // the j of each entry
	weights []float32 // two for each entry

	size int // the coordinates that a panel must have
}

// Row is one term of a [Form]: z[Left] Σⱼ Weights[j] z[j].
type Row struct {
	Left    int
	Weights []float64
}

// NewForm returns the sum of some rows, whose Weights are equally long. Weights of 0 cost little or nothing.
func NewForm(rows ...Row) *Form {
	f := &Form{}
	rows = slices.DeleteFunc(slices.Clone(rows), func(row Row) bool { return mismatches(row, blank(row)) == 0 })
	for len(rows) > 1 {
		partner := bestPartner(rows)
		f.addPair(rows[0], rows[partner])
		rows = slices.Delete(rows, partner, partner+1)[1:]
	}
	if len(rows) == 1 {
		f.addPair(rows[0], blank(rows[0]))
	}
	return f
}

// blank returns a row of zeros in the shape of another.
func blank(like Row) Row { return Row{Left: like.Left, Weights: make([]float64, len(like.Weights))} }

// bestPartner returns the place of the later row whose zeros are most like those of the first.
func bestPartner(rows []Row) int {
	const searched = 16 // a like row is seldom farther
	best := 1
	for i := 2; i < min(len(rows), searched); i++ {
		if mismatches(rows[0], rows[i]) < mismatches(rows[0], rows[best]) {
			best = i
		}
	}
	return best
}

// mismatches counts the columns in which just one of two rows is 0.
func mismatches(a, b Row) int {
	count := 0
	for j := range a.Weights {
		if (a.Weights[j] == 0) != (b.Weights[j] == 0) {
			count++
		}
	}
	return count
}

func (f *Form) addPair(a, b Row) {
	for j := range a.Weights {
		if a.Weights[j] != 0 || b.Weights[j] != 0 {
			f.columns = append(f.columns, int32(j*PanelLanes))
			f.weights = append(f.weights, float32(a.Weights[j]), float32(b.Weights[j]))
		}
	}
	f.lefts = append(f.lefts, int32(a.Left*PanelLanes), int32(b.Left*PanelLanes))
	f.ends = append(f.ends, int32(len(f.columns)))
	f.size = max(f.size, a.Left+1, b.Left+1, len(a.Weights))
}

// Form sets dst to the form's value at each of a panel's points. Coordinate j of point p is panel[j·PanelLanes + p].
func (k *Kernels) Form(dst []float32, f *Form, panel []float32) {
	mustFit(len(dst) == PanelLanes && len(panel) >= f.size*PanelLanes)
	clear(dst)
	k.form(dst, panel, f.lefts, f.ends, f.columns, f.weights)
}

func form(dst, panel []float32, lefts, ends, columns []int32, weights []float32) {
	// Four sums of each row stay in registers while the pair's entries pass.
	const width = 4
	start := 0
	for pair, end := range ends {
		for first := 0; first < PanelLanes; first += width {
			points := panel[first:]
			var a0, a1, a2, a3, b0, b1, b2, b3 float32
			for entry, column := range columns[start:end] {
				w := (*[2]float32)(weights[2*(start+entry):])
				z := (*[width]float32)(points[column:])
				a0, a1, a2, a3 = a0+w[0]*z[0], a1+w[0]*z[1], a2+w[0]*z[2], a3+w[0]*z[3]
				b0, b1, b2, b3 = b0+w[1]*z[0], b1+w[1]*z[1], b2+w[1]*z[2], b3+w[1]*z[3]
			}

			for row, sums := range [2][width]float32{{a0, a1, a2, a3}, {b0, b1, b2, b3}} {
				left := points[lefts[2*pair+row]:]
				for p, sum := range sums {
					dst[first+p] += left[p] * sum
				}
			}
		}
		start = int(end)
	}
}
