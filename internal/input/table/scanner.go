package table

import "strings"

// Scanner steps through a file's rows. It reuses the row's Fields: keep a [Row.Clone].
type Scanner struct {
	Row
	rest string // the text after the row
	held bool   // the next step stays on the row
}

// Scan returns a scanner that stands before the first row. A file may be scanned any number of times.
func (f *File) Scan() *Scanner { return &Scanner{Row: Row{file: f}, rest: f.Text} }

// Fork returns a scanner that stands on the same row and steps on by itself.
func (s *Scanner) Fork() *Scanner {
	fork := *s
	fork.Row = s.Clone()
	return &fork
}

// Next steps to the next row that is not a comment, and tells whether there is one.
func (s *Scanner) Next() bool {
	for s.NextLine() {
		if !s.Comment {
			return true
		}
	}
	return false
}

// NextLine is [Scanner.Next] with comments included. Both pass over blank lines, lines of
// bare separators, Markdown's code fences and Excel's "sep=" line.
func (s *Scanner) NextLine() bool {
	if s.held {
		s.held = false
		return true
	}
	for s.rest != "" {
		s.Raw, s.rest, _ = strings.Cut(s.rest, "\n")
		s.Line++

		mark := commentMark(s.Raw)
		line := s.Raw[mark:]
		s.Comment = mark > 0
		if !s.Comment {
			line = withoutRemark(line)
		}
		s.Text = strings.TrimSpace(line)
		if !isBlank(s.Text) {
			s.setFields(line)
			return true
		}
	}
	s.Text, s.Fields = "", nil
	return false
}

func isBlank(text string) bool {
	if text != "" && text[0] >= '0' && text[0] <= '9' {
		return false
	}
	isSeparatorHint := len(text) <= 5 && strings.HasPrefix(text, "sep=")
	return strings.TrimLeft(text, ",;\t \"") == "" || strings.HasPrefix(text, "```") || isSeparatorHint
}

func (s *Scanner) setFields(line string) {
	s.Fields = s.file.split(s.Fields[:0], line)
	s.Width = len(s.Fields)
	unpadded := strings.TrimRight(line, " ")
	if s.file.separator != 0 && unpadded[len(unpadded)-1] == s.file.separator {
		s.Width++
	}
	for len(s.Fields) > 0 && s.Fields[len(s.Fields)-1] == "" {
		s.Fields = s.Fields[:len(s.Fields)-1]
	}
}

// Back makes the next step stay on the current row.
func (s *Scanner) Back() { s.held = s.Text != "" }

// AtEnd tells whether the current row is the file's last and has no line end, as when a file is cut short.
func (s *Scanner) AtEnd() bool { return s.rest == "" && !strings.HasSuffix(s.file.Text, "\n") }

// Need is [Scanner.Next] where the format requires what, such as "the number of headings", to follow.
func (s *Scanner) Need(what string) error {
	if s.Next() {
		return nil
	}
	return s.Errorf("found the end of the file, expected %s: check that the file is complete", what)
}

// Values reads exactly n numbers from the rows that follow, however they are wrapped.
// It allocates only for numbers that are there.
func (s *Scanner) Values(n int, what string) ([]float64, error) {
	values := make([]float64, 0, max(min(n, len(s.rest)/2+1), 0))
	for len(values) < n {
		if err := s.Need(what); err != nil {
			return nil, err
		}
		if wanted := n - len(values); len(s.Fields) > wanted {
			return nil, s.Errorf("found %d values, expected %d more of %s", len(s.Fields), wanted, what)
		}
		for i := range s.Fields {
			value, err := s.Float(i, what)
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
	}
	return values, nil
}

// Rows returns all of a small file's rows that are not comments, and refuses more than limit of them.
func (f *File) Rows(limit int) ([]Row, error) {
	var rows []Row
	for s := f.Scan(); s.Next(); {
		if len(rows) == limit {
			return nil, s.Errorf("found more than %d rows, the limit for this kind of file: check that it is the right one",
				limit)
		}
		rows = append(rows, s.Clone())
	}
	return rows, nil
}
