package seafile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Limits on the densities that are kept, at 8 bytes each.
// Thirty years of ERA5 at one place, every 3 hours, have 63 million.
const (
	maxDensitiesAtOnePlace  = 250_000_000
	maxDensitiesOfAllPlaces = 30_000_000
)

// netCDFSpectra is the spectra of a NetCDF file on their way in.
type netCDFSpectra struct {
	*reading
	layout  seaLayout
	writer  spectraWriter
	density *netcdf.Variable
	coding  densityCoding
	grid    *spectralGrid
	scale   float64 // turns the densities into SI

	// These are nil where the file lacks them.
	factor    *netcdf.Variable   // by which SWAN's packed densities are to be multiplied
	depth     *netcdf.Variable   // of the water
	depthUnit float64            // m
	moments   []*netcdf.Variable // NDBC's α1, α2, r1 and r2

	firstPlace int          // of those that are read
	places     dimensionSet // the dimensions along which they lie
	usable     []int        // the number of records at each
}

func readNetCDFSpectra(file *netcdf.File, options Options) (*Spectra, error) {
	density, err := chooseDensity(file, options.Columns)
	if err != nil {
		return nil, err
	}

	r := &reading{file: &table.File{Name: file.Name}, options: options}
	n := &netCDFSpectra{reading: r, writer: writerOf(density), density: density, coding: codingOf(density)}
	n.layout = seaLayout{file: file, account: &r.Reading, doubts: &r.Doubts}
	r.Format = string(n.writer) + " NetCDF"
	say(&r.Reading, "The file is read as %s spectra.", r.Format)

	if err := n.readAxes(); err != nil {
		return nil, err
	}
	if err := n.layout.sort(density); err != nil {
		return nil, err
	}
	if err := n.findCompanions(); err != nil {
		return nil, err
	}
	if err := n.readRecords(); err != nil {
		return nil, err
	}
	return r.finish()
}

// findCompanions finds the other variables that bear on the spectra.
func (n *netCDFSpectra) findCompanions() error {
	file := n.layout.file
	if n.writer == swanWriter {
		n.factor = file.Variable("scale_" + n.density.Name)
	}
	if n.factor != nil {
		say(&n.Reading, "The densities are multiplied by %s.", n.factor.Name)
	}
	if n.density.Text("relative_to_current") == "true" {
		n.warnf(warning.Assumed, "the frequencies are relative to the current, and are used as they are: "+
			"a ship's speed and heading then count through the water")
	}

	moments := []*netcdf.Variable{
		file.Variable("mean_wave_dir"), file.Variable("principal_wave_dir"),
		file.Variable("wave_spectrum_r1"), file.Variable("wave_spectrum_r2"),
	}
	switch directional := len(n.layout.own) > 1; {
	case !directional && n.writer == ndbcWriter && !slices.Contains(moments, nil):
		n.moments = moments
		say(&n.Reading, "Directions come from α1, α2, r1 and r2 where those are given, and are %s.",
			nauticalSense.words)
	case !directional:
		say(&n.Reading, "The densities have no directions, so the seas are long-crested.")
		n.warnOfUnusedDirections()
	}
	return n.findDepth()
}

// directionName matches the names that SWAN, WAVEWATCH III and buoys give to a direction at each frequency.
var directionName = regexp.MustCompile(`(?i)dir|theta|th1m|a1`)

func (n *netCDFSpectra) warnOfUnusedDirections() {
	frequencies := n.layout.own[0]
	for _, v := range n.layout.file.Variables {
		if v != n.density && v.Has(frequencies.Name) && directionName.MatchString(v.Name) {
			n.warnf(warning.LeftOut, "the directions in %s are left out, so the seas are long-crested "+
				"unless they are given a spreading", v.Name)
			return
		}
	}
}

func (n *netCDFSpectra) findDepth() error {
	for _, v := range n.layout.file.Variables {
		// Elsewhere a plain "depth" is as likely to be an instrument's.
		named := v.Name == "dpt" || v.Name == "depth" && n.writer == swanWriter ||
			strings.HasPrefix(standardName(v), "sea_floor_depth")
		if !named || !v.Numeric() || !within(v, n.density) {
			continue
		}

		unit, err := unitOfVariable(v)
		if err != nil {
			return err
		}
		unit = orSI(unit, "m")
		if unit.Dimension != vocabulary.Metre {
			return v.Errorf("found the unit %s, expected one of depth", table.Quote(unit.Text))
		}
		n.depth = v
		n.depthUnit = unit.Scale
		say(&n.Reading, "The variable %s is the depth of the water, in %s.", v.Name, unit.Text)
		break
	}
	return nil
}

