package table

import (
	"regexp"
	"strings"
)

const (
	// MaxFields limits the fields of one line; what lies beyond stays in the last.
	MaxFields = 1 << 16
	// sampleLines and sampleWidth bound the work of finding a file's dialect.
	sampleLines = 400
	sampleWidth = 4096
)

// dialect is how a file writes its fields and numbers.
type dialect struct {
	separator      byte // 0 for runs of blanks
	points, commas bool // decimal marks that the numbers are seen to use
}

var (
	commaDecimal     = regexp.MustCompile(`^[(+-]*\d*,\d+([eEdD][+-]?\d+)?[)%]?$`)
	pointDecimal     = regexp.MustCompile(`^[(+-]*\d*\.\d+([eEdD][+-]?\d+)?[)%]?$`)
	commaGroups      = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	pointGroups      = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
	spreadsheetError = regexp.MustCompile(`^#(N/A|NV|[A-Z/0]+[!?])($|[,;\t ])`)
	spaceGroups      = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([ ']\d{3})+([.,]\d*)?$`)
)

func sniff(text string) dialect {
	var sample []string
	for line := range strings.Lines(text) {
		line = withoutRemark(strings.TrimRight(line[:min(len(line), sampleWidth)], " \t\n"))
		if mostlyDigits(line) && commentMark(line) == 0 {
			if sample = append(sample, line); len(sample) == sampleLines {
				break
			}
		}
	}
	d := dialect{separator: separatorOf(sample)}
	var fields []string
	for _, line := range sample {
		fields = d.split(fields[:0], line)
		for _, field := range fields {
			d.commas = d.commas || strings.Contains(field, ",") && commaDecimal.MatchString(field) && !commaGroups.MatchString(field)
			d.points = d.points || pointDecimal.MatchString(field) && !pointGroups.MatchString(field)
		}
	}
	return d
}

// mostlyDigits tells a line of data from a title or a header.
func mostlyDigits(line string) bool {
	digits, letters := 0, 0
	for _, c := range []byte(line) {
		if c >= '0' && c <= '9' {
			digits++
		} else if c|0x20 >= 'a' && c|0x20 <= 'z' {
			letters++
		}
	}
	first := strings.TrimLeft(line, " \t,;|\"(+-.<>")
	return digits > letters || first != "" && first[0] >= '0' && first[0] <= '9' && 4*digits > letters
}

// separatorOf lets each line of data vote for the separator that it shows.
func separatorOf(sample []string) byte {
	votes := map[byte]int{}
	for _, line := range sample {
		line = strings.TrimSpace(line)
		words := strings.Fields(line)
		switch {
		case strings.Contains(line, ";"):
			votes[';']++
		case strings.Contains(line, "\t") && !strings.Contains(line, ",\t") && !blanksAlsoSeparate(line):
			votes['\t']++
		case len(words) == 1 && commaDecimal.MatchString(line):
			// A lone "1,5" is one number or two, so it counts only if nothing else does.
			votes['?']++
		case strings.Contains(line, ",") && !onlyDecimalCommas(words):
			votes[',']++
		case len(words) > 1:
			votes[0]++
		}
	}
	var best byte
	for _, separator := range []byte{',', '\t', ';'} {
		if votes[separator] > 0 && votes[separator] >= votes[best] {
			best = separator
		}
	}
	if votes[best] == 0 && votes['?'] == len(sample) {
		return ','
	}
	return best
}

// blanksAlsoSeparate tells whether some stretch between tabs holds several numbers.
func blanksAlsoSeparate(line string) bool {
	for cell := range strings.SplitSeq(line, "\t") {
		words := strings.Fields(cell)
		if len(words) > 1 && IsNumber(words[0]) && IsNumber(strings.Trim(words[1], "()")) && !spaceGroups.MatchString(cell) {
			return true
		}
	}
	return false
}

func onlyDecimalCommas(words []string) bool {
	for _, word := range words {
		if strings.Contains(word, ",") && !commaDecimal.MatchString(word) {
			return false
		}
	}
	return len(words) > 1
}

// split appends the line's fields, without quotes or padding. encoding/csv would allocate for
// each line, knows no runs of blanks, and lets one stray quote swallow the rest of a file.
func (d dialect) split(fields []string, line string) []string {
	for len(fields) < MaxFields-1 {
		line = d.skipPadding(line)
		if line == "" {
			break
		}
		from := 0
		if line[0] == '"' {
			from = strings.IndexByte(line[1:], '"') + 2
		}
		end := from
		for end < len(line) && !d.separates(line[end]) {
			end++
		}
		field := line[:end]
		if d.separator != 0 || from > 0 {
			field = strings.Trim(field, " \t\"")
		}
		fields, line = append(fields, field), line[min(end+1, len(line)):]
	}
	if len(fields) == MaxFields-1 && line != "" {
		fields = append(fields, line)
	}
	return fields
}

func (d dialect) separates(c byte) bool {
	return c == d.separator || d.separator == 0 && (c == ' ' || c == '\t')
}

func (d dialect) skipPadding(line string) string {
	for line != "" && (line[0] == ' ' || line[0] == '\t' && d.separator != '\t') {
		line = line[1:]
	}
	return line
}

// commentMark returns the length of the line up to the end of the mark that makes it a comment, or 0.
func commentMark(line string) int {
	text := strings.TrimLeft(line, " \t")
	rest := strings.TrimLeft(text, "#%!$")
	if strings.HasPrefix(text, "//") {
		rest = text[2:]
	}
	if len(rest) == len(text) || spreadsheetError.MatchString(text) {
		return 0
	}
	return len(line) - len(rest)
}

// withoutRemark drops a comment that follows the data on a line.
func withoutRemark(line string) string {
	if i := strings.Index(line, "# "); i > 0 && (line[i-1] == ' ' || line[i-1] == '\t') {
		return line[:i]
	}
	return line
}
