package seafile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// seaField is a variable of waves, with the flags that say which of its values are bad.
type seaField struct {
	*netcdf.Variable
	layers dimensionSet
	flags  *netcdf.Variable // nil if there are none
	bad    []float64        // their values that mean so
}

// badFlag matches the meanings of flags that Copernicus, CDIP and QARTOD give to values that are not to be used.
var badFlag = regexp.MustCompile(`(?i)^(bad|fail)`)

func (l *seaLayout) field(v *netcdf.Variable) *seaField {
	f := &seaField{Variable: v, layers: l.layers}
	for _, name := range append(strings.Fields(v.Text("ancillary_variables")), v.Name+"_QC") {
		flags := l.file.Variable(name)
		if flags == nil || !flags.Numeric() || !within(flags, v) {
			continue
		}

		values := flags.Attributes["flag_values"].Numbers
		for i, meaning := range strings.Fields(flags.Text("flag_meanings")) {
			if i < len(values) && badFlag.MatchString(meaning) {
				f.bad = append(f.bad, values[i])
			}
		}
		if f.bad != nil {
			f.flags = flags
			say(l.account, "Values that %s flags as bad are taken as missing.", flags.Name)
			break
		}
	}
	return f
}

// read returns the values along some dimensions, each from the one layer that has it, with NaN for the bad ones.
func (f *seaField) read(at netcdf.Index, along dimensionSet) ([]float64, error) {
	all := slices.Concat(f.layers, along)
	values, err := f.Read(at, all...)
	if err != nil {
		return nil, err
	}
	if f.flags != nil {
		flags, err := f.flags.Read(at, all...)
		if err != nil {
			return nil, err
		}
		for i, flag := range flags {
			if slices.Contains(f.bad, flag) {
				values[i] = math.NaN()
			}
		}
	}
	return f.merge(values, along.size())
}

// merge lays the layers, each of n values, over the first.
func (f *seaField) merge(values []float64, n int) ([]float64, error) {
	for k := n; k < len(values); k++ {
		kept := &values[k%n]
		switch {
		case !isPresent(*kept):
			*kept = values[k]
		case isPresent(values[k]) && values[k] != *kept:
			d := f.layers[slices.IndexFunc(f.layers, func(d netcdf.Dimension) bool { return d.Length > 1 })]
			return nil, f.Errorf("found several seas at one time and place, along the dimension %s of length %d: "+
				"select one of them, and save the file again", d.Name, d.Length)
		}
	}
	return values[:n], nil
}

// unitOfVariable returns a variable's unit, or the zero value if it states none.
func unitOfVariable(v *netcdf.Variable) (vocabulary.Unit, error) {
	return parseUnitOf(v, v.Text("units"))
}

func parseUnitOf(v *netcdf.Variable, text string) (vocabulary.Unit, error) {
	if text == "" {
		return vocabulary.Unit{}, nil
	}
	unit, ok := vocabulary.ParseUnit(compassSuffix.ReplaceAllString(text, ""))
	if !ok {
		return unit, v.Errorf("found the unit %s, which is not understood: correct its attribute units",
			table.Quote(text))
	}
	return unit, nil
}

// compassSuffix matches the end of a unit such as degrees_true.
var compassSuffix = regexp.MustCompile(`(?i)[ _](true|north|n|t)$`)
