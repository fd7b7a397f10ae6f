package seafile

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/ship"
)

var unitInBrackets = regexp.MustCompile(`[(\[]\S+/\S+[)\]]`)

// raoUnitKey is all that the unit of a pair's value depends on.
type raoUnitKey struct {
	mode ship.Mode
	cell string // in the column of units
}

// responseUnit returns the unit of a row's value, and keeps it among the known ones.
func (p *plainRAOs) responseUnit(
	pair raoPair, mode ship.Mode, row table.Row, known map[raoUnitKey]vocabulary.Unit,
) (vocabulary.Unit, error) {
	key := raoUnitKey{mode: mode}
	if p.unit != nil {
		key.cell = row.Field(p.unit.Index)
	} else if p.mode != nil && !pair.first.Unit.Stated() {
		key.cell = unitInBrackets.FindString(row.Field(p.mode.Index)) // as in "Pitch [deg/m]"
	}
	if unit, ok := known[key]; ok {
		return unit, nil
	}

	wanted := vocabulary.Number
	if mode >= ship.Roll {
		wanted = vocabulary.RadPerMetre
	}
	stated := []vocabulary.Unit{pair.first.Unit}
	if key.cell != "" {
		stated[0], _ = vocabulary.ParseUnit(key.cell)
	}
	isUnknown := key.cell != "" && !stated[0].Stated()
	if unit, perSlope := p.slopeUnit(pair.first.Index, stated[0]); perSlope && mode >= ship.Roll && !isUnknown {
		known[key] = unit
		return unit, nil
	}
	if p.perSlope[pair.first.Index] {
		return vocabulary.Unit{}, p.Errorf("found %s, expected only rotations per unit of wave slope, in rad/rad",
			pair.first.Column)
	}

	if key.cell == "" && !pair.first.Unit.Stated() {
		stated = p.notedResponseUnits(mode, wanted)
	}
	if len(stated) != 1 || !stated[0].Stated() || stated[0].Dimension != wanted {
		return vocabulary.Unit{}, p.noUnit(pair.first.Column, raoUnits(mode))
	}
	known[key] = stated[0]
	return stated[0], nil
}

// isPerSlope tells whether a response in a unit is a rotation over the wave's slope.
func isPerSlope(mode ship.Mode, unit vocabulary.Unit) bool {
	return mode >= ship.Roll && unit.Dimension == vocabulary.Number
}

// notedResponseUnits returns the different units of the wanted dimension that the notes give.
// The RAO of a translation is a ratio of lengths, and needs none.
func (p *plainRAOs) notedResponseUnits(mode ship.Mode, wanted vocabulary.Dimension) []vocabulary.Unit {
	var units []vocabulary.Unit
	for _, note := range p.Notes {
		for _, m := range vocabulary.Mentions(note.Prose) {
			isRatio := m.Unit.Dimension == wanted && (m.Unit.Has("m") || m.Unit.Has("ft"))
			if isRatio && !slices.ContainsFunc(units, m.Unit.Same) {
				units = append(units, m.Unit)
			}
		}
	}
	if len(units) == 0 && mode < ship.Roll && namesRAOs.MatchString(p.File.Head()) {
		return []vocabulary.Unit{orSI(vocabulary.Unit{}, "m/m")}
	}
	return units
}

var namesRAOs = regexp.MustCompile(`(^|[^a-z])raos?($|[^a-z])|response amplitude|transfer function`)

func (p *plainRAOs) describePair(pair raoPair, mode ship.Mode, unit vocabulary.Unit, lags bool) {
	if isPerSlope(mode, unit) {
		unit.Text += " of wave slope"
	}
	var parts string
	switch {
	case pair.polar && lags:
		parts = fmt.Sprintf("its amplitude in %s and its phase lag in %s", unit.Text, pair.second.Unit.Text)
	case pair.polar:
		parts = fmt.Sprintf("its amplitude in %s and its phase lead in %s", unit.Text, pair.second.Unit.Text)
	case lags:
		parts = fmt.Sprintf("its real and imaginary parts in %s, for the time factor exp(−iωt)", unit.Text)
	default:
		parts = fmt.Sprintf("its real and imaginary parts in %s, for the time factor exp(+iωt)", unit.Text)
	}
	say(&p.account, "%s is in columns %d and %d: %s.", capitalised(mode.String()), pair.first.Index+1,
		pair.second.Index+1, parts)
}
