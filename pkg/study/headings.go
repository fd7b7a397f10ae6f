package study

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/warning"
)

// AllHeadings returns twelve headings, 30° apart, for Point.Headings.
func AllHeadings() []Angle {
	var headings []Angle
	for degrees := 0.0; degrees < 360; degrees += 30 {
		headings = append(headings, Degrees(degrees))
	}
	return headings
}

var errOneHeading = errors.New("this question takes one heading, and Point.Headings holds several: " +
	"ask it once for each")

// headings returns the one heading or the many, with the default filled in.
func (p Point) headings(notes *Notes) ([]Angle, error) {
	if p.Headings == nil {
		return []Angle{p.Heading.or(Degrees(180))}, p.Heading.examine("Point.Heading", notes)
	}
	if err := refuse("with Point.Headings", field{"Point.Heading", p.Heading.given}); err != nil {
		return nil, err
	}
	if len(p.Headings) == 0 {
		return nil, errors.New("the list Point.Headings is empty: give at least one heading, or leave it out")
	}

	for i, heading := range p.Headings {
		if err := heading.examine("a heading in Point.Headings", notes); err != nil {
			return nil, err
		}
		// A list such as 0, 90, 180, 270, 360 gives following seas twice their share.
		isSame := func(other Angle) bool { return math.Remainder(other.degrees-heading.degrees, 360) == 0 }
		if slices.ContainsFunc(p.Headings[:i], isSame) {
			notes.Warnings.Addf(warning.Suspect, "the heading %g° repeats an earlier one in Point.Headings, "+
				"so that direction has more than its share of the time", heading.degrees)
		}
	}
	return slices.Clone(p.Headings), nil
}

// headed returns the point on one heading.
func (p PointSetup) headed(heading Angle) PointSetup {
	p.Heading = heading
	p.Headings = []Angle{heading}
	p.Point.Heading = heading.Radians()
	return p
}

func (p PointSetup) headingText() string {
	if len(p.Headings) <= 1 {
		return fmt.Sprintf("heading %g°", p.Heading.Degrees())
	}
	var texts []string
	for _, heading := range p.Headings {
		texts = append(texts, fmt.Sprintf("%g°", heading.Degrees()))
	}
	return "equally long on the headings " + strings.Join(texts, ", ")
}
