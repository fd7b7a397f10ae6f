package seafile

import (
	"cmp"
	"fmt"
	"math/cmplx"
	"strconv"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// RAOOptions state what a file of RAOs leaves unsaid. A format refuses those that it does not need.
type RAOOptions struct {
	// ULEN is the length in m by which WAMIT multiplied the rotations; 0 for 1 m.
	// For a .4 file that HAMS wrote, it is the reference length.
	ULEN float64
	// IPEROUT is WAMIT's setting for the first column: 1 (or 0) for periods in s, 2 for frequencies in rad/s.
	IPEROUT int
	// XBODY is where the body lay in the run. WAMIT refers its phases and headings to the global axes.
	// For Nemoh and Capytaine, which do so too, it is the centre of rotation and has no heading.
	XBODY Placement
	// Body picks one of several bodies: by its number for AQWA and Nemoh, and by its name for Capytaine.
	// For OrcaFlex it is the name of a vessel type, of a draught, or of both as "TYPE/DRAUGHT".
	Body string
	// Sheet picks a sheet of a workbook, as [Options.Sheet] does. Without it all the sheets of RAOs make one ship.
	Sheet string
	// Columns chooses among the columns of a plain table, as [Options.Columns] does.
	Columns string
}

// checkFor refuses the options that a format does not need.
func (o RAOOptions) checkFor(format string) error {
	globalPhases := format == nemohFormat || format == capytaineFormat
	hasBodies := globalPhases || format == aqwaFormat || format == orcaFlexFormat
	switch {
	case format != wamitFormat && (o.ULEN != 0 || o.IPEROUT != 0):
		return fmt.Errorf("RAOOptions.ULEN and RAOOptions.IPEROUT are for WAMIT files, "+
			"and this format is %s: drop them", format)
	case format != wamitFormat && !globalPhases && o.XBODY != Placement{}:
		return fmt.Errorf("RAOOptions.XBODY is for WAMIT, Nemoh and Capytaine, and this format is %s: drop it", format)
	case globalPhases && o.XBODY.Heading != 0:
		return fmt.Errorf("%s's motions are along the global axes, so RAOOptions.XBODY takes no heading: drop it",
			format)
	case format != plainFormat && o.Columns != "":
		return fmt.Errorf("RAOOptions.Columns is for plain tables, and this format is %s: drop it", format)
	case !hasBodies && o.Body != "":
		return fmt.Errorf("RAOOptions.Body is for AQWA, Capytaine, Nemoh and OrcaFlex, "+
			"and this format is %s: drop it", format)
	}
	return o.validate()
}

// bodyNumber returns the number, from 1, of the body that is wanted among those of a file.
func (o RAOOptions) bodyNumber(bodies int) (int, error) {
	number, err := strconv.Atoi(cmp.Or(o.Body, "1"))
	if err != nil || number < 1 || number > bodies {
		return 0, fmt.Errorf("RAOOptions.Body is %q: give a number from 1 to %d, the file's count of bodies",
			o.Body, bodies)
	}
	return number, nil
}

func (o RAOOptions) validate() error {
	const farthest = 1e6 // m
	return check.First(
		check.AtLeast("RAOOptions.ULEN", o.ULEN, "m", 0),
		check.Between("RAOOptions.IPEROUT", float64(o.IPEROUT), "", 0, 2),
		check.Between("the x of RAOOptions.XBODY", o.XBODY.X, "m", -farthest, farthest),
		check.Between("the y of RAOOptions.XBODY", o.XBODY.Y, "m", -farthest, farthest),
		check.Between("the heading of RAOOptions.XBODY", o.XBODY.Heading/wave.Degrees(1), "deg", -360, 360),
		check.AtLeast("the depth of RAOOptions.XBODY", min(o.XBODY.Depth, wave.Deep), "m", 0))
}

// ulen returns the length, in m, by which the file is scaled.
func (o RAOOptions) ulen() float64 { return cmp.Or(o.ULEN, 1) }

// Placement is where a body lay in a solver's global axes. The zero value is at their origin, with the bow along +x.
type Placement struct {
	X, Y    float64 // of the body's origin, m
	Heading float64 // of the bow, rad anticlockwise from +x

	// Depth is the water's depth in the solver's run, in m, which sets the waves' phase at the body; 0 for deep water.
	Depth float64
}

// toBody refers a sample's phase to the wave at the body's origin, and its angle to the bow.
// The motions themselves are in the body's axes already.
func (p Placement) toBody(s ship.Sample) ship.Sample {
	if p == (Placement{}) {
		return s
	}
	s.Value *= cmplx.Rect(1, waveLag(s.Omega, s.Angle, p.X, p.Y, p.Depth))
	s.Angle -= p.Heading
	return s
}

// notePlacement says where the body is taken to lie, in a file whose phases refer to the global origin.
func (r *raoReader) notePlacement() {
	body := r.options.XBODY
	if body == (Placement{}) {
		say(&r.reading, "The body is taken to lie at the global origin, with its bow along +x.")
		return
	}
	say(&r.reading, "Phases and headings are referred to a body at (%g, %g) m, with its bow %.6g° from +x.",
		body.X, body.Y, body.Heading/wave.Degrees(1))

	// The shift of phase holds for one depth only, so a sea of another depth must draw a warning.
	if body.X != 0 || body.Y != 0 || body.Depth != 0 {
		r.depth = min(cmp.Or(body.Depth, wave.Deep), wave.Deep)
	}
}
