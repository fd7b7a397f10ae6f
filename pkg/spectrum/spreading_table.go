package spectrum

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/numeric/interpolate"
	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/support/check"
)

// SpreadingTable returns the spreading of a directional spectrum whose density at omega[i] rad/s
// and theta[j] rad is density[i][j]. Frequencies ascend. Angles may come in any order, each once.
// The density may be per radian, per degree or per equal bin, since only its proportions count.
//
// The density is taken as linear between frequencies and, all round the circle, between angles.
// Outside the frequencies the nearest row holds, and where there is no energy the spreading is isotropic.
func SpreadingTable(omega, theta []float64, density [][]float64) Spreading {
	if err := checkSpreadingTable(omega, theta, density); err != nil {
		return invalidSpreading{err: err}
	}
	order, angles, err := roundTheCircle(theta)
	if err != nil {
		return invalidSpreading{err: err}
	}

	t := &spreadingTable{
		omega:   slices.Clone(omega),
		theta:   angles,
		density: make([]float64, 0, len(omega)*len(order)),
		totals:  make([]float64, len(omega)),
	}
	for i, row := range density {
		for k, j := range order {
			t.density = append(t.density, row[j])

			isRepeat := k == 0 || k == len(order)-1
			if !isRepeat {
				t.totals[i] += row[j] * (angles[k+1] - angles[k-1]) / 2
			}
		}
	}
	return t
}

// roundTheCircle sorts the angles within ±π, and returns them with the index of each in theta.
// The last and the first are repeated one turn away, so that every direction lies between two.
func roundTheCircle(theta []float64) (order []int, angles []float64, err error) {
	order = make([]int, len(theta))
	for j := range order {
		order[j] = j
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(wrap(theta[a]), wrap(theta[b])) })
	order = slices.Concat(order[len(order)-1:], order, order[:1])

	for _, j := range order {
		angles = append(angles, wrap(theta[j]))
	}
	angles[0] -= 2 * math.Pi
	angles[len(angles)-1] += 2 * math.Pi

	for k := 1; k < len(angles); k++ {
		if angles[k]-angles[k-1] < sameAngle {
			return nil, nil, fmt.Errorf("the angles %g and %g rad are the same direction: give each direction once",
				theta[order[k-1]], theta[order[k]])
		}
	}
	return order, angles, nil
}

// sameAngle is the least distance, in rad, between two directions of a table.
const sameAngle = 1e-9

func checkSpreadingTable(omega, theta []float64, density [][]float64) error {
	if len(omega) == 0 || len(theta) == 0 || len(density) != len(omega) {
		return fmt.Errorf("the directional table has %d frequencies, %d angles and %d rows: "+
			"give a row for each frequency, and at least one angle", len(omega), len(theta), len(density))
	}
	for _, angle := range theta {
		if err := check.Finite("an angle of the directional table", angle, "rad"); err != nil {
			return err
		}
	}

	for i, row := range density {
		if !(omega[i] >= 0) || i > 0 && omega[i] <= omega[i-1] {
			return fmt.Errorf("frequency %d of the directional table is %g rad/s: "+
				"give ascending frequencies, none negative", i+1, omega[i])
		}
		if len(row) != len(theta) {
			return fmt.Errorf("row %d of the directional table has %d densities: "+
				"give one for each of the %d angles", i+1, len(row), len(theta))
		}
		for _, value := range row {
			if !(value >= 0 && value <= math.MaxFloat64) {
				return check.AtLeast(fmt.Sprintf("a density in row %d of the directional table", i+1), value, "", 0)
			}
		}
	}
	return nil
}

type spreadingTable struct {
	omega, theta []float64
	density      []float64 // one row of len(theta) for each frequency
	totals       []float64 // each row's integral round the circle
}

func (t *spreadingTable) Density(omega, theta float64) float64 {
	below, above, up := interpolate.Bracket(t.omega, omega)
	total := (1-up)*t.totals[below] + up*t.totals[above]
	if total == 0 {
		return 1 / (2 * math.Pi)
	}

	left, right, along := interpolate.Bracket(t.theta, wrap(theta))
	at := func(i int) float64 {
		row := t.density[i*len(t.theta):]
		return (1-along)*row[left] + along*row[right]
	}
	return ((1-up)*at(below) + up*at(above)) / total
}

func (t *spreadingTable) Breaks() []float64 {
	inner := quadrature.Clip(t.theta, sameAngle-math.Pi, math.Pi-sameAngle)
	inner[0] = -math.Pi
	inner[len(inner)-1] = math.Pi
	return inner
}

func (*spreadingTable) Validate() error { return nil }

// wrap brings an angle into ±π.
func wrap(theta float64) float64 {
	if math.Abs(theta) <= math.Pi {
		return theta
	}
	return math.Remainder(theta, 2*math.Pi)
}

// invalidSpreading carries a constructor's error to Validate.
type invalidSpreading struct {
	Isotropic
	err error
}

func (s invalidSpreading) Validate() error { return s.err }
