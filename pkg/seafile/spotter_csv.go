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
	for s.NextLine() {
		if spotterDensityLabel.MatchString(strings.ToLower(s.Text)) {
			break
		}
	}
	layout, err := newSpotterLayout(s.Row)
	if err != nil {
		return err
	}

	for s.Next() {
		switch {
		case strings.EqualFold(s.Field(layout.time), layout.timeLabel):
			// Files that were joined end to end repeat the header, and their columns may differ.
			layout, err = newSpotterLayout(s.Row)
		case len(s.Fields) <= layout.lastNeeded:
			r.skipShort(s.Line)
		default:
			err = r.readSpotterRow(s.Row, layout)
		}
		if err != nil {
			return err
		}
	}

	r.describeSpotter("f", "Epoch Time")
	return nil
}

func (r *reading) readSpotterRow(row table.Row, layout spotterLayout) error {
	spectrum, err := layout.parse(row)
	if err != nil {
		return err
	}
	if err := r.addSpotter(spectrum); err != nil {
		return row.Errorf("%w", err)
	}
	return nil
}

// spotterSeries names the numbered columns.
var spotterSeries = []string{"f", "df", "variancedensity", "a1", "b1", "a2", "b2"}

// spotterLabelWithUnit matches a numbered column, without blanks, that goes on with a unit. Sofar writes none.
var spotterLabelWithUnit = regexp.MustCompile(`^(` + strings.Join(spotterSeries, "|") + `)\d+[(\[]`)

// spotterLayout says in which columns a CSV file keeps what.
type spotterLayout struct {
	time       int
	timeLabel  string
	series     map[string][]int // the columns of each of spotterSeries, by frequency
	lastNeeded int              // the last column without which a row has no spectrum
}

func newSpotterLayout(header table.Row) (spotterLayout, error) {
	columns := map[string]int{}
	for i, label := range header.Fields {
		name := strings.ReplaceAll(table.Fold(label), " ", "")
		if spotterLabelWithUnit.MatchString(name) {
			return spotterLayout{}, header.Expected(i, "Sofar's own label with no unit, for values in Hz and m²/Hz")
		}
		columns[name] = i
	}
	epoch, ok := columns["epochtime"]
	if !ok {
		return spotterLayout{}, header.Expected(-1, `a header with the column "Epoch Time"`)
	}

	l := spotterLayout{time: epoch, timeLabel: header.Field(epoch), series: map[string][]int{}}
	for _, name := range spotterSeries {
		l.series[name] = numberedColumns(columns, name)
	}

	f, density := l.series["f"], l.series["variancedensity"]
	if len(f) < 2 || len(f) != len(density) {
		return l, header.Errorf("found %d columns f_i and %d columns varianceDensity_i, "+
			"expected two or more of each, in pairs", len(f), len(density))
	}
	l.lastNeeded = max(epoch, slices.Max(f), slices.Max(density))
	return l, nil
}

// numberedColumns returns the columns name0, name1 and so on, up to the first that is lacking.
func numberedColumns(columns map[string]int, name string) []int {
	var found []int
	for {
		column, ok := columns[name+strconv.Itoa(len(found))]
		if !ok {
			return found
		}
		found = append(found, column)
	}
}

func (l spotterLayout) parse(row table.Row) (spotterSpectrum, error) {
	epoch, err := row.Between(l.time, "the seconds since 1970", 0, 1e10)
	if err != nil {
		return spotterSpectrum{}, err
	}

	series := map[string][]float64{}
	for _, name := range spotterSeries {
		for _, column := range l.series[name] {
			value, err := optional(row, column, "a number")
			if err != nil {
				return spotterSpectrum{}, err
			}
			series[name] = append(series[name], value)
		}
	}

	return spotterSpectrum{
		time:      time.Unix(int64(epoch), 0).UTC(),
		frequency: series["f"],
		width:     series["df"],
		density:   series["variancedensity"],
		a1:        series["a1"],
		b1:        series["b1"],
		a2:        series["a2"],
		b2:        series["b2"],
	}, nil
}
