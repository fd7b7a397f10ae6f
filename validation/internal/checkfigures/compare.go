package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
)

// The simulators work in float32, and each CPU path rounds in its own way. So a record differs in its
// sixth digit, and now and then an event falls in the next bin. These allowances cover that and no more:
// another seed moves an estimate by 1.4 standard errors on average.
const (
	valueShare   = 1e-3 // share of any number
	largestShare = 2e-5 // share of the largest in its column, for values near zero
	stdErrShare  = 0.1  // share of an estimate's standard error
	strayEvents  = 2    // that may enter or leave one bin
	typicalLimit = 0.3  // standard errors by which a series' estimates may move, as a root mean square

	extentShare   = 2e-4 // share of a contour's width or height by which a vertex may move
	strayVertices = 0.15 // share of its vertices that may move further, come or go
)

func compareFigures(old, now []series) (float64, error) {
	labels := func(all []series) (names []string) {
		for _, s := range all {
			names = append(names, s.label)
		}
		return names
	}
	if !slices.Equal(labels(old), labels(now)) {
		return 0, fmt.Errorf("its series were %s and are now %s", labels(old), labels(now))
	}

	worst := 0.0
	for i := range old {
		compare := compareRows
		if old[i].isContour() && now[i].isContour() {
			compare = compareContours
		}
		used, err := compare(old[i], now[i])
		if err != nil {
			return 0, fmt.Errorf("in %s, %w", old[i].label, err)
		}
		worst = max(worst, used)
	}
	return worst, nil
}

func compareRows(old, now series) (worst float64, err error) {
	columns := slices.Sorted(maps.Keys(old.columns))
	others := slices.Sorted(maps.Keys(now.columns))
	if old.rows() != now.rows() || !slices.Equal(columns, others) {
		return 0, fmt.Errorf("%d rows of %s became %d of %s", old.rows(), columns, now.rows(), others)
	}

	for _, column := range columns {
		a := old.columns[column]
		b := now.columns[column]
		floor := largestShare * largest(a)
		for i := range a {
			if a[i] == b[i] || math.IsNaN(a[i]) && math.IsNaN(b[i]) {
				continue
			}

			allowance := valueShare*math.Abs(a[i]) + floor
			stdErr := stdErrAt(old, now, i)
			if stdErr > 0 && (column == "y" || column == "std_err") {
				size := max(math.Abs(old.columns["y"][i]), math.Abs(now.columns["y"][i]))
				allowance = sampledAllowance(stdErr, size) + floor
			}

			used := math.Abs(b[i]-a[i]) / allowance
			if !(used <= 1) {
				return 0, fmt.Errorf("%s of point %d was %g and is now %g", column, i+1, a[i], b[i])
			}
			worst = max(worst, used)
		}
	}

	moved := typicalMove(old, now)
	if moved > typicalLimit {
		return 0, fmt.Errorf("the estimates moved by %.2g standard errors on average", moved)
	}
	return worst, nil
}

// sampledAllowance takes the weight of one event from Poisson's law: n events give n·weight ± √n·weight.
func sampledAllowance(stdErr, value float64) float64 {
	return stdErrShare*stdErr + strayEvents*min(stdErr*stdErr/value, stdErr)
}

// stdErrAt is 0 or NaN for a point that has none.
func stdErrAt(old, now series, i int) float64 {
	if old.columns["std_err"] == nil {
		return 0
	}
	return max(old.columns["std_err"][i], now.columns["std_err"][i])
}

// typicalMove pads a short series with unmoved points, so that one stray event does not speak for it.
func typicalMove(old, now series) float64 {
	const fewest = 20
	sum := 0.0
	n := 0
	for i, y := range old.columns["y"] {
		stdErr := stdErrAt(old, now, i)
		if stdErr > largestShare*math.Abs(y) {
			moved := (now.columns["y"][i] - y) / stdErr
			sum += moved * moved
			n++
		}
	}
	return math.Sqrt(sum / float64(max(n, fewest)))
}

func largest(values []float64) (size float64) {
	for _, v := range values {
		if math.Abs(v) > size {
			size = math.Abs(v)
		}
	}
	return size
}

// compareContours matches vertices by position, since one that comes or goes shifts all the rows after it.
func compareContours(old, now series) (float64, error) {
	gone, err := matchVertices(old, now)
	if err != nil {
		return 0, err
	}
	come, err := matchVertices(now, old)
	return max(gone, come), err
}

// matchVertices returns the largest share of its allowance that the unmatched vertices of any level use.
func matchVertices(from, to series) (float64, error) {
	x := from.columns["x"]
	y := from.columns["y"]
	reachX := extentShare * (slices.Max(x) - slices.Min(x))
	reachY := extentShare * (slices.Max(y) - slices.Min(y))

	vertices := map[float64]float64{}
	unmatched := map[float64]float64{}
	for i, level := range from.columns["z"] {
		vertices[level]++
		if !to.hasVertex(x[i], y[i], level, reachX, reachY) {
			unmatched[level]++
		}
	}

	worst := 0.0
	for _, level := range slices.Sorted(maps.Keys(unmatched)) {
		used := unmatched[level] / vertices[level] / strayVertices
		if used > 1 {
			return 0, fmt.Errorf("%g of the %g vertices of the contour at %g moved",
				unmatched[level], vertices[level], level)
		}
		worst = max(worst, used)
	}
	return worst, nil
}

func (s series) hasVertex(x, y, level, reachX, reachY float64) bool {
	xs := s.columns["x"]
	ys := s.columns["y"]
	for i, z := range s.columns["z"] {
		isNear := math.Abs(xs[i]-x) <= reachX && math.Abs(ys[i]-y) <= reachY
		if isNear && math.Abs(z-level) <= valueShare*math.Abs(level) {
			return true
		}
	}
	return false
}
