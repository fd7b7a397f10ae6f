// Package ship turns a ship's response amplitude operators (RAOs) into the motion of any place on
// its hull. That motion is a [wave.Variable], so theory and simulation take a ship as they take a fixed point.
//
// The ship's axes are x forward, y to port and z up, from the RAOs' origin. Rotations are right-handed:
// positive roll lifts the port side and positive pitch dips the bow. The elevation Re{exp(iωe t)} at the
// origin gives the motion Re{H exp(iωe t)}, so a positive phase is a lead. The wave angle is where
// the waves travel to, anticlockwise from the bow: 0 in following seas, π/2 in waves from starboard, π in head seas.
package ship

import (
	"fmt"
	"strings"

	"github.com/upcross/upcross/pkg/wave"
)

// Ship is a floating body that responds linearly to waves: a [Table], the closed form [Jensen], or one of your own.
//
// A ship may also have the method Breaks() []float64, which lists the frequencies in rad/s where its response
// has a kink or a jump.
type Ship interface {
	// Response returns the RAOs for one wave, whose Speed and Heading are the ship's.
	// It must be safe to call concurrently.
	Response(wave.Component) Response
	// Check reports why the given modes are not known in this sea, at the point's speed and heading.
	Check(sea wave.Sea, point wave.Point, modes ...Mode) error
}

// Response holds the RAO of each [Mode], in m/m and rad/m.
type Response [modeCount]complex128

// Mode is one of the six motions of a rigid body.
type Mode int

// The modes, in the order that seakeeping programs number 1 to 6.
const (
	Surge Mode = iota
	Sway
	Heave
	Roll
	Pitch
	Yaw
)

const modeCount = 6

// verticalModes are those that move a station up and down.
var verticalModes = []Mode{Heave, Roll, Pitch}

var modeNames = [modeCount]string{"surge", "sway", "heave", "roll", "pitch", "yaw"}

func (m Mode) known() bool { return m >= Surge && m <= Yaw }

// String returns the mode's name in lower case.
func (m Mode) String() string {
	if !m.known() {
		return fmt.Sprintf("Mode(%d)", int(m))
	}
	return modeNames[m]
}

// Unit returns "m" for a translation and "rad" for a rotation.
func (m Mode) Unit() string {
	if m >= Roll {
		return "rad"
	}
	return "m"
}

func listModes(modes []Mode) string {
	names := make([]string, len(modes))
	for i, mode := range modes {
		names[i] = mode.String()
	}
	return strings.Join(names, ", ")
}

// waveAngle is where the wave travels to, in rad anticlockwise from the bow.
func waveAngle(c wave.Component) float64 { return c.Direction - c.Heading }

func inDegrees(angle float64) float64 { return angle / wave.Degrees(1) }
