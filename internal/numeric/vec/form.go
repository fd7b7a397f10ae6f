package vec

// PanelLanes is the number of points at which [Kernels.Form] works at once. Their sums fill six AVX2 registers,
// and a panel of 150 coordinates fits in the first-level cache.
const PanelLanes = 3 * Lanes

// Form is a sparse quadratic form Σᵢ zᵢ Σⱼ wᵢⱼ zⱼ. The zero value is empty.
// A coordinate that is always 1 gives it a linear part.
type Form struct {
	// Coordinates are held as their offsets in a panel.
	lefts   []int32 // the i of each row
	ends    []int32 // where each row's entries end
	columns []int32 // the j of each entry
	weights []float32

	size int // the coordinates that a panel must have
}

// AddRow adds zᵢ Σⱼ weights[j] zⱼ. A weight of 0 costs nothing.
func (f *Form) AddRow(i int, weights []float64) {
	before := len(f.weights)
	for j, weight := range weights {
		if weight != 0 {
			f.columns = append(f.columns, int32(j*PanelLanes))
			f.weights = append(f.weights, float32(weight))
		}
	}
	if len(f.weights) == before {
		return
	}

	f.lefts = append(f.lefts, int32(i*PanelLanes))
	f.ends = append(f.ends, int32(len(f.weights)))
	f.size = max(f.size, i+1, len(weights))
}

// Form sets dst to the form's value at each of a panel's points. Coordinate j of point p is panel[j·PanelLanes + p].
func (k *Kernels) Form(dst []float32, f *Form, panel []float32) {
	mustFit(len(dst) == PanelLanes && len(panel) >= f.size*PanelLanes)
	clear(dst)
	k.form(dst, panel, f.lefts, f.ends, f.columns, f.weights)
}

func form(dst, panel []float32, lefts, ends, columns []int32, weights []float32) {
	// Eight sums stay in registers while a row's entries pass.
	const width = 8
	start := int32(0)
	for row, end := range ends {
		for first := 0; first < PanelLanes; first += width {
			points := panel[first:]
			var s0, s1, s2, s3, s4, s5, s6, s7 float32
			for entry, column := range columns[start:end] {
				w := weights[int(start)+entry]
				z := (*[width]float32)(points[column:])
				s0, s1, s2, s3 = s0+w*z[0], s1+w*z[1], s2+w*z[2], s3+w*z[3]
				s4, s5, s6, s7 = s4+w*z[4], s5+w*z[5], s6+w*z[6], s7+w*z[7]
			}

			left := points[lefts[row]:]
			for p, sum := range [width]float32{s0, s1, s2, s3, s4, s5, s6, s7} {
				dst[first+p] += left[p] * sum
			}
		}
		start = end
	}
}
