package vocabulary

import (
	"regexp"
	"slices"
	"strings"
)

// maxNote limits the part of a title or comment that is read, in bytes.
const maxNote = 2000

// Mention is a unit that a title or comment gives to a column, as "wave height in feet" does.
type Mention struct {
	Unit     Unit
	subjects []term // the terms between this unit and the one before it
}

// About tells whether the words before the unit name any of the quantities.
func (m Mention) About(quantities ...Quantity) bool { return anyMeans(m.subjects, quantities...) }

// Follows tells whether the unit comes right after a proper name of the quantity.
func (m Mention) Follows(q Quantity) bool {
	for _, t := range slices.Backward(m.subjects) {
		if !t.means(Filler) {
			rank, named := t.rank(q)
			return named && rank == 0 && len(t.text) > 1
		}
	}
	return false
}

var (
	noteChunk   = regexp.MustCompile(`[^\s,;:=()\[\]"]+|[(\[:=]`)
	datePattern = regexp.MustCompile(`(?i)\b(yy(yy)?|dd|hh)[-/.: ]+mm\b([-/.: ]+(dd|hh|mm|ss|yy(yy)?)\b)*|` +
		`\bmm[-/.: ]+(dd|ss)\b`)
	endsInNumber = regexp.MustCompile(`^[-+~<>±]?[\d.]*\d(-[\d.]+)?$`)
	// everyday are units that are also common words or symbols, and so count only where a unit is expected.
	everyday = regexp.MustCompile(`(?i)^(.|-+|in|min|second|days?|years?|hours?|bar|ma|pa|us|um|dm|ns|nd|foot|yard|` +
		`meter|cycles?)$`)
)

// Mentions returns the units in a title or comment. A unit that follows a number, as in "depth 30 m",
// belongs to that number and is left out.
func Mentions(note string) []Mention {
	chunks := noteChunk.FindAllString(datePattern.ReplaceAllString(note[:min(len(note), maxNote)], ""), -1)
	var mentions []Mention
	start := 0 // of the words that the next unit is about
	for i := 0; i < len(chunks); i++ {
		unit, n := unitAt(chunks, i)
		if n == 0 {
			continue
		}
		ofNumber := i > 0 && endsInNumber.MatchString(chunks[i-1]) || keysNumber(chunks[i+n:])
		if !ofNumber {
			mentions = append(mentions, Mention{unit, termsOf(strings.Join(chunks[start:i], " "))})
		}
		i += n - 1
		start = i + 1
	}
	return mentions
}

// keysNumber tells whether a value follows, as in "depth (m): 30".
func keysNumber(chunks []string) bool {
	if len(chunks) > 0 && (chunks[0] == ":" || chunks[0] == "=") {
		chunks = chunks[1:]
		return len(chunks) > 0 && endsInNumber.MatchString(chunks[0])
	}
	return len(chunks) == 1 && endsInNumber.MatchString(chunks[0])
}

// unitAt returns the unit that starts at chunk i, and the number of its chunks, which is 0 if there is none.
func unitAt(chunks []string, i int) (Unit, int) {
	const mostChunks = 4
	if strings.EqualFold(chunks[i], "per") || strings.EqualFold(chunks[i], "in") && (i == 0 || !opensUnit(chunks[i-1])) {
		return Unit{}, 0
	}

	for n := min(mostChunks, len(chunks)-i); n > 0; n-- {
		text := strings.TrimRight(strings.Join(chunks[i:i+n], " "), ".")
		unit, ok := ParseUnit(text)
		// Two simple units side by side are a list, unless the first has a power or a stroke joins them.
		joined := n == 1 || strings.ContainsAny(text, "2²/") || strings.Contains(text, " per ")
		if !ok || !joined || text == "1" || n > 1 && strings.EqualFold(chunks[i+n-1], "in") {
			continue
		}
		expected := i > 0 && (opensUnit(chunks[i-1]) || strings.EqualFold(chunks[i-1], "in") ||
			endsInNumber.MatchString(chunks[i-1]))
		if expected || !everyday.MatchString(text) {
			return unit, n
		}
	}
	return Unit{}, 0
}

func opensUnit(chunk string) bool {
	return slices.Contains([]string{"(", "[", ":", "=", "unit", "units"}, strings.ToLower(chunk))
}

// Statement is a number that a title or comment gives, as in "water depth (m): 30" or "sampled at 2 Hz".
type Statement struct {
	Number string // as the file writes it
	Unit   Unit   // the zero value if none is given
	key    []term // the words before the number
	after  []term // the words after its unit
}

