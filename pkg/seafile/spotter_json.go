package seafile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
)

var jsonStart = regexp.MustCompile("^\\s*(```\\w*\\s*)?(\\[\\s*)?\\{")

func isSpotterJSON(f *table.File) bool { return jsonStart.MatchString(f.Head()) }

// spotterEntry is one element of frequencyData in an answer from Sofar's wave-data service.
type spotterEntry struct {
	Timestamp                                      string
	Frequency, Df, VarianceDensity, A1, B1, A2, B2 jsonNumbers
}

// jsonNumbers is a list of numbers, quoted or not, in which null is NaN.
type jsonNumbers []float64

func (n *jsonNumbers) UnmarshalJSON(data []byte) error {
	if commas := bytes.Count(data, []byte(",")); commas >= maxFrequencies {
		return fmt.Errorf("found a list of %d values, expected at most %d", commas+1, maxFrequencies)
	}

	separates := func(r rune) bool { return strings.ContainsRune("[], \t\n", r) }
	for item := range strings.FieldsFuncSeq(string(data), separates) {
		if item == "null" || item == `""` {
			*n = append(*n, math.NaN())
			continue
		}
		text := strings.Trim(item, `"`)
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return fmt.Errorf("found %s, expected a number or null", table.Quote(text))
		}
		*n = append(*n, value)
	}
	return nil
}

// readSpotterJSON decodes one entry at a time, so that memory follows the spectra kept and errors have a line.
func readSpotterJSON(r *reading) error {
	r.Format = "Spotter JSON"
	start := strings.IndexAny(r.file.Text, "[{")
	decoder := json.NewDecoder(strings.NewReader(r.file.Text[start:]))
	position := func() int { return start + int(decoder.InputOffset()) }

	found, err := seekFrequencyData(decoder)
	if err != nil {
		return jsonError(r.file, position(), err)
	}
	if !found {
		return r.file.Errorf("found JSON with no list data.frequencyData, expected Spotter spectra: " +
			"ask Sofar's service for them with includeFrequencyData=true")
	}

	for entry := 1; decoder.More(); entry++ {
		at := position()
		if entry > maxRecords {
			err := fmt.Errorf("found more than %d records, the limit: split the file", maxRecords)
			return jsonError(r.file, at, err)
		}
		if err := r.addSpotterEntry(decoder); err != nil {
			return jsonError(r.file, at, fmt.Errorf("in spectrum %d, %w", entry, err))
		}
	}

	// The list's closing bracket shows that the file was not cut short.
	if _, err := decoder.Token(); err != nil {
		return jsonError(r.file, position(), err)
	}
	r.describeSpotter("frequency", "data.frequencyData")
	return nil
}

// jsonError words an error that arose at a byte of the file's text, with the line of the value that follows that byte.
func jsonError(f *table.File, position int, err error) error {
	var syntax *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		position = len(f.Text)
		err = errors.New("found the end of the file, expected more JSON: check that the file is complete")
	case errors.As(err, &syntax):
		err = fmt.Errorf("found %w at or below this line, expected valid JSON", syntax)
	case errors.As(err, &mistyped):
		err = fmt.Errorf("found a JSON %s, expected a spectrum with a timestamp and lists of numbers", mistyped.Value)
	}

	rest := strings.TrimLeft(f.Text[min(position, len(f.Text)):], ", \t\n")
	line := 1 + strings.Count(f.Text[:len(f.Text)-len(rest)], "\n")
	return fmt.Errorf("%s, line %d: %w", f.Name, line, err)
}

// seekFrequencyData moves into the list of spectra, however deep it lies, and tells whether there is one.
func seekFrequencyData(decoder *json.Decoder) (bool, error) {
	const deepest = 100

	depth := 0
	afterKey := false
	for {
		token, err := decoder.Token()
		if err != nil {
			return false, err
		}
		if afterKey && token == json.Delim('[') {
			return true, nil
		}

		switch token {
		case json.Delim('['), json.Delim('{'):
			depth++
		case json.Delim(']'), json.Delim('}'):
			depth--
		}
		if depth == 0 || depth > deepest {
			return false, nil
		}

		key, _ := token.(string)
		afterKey = strings.EqualFold(key, "frequencyData")
	}
}

func (r *reading) addSpotterEntry(decoder *json.Decoder) error {
	var e spotterEntry
	if err := decoder.Decode(&e); err != nil {
		return err
	}
	when, ok := parseTime(e.Timestamp)
	if !ok && len(e.Frequency) > 0 {
		return fmt.Errorf("found the timestamp %s, expected one such as 2024-01-31T12:00:00Z", table.Quote(e.Timestamp))
	}

	return r.addSpotter(spotterSpectrum{
		time:      when,
		frequency: e.Frequency,
		width:     e.Df,
		density:   e.VarianceDensity,
		a1:        e.A1,
		b1:        e.B1,
		a2:        e.A2,
		b2:        e.B2,
	})
}
