package vocabulary

import (
	"cmp"
	"slices"
	"strings"
)

// Match is a label read as one quantity.
type Match struct {
	Rank    int      // 0 for the quantity's proper names, and more for vaguer ones
	Unit    Unit     // the zero value if the label states none
	BadUnit string   // what the label gives in place of a unit that the quantity can have
	Unknown []string // words in the label that the vocabulary lacks
	terms   []term
	tagged  bool
}

// UnitRank is the rank of a label that shows its quantity only by its unit, as "Hz" does.
const UnitRank = 9

// Has tells whether any term of the name, without the unit, names any of the quantities.
func (m Match) Has(quantities ...Quantity) bool { return anyMeans(m.terms, quantities...) }

// Order is lower for the better of two matches of one quantity. A bad unit counts against a match.
// So do unknown words, except where they are likely to be the name of an instrument.
func (m Match) Order() int {
	if len(m.Unknown) > 0 && !m.tagged || m.BadUnit != "" {
		return 2*m.Rank + 1
	}
	return 2 * m.Rank
}

// Grade is 0 for a label that is not understood, 2 for one that is, and 3 if it states its unit as well.
// It lets a reader judge between ways of splitting or joining the rows of a header.
func (l Label) Grade() int {
	if grade := l.quantityGrade(); grade > 0 || !l.Has(Other, Year, Mode) && !l.Has(Modes...) {
		return grade
	}
	return 2
}

// OneQuantity tells whether the label names one quantity, and has no other words but fillers and a unit.
func (l Label) OneQuantity() bool {
	return l.quantityGrade() > 0 || l.Known() && len(l.readings[0].terms) == 1 && !l.Has(Altering)
}

func (l Label) quantityGrade() int {
	grade := 0
	for q := range rules {
		var companions []Quantity
		if slices.Contains([]Quantity{Amplitude, Phase, Real, Imaginary}, q) {
			companions = Modes
		}
		m, ok := l.As(q, companions...)
		switch {
		case !ok || m.BadUnit != "" || len(m.Unknown) > 0 || m.Rank == UnitRank:
		case m.Unit.Stated():
			return 3
		default:
			grade = 2
		}
	}
	return grade
}

// As reads the label as a quantity, and tells whether it is one. The label may also name the companions.
func (l Label) As(q Quantity, companions ...Quantity) (Match, bool) {
	var best Match
	found := false
	for _, r := range l.readings {
		m, ok := r.match(q, companions)
		if !ok || r.ending && !endingIsUnit(q, r, m) {
			continue
		}
		if !found || m.faults() < best.faults() || m.faults() == best.faults() && betterUnit(m, best) {
			best, found = m, true
		}
	}

	switch {
	case !found:
	case l.factor != "" && q != Weight: // weights are scaled to a sum of 1 anyway
		best.BadUnit = l.factor
	case l.strange != "" && !best.Unit.Stated() && best.BadUnit == "" && q != Weight:
		best.BadUnit = l.strange
	}
	return best, found
}

// Unnamed reads a label that does not name a quantity as that quantity all the same, so that only its unit counts.
func (l Label) Unnamed(q Quantity) Match {
	m := Match{Rank: UnitRank, tagged: true}
	for _, r := range l.readings {
		if len(r.units) > 0 && len(r.terms) > 0 {
			m.Unit, m.BadUnit = r.unit(q)
			break
		}
	}
	if !m.Unit.Stated() {
		m.BadUnit = cmp.Or(m.BadUnit, l.strange)
	}
	m.BadUnit = cmp.Or(l.factor, m.BadUnit)
	return m
}

// faults orders the readings of one label. An ending that is a wrong unit must not pass for an unknown word.
func (m Match) faults() int {
	faults := 2 * len(m.Unknown)
	if m.BadUnit != "" {
		faults++
	}
	return faults
}

func betterUnit(m, than Match) bool { return m.Unit.Stated() && !than.Unit.Stated() }

// endingIsUnit rules out endings that are units only by accident, such as those of "Tp min" and "Hs_d".
func endingIsUnit(q Quantity, r reading, m Match) bool {
	ending := r.units[0][0]
	switch {
	case strings.EqualFold(ending.Text, "min"):
		return q == Time
	case m.BadUnit != "":
		return len(r.terms) > 0 && len(ending.Text) > 1 || strings.EqualFold(ending.Text, "v")
	case m.Unit.Dimension == Second && q != Time && q != Weight:
		return m.Unit.Scale <= 1
	}
	return true
}

func (r reading) match(q Quantity, companions []Quantity) (Match, bool) {
	rule := rules[q]
	m := Match{Rank: UnitRank, terms: r.terms, tagged: rule.tagged}
	m.Unit, m.BadUnit = r.unit(q)

	longest := 0 // of the terms that name q
	for _, t := range r.terms {
		rank, named := t.rank(q)
		switch {
		case named:
			m.Rank = min(m.Rank, rank)
			longest = max(longest, len(t.text))
		case t.text == "sea" && rule.binned && q != Frequency:
			return Match{}, false // "Hs sea" is the wind sea's
		case t.means(Filler), t.means(companions...), t.means(rule.companions...):
		case rule.binned && t.means(Lower, Upper), rule.tagged && t.isTag():
		case t.meanings == nil:
			m.Unknown = append(m.Unknown, t.text)
		default:
			return Match{}, false
		}
	}

	// The unit of a density is proof enough. Other units, and single letters, prove little beside unknown words.
	if q == Density && m.Unit.Stated() {
		m.Rank = 0
		return m, true
	}
	if m.Rank == UnitRank {
		return m, rule.byUnit && m.Unit.Stated() && len(m.Unknown) == 0 && m.BadUnit == ""
	}
	return m, longest > 1 || len(m.Unknown) == 0 || m.Unit.Stated()
}

// unit returns the stated unit if it suits the quantity, and otherwise its text.
func (r reading) unit(q Quantity) (unit Unit, bad string) {
	for _, ways := range r.units {
		i := slices.IndexFunc(ways, q.Suits)
		switch {
		case i < 0 && anyMeans(termsOf(ways[0].Text), q):
			// This is a symbol, as in "Wave height (H)".
		case i < 0, ways[i].Text == "in" && q == Elevation && len(r.terms) == 1 && r.terms[0].text == "eta":
			bad = ways[0].Text // eta_in is the incident wave more often than inches
		case unit.Stated() && !unit.Same(ways[i]):
			bad = unit.Text + " and " + ways[i].Text
		default:
			unit = ways[i]
		}
	}
	return unit, bad
}
