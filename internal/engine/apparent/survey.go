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

// mostSteps in one record would take some minutes.
const mostSteps = 1e9

// Survey is the plan for finding wave centres in a record: along the line at one instant, or at a ship.
//
// A sum of some hundreds of components has no more to show after a few dozen waves, so a record is many
// short stretches, each of a sea drawn afresh. That biases nothing: a centre is counted in the
// stretch that holds it, and its crest and trough are followed in the same sea as far as they lie.
type Survey struct {
	components []transect.Component
	profile    *track  // along the line
	search     *track  // along the line, or in time at the ship
	steps      int     // of the search, in one record
	sense      float64 // −1 to search for falls, 1 for rises
	speed      float64 // that a centre must exceed, m/s
}

// InSpace plans records that are length metres long.
func InSpace(components []transect.Component, length float64) (*Survey, error) {
	s := &Survey{components: components, sense: -1, speed: math.Inf(-1)}
	return s, s.plan(length, func(c transect.Component) float64 { return -c.K })
}

// Overtaking plans records of duration seconds at a ship that sails the line at speed m/s.
func Overtaking(components []transect.Component, speed, duration float64) (*Survey, error) {
	s := &Survey{components: components, sense: 1, speed: speed}
	return s, s.plan(duration, func(c transect.Component) float64 { return c.Omega - speed*c.K })
}

func (s *Survey) plan(extent float64, searchRate func(transect.Component) float64) error {
	var along, search []float64
	for _, c := range s.components {
		along, search = append(along, -c.K), append(search, searchRate(c))
	}
	steps := max(1, math.Ceil(extent/longestStep(search)))
	if steps > mostSteps {
		return fmt.Errorf("one record would take %.3g steps and the limit is %.3g: give more records of a shorter duration", steps, mostSteps)
	}
	s.steps, s.search, s.profile = int(steps), newTrack(search, extent/steps), newTrack(along, longestStep(along))
	return nil
}

// Surveyor holds the scratch space of one goroutine.
type Surveyor struct {
	*Survey
	sea, searched, rate, centre, ahead, slope, curvature signal
}

// Surveyor returns a new worker on the survey.
func (s *Survey) Surveyor() *Surveyor {
	blank := func() signal { return make(signal, 2*len(s.components)) }
	return &Surveyor{s, blank(), blank(), blank(), blank(), blank(), blank(), blank()}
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
func (s *Surveyor) Snapshot(rng *rand.Rand, visit func(centre float64, w Wave)) (elevation []float64) {
	s.draw(rng)
	elevation = append(elevation, s.search.at(s.sea, 0))
	for first := 0; first < s.steps; first += trackSteps {
		steps := min(s.steps-first, trackSteps)
		s.stretch(steps, func(place float64, w Wave) { visit(float64(first)*s.search.step+place, w) })
		for step := range steps {
			elevation = append(elevation, s.search.at(s.sea, step+1))
		}
		s.search.shift(s.sea, s.sea, trackSteps*s.search.step)
	}
	return elevation
}

func (s *Surveyor) draw(rng *rand.Rand) {
	for j, c := range s.components {
		stdDev := math.Sqrt(c.Variance)
		s.sea[2*j], s.sea[2*j+1] = stdDev*rng.NormFloat64(), stdDev*rng.NormFloat64()
	}
}

// stretch visits the waves whose centres are found in the first steps of the present sea.
func (s *Surveyor) stretch(steps int, visit func(place float64, w Wave)) {
	floats.ScaleTo(s.searched, s.sense, s.sea)
	s.search.rises(s.searched, s.rate, steps, func(step int, part float64) bool {
		place := (float64(step) + part) * s.search.step
		s.search.shift(s.centre, s.sea, place)
		var w Wave
		rise := 0.0
		for j, c := range s.components {
			w.Slope += c.K * s.centre[2*j+1]
			rise -= c.Omega * s.centre[2*j+1]
		}
		// A ship also rises through the backs of the waves that it catches up with.
		if w.Velocity = -rise / w.Slope; w.Slope < 0 && w.Velocity > s.speed {
			s.measure(&w)
			visit(place, w)
		}
		return true
	})
}

// measure finds the trough, and then the crest as the trough of the profile turned upside down and back to front.
func (s *Surveyor) measure(w *Wave) {
	w.TroughDistance, w.Trough = s.firstMinimum()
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
		found := false
		t.derive(s.slope, s.ahead)
		t.rises(s.slope, s.curvature, trackSteps, func(step int, part float64) bool {
			found, elevation = true, t.between(s.ahead, s.slope, step).at(part)
			distance += (float64(step) + part) * t.step
			return false
		})
		if found {
			return distance, elevation
		}
		distance += trackSteps * t.step
		t.shift(s.ahead, s.ahead, trackSteps*t.step)
	}
}
