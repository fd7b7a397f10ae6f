package seafile

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// netCDFSeries is a time series of sea states in a NetCDF file, on its way in.
type netCDFSeries struct {
	Scatter
	layout         seaLayout
	height, period seaVariable
}

func readNetCDFSeries(file *netcdf.File, options Options) (*Scatter, error) {
	s := &netCDFSeries{Scatter: Scatter{Listed: true}}
	s.layout = seaLayout{file: file, account: &s.Reading, doubts: &s.Doubts}
	if err := s.findVariables(file, options); err != nil {
		return nil, err
	}
	say(&s.Reading, "The file is read as a NetCDF series of sea states, which weigh the same.")
	if err := s.layout.sort(s.height.Variable); err != nil {
		return nil, err
	}

	at, err := s.choosePlace(options.Place)
	if err != nil {
		return nil, err
	}
	if err := s.readCells(at); err != nil {
		return nil, err
	}
	if err := s.finish(file, nil, false); err != nil {
		return nil, err
	}
	return &s.Scatter, nil
}

func (s *netCDFSeries) findVariables(file *netcdf.File, options Options) error {
	choices, err := parseChoices(file, options.Columns)
	if err != nil {
		return err
	}
	heights := seaVariables(file, choices, vocabulary.Height)
	if len(heights) == 0 && len(findDensities(file, "")) > 0 {
		return file.Errorf("found spectra, expected heights and periods of sea states: give the file as Sea.File, " +
			"or read it with ReadSpectra")
	}
	s.height, err = bestVariable(file, "the significant wave height", heights, "")
	if err != nil {
		return err
	}

	wanted := PeriodKind(strings.ToLower(string(options.Period)))
	s.period, err = bestVariable(file, "the wave period", seaVariables(file, choices, periodQuantities...), wanted)
	if err != nil {
		return err
	}
	if !within(s.period.Variable, s.height.Variable) || !within(s.height.Variable, s.period.Variable) {
		return file.Errorf("found %s and %s along different dimensions, expected a period for each height",
			s.height.Name, s.period.Name)
	}
	s.Period, err = periodChoice.settle(s.period.kind(), options.Period)
	if err != nil {
		return s.period.Errorf("%w", err)
	}
	return nil
}

func (s *netCDFSeries) choosePlace(option string) (netcdf.Index, error) {
	l := &s.layout
	if option == "" && l.places.count > 1 {
		return nil, l.file.Errorf("%w", l.places.ask())
	}
	place, err := l.choose(cmp.Or(option, "1"), l.field(s.height.Variable))
	if err != nil {
		return nil, err
	}
	at := netcdf.Index{}
	l.place.fix(at, place)
	return at, nil
}

func (s *netCDFSeries) readCells(at netcdf.Index) error {
	heights, err := s.values(s.height, at, "the significant wave height", "m")
	if err != nil {
		return err
	}
	periods, err := s.periods(at)
	if err != nil {
		return err
	}

	for i, hs := range heights {
		if hs >= 0 && periods[i] > 0 {
			s.Cells = append(s.Cells, ScatterCell{Hs: hs, Period: periods[i], Share: 1, Time: s.layout.times[i]})
		}
	}
	s.Missing = len(heights) - len(s.Cells)

	file := s.layout.file
	switch {
	case !slices.ContainsFunc(heights, isPresent):
		return s.height.Errorf("found no value at this place, which may be land or ice: " +
			"choose another with Options.Place")
	case len(s.Cells) == 0:
		return s.period.Errorf("found no period beside any height: choose another kind with Options.Period")
	case s.Missing > 0:
		s.Doubts.Addf(warning.LeftOut, "%v",
			file.Errorf("left out %d of %d times, whose height or period is missing", s.Missing, len(heights)))
	}
	checkSteps(s.Cells, file, &s.Doubts)
	s.warnOfMeans()
	return nil
}

// warnOfMeans warns of daily or monthly values, which are mostly means. ERA5 does not mark its own as such.
func (s *netCDFSeries) warnOfMeans() {
	const day = 24 * time.Hour
	times := s.layout.times
	if len(times) < 3 || times[0].IsZero() {
		return
	}
	for i := 1; i < len(times); i++ {
		if times[i].Sub(times[i-1]).Abs() < day {
			return
		}
	}
	s.Doubts.Addf(warning.Suspect, "%v", s.layout.file.Errorf("the times are a day or more apart: "+
		"if the values are means, they leave out the storms, so use the hourly ones"))
}

func (s *netCDFSeries) periods(at netcdf.Index) ([]float64, error) {
	if s.period.quantity != vocabulary.PeakFrequency {
		return s.values(s.period, at, periodTitles[s.Period], "s")
	}

	// A frequency in 1/s counts cycles, and the vocabulary gives any other in rad/s.
	values, err := s.values(s.period, at, "the peak frequency", "")
	turn := 2 * math.Pi
	if unit, _ := unitOfVariable(s.period.Variable); unit.Dimension == vocabulary.PerSecond {
		turn = 1
	}
	for i, frequency := range values {
		if frequency > 0 {
			values[i] = turn / frequency
		}
	}
	return values, err
}

// values reads a variable's series in SI. The usual unit is taken if it states none, unless that is "".
func (s *netCDFSeries) values(v seaVariable, at netcdf.Index, what, usual string) ([]float64, error) {
	unit, err := unitOfVariable(v.Variable)
	words := unit.Text
	switch {
	case err != nil:
		return nil, err
	case !unit.Stated() && usual == "":
		return nil, v.Errorf("found no unit for %s: give it the attribute units", what)
	case !unit.Stated():
		unit = orSI(unit, usual)
		words = usual + " (the file states no unit)"
	}
	say(&s.Reading, "The variable %s is %s, in %s.", v.Name, what, words)

	values, err := s.layout.field(v.Variable).read(at, s.layout.time)
	if err != nil {
		return nil, err
	}

	// A file that was converted from text may keep its marks without declaring them.
	for _, mark := range missingMarks(values, unit.Scale) {
		blank(values, mark)
		say(&s.Reading, "The value %g marks a missing value of %s.", mark, v.Name)
	}
	floats.Scale(unit.Scale, values)
	return values, nil
}
