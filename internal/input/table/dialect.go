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

var spreadsheetError = regexp.MustCompile(`^#(N/A|NV|[A-Z/0]+[!?])($|[,;\t ])`)

// Delimited tells whether a character separates the file's fields, and not runs of blanks.
func (d dialect) Delimited() bool { return d.separator != 0 }

// sniff finds a file's dialect from its first lines of data.
func sniff(text string) dialect {
	sample := sampleOf(text, mostlyDigits)
	if len(sample) == 0 {
		// The rows may hold more words than numbers.
		sample = sampleOf(text, func(line string) bool { return strings.ContainsAny(line, "0123456789") })
	}

	d := dialect{separator: separatorOf(sample)}
	if d.separator == 0 && len(sample) > 0 && hasSpacedDates(text, sample[len(sample)-1]) {
		d.separator = '\t'
	}

	var fields []string
	for _, line := range sample {
		fields = d.split(fields[:0], line)
		for _, field := range fields {
			if !d.commas && strings.Contains(field, ",") {
				d.commas = commaDecimal.MatchString(field) && !commaGroups.MatchString(field)
			}
			if !d.points {
				d.points = pointDecimal.MatchString(field) && !pointGroups.MatchString(field)
			}
		}
	}
	return d
}

var (
	spacedDate = regexp.MustCompile(`^\d{4}( \d\d){2,5}(\t[^ \t]*)+$`)
	dateParts  = regexp.MustCompile(`(?im)^\W*(yy|yyyy|year)\s`)
)

// hasSpacedDates tells whether a line has tabs between its fields, and blanks only in a date that has one name.
func hasSpacedDates(text, line string) bool {
	return spacedDate.MatchString(line) && !dateParts.MatchString(text[:min(len(text), sampleWidth)])
}

// sampleOf returns the start of each of the first lines that are data and not comments.
func sampleOf(text string, isData func(string) bool) []string {
	var sample []string
	for line := range strings.Lines(text) {
		line = withoutRemark(strings.TrimRight(line[:min(len(line), sampleWidth)], " \t\n"))
		if isData(line) && commentMark(line) == 0 {
			sample = append(sample, line)
		}
		if len(sample) == sampleLines {
			break
		}
	}
	return sample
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

// intervalsAmongBlanks matches a line whose only commas lie inside intervals such as (0.5, 1].
var intervalsAmongBlanks = regexp.MustCompile(`^([^,]*[(\[][\d.]+, ?([\d.]+|[iI]nf)[)\]])+[^,]*$`)

// separatorOf lets each line of data vote for the separator that it shows.
func separatorOf(sample []string) byte {
	votes := map[byte]int{}
	for _, line := range sample {
		line = strings.TrimSpace(line)
		words := strings.Fields(line)
		switch {
		case strings.HasPrefix(line, "|"):
			votes['|']++
		case strings.Contains(line, ";"):
			votes[';']++
		case strings.Contains(line, "\t") && !strings.Contains(line, ",\t") && !blanksAlsoSeparate(line):
			votes['\t']++
		case len(words) == 1 && commaDecimal.MatchString(line):
			// A lone "1,5" is one number or two, so it counts only if nothing else does.
			votes['?']++
		case strings.Contains(line, ",") && !onlyDecimalCommas(words) && !intervalsAmongBlanks.MatchString(line):
			votes[',']++
		case strings.Contains(line, "|"):
			votes['|']++
		case len(words) > 1:
			votes[0]++
		}
	}
	var best byte
	for _, separator := range []byte{'|', ',', '\t', ';'} {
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
		twoNumbers := len(words) > 1 && IsNumber(words[0]) && IsNumber(strings.Trim(words[1], "()"))
		if twoNumbers && !spaceGroups.MatchString(cell) {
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

var interval = regexp.MustCompile(`^[(\[][\d.]+, ?([\d.]+|[iI]nf)[)\]]`)

// split appends the line's fields, without quotes or padding. encoding/csv would allocate for
// each line, knows no runs of blanks, and lets one stray quote swallow the rest of a file.
func (d dialect) split(fields []string, line string) []string {
	for len(fields) < MaxFields-1 {
		line = d.skipPadding(line)
		if line == "" {
			break
		}

		from := 0 // separators before here are part of the field
		switch line[0] {
		case '"':
			from = strings.IndexByte(line[1:], '"') + 2
		case '(', '[':
			from = intervalLength(line)
		}
		end := from
		for end < len(line) && !d.separates(line[end]) {
			end++
		}
		field := line[:end]
		if d.separator != 0 || from > 0 {
			field = strings.Trim(field, " \t\"")
		}
		fields = append(fields, field)
		line = line[min(end+1, len(line)):]
	}
	if len(fields) == MaxFields-1 && line != "" {
		fields = append(fields, line)
	}
	return fields
}

// intervalLength returns the length of an interval such as (0.5, 1] at the start of the line, or 0.
func intervalLength(line string) int {
	const longest = 32
	start := line[:min(len(line), longest)]
	if !strings.Contains(start, ",") {
		return 0
	}
	return len(interval.FindString(start))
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
	i := strings.Index(line, "# ")
	if i <= 0 || line[i-1] != ' ' && line[i-1] != '\t' {
		return line
	}
	// The sign stands for "number" in a Markdown table, and at the end of a label such as "Band #".
	endsLabel := strings.HasPrefix(line[i:], "#  ") && !strings.ContainsAny(line[:i], "0123456789")
	if line[0] == '|' || endsLabel {
		return line
	}
	return line[:i]
}