// readRecords reads the place that is asked for, or all of them, one time after another.
func (n *netCDFSpectra) readRecords() error {
	l := &n.layout
	field := l.field(n.density)
	at, err := n.choosePlaces(field)
	if err != nil {
		return err
	}

	n.usable = make([]int, n.places.size())
	for i := range l.times {
		l.time.fix(at, i)
		s, err := n.readTime(field, at)
		if err != nil {
			return err
		}
		for place := range n.usable {
			if err := n.addRecord(s, i, place); err != nil {
				return err
			}
		}
	}

	// Places that never have data are land, and are not missing records.
	dry := 0
	for _, records := range n.usable {
		if records == 0 {
			dry++
		}
	}
	if dry > 0 && len(n.Records) > 0 {
		n.Missing -= dry * len(l.times)
		say(&n.Reading, "Of the %d places, %d never have data, as on land or ice, and are left out.",
			l.places.count, dry)
	}
	return nil
}

// choosePlaces settles which places are read, and returns the index of the one if there is only one.
func (n *netCDFSpectra) choosePlaces(field *seaField) (netcdf.Index, error) {
	l := &n.layout
	at := netcdf.Index{}
	atOnePlace := slices.Concat(l.time, l.own).size()
	if atOnePlace > maxDensitiesAtOnePlace {
		return nil, n.density.Errorf("found %d densities at each place, and the limit is %d: keep fewer times",
			atOnePlace, maxDensitiesAtOnePlace)
	}

	if n.options.Place == "" {
		n.places = l.place
		if l.places.count > 1 && slices.Concat(l.time, l.own, l.place).size() > maxDensitiesOfAllPlaces {
			return nil, l.file.Errorf("%w", l.places.ask())
		}
		return at, nil
	}

	var err error
	n.firstPlace, err = l.choose(n.options.Place, field)
	l.place.fix(at, n.firstPlace)
	return at, err
}

// snapshot is what the places that are read hold at one time. What the file lacks is nil.
type snapshot struct {
	densities, factors, depths []float64
	moments                    [][]float64
}

func (n *netCDFSpectra) readTime(field *seaField, at netcdf.Index) (snapshot, error) {
	var s snapshot
	var err error
	spectra := slices.Concat(n.places, n.layout.own)
	s.densities, err = field.read(at, spectra)

	// read keeps the first error.
	read := func(v *netcdf.Variable, along dimensionSet) (values []float64) {
		if v != nil && err == nil {
			values, err = v.Read(at, along...)
		}
		return values
	}
	s.factors = read(n.factor, n.places)
	s.depths = read(n.depth, n.places)
	for _, v := range n.moments {
		s.moments = append(s.moments, read(v, spectra))
	}
	return s, err
}

func (n *netCDFSpectra) addRecord(s snapshot, when, place int) error {
	size := n.layout.own.size()
	values := s.densities[place*size:][:size]
	n.coding.decode(values)
	scale := n.scale
	if s.factors != nil {
		scale *= s.factors[place]
	}
	if slices.ContainsFunc(values, math.IsNaN) || math.IsNaN(scale) {
		n.Missing++
		return nil
	}

	record, err := n.grid.record(n.layout.times[when], values, scale)
	if err != nil {
		return n.density.Errorf("at time %d and place %d, %w", when+1, n.firstPlace+place+1, err)
	}
	if len(n.layout.place) > 0 {
		record.Place = n.firstPlace + place + 1
	}
	if s.depths != nil && s.depths[place] > 0 {
		record.Depth = min(s.depths[place]*n.depthUnit, wave.Deep)
	}
	if s.moments != nil {
		n.setMoments(&record, n.grid.bins.widths, n.circularMoments(s, place*size))
	}
	n.usable[place]++
	return n.add(record)
}

// circularMoments returns those of the spectrum that starts at an index, by ascending frequency.
func (n *netCDFSpectra) circularMoments(s snapshot, start int) []circular {
	moments := make([]circular, len(n.grid.rows))
	for k, row := range n.grid.rows {
		i := start + row
		m := s.moments
		moments[k] = ndbcMoments(m[ndbcAlpha1][i], m[ndbcAlpha2][i], m[ndbcR1][i], m[ndbcR2][i])
	}
	return moments
}
