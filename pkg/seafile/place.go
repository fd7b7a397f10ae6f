package seafile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// errNoPlaces is wrapped by the error for a choice of a place in a file that has no means to make it.
var errNoPlaces = errors.New("the file does not list places with their latitudes and longitudes")

// position is a point on the globe, in degrees north and east. It is NaN if it is not known.
type position struct{ latitude, longitude float64 }

var unknownPosition = position{math.NaN(), math.NaN()}

func (p position) known() bool { return math.Abs(p.latitude) <= 90 && math.Abs(p.longitude) <= 360 }

func (p position) String() string {
	east := math.Remainder(p.longitude, 360)
	northOrSouth, eastOrWest := "N", "E"
	if p.latitude < 0 {
		northOrSouth = "S"
	}
	if east < 0 {
		eastOrWest = "W"
	}
	return fmt.Sprintf("%.6g°%s %.6g°%s", math.Abs(p.latitude), northOrSouth, math.Abs(east), eastOrWest)
}

// distance returns the length of the great circle to another position, in km, by the haversine formula.
func (p position) distance(q position) float64 {
	const earthRadius = 6371
	north := math.Sin(wave.Degrees(p.latitude-q.latitude) / 2)
	east := math.Sin(wave.Degrees(p.longitude-q.longitude) / 2)
	shrinking := math.Cos(wave.Degrees(p.latitude)) * math.Cos(wave.Degrees(q.latitude))
	return 2 * earthRadius * math.Asin(math.Sqrt(min(north*north+shrinking*east*east, 1)))
}

var positionPattern = regexp.MustCompile(`^([+-]?[\d.]+) *°? *([NS]?) *[, ] *([+-]?[\d.]+) *°? *([EW]?)$`)

// parsePosition reads "53.5,-3" or "53.5N,3W".
func parsePosition(text string) (position, bool) {
	parts := positionPattern.FindStringSubmatch(strings.ToUpper(strings.TrimSpace(text)))
	if parts == nil {
		return unknownPosition, false
	}
	degrees := func(number, side string) float64 {
		value, err := strconv.ParseFloat(number, 64)
		switch {
		case err != nil || side != "" && value < 0:
			return math.NaN()
		case side == "S" || side == "W":
			return -value
		}
		return value
	}
	p := position{degrees(parts[1], parts[2]), degrees(parts[3], parts[4])}
	return p, p.known()
}

// places is the places of a file, counted from 0.
type places struct {
	count    int
	position func(place int) position
	// hasData is asked of the nearest places in turn. The rank counts them from 0.
	hasData func(place, rank int) (bool, error)
}

// choose returns the place that [Options.Place] asks for, and reports on the choice.
func (ps places) choose(option string, account *[]string, doubts *warning.List) (int, error) {
	if n, err := strconv.Atoi(strings.TrimSpace(option)); err == nil {
		if n < 1 || n > ps.count {
			return 0, fmt.Errorf("Options.Place is %d: give a number from 1 to %d, the file's count of places",
				n, ps.count)
		}
		say(account, "%s is used.", capitalised(ps.name(n-1)))
		return n - 1, nil
	}

	wanted, ok := parsePosition(option)
	if !ok {
		return 0, fmt.Errorf("Options.Place is %q: give a place's number, "+
			"or its latitude and then its longitude in degrees north and east, such as 53.5,-3", option)
	}
	place, err := ps.nearestWithData(wanted)
	if err != nil {
		return 0, err
	}

	const far = 50 // km, which is more than a point can be from a grid of half a degree
	distance := wanted.distance(ps.position(place))
	say(account, "%s is used. It is the nearest with data to %s, %.1f km away.",
		capitalised(ps.name(place)), wanted, distance)
	if distance > far {
		doubts.Addf(warning.Suspect, "the nearest place with data, %s, is %.0f km from %s: "+
			"check Options.Place, which gives the latitude first", ps.position(place), distance, wanted)
	}
	return place, nil
}

// name words a place, such as "place 3 of 220, at 53°N 3°E,".
func (ps places) name(place int) string {
	name := fmt.Sprintf("place %d of %d", place+1, ps.count)
	if at := ps.position(place); at.known() {
		name += ", at " + at.String() + ","
	}
	return name
}

// ask returns the error for a file of many places, of which one is needed.
func (ps places) ask() error {
	extent := ""
	if first, last := ps.position(0), ps.position(ps.count-1); first.known() && last.known() {
		extent = fmt.Sprintf(", from %s to %s", first, last)
	}
	return fmt.Errorf("found %d places%s: choose one with Options.Place, as LAT,LON or by its number", ps.count, extent)
}

// neighbour is a place and its distance in km from the one that is wanted.
type neighbour struct {
	place    int
	distance float64
}

func (ps places) nearestWithData(wanted position) (int, error) {
	nearest := ps.nearest(wanted)
	if len(nearest) == 0 {
		return 0, fmt.Errorf("Options.Place is a position, but %w: give the place's number", errNoPlaces)
	}
	for rank, n := range nearest {
		if found, err := ps.hasData(n.place, rank); found || err != nil {
			return n.place, err
		}
	}
	return 0, fmt.Errorf("found no data at the %s nearest to %s, which may be land or ice: "+
		"check Options.Place, which gives the latitude first", counted(len(nearest), "place"), wanted)
}

// nearest returns the places that are worth trying, the nearest first. A global grid has millions, so it keeps few.
func (ps places) nearest(wanted position) []neighbour {
	const most = 2000
	var kept []neighbour
	reach := math.Inf(1)
	prune := func() {
		slices.SortStableFunc(kept, func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) })
		if len(kept) > most {
			kept = kept[:most]
			reach = kept[most-1].distance
		}
	}

	for place := range ps.count {
		at := ps.position(place)
		if distance := wanted.distance(at); at.known() && distance < reach {
			kept = append(kept, neighbour{place, distance})
		}
		if len(kept) == 4*most {
			prune()
		}
	}
	prune()
	return kept
}

// keepPlace leaves only the records of the place that the options ask for, in a file that has been read whole.
func (r *reading) keepPlace() error {
	if r.options.Place == "" {
		return nil
	}
	if len(r.positions) == 0 {
		return r.file.Errorf("Options.Place is given, but %w: drop it", errNoPlaces)
	}

	records := make([]int, len(r.positions))
	for _, record := range r.Records {
		records[record.Place-1]++
	}
	ps := places{
		count:    len(r.positions),
		position: func(place int) position { return r.positions[place] },
		hasData:  func(place, _ int) (bool, error) { return records[place] > 0, nil },
	}
	place, err := ps.choose(r.options.Place, &r.Reading, &r.Doubts)
	if err != nil {
		return r.file.Errorf("%w", err)
	}

	// Every place has a record, or a missing one, at every time.
	r.Missing = (len(r.Records)+r.Missing)/ps.count - records[place]
	r.Records = slices.DeleteFunc(r.Records, func(record Record) bool { return record.Place != place+1 })
	return nil
}
