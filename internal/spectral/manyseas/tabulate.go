package manyseas

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/wave"
)

// meetings are the ways in which the points meet the directions of a rule.
type meetings struct {
	sea     wave.Sea
	angles  quadrature.Rule
	byPoint [][]meeting // then by direction
	aspects int
}

// meeting is one direction of the waves, as one point meets it.
type meeting struct {
	// unit is the wave of wavenumber 1 and no frequency. It holds the sines and cosines, which are slow to find.
	unit wave.Component
	// aspect numbers the speed and the angle from the bow, which are all that a hull feels. Twelve headings
	// in a short-crested sea have a sixth as many aspects as meetings.
	aspect int
}

func newMeetings(sea wave.Sea, points []wave.Point, angles quadrature.Rule) *meetings {
	const sameAngle = 1e-12 // rad
	type aspect struct{ speed, angle float64 }
	numbers := map[aspect]int{}

	m := &meetings{sea: sea, angles: angles, byPoint: make([][]meeting, len(points))}
	for i, point := range points {
		for _, angle := range angles.X {
			unit := wave.Component{K: 1, Speed: point.Speed, Heading: point.Heading}.Turned(sea.Direction + angle)
			fromBow := math.Remainder(unit.Direction-unit.Heading, 2*math.Pi)
			key := aspect{point.Speed, math.Round(fromBow / sameAngle)}
			if _, known := numbers[key]; !known {
				numbers[key] = len(numbers)
			}
			m.byPoint[i] = append(m.byPoint[i], meeting{unit: unit, aspect: numbers[key]})
		}
	}
	m.aspects = len(numbers)
	return m
}

// of returns a wave of some frequency as it is met in this way.
func (m *meeting) of(c wave.Component) wave.Component {
	c.Direction = m.unit.Direction
	c.Speed = m.unit.Speed
	c.Heading = m.unit.Heading
	c.Kx = c.K * m.unit.Kx
	c.Ky = c.K * m.unit.Ky
	c.Encounter = c.Omega + c.K*m.unit.Encounter
	return c
}

// tabulator fills in the tables for one goroutine.
type tabulator struct {
	*prepared
	*meetings
	leaves    *quadratic.Leaves
	transfers []complex128
	sums      []float64 // of one point at one frequency: by direction, then by integral
}

func (p *prepared) newTabulator(m *meetings) *tabulator {
	return &tabulator{
		prepared:  p,
		meetings:  m,
		leaves:    quadratic.NewLeaves(p.Variables, m.aspects),
		transfers: make([]complex128, len(p.Variables)),
		sums:      make([]float64, p.width()*p.Size),
	}
}

// tabulate fills in the integrand of every point at one frequency node.
func (t *tabulator) tabulate(node int) error {
	width := t.width()
	atRest := t.sea.Component(wave.Point{}, t.frequencies.X[node], 0)

	for point, table := range t.tables {
		if err := t.sum(atRest, t.byPoint[point]); err != nil {
			return err
		}
		for k, sum := range t.sums {
			direction, integral := k/t.Size, k%t.Size
			table[integral*t.size()+node*width+direction] = sum
		}
	}
	return nil
}

// sum fills in the sums of one point, for a wave of one frequency.
func (t *tabulator) sum(atRest wave.Component, meetings []meeting) error {
	width := t.width()
	clear(t.sums)
	for j := range meetings {
		c := meetings[j].of(atRest)
		t.leaves.Transfers(t.transfers, c, meetings[j].aspect)
		for k, h := range t.transfers {
			if cmplx.IsNaN(h) || cmplx.IsInf(h) {
				return fmt.Errorf("the transfer function of %s is not finite at %.4g rad/s: "+
					"make it so, or cut that frequency out with spectrum.Band", t.Variables[k].Name(), c.Omega)
			}
		}

		// With a width of 1, all the angles are summed into one node.
		t.Add(t.sums[j%width*t.Size:][:t.Size], t.angles.W[j], c.Encounter, t.transfers)
	}
	return nil
}
