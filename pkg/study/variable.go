package study

import (
	"fmt"
	"strings"

	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/wave"
)

// RelativeVelocity is the speed at which the surface rises past the question's point: at a crossing, the
// speed of entry. For a point that moves, this sets the load, and the water's own velocity wave.W does not.
//
// It is only for the questions of this package. Elsewhere use [wave.Point.RelativeVelocity].
var RelativeVelocity wave.Variable = relativeVelocity{}

// relativeVelocity is only a mark: a study replaces it by the variable of its own point.
type relativeVelocity struct{}

func (relativeVelocity) Name() string { return "relative_velocity" }

func (relativeVelocity) Unit() string { return "m/s" }

func (relativeVelocity) Transfer(wave.Component) complex128 { return 0 }

func (relativeVelocity) Check(wave.Sea, wave.Point) error {
	return fmt.Errorf("study.RelativeVelocity stands only by itself in a study: use wave.Point.RelativeVelocity here")
}

func isRelativeVelocity(v wave.Variable) bool {
	_, is := v.(relativeVelocity)
	return is
}

// isBuiltIn tells whether a variable's name says all about it.
func isBuiltIn(v wave.Variable) bool {
	_, kinematic := v.(wave.Kinematic)
	return kinematic || isRelativeVelocity(v)
}

// ParseVariable returns the variable of a name: a [wave.Kinematic] such as "w", or "relative_velocity".
func ParseVariable(name string) (wave.Variable, error) {
	if strings.EqualFold(strings.TrimSpace(name), RelativeVelocity.Name()) {
		return RelativeVelocity, nil
	}
	kinematic, err := wave.ParseKinematic(name)
	if err != nil {
		return nil, fmt.Errorf("%w, %s", err, RelativeVelocity.Name())
	}
	return kinematic, nil
}

// hasWaterMotion tells whether a variable, which may be nil, holds a velocity or an acceleration of the water.
// Those depend on the height.
func hasWaterMotion(v wave.Variable) bool {
	return v != nil && quadratic.Expand(wave.AtSurface(v)).IsAtSurface()
}

// withUnit labels a quantity in a table.
func withUnit(label, unit string) string {
	if unit == "" {
		return label
	}
	return label + ", " + unit
}

// axisLabel labels a variable in a figure.
func axisLabel(name, unit string) string {
	symbol := name
	if strings.HasPrefix(name, "eta") {
		symbol = "η" + strings.TrimPrefix(name, "eta")
	} else if len(name) > len("u_t") {
		symbol = strings.ReplaceAll(name, "_", " ")
	}
	if unit == "" {
		return symbol
	}
	return symbol + " (" + unit + ")"
}
