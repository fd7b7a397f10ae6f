package edgeworth

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// seaSource is the sea from which cumulants came, and from which those of other variables can be computed.
type seaSource struct {
	problem *quadratic.Problem
	asked   []quadratic.Variable // in the order of the problem's recipes
	extend  func(level float64, variables []wave.Variable) (*Cumulants, error)
}

func newSeaSource(ctx context.Context, problem *quadratic.Problem, variables []wave.Variable) *seaSource {
	s := &seaSource{problem: problem}
	for _, v := range variables {
		s.asked = append(s.asked, quadratic.Expand(v))
	}
	s.extend = func(level float64, variables []wave.Variable) (*Cumulants, error) {
		point := problem.Point
		point.Level = level
		options := Options{Directions: problem.Directions}
		return NewCumulants(context.WithoutCancel(ctx), problem.Sea, point, options, variables...)
	}
	return s
}

// place returns that of a variable in the cumulants for the crossings of a level, or −1 if they do not hold it.
func (s *seaSource) place(v wave.Variable, level float64) int {
	expanded := quadratic.Expand(v)
	if !expanded.IsAtSurface() {
		return slices.IndexFunc(s.problem.Signals, expanded.Equal)
	}
	i := slices.IndexFunc(s.asked, expanded.Equal)
	if i < 0 || level != s.problem.Point.Level {
		return -1
	}
	return s.problem.Recipes[i].Base
}

// find returns cumulants that hold the variables at the crossings of a level, which may be c, and their places there.
func (c *Cumulants) find(level float64, variables ...wave.Variable) (*Cumulants, []int, error) {
	if slices.Contains(variables, nil) {
		return nil, nil, errors.New("a variable is nil: give one such as wave.W")
	}
	if c.sea == nil {
		places, err := c.findChannels(variables)
		return c, places, err
	}
	if err := wave.Validate(c.sea.problem.Sea, c.sea.problem.Point, variables...); err != nil {
		return nil, nil, err
	}

	places := make([]int, len(variables))
	for i, v := range variables {
		places[i] = c.sea.place(v, level)
	}
	if !slices.Contains(places, -1) {
		return c, places, nil
	}

	more, err := c.sea.extend(level, variables)
	if err != nil {
		return nil, nil, err
	}
	for i, recipe := range more.sea.problem.Recipes {
		places[i] = recipe.Base
	}
	return more, places, nil
}

// findChannels returns the places of a record's variables, which it knows by name.
func (c *Cumulants) findChannels(variables []wave.Variable) ([]int, error) {
	places := make([]int, len(variables))
	for i, v := range variables {
		places[i] = slices.Index(c.names, v.Name())
		if places[i] < 0 {
			return nil, fmt.Errorf("the record holds %s and not %s: give FromRecord a Channel of it",
				strings.Join(c.names, ", "), v.Name())
		}
	}
	return places, nil
}

// ownLevel returns the level for which the cumulants were computed.
func (c *Cumulants) ownLevel() float64 {
	if c.sea == nil {
		return 0
	}
	return c.sea.problem.Point.Level
}

func (c *Cumulants) checkLevel(level float64) error {
	if c.sea == nil {
		return check.AboveSeabed(level, wave.Deep)
	}
	return c.sea.problem.CheckLevel(level)
}

// allDigits asks levelText for as many digits as a level has.
const allDigits = -1

// levelText writes a level with its unit, to so many significant digits.
func (c *Cumulants) levelText(level float64, digits int) string {
	unit := " m"
	if c.sea != nil {
		unit = c.sea.problem.LevelUnit()
	}
	return strconv.FormatFloat(level, 'g', digits, 64) + unit
}

// standardLevel returns a level in standard deviations of the process from its mean.
func (c *Cumulants) standardLevel(level float64) float64 {
	return (level - c.means[motion]) / c.values.StdDev(motion)
}
