package edgeworth

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// ErrNegativeRate is returned for a law at a level where the approximation gives no positive rate.
var ErrNegativeRate = errors.New("the Edgeworth rate is negative, so there is no law at the crossings: " +
	"give a level nearer the mean surface, or use simulate.LineSampledUpcrossings")

// Crossing is the approximate theory of one kind of crossing of one level.
type Crossing struct {
	Rate           float64      // crossings per second (Equation 36); negative deep in the troughs
	MotionStdDev   float64      // of the elevation, or of the relative motion if the point has a Motion, m
	VelocityStdDev float64      // of its rate of change, m/s
	Doubts         warning.List // those of the cumulants, and those of the rate at this level
	Warnings       []string     // the messages of Doubts

	cumulants *Cumulants
	level     float64
	sense     float64 // upwards or downwards
}

// The senses of a crossing, which are the signs of η̇ at it.
const (
	upwards   = 1.0
	downwards = -1.0
)

// Upcrossing returns the theory of the surface rising past the point, with converged cumulants.
// For many levels, or the paper's 8 directions, start from [NewCumulants].
func Upcrossing(sea wave.Sea, point wave.Point) (*Crossing, error) {
	return newCrossing(sea, point, upwards)
}

// Downcrossing is [Upcrossing] for the surface falling past the point.
func Downcrossing(sea wave.Sea, point wave.Point) (*Crossing, error) {
	return newCrossing(sea, point, downwards)
}

func newCrossing(sea wave.Sea, point wave.Point, sense float64) (*Crossing, error) {
	c, err := NewCumulants(context.Background(), sea, point, Options{})
	if err != nil {
		return nil, err
	}
	return c.crossing(point.Level, sense)
}

// Upcrossing returns the theory of the surface rising past a level, in m above the mean surface.
func (c *Cumulants) Upcrossing(level float64) (*Crossing, error) { return c.crossing(level, upwards) }

// Downcrossing returns the theory of the surface falling past a level, in m above the mean surface.
func (c *Cumulants) Downcrossing(level float64) (*Crossing, error) {
	return c.crossing(level, downwards)
}

func (c *Cumulants) crossing(level, sense float64) (*Crossing, error) {
	if err := c.checkLevel(level); err != nil {
		return nil, err
	}
	crossing := &Crossing{
		Rate:           c.Rate(level),
		MotionStdDev:   c.values.StdDev(motion),
		VelocityStdDev: c.values.StdDev(velocity),
		Doubts:         slices.Clone(c.Doubts),
		cumulants:      c,
		level:          level,
		sense:          sense,
	}
	crossing.Doubts.Add(c.RateDoubts(level)...)
	crossing.Warnings = crossing.Doubts.Messages()
	return crossing, nil
}

// Rate returns the crossings per second, in either one direction, of a level in m (Equation 36). It may be negative.
func (c *Cumulants) Rate(level float64) float64 {
	rice := gaussian.Rice(c.values.StdDev(motion), c.values.StdDev(velocity), level-c.means[motion])
	if rice == 0 {
		return 0
	}
	return rice * c.correction(level)
}

// correction is the factor on Rice's rate (Equations 36 and 40). With z the level in standard deviations, it is
//
//	1 + λ30 (z³ − 3z)/6 + λ12 z/2.
func (c *Cumulants) correction(level float64) float64 {
	z := c.standardLevel(level)
	lambda30 := c.Skewness()
	lambda12 := c.values.Standard(motion, velocity, velocity)
	return 1 + lambda30/6*z*(z*z-3) + lambda12/2*z
}

// Law returns the law of one variable at the crossings. It fails in a calm sea
// ([gaussian.ErrCalm]) and where the rate is negative ([ErrNegativeRate]).
func (c *Crossing) Law(variable wave.Variable) (*Law, error) {
	held, places, err := c.find(variable)
	if err != nil {
		return nil, err
	}
	return c.law(held, places[0]), nil
}

// law returns the law of the variable at a place in the cumulants that hold it.
func (c *Crossing) law(held *Cumulants, place int) *Law {
	law := newLaw(held.condition(c.level, c.sense, []int{place}))
	law.Doubts = slices.Clone(held.Doubts)
	law.Doubts.Add(c.cumulants.RateDoubts(c.level)...)
	return law
}

// find returns cumulants that hold the variables, and their places there. It fails where the crossings have no law.
func (c *Crossing) find(variables ...wave.Variable) (*Cumulants, []int, error) {
	held, places, err := c.cumulants.find(c.level, variables...)
	switch {
	case err != nil:
		return nil, nil, err
	case c.MotionStdDev == 0 || c.VelocityStdDev == 0:
		return nil, nil, gaussian.ErrCalm
	case math.Abs(held.standardLevel(c.level)) > reach:
		return nil, nil, fmt.Errorf("the level, %s, is more than %d standard deviations from the mean "+
			"and is never crossed: give a nearer one", held.levelText(c.level, allDigits), reach)
	case held.correction(c.level) <= 0:
		return nil, nil, fmt.Errorf("at %s %w", held.levelText(c.level, allDigits), ErrNegativeRate)
	}
	return held, places, nil
}
