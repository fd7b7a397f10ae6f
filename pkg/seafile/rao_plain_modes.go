package seafile

import (
	"math"
	"regexp"
	"slices"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/ship"
)

// anyMode stands for the mode of a pair of columns whose labels name none.
const anyMode ship.Mode = -1

// raoPair is the two columns of one mode: amplitude and phase, or the real and imaginary parts.
type raoPair struct {
	mode          ship.Mode
	first, second sheet.Found
	polar         bool
	raoCase
}

// modeParts holds the columns that could give each part of each mode's response.
type modeParts map[ship.Mode]map[vocabulary.Quantity][]sheet.Found

func (m modeParts) add(mode ship.Mode, part vocabulary.Quantity, column sheet.Found) {
	if m[mode] == nil {
		m[mode] = map[vocabulary.Quantity][]sheet.Found{}
	}
	m[mode][part] = append(m[mode][part], column)
}

// raoParts lists the parts of a response. A label that names two, as "RAO phase" does, is the earlier.
var raoParts = []vocabulary.Quantity{vocabulary.Phase, vocabulary.Real, vocabulary.Imaginary, vocabulary.Amplitude}

// modeIn returns the one mode that has tells of, or anyMode.
func modeIn(has func(...vocabulary.Quantity) bool) ship.Mode {
	mode := anyMode
	for i, q := range vocabulary.Modes {
		if has(q) && mode != anyMode {
			return anyMode
		}
		if has(q) {
			mode = ship.Mode(i)
		}
	}
	return mode
}

// readPart reads a label as a part of a response. One that names only a mode is its amplitude.
func readPart(label vocabulary.Label) (vocabulary.Quantity, vocabulary.Match, bool) {
	companions := append(slices.Clone(vocabulary.Modes), vocabulary.Mode, vocabulary.Body, vocabulary.Amplitude)
	if label.Has(vocabulary.Modes...) {
		companions = append(companions, vocabulary.Elevation) // as in "heave/ζa"
	}
	if label.Has(vocabulary.Roll, vocabulary.Pitch, vocabulary.Yaw) {
		companions = append(companions, vocabulary.Direction) // as in "pitch angle" or "pitch θ"
	}
	for _, part := range raoParts {
		if m, ok := label.As(part, companions...); ok {
			return part, m, true
		}
	}
	for _, q := range vocabulary.Modes {
		if m, ok := label.As(q, companions...); ok {
			return vocabulary.Amplitude, m, true
		}
	}
	return 0, vocabulary.Match{}, false
}

// findPairs finds the two columns of each mode, for each case that the labels give.
func (p *plainRAOs) findPairs() error {
	cases, parts := p.sortParts()
	for _, c := range cases {
		for mode := ship.Surge; mode <= ship.Yaw; mode++ {
			if err := p.addPair(c, mode, parts[c][mode]); err != nil {
				return err
			}
		}
	}
	if len(p.pairs) > 0 {
		return p.checkNoModeIsLost()
	}

	for _, c := range cases {
		if err := p.addPair(c, anyMode, parts[c][anyMode]); err != nil {
			return err
		}
	}
	if len(p.pairs) == 0 {
		return p.Errorf("found %s, and none of a mode such as heave; a header may read %q", p.Labels(), plainRAOHeader)
	}
	return p.findModeColumn()
}

// sortParts returns the cases in the order of their columns, and the columns of each.
func (p *plainRAOs) sortParts() ([]raoCase, map[raoCase]modeParts) {
	var cases []raoCase
	parts := map[raoCase]modeParts{}
	leftMode, leftCase := anyMode, raoCase{} // of the column to the left, if it is the first of a pair
	for _, c := range p.spare() {
		part, m, ok := readPart(c.Label)
		mode := modeIn(c.Label.Has)
		ofCase := p.cases[c.Index]
		isSecond := part == vocabulary.Phase || part == vocabulary.Imaginary

		// In "Heave, Phase, Pitch, Phase" each phase is that of the mode before it.
		if isSecond && mode == anyMode {
			mode = leftMode
		}
		if isSecond && ofCase == (raoCase{}) {
			ofCase = leftCase
		}
		leftMode, leftCase = anyMode, raoCase{}
		if !ok || unitLabel.MatchString(c.Label.Text) {
			continue
		}
		if !isSecond {
			leftMode, leftCase = mode, ofCase
		}

		if parts[ofCase] == nil {
			cases = append(cases, ofCase)
			parts[ofCase] = modeParts{}
		}
		parts[ofCase].add(mode, part, sheet.Found{Column: c, Match: m})
	}
	return cases, parts
}

