package seafile

import (
	"cmp"
	"math"
	"math/cmplx"
	"regexp"
	"slices"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/internal/spectral/dispersion"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

const plainRAOHeader = "speed (kn), wave angle (deg), frequency (rad/s), " +
	"heave amplitude (m/m), heave phase (deg), pitch amplitude (deg/m), pitch phase (deg)"

var modeOrRAO = regexp.MustCompile(`surge|sway|heave|roll|pitch|yaw|\braos?\b|tauch|stampf|pilonnement|tangage`)

func namesAMode(f *table.File) bool {
	return modeOrRAO.MatchString(f.Head()) || holds(f, Options{}, fitsRAOs)
}

// plainRAOs is a table with a row for each frequency, and two columns for each mode.
// The speed, the wave angle and the mode are in columns of their own, in the labels, or in titles above the rows.
type plainRAOs struct {
	*plainTable
	axis     *sheet.Found // the frequency or the period
	byPeriod bool
	angle    *sheet.Found
	speed    *sheet.Found
	froude   *sheet.Found
	mode     *sheet.Found
	unit     *sheet.Column // of each row's amplitude, where a column gives the mode
	pairs    []raoPair

	// What the labels say, by column:
	cases    map[int]raoCase
	perSlope map[int]bool

	rows         []table.Row
	anglesByName bool // the titles say "head seas" or the like, so that no convention applies
}

func fitsRAOs(s *sheet.Sheet) bool {
	hasPart := slices.ContainsFunc(s.Columns, func(c sheet.Column) bool {
		return c.Label.Has(vocabulary.Modes...) || c.Label.Has(vocabulary.Phase, vocabulary.Imaginary)
	})
	isRecord := slices.ContainsFunc(s.All(vocabulary.Time), func(c sheet.Found) bool { return !c.Has(vocabulary.Period) })
	hasPeriod := slices.ContainsFunc(s.All(vocabulary.Period), func(c sheet.Found) bool { return c.Label.Name() != "t" })
	return hasPart && (hasFrequencies(s) || hasPeriod && !isRecord && !s.Has(vocabulary.Height) && hasPhases(s))
}

func hasPhases(s *sheet.Sheet) bool {
	return slices.ContainsFunc(s.Columns, func(c sheet.Column) bool {
		return c.Label.Has(vocabulary.Phase, vocabulary.Imaginary, vocabulary.Lag) || spellOut(c.Label.Text) != c.Label.Text
	})
}

// readPlain reads a typed or exported table of RAOs.
func (r *raoReader) readPlain(file *table.File) error {
	if turned := turnRows(file); turned != nil {
		say(&r.reading, turnedRows)
		file = turned
	}
	t, err := findTableChosenBy("RAOOptions.Columns", file, sheet.Search{
		What:    "rows of numbers under a header such as " + plainRAOHeader,
		Choices: r.options.Columns,
		Fits:    fitsRAOs,
	})
	if err != nil {
		return err
	}
	p := &plainRAOs{plainTable: t}
	if err := p.findColumns(); err != nil {
		return err
	}

	rows := p.Rows()
	rows.Blocks = true
	for rows.Next() {
		if len(p.rows) == maxRAOEntries {
			return rows.Errorf("found more than %d rows, the limit: keep only those that are needed", maxRAOEntries)
		}
		p.rows = append(p.rows, rows.Clone())
	}
	if err := rows.Err(); err != nil {
		return err
	}

	if err := p.readParticulars(r); err != nil {
		return err
	}
	if err := p.addSamples(r); err != nil {
		return err
	}
	p.sayLeftOut(rows.Totals)
	for _, sentence := range p.account {
		say(&r.reading, "%s", sentence)
	}
	r.doubts.Add(p.doubts...)
	return nil
}

func (p *plainRAOs) findColumns() (err error) {
	if !p.Named() {
		return p.Errorf("found %s, expected RAOs under a header such as %q", p.Labels(), plainRAOHeader)
	}
	p.readLabels()
	p.axis, err = p.pick("the wave frequency", p.All(vocabulary.Frequency))
	if p.byPeriod = p.axis == nil && err == nil; p.byPeriod {
		p.axis, err = p.pick("the wave period", p.All(vocabulary.Period))
	}
	switch {
	case err != nil:
		return err
	case p.axis == nil:
		return p.lacks("the wave frequency or period (encounter frequencies will not do)", "frequency (rad/s)")
	}

	if err := p.findPairs(); err != nil {
		return err
	}
	for _, c := range []struct {
		into **sheet.Found
		q    vocabulary.Quantity
		what string
	}{
		{&p.angle, vocabulary.Direction, "the wave angle"},
		{&p.speed, vocabulary.Speed, "the speed"},
		{&p.froude, vocabulary.Froude, "the Froude number"},
	} {
		candidates := slices.DeleteFunc(p.All(c.q), func(f sheet.Found) bool { return slices.Contains(p.used, f.Index) })
		if *c.into, err = p.pick(c.what, candidates); err != nil {
			return err
		}
	}
	return nil
}

// numbers reads a whole column.
func (p *plainRAOs) numbers(column int, what string) ([]float64, error) {
	values := make([]float64, len(p.rows))
	for i, row := range p.rows {
		value, err := row.Float(column, what)
		if err != nil {
			return nil, err
		}
		values[i] = value
	}
	return values, nil
}

// frequencies returns each row's wave frequency, rad/s.
func (p *plainRAOs) frequencies() ([]float64, error) {
	if p.byPeriod {
		unit := orSI(p.axis.Unit, "s")
		p.sayColumn(p.axis, "the wave period", unit.Text)
		values, err := p.numbers(p.axis.Index, "a wave period")
		for i, period := range values {
			values[i] = 2 * math.Pi / (period * unit.Scale)
		}
		return values, err
	}

	unit, err := p.frequencyUnit(p.axis)
	if err != nil {
		return nil, err
	}
	if !unit.Stated() {
		return nil, p.noUnit(p.axis.Column, "the unit rad/s or Hz")
	}
	p.sayColumn(p.axis, "the wave frequency", unit.Text)
	values, err := p.numbers(p.axis.Index, "a wave frequency")
	for i := range values {
		values[i] *= unit.Scale
	}
	return values, err
}

func (p *plainRAOs) noUnit(c sheet.Column, wanted string) error {
	return p.Errorf("found %s, expected its label to state %s: units are never guessed", c, wanted)
}

// radians reads a column of angles. With no unit they are degrees if some are too large to be radians.
func (p *plainRAOs) radians(
	c *sheet.Found, q vocabulary.Quantity, what string, rival vocabulary.Quantity,
) ([]float64, error) {
	const largestInRadians = 4 * math.Pi
	values, err := p.numbers(c.Index, what)
	if err != nil {
		return nil, err
	}
	unit, err := p.unitOf(c, q, what, rival, vocabulary.Roll, vocabulary.Pitch, vocabulary.Yaw)
	if err != nil {
		return nil, err
	}

	largest := max(slices.Max(values), -slices.Min(values))
	switch {
	case unit.Stated():
	case largest == 0, largest > largestInRadians && (q == vocabulary.Direction || largest > 4*largestInRadians):
		unit = orSI(unit, "deg")
	case q == vocabulary.Phase && p.phaseUnit().Stated():
		unit = p.phaseUnit()
	default:
		return nil, p.noUnit(c.Column, "the unit deg or rad")
	}

	c.Unit = unit
	for i := range values {
		values[i] *= unit.Scale
	}
	return values, nil
}

// phaseUnit returns degrees if any column of phases has a value that is too large for radians, and none has a unit.
func (p *plainRAOs) phaseUnit() vocabulary.Unit {
	const largestInRadians = 16 * math.Pi
	for _, pair := range p.pairs {
		values, err := p.numbers(pair.second.Index, "")
		if pair.polar && err == nil && max(slices.Max(values), -slices.Min(values)) > largestInRadians {
			return orSI(vocabulary.Unit{}, "deg")
		}
	}
	return vocabulary.Unit{}
}

// addSamples converts the rows to the conventions of package ship.
func (p *plainRAOs) addSamples(r *raoReader) error {
	omega, err := p.frequencies()
	if err != nil {
		return err
	}
	speeds, angles, err := p.rowCases(r.length)
	if err != nil {
		return err
	}
	underWay := slices.Max(speeds) > 0 || slices.ContainsFunc(p.pairs, func(pair raoPair) bool { return pair.speed > 0 })
	conventions, err := p.readConventions(underWay)
	if err != nil {
		return err
	}

	wavenumbers := make([]float64, len(omega))
	for i := range omega {
		wavenumbers[i] = dispersion.Wavenumber(omega[i], cmp.Or(r.depth, wave.Deep))
	}

	for _, pair := range p.pairs {
		modes, values, err := p.responses(pair, conventions, wavenumbers)
		if err != nil {
			return err
		}
		for i, row := range p.rows {
			// Of a row's case and a label's, one is 0.
			s := ship.Sample{
				Speed: speeds[i] + pair.speed,
				Angle: angles[i] + pair.angle,
				Omega: omega[i],
				Mode:  modes[i],
				Value: values[i],
			}
			if err := conventions.apply(&s); err != nil {
				return err
			}
			if err := r.add(row, s); err != nil {
				return err
			}
		}
	}
	return nil
}

// responses returns each row's mode and its value in m/m or rad/m, for the time factor exp(+iωt).
// The rows' wavenumbers are in rad/m.
func (p *plainRAOs) responses(
	pair raoPair, conventions raoConventions, wavenumbers []float64,
) ([]ship.Mode, []complex128, error) {
	modes, err := p.modes(pair)
	if err != nil {
		return nil, nil, err
	}
	first, err := p.numbers(pair.first.Index, raoValue)
	if err != nil {
		return nil, nil, err
	}
	var second []float64
	if pair.polar {
		second, err = p.radians(&pair.second, vocabulary.Phase, "the phase", vocabulary.Direction)
	} else {
		second, err = p.numbers(pair.second.Index, raoValue)
	}
	if err != nil {
		return nil, nil, err
	}

	lags := conventions.lags(pair)
	units := map[raoUnitKey]vocabulary.Unit{}
	described := map[ship.Mode]bool{}
	values := make([]complex128, len(p.rows))
	for i, row := range p.rows {
		unit, err := p.responseUnit(pair, modes[i], row, units)
		if err != nil {
			return nil, nil, err
		}
		values[i] = complex(first[i], second[i])
		if pair.polar && first[i] < 0 {
			return nil, nil, row.Expected(pair.first.Index, "an amplitude of 0 or more")
		}
		if pair.polar {
			values[i] = cmplx.Rect(first[i], second[i])
		}
		if lags {
			values[i] = cmplx.Conj(values[i])
		}
		values[i] *= complex(unit.Scale, 0)
		if isPerSlope(modes[i], unit) {
			values[i] *= complex(wavenumbers[i], 0) // a wave of unit amplitude has the slope k
		}
		if !described[modes[i]] {
			p.describePair(pair, modes[i], unit, lags)
			described[modes[i]] = true
		}
	}
	return modes, values, nil
}
