package vocabulary

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// meaning is one of the things that a name may stand for.
type meaning struct {
	quantity Quantity
	rank     int
}

// lexicon maps each name, with its words run together, to its meanings.
var lexicon = sync.OnceValue(func() map[string][]meaning {
	all := map[string][]meaning{}
	for quantity, ranks := range names {
		for rank, list := range ranks {
			for pattern := range strings.SplitSeq(list, ",") {
				for _, name := range expand(pattern) {
					all[name] = append(all[name], meaning{quantity, rank})
				}
			}
		}
	}
	return all
})

// expand returns all the names that a pattern of names.go stands for.
func expand(pattern string) []string {
	expanded := []string{""}
	for word := range strings.FieldsSeq(pattern) {
		var longer []string
		if strings.HasSuffix(word, "?") {
			longer = slices.Clone(expanded)
		}
		for choice := range strings.SplitSeq(strings.TrimSuffix(word, "?"), "|") {
			for _, start := range expanded {
				if choice != "" {
					longer = append(longer, start+choice)
				}
			}
		}
		expanded = longer
	}
	return expanded
}

// term is a run of words that has a meaning, or one word that has none.
type term struct {
	text     string
	meanings []meaning
}

// rank returns the best rank with which the term names a quantity, and false if it does not name it.
func (t term) rank(q Quantity) (int, bool) {
	for _, m := range t.meanings {
		if m.quantity == q {
			return m.rank, true
		}
	}
	return 0, false
}

// means tells whether the term names any of the quantities.
func (t term) means(quantities ...Quantity) bool {
	return slices.ContainsFunc(t.meanings, func(m meaning) bool { return slices.Contains(quantities, m.quantity) })
}

func (t term) isNumber() bool { return strings.Trim(t.text, "0123456789") == "" }

// isTag tells whether the term could be an instrument's number or letter.
// The letters left out mark a derivative, a velocity or a pressure, as in eta_t.
func (t term) isTag() bool {
	return t.isNumber() || len(t.text) == 1 && !strings.Contains("txuvwp", t.text)
}

// anyMeans tells whether any of the terms names any of the quantities.
func anyMeans(terms []term, quantities ...Quantity) bool {
	return slices.ContainsFunc(terms, func(t term) bool { return t.means(quantities...) })
}

// longestName is the number of words in the longest name, a standard name of the CF conventions.
const longestName = 12

// termsOf splits a text into terms, taking the longest that it can at each step.
func termsOf(text string) []term {
	var terms []term
	for rest := wordsOf(text); len(rest) > 0; {
		n := min(len(rest), longestName)
		for n > 1 && lexicon()[strings.Join(rest[:n], "")] == nil {
			n--
		}
		name := strings.Join(rest[:n], "")
		terms = append(terms, term{name, lexicon()[name]})
		rest = rest[n:]
	}
	return terms
}

var plainSpelling = strings.NewReplacer(
	"ω", " omega ", "Ω", " omega ", "η", " eta ", "ζ", " zeta ", "ξ", " xi ", "β", " beta ", "μ", " mu ", "µ", " mu ",
	"χ", " chi ", "θ", " theta ", "γ", " gamma ", "λ", " lambda ", "σ", " sigma ", "ε", " epsilon ", "φ", " phi ",
	"Δ", " delta ", "%", " percent ", "#", " number ", "ø", "o", "Ø", "O", "æ", "ae", "ß", "ss", "ł", "l",
)

// plainLetters spells out Greek letters, takes the accents off others, and turns subscripts into ordinary characters.
func plainLetters(text string) []rune {
	return slices.DeleteFunc([]rune(plainSpelling.Replace(norm.NFKD.String(text))), func(r rune) bool {
		return unicode.Is(unicode.Mn, r)
	})
}

// wordsOf splits a text, in lower case, at punctuation, between letters and digits, and within camelCase.
func wordsOf(text string) []string {
	runes := plainLetters(text)
	var spaced strings.Builder
	for i, r := range runes {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			spaced.WriteByte(' ')
			continue
		}
		if i > 0 && startsWord(runes, i) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.Fields(spaced.String())
}

func startsWord(runes []rune, i int) bool {
	before, here := runes[i-1], runes[i]
	endsAcronym := i+1 < len(runes) && unicode.IsLower(runes[i+1]) // as the A in RAOAmp does
	return unicode.IsDigit(before) != unicode.IsDigit(here) ||
		unicode.IsUpper(here) && (unicode.IsLower(before) || endsAcronym)
}
