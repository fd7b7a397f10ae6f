package seafile

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// raoCase is the wave angle and the speed that a column's label gives, in a table with several cases side by side.
type raoCase struct {
	angle, speed       float64 // rad in the file's convention, and m/s
	hasAngle, hasSpeed bool
	byName             bool // the angle is that of "head seas" or the like
}

// Parts of the patterns below. A label's words may be joined by underscores, which \b does not take for a break.
const (
	wordStart  = `(?:^|[^\pL\d.])`
	wordEnd    = `(?:$|[^\pL\d/])`
	angleNames = `(?:wave[ _])?(?:heading|hdg|direction|dir|angle|beta|β|mu|μ|µ|chi|χ)`
	decimal    = `(\d+(?:\.\d+)?)`
	amplitude  = `(?:ζ|zeta|η|eta|z|a)(?:_?[a0])?`
	waveSlope  = `(?:(?:max\w* )?(?:wave[ _])?slope|k ?[·*.]? ?` + amplitude + `|` + amplitude + ` ?[·*]? ?k)`
)

var (
	angleInLabel = regexp.MustCompile(`(?i)` + wordStart + `(` + angleNames + `[ _=:]*` + decimal +
		`[ _]?(?:°|deg(?:rees)?)?|` + decimal + `[ _]?(?:°|deg(?:rees)?))` + wordEnd)
	seasInLabel  = regexp.MustCompile(`(?i)` + wordStart + `((head|following)[ _-]seas?)` + wordEnd)
	speedInLabel = regexp.MustCompile(`(?i)` + wordStart + `((?:(?:speed|vs?|u)[ _=:]*)?` + decimal +
		`[ _]?(kn|kts?|knots?|m/s))` + wordEnd)
	slopeInLabel = regexp.MustCompile(`(?i)((?:/|[ _]per[ _]|[ _]over[ _]) ?(?:unit )?` +
		`(?:\(` + waveSlope + `\)|` + waveSlope + `))` + wordEnd)
	slopeInUnit = regexp.MustCompile(`(?i)/(?:deg|rad)\w*( (?:of )?(?:wave )?slope)`)
	slopeInNote = regexp.MustCompile(`(?i)(?:/|\bper |\bby |\bwith )\s*(?:unit |the )?\(?` + waveSlope + wordEnd)
	emptyGroup  = regexp.MustCompile(`[(\[][ ,;]*[)\]]`)
)

// Symbols that are clear only in the label of a response.
var (
	phaseLetter = regexp.MustCompile(`(?i)[ _]p( ?[(\[](?:deg|rad|°)[)\]])`) // as in "heave_P [deg]"
	phaseAngle  = regexp.MustCompile(`(?i)^angle([_(])`)                     // as in MATLAB's "angle(heave)"
	axisSymbol  = regexp.MustCompile(`(?i)^(r?[xyz])([ _]+(?:amp|mag|pha|rao|surge|sway|heave|roll|pitch|yaw|` +
		`[(\[](?:m|deg|rad|°)/m[)\]]).*)`)
	axisModes = map[string]ship.Mode{
		"x": ship.Surge, "y": ship.Sway, "z": ship.Heave, "rx": ship.Roll, "ry": ship.Pitch, "rz": ship.Yaw,
	}
)

// spellOut replaces those symbols with words of the vocabulary.
func spellOut(label string) string {
	label = phaseLetter.ReplaceAllString(label, " phase$1")
	label = phaseAngle.ReplaceAllString(label, "phase$1")
	if match := axisSymbol.FindStringSubmatch(label); match != nil {
		return axisModes[strings.ToLower(match[1])].String() + match[2]
	}
	return label
}

// labelParts is what remains of a label, as its case and the wave's slope are cut out of it.
type labelParts struct{ rest string }

