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
	ofValue   = 1e-3 // share of any number
	ofLargest = 2e-5 // share of the largest in its column, for values near zero
	ofStdErr  = 0.1  // share of an estimate's standard error
	events    = 2    // that may enter or leave one bin
	typical   = 0.3  // standard errors by which a series' estimates may move, as a root mean square

	ofExtent = 2e-4 // share of a contour's width or height by which a vertex may move
	astray   = 0.15 // share of its vertices that may move further, come or go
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
	if others := slices.Sorted(maps.Keys(now.columns)); old.rows() != now.rows() || !slices.Equal(columns, others) {
		return 0, fmt.Errorf("%d rows of %s became %d of %s", old.rows(), columns, now.rows(), others)
	}
	for _, column := range columns {
		a, b := old.columns[column], now.columns[column]
		floor := ofLargest * largest(a)
		for i := range a {
			if a[i] == b[i] || math.IsNaN(a[i]) && math.IsNaN(b[i]) {
				continue
			}
			allowance := ofValue*math.Abs(a[i]) + floor
			if stdErr := stdErrAt(old, now, i); stdErr > 0 && (column == "y" || column == "std_err") {
				allowance = sampledAllowance(stdErr, max(math.Abs(old.columns["y"][i]), math.Abs(now.columns["y"][i]))) + floor
			}
			used := math.Abs(b[i]-a[i]) / allowance
			if !(used <= 1) {
				return 0, fmt.Errorf("%s of point %d was %g and is now %g", column, i+1, a[i], b[i])
			}
			worst = max(worst, used)
		}
	}
	if moved := typicalMove(old, now); moved > typical {
		return 0, fmt.Errorf("the estimates moved by %.2g standard errors on average", moved)
	}
	return worst, nil
}

// sampledAllowance takes the weight of one event from Poisson's law: n events give n·weight ± √n·weight.
func sampledAllowance(stdErr, value float64) float64 {
	return ofStdErr*stdErr + events*min(stdErr*stdErr/value, stdErr)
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
	sum, n := 0.0, 0
	for i, y := range old.columns["y"] {
		if stdErr := stdErrAt(old, now, i); stdErr > ofLargest*math.Abs(y) {
			moved := (now.columns["y"][i] - y) / stdErr
			sum, n = sum+moved*moved, n+1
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
func compareContours(old, now series) (worst float64, err error) {
	for _, pair := range [][2]series{{old, now}, {now, old}} {
		x, y, z := pair[0].columns["x"], pair[0].columns["y"], pair[0].columns["z"]
		reachX, reachY := ofExtent*(slices.Max(x)-slices.Min(x)), ofExtent*(slices.Max(y)-slices.Min(y))
		vertices, unmatched := map[float64]float64{}, map[float64]float64{}
		for i, level := range z {
			if vertices[level]++; !pair[1].hasVertex(x[i], y[i], level, reachX, reachY) {
				unmatched[level]++
			}
		}
		for _, level := range slices.Sorted(maps.Keys(unmatched)) {
			if worst = max(worst, unmatched[level]/vertices[level]/astray); worst > 1 {
				return 0, fmt.Errorf("%g of the %g vertices of the contour at %g moved", unmatched[level], vertices[level], level)
			}
		}
	}
	return worst, nil
}

func (s series) hasVertex(x, y, level, reachX, reachY float64) bool {
	xs, ys := s.columns["x"], s.columns["y"]
	for i, z := range s.columns["z"] {
		if math.Abs(xs[i]-x) <= reachX && math.Abs(ys[i]-y) <= reachY && math.Abs(z-level) <= ofValue*math.Abs(level) {
			return true
		}
	}
	return false
}
