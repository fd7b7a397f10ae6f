package study

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/slam"
)

// Ochi, as a question's Threshold, stands for Ochi's velocity 0.093 √(gL). The ship's length L must be known.
const Ochi = -math.MaxFloat64

// Event is what [Slams] and [Climate] count: an entry of the point into the water, at the threshold velocity or faster.
type Event struct {
	// Name says what such entries are, in the plural:
	//
	//	"slams"       at or under the still surface, with a threshold
	//	"emergences"  under it with none, since every emergence ends in an entry
	//	"entries"     on it with none
	//	"wettings"    above it with none, as when water comes over a deck
	//	"impacts"     above it with a threshold
	Name      string
	Threshold float64 // m/s
	Exposure  float64 // the time that counts and extreme velocities refer to, s

	crossings  string  // the name of the entries at any velocity
	ochiLength float64 // from which the threshold came, m; 0 if it was given as a velocity
}

var errOchiNeedsLength = errors.New("the threshold study.Ochi needs the ship's length, which no file states: " +
	"give Point.Length")

// newEvent settles the threshold and the exposure. The question names the struct that they are fields of.
func newEvent(question string, point PointSetup, threshold, exposure float64) (Event, error) {
	e := Event{Threshold: threshold, Exposure: exposure}
	if threshold == Ochi {
		if point.Length == 0 {
			return Event{}, errOchiNeedsLength
		}
		e.Threshold = slam.OchiThreshold(point.Length)
		e.ochiLength = point.Length
	}
	if !(e.Threshold >= 0) || math.IsInf(e.Threshold, 1) {
		return Event{}, fmt.Errorf("the threshold, %s.Threshold, is %g m/s: give 0 m/s or more, or study.Ochi",
			question, threshold)
	}

	level := point.Point.Level
	switch {
	case level > 0:
		e.crossings = "wettings"
	case level < 0:
		e.crossings = "emergences"
	default:
		e.crossings = "entries"
	}
	switch {
	case e.Threshold == 0:
		e.Name = e.crossings
	case level > 0:
		e.Name = "impacts"
	default:
		e.Name = "slams"
	}
	return e, check.Between(question+".Exposure", exposure, "s", 1, 1e6*Year)
}

// nameOf returns the name that suits a number of the events.
func (e Event) nameOf(count float64) string {
	switch {
	case math.Abs(count-1) > 1e-9:
		return e.Name
	case e.Name == "entries":
		return "entry"
	}
	return strings.TrimSuffix(e.Name, "s")
}

func (e Event) line() string {
	if e.Threshold == 0 {
		return fmt.Sprintf("Counted: %s, at any velocity", e.Name)
	}
	line := fmt.Sprintf("Counted: %s, which are entries into the water at %.4g m/s or faster", e.Name, e.Threshold)
	if e.ochiLength > 0 {
		line += fmt.Sprintf(" (Ochi's, for a length of %g m)", e.ochiLength)
	}
	return line
}

// entrySpeedNote says which velocity the threshold and the extreme are of.
const entrySpeedNote = "Velocities are speeds of entry: the rate at which the surface rises past the point."

// timeText writes seconds in the largest unit of which they are a whole number.
func timeText(seconds float64) string {
	units := []struct {
		name    string
		seconds float64
	}{{"y", Year}, {"d", Day}, {"h", Hour}, {"min", 60}}
	for _, unit := range units {
		if seconds >= Year || math.Mod(seconds, unit.seconds) == 0 {
			return fmt.Sprintf("%.6g %s", seconds/unit.seconds, unit.name)
		}
	}
	return fmt.Sprintf("%g s", seconds)
}
