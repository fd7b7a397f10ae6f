package seafile

import (
	"cmp"
	"regexp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/support/check"
)

var (
	frequencyLabel    = regexp.MustCompile(`^(f|w|ω|hz|rad/s)($|[^\pL])|^(wave |angular |circular )?(fre[qk]|fréq|omega)`)
	densityLabel      = regexp.MustCompile(`^(s|e|sf|sw|psd)($|[^\pL])|dens|spec|energy|m2|ft2`)
	notFrequency      = word(`t|time|date|period|hs|millis`)
	frequencyTopic    = regexp.MustCompile(`freq|omega|dens`)
	statedDepth       = regexp.MustCompile(`depth[ :=,;]*([\d.,]+) ?m\b`)
	frequencyWords    = vocabulary[FrequencyUnit]{Hertz: word(`hz|hertz`), RadiansPerSecond: word(`rad|rads|radians?`)}
	perFrequencyWords = vocabulary[FrequencyUnit]{
		Hertz: regexp.MustCompile(`(/|per) ?(hz|hertz)|hz-1`), RadiansPerSecond: regexp.MustCompile(`(/|per) ?\(?rad|rad-1`),
	}
)

// readPlain reads a typed or exported table of frequency and density.
func readPlain(r *reading) error {
	r.Format = "table"
	plainExpected := "a spectrum (" + formatList(KindSpectra) + " of frequency and density)"
	s := r.file.Scan()
	h, err := s.Header(plainExpected, hasNumber)
	if err != nil {
		return err
	}
	start := s.Row
	x, y := plainColumns(h)
	if x < 0 || y < 0 {
		if len(h.Above) > 0 {
			start = h.Above[len(h.Above)-1]
		}
		return start.Expected(-1, plainExpected+` (name the columns, as in "frequency (Hz), density (m2/Hz)")`)
	}
	frequencies, densities, err := readPairs(s, x, y)
	if err != nil {
		return err
	}
	perUnit := perFrequencyWords.in(h.Columns[y])
	unit, err := frequencyChoice.settle(cmp.Or(frequencyWords.in(h.Columns[x]), perUnit, frequencyWords.inTitles(h, frequencyTopic)), r.options.Frequency)
	if err != nil {
		return r.file.Errorf("%w", err)
	}
	length := cmp.Or(lengthWords.in(h.Columns[y]), Metres).metres()
	floats.Scale(length*length*unit.omega()/cmp.Or(perUnit, unit).omega(), densities)
	record, err := loneRecord(start, frequencies, densities, unit)
	if err != nil {
		return err
	}
	if match := statedDepth.FindStringSubmatch(h.Text()); match != nil {
		if depth, ok := r.file.Number(match[1]); ok && depth > 0 {
			record.Depth = depth
		}
	}
	return r.add(record)
}

// plainColumns returns the columns of frequency and density, or −1 for one that cannot be told.
func plainColumns(h table.Header) (x, y int) {
	x = h.Find(frequencyLabel)
	y = slices.IndexFunc(h.Columns, func(label string) bool { return densityLabel.MatchString(label) && !frequencyLabel.MatchString(label) })
	if x < 0 && y < 0 && len(h.Columns) == 2 {
		x = 0
	}
	if x < 0 {
		x = otherColumn(h, y)
	}
	if y < 0 {
		y = otherColumn(h, x)
	}
	if x >= 0 && !frequencyLabel.MatchString(h.Columns[x]) && notFrequency.MatchString(h.Columns[x]) {
		return -1, y
	}
	return x, y
}

// readPairs returns the frequencies, which may run either way in the file, in ascending order with their densities.
func readPairs(s *table.Scanner, x, y int) (frequencies, densities []float64, err error) {
	width := len(s.Fields)
	for s.Next() {
		f, err1 := s.Between(x, "a frequency", 0, maxFrequency)
		density, err2 := s.Between(y, "a spectral density", 0, maxDensity)
		if err := check.First(err1, err2); err != nil {
			return nil, nil, err
		}
		n := len(frequencies)
		switch {
		case width == 2 && len(s.Fields) > 2 && table.IsNumber(s.Field(2)):
			return nil, nil, s.Expected(-1, "two values, as in the rows above")
		case n == maxFrequencies:
			return nil, nil, s.Errorf("found more than %d frequencies, the limit: average them into wider bins", maxFrequencies)
		case n > 0 && f == frequencies[n-1], n > 1 && f > frequencies[n-1] != (frequencies[1] > frequencies[0]):
			return nil, nil, s.Expected(x, "frequencies in order, each once")
		}
		frequencies, densities = append(frequencies, f), append(densities, density)
	}
	if len(frequencies) > 1 && frequencies[1] < frequencies[0] {
		slices.Reverse(frequencies)
		slices.Reverse(densities)
	}
	return frequencies, densities, nil
}
