package palm

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/internal/spectral/transect"
	"github.com/upcross/upcross/internal/support/parallel"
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

	// The scales of the sea, to which grids are fitted.
	crossingGap   float64 // mean distance between zero crossings, m
	extremeGap    float64 // mean distance between a local maximum and the next minimum, m
	inflectionGap float64 // mean distance between inflections, m
	bandwidth     float64 // standard deviation of the wavenumber over its mean
}

// leastBandwidth is the narrowest band whose effects stand clear of rounding.
const leastBandwidth = 1e-6

// Along returns the sea along the line that points to heading, in rad; sea.Direction runs with the waves.
// It fails for a calm sea, a spectrum with no upper cut, and a line along long crests.
func Along(sea wave.Sea, heading float64) (_ *Line, err error) {
	defer parallel.Recover(&err)
	section, err := transect.New(sea, heading)
	if err != nil {
		return nil, err
	}

	components := section.Components(0)
	mean, stdDev := transect.Wavenumbers(components)
	if stdDev < leastBandwidth*mean {
		return nil, fmt.Errorf("the wavenumbers differ by only %.2g of their mean, "+
			"so the sea is one regular wave %.4g m long: give a wider band", stdDev/mean, 2*math.Pi/mean)
	}

	l := &Line{transect: section, bandwidth: stdDev / mean}
	l.setMoments(components)
	l.setVelocity(components)
	if l.velocity.spread < 1e-9*math.Abs(l.velocity.centre) {
		return nil, fmt.Errorf("every wave travels at %.4g m/s, so velocities have no distribution: "+
			"give deeper water or a wider band", l.velocity.centre)
	}
	return l, nil
}

// setMoments sets the spectral moments, and the mean distances that Rice's formula gives from them.
func (l *Line) setMoments(components []transect.Component) {
	moment := func(i, j float64) float64 {
		return transect.Sum(components, func(c transect.Component) float64 {
			return math.Pow(-c.K, i) * math.Pow(c.Omega, j)
		})
	}
	l.moments = Moments{L00: moment(0, 0), L20: moment(2, 0), L02: moment(0, 2), L11: moment(1, 1)}

	l40 := moment(4, 0)
	l.crossingGap = math.Pi * math.Sqrt(l.moments.L00/l.moments.L20)
	l.extremeGap = math.Pi * math.Sqrt(l.moments.L20/l40)
	l.inflectionGap = math.Pi * math.Sqrt(l40/moment(6, 0))
}

// setVelocity sets the law of the velocity in space (Equation 4.2).
func (l *Line) setVelocity(components []transect.Component) {
	l.velocity.centre = -l.moments.L11 / l.moments.L20

	// This is λ02 − λ11²/λ20, summed directly because that difference cancels in a narrow spectrum.
	driftVariance := transect.Sum(components, func(c transect.Component) float64 { return l.drift(c) * l.drift(c) })
	l.velocity.spread = math.Sqrt(driftVariance / l.moments.L20)
}

// drift is the component's frequency in rad/s, seen from a point that moves at the mean wave velocity v̄.
// It is the transfer function of D = Wt + v̄·Wx, the rise of the surface at that point.
func (l *Line) drift(c transect.Component) float64 { return c.Omega - l.velocity.centre*c.K }

// Moments returns the spectral moments along the line.
func (l *Line) Moments() Moments { return l.moments }

// Waves is one population of waves on a line: all of them, or those that overtake a ship.
type Waves struct {
	// Intensity is the number of wave centres per metre in space, and per second at a ship (Equation 7.13).
	Intensity float64
	// Slope is the law of the slope Wx at the centre (Theorems 6.1 and 6.2).
	Slope SlopeLaw
	// Velocity is the law of the centre's velocity along the line, in m/s over the ground
	// (Equation 4.2, Corollary 6.1).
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
		line:      l,
		onSlope:   -1,
	}
}

// Overtaking returns the waves whose centres overtake a ship that sails along the line at speed m/s.
// Waves that the ship catches up with do not count.
func (l *Line) Overtaking(speed float64) (*Waves, error) {
	if err := (wave.Point{Speed: speed}).Validate(); err != nil {
		return nil, err
	}

	velocity := l.velocity
	velocity.overtaking = true
	velocity.speed = speed

	// The ship sees the surface rise at D + lead·Wx, and D is independent of Wx.
	lead := speed - velocity.centre
	scale := math.Sqrt(l.moments.L20) / math.Hypot(lead, velocity.spread)
	return &Waves{
		Intensity: l.velocity.meanExcess(speed) / (2 * l.crossingGap),
		Slope:     newSlopeLaw(gaussian.Law{Rayleigh: scale * lead, Normal: scale * velocity.spread}),
		Velocity:  velocity,
		line:      l,
		onDrift:   1,
		onSlope:   lead,
	}, nil
}
