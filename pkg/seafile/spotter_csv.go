package seafile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/table"
)

var spotterDensityLabel = regexp.MustCompile(`variance[ _]?density[ _]0\b`)

func isSpotterCSV(f *table.File) bool { return spotterDensityLabel.MatchString(f.Head()) }

func readSpotterCSV(r *reading) error {
	r.Format = "Spotter CSV"
	s := r.file.Scan()
	for s.NextLine() && !spotterDensityLabel.MatchString(strings.ToLower(s.Text)) {
	}
	layout, err := newSpotterLayout(s.Row)
	if err != nil {
		return err
	}
	for s.Next() {
		switch {
		case strings.EqualFold(s.Field(layout.time), layout.timeLabel): // files joined end to end
		case len(s.Fields) <= layout.lastNeeded:
			r.skipShort(s.Line)
		default:
			spectrum, err := layout.parse(s.Row)
			if err != nil {
				return err
			}
			if err := r.addSpotter(spectrum); err != nil {
				return s.Errorf("%w", err)
			}
		}
	}
	return nil
}

// spotterSeries names the numbered columns, in the order of spotterSpectrum's fields.
var spotterSeries = []string{"f", "df", "variancedensity", "a1", "b1", "a2", "b2"}

// spotterLayout says in which columns a CSV file keeps what.
type spotterLayout struct {
	time, lastNeeded int
	timeLabel        string
	series           map[string][]int
}

func newSpotterLayout(header table.Row) (spotterLayout, error) {
	columns := map[string]int{}
	for i, label := range header.Fields {
		columns[strings.ReplaceAll(table.Fold(label), " ", "")] = i
	}
	epoch, ok := columns["epochtime"]
	if !ok {
		return spotterLayout{}, header.Expected(-1, `a header with the column "Epoch Time"`)
	}
	l := spotterLayout{epoch, epoch, header.Field(epoch), map[string][]int{}}
	for _, name := range spotterSeries {
		for i := 0; ; i++ {
			column, ok := columns[name+strconv.Itoa(i)]
			if !ok {
				break
			}
			l.series[name] = append(l.series[name], column)
		}
	}
	f, density := l.series["f"], l.series["variancedensity"]
	if len(f) < 2 || len(f) != len(density) {
		return l, header.Errorf("found %d columns f_i and %d columns varianceDensity_i, expected two or more of each, in pairs", len(f), len(density))
	}
	l.lastNeeded = max(epoch, slices.Max(f), slices.Max(density))
	return l, nil
}

func (l spotterLayout) parse(row table.Row) (s spotterSpectrum, err error) {
	epoch, err := row.Between(l.time, "the seconds since 1970", 0, 1e10)
	if err != nil {
		return s, err
	}
	s.time = time.Unix(int64(epoch), 0).UTC()
	for i, values := range []*[]float64{&s.frequency, &s.width, &s.density, &s.a1, &s.b1, &s.a2, &s.b2} {
		name := spotterSeries[i]
		for _, column := range l.series[name] {
			value, err := optional(row, column, "a number")
			if err != nil {
				return s, err
			}
			*values = append(*values, value)
		}
	}
	return s, nil
}
