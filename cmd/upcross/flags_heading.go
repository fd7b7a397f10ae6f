package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/upcross/upcross/pkg/study"
)

// headingList is the value of --heading: one heading in degrees, several, or all.
type headingList []study.Angle

// Set implements pflag.Value.
func (l *headingList) Set(text string) error {
	if strings.EqualFold(strings.TrimSpace(text), "all") {
		*l = study.AllHeadings()
		return nil
	}
	degrees, err := parseNumbers("heading", text)
	if err != nil {
		return errors.New("give a finite number of degrees, a list such as 0,90,180, or all")
	}
	*l = inDegrees(degrees)
	return nil
}

// String implements pflag.Value.
func (l *headingList) String() string {
	var texts []string
	for _, heading := range *l {
		texts = append(texts, fmt.Sprint(heading.Degrees()))
	}
	return strings.Join(texts, ",")
}

// Type implements pflag.Value.
func (*headingList) Type() string { return "float64 list" }

func inDegrees(values []float64) []study.Angle {
	var angles []study.Angle
	for _, value := range values {
		angles = append(angles, study.Degrees(value))
	}
	return angles
}

// echoHeadings adds to the inputs a list of several headings. Then no single one is the point's.
func echoHeadings(out *object, point study.PointSetup) {
	if len(point.Headings) < 2 {
		return
	}
	var degrees []float64
	for _, heading := range point.Headings {
		degrees = append(degrees, heading.Degrees())
	}
	out.child("inputs").child("point").set("heading_deg", nil).set("headings_deg", degrees)
}
