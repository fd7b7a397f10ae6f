package study

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/chart"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Point is the place that the waves hit. It keeps its height unless it rides on a ship, which moves it up and down.
// The zero value rests on the mean surface.
type Point struct {
	Level   float64 // height above the still surface, m; negative for a keel
	Speed   float64 // m/s; wave.Knots converts
	Heading Angle   // where it travels to; the default is 180°, which is into waves that travel to 0°
	// Headings takes the place of Heading for a point that spends as long on each of several, as in [AllHeadings].
	// Only the questions about climates and extremes take it.
	Headings []Angle

	// RAOFiles are the paths of a ship's response amplitude operators (RAOs): its motions in waves of unit height.
	RAOFiles   []string
	RAOOptions seafile.RAOOptions // what those files leave unsaid
	// Ship takes the place of RAOFiles. It may be a ship.Jensen, RAOs that are already read, or a ship of your own.
	Ship ship.Ship

	Forward float64 // the point's place on the ship, m forward of the RAOs' origin
	ToPort  float64 // and m to port of it
	Length  float64 // of the ship, m; the default is the length that its RAOs state
}

// PointSetup is a point as a study used it, with every default filled in.
type PointSetup struct {
	Point    wave.Point // the theories and simulators take this
	Heading  Angle      // of Point; the first, if there are several
	Headings []Angle    // all of them

	Station  ship.Station  // its Ship is nil if the point keeps its height
	RAOs     *seafile.RAOs // nil unless the ship came from files
	RAOFiles []string
	Length   float64 // of the ship, m; 0 if it is not known

	depth float64 // that the RAOs state, m; 0 if they do not
}

// inDepth returns the point with the sea's depth, in m, as that of a WAMIT run whose body lay off the origin.
func (p Point) inDepth(depth float64) Point {
	body := &p.RAOOptions.XBODY
	if *body != (seafile.Placement{}) && body.Depth == 0 {
		body.Depth = depth
	}
	return p
}

// setup reads any RAOs, puts the point on its ship, and notes the doubts that do not depend on the sea.
// LengthIsUsed says that the question has a use for a length even without a ship.
func (p Point) setup(lengthIsUsed bool, notes *Notes) (PointSetup, error) {
	if err := p.validate(lengthIsUsed); err != nil {
		return PointSetup{}, err
	}
	headings, err := p.headings(notes)
	if err != nil {
		return PointSetup{}, err
	}

	setup := PointSetup{
		Point:    wave.Point{Level: p.Level, Speed: p.Speed, Heading: headings[0].Radians()},
		Heading:  headings[0],
		Headings: headings,
		Station:  ship.Station{Ship: p.Ship, X: p.Forward, Y: p.ToPort},
		RAOFiles: slices.Clone(p.RAOFiles),
		Length:   p.Length,
	}
	if len(p.RAOFiles) > 0 {
		raos, err := seafile.ReadRAOsWith(p.RAOOptions, p.RAOFiles...)
		if err != nil {
			return PointSetup{}, err
		}
		setup.Station.Ship = raos
	}
	if setup.aboard() {
		if err := setup.board(notes); err != nil {
			return PointSetup{}, err
		}
	}
	return setup, setup.Point.Validate()
}

func (p Point) validate(lengthIsUsed bool) error {
	if p.Length != 0 {
		if err := check.Positive("Point.Length", p.Length, "m"); err != nil {
			return err
		}
	}
	if len(p.RAOFiles) > 0 {
		return refuse("with Point.RAOFiles", field{"Point.Ship", p.Ship != nil})
	}
	if p.RAOOptions != (seafile.RAOOptions{}) {
		return refuse("without Point.RAOFiles", field{"Point.RAOOptions", true})
	}
	if p.Ship != nil {
		return nil
	}
	return refuse("without Point.RAOFiles or Point.Ship",
		field{"Point.Forward", p.Forward != 0},
		field{"Point.ToPort", p.ToPort != 0},
		field{"Point.Length", p.Length != 0 && !lengthIsUsed})
}

