package chart

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

type interval struct{ lo, hi float64 }

func emptyInterval() interval { return interval{math.Inf(1), math.Inf(-1)} }

func (r *interval) include(v float64) {
	r.lo = min(r.lo, v)
	r.hi = max(r.hi, v)
}

// widened gives an empty range, or one of a single value, some extent.
func (r interval) widened() interval {
	switch size := max(math.Abs(r.lo), math.Abs(r.hi)); {
	case r.lo > r.hi:
		return interval{0, 1}
	case size < 1e-300:
		return interval{-1, 1}
	case r.hi-r.lo < 1e-12*size:
		return interval{r.lo - size/10, r.hi + size/10}
	}
	return r
}

// tick is a mark on an axis; a minor one has no label.
type tick struct {
	value float64
	label string
}

type axis struct {
	label  string
	log    bool
	limits *interval
	ticks  []tick
	span   interval // in log10 on a log axis; set by fit
}

// largest keeps the difference of any two plotted values finite.
const largest = 1e300

func (a axis) shows(v float64) bool { return math.Abs(v) <= largest && (!a.log || v > 0) }

func (a axis) within(v float64) bool {
	return a.shows(v) && (a.limits == nil || (v >= a.limits.lo && v <= a.limits.hi))
}

func (a axis) scaled(v float64) float64 {
	if a.log {
		return math.Log10(max(v, 0))
	}
	return v
}

// fraction places v along the axis, from 0 to 1, and keeps far values near enough to be clipped.
func (a axis) fraction(v float64) float64 {
	return max(-1e4, min(1e4, (a.scaled(v)-a.span.lo)/(a.span.hi-a.span.lo)))
}

// fit settles the ends of the axis around the scaled data, with a margin as a fraction of their range.
func (a *axis) fit(data interval, margin float64) error {
	if a.log && data.hi-data.lo < 1e-9 && data.lo <= data.hi {
		data = interval{data.lo - 1, data.hi + 1}
	}
	data = data.widened()

	// The margin must not take an axis of positive data below zero.
	pad := margin * (data.hi - data.lo)
	a.span = interval{data.lo - pad, data.hi + pad}
	if !a.log && data.lo >= 0 && a.span.lo < 0 {
		a.span.lo = 0
	}
	if a.limits == nil {
		return nil
	}

	lo, hi := a.limits.lo, a.limits.hi
	if !(lo < hi) || (finite(lo) && !a.shows(lo)) || (finite(hi) && !a.shows(hi)) {
		return fmt.Errorf("axis %q runs from %g to %g: give increasing ends, positive on a log axis", a.label, lo, hi)
	}

	extent := a.span.hi - a.span.lo
	if finite(lo) {
		a.span.lo = a.scaled(lo)
	}
	if finite(hi) {
		a.span.hi = a.scaled(hi)
	}

	// If the one fixed end lies beyond all the data, keep their extent beside it.
	if a.span.lo >= a.span.hi && finite(lo) {
		a.span.hi = a.span.lo + extent
	} else if a.span.lo >= a.span.hi {
		a.span.lo = a.span.hi - extent
	}
	a.span = a.span.widened()
	return nil
}

// marks returns the ticks, with at most about this many labels.
func (a axis) marks(labels float64) []tick {
	labels = max(labels, 3)
	switch {
	case a.ticks != nil:
		return a.ticks
	case !a.log:
		return linearTicks(a.span, labels)
	case a.span.hi-a.span.lo < 0.8:
		return linearTicks(interval{math.Pow(10, a.span.lo), math.Pow(10, a.span.hi)}, labels)
	}
	return logTicks(a.span, labels)
}

// linearTicks steps by 1, 2 or 5 times a power of ten.
func linearTicks(span interval, labels float64) []tick {
	least := (span.hi - span.lo) / labels
	exponent := int(math.Floor(math.Log10(least)))
	step := math.Pow10(exponent)
	switch ratio := least / step; {
	case ratio > 5.5:
		step *= 10
		exponent++
	case ratio > 2.2:
		step *= 5
	case ratio > 1.1:
		step *= 2
	}

	size := max(math.Abs(span.lo), math.Abs(span.hi))
	first := math.Ceil(span.lo/step - 1e-9)
	var ticks []tick
	for n := 0.0; n <= 2*labels && (first+n)*step <= span.hi+1e-9*step; n++ {
		v := (first + n) * step
		label := withMinus(strconv.FormatFloat(v, 'f', max(0, -exponent), 64))
		if v == 0 || size < 1e-3 || size >= 1e6 {
			label = formatNumber(v)
		}
		ticks = append(ticks, tick{v, label})
	}
	return ticks
}

// logTicks labels decades, every few if there are many, and 2 and 5 too if there are under two.
func logTicks(span interval, labels float64) []tick {
	decades := span.hi - span.lo
	stride := int(math.Ceil(decades / (1.3 * labels)))
	plain := span.lo > -3.5 && span.hi < 4.5 // few enough zeros to write out

	var ticks []tick
	for e := int(math.Floor(span.lo)); float64(e) <= span.hi+1e-9; e++ {
		for m := 1; m <= 9; m++ {
			t := tick{value: float64(m) * math.Pow10(e)}
			switch {
			case m == 1 && e%stride == 0 && !plain:
				t.label = "10^{" + strconv.Itoa(e) + "}"
			case m == 1 && e%stride == 0, decades < 2 && (m == 2 || m == 5):
				t.label = formatNumber(t.value)
			case m > 1 && (stride > 1 || decades > 9), stride > 5:
				continue
			}
			ticks = append(ticks, t)
		}
	}
	return ticks
}

func formatNumber(v float64) string {
	if v == 0 {
		return "0"
	}

	format := "%.12g"
	if size := math.Abs(v); size < 0.999e-3 || size >= 1e6 {
		format = "%.11e"
	}
	mantissa, exponent, scientific := strings.Cut(fmt.Sprintf(format, v), "e")
	if !scientific {
		return withMinus(mantissa)
	}

	power, _ := strconv.Atoi(exponent)
	mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	return fmt.Sprintf("%s×10^{%d}", withMinus(mantissa), power)
}

// formatRounded gives three significant digits.
func formatRounded(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 3, 64), 64)
	return formatNumber(rounded)
}

func withMinus(s string) string { return strings.ReplaceAll(s, "-", "−") }
