package seafile

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
)

// capytaineWave is one speed, direction and frequency of a dataset.
type capytaineWave struct {
	at        netcdf.Index
	encounter float64 // the size of the frequency of encounter, rad/s
	underWay  bool
}

// motionSource returns the motion of each radiating degree of freedom.
type motionSource func(capytaineWave) ([]complex128, error)

// source returns what gives the motions, and a sentence about it.
func (c *capytaineFile) source() (motionSource, string, error) {
	if stored := c.file.Variable("RAO", "rao", "RAOs", "raos"); stored != nil {
		dofs := netcdf.Dimension{Name: radiating, Length: len(c.dofs)}
		read := func(w capytaineWave) ([]complex128, error) { return readComplex(stored, w.at, dofs) }
		return read, "Its variable " + stored.Name + " is taken as the RAOs, in m/m and rad/m.", nil
	}

	equation, err := newMotionEquation(c.file, c.dofs)
	if err != nil {
		return nil, "", err
	}
	return equation.solve, "It holds no RAOs, so they are solved for in " + strings.Join(c.dofs, ", ") +
		", from its masses, stiffness, radiation damping and forces, with no viscous damping or mooring.", nil
}

// readWaves adds the motions at each frequency that is solved for every speed and direction.
func (c *capytaineFile) readWaves(motions motionSource) error {
	var byFrequency [][]ship.Sample
	solved := map[float64]bool{} // the directions that have any motions
	for i, omega := range c.frequency.values {
		if omega == 0 || math.IsInf(omega, 1) {
			continue // the limits, at which only the added mass is computed
		}
		samples, err := c.readFrequency(i, motions)
		if err != nil {
			return err
		}
		for _, s := range samples {
			solved[s.Angle] = true
		}
		byFrequency = append(byFrequency, samples)
	}

	// Capytaine adds the direction 0, with no forces, to a dataset in which only some of the speeds are 0.
	whole := len(solved) * len(c.speed.values) * len(c.modes)
	tried := len(byFrequency)
	incomplete := func(samples []ship.Sample) bool { return len(samples) == 0 || len(samples) < whole }
	byFrequency = slices.DeleteFunc(byFrequency, incomplete)
	switch unsolved := tried - len(byFrequency); {
	case unsolved > 0 && unsolved == tried:
		return c.file.Errorf("found NaN at every frequency: solve every problem for each speed and direction")
	case unsolved > 0:
		c.doubts.Addf(warning.LeftOut, "left out %d of the %d frequencies in %s, at which it holds NaN",
			unsolved, len(c.frequency.values), c.file.Name)
	}

	for _, s := range slices.Concat(byFrequency...) {
		if err := c.add(c.file, c.centre.toBody(s)); err != nil {
			return err
		}
	}
	return nil
}

// readFrequency returns the motions at one frequency, for the speeds and directions that are solved.
func (c *capytaineFile) readFrequency(i int, motions motionSource) ([]ship.Sample, error) {
	var samples []ship.Sample
	for j, speed := range c.speed.values {
		for k, angle := range c.direction.values {
			at := netcdf.Index{c.frequency.dimension: i, c.speed.dimension: j, c.direction.dimension: k}
			place := ship.Sample{Speed: speed, Angle: angle, Omega: c.frequency.values[i]}
			modes, err := c.readWave(at, place, motions)
			if err != nil {
				return nil, err
			}
			samples = append(samples, modes...)
		}
	}
	return samples, nil
}

// readWave returns a sample for each mode at the speed, angle and frequency of s, or none if they are unsolved.
func (c *capytaineFile) readWave(at netcdf.Index, s ship.Sample, motions motionSource) ([]ship.Sample, error) {
	if err := s.Validate(); err != nil {
		return nil, c.file.Errorf("%w", err)
	}

	// In each second the ship meets the phase of a point that lies its speed further along x.
	encounter := s.Omega - waveLag(s.Omega, s.Angle, s.Speed, 0, c.depth)
	values, err := motions(capytaineWave{at, math.Abs(encounter), s.Speed != 0})
	if err != nil || slices.ContainsFunc(values, cmplx.IsNaN) {
		return nil, err
	}
	c.overtaken = c.overtaken || encounter < 0

	var samples []ship.Sample
	for mode, dof := range c.modes {
		s.Mode = mode
		s.Value = cmplx.Conj(values[dof])
		samples = append(samples, s)
	}
	return samples, nil
}
