package quadratic

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// MaxDirections is the most directions that may be asked for.
const MaxDirections = 360

// The places of the first two signals of every problem.
const (
	Process = iota // whose crossings are counted: the elevation, less any motion of the point
	Rate           // its rate of change
)

// Problem is a checked question about a second-order sea. Its methods are safe to call concurrently.
type Problem struct {
	Sea   wave.Sea
	Point wave.Point
	// Directions is the number that was asked for, or 0 for continuous spreading.
	Directions int

	// Signals are the quadratic forms from which the variables follow, each once. They start with Process and Rate.
	Signals []Variable
	Recipes []Recipe // for the variables that were asked for, in order

	asked      []Variable
	calm       bool
	resolution *resolution // nil if every signal is smooth
}

// Recipe makes a variable: it is one signal, plus the products of some pairs of signals.
type Recipe struct {
	Base     int
	Products [][2]int
}

// Value returns the variable, given the value of every signal.
func (r Recipe) Value(signals []float64) float64 {
	value := signals[r.Base]
	for _, pair := range r.Products {
		value += signals[pair[0]] * signals[pair[1]]
	}
	return value
}

// NewProblem checks a question, and takes its variables apart. Directions may be 0.
func NewProblem(
	ctx context.Context, sea wave.Sea, point wave.Point, directions int, variables ...wave.Variable,
) (*Problem, error) {
	if err := wave.Validate(sea, point, variables...); err != nil {
		return nil, err
	}
	if err := check.Between("the number of directions", float64(directions), "", 0, MaxDirections); err != nil {
		return nil, err
	}
	variance, _ := spectrum.Moment(sea.Spectrum, 0) // a calm sea needs no cut
	if _, high := spectrum.Limits(sea.Spectrum); math.IsInf(high, 1) && variance > 0 {
		return nil, check.Uncut("second-order theory diverges for a spectrum with no upper cut")
	}

	p := &Problem{Sea: sea, Point: point, Directions: directions, calm: variance == 0}
	process := Expand(point.RelativeMotion()).at(anyInstant())
	p.Signals = []Variable{process, process.Derivative()}
	for _, v := range variables {
		p.ask(Expand(v))
	}

	if p.calm || !slices.ContainsFunc(p.Signals, func(v Variable) bool { return !v.isSmooth() }) {
		return p, p.checkProcess()
	}
	if err := p.resolve(ctx); err != nil {
		return nil, err
	}
	return p, p.checkProcess()
}

// ask adds a variable's recipe, and the signals that it needs.
func (p *Problem) ask(v Variable) {
	p.asked = append(p.asked, v)

	// A monitored variable is the process itself. At the surface, its recipe would differ from that at third order.
	if v.Equal(Expand(p.Point.RelativeMotion())) {
		p.Recipes = append(p.Recipes, Recipe{Base: Process})
		return
	}

	base, lifts := v.lifts()
	recipe := Recipe{Base: p.signal(base)}
	for _, l := range lifts {
		recipe.Products = append(recipe.Products, [2]int{p.signal(l.elevation()), p.signal(l.gradient)})
	}
	p.Recipes = append(p.Recipes, recipe)
}

// signal returns the place of a signal, which it appends if it is new.
func (p *Problem) signal(v Variable) int {
	i := slices.IndexFunc(p.Signals, v.Equal)
	if i < 0 {
		i = len(p.Signals)
		p.Signals = append(p.Signals, v)
	}
	return i
}

// checkProcess refuses a process that has no linear part, since every method here treats the second order as a
// correction to the first.
func (p *Problem) checkProcess() error {
	if p.calm || p.IsElevation() {
		return nil
	}
	grid, err := p.roughGrid()
	if err != nil {
		return err
	}
	if grid.Variances(p.Signals[Process])[0] == 0 {
		return errors.New("the process whose crossings are counted does not vary at first order, " +
			"so it has no second-order statistics: check the point's Motion, or the variable that it monitors")
	}
	return nil
}

// AtLevel returns the problem with each variable as one signal, and no products. A variable at the surface then
// holds only at the crossings of the given level.
func (p *Problem) AtLevel(level float64) *Problem {
	elevation := crossingHeight(p.Point, level)
	folded := *p
	folded.Signals = slices.Clone(p.Signals[:Rate+1])
	folded.Recipes = nil
	for _, v := range p.asked {
		folded.Recipes = append(folded.Recipes, Recipe{Base: folded.signal(v.at(elevation))})
	}
	return &folded
}

// IsCalm tells whether the sea has no energy.
func (p *Problem) IsCalm() bool { return p.calm }

// IsElevation tells whether the crossings are those of the elevation itself, as at a point that keeps its height.
func (p *Problem) IsElevation() bool { return p.Signals[Process].Equal(Expand(wave.Eta)) }

// CheckLevel refuses a level under the seabed. That of a monitored variable is no height, and need only be finite.
func (p *Problem) CheckLevel(level float64) error {
	if p.monitors() {
		return check.Finite("the level", level, "")
	}
	return check.AboveSeabed(level, p.Sea.Depth)
}

func (p *Problem) monitors() bool {
	_, monitors := p.Point.Motion.(interface{ Monitored() wave.Variable })
	return monitors
}

// LevelUnit returns the unit of the levels, for a message. It starts with a space unless it is empty.
func (p *Problem) LevelUnit() string {
	monitor, monitors := p.Point.Motion.(interface{ Monitored() wave.Variable })
	switch {
	case !monitors:
		return " m"
	case monitor.Monitored().Unit() == "":
		return ""
	}
	return " " + monitor.Monitored().Unit()
}

// IsAtSurface tells whether any variable that was asked for is taken at the surface.
func (p *Problem) IsAtSurface() bool { return slices.ContainsFunc(p.asked, Variable.IsAtSurface) }

// HasUserKernel tells whether any signal has a quadratic transfer function that the user wrote.
func (p *Problem) HasUserKernel() bool { return slices.ContainsFunc(p.Signals, Variable.HasUserKernel) }

// Doubts returns the reasons to distrust any method's results: a sea beyond the theory, a second-order part that
// the cut rules or that the hull would follow, and transfer functions that no grid resolves.
// See also [Problem.SurfaceDoubts].
func (p *Problem) Doubts(ctx context.Context) (warning.List, error) {
	nonlinearity, err := p.Sea.Nonlinearity()
	if err != nil || p.calm {
		return nil, err
	}
	doubts := nonlinearity.Doubts()
	if p.resolution != nil {
		doubts.Add(p.resolution.doubts...)
	}

	cut, err := p.cutDoubts(ctx)
	if err != nil {
		return nil, err
	}
	doubts.Add(cut...)

	hull, err := p.hullDoubts(ctx)
	if err != nil {
		return nil, err
	}
	doubts.Add(hull...)
	return doubts, nil
}