// cut removes the pattern's first group from the label, and returns its later groups. It returns nil for no match.
func (l *labelParts) cut(pattern *regexp.Regexp) []string {
	at := pattern.FindStringSubmatchIndex(l.rest)
	if at == nil {
		return nil
	}
	groups := pattern.FindStringSubmatch(l.rest)[2:]
	l.rest = emptyGroup.ReplaceAllString(l.rest[:at[2]]+" "+l.rest[at[3]:], "")
	return groups
}

func (l *labelParts) cutCase() raoCase {
	var c raoCase
	if groups := l.cut(speedInLabel); groups != nil {
		number, _ := strconv.ParseFloat(groups[0], 64)
		unit, _ := vocabulary.ParseUnit(groups[1])
		c.speed = number * unit.Scale
		c.hasSpeed = true
	}

	if groups := l.cut(angleInLabel); groups != nil {
		degrees, _ := strconv.ParseFloat(groups[0]+groups[1], 64) // one of the two is empty
		c.angle = wave.Degrees(degrees)
		c.hasAngle = true
	} else if groups := l.cut(seasInLabel); groups != nil {
		if strings.EqualFold(groups[0], "head") {
			c.angle = math.Pi
		}
		c.hasAngle = true
		c.byName = true
	}
	return c
}

// readLabels takes the case and the wave's slope out of labels such as "Pitch/kζ, 150°, 12 kn", so that
// the vocabulary can read the rest.
func (p *plainRAOs) readLabels() {
	p.cases = map[int]raoCase{}
	p.perSlope = map[int]bool{}
	for i, c := range p.Columns {
		parts := labelParts{spellOut(c.Label.Text)}
		perSlope := parts.cut(slopeInLabel) != nil || parts.cut(slopeInUnit) != nil
		ofCase := parts.cutCase()
		if parts.rest == c.Label.Text {
			continue
		}

		label := vocabulary.Parse(parts.rest)
		if _, _, isResponse := readPart(label); isResponse {
			label.Text = c.Label.Text
			p.Columns[i].Label = label
			p.cases[i] = ofCase
			p.perSlope[i] = perSlope
		}
	}
}

// casesInLabels tells whether the labels give the wave angles, and whether they give the speeds.
// They must do so for every mode or for none, and no column may give the same.
func (p *plainRAOs) casesInLabels() (angles, speeds bool, err error) {
	first := p.pairs[0].raoCase
	for _, pair := range p.pairs[1:] {
		if pair.hasAngle != first.hasAngle || pair.hasSpeed != first.hasSpeed || pair.byName != first.byName {
			return false, false, p.Errorf("found the wave angle or the speed in one of %s and %s, and not alike in "+
				"the other: give it in the same way for every mode", p.pairs[0].first.Column, pair.first.Column)
		}
	}

	var twice *sheet.Found
	switch {
	case first.hasAngle && p.angle != nil:
		twice = p.angle
	case first.hasSpeed && p.speed != nil:
		twice = p.speed
	case first.hasSpeed && p.froude != nil:
		twice = p.froude
	}
	if twice != nil {
		return false, false, p.Errorf("found the same thing in %s and in the label of %s: keep one",
			twice.Column, p.pairs[0].first.Column)
	}
	return first.hasAngle, first.hasSpeed, nil
}

// slopeUnit returns the unit of a rotation that is given per unit of wave slope, and false for any other.
// An angle over an angle can only be that. A pure number is that if its label or a note says so.
func (p *plainRAOs) slopeUnit(column int, stated vocabulary.Unit) (vocabulary.Unit, bool) {
	isNumber := stated.Stated() && stated.Dimension == vocabulary.Number
	if isNumber && (stated.Has("rad") || stated.Has("deg") || stated.Has("°")) {
		return stated, true
	}

	_, _, noted := p.Notes.Find(slopeInNote)
	isRadians := stated.Dimension == vocabulary.Radian && stated.Scale == 1
	isPure := !stated.Stated() || isNumber && stated.Scale == 1
	if p.perSlope[column] && (isPure || isRadians) || noted && isPure {
		return vocabulary.Unit{Text: "rad/rad", Scale: 1}, true
	}
	return stated, false
}
