package slam

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/wave"
)

// KeelAngle returns the angle in rad between a keel and the surface, along a heading in rad. It is positive where
// the surface rises towards the bow more steeply than the keel does. The keel is level in still water.
//
// The pitch is positive bow down, as ship.Station.Motion(ship.Pitch) is. Nil stands for a body that does not pitch.
func KeelAngle(heading float64, pitch wave.Variable) wave.Variable {
	terms := []wave.Term{
		{Weight: math.Cos(heading), Variable: wave.EtaX},
		{Weight: math.Sin(heading), Variable: wave.EtaY},
	}
	if pitch != nil {
		terms = append(terms, wave.Term{Weight: 1, Variable: pitch})
	}
	return wave.Combine("keel_angle", "rad", terms...)
}

// RateWithin returns the slams per second at which an angle, such as [KeelAngle], is within ±limit rad. That is the
// third condition of a slam, which Psaraftis lists and then leaves out. It needs a spectrum with an upper cut.
func (p *Process) RateWithin(angle wave.Variable, limit float64) (float64, error) {
	if err := check.Between("the limit of the keel's angle", limit, "rad", 0, math.Pi/2); err != nil {
		return 0, err
	}
	if err := wave.Validate(p.sea, p.point, angle); err != nil {
		return 0, err
	}
	if p.Rate == 0 {
		return 0, nil
	}

	entries, err := gaussian.Upcrossing(p.sea, p.point)
	if err != nil {
		return 0, err
	}
	law, err := entries.Law(angle)
	if err != nil {
		return 0, err
	}

	// The limits are symmetric, so the law may be mirrored. Above them the difference is of two small numbers.
	if law.Mean() < 0 {
		law.Shift = -law.Shift
		law.Rayleigh = -law.Rayleigh
	}
	least := p.threshold / p.VelocityStdDev
	share := fastAndBelow(law, least, limit) - fastAndBelow(law, least, -limit)
	return min(max(p.CrossingRate*share, 0), p.Rate), nil
}

// fastAndBelow returns the share of entries that have R ≥ r and μ + bR + sN ≤ x. R is the speed of entry over its
// mode, so the same R sets the angle's law. With d = x − μ and σ² = b² + s², integrating by parts over R gives
//
//	exp(−r²/2) Φ((d − br)/s) − (b/σ) exp(−d²/2σ²) Φ((db/σ − σr)/s).
func fastAndBelow(law gaussian.Law, r, x float64) float64 {
	d := x - law.Shift
	b := law.Rayleigh
	s := max(law.Normal, 1e-100) // with no normal part each Φ is a step
	sigma := math.Hypot(b, s)

	phi := distuv.UnitNormal.CDF
	atThreshold := math.Exp(-r*r/2) * phi((d-b*r)/s)
	beyond := b / sigma * math.Exp(-d*d/(2*sigma*sigma)) * phi((d*b/sigma-sigma*r)/s)
	return atThreshold - beyond
}
