package seafile

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/pkg/warning"
)

// dimensionSet is some dimensions taken as one, with the last varying fastest.
type dimensionSet []netcdf.Dimension

// size returns the number of positions, or a little more than can be read if there are very many.
func (s dimensionSet) size() int {
	const tooMany = 1 << 40
	size := 1.0
	for _, d := range s {
		size = min(size*float64(d.Length), tooMany)
	}
	return int(size)
}

// fix puts position i into an index.
func (s dimensionSet) fix(at netcdf.Index, i int) {
	for _, d := range slices.Backward(s) {
		at[d.Name] = i % d.Length
		i /= d.Length
	}
}

// seaLayout says what each dimension of a variable of waves stands for.
type seaLayout struct {
	file    *netcdf.File
	account *[]string
	doubts  *warning.List

	own    dimensionSet // a spectrum's frequencies and directions
	time   dimensionSet
	place  dimensionSet
	layers dimensionSet // the rest, such as ERA5's versions or a buoy's levels, of which only one may hold each value

	times  []time.Time // zero where they are not known
	places places
}

var placeName = regexp.MustCompile(`(?i)^n?(stations?|sites?|points?|nodes?|locations?|places?|` +
	`r?lat(itude)?|r?lon(gitude)?|[xy]c?|values)$`)

// sort gives each of the variable's dimensions its part, and reads the times and the positions.
func (l *seaLayout) sort(v *netcdf.Variable) error {
	if dimensionSet(v.Dimensions).size() == 0 {
		return v.Errorf("found no values: check that the file is complete")
	}
	if err := l.readTimes(v); err != nil {
		return err
	}

	latitude := l.coordinate(v, "latitude", "lat", "north")
	longitude := l.coordinate(v, "longitude", "lon", "east")
	located := latitude != nil && longitude != nil
	for _, d := range v.Dimensions {
		switch {
		case slices.Contains(l.own, d) || slices.Contains(l.time, d):
		case placeName.MatchString(d.Name) || located && (latitude.Has(d.Name) || longitude.Has(d.Name)):
			l.place = append(l.place, d)
		default:
			l.layers = append(l.layers, d)
		}
	}

	const mostPlaces = 4 * netcdf.MaxValues
	l.places = places{count: l.place.size(), position: func(int) position { return unknownPosition }}
	if l.places.count > mostPlaces {
		return v.Errorf("found over %d places, the limit: cut out the part that is needed", mostPlaces)
	}
	if !located {
		return nil
	}
	return l.readPositions(latitude, longitude)
}

// within tells whether a variable varies only along dimensions of another.
func within(v, other *netcdf.Variable) bool {
	outside := func(d netcdf.Dimension) bool { return d.Length != 1 && !other.Has(d.Name) }
	return !slices.ContainsFunc(v.Dimensions, outside)
}

// readTimes takes the time for which a forecast holds, or else a dimension's own variable, or else any time.
func (l *seaLayout) readTimes(v *netcdf.Variable) error {
	var clock *netcdf.Variable
	best := 0
	for _, c := range l.file.Variables {
		merit := 1
		switch {
		case !c.IsTime() || !within(c, v):
			continue
		case c.Name == "valid_time":
			merit = 4
		case v.Has(c.Name):
			merit = 3
		case len(c.Dimensions) > 0:
			merit = 2
		}
		if merit > best {
			clock, best = c, merit
		}
	}

	var err error
	if clock != nil {
		l.time = clock.Dimensions
		l.times, err = clock.Times()
	} else if i := slices.IndexFunc(v.Dimensions, isTimeDimension); i >= 0 {
		l.time = v.Dimensions[i : i+1]
	}
	if err != nil && !errors.Is(err, netcdf.ErrCalendar) {
		return err
	}
	if l.time.size() > maxRecords {
		return v.Errorf("found %d times, and the limit is %d: split the file", l.time.size(), maxRecords)
	}
	if l.times == nil {
		l.times = make([]time.Time, l.time.size())
		say(l.account, "The file gives no dates in the real calendar, so the seas are not dated.")
	}
	return nil
}

func isTimeDimension(d netcdf.Dimension) bool { return strings.EqualFold(d.Name, "time") }