func (p PointSetup) aboard() bool { return p.Station.Ship != nil }

// moves tells whether the point has a velocity of its own, so that it does not meet the water at the water's velocity.
func (p PointSetup) moves() bool { return p.Point.Speed != 0 || p.aboard() }

var errNilShip = errors.New("the ship, Point.Ship, is a nil pointer: check that its RAOs were read")

// board takes from the ship its length, its depth and its doubts.
func (p *PointSetup) board(notes *Notes) error {
	switch hull := p.Station.Ship.(type) {
	case *seafile.RAOs:
		if hull == nil || hull.Table == nil {
			return errNilShip
		}
		notes.Inputs = append(notes.Inputs, Input{Files: p.RAOFiles, Format: hull.Format, Reading: hull.Reading})
		notes.Warnings.Add(hull.Doubts...)
		raos := *hull
		raos.Table = p.takeTable(hull.Table, notes)
		p.RAOs = &raos
	case *ship.Table:
		if hull == nil {
			return errNilShip
		}
		notes.Warnings.Add(p.takeTable(hull, notes).LongWaveDoubts()...)
	case *ship.Jensen:
		if hull == nil {
			return errNilShip
		}
		p.Station.Ship = *hull
		return p.board(notes)
	case ship.Jensen:
		if err := refuse("with Point.Ship, which gives the length", field{"Point.Length", p.Length != 0}); err != nil {
			return err
		}
		p.Length = hull.Length
	}
	p.Point = p.Station.Ride(p.Point)
	return nil
}

// takeTable makes the ship a copy of the table that has the length in use. The user's own table is not changed.
func (p *PointSetup) takeTable(original *ship.Table, notes *Notes) *ship.Table {
	if original.Length > 0 && p.Length > 0 && math.Abs(p.Length/original.Length-1) > 1e-3 {
		notes.Warnings.Addf(warning.Overridden,
			"the RAOs state a length of %g m, and the %g m of Point.Length is used instead; the RAOs are not rescaled",
			original.Length, p.Length)
	}
	p.Length = cmp.Or(p.Length, original.Length)
	p.depth = original.Depth

	table := *original
	table.Length = p.Length
	p.Station.Ship = &table
	return &table
}

// doubtsIn returns the reasons to doubt the ship's motion in a sea.
func (p PointSetup) doubtsIn(sea wave.Sea) warning.List {
	if !p.aboard() {
		return nil
	}
	return p.Station.Doubts(sea, p.Point)
}

// lines restate the point and its ship for a page.
func (p PointSetup) lines() []string {
	lines := []string{fmt.Sprintf("Point: level %g m, speed %.4g m/s, %s", p.Point.Level, p.Point.Speed, p.headingText())}
	if p.aboard() {
		lines = append(lines, "Ship: "+p.shipText(),
			fmt.Sprintf("     the point is %g m forward and %g m to port of its origin", p.Station.X, p.Station.Y))
	}
	return lines
}

func (p PointSetup) shipText() string {
	switch hull := p.Station.Ship.(type) {
	case ship.Jensen:
		return fmt.Sprintf(
			"closed-form stand-in (Jensen et al. 2004), %.5g m by %.5g m, draught %.5g m, block coefficient %.5g",
			hull.Length, hull.Breadth, hull.Draught, hull.Block)
	case *ship.Table:
		omega := hull.Breaks()
		text := fmt.Sprintf("RAOs from %.4g to %.4g rad/s", omega[0], omega[len(omega)-1])
		if p.RAOs == nil {
			return text
		}
		return strings.TrimSpace(fmt.Sprintf("%s (%s), %s", strings.Join(p.RAOFiles, ", "), p.RAOs.Format, text))
	}
	return "your own"
}

// noteStandIn names a closed-form hull on the figure itself, which may be seen without its page.
func (p PointSetup) noteStandIn(figure *chart.Figure) *chart.Figure {
	if _, isStandIn := p.Station.Ship.(ship.Jensen); isStandIn {
		return figure.Note("The ship is a stand-in: the closed form of Jensen et al. (2004).")
	}
	return figure
}
