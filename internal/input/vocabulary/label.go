package vocabulary

import (
	"regexp"
	"slices"
	"strings"
)

// Label is the heading of a column, split into a name and a unit.
type Label struct {
	Text string // as the file writes it

	// readings has first the label as a whole, and then each way of taking its end for a unit.
	// "T_m" may be a mean period or a length in metres: the quantity that is sought decides.
	readings []reading
	argument []term // the f of S(f)
	strange  string // something in brackets that is neither a unit nor known words
	factor   string // something like "×10³", which scales the values one way or the other
}

// reading is one way to split a label.
type reading struct {
	terms  []term
	units  [][]Unit // for each unit that is stated, the ways to read it
	ending bool     // the first unit is the end of the name, and stands in no brackets
}

var (
	functionArgument = regexp.MustCompile(`(?i)(^|[^\pL])(s|e|c|psd|pxx|eta|zeta|z|h|η|ζ|s_?\pL{1,4})` +
		`\((f|w|ω|\\?omega|t)\)`)
	numericalFactor = regexp.MustCompile(`(?i)([x×*/] ?10+\b|[x×*/] ?1e|\b10 ?(\^|\*\*|[⁻²³])|\b1e[+-]?\d|` +
		`\b0[.,]0*1 ?[cm]?m\)|tenths|hundredths)`)
	leadingUnitWord = regexp.MustCompile(`(?i)^(in|units?)[ :=]+`)
	plotAxis        = regexp.MustCompile(`(?i)^[xy] ?: ?`) // as in "x: frequency"
	timeOrigin      = regexp.MustCompile(`(?i)[ _](since|after)[ _].*`)
)

// Parse splits a label such as "Sig. wave height [ft]", "S(f), m^2/Hz" or "pitch_amp_deg_per_m".
func Parse(text string) Label {
	const longest = 200 // anything longer is prose
	l := Label{Text: strings.Join(strings.Fields(text), " ")}
	if len(l.Text) > longest {
		l.readings = []reading{{terms: []term{{text: l.Text}}}}
		return l
	}
	l.factor = numericalFactor.FindString(l.Text)

	text = plotAxis.ReplaceAllString(l.Text, "")
	if match := functionArgument.FindStringSubmatch(text); match != nil {
		l.argument = termsOf(match[3])
		text = strings.Replace(text, match[0], match[1]+match[2]+" ", 1)
	}

	name, groups := cutBrackets(text)
	name = timeOrigin.ReplaceAllString(name, "")
	var bracketed reading
	for _, group := range groups {
		l.readGroup(group, &bracketed)
	}
	l.readings = []reading{{terms: append(termsOf(name), bracketed.terms...), units: bracketed.units}}

	// A unit may hold brackets of its own, as m2/(rad/s) does.
	if strings.Contains(text, "/(") {
		l.readEndings(text, reading{})
	}

	// Words in brackets may be part of a name, as in "dominant (peak) period".
	if len(bracketed.terms) > 0 {
		for _, group := range groups {
			if unitReadings(group) != nil {
				text = strings.NewReplacer("("+group+")", " ", "["+group+"]", " ").Replace(text)
			}
		}
		l.readings = append(l.readings, reading{terms: termsOf(text), units: bracketed.units})
	}

	l.readEndings(name, bracketed)
	return l
}

// cutBrackets returns what stands outside brackets, and what stands in each outermost pair.
func cutBrackets(text string) (outside string, groups []string) {
	var out strings.Builder
	depth, start := 0, 0
	for i, r := range text {
		switch {
		case r == '(' || r == '[':
			if depth == 0 {
				start = i + 1
			}
			depth++
		case (r == ')' || r == ']') && depth > 0:
			depth--
			if depth == 0 {
				groups = append(groups, text[start:i])
				out.WriteByte(' ')
			}
		case depth == 0:
			out.WriteRune(r)
		}
	}
	if depth > 0 {
		groups = append(groups, text[start:])
	}
	return strings.TrimSpace(out.String()), groups
}

