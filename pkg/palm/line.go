// Package palm gives the statistics of the apparent waves of a linear sea along a straight line:
// those that a snapshot shows, and those that overtake a ship (Åberg, Rychlik and Leadbetter 2008).
//
// Let W(x, t) be the elevation, with x along the line. A wave's centre is where W falls through
// zero as x grows. Its crest and trough are the nearest local maximum behind the centre and the
// nearest local minimum ahead. The centre moves at V = −Wt/Wx, and a ship that sails the line at
// speed v is overtaken by each kind of wave in proportion to max(V − v, 0).
package palm

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/spectral/transect"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/wave"
)

// Moments are the spectral moments λij = ∫∫ kⁱ ωʲ S dω dθ along a line (Equation 2.3). They keep
// the paper's sign: a component is cos(ωt + kx), so L11 is negative for waves that run along the line.
type Moments struct {
	L00 float64 // variance of the elevation, m²
	L20 float64 // variance of the slope
	L02 float64 // variance of the vertical velocity, m²/s²
	L11 float64 // covariance of the slope and the vertical velocity, m/s
}

// Line is a sea seen along a straight line. Its methods are safe to call concurrently.
type Line struct {
	transect *transect.Transect
	moments  Moments
	velocity VelocityLaw // in space

	// Lengths, in m, to which grids are scaled.
	crossingGap float64 // mean distance between zero crossings
	extremeGap  float64 // mean distance between a local maximum and the next minimum
	wiggle      float64 // mean distance between inflections
	bandwidth   float64 // standard deviation of the wavenumber over its mean
}

// narrowest is the least bandwidth whose effects stand clear of rounding.
const narrowest = 1e-6

// Along returns the sea along the line that points to heading, in rad; sea.Direction runs with the waves.
// It fails for a calm sea, a spectrum with no upper cut, and a line along long crests.
func Along(sea wave.Sea, heading float64) (*Line, error) {
	t, err := transect.New(sea, heading)
	if err != nil {
		return nil, err
	}
	components := t.Components(0)
	moment := func(i, j float64) float64 {
		return transect.Sum(components, func(c transect.Component) float64 { return math.Pow(-c.K, i) * math.Pow(c.Omega, j) })
	}
	m := Moments{L00: moment(0, 0), L20: moment(2, 0), L02: moment(0, 2), L11: moment(1, 1)}
	mean, stdDev := transect.Wavenumbers(components)
	if stdDev < narrowest*mean {
		return nil, fmt.Errorf("the wavenumbers differ by only %.2g of their mean, so the sea is one regular wave %.4g m long: give a wider band",
			stdDev/mean, 2*math.Pi/mean)
	}
	l := &Line{
		transect: t, moments: m, bandwidth: stdDev / mean,
		crossingGap: math.Pi * math.Sqrt(m.L00/m.L20),
		extremeGap:  math.Pi * math.Sqrt(m.L20/moment(4, 0)),
		wiggle:      math.Pi * math.Sqrt(moment(4, 0)/moment(6, 0)),
	}
	l.velocity.centre = -m.L11 / m.L20
	// Summed directly, as λ02 − λ11²/λ20 cancels in a narrow spectrum.
	l.velocity.spread = math.Sqrt(transect.Sum(components, func(c transect.Component) float64 { return l.drift(c) * l.drift(c) }) / m.L20)
	if l.velocity.spread < 1e-9*math.Abs(l.velocity.centre) {
		return nil, fmt.Errorf("every wave travels at %.4g m/s, so velocities have no distribution: give deeper water or a wider band", l.velocity.centre)
	}
	return l, nil
}

// drift is the component's frequency in rad/s, seen from a point that moves at the mean wave velocity.
func (l *Line) drift(c transect.Component) float64 { return c.Omega - l.velocity.centre*c.K }

// Moments returns the spectral moments along the line.
func (l *Line) Moments() Moments { return l.moments }

// Waves is one population of waves on a line: all of them, or those that overtake a ship.
type Waves struct {
	// Intensity is the number of wave centres per metre in space, and per second at a ship (Equation 7.13).
	Intensity float64
	// Slope is the law of the slope Wx at the centre (Theorems 6.1 and 6.2).
	Slope SlopeLaw
	// Velocity is the law of the centre's velocity along the line, in m/s over the ground (Equation 4.2, Corollary 6.1).
	Velocity VelocityLaw

	line *Line
	// Centres are counted with Rice's weight max(onDrift·D + onSlope·Wx, 0), where D = Wt + v̄·Wx.
	onDrift, onSlope float64
}

// InSpace returns the waves that lie on the line at one instant.
func (l *Line) InSpace() *Waves {
	return &Waves{
		Intensity: 1 / (2 * l.crossingGap),
		Slope:     newSlopeLaw(gaussian.Law{Rayleigh: -math.Sqrt(l.moments.L20)}),
		Velocity:  l.velocity,
		line:      l, onSlope: -1,
	}
}

// Overtaking returns the waves whose centres overtake a ship that sails along the line at speed m/s.
// Waves that the ship catches up with do not count.
func (l *Line) Overtaking(speed float64) (*Waves, error) {
	if err := (wave.Point{Speed: speed}).Validate(); err != nil {
		return nil, err
	}
	lead, spread := speed-l.velocity.centre, l.velocity.spread
	scale := math.Sqrt(l.moments.L20) / math.Hypot(lead, spread)
	velocity := l.velocity
	velocity.overtaking, velocity.speed = true, speed
	return &Waves{
		Intensity: l.velocity.meanExcess(speed) / (2 * l.crossingGap),
		Slope:     newSlopeLaw(gaussian.Law{Rayleigh: scale * lead, Normal: scale * spread}),
		Velocity:  velocity,
		line:      l, onDrift: 1, onSlope: lead,
	}, nil
}
