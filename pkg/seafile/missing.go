package seafile

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/upcross/upcross/internal/input/sheet"
	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/input/vocabulary"
	"github.com/upcross/upcross/pkg/warning"
)

// isNines tells whether a number is a run of two or more nines, such as 99, −999 or 9.999.
func isNines(x float64) bool {
	size := math.Abs(x)
	if size < 9.9 || size > 1e10 {
		return false
	}
	next := 10.0
	for next < size {
		next *= 10
	}
	for _, last := range []float64{1, 0.1, 0.01, 1e-3, 1e-4} {
		if math.Abs(next-last-size) < 1e-6 {
			return true
		}
	}
	return false
}

// isFill tells whether a number is one that marks a missing value in any unit: four or more nines before the
// point, the end of a 16-bit integer's range, or a huge number such as NetCDF's 9.97e36.
func isFill(x float64) bool {
	size := math.Abs(x)
	return size >= 9999 && (size >= 1e19 || isNines(x) || size == 32767 || size == 32768 || size == 65535)
}

// blankMarks replaces with NaN the values of a column that stand for no value, and adds them to the account.
// They are in the file's unit, of which the scale is the size in SI.
func (t *plainTable) blankMarks(values []float64, scale float64, what string) {
	marks := missingMarks(values, scale)
	for _, stated := range t.Notes.Values(vocabulary.MissingMark) {
		// A small whole number is more likely a count, as in "missing values: 3".
		if stated.Number < 0 || stated.Number > 9 && isNines(stated.Number) {
			marks = append(marks, stated.Number)
		}
	}

	for _, mark := range marks {
		if blank(values, mark) > 0 {
			say(&t.account, "The value %g marks a missing %s.", mark, what)
		}
	}
}

// blank replaces a mark with NaN, and returns how often it did.
func blank(values []float64, mark float64) int {
	count := 0
	for i, x := range values {
		if x == mark {
			values[i] = math.NaN()
			count++
		}
	}
	return count
}

// missingMarks returns the fill values and the runs of nines that cannot be measurements.
func missingMarks(values []float64, scale float64) []float64 {
	const (
		impossible = 99 // m or s
		mostMarks  = 100
	)
	counts := map[float64]int{}
	var others []float64
	for _, x := range values {
		switch {
		case (isFill(x) || isNines(x)) && len(counts) < mostMarks:
			counts[x]++
		case !math.IsNaN(x):
			others = append(others, x)
		}
	}

	return slices.DeleteFunc(slices.Sorted(maps.Keys(counts)), func(x float64) bool {
		return !isFill(x) && math.Abs(x)*scale < impossible && !standsOut(x, counts[x], others)
	})
}

// standsOut tells whether a run of nines that occurs count times is unlike the other values: it lies far outside
// them, or it is a long run and is commoner than all its neighbours together.
func standsOut(nines float64, count int, others []float64) bool {
	const fewest = 20 // values from which to judge
	if len(others) < fewest {
		return false
	}
	low := slices.Min(others)
	high := slices.Max(others)
	margin := (high - low) / 2
	if math.Abs(nines) > 9.9 && (nines < low-margin || nines > high+margin) {
		return true
	}

	neighbours := 0
	for _, x := range others {
		if math.Abs(x/nines-1) < 0.02 {
			neighbours++
		}
	}
	return math.Abs(nines) >= 999 && count > neighbours+1
}

// flagCount counts the values in a table's columns of quality flags. Their codes differ from one source to the
// next, so no row is dropped because of them.
type flagCount struct {
	columns []sheet.Column
	counts  []map[string]int
}

func (t *plainTable) newFlagCount() *flagCount {
	f := &flagCount{}
	for _, c := range t.spare() {
		if c.Label.Has(vocabulary.Flag) {
			f.columns = append(f.columns, c)
			f.counts = append(f.counts, map[string]int{})
		}
	}
	return f
}

// mostFlags is the number of different values above which a column is not one of flags.
const mostFlags = 12

func (f *flagCount) add(row table.Row) {
	for i, c := range f.columns {
		if len(f.counts[i]) <= mostFlags {
			f.counts[i][row.Field(c.Index)]++
		}
	}
}

// warn tells of the first column whose flags are not all the same.
func (f *flagCount) warn(t *plainTable) {
	for i, counts := range f.counts {
		if len(counts) > 1 && len(counts) <= mostFlags {
			t.warnf(warning.Suspect, "%s flags the rows as %s; all are kept, so delete any that the flags mark as bad",
				f.columns[i], listCounts(counts))
			return
		}
	}
}

// listCounts words how many rows have each value.
func listCounts(counts map[string]int) string {
	var parts []string
	for _, value := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%q on %s", value, counted(counts[value], "row")))
	}
	return strings.Join(parts, " and ")
}
