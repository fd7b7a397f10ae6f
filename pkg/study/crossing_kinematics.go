package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/upcross/upcross/pkg/wave"
)

// Kinematics says at what height the water's velocities and accelerations are taken in a second-order sea.
type Kinematics string

// The heights.
const (
	AtMeanSurface Kinematics = "mean"    // z = 0, as in Hascoët (2022); far too low at a deck
	AtSurface     Kinematics = "surface" // where the surface is at the crossing; see wave.AtSurface
)

// KinematicsNames returns the name of every [Kinematics].
func KinematicsNames() []string { return []string{string(AtMeanSurface), string(AtSurface)} }

// validate takes the Go name of the field that holds the value, which must not be empty.
func (k Kinematics) validate(field string) error {
	if !slices.Contains(KinematicsNames(), string(k)) {
		return fmt.Errorf("the height of the velocities, %s, is %q: choose from %s",
			field, k, strings.Join(KinematicsNames(), ", "))
	}
	return nil
}

// of returns a variable with its water motions taken at this height.
func (k Kinematics) of(v wave.Variable) wave.Variable {
	if k == AtSurface {
		return wave.AtSurface(v)
	}
	return v
}

// note is the sentence by which a page says where the velocities are taken.
func (k Kinematics) note() string {
	where := "at the mean surface, z = 0"
	if k == AtSurface {
		where = "where the surface is, to second order"
	}
	return "The water's velocities and accelerations are taken " + where + ", in the earth's frame."
}

// hullNote says what a second-order model of a ship leaves out.
const hullNote = "The waves are taken to second order and the hull to first: " +
	"its own second-order motion, and the waves that it makes, are left out."
