package seafile

import (
	"cmp"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const capytaineFormat = "Capytaine"

// The dimensions of Capytaine's degrees of freedom: those that move, and those on which the forces act.
const (
	radiating  = "radiating_dof"
	influenced = "influenced_dof"
)

func isCapytaine(file *netcdf.File) bool { return file.Variable(radiating, influenced) != nil }

// capytaineFile is a dataset that Capytaine saved.
type capytaineFile struct {
	*raoReader
	file *netcdf.File

	speed, direction, frequency coordinate
	dofs                        []string          // the radiating degrees of freedom
	modes                       map[ship.Mode]int // where the chosen body's modes are among them
	centre                      Placement         // of the body's rotations

	overtaken bool // the ship outruns some of the waves
}

// coordinate is the values of a scalar, or of a variable along one dimension.
type coordinate struct {
	dimension string
	values    []float64
}

// readCapytaine reads stored RAOs, or else solves for them. Capytaine's axes are those of package ship.
// Its time factor is exp(−iωt), and its phases refer to the wave at the global origin.
func (r *raoReader) readCapytaine(file *netcdf.File) error {
	if !isCapytaine(file) {
		return file.Errorf("found a NetCDF file without %s, expected RAOs or a dataset from Capytaine", radiating)
	}
	c := &capytaineFile{raoReader: r, file: file}
	if err := c.readCoordinates(); err != nil {
		return err
	}
	motions, source, err := c.source()
	if err != nil {
		return err
	}
	say(&r.reading, "%s is read as a Capytaine dataset, with 180° for head seas. %s", filepath.Base(file.Name), source)
	say(&r.reading, "The RAOs are conjugated, since Capytaine's time factor is exp(−iωt).")

	if err := c.readBody(); err != nil {
		return err
	}
	if err := c.readWaves(motions); err != nil {
		return err
	}
	if c.overtaken {
		r.doubts.Addf(warning.Suspect, "the ship overtakes some of the following waves in %s; "+
			"Capytaine drops the sign of "+
			"their frequency of encounter, so do not rely on the phases there", file.Name)
	}
	return nil
}

func (c *capytaineFile) readCoordinates() error {
	var err error
	c.frequency, err = c.coordinate("omega", math.NaN())
	if err != nil {
		return err
	}
	c.direction, err = c.coordinate("wave_direction", math.NaN())
	if err != nil {
		return err
	}
	c.speed, err = c.coordinate("forward_speed", 0)
	if err != nil {
		return err
	}
	waves := float64(len(c.speed.values)) * float64(len(c.direction.values)) * float64(len(c.frequency.values))
	if waves > maxRAOEntries {
		return c.file.Errorf("found over %d speeds, directions and frequencies together, the limit", maxRAOEntries)
	}

	c.dofs, err = readNames(c.file, radiating)
	if err != nil {
		return err
	}
	if err := c.checkGravity(); err != nil {
		return err
	}
	return c.readDepth()
}

// checkGravity refuses a run in other units than SI, of which Capytaine keeps no other sign.
func (c *capytaineFile) checkGravity() error {
	v := c.file.Variable("g")
	if v == nil {
		return nil
	}
	gravity, err := v.Read(nil)
	if err == nil && !isGravityInSI(gravity[0]) {
		return v.Errorf("found gravity to be %g, expected about %g m/s²: solve in SI units", gravity[0], wave.Gravity)
	}
	return err
}

// coordinate reads a variable that is needed unless it has a usual value.
func (c *capytaineFile) coordinate(name string, usual float64) (coordinate, error) {
	v := c.file.Variable(name)
	switch {
	case v == nil && !math.IsNaN(usual):
		return coordinate{values: []float64{usual}}, nil
	case v == nil || len(v.Dimensions) > 1:
		return coordinate{}, c.file.Errorf("found no list %s, "+
			"expected the results of radiation and diffraction problems", name)
	}

	values, err := v.All()
	if len(v.Dimensions) == 0 {
		return coordinate{values: values}, err
	}
	return coordinate{v.Dimensions[0].Name, values}, err
}

func (c *capytaineFile) readDepth() error {
	v := c.file.Variable("water_depth")
	if v == nil {
		return nil
	}
	depth, err := v.Read(nil)
	if err != nil {
		return err
	}
	return stateLength(v, "the depth", &c.depth, min(depth[0], wave.Deep))
}

// readNames returns the labels along a dimension.
func readNames(file *netcdf.File, dimension string) ([]string, error) {
	const most = 600 // a hundred bodies
	v := file.Variable(dimension)
	if v == nil {
		return nil, file.Errorf("found no names for %s, expected a dataset as Capytaine saves it", dimension)
	}
	names, err := v.Strings()
	if err == nil && (len(names) == 0 || len(names) > most) {
		return nil, v.Errorf("found %d names, expected 1 to %d", len(names), most)
	}
	return names, err
}

// readBody finds the chosen body's modes. With several bodies they have names such as "float__Heave".
func (c *capytaineFile) readBody() error {
	var bodies []string
	modes := map[string]map[ship.Mode]int{}
	for i, dof := range c.dofs {
		body, name := "", dof
		if cut := strings.LastIndex(dof, "__"); cut >= 0 {
			body, name = dof[:cut], dof[cut+2:]
		}
		mode := slices.Index([]string{"surge", "sway", "heave", "roll", "pitch", "yaw"}, strings.ToLower(name))
		if mode < 0 {
			c.higherModes = true
			continue
		}
		if modes[body] == nil {
			modes[body] = map[ship.Mode]int{}
			bodies = append(bodies, body)
		}
		modes[body][ship.Mode(mode)] = i
	}
	if len(bodies) == 0 {
		return c.file.Errorf("found the degrees of freedom %s, expected some of Surge, Sway, Heave, Roll, "+
			"Pitch and Yaw",
			quotedList(c.dofs))
	}

	body := cmp.Or(c.options.Body, bodies[0])
	c.modes = modes[body]
	if c.modes == nil {
		return c.file.Errorf("RAOOptions.Body is %q, and the degrees of freedom are %s", body, quotedList(c.dofs))
	}
	c.noteBody(body, len(bodies))
	return c.readCentre(body)
}

// readCentre finds the point about which the body rotates. Capytaine saves it from version 3 on.
func (c *capytaineFile) readCentre(body string) error {
	c.centre = c.options.XBODY
	if v := c.file.Variable("rotation_center"); v != nil {
		at := netcdf.Index{}
		if v.Has("body") {
			bodies, err := readNames(c.file, "body")
			if err != nil {
				return err
			}
			at["body"] = slices.Index(bodies, cmp.Or(body, bodies[0]))
		}
		centre, err := v.Read(at, netcdf.Dimension{Name: "space_coordinate", Length: 3})
		if err != nil {
			return err
		}
		if c.centre.X != 0 || c.centre.Y != 0 {
			return v.Errorf("the file gives the centre of rotation: drop RAOOptions.XBODY")
		}
		c.centre = Placement{X: centre[0], Y: centre[1]}
	}

	c.centre.Depth = cmp.Or(c.depth, c.centre.Depth)
	say(&c.reading, "The origin is the centre of rotation, taken to be at (%.6g, %.6g) m, "+
		"and phases are referred to the wave there.", c.centre.X, c.centre.Y)
	return c.stateOrigin(c.file, c.centre.X, c.centre.Y)
}