// checkNoModeIsLost refuses a spare column that may hold a mode which the table otherwise lacks.
func (p *plainRAOs) checkNoModeIsLost() error {
	for _, c := range p.spareNumbers() {
		mode := modeIn(c.Label.Has)
		isLost := mode != anyMode && !slices.ContainsFunc(p.pairs, func(pair raoPair) bool { return pair.mode == mode })
		isRotation := mode == anyMode && c.Label.Unit().Dimension == vocabulary.RadPerMetre && c.Label.Unit().Has("deg")
		if isLost || isRotation {
			return p.Errorf("cannot tell whether %s is the RAO of a motion: label it as in %q, or %s",
				c, "pitch amplitude (deg/m)", p.leaveOut(c))
		}
	}
	return nil
}

func (p *plainRAOs) addPair(c raoCase, mode ship.Mode, parts map[vocabulary.Quantity][]sheet.Found) error {
	if parts == nil {
		return nil
	}
	name := "the response"
	if mode != anyMode {
		name = mode.String()
	}

	pair := raoPair{raoCase: c, mode: mode, polar: parts[vocabulary.Real] == nil || parts[vocabulary.Imaginary] == nil}
	firsts, seconds := parts[vocabulary.Real], parts[vocabulary.Imaginary]
	firstName, secondName := "the real part of ", "the imaginary part of "
	if pair.polar {
		firsts, seconds = parts[vocabulary.Amplitude], parts[vocabulary.Phase]
		firstName, secondName = "the amplitude of ", "the phase of "
	}
	if firsts == nil || seconds == nil {
		return p.Errorf("found half of %s, expected its amplitude and phase, or its real and imaginary parts; "+
			"a header may read %q", name, plainRAOHeader)
	}

	// A column in m may stand beside the one in m/m.
	if convertible := slices.DeleteFunc(slices.Clone(firsts), hasBadUnit); len(convertible) > 0 {
		firsts = convertible
	} else if mode != anyMode {
		return p.noUnit(firsts[0].Column, raoUnits(mode))
	}
	first, err := p.pick(firstName+name, firsts)
	if err != nil {
		return err
	}
	second, err := p.pick(secondName+name, seconds)
	if err != nil {
		return err
	}

	pair.first, pair.second = *first, *second
	if !pair.polar && second.Unit.Stated() && !second.Unit.Same(first.Unit) {
		return p.Errorf("found different units in %s and %s, expected one for both parts", first.Column, second.Column)
	}
	p.pairs = append(p.pairs, pair)
	return nil
}

func hasBadUnit(c sheet.Found) bool { return c.BadUnit != "" }

var unitLabel = regexp.MustCompile(`(?i)^((rao|amp\w*)\W?)?units?$`)

// findModeColumn finds the columns that give each row's mode and unit, if there are any.
func (p *plainRAOs) findModeColumn() (err error) {
	p.mode, err = p.pick("the mode", p.All(vocabulary.Mode))
	for _, c := range p.spare() {
		if unitLabel.MatchString(c.Label.Text) {
			p.unit = &c
			p.used = append(p.used, c.Index)
		}
	}
	return err
}

// modes returns the mode that a pair of columns holds in each row.
func (p *plainRAOs) modes(pair raoPair) ([]ship.Mode, error) {
	modes := slices.Repeat([]ship.Mode{pair.mode}, len(p.rows))
	switch {
	case pair.mode != anyMode:
		return modes, nil
	case p.mode == nil:
		return p.notedModes()
	}

	p.sayColumn(p.mode, "the mode", "")
	known := map[string]ship.Mode{}
	for i, row := range p.rows {
		cell := row.Field(p.mode.Index)
		if _, seen := known[cell]; !seen {
			known[cell] = max(modeIn(vocabulary.Parse(cell).Has), modeIn(vocabulary.Parse("mode "+cell).Has))
		}
		if modes[i] = known[cell]; modes[i] == anyMode {
			return nil, row.Expected(p.mode.Index, "a mode, by its name or by its number from 1 to 6")
		}
	}
	return modes, nil
}

func (p *plainRAOs) notedModes() ([]ship.Mode, error) {
	numbers, err := p.noted("the mode", func(note sheet.Note) ([]float64, error) {
		var modes []float64
		for _, q := range vocabulary.Named(note.Prose, vocabulary.Modes...) {
			modes = append(modes, float64(slices.Index(vocabulary.Modes, q)))
		}
		return modes, nil
	})
	if err == nil && numbers == nil {
		err = p.Errorf("found %s, and no mode such as heave in them or in a title", p.Labels())
	}

	modes := make([]ship.Mode, len(numbers))
	for i, number := range numbers {
		modes[i] = ship.Mode(math.Round(number))
	}
	return modes, err
}
