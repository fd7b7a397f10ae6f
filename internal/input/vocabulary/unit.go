package vocabulary

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// Dimension holds the powers of the base quantities in a unit. Angle is a base quantity, so that
// hertz and radians per second have one dimension, which differs from that of 1/s.
type Dimension struct {
	Length, Time, Angle, Mass int
	Foreign                   int // volts, decibels and the like, which no reader can convert
}

// The dimensions that readers convert.
var (
	Number       = Dimension{}
	Metre        = Dimension{Length: 1}
	Second       = Dimension{Time: 1}
	Radian       = Dimension{Angle: 1}
	PerSecond    = Dimension{Time: -1}
	RadPerSecond = Dimension{Time: -1, Angle: 1}
	Velocity     = Dimension{Length: 1, Time: -1}
	RadPerMetre  = Dimension{Length: -1, Angle: 1}

	VarianceDensity = Dimension{Length: 2, Time: 1, Angle: -1}  // m²/Hz or m² s/rad
	UnbracketedRate = Dimension{Length: 2, Time: -1, Angle: -1} // m²/rad/s, written for m²/(rad/s)
	VariancePerRad  = Dimension{Length: 2, Angle: -1}           // m²/rad, written for the same
	VarianceSeconds = Dimension{Length: 2, Time: 1}             // m² s, which may be per Hz or per rad/s
	VariancePerTime = Dimension{Length: 2, Time: -1}            // m²/s, a density over the period
	EnergyDensity   = Dimension{Mass: 1, Time: -1, Angle: -1}   // J/m²/Hz
)

// Unit is a unit of measurement. The zero value stands for no unit.
type Unit struct {
	Text  string  // as the file writes it
	Scale float64 // the SI units in one of it, with angles in radians
	Dimension
}

// Stated tells whether there is a unit.
func (u Unit) Stated() bool { return u.Scale != 0 }

// Has tells whether the unit is written with a symbol, which is given in lower case.
func (u Unit) Has(symbol string) bool { return strings.Contains(strings.ToLower(u.Text), symbol) }

// Same tells whether two units differ only in their spelling.
func (u Unit) Same(v Unit) bool {
	return u.Dimension == v.Dimension && math.Abs(u.Scale-v.Scale) <= 1e-9*u.Scale
}

// times returns u·vⁿ.
func (u Unit) times(v Unit, n int) Unit {
	u.Scale *= math.Pow(v.Scale, float64(n))
	u.Length += n * v.Length
	u.Time += n * v.Time
	u.Angle += n * v.Angle
	u.Mass += n * v.Mass
	u.Foreign += n * v.Foreign
	return u
}

// baseUnits maps each spelling of a simple unit, in lower case, to its size.
var baseUnits = sync.OnceValue(func() map[string]Unit {
	var (
		force    = Dimension{Mass: 1, Length: 1, Time: -2}
		pressure = Dimension{Mass: 1, Length: -1, Time: -2}
		energy   = Dimension{Mass: 1, Length: 2, Time: -2}
		power    = Dimension{Mass: 1, Length: 2, Time: -3}
	)
	prefixes := map[string]float64{
		"n": 1e-9, "u": 1e-6, "m": 1e-3, "c": 1e-2, "d": 0.1, "h": 100, "k": 1e3,
		"nano": 1e-9, "micro": 1e-6, "milli": 1e-3, "centi": 1e-2, "deci": 0.1, "kilo": 1e3,
	}

	units := map[string]Unit{}
	for _, u := range []struct {
		spellings, prefixes string
		scale               float64
		dimension           Dimension
	}{
		{"m", "u m c d k", 1, Metre},
		{"metre metres meter meters metros mtr", "milli centi deci kilo", 1, Metre},
		{"ft feet foot", "", 0.3048, Metre},
		{"in inch inches", "", 0.0254, Metre},
		{"yd yard yards", "", 0.9144, Metre},
		{"fathom fathoms ftm", "", 1.8288, Metre},
		{"nmi", "", 1852, Metre},
		{"s sec secs", "n u m", 1, Second},
		{"second seconds sek seg", "nano micro milli", 1, Second},
		{"millis", "", 1e-3, Second},
		{"min mins minute minutes", "", 60, Second},
		{"h hr hrs hour hours", "", 3600, Second},
		{"d day days", "", 86400, Second},
		{"yr yrs year years", "", 365.25 * 86400, Second},
		{"rad rads radian radians", "m", 1, Radian},
		{"deg degs degr degree degrees degt degn", "", math.Pi / 180, Radian},
		{"cycle cycles cyc", "", 2 * math.Pi, Radian},
		{"hz hertz cps", "m k milli", 2 * math.Pi, RadPerSecond},
		{"cpm rpm", "", 2 * math.Pi / 60, RadPerSecond},
		{"cph", "", 2 * math.Pi / 3600, RadPerSecond},
		{"radps", "", 1, RadPerSecond},
		{"kn kt kts knot knots", "", 1852.0 / 3600, Velocity},
		{"mps", "", 1, Velocity},
		{"fps", "", 0.3048, Velocity},
		{"kph kmh", "", 1 / 3.6, Velocity},
		{"mph", "", 0.44704, Velocity},
		{"% pct percent", "", 0.01, Number},
		{"‰ permille", "", 1e-3, Number},
		{"ppm", "", 1e-6, Number},
		{"kg", "", 1, Dimension{Mass: 1}},
		{"n newton", "", 1, force},
		{"pa", "h k", 1, pressure},
		{"bar", "m d", 1e5, pressure},
		{"psi", "", 6894.757, pressure},
		{"j joule joules", "k", 1, energy},
		{"watt watts", "kilo", 1, power},
		{"kw", "", 1e3, power},
		{"v volt volts", "m milli", 1, Dimension{Foreign: 1}},
		{"db decibel decibels ma degc degf celsius kelvin psu bits adc lsb mwc", "", 1, Dimension{Foreign: 1}},
	} {
		for spelling := range strings.FieldsSeq(u.spellings) {
			units[spelling] = Unit{Scale: u.scale, Dimension: u.dimension}
			for prefix := range strings.FieldsSeq(u.prefixes) {
				units[prefix+spelling] = Unit{Scale: u.scale * prefixes[prefix], Dimension: u.dimension}
			}
		}
	}
	return units
})

