package apparent

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/spectral/transect"
)

// Wave is one apparent wave. Lengths are in m.
type Wave struct {
	CrestDistance, TroughDistance float64
	Crest, Trough                 float64
	Slope                         float64
	Velocity                      float64 // m/s
}

// mostSteps limits one record, which would otherwise take more than some minutes.
const mostSteps = 1e9

// Survey is the plan for finding wave centres in a record: along the line at one instant, or at a ship.
//
// A sum of some hundreds of components has nothing new to show after a few dozen waves. So a record is many short
// stretches, each of a sea drawn afresh. That biases nothing: a centre is counted in the stretch that holds it, and
// its crest and trough are followed in the same sea, however far away they lie.
type Survey struct {
	components []transect.Component
	profile    *track  // along the line
	search     *track  // for centres: along the line, or in time at the ship
	steps      int     // of the search, in one record
	sense      float64 // −1 to search for falls, 1 for rises
	speed      float64 // that a centre must exceed, m/s
}

// InSpace plans records that are length metres long.
func InSpace(components []transect.Component, length float64) (*Survey, error) {
	s := &Survey{components: components, sense: -1, speed: math.Inf(-1)}
	return s, s.plan(length, phasePerMetre)
}

// Overtaking plans records of duration seconds at a ship that sails the line at speed m/s.
func Overtaking(components []transect.Component, speed, duration float64) (*Survey, error) {
	s := &Survey{components: components, sense: 1, speed: speed}
	encounter := func(c transect.Component) float64 { return c.Omega - speed*c.K }
	return s, s.plan(duration, encounter)
}

// phasePerMetre is the rate at which a component's phase ωt − kx changes along the line.
func phasePerMetre(c transect.Component) float64 { return -c.K }

// plan lays out the tracks. It takes the extent of a record in m or s, and the rate at which a component's phase
// changes per unit of that.
func (s *Survey) plan(extent float64, searchRate func(transect.Component) float64) error {
	var profileRates, searchRates []float64
	for _, c := range s.components {
		profileRates = append(profileRates, phasePerMetre(c))
		searchRates = append(searchRates, searchRate(c))
	}

	steps := max(1, math.Ceil(extent/longestStep(searchRates)))
	if steps > mostSteps {
		return fmt.Errorf("one record would take %.3g steps and the limit is %.3g: "+
			"give more records of a shorter duration", steps, mostSteps)
	}
	s.steps = int(steps)
	s.search = newTrack(searchRates, extent/steps)
	s.profile = newTrack(profileRates, longestStep(profileRates))
	return nil
}

// Surveyor holds the scratch space of one goroutine.
type Surveyor struct {
	*Survey
	sea                     signal // the present draw
	searched, searchedSlope signal // the sea times the sense, and its derivative along the search
	centre                  signal // the sea as seen from the centre of a wave
	ahead, slope, curvature signal // the profile ahead of that centre, and its derivatives
}

// Surveyor returns a new worker on the survey.
func (s *Survey) Surveyor() *Surveyor {
	blank := func() signal { return make(signal, 2*len(s.components)) }
	return &Surveyor{
		Survey:        s,
		sea:           blank(),
		searched:      blank(),
		searchedSlope: blank(),
		centre:        blank(),
		ahead:         blank(),
		slope:         blank(),
		curvature:     blank(),
	}
}

// Record draws one record and visits its waves.
func (s *Surveyor) Record(ctx context.Context, rng *rand.Rand, visit func(Wave)) error {
	for left := s.steps; left > 0 && ctx.Err() == nil; left -= trackSteps {
		s.draw(rng)
		s.stretch(min(left, trackSteps), func(_ float64, w Wave) { visit(w) })
	}
	return ctx.Err()
}

// Snapshot draws one sea for the whole of a record in space. It returns the elevation at both ends of
// every step, and visits each wave with the place of its centre.
func (s *Surveyor) Snapshot(rng *rand.Rand, visit func(centre float64, w Wave)) []float64 {
	s.draw(rng)
	elevations := []float64{s.search.at(s.sea, 0)}
	for first := 0; first < s.steps; first += trackSteps {
		start := float64(first) * s.search.step
		steps := min(s.steps-first, trackSteps)
		s.stretch(steps, func(place float64, w Wave) { visit(start+place, w) })

		for step := range steps {
			elevations = append(elevations, s.search.at(s.sea, step+1))
		}
		s.search.shift(s.sea, s.sea, trackSteps*s.search.step)
	}
	return elevations
}

// draw gives each component a new Gaussian amplitude.
func (s *Surveyor) draw(rng *rand.Rand) {
	for j, c := range s.components {
		stdDev := math.Sqrt(c.Variance)
		s.sea[2*j] = stdDev * rng.NormFloat64()
		s.sea[2*j+1] = stdDev * rng.NormFloat64()
	}
}

// stretch visits the waves whose centres are found in the first steps of the present sea.
func (s *Surveyor) stretch(steps int, visit func(place float64, w Wave)) {
	floats.ScaleTo(s.searched, s.sense, s.sea)
	s.search.rises(s.searched, s.searchedSlope, steps, func(step int, fraction float64) bool {
		place := (float64(step) + fraction) * s.search.step
		s.search.shift(s.centre, s.sea, place)

		// A ship also rises through the backs of the waves that it catches up with, and those do not count.
		slope, velocity := s.motionOfCentre()
		if slope < 0 && velocity > s.speed {
			w := Wave{Slope: slope, Velocity: velocity}
			s.measure(&w)
			visit(place, w)
		}
		return true
	})
}

// motionOfCentre returns the slope ∂η/∂x at the centre, and the velocity −(∂η/∂t)/(∂η/∂x) at which it travels.
func (s *Surveyor) motionOfCentre() (slope, velocity float64) {
	rise := 0.0
	for j, c := range s.components {
		im := s.centre[2*j+1]
		slope += c.K * im
		rise -= c.Omega * im
	}
	return slope, -rise / slope
}

// measure finds the trough and the crest of the wave at the centre.
func (s *Surveyor) measure(w *Wave) {
	w.TroughDistance, w.Trough = s.firstMinimum()

	// Negating the real parts turns the profile upside down and back to front, which makes the crest a trough.
	for j := range s.components {
		s.centre[2*j] = -s.centre[2*j]
	}
	w.CrestDistance, w.Crest = s.firstMinimum()
	w.Crest = -w.Crest
}

// firstMinimum returns the distance to the first local minimum ahead of the centre, and its elevation.
func (s *Surveyor) firstMinimum() (distance, elevation float64) {
	t := s.profile
	copy(s.ahead, s.centre)
	for {
		// A minimum is where the slope rises through zero.
		found := false
		t.derive(s.slope, s.ahead)
		t.rises(s.slope, s.curvature, trackSteps, func(step int, fraction float64) bool {
			found = true
			elevation = t.between(s.ahead, s.slope, step).At(fraction)
			distance += (float64(step) + fraction) * t.step
			return false
		})
		if found {
			return distance, elevation
		}

		distance += trackSteps * t.step
		t.shift(s.ahead, s.ahead, trackSteps*t.step)
	}
}