// coordinate returns the latitude or the longitude of a variable's places, or nil.
func (l *seaLayout) coordinate(v *netcdf.Variable, name, short, towards string) *netcdf.Variable {
	for _, c := range l.file.Variables {
		unit := strings.ToLower(c.Text("units"))
		inDegrees := strings.HasPrefix(unit, "degree")
		named := strings.EqualFold(c.Name, name) || strings.EqualFold(c.Name, short) || c.Text("standard_name") == name
		directional := strings.Contains(strings.ToLower(c.Name+c.Text("standard_name")), "dir")
		isIt := named && (inDegrees || unit == "") || inDegrees && strings.HasSuffix(unit, towards) && !directional
		if isIt && c.Numeric() && within(c, v) {
			return c
		}
	}
	return nil
}

func (l *seaLayout) readPositions(latitude, longitude *netcdf.Variable) error {
	north, err := l.readCoordinate(latitude)
	if err != nil {
		return err
	}
	east, err := l.readCoordinate(longitude)
	if err != nil {
		return err
	}
	if north == nil || east == nil {
		say(l.account, "The position changes with time.")
		return nil
	}
	l.places.position = func(place int) position { return position{north(place), east(place)} }
	return nil
}

// readCoordinate returns a function that gives a coordinate of each place, or nil if the places move.
// It keeps only what the file holds, which for a grid is one row or column.
func (l *seaLayout) readCoordinate(v *netcdf.Variable) (func(place int) float64, error) {
	along := slices.DeleteFunc(slices.Clone(l.place), func(d netcdf.Dimension) bool { return !v.Has(d.Name) })
	at := netcdf.Index{}
	l.time.fix(at, 0)
	first, err := v.Read(at, along...)
	if err != nil {
		return nil, err
	}
	l.time.fix(at, len(l.times)-1)
	last, err := v.Read(at, along...)
	if err != nil {
		return nil, err
	}
	const drift = 0.1 // degrees, as of a buoy on its mooring
	for i := range first {
		if math.Abs(last[i]-first[i]) > drift {
			return nil, nil
		}
	}

	// steps[k] is how far the coordinate's index moves for one step along dimension k of the places.
	steps := make([]int, len(l.place))
	for k, d := range l.place {
		if i := slices.Index(along, d); i >= 0 {
			steps[k] = along[i+1:].size()
		}
	}
	return func(place int) float64 {
		i := 0
		for k, d := range slices.Backward(l.place) {
			i += place % d.Length * steps[k]
			place /= d.Length
		}
		return first[i]
	}, nil
}

// choose returns the place that the option asks for, judging by the field which places have data.
func (l *seaLayout) choose(option string, f *seaField) (int, error) {
	// A variable that cannot be read is refused before the search, which takes seconds on a huge grid.
	first := netcdf.Index{}
	dimensionSet(f.Dimensions).fix(first, 0)
	if _, err := f.Read(first); err != nil {
		return 0, err
	}

	var unreadable error // names the file already
	l.places.hasData = func(place, rank int) (bool, error) {
		found, err := l.hasData(f, place, rank)
		unreadable = err
		return found, err
	}
	place, err := l.places.choose(option, l.account, l.doubts)
	if err != nil && unreadable == nil {
		err = l.file.Errorf("%w", err)
	}
	return place, err
}

// hasData looks at many times for the nearest places, and at fewer for the many farther ones.
// It steps through them by the golden ratio, so that a few do not all fall in the season of ice.
func (l *seaLayout) hasData(f *seaField, place, rank int) (bool, error) {
	const (
		budget = 500_000 // values to read at the nearest place
		fewest = 8       // times
	)
	n := len(l.times)
	tries := min(max(budget/(rank+1)/(rank+1)/l.own.size(), fewest), n)

	at := netcdf.Index{}
	l.place.fix(at, place)
	for try := range tries {
		i := try
		if tries < n {
			_, share := math.Modf(float64(try) * math.Phi)
			i = int(share * float64(n))
		}
		l.time.fix(at, i)
		values, err := f.read(at, l.own)
		if err != nil || slices.ContainsFunc(values, isPresent) {
			return err == nil, err
		}
	}
	return false, nil
}

func isPresent(value float64) bool { return !math.IsNaN(value) }
