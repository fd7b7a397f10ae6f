package seafile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/wave"
)

var (
	shipName  = regexp.MustCompile(`(?i)^"?name"?\s*[:=,;\t][\s"]*(.*?)[,;\s"]*$`)
	deepWater = regexp.MustCompile(`(?i)depth\W*(\(m\)\W*)?(deep|inf)`)
)

// readParticulars reads the ship's name and length, and the depth of the water.
func (p *plainRAOs) readParticulars(r *raoReader) error {
	for _, note := range p.Notes {
		if name := shipName.FindStringSubmatch(note.Text); name != nil {
			r.name = name[1]
		}
		isHeader := note.Line > p.First.Line && len(note.Fields) >= len(p.Columns)
		if isHeader && len(vocabulary.Named(note.Text, vocabulary.Phase, vocabulary.Imaginary)) > 0 {
			return note.Errorf("found a header that differs from the first: keep one table in a file, and give all the files")
		}
	}

	if err := p.readLength(r); err != nil {
		return err
	}
	depth, err := p.statedDepth()
	if _, _, deep := p.Notes.Find(deepWater); deep && depth == 0 {
		depth = wave.Deep
	}
	if err != nil || depth == 0 {
		return err
	}
	return stateLength(p.First, "the depth", &r.depth, depth)
}

// readLength takes the first length that the notes give, since a ship has several that are nearly the same.
func (p *plainRAOs) readLength(r *raoReader) error {
	for _, length := range p.Notes.Values(vocabulary.Length) {
		if vocabulary.Length.Suits(length.Unit) {
			say(&p.account, "Line %d gives the ship's length, %.5g m.", length.Line, length.SI())
			return stateLength(length.Row, "the length", &r.length, length.SI())
		}
		if strings.HasPrefix(table.Fold(length.Text), "length") {
			return length.Expected(-1, `the length with its unit, as in "length (m): 100"`)
		}
	}
	return nil
}

// noted returns for each row the value that the nearest titles above it give, or nil if no note gives one.
// The function read returns the values in one note.
func (p *plainRAOs) noted(what string, read func(sheet.Note) ([]float64, error)) ([]float64, error) {
	var starts []int     // the first row that each value holds for
	var stated []float64 // the values
	for _, note := range p.Notes {
		values, err := read(note)
		if err != nil {
			return nil, err
		}
		start, _ := slices.BinarySearchFunc(p.rows, note.Line, func(row table.Row, line int) int { return row.Line - line })
		if start == len(p.rows) && len(starts) <= 1 {
			start = 0 // a footer speaks for the whole table
		}

		for _, value := range values {
			last := len(starts) - 1
			switch {
			case last < 0 && start > 0:
				return nil, note.Errorf("found %s here, but none for the rows above: state it above them too", what)
			case last < 0 || starts[last] != start:
				starts = append(starts, start)
				stated = append(stated, value)
			case math.Abs(stated[last]-value) > 0.03*math.Abs(value):
				return nil, note.Errorf("found %s in %s, and another for the same rows: give it a column of its own",
					what, table.Quote(note.Text))
			}
		}
	}
	if starts == nil {
		return nil, nil
	}

	values := make([]float64, len(p.rows))
	for k, start := range starts {
		for i := start; i < len(values) && (k+1 == len(starts) || i < starts[k+1]); i++ {
			values[i] = stated[k]
		}
	}
	say(&p.account, "%s is taken from the titles.", capitalised(what))
	return values, nil
}

// rowCases returns each row's speed in m/s and its wave angle in rad. They are 0 where the labels give them instead.
// The ship's length is in m, or 0.
func (p *plainRAOs) rowCases(length float64) (speeds, angles []float64, err error) {
	labelledAngles, labelledSpeeds, err := p.casesInLabels()
	if err != nil {
		return nil, nil, err
	}

	speeds = make([]float64, len(p.rows))
	if labelledSpeeds {
		say(&p.account, "The speed is taken from each column's label.")
	} else if speeds, err = p.speeds(length); err != nil {
		return nil, nil, err
	}

	if !labelledAngles {
		angles, err = p.angles()
		return speeds, angles, err
	}
	say(&p.account, "The wave angle is taken from each column's label.")
	p.anglesByName = p.pairs[0].byName
	return speeds, make([]float64, len(p.rows)), nil
}

// speeds returns each row's speed in m/s. The ship's length in m, or 0, turns a Froude number into one.
func (p *plainRAOs) speeds(length float64) ([]float64, error) {
	switch {
	case p.speed != nil:
		unit, err := p.unitOf(p.speed, vocabulary.Speed, "the speed", vocabulary.Other)
		if err != nil {
			return nil, err
		}
		p.sayColumn(p.speed, "the speed", unit.Text)
		return p.scaledSpeeds(p.speed.Index, unit.Scale, p.noUnit(p.speed.Column, "the unit m/s or kn"))
	case p.froude != nil:
		p.sayColumn(p.froude, "the Froude number", "")
		return p.scaledSpeeds(p.froude.Index, math.Sqrt(wave.Gravity*length), p.Errorf(needsLength))
	}

	speeds, err := p.noted("the speed", p.notedSpeeds)
	if speeds == nil && err == nil {
		speeds, err = p.noted("the Froude number", func(note sheet.Note) ([]float64, error) {
			return notedFroude(note, length)
		})
	}
	if speeds != nil || err != nil {
		return speeds, err
	}
	if err := p.checkNoSpeed(); err != nil {
		return nil, err
	}
	say(&p.account, "The file states no speed, so the ship is at rest.")
	return make([]float64, len(p.rows)), nil
}

