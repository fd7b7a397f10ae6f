package display

import (
	"fmt"
	"html"
	"regexp"
	"strings"
)

// script matches _ or ^ before a {group}, or before one character that ends a word, so that file_names are left alone.
// Its groups are the sign, the text in braces, the lone character, and what follows that.
var script = regexp.MustCompile(`([_^])(?:\{([^{}]*)\}|([\pL\pN])($|[^\pL\pN_.]|\.$|\. ))`)

// richText escapes text for HTML, and lowers its subscripts and raises its superscripts.
func richText(text string) string {
	text = html.EscapeString(text)

	// One at a time, since what follows one script may start the next.
	for {
		groups := script.FindStringSubmatch(text)
		if groups == nil {
			return text
		}
		sign := groups[1]
		content := groups[2] + groups[3]
		following := groups[4]

		set := fmt.Sprintf("<sub>%s</sub>", content)
		if sign == "^" {
			set = fmt.Sprintf("<sup>%s</sup>", strings.ReplaceAll(content, "-", "−"))
		}
		span := script.FindStringIndex(text)
		text = text[:span[0]] + set + following + text[span[1]:]
	}
}
