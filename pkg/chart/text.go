package chart

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// Text is drawn as outlines: gonum/plot's PDF text is Latin-1 only, and its SVG text depends on
// the reader's fonts.

const (
	labelSize   vg.Length = 9.5
	tickSize    vg.Length = 8.5
	noteSize    vg.Length = 7.5
	titleSize   vg.Length = 10.5
	lineSpacing           = 1.3
	scriptScale           = 0.72
	capHeight             = 0.72 // of the size
	emUnits               = 2048
)

// Literal returns text, such as a file's name, in a form that a label shows as it is:
// _ and ^ lose their meaning, and a character that the font lacks becomes a question mark.
func Literal(text string) string {
	t := newTypesetter()
	var out strings.Builder
	for _, r := range text {
		if strings.ContainsRune(`_^{}\`, r) {
			out.WriteByte('\\')
		} else if t.index(r) == 0 {
			r = '?'
		}
		out.WriteRune(r)
	}
	return out.String()
}

// letter is a character with its size and the height of its baseline, in ems.
type letter struct {
	r           rune
	scale, rise vg.Length
}

// script returns the setting of a subscript (_) or superscript (^) to l.
func (l letter) script(mark rune) letter {
	shift := vg.Length(0.38)
	if mark == '_' {
		shift = -0.2
	}
	return letter{scale: l.scale * scriptScale, rise: l.rise + shift*l.scale}
}

// parseLetters reads markup to its end or, in a group, to the closing brace. It returns the rest.
func parseLetters(text []rune, at letter, inGroup bool) (letters []letter, rest []rune) {
	for len(text) > 0 {
		r := text[0]
		text = text[1:]
		switch {
		case r == '}' && inGroup:
			return letters, text
		case r == '\\' && len(text) > 0 && strings.ContainsRune(`_^{}\`, text[0]):
			letters = append(letters, letter{text[0], at.scale, at.rise})
			text = text[1:]
		case (r == '_' || r == '^') && len(text) > 0:
			var group []letter
			if text[0] == '{' {
				group, text = parseLetters(text[1:], at.script(r), true)
			} else {
				group, _ = parseLetters(text[:1], at.script(r), false)
				text = text[1:]
			}
			letters = append(letters, group...)
		case r == '-' && len(text) > 0 && unicode.IsDigit(text[0]) && startsNumber(letters):
			letters = append(letters, plainLetter('−', at))
		default:
			letters = append(letters, plainLetter(r, at))
		}
	}
	return letters, nil
}

// startsNumber reports whether a hyphen after these letters is a sign, as in "V = -2" and not "S-175".
func startsNumber(before []letter) bool {
	return len(before) == 0 || strings.ContainsRune(" =([", before[len(before)-1].r)
}

// plainLetter sets Unicode's own raised and lowered characters, most of which the font lacks.
func plainLetter(r rune, at letter) letter {
	if i := slices.Index([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ"), r); i >= 0 {
		r = rune("0123456789+-n"[i])
		at = at.script('^')
	} else if i := slices.Index([]rune("₀₁₂₃₄₅₆₇₈₉₊₋ₑₓₛₚₜₙᵢᵣ"), r); i >= 0 {
		r = rune("0123456789+-exsptnir"[i])
		at = at.script('_')
	}
	if r == '-' && at.rise > 0 {
		r = '−'
	}
	return letter{r, at.scale, at.rise}
}

// typesetter turns labels into outlines, and keeps the first character it could not draw.
type typesetter struct {
	font   *sfnt.Font
	buffer sfnt.Buffer
	err    error
}

func newTypesetter() *typesetter {
	face, err := sfnt.Parse(liberationsansregular.TTF)
	if err != nil {
		panic(err) // the font is compiled in
	}
	return &typesetter{font: face}
}

func (t *typesetter) index(r rune) sfnt.GlyphIndex {
	index, _ := t.font.GlyphIndex(&t.buffer, r)
	return index
}

// line returns the outline of one line of text that starts at the origin, and its width.
func (t *typesetter) line(text string, size vg.Length) (path vg.Path, width vg.Length) {
	letters, _ := parseLetters([]rune(text), letter{scale: 1}, false)
	var base vg.Point // top centre of the last letter, where an accent goes
	for _, l := range letters {
		index := t.index(l.r)
		if index == 0 && t.err == nil {
			t.err = fmt.Errorf("the font has no %q, used in the label %q: write it another way", l.r, text)
		}

		// The font measures in 64ths of one of its units.
		unit := size * l.scale / (emUnits * 64)
		box, advance, _ := t.font.GlyphBounds(&t.buffer, index, fixed.I(emUnits), font.HintingNone)
		centre := unit * vg.Length(box.Min.X+box.Max.X) / 2

		// An accent sits on the letter before it, and takes no width.
		origin := vg.Point{X: width, Y: size * l.rise}
		if unicode.Is(unicode.Mn, l.r) {
			origin = vg.Point{X: base.X - centre, Y: base.Y + size/10 + unit*vg.Length(box.Max.Y)}
		} else {
			width += unit * vg.Length(advance)
		}
		base = vg.Point{X: origin.X + centre, Y: origin.Y - unit*vg.Length(box.Min.Y)}

		segments, _ := t.font.LoadGlyph(&t.buffer, index, fixed.I(emUnits), nil)
		path = appendGlyph(path, segments, origin, unit)
	}
	return path, width
}

func appendGlyph(path vg.Path, segments sfnt.Segments, origin vg.Point, unit vg.Length) vg.Path {
	var pen vg.Point
	for _, segment := range segments {
		var p [3]vg.Point
		for i, arg := range segment.Args {
			p[i] = vg.Point{X: origin.X + unit*vg.Length(arg.X), Y: origin.Y - unit*vg.Length(arg.Y)}
		}

		switch segment.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(p[0])
		case sfnt.SegmentOpLineTo:
			path.Line(p[0])
		case sfnt.SegmentOpQuadTo: // PDF has cubic curves only
			control := p[0].Scale(2.0 / 3)
			path.CubeTo(pen.Scale(1.0/3).Add(control), p[1].Scale(1.0/3).Add(control), p[1])
		case sfnt.SegmentOpCubeTo:
			path.CubeTo(p[0], p[1], p[2])
		}
		pen = path[len(path)-1].Pos
	}
	return path
}

func (t *typesetter) width(text string, size vg.Length) (width vg.Length) {
	for line := range strings.SplitSeq(text, "\n") {
		_, w := t.line(line, size)
		width = max(width, w)
	}
	return width
}

// textHeight is the room that text needs, 0 if it is empty.
func textHeight(text string, size vg.Length) vg.Length {
	if text == "" {
		return 0
	}
	return vg.Length(strings.Count(text, "\n")+1) * lineSpacing * size
}

// wrap breaks text at spaces outside braces so that its lines fit the width.
func (t *typesetter) wrap(text string, size, width vg.Length) string {
	if t.width(text, size) <= width {
		return text
	}
	var done, line string
	for word := range strings.SplitSeq(text, " ") {
		switch {
		case line == "":
			line = word
		case strings.Count(line, "{") <= strings.Count(line, "}") && t.width(line+" "+word, size) > width:
			done += line + "\n"
			line = word
		default:
			line += " " + word
		}
	}
	return done + line
}
