package wave

import (
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/support/parallel"
	"github.com/upcross/upcross/pkg/spectrum"
)

// Superpose returns the sea in which independent wave systems cross, such as a wind sea and its swells.
// Each keeps its own spectrum, direction and spreading, and may be long-crested. All must have one depth.
//
// The result goes wherever a [Sea] does, and has the first system's Direction: changing that turns them all.
// Cut each system before, since one cut of the sum may take a small swell off whole.
// A fault in a system is reported by [Sea.Validate].
func Superpose(first Sea, others ...Sea) Sea {
	if len(others) == 0 {
		return first
	}
	sea := Sea{Direction: first.Direction, Depth: first.Depth}
	crossing, err := newCrossingSea(append([]Sea{first}, others...))
	if err != nil {
		sea.Spectrum = faultySpectrum{err}
		return sea
	}

	sea.Spectrum = crossing.total
	sea.Spreading = crossing
	if crossing.isAligned() {
		sea.Spreading = crossing.systems[0].Spreading
	}
	return sea
}

// Systems returns the wave systems that [Superpose] made the sea of, or else the sea alone. Systems of one
// direction and one law of spreading come back as one if there are no others. Linear variances add over them.
func (s Sea) Systems() []Sea {
	crossing, ok := s.Spreading.(*crossingSea)
	if !ok || s.Spectrum == nil {
		return []Sea{s}
	}

	systems := slices.Clone(crossing.systems)
	for i := range systems {
		systems[i].Direction += s.Direction
		systems[i].Depth = s.Depth
		if s.Spectrum != spectrum.Spectrum(crossing.total) {
			systems[i].Spectrum = portion{s.Spectrum, crossing, i}
		}
	}
	return systems
}

// crossingSea is the spreading of several systems: Σ Sⱼ(ω) Dⱼ(ω, θ − θⱼ) / Σ Sⱼ(ω).
type crossingSea struct {
	systems []Sea // their directions count from the first one's
	total   *totalSpectrum
}

// totalSpectrum is the sum of the systems' spectra. Its address tells whether a sea still has that spectrum.
type totalSpectrum struct{ spectrum.Spectrum }

func newCrossingSea(seas []Sea) (_ *crossingSea, err error) {
	defer parallel.Recover(&err)
	c := &crossingSea{}
	var spectra []spectrum.Spectrum
	for i, sea := range seas {
		if err := checkSystem(sea, seas[0]); err != nil {
			return nil, fmt.Errorf("in wave system %d, %w", i+1, err)
		}
		for _, system := range sea.Systems() {
			system.Direction = math.Remainder(system.Direction-seas[0].Direction, 2*math.Pi)
			c.systems = append(c.systems, system)
			spectra = append(spectra, system.Spectrum)
		}
	}
	c.total = &totalSpectrum{spectrum.Sum(spectra...)}
	return c, nil
}

// checkSystem leaves the integral of the spectrum to the whole sea's Validate.
func checkSystem(system, first Sea) error {
	if err := spectrum.Sum(system.Spectrum).Validate(); err != nil {
		return system.Validate() // for its message
	}
	if err := system.validateSetting(); err != nil {
		return err
	}

	bothDeep := system.IsDeep() && first.IsDeep()
	if system.Depth != first.Depth && !bothDeep {
		return fmt.Errorf("the depth is %g m, and in the first it is %g m: give all one depth",
			system.Depth, first.Depth)
	}
	return nil
}

// isAligned tells whether one plain spreading describes all the systems.
func (c *crossingSea) isAligned() bool {
	shared := c.systems[0].Spreading
	switch shared.(type) {
	case nil, spectrum.CosN, spectrum.Cos2S, spectrum.Isotropic:
		differs := func(s Sea) bool { return s.Direction != 0 || s.Spreading != shared }
		return !slices.ContainsFunc(c.systems, differs)
	}
	return false
}

// share returns system i's share of the variance at omega rad/s. Where none has any, the first has it all.
func (c *crossingSea) share(i int, omega float64) float64 {
	if total := c.total.Density(omega); total > 0 {
		return c.systems[i].Spectrum.Density(omega) / total
	}
	if i == 0 {
		return 1
	}
	return 0
}

// crestWidth is the half width, in rad, of the lobe that stands for a long-crested system in a density.
// It is so thin that a rule on the spreading's breaks gives the long-crested answer to about 1e-9.
const crestWidth = 1e-7

func (c *crossingSea) Density(omega, theta float64) float64 {
	density := 0.0
	for i, system := range c.systems {
		if own := system.SpreadingAt(omega, theta); own != 0 {
			density += own * c.share(i, omega)
		}
	}
	return density
}

// SpreadingAt returns the share per radian of the variance at omega rad/s that travels to a direction, in rad from +x.
// A long-crested sea is given a flat lobe 2e-7 rad wide.
func (s Sea) SpreadingAt(omega, direction float64) float64 {
	angle := direction - s.Direction
	if s.Spreading != nil {
		return s.Spreading.Density(omega, angle)
	}
	if math.Abs(math.Remainder(angle, 2*math.Pi)) < crestWidth {
		return 1 / (2 * crestWidth)
	}
	return 0
}

func (c *crossingSea) Breaks() []float64 {
	var breaks []float64
	for _, system := range c.systems {
		own := []float64{-crestWidth, crestWidth}
		if system.Spreading != nil {
			own = system.Spreading.Breaks()
		}
		for _, angle := range own {
			breaks = append(breaks, math.Remainder(system.Direction+angle, 2*math.Pi))
		}
	}
	return quadrature.Clip(breaks, -math.Pi, math.Pi)
}

func (*crossingSea) Validate() error { return nil }

// portion is one system's part of a spectrum that took the place of the systems' sum, as a later cut does.
type portion struct {
	whole    spectrum.Spectrum
	crossing *crossingSea
	system   int
}

func (p portion) Density(omega float64) float64 {
	return p.whole.Density(omega) * p.crossing.share(p.system, omega)
}

func (p portion) Breaks() []float64 {
	low, high := spectrum.Limits(p.whole)
	return quadrature.Clip(slices.Concat(p.whole.Breaks(), p.crossing.total.Breaks()), low, high)
}

func (p portion) Validate() error { return p.whole.Validate() }

// faultySpectrum carries an error of [Superpose] to Validate.
type faultySpectrum struct{ err error }

func (faultySpectrum) Density(float64) float64 { return 0 }

func (faultySpectrum) Breaks() []float64 { return []float64{0, math.Inf(1)} }

func (f faultySpectrum) Validate() error { return f.err }
