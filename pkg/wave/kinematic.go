package wave

import (
	"fmt"
	"math"
	"strings"
)

// Kinematic is one of the ten variables of Hascoët et al. (2021). Velocities and accelerations
// are the water's, in the earth's frame, at z = 0 whatever the point's level.
type Kinematic int

// The kinematic variables.
const (
	Eta  Kinematic = iota // surface elevation, m
	EtaT                  // its rate of change as the moving point sees it, m/s
	U                     // velocity along x, m/s
	V                     // velocity along y, m/s
	W                     // vertical velocity, m/s
	UT                    // acceleration along x, m/s²
	VT                    // acceleration along y, m/s²
	WT                    // vertical acceleration, m/s²
	EtaX                  // surface slope along x
	EtaY                  // surface slope along y
)

var kinematics = [...]struct{ name, unit string }{
	Eta: {"eta", "m"}, EtaT: {"eta_t", "m/s"},
	U: {"u", "m/s"}, V: {"v", "m/s"}, W: {"w", "m/s"},
	UT: {"u_t", "m/s²"}, VT: {"v_t", "m/s²"}, WT: {"w_t", "m/s²"},
	EtaX: {"eta_x", ""}, EtaY: {"eta_y", ""},
}

// ParseKinematic returns the variable with the given [Kinematic.Name].
func ParseKinematic(name string) (Kinematic, error) {
	var names []string
	for k, known := range kinematics {
		if strings.EqualFold(known.name, strings.TrimSpace(name)) {
			return Kinematic(k), nil
		}
		names = append(names, known.name)
	}
	return 0, fmt.Errorf("there is no variable %q: choose from %s", name, strings.Join(names, ", "))
}

func (k Kinematic) known() bool { return k >= 0 && int(k) < len(kinematics) }

// Name returns the variable's key: eta, eta_t, u, v, w, u_t, v_t, w_t, eta_x or eta_y.
func (k Kinematic) Name() string {
	if !k.known() {
		return fmt.Sprintf("Kinematic(%d)", int(k))
	}
	return kinematics[k].name
}

// String returns the variable's name.
func (k Kinematic) String() string { return k.Name() }

// Unit returns the variable's SI unit, or "" for a slope.
func (k Kinematic) Unit() string {
	if !k.known() {
		return ""
	}
	return kinematics[k].unit
}

// Check refuses a value that is none of the constants.
func (k Kinematic) Check(Sea, Point) error {
	if !k.known() {
		return fmt.Errorf("%s is not a variable: use one of the constants, such as wave.W", k.Name())
	}
	return nil
}

// Transfer returns the variable's transfer function, which holds at any depth.
func (k Kinematic) Transfer(c Component) complex128 {
	switch k {
	case Eta:
		return 1
	case EtaT:
		return complex(0, c.Encounter)
	case U:
		return complex(horizontalVelocity(c, c.Kx, math.Cos), 0)
	case V:
		return complex(horizontalVelocity(c, c.Ky, math.Sin), 0)
	case W:
		return complex(0, c.Omega)
	case UT:
		return complex(0, Gravity*c.Kx)
	case VT:
		return complex(0, Gravity*c.Ky)
	case WT:
		return complex(-c.Omega*c.Omega, 0)
	case EtaX:
		return complex(0, -c.Kx)
	case EtaY:
		return complex(0, -c.Ky)
	}
	return 0
}

// horizontalVelocity is gk/ω along an axis, which tends to √(g/h) as ω tends to 0.
func horizontalVelocity(c Component, k float64, project func(float64) float64) float64 {
	if c.Omega == 0 {
		return math.Sqrt(Gravity/c.Depth) * project(c.Direction)
	}
	return Gravity * k / c.Omega
}
