package seafile

import (
	"maps"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/yamltree"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// orcaFlexConventions is what a vessel type declares about its RAOs.
type orcaFlexConventions struct {
	metres    float64               // in the model's unit of length
	omega     func(float64) float64 // turns the first column into rad/s
	lead      float64               // rad of lead in one unit of phase
	reference float64               // rad by which the event that phases count from leads the crest
	signs     [6]float64            // −1 for a mode that is positive the other way than in package ship
	rotation  float64               // rad/m in one unit of a rotation, where that is per wave amplitude
	slope     float64               // otherwise, the measure of the wave that rotations are divided by, over ka
	inDegrees bool                  // rotations are in degrees
	symmetry  symmetry

	declared []string // each convention, in the file's words
}

// declarations reads conventions in turn, and keeps the first error.
type declarations struct {
	in    yamltree.Node
	words []string
	err   error
}

// declaredAs returns the meaning of a convention's value. OrcaFlex writes every one that matters.
func declaredAs[T any](d *declarations, key string, meanings map[string]T) T {
	node := d.in.Get(key)
	meaning, known := meanings[strings.ToLower(node.Text())]
	if !known && d.err == nil {
		d.err = node.Expected("one of " + quotedList(slices.Sorted(maps.Keys(meanings))))
	}
	d.words = append(d.words, key+" "+node.Text())
	return meaning
}

// factors gives the meaning of each value of a convention.
type factors = map[string]float64

// declaredLength returns the metres in the model's unit of length.
func declaredLength(d *declarations) float64 {
	const foot = 0.3048
	if d.in.Get("UnitsSystem").Null() {
		d.words = append(d.words, "no UnitsSystem, so SI")
		return 1
	}
	if metres := declaredAs(d, "UnitsSystem", factors{"si": 1, "us": foot, "user": 0}); metres != 0 {
		return metres
	}
	lengths := factors{"km": 1000, "m": 1, "cm": 0.01, "mm": 0.001, "ft": foot, "in": foot / 12}
	return declaredAs(d, "LengthUnits", lengths)
}

func readOrcaFlexConventions(model, vesselType yamltree.Node) (orcaFlexConventions, error) {
	d := &declarations{in: model.Get("General")}
	c := orcaFlexConventions{metres: declaredLength(d)}

	d.in = vesselType
	c.omega = declaredAs(d, "WavesReferredToBy", map[string]func(float64) float64{
		"period (s)":        func(period float64) float64 { return 2 * math.Pi / period },
		"frequency (hz)":    func(hertz float64) float64 { return 2 * math.Pi * hertz },
		"frequency (rad/s)": func(omega float64) float64 { return omega },
	})

	// The greatest slope is ka, and the steepness H/λ is ka/π.
	angles := factors{"degrees": wave.Degrees(1), "radians": 1}
	c.slope = declaredAs(d, "RAOWaveUnit", factors{
		"amplitude": 0, "max wave slope": 1, "maximum slope": 1,
		"steepness": 1 / math.Pi, "wave steepness": 1 / math.Pi,
	})
	c.inDegrees = strings.EqualFold(vesselType.Get("RAOResponseUnits").Text(), "degrees")
	if c.slope == 0 {
		c.rotation = declaredAs(d, "RAOResponseUnits", angles) / c.metres
	}

	c.lead = declaredAs(d, "RAOPhaseConvention", factors{"leads": 1, "lags": -1})
	c.lead *= declaredAs(d, "RAOPhaseUnitsConvention", angles)
	c.reference = declaredAs(d, "RAOPhaseRelativeToConvention", factors{
		"crest": 0, "trough": math.Pi, "zero up-crossing": math.Pi / 2, "zero down-crossing": -math.Pi / 2,
	})

	c.signs = [6]float64{
		ship.Surge: declaredAs(d, "SurgePositive", factors{"forward": 1, "aft": -1}),
		ship.Sway:  declaredAs(d, "SwayPositive", factors{"port": 1, "starboard": -1}),
		ship.Heave: declaredAs(d, "HeavePositive", factors{"up": 1, "down": -1}),
		ship.Roll:  declaredAs(d, "RollPositiveStarboard", factors{"down": 1, "up": -1}),
		ship.Pitch: declaredAs(d, "PitchPositiveBow", factors{"down": 1, "up": -1}),
		ship.Yaw:   declaredAs(d, "YawPositiveBow", factors{"port": 1, "starboard": -1}),
	}
	c.symmetry = declaredAs(d, "Symmetry", map[string]symmetry{
		"none": noSymmetry, "xz plane": sideSymmetry, "yz plane": endSymmetry, "circular": circularSymmetry,
		"xz and yz planes": sideSymmetry | endSymmetry, "xz & yz planes": sideSymmetry | endSymmetry,
	})

	c.declared = d.words
	return c, d.err
}

// convert returns one RAO in the conventions of package ship, with its phase still at the file's phase origin.
func (c orcaFlexConventions) convert(mode ship.Mode, omega, amplitude, phase float64) complex128 {
	if mode >= ship.Roll {
		// An angle for each unit of slope has no unit, and the slope is that of deep water. One term is 0.
		amplitude *= c.rotation + c.slope*wave.Wavenumber(omega, wave.Deep)
	}
	return cmplx.Rect(c.signs[mode]*amplitude, c.lead*phase+c.reference)
}

// symmetry is a set of a body's symmetries.
type symmetry int

const (
	noSymmetry       symmetry = 0
	sideSymmetry     symmetry = 1 // between port and starboard
	endSymmetry      symmetry = 2 // between bow and stern
	circularSymmetry symmetry = 4
)

// image is a wave angle whose response follows by symmetry from that at another.
type image struct {
	angle float64
	of    func(ship.Response) ship.Response
}

// images returns the angles that the symmetries make equivalent to one. Some may equal it, or each other.
func (s symmetry) images(angle float64) []image {
	var images []image
	if s&sideSymmetry != 0 {
		images = append(images, image{-angle, reversing(ship.Sway, ship.Roll, ship.Yaw)})
	}
	if s&endSymmetry != 0 {
		images = append(images, image{math.Pi - angle, reversing(ship.Surge, ship.Pitch, ship.Yaw)})
	}
	if s == sideSymmetry|endSymmetry && math.Abs(math.Sin(2*angle)) > 1e-6 {
		images = append(images, image{angle - math.Pi, reversing(ship.Surge, ship.Sway, ship.Roll, ship.Pitch)})
	}

	// Every 5°, which keeps linear interpolation between them within 0.1%.
	const turns = 72
	for i := 1; i < turns && s == circularSymmetry; i++ {
		turn := 2 * math.Pi * float64(i) / turns
		images = append(images, image{math.Remainder(angle+turn, 2*math.Pi), turning(turn)})
	}
	return images
}

func reversing(modes ...ship.Mode) func(ship.Response) ship.Response {
	return func(r ship.Response) ship.Response {
		for _, mode := range modes {
			r[mode] = -r[mode]
		}
		return r
	}
}

// turning returns a function that turns a response anticlockwise about the vertical.
func turning(angle float64) func(ship.Response) ship.Response {
	cos, sin := complex(math.Cos(angle), 0), complex(math.Sin(angle), 0)
	return func(r ship.Response) ship.Response {
		turned := r
		turned[ship.Surge] = cos*r[ship.Surge] - sin*r[ship.Sway]
		turned[ship.Sway] = sin*r[ship.Surge] + cos*r[ship.Sway]
		turned[ship.Roll] = cos*r[ship.Roll] - sin*r[ship.Pitch]
		turned[ship.Pitch] = sin*r[ship.Roll] + cos*r[ship.Pitch]
		return turned
	}
}
