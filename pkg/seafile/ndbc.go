package seafile

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/table"
)

var ndbcHeader = regexp.MustCompile(`(?m)^[#" \t]*(yy|yyyy)[",; \t]+mm[",; \t]+dd[",; \t]+hh\b`)

func isNDBC(f *table.File) bool { return ndbcHeader.MatchString(f.Head()) }

func readNDBC(r *reading) error {
	r.Format = "NDBC historical"
	directions := r.ndbcCompanions()

	wholeNumbers := true
	err := scanNDBC(r.file, func(layout *ndbcLayout, line ndbcLine) error {
		if layout.quantity != "" {
			r.Format = "NDBC real-time"
		}
		switch {
		case layout.directional():
			return notDensities(r.file)
		case line.values == nil:
			r.skipShort(line.Line)
			return nil
		case line.missing():
			r.Missing++
			return nil
		}

		wholeNumbers = wholeNumbers && !slices.ContainsFunc(line.values, hasFraction)
		record, err := line.bins.record(line.time, line.values)
		if err != nil {
			return line.Errorf("%w", err)
		}
		directions.apply(r, &record, line.bins)
		return r.add(record)
	})
	if err != nil || len(r.Records) == 0 {
		return err
	}

	// Historical files of directions have the header of densities, but their whole numbers would make a great storm.
	falseStorm := wholeNumbers && r.Records[0].Summary.Hs > 10
	if falseStorm || hasCompanionName(r.file.Name) {
		return notDensities(r.file)
	}

	say(&r.Reading, "The file is read as %s spectra, one to a line, in m²/Hz against Hz, at times in UTC.", r.Format)
	directions.report(r)
	return nil
}

func hasFraction(value float64) bool { return value != math.Trunc(value) }

func notDensities(f *table.File) error {
	return f.Errorf("found NDBC's directional data, expected spectral densities: " +
		"give the station's w or .data_spec file, and keep this one beside it")
}

// scanNDBC calls visit for each line of data, with the layout of the header above it.
func scanNDBC(f *table.File, visit func(*ndbcLayout, ndbcLine) error) error {
	var layout *ndbcLayout
	for s := f.Scan(); s.NextLine(); {
		first := strings.ToLower(strings.TrimPrefix(s.Field(0), "#"))
		if first == "yy" || first == "yyyy" {
			next, err := newNDBCLayout(s.Row)
			if err != nil {
				return err
			}
			layout = next
			continue
		}

		// The second line of a header, which opens with "yr", gives the units of the time.
		if layout == nil || s.Comment || first == "yr" {
			continue
		}
		line, err := layout.parse(s.Row)
		if err != nil {
			return err
		}
		if err := visit(layout, line); err != nil {
			return err
		}
	}

	if layout == nil {
		return f.Errorf("found an NDBC header that is not separated as the data are, expected one separator throughout")
	}
	return nil
}
