package seafile

import (
	"regexp"
	"strings"

	"github.com/upcross/upcross/pkg/wave"
)

// compassSense is a way of measuring the direction of waves.
type compassSense struct {
	words   string
	bearing func(degrees float64) float64
}

var (
	nauticalSense  = &compassSense{"clockwise from north, coming from", func(d float64) float64 { return d }}
	oceanSense     = &compassSense{"clockwise from north, going to", func(d float64) float64 { return d + 180 }}
	cartesianSense = &compassSense{"anticlockwise from the x axis, which is taken as east, going to", bearingOf}
)

// bearings converts directions, of which the scale is the size in rad.
func (s *compassSense) bearings(directions []float64, scale float64) []float64 {
	bearings := make([]float64, len(directions))
	for i, direction := range directions {
		bearings[i] = s.bearing(direction * scale / wave.Degrees(1))
	}
	return bearings
}

var (
	// A bare "from" or "to" counts where it ends a phrase, as in "dir_from (deg)", and not in "clockwise from north".
	fromWords = regexp.MustCompile(`\b(com(e|es|ing) from|from which|from direction|from *([(\[\]),;]|$))`)
	toWords   = regexp.MustCompile(`\b(go(es|ing)? to|towards?|to which|to direction|of (wave )?(travel|propagation)|` +
		`(travel|propagat)\w* (to|dir)|to *([(\[\]),;]|$))`)
	nauticalWords = regexp.MustCompile(`nautical|meteorological (conv|dir)`)
	oceanWords    = regexp.MustCompile(`oceanographic(al)? (conv|dir)`)
	anticlockwise = regexp.MustCompile(`cartesian|(anti|counter)[- ]?clockwise|\bccw\b|mathematical`)
	fromNorth     = regexp.MustCompile(`(clockwise|ccw) from (true )?n(orth)?\b`)
)

// senseIn returns the way of measuring directions that a text states, or nil if it states none or an unusual one.
func senseIn(text string) *compassSense {
	text = strings.ReplaceAll(strings.ToLower(text), "_", " ")
	from, to := fromWords.MatchString(text), toWords.MatchString(text)
	if !from && !to {
		from, to = nauticalWords.MatchString(text), oceanWords.MatchString(text)
	}

	switch {
	case anticlockwise.MatchString(text) && (from || fromNorth.MatchString(text)):
		return nil
	case anticlockwise.MatchString(text):
		return cartesianSense
	case from == to:
		return nil
	case from:
		return nauticalSense
	}
	return oceanSense
}
