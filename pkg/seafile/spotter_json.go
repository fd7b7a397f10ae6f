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
	if count := bytes.Count(data, []byte(",")); count >= maxFrequencies {
		return fmt.Errorf("found a list of %d values, expected at most %d", count+1, maxFrequencies)
	}
	for item := range strings.FieldsFuncSeq(string(data), func(r rune) bool { return strings.ContainsRune("[], \t\n", r) }) {
		value, err := strconv.ParseFloat(strings.Trim(item, `"`), 64)
		if item == "null" || item == `""` {
			value = math.NaN()
		} else if err != nil {
			return fmt.Errorf("found %s, expected a number or null", table.Quote(strings.Trim(item, `"`)))
		}
		*n = append(*n, value)
	}
	return nil
}

// readSpotterJSON decodes one entry at a time, so that memory follows the spectra kept and errors have a line.
func readSpotterJSON(r *reading) error {
	r.Format = "Spotter JSON"
	text := r.file.Text
	start := strings.IndexAny(text, "[{")
	decoder := json.NewDecoder(strings.NewReader(text[start:]))
	fail := func(offset int64, err error) error {
		var syntax *json.SyntaxError
		var mistyped *json.UnmarshalTypeError
		switch {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			offset, err = int64(len(text)), errors.New("found the end of the file, expected more JSON: check that the file is complete")
		case errors.As(err, &syntax):
			err = fmt.Errorf("found %w at or below this line, expected valid JSON", syntax)
		case errors.As(err, &mistyped):
			err = fmt.Errorf("found a JSON %s, expected a spectrum with a timestamp and lists of numbers", mistyped.Value)
		}
		rest := strings.TrimLeft(text[min(start+int(offset), len(text)):], ", \t\n")
		return fmt.Errorf("%s, line %d: %w", r.file.Name, 1+strings.Count(text[:len(text)-len(rest)], "\n"), err)
	}
	if found, err := seekFrequencyData(decoder); err != nil {
		return fail(decoder.InputOffset(), err)
	} else if !found {
		return r.file.Errorf("found JSON with no list data.frequencyData, expected Spotter spectra: ask Sofar's service for them with includeFrequencyData=true")
	}
	for entry := 1; decoder.More(); entry++ {
		offset := decoder.InputOffset()
		if entry > maxRecords {
			return fail(offset, fmt.Errorf("found more than %d records, the limit: split the file", maxRecords))
		}
		if err := r.addSpotterEntry(decoder); err != nil {
			return fail(offset, fmt.Errorf("in spectrum %d, %w", entry, err))
		}
	}
	if _, err := decoder.Token(); err != nil {
		return fail(decoder.InputOffset(), err)
	}
	return nil
}

// seekFrequencyData moves into the list of spectra, however deep it lies.
func seekFrequencyData(decoder *json.Decoder) (bool, error) {
	named := false
	for depth := 0; ; {
		token, err := decoder.Token()
		if err != nil {
			return false, err
		}
		switch token {
		case json.Delim('['), json.Delim('{'):
			if depth++; named && token == json.Delim('[') {
				return true, nil
			}
		case json.Delim(']'), json.Delim('}'):
			depth--
		}
		if depth == 0 || depth > maxJSONDepth {
			return false, nil
		}
		key, _ := token.(string)
		named = strings.EqualFold(key, "frequencyData")
	}
}

const maxJSONDepth = 100

func (r *reading) addSpotterEntry(decoder *json.Decoder) error {
	var e spotterEntry
	if err := decoder.Decode(&e); err != nil {
		return err
	}
	when, ok := parseTime(e.Timestamp)
	if !ok && len(e.Frequency) > 0 {
		return fmt.Errorf("found the timestamp %s, expected one such as 2024-01-31T12:00:00Z", table.Quote(e.Timestamp))
	}
	return r.addSpotter(spotterSpectrum{when, e.Frequency, e.Df, e.VarianceDensity, e.A1, e.B1, e.A2, e.B2})
}
