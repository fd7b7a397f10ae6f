package seafile

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/internal/input/vocabulary"
)

// seaVariable is a variable of a NetCDF file, read as a height or a period.
type seaVariable struct {
	*netcdf.Variable
	quantity vocabulary.Quantity
	order    int // lower for the better of two
	chosen   bool
}

var (
	partOfTheSea = regexp.MustCompile(`(?i)swell|wind[ _-]?(sea|wave)|partition`)
	wholeSea     = regexp.MustCompile(`(?i)combined|(and|\+) swell`)

	// WAVEWATCH III gives these periods of the whole sea the standard names of the wind sea's.
	misnamedPeriods = []string{"t01", "t02", "t0m1"}
)

// isPartial tells whether a variable describes only the wind sea or a swell.
func isPartial(v *netcdf.Variable) bool {
	long := v.Text("long_name")
	if partOfTheSea.MatchString(long) && !wholeSea.MatchString(long) {
		return true
	}
	return partOfTheSea.MatchString(standardName(v)) && !slices.Contains(misnamedPeriods, v.Name)
}

// identify tells whether a variable holds a quantity, by its CF standard name, its own name or its long name.
// The order is lower for the earlier of those.
func identify(v *netcdf.Variable, q vocabulary.Quantity) (order int, ok bool) {
	if isPartial(v) || !v.Numeric() {
		return 0, false
	}

	for i, name := range []string{standardName(v), v.Name, v.Text("long_name")} {
		m, ok := vocabulary.Parse(name).As(q)
		if !ok || m.Rank > 0 || len(m.Unknown) > 0 || m.BadUnit != "" {
			continue
		}
		// Buoys give the height from the spectrum and that from counting waves one standard name.
		if strings.Contains(strings.ToLower(v.Name), "m0") {
			return 2 * i, true
		}
		return 2*i + 1, true
	}
	return 0, false
}

// seaVariables returns the variables that could hold any of the quantities. The choices are [Options.Columns].
func seaVariables(file *netcdf.File, choices map[string]string, quantities ...vocabulary.Quantity) []seaVariable {
	var found []seaVariable
	for _, v := range file.Variables {
		label, chosen := choices[v.Name]
		for _, q := range quantities {
			order, ok := identify(v, q)
			if chosen && label != v.Name {
				_, ok = vocabulary.Parse(label).As(q)
			}

			// ERA5's tp is the total precipitation, in m.
			unit, err := unitOfVariable(v)
			if ok && (err != nil || !unit.Stated() || q.Suits(unit)) {
				found = append(found, seaVariable{v, q, order, chosen})
				break
			}
		}
	}
	return found
}

// parseChoices reads [Options.Columns] as the names of variables. It returns the label of each, which is its name
// unless another follows "=".
func parseChoices(file *netcdf.File, option string) (map[string]string, error) {
	choices := map[string]string{}
	for entry := range strings.FieldsFuncSeq(option, func(r rune) bool { return r == ',' }) {
		name, label, renames := strings.Cut(entry, "=")
		name = strings.TrimSpace(name)
		if file.Variable(name) == nil {
			return nil, file.Errorf("%s names %q, but %w among the variables %s",
				columnsOption, name, errNoSuchColumn, variableNames(file))
		}
		if !renames {
			label = name
		}
		choices[name] = label
	}
	return choices, nil
}

func variableNames(file *netcdf.File) string {
	var names []string
	for _, v := range file.Variables {
		if !v.Has(v.Name) {
			names = append(names, v.Name)
		}
	}
	return cmp.Or(quotedList(names), "(none)")
}

// periodQuantities lists what can give the period of a sea state, in the order in which they are preferred.
var periodQuantities = []vocabulary.Quantity{
	vocabulary.PeakPeriod, vocabulary.ZeroCrossingPeriod, vocabulary.EnergyPeriod, vocabulary.MeanPeriod,
	vocabulary.PeakFrequency, vocabulary.Period,
}

// kind returns the kind of period that a variable gives, or "" if it does not say.
func (s seaVariable) kind() PeriodKind {
	switch {
	case s.quantity == vocabulary.PeakFrequency:
		return PeakPeriod
	case s.quantity == vocabulary.Period && s.Name == "mwp" && s.Text("long_name") == "Mean wave period":
		return EnergyPeriod // ECMWF's mean period is Tm−1,0
	}
	return periodKinds[s.quantity]
}

// bestVariable returns the candidate that the user chose, or else the one of the wanted kind, or else the best named.
func bestVariable(file *netcdf.File, what string, candidates []seaVariable, wanted PeriodKind) (seaVariable, error) {
	if len(candidates) == 0 {
		return seaVariable{}, file.Errorf("found no spectra, and no variable of %s among %s: "+
			`name them as in %s "NAME=Hs,NAME=Tp", or the variable of spectra by its name alone`,
			what, variableNames(file), columnsOption)
	}

	compare := func(a, b seaVariable) int {
		return cmp.Or(
			prefer(a.chosen, b.chosen),
			prefer(wanted != "" && a.kind() == wanted, wanted != "" && b.kind() == wanted),
			prefer(wanted != "" && a.kind() == "", wanted != "" && b.kind() == ""),
			cmp.Compare(slices.Index(periodQuantities, a.quantity), slices.Index(periodQuantities, b.quantity)),
			cmp.Compare(a.order, b.order))
	}
	slices.SortStableFunc(candidates, compare)
	if len(candidates) > 1 && compare(candidates[0], candidates[1]) == 0 {
		return seaVariable{}, file.Errorf("the variables %s and %s could each hold %s: choose one, as in %s %s",
			candidates[0].Name, candidates[1].Name, what, columnsOption, candidates[0].Name)
	}
	return candidates[0], nil
}

// prefer compares two candidates by a merit that each has or lacks.
func prefer(first, second bool) int {
	switch {
	case first == second:
		return 0
	case first:
		return -1
	}
	return 1
}
