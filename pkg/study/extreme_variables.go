package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// These responses belong to a question's own point. Like [RelativeVelocity], they are only for the questions
// of this package. All but the first need a ship.
var (
	RelativeMotion wave.Variable = response{"relative_motion", "m"} // the elevation less the point's own motion

	Heave wave.Variable = response{"heave", "m"}
	Pitch wave.Variable = response{"pitch", "rad"} // positive with the bow down
	Roll  wave.Variable = response{"roll", "rad"}  // positive with the port side up

	VerticalMotion       wave.Variable = response{"vertical_motion", "m"} // of the hull, at the point
	VerticalAcceleration wave.Variable = response{"vertical_acceleration", "m/s²"}
)

// response is only a mark: a study replaces it by the variable of its own point.
type response struct{ name, unit string }

func (r response) Name() string { return r.name }

func (r response) Unit() string { return r.unit }

func (response) Transfer(wave.Component) complex128 { return 0 }

func (r response) Check(wave.Sea, wave.Point) error {
	return fmt.Errorf("the study's %s cannot be used here: take it from a wave.Point or a ship.Station", r.name)
}

// namedResponses returns every variable that has a name of its own.
func namedResponses() []wave.Variable {
	all := []wave.Variable{RelativeVelocity, RelativeMotion}
	for k := wave.Eta; k <= wave.EtaY; k++ {
		all = append(all, k)
	}
	return append(all, Heave, Pitch, Roll, VerticalMotion, VerticalAcceleration)
}

// Responses returns every name that [ParseResponse] knows.
func Responses() []string {
	var names []string
	for _, v := range namedResponses() {
		names = append(names, v.Name())
	}
	return names
}

// ParseResponse is [ParseVariable] for a wider choice, which has "relative_motion" and a ship's own motions too.
func ParseResponse(name string) (wave.Variable, error) {
	i := slices.Index(Responses(), strings.ToLower(strings.TrimSpace(name)))
	if i < 0 {
		return nil, fmt.Errorf("there is no variable %q: choose from %s", name, strings.Join(Responses(), ", "))
	}
	return namedResponses()[i], nil
}

// resolve replaces a mark of this package by the point's own variable. It leaves any other variable as it is.
func (p PointSetup) resolve(v wave.Variable) (wave.Variable, error) {
	mark, isMark := v.(response)
	switch {
	case isRelativeVelocity(v):
		return p.Point.RelativeVelocity(), nil
	case !isMark:
		return v, nil
	case mark == RelativeMotion:
		return p.Point.RelativeMotion(), nil
	case !p.aboard():
		return nil, fmt.Errorf("%s needs a ship: give Point.RAOFiles or Point.Ship", mark.name)
	}

	switch mark {
	case Heave:
		return p.Station.Motion(ship.Heave), nil
	case Pitch:
		return p.Station.Motion(ship.Pitch), nil
	case Roll:
		return p.Station.Motion(ship.Roll), nil
	case VerticalMotion:
		return p.Station.Vertical(), nil
	}
	acceleration := wave.Derivative(wave.Derivative(p.Station.Vertical()))
	return wave.Combine(mark.name, mark.unit, wave.Term{Weight: 1, Variable: acceleration}), nil
}
