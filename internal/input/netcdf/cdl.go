package netcdf

import (
	"bufio"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// This file reads CDL, the text in which ncdump prints a file.

var errCDL = errors.New("ncdump's output is cut short or not understood")

// token is a word, a quoted text or a mark of punctuation.
type token struct {
	text   string
	quoted bool
}

const cdlMarks = "=,;:(){}"

func (t token) is(mark string) bool { return !t.quoted && t.text == mark }

// number reads a number, whose type may follow it as in 1.5f or 3UB.
func (t token) number() (float64, bool) {
	// A float is printed with just the digits that tell it from other floats.
	bits := 64
	if strings.HasSuffix(t.text, "f") {
		bits = 32
	}
	value, err := strconv.ParseFloat(strings.TrimRight(t.text, "fsbUBSL"), bits)
	return value, err == nil && !t.quoted
}

// lexer splits CDL into tokens. At the end, or after an error, it returns false.
type lexer struct{ in *bufio.Reader }

func (l lexer) next() (token, bool) {
	for {
		c, err := l.in.ReadByte()
		switch {
		case err != nil:
			return token{}, false
		case c <= ' ':
		case c == '/':
			_, _ = l.in.ReadString('\n') // a comment; a failure shows at the next byte
		case c == '"':
			return l.quoted()
		case strings.IndexByte(cdlMarks, c) >= 0:
			return token{text: string(c)}, true
		default:
			_ = l.in.UnreadByte() // cannot fail after a read
			return l.word(), true
		}
	}
}

// word reads a name or a number. A backslash lets a name hold any character.
func (l lexer) word() token {
	var text []byte
	for {
		c, err := l.in.ReadByte()
		if err != nil {
			break
		}
		if c <= ' ' || strings.IndexByte(cdlMarks, c) >= 0 {
			_ = l.in.UnreadByte()
			break
		}
		if c == '\\' {
			c, _ = l.in.ReadByte()
		}
		text = append(text, c)
	}
	return token{text: string(text)}
}

// quoted reads up to the closing quote. Its escapes are those of C.
func (l lexer) quoted() (token, bool) {
	var raw []byte
	for escaped := false; ; {
		c, err := l.in.ReadByte()
		if err != nil {
			return token{}, false
		}
		if c == '"' && !escaped {
			break
		}
		escaped = c == '\\' && !escaped
		raw = append(raw, c)
	}

	text, err := strconv.Unquote(`"` + strings.ReplaceAll(string(raw), `\'`, `'`) + `"`)
	if err != nil {
		text = string(raw)
	}
	return token{text: text, quoted: true}, true
}

// statements splits a section of a header at its semicolons.
func statements(section string) [][]token {
	var all [][]token
	var current []token
	l := lexer{bufio.NewReader(strings.NewReader(section))}
	for t, ok := l.next(); ok; t, ok = l.next() {
		if t.is(";") {
			all = append(all, current)
			current = nil
		} else {
			current = append(current, t)
		}
	}
	return all
}

// readCDLHeader fills in the variables and attributes of a file's root group.
func readCDLHeader(f *File, r io.Reader) error {
	printed, err := io.ReadAll(r)
	text := strings.ReplaceAll(string(printed), "\r\n", "\n")
	if err != nil || !strings.HasSuffix(text, "\n}\n") {
		return errCDL
	}
	text, _, _ = strings.Cut(text, "\ngroup: ")
	text, variables, _ := strings.Cut(text, "\nvariables:\n")
	_, dimensions, _ := strings.Cut(text, "\ndimensions:\n")

	lengths, ok := readCDLDimensions(dimensions)
	if !ok {
		return errCDL
	}

	// A variable's attributes follow it.
	f.Attributes = Attributes{}
	owner := f.Attributes
	for _, tokens := range statements(variables) {
		if colon := slices.Index(tokens, token{text: ":"}); colon >= 0 {
			last := len(f.Variables) - 1
			global := colon == 0 || last < 0 || tokens[colon-1].text != f.Variables[last].Name
			if global {
				owner = f.Attributes
			}
			readCDLAttribute(owner, tokens[colon+1:])
			continue
		}

		v, ok := readCDLVariable(tokens, lengths)
		if !ok {
			return errCDL
		}
		v.file = f
		f.Variables = append(f.Variables, v)
		owner = v.Attributes
	}
	return nil
}

// cdlDimension matches "x = 3 ;" and "time = UNLIMITED ; // (3 currently)".
var cdlDimension = regexp.MustCompile(`(?m)^\s*(\S.*) = (?:UNLIMITED ; // \()?(\d+)`)

func readCDLDimensions(section string) (map[string]int, bool) {
	lengths := map[string]int{}
	for _, match := range cdlDimension.FindAllStringSubmatch(section, -1) {
		name := lexer{bufio.NewReader(strings.NewReader(match[1]))}.word().text
		length, err := strconv.Atoi(match[2])
		if err != nil {
			return nil, false
		}
		lengths[name] = length
	}
	return lengths, true
}

// readCDLVariable reads a declaration such as "float hs(time, station)".
func readCDLVariable(tokens []token, lengths map[string]int) (*Variable, bool) {
	if len(tokens) < 2 {
		return nil, false
	}
	v := &Variable{Name: tokens[1].text, Attributes: Attributes{}}
	for k := range kinds {
		if kinds[k].name == tokens[0].text {
			v.kind = kind(k)
		}
	}

	// Names alternate with marks.
	for i := 3; i < len(tokens); i += 2 {
		length, declared := lengths[tokens[i].text]
		if !declared {
			return nil, false
		}
		v.Dimensions = append(v.Dimensions, Dimension{tokens[i].text, length})
	}
	return v, len(v.Dimensions) <= maxRank
}

// readCDLAttribute reads what follows the colon, such as "range = 0.f, 25.f".
func readCDLAttribute(into Attributes, tokens []token) {
	if len(tokens) == 0 {
		return
	}

	var a Attribute
	var text strings.Builder
	for _, t := range tokens[1:] {
		if t.quoted {
			text.WriteString(t.text)
		}
		if value, ok := t.number(); ok {
			a.Numbers = append(a.Numbers, value)
		}
	}
	a.Text = strings.TrimRight(text.String(), "\x00")
	into[tokens[0].text] = a
}

// readCDLValues calls each on the values of the first variable whose data are printed.
func readCDLValues(r io.Reader, each func(token) error) error {
	l := lexer{bufio.NewReader(r)}
	for line := ""; strings.TrimRight(line, "\r\n") != "data:"; {
		var err error
		line, err = l.in.ReadString('\n')
		if err != nil {
			return errCDL
		}
	}

	started := false
	for t, ok := l.next(); ok; t, ok = l.next() {
		switch {
		case !started:
			started = t.is("=")
		case t.is(";"):
			return nil
		case t.is(","), t.is("{"), t.is("}"):
		default:
			if err := each(t); err != nil {
				return err
			}
		}
	}
	return errCDL
}