var (
	noteNumber = regexp.MustCompile(`(^|[^\pL\d._/^-])([-+]?(?:\d+(?:[.,]\d+)*\.?|\.\d+)(?:[eE][-+]?\d+)?)`)
	clauseEnd  = regexp.MustCompile(`[,;:=()\[\]|]|\. `)
	// partOfMore follows a number that only opens a date, a range, a fraction or a scale.
	partOfMore = regexp.MustCompile(`^([-/:]\d| ?(to|-) \d)`)
)

// Statements returns the numbers in a title or comment, each with the words around it.
func Statements(note string) []Statement {
	note = note[:min(len(note), maxNote)]
	var statements []Statement
	start := 0
	for _, at := range noteNumber.FindAllStringSubmatchIndex(note, -1) {
		from, to := at[4], at[5]
		before, rest := note[start:from], note[to:]
		start = to
		if partOfMore.MatchString(rest) {
			continue
		}

		s := Statement{Number: note[from:to]}
		s.key, s.Unit = readKey(before)
		following := clauseEnd.Split(strings.TrimLeft(rest, " \t,;([\""), 2)[0]
		units, words := leadingUnit(strings.TrimRight(following, ". "))
		if units != nil && units[0].Dimension != Number {
			s.Unit = units[0]
			s.after = termsOf(words)
		}
		statements = append(statements, s)
	}
	return statements
}

// readKey reads the words before a number, and any unit at their end, as in "depth (m):" or "depth_m =".
func readKey(text string) ([]term, Unit) {
	text = strings.TrimRight(text, " \t:=,;~\"")
	// The number may stand inside brackets, as in "Table 7 (heading 160 deg)".
	open := strings.LastIndexAny(text, "([")
	if open >= 0 && open+1 < len(text) && !strings.ContainsAny(text[open:], ")]") {
		text = text[open+1:]
	}
	if name, isSpeed := strings.CutSuffix(text, "_m_s"); isSpeed {
		return termsOf(name), Unit{"m/s", 1, Velocity}
	}

	name, groups := cutBrackets(text)
	if len(groups) > 0 && strings.ContainsAny(text[len(text)-1:], ")]") {
		unit, _ := ParseUnit(groups[len(groups)-1])
		return termsOf(name), unit
	}

	i := strings.LastIndexAny(name, " _")
	unit, ok := ParseUnit(name[i+1:])
	// In "depth h = 30 m" the letter is a symbol.
	if i > 0 && ok && (name[i] == '_' || strings.HasSuffix(name[:i], " in") || !everyday.MatchString(unit.Text)) {
		return termsOf(name[:i]), unit
	}
	return termsOf(name), Unit{}
}

// Gives tells whether the number is a value of the quantity.
func (s Statement) Gives(q Quantity) bool {
	key := slices.DeleteFunc(slices.Clone(s.key), func(t term) bool { return t.means(Filler) && !t.means(q) })
	if n := len(key); n > 1 && len(key[n-1].text) == 1 && key[n-2].means(q) {
		key = key[:n-1] // a symbol after the name, as in "depth h"
	}

	if n := len(key); n > 0 && key[n-1].means(q) {
		altered := n > 1 && key[n-2].means(Altering, Extreme) && !key[n-2].means(q)
		vague := len(key[n-1].text) <= 2 && s.Unit.Stated() && !q.Suits(s.Unit)
		return !altered && !vague
	}

	// The name may follow, as in "30 m water depth", unless it opens the next statement.
	after := slices.DeleteFunc(slices.Clone(s.after), func(t term) bool { return t.means(Filler) })
	return len(after) == 1 && after[0].means(q) && q.Suits(s.Unit)
}

// After tells whether the last words before the number name any of the quantities.
func (s Statement) After(quantities ...Quantity) bool {
	return anyMeans(s.key[max(len(s.key)-2, 0):], quantities...)
}

// Named returns those of the quantities that a text names, in the order in which it first names them.
// Single letters count only in a short text, such as the corner of a grid.
func Named(text string, quantities ...Quantity) []Quantity {
	const short = 24
	var named []Quantity
	for _, t := range termsOf(text[:min(len(text), maxNote)]) {
		for _, q := range quantities {
			if t.means(q) && !slices.Contains(named, q) && (len(t.text) > 1 || len(text) <= short) {
				named = append(named, q)
			}
		}
	}
	return named
}