var (
	unitSpelling = strings.NewReplacer(
		"^", "", "**", "", "{", "", "}", "", "$", "", "\\", "", "[", "(", "]", ")",
		"²", "2", "³", "3", "¹", "1", "⁻", "-", "µ", "u", "μ", "u", "°c", "degc", "°t", " deg", "°n", " deg",
		"°", " deg", "º", " deg", "ms-1", "m s-1", "ms^-1", "m s-1", "ms⁻¹", "m s-1", "rads-1", "rad s-1",
		"rads^-1", "rad s-1", "radsec", "rad sec", " squared", "2",
	)
	squareOf  = regexp.MustCompile(`\b(?:sq|square)[ ._]+(\pL+)`)
	camelPer  = regexp.MustCompile(`(\w)Per([A-Z])`)
	unitToken = regexp.MustCompile(`[\pL%‰]+|-?\d+|[^ ._*·⋅×-]`)
)

// ParseUnit reads a product of units with prefixes and powers, such as "cm^2 s/rad", "m2/(rad/s)" or "m s-1".
// All that follows a stroke is in the denominator. Letter case does not count, so the prefix m is always milli.
// A unit with a numerical factor is not read, since "m × 100" is written both for 100 m and for 0.01 m.
func ParseUnit(text string) (Unit, bool) {
	units := unitReadings(text)
	if len(units) == 0 {
		return Unit{}, false
	}
	return units[0], true
}

// unitReadings returns the unit as it is written, and then as it would be if a stroke had been lost,
// as happens when a program turns "rad/s" into the name "rad_s".
func unitReadings(text string) []Unit {
	const longest = 48
	text = strings.TrimSpace(text)
	if len(text) > longest {
		return nil
	}
	spelled := strings.ToLower(camelPer.ReplaceAllString(text, "$1 per $2"))
	switch spelled {
	case "-", "--", "1", "nd", "dimensionless", "unitless":
		return []Unit{{Text: text, Scale: 1}}
	}

	spelled = squareOf.ReplaceAllString(unitSpelling.Replace(spelled), "${1}2")
	p := unitParser{tokens: unitToken.FindAllString(spelled, -1)}
	factors, ok := p.factors()
	if !ok || len(p.tokens) > 0 || len(factors) == 0 {
		return nil
	}

	units := []Unit{product(text, factors, len(factors))}
	switch {
	case spelled == "ms":
		units = append(units, Unit{text, 1, Velocity})
	case spelled == "rads":
		units = append(units, Unit{text, 1, RadPerSecond})
	case !p.divides:
		for stroke := len(factors) - 1; stroke > 0; stroke-- {
			units = append(units, product(text, factors, stroke))
		}
	}
	return units
}

// product multiplies the factors before the stroke, and divides by the rest.
func product(text string, factors []Unit, stroke int) Unit {
	u := Unit{Text: text, Scale: 1}
	for _, factor := range factors[:stroke] {
		u = u.times(factor, 1)
	}
	for _, factor := range factors[stroke:] {
		u = u.times(factor, -1)
	}
	return u
}

// unitParser works through the tokens of a unit.
type unitParser struct {
	tokens  []string
	divides bool // a stroke or a negative power has been seen
}

func (p *unitParser) peek() string {
	if len(p.tokens) == 0 {
		return ""
	}
	return p.tokens[0]
}

func (p *unitParser) take() string {
	token := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return token
}

// factors reads up to a closing bracket or the end, and returns each factor raised to its power.
func (p *unitParser) factors() ([]Unit, bool) {
	var factors []Unit
	sign := 1
	if len(p.tokens) > 2 && p.tokens[0] == "1" {
		p.take() // as in 1/s
		sign = -1
	}

	for p.peek() != "" && p.peek() != ")" {
		if p.peek() == "/" || p.peek() == "per" {
			p.take()
			sign = -1
		}
		factor, ok := p.factor()
		if !ok {
			return nil, false
		}
		power := p.power()
		p.divides = p.divides || sign < 0 || power < 0
		factors = append(factors, Unit{Scale: 1}.times(factor, sign*power))
	}
	return factors, true
}

// factor reads a simple unit, or a product in brackets.
func (p *unitParser) factor() (Unit, bool) {
	token := p.take()
	if token != "(" {
		u, ok := baseUnits()[token]
		return u, ok
	}
	inner, ok := p.factors()
	return product("", inner, len(inner)), ok && len(inner) > 0 && p.take() == ")"
}

// power reads the exponent that follows a factor, which is 1 if there is none.
func (p *unitParser) power() int {
	n, err := strconv.Atoi(p.peek())
	if err != nil || n < -4 || n > 4 || n == 0 || n == 1 {
		return 1
	}
	p.take()
	return n
}