const needsLength = `found a Froude number, which gives the speed only with the ship's length: ` +
	`add a line "length (m): 100"`

// scaledSpeeds reads a column and scales it. A scale of 0 is not known, and is the given error unless all are 0.
func (p *plainRAOs) scaledSpeeds(column int, scale float64, unknown error) ([]float64, error) {
	speeds, err := p.numbers(column, "a speed")
	if err == nil && scale == 0 && floats.Norm(speeds, 1) > 0 {
		return nil, unknown
	}
	floats.Scale(scale, speeds)
	return speeds, err
}

// notedSpeeds returns the speeds in a note, in m/s. A number of knots is one even with no name.
func (p *plainRAOs) notedSpeeds(note sheet.Note) ([]float64, error) {
	var speeds []float64
	for _, s := range vocabulary.Statements(note.Prose) {
		isSpeed := s.Unit.Dimension == vocabulary.Velocity
		if !s.Gives(vocabulary.Speed) && (!isSpeed || s.After(vocabulary.Other, vocabulary.Altering)) {
			continue
		}
		speed, ok := p.File.Number(s.Number)
		if !ok || !isSpeed && speed != 0 {
			return nil, note.Expected(-1, `the speed with its unit, as in "speed: 15 kn"`)
		}
		speeds = append(speeds, speed*s.Unit.Scale)
	}
	return speeds, nil
}

func notedFroude(note sheet.Note, length float64) ([]float64, error) {
	var speeds []float64
	for _, froude := range (sheet.Notes{note}).Values(vocabulary.Froude) {
		if froude.Number != 0 && length == 0 {
			return nil, note.Errorf(needsLength)
		}
		speeds = append(speeds, froude.Number*math.Sqrt(wave.Gravity*length))
	}
	return speeds, nil
}

var (
	underWay = newNoteRule(`\b(speeds?|knots|kts?|under ?way|froude)\b`,
		`the speed as a number with its unit, as in "speed: 15 kn"`)
	atRest = regexp.MustCompile(`(?i)\b(zero|no|without)[- ](forward |ship )?speed|speed\W+(is )?(zero|none)|at rest|` +
		`stationary`)
)

// checkNoSpeed refuses a table that states no speed, if a note or a column that is not understood may give one.
func (p *plainRAOs) checkNoSpeed() error {
	if _, _, found := p.Notes.Find(atRest); found {
		return nil
	}
	for _, c := range p.spareNumbers() {
		values, _ := p.Numbers(c.Index)
		unit := c.Label.Unit()
		unknown := !c.Label.Known() && !unit.Stated() && len(values) > 1 && values[0] == values[1]
		if floats.Norm(values, 1) > 0 &&
			(unknown || unit.Dimension == vocabulary.Velocity && !c.Label.Has(vocabulary.Other)) {
			return p.Errorf(`cannot tell whether %s is the ship's speed: label it "speed (kn)", or %s`, c, p.leaveOut(c))
		}
		// Encounter frequencies that are not the waves' own show that the ship is under way.
		m, ok := c.Label.As(vocabulary.Frequency, vocabulary.Encounter)
		if ok && m.Unit.Same(p.axis.Unit) && !p.inRatio(p.axis.Index, c.Index, 1) {
			return p.Errorf(`%s shows that the ship is under way, but no speed is given: add a line "speed: 15 kn"`, c)
		}
	}
	return checkNotes(p.Notes, underWay)
}

// angles returns each row's wave angle in rad, in the file's own convention.
func (p *plainRAOs) angles() ([]float64, error) {
	if p.angle != nil {
		angles, err := p.radians(p.angle, vocabulary.Direction, "the wave angle", vocabulary.Phase)
		p.sayColumn(p.angle, "the wave angle", p.angle.Unit.Text)
		return angles, err
	}

	angles, err := p.noted("the wave angle", notedAngles)
	if angles == nil && err == nil {
		angles, err = p.noted("the wave angle", p.namedAngles)
	}
	if angles == nil && err == nil {
		err = p.lacks("the wave angle, which is 180° in head seas", "wave angle (deg)")
	}
	return angles, err
}

// notedAngles returns the angles that a note gives as numbers, in rad.
func notedAngles(note sheet.Note) ([]float64, error) {
	note.Prose = angleConvention.ReplaceAllString(note.Prose, ";")
	var angles []float64
	for _, angle := range (sheet.Notes{note}).Values(vocabulary.Direction) {
		switch {
		case vocabulary.Direction.Suits(angle.Unit):
			angles = append(angles, angle.SI())
		case angle.Number == 0 || math.Abs(angle.Number) > 4*math.Pi:
			angles = append(angles, wave.Degrees(angle.Number))
		default:
			return nil, note.Expected(-1, `the wave angle with its unit, as in "heading: 180 deg"`)
		}
	}
	return angles, nil
}

// namedAngles returns the angle of a note that speaks of head or following seas, in rad.
func (p *plainRAOs) namedAngles(note sheet.Note) ([]float64, error) {
	var angles []float64
	for _, name := range seasName.FindAllStringSubmatch(note.Prose, -1) {
		switch strings.ToLower(name[1]) {
		case "head":
			angles = append(angles, math.Pi)
		case "following":
			angles = append(angles, 0)
		default:
			return nil, note.Expected(-1, `the wave angle as a number, as in "heading: 90 deg"`)
		}
	}
	if len(angles) > 0 {
		p.anglesByName = true
	}
	return angles, nil
}
