package ship

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/internal/numeric/interpolate"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// Station is a place on a ship. The phases of its variables refer to the elevation there, as those of
// [wave.W] and the other kinematic variables do, so they all combine.
// The waves are taken as undisturbed by the hull.
type Station struct {
	Ship Ship
	X    float64 // m forward of the RAOs' origin
	Y    float64 // m to port of it
}

// Ride returns the point carried up and down by the hull at the station. The point's
// speed and heading are the ship's, and its level is its height above the still waterline.
func (s Station) Ride(point wave.Point) wave.Point {
	point.Motion = s.Vertical()
	return point
}

// Vertical is the hull's upward displacement at the station, heave + Y·roll − X·pitch, in m.
// Its [wave.Derivative] is the hull's velocity; the motion against the water is [wave.Point.RelativeMotion].
func (s Station) Vertical() wave.Variable {
	return motion{Station: s, name: "vertical_motion", unit: "m", weights: s.arms()}
}

// arms returns the upward displacement at the station for a unit of each mode.
func (s Station) arms() [modeCount]float64 {
	return [modeCount]float64{Heave: 1, Roll: s.Y, Pitch: -s.X}
}

// Motion is one mode of the whole ship, in m or rad.
func (s Station) Motion(mode Mode) wave.Variable {
	m := motion{Station: s, name: mode.String(), unit: mode.Unit()}
	if mode.known() {
		m.weights[mode] = 1
	}
	return m
}

// motion is a weighted sum of modes (Hascoët et al. 2020, Equations 14, 19 and 20).
type motion struct {
	Station
	name, unit string
	weights    [modeCount]float64
}

func (m motion) Name() string { return m.name }
func (m motion) Unit() string { return m.unit }

func (m motion) Transfer(c wave.Component) complex128 {
	return m.atOrigin(&c) * cmplx.Rect(1, c.K*m.downwave(waveAngle(c)))
}

// downwave is how far a wave at that angle travels from the RAOs' origin to the station, in m.
// Times the wavenumber, it is the phase by which the wave reaches the origin earlier.
func (m *motion) downwave(angle float64) float64 {
	sin, cos := math.Sincos(angle)
	return m.X*cos + m.Y*sin
}

// atOrigin returns the weighted sum, with its phase referred to the elevation at the RAOs' origin.
func (m *motion) atOrigin(c *wave.Component) (sum complex128) {
	for mode, h := range m.response(c) {
		if weight := m.weights[mode]; weight != 0 {
			sum += complex(weight*real(h), weight*imag(h))
		}
	}
	return sum
}

// response is the ship's, except that a table interpolates only the modes that count: at most stations, two or three.
func (m *motion) response(c *wave.Component) (r Response) {
	table, ok := m.Ship.(*Table)
	if !ok {
		return m.Ship.Response(*c)
	}
	var around cell
	table.locate(&around, c.Speed, waveAngle(*c), c.Omega)
	for mode, weight := range &m.weights {
		if weight != 0 {
			r[mode] = around.response(Mode(mode))
		}
	}
	return r
}

// AtAspect returns Transfer for the waves that have the same speed and wave angle as this one. Integrals over a sea
// ask for thousands of such waves, so a table is interpolated in speed and angle only once.
func (m motion) AtAspect(aspect wave.Component) func(wave.Component) complex128 {
	table, ok := m.Ship.(*Table)
	if !ok {
		return m.Transfer
	}

	downwave := m.downwave(waveAngle(aspect))
	sums := make([]complex128, len(table.omega))
	for i, omega := range table.omega {
		aspect.Omega = omega
		sums[i] = m.atOrigin(&aspect)
	}

	first, last := table.band()
	return func(c wave.Component) complex128 {
		if c.Omega > last {
			return 0
		}
		if c.Omega < first {
			return m.Transfer(c)
		}
		below, above, share := interpolate.Bracket(table.omega, c.Omega)
		return (scale(sums[below], 1-share) + scale(sums[above], share)) * cmplx.Rect(1, c.K*downwave)
	}
}

// TurnsWithShip tells the integrals over a climate that the heading and the waves' direction act only through their
// difference. That is not assumed of a user's own ship.
func (m motion) TurnsWithShip() bool {
	switch m.Ship.(type) {
	case *Table, Jensen:
		return true
	}
	return false
}

func (m motion) Breaks() []float64 {
	if kinked, ok := m.Ship.(interface{ Breaks() []float64 }); ok {
		return kinked.Breaks()
	}
	return nil
}

// farthest is the longest arm, in m, that a station may have.
const farthest = 1e4

func (m motion) Check(sea wave.Sea, point wave.Point) error {
	if m.Ship == nil {
		return errors.New("the station has no ship: give a table of RAOs or a ship.Jensen")
	}

	var modes []Mode
	for mode, weight := range m.weights {
		if weight != 0 {
			modes = append(modes, Mode(mode))
		}
	}
	if len(modes) == 0 {
		return fmt.Errorf("%s is not a mode: use one of the constants, such as ship.Pitch", m.name)
	}

	err := check.First(
		check.Between("the station's x", m.X, "m", -farthest, farthest),
		check.Between("the station's y", m.Y, "m", -farthest, farthest))
	if err != nil {
		return err
	}
	return m.Ship.Check(sea, point, modes...)
}
