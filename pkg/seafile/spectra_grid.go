package seafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/wave"
)

// spectralGrid is the frequencies of a table of densities, and its directions if it has any, in the file's order.
type spectralGrid struct {
	bins          bins
	rose          rose  // has no columns if there are no directions
	rows, columns []int // where each of the bins and of the rose's bearings is in the file
}

// newSpectralGrid takes frequencies in rad/s, and bearings or nil.
func newSpectralGrid(omega, bearings []float64) (*spectralGrid, error) {
	if slices.ContainsFunc(slices.Concat(omega, bearings), func(x float64) bool { return math.IsNaN(x - x) }) {
		return nil, fmt.Errorf("found a frequency or a direction that is missing, expected them all")
	}
	g := &spectralGrid{rows: ascending(omega), columns: []int{0}}
	var err error
	g.bins, err = newBins(picked(omega, g.rows), RadiansPerSecond)
	if err != nil {
		return nil, fmt.Errorf("in rad/s, %w", err)
	}
	if bearings == nil {
		return g, nil
	}
	if len(bearings) > maxDirections {
		return nil, fmt.Errorf("found %d directions, and the limit is %d", len(bearings), maxDirections)
	}

	g.columns = roundTheCircle(bearings)
	g.rose, err = newRose(picked(bearings, g.columns))
	return g, err
}

// ascending returns the indices that would sort the values.
func ascending(values []float64) []int {
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	return order
}

// roundTheCircle returns the indices of bearings in clockwise order, from the end of their widest gap.
// Of two that are a whole turn apart, such as 0° and 360°, it keeps the first.
func roundTheCircle(bearings []float64) []int {
	const same = 1e-3 // degrees
	turned := make([]float64, len(bearings))
	for i, bearing := range bearings {
		turned[i] = bearing - 360*math.Floor((bearing+same)/360)
	}
	order := slices.CompactFunc(ascending(turned), func(i, j int) bool {
		return math.Abs(turned[i]-turned[j]) < same && math.Abs(bearings[i]-bearings[j]) > 180
	})

	start, widest := 0, 0.0
	for k, i := range order {
		before := order[(k+len(order)-1)%len(order)]
		if gap := math.Mod(turned[i]-turned[before]+360, 360); gap > widest+same {
			start, widest = k, gap
		}
	}
	return slices.Concat(order[start:], order[:start])
}

func picked(values []float64, indices []int) []float64 {
	out := make([]float64, len(indices))
	for k, i := range indices {
		out[k] = values[i]
	}
	return out
}

// record makes a record of a table with one row for each frequency. The scale turns its values into m² s/rad,
// which are per radian of direction too if there are directions.
func (g *spectralGrid) record(when time.Time, values []float64, scale float64) (Record, error) {
	directional := g.rose.columns > 0
	if directional {
		scale *= wave.Degrees(1)
	}

	width := len(values) / len(g.rows)
	ordered := make([]float64, 0, len(g.rows)*len(g.columns))
	for _, i := range g.rows {
		for _, j := range g.columns {
			value := values[i*width+j]
			if value < 0 {
				return Record{}, fmt.Errorf("found the density %g, expected one of 0 or more", value)
			}
			ordered = append(ordered, scale*value)
		}
	}
	if !directional {
		return g.bins.record(when, ordered)
	}

	record, err := g.rose.record(g.bins, ordered)
	record.Time = when
	return record, err
}

// directionalScale returns the m² s/rad per radian of direction in one of a unit.
// A unit with only one angle, such as m² s/deg, is per the unit of the file's frequencies.
func directionalScale(unit vocabulary.Unit, frequency FrequencyUnit) (float64, error) {
	perAngle := unit.Dimension
	perAngle.Angle++

	switch perAngle {
	case vocabulary.VarianceDensity, vocabulary.UnbracketedRate:
		return unit.Scale, nil
	case vocabulary.EnergyDensity:
		return unit.Scale / (seawaterDensity * wave.Gravity), nil
	case vocabulary.VarianceSeconds:
		// Against rad/s, m² s/rad may as well be a density over frequency alone, for each sector of direction.
		if perFrequency(unit) != Hertz && (frequency == Hertz || frequency == RadiansPerSecond && unit.Has("deg")) {
			return unit.Scale / frequency.omega(), nil
		}
	}
	return 0, fmt.Errorf("found the unit %s, expected a density over both frequency and direction, "+
		"such as m2/Hz/deg or m2/Hz/rad", table.Quote(unit.Text))
}