// readGroup reads what stands in one pair of brackets: units, words, or both, as in "(m above MSL, filtered)".
func (l *Label) readGroup(group string, into *reading) {
	if terms := termsOf(group); len(terms) == 1 && len(group) > 3 && terms[0].means(Height, EnergyPeriod) {
		into.terms = append(into.terms, terms...) // the comma of Tm-1,0 separates nothing
		return
	}

	for _, piece := range strings.FieldsFunc(group, func(r rune) bool { return r == ',' || r == ';' }) {
		piece = leadingUnitWord.ReplaceAllString(timeOrigin.ReplaceAllString(strings.TrimSpace(piece), ""), "")
		units, rest := leadingUnit(piece)
		if units != nil {
			into.units = append(into.units, units)
		}
		terms := termsOf(rest)
		into.terms = append(into.terms, terms...)
		if slices.ContainsFunc(terms, func(t term) bool { return t.meanings == nil && !t.isNumber() }) {
			l.strange = piece
		}
	}
}

// leadingUnit returns the readings of the longest unit that a text opens with, and the words that follow it.
func leadingUnit(text string) ([]Unit, string) {
	const mostWords = 6
	words := strings.Fields(text)
	for n := min(len(words), mostWords); n > 0; n-- {
		if units := unitReadings(strings.Join(words[:n], " ")); units != nil {
			return units, strings.Join(words[n:], " ")
		}
	}
	return nil, text
}

// readEndings adds a reading for each ending of the name that is a unit, the longest first.
func (l *Label) readEndings(name string, bracketed reading) {
	name = strings.TrimRight(name, " ._")
	for i := range name {
		if !startsEnding(name, i) {
			continue
		}
		units := unitReadings(name[i:])
		if units == nil || name[i:] == "1" {
			continue
		}
		l.readings = append(l.readings, reading{
			terms:  append(termsOf(name[:i]), bracketed.terms...),
			units:  append([][]Unit{units}, bracketed.units...),
			ending: true,
		})
	}
}

// startsEnding tells whether a unit could start at byte i: after punctuation, or at a capital as in "elevMm".
func startsEnding(name string, i int) bool {
	const separators = " _./,:-"
	if strings.IndexByte(separators, name[i]) >= 0 {
		return false
	}
	if i == 0 || strings.IndexByte(separators, name[i-1]) >= 0 {
		return true
	}
	return name[i] >= 'A' && name[i] <= 'Z' && name[i-1] >= 'a' && name[i-1] <= 'z'
}

// Name returns the label up to its first bracket.
func (l Label) Name() string {
	end := strings.IndexAny(l.Text+"(", "([")
	return strings.TrimSpace(l.Text[:end])
}

// CountsFromOrigin tells whether the label gives its own origin of time, as "seconds since 2000-01-01" does.
func (l Label) CountsFromOrigin() bool {
	return timeOrigin.MatchString(l.Text) && !strings.Contains(l.Text, "1970")
}

// Has tells whether any term of the label names any of the quantities, whatever else the label says.
func (l Label) Has(quantities ...Quantity) bool {
	return len(l.readings) > 0 && anyMeans(l.readings[0].terms, quantities...)
}

// Scaled tells whether the label has a numerical factor, such as "×100".
func (l Label) Scaled() bool { return l.factor != "" }

// Opens tells whether the label's first term names the quantity.
func (l Label) Opens(q Quantity) bool {
	return len(l.readings) > 0 && len(l.readings[0].terms) > 0 && l.readings[0].terms[0].means(q)
}

// FunctionOf tells whether the label is a function of the quantity, as S(f) is of the frequency.
func (l Label) FunctionOf(q Quantity) bool {
	return anyMeans(l.argument, q) || q == Angular && len(l.argument) == 1 && l.argument[0].text == "w"
}

// Known tells whether the label names anything in the vocabulary, with more than a letter or a filler.
func (l Label) Known() bool {
	return len(l.readings) > 0 && slices.ContainsFunc(l.readings[0].terms, func(t term) bool {
		return len(t.text) > 1 && t.meanings != nil && !t.means(Filler) || t.means(Other)
	})
}

// Plain tells whether every word of the label is in the vocabulary.
func (l Label) Plain() bool {
	return slices.ContainsFunc(l.readings, func(r reading) bool {
		return !slices.ContainsFunc(r.terms, func(t term) bool { return t.meanings == nil && !t.isNumber() })
	})
}

// Unit returns the first unit that the label seems to state, for a label whose quantity is not known.
func (l Label) Unit() Unit {
	for _, r := range l.readings {
		if len(r.units) > 0 {
			return r.units[0][0]
		}
	}
	return Unit{}
}

// IsUnit tells whether the label is a unit and nothing else.
func (l Label) IsUnit() bool {
	return slices.ContainsFunc(l.readings, func(r reading) bool { return len(r.terms) == 0 && len(r.units) > 0 })
}
