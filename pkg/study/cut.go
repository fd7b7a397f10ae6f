package study

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/spectrum"
)

// Cut says where a spectrum ends. Make one with [Trim], [Band] or [NoCut].
//
// The zero value is the default. It trims 1% of the variance off each end of a spectrum that has no
// upper end, as the papers do, and leaves any other spectrum whole.
type Cut struct {
	kind      cutKind
	low, high float64
}

type cutKind int

const (
	defaultCut cutKind = iota
	noCut
	trimCut
	bandCut
)

// Trim cuts the fractions low and high of the variance off the two ends of a spectrum.
func Trim(low, high float64) Cut { return Cut{kind: trimCut, low: low, high: high} }

// Band keeps the frequencies from low to high rad/s.
func Band(low, high float64) Cut { return Cut{kind: bandCut, low: low, high: high} }

// NoCut keeps the whole spectrum. The slope and acceleration of an uncut JONSWAP sea have no variance.
func NoCut() Cut { return Cut{kind: noCut} }

const (
	usualTrim = 0.01
	widerTrim = 0.001
)

// apply cuts a spectrum. A fault in the cut is kept in the spectrum, whose Validate reports it.
func (c Cut) apply(uncut spectrum.Spectrum, rescale bool) spectrum.Spectrum {
	cut := uncut
	switch c.kind {
	case trimCut:
		cut = spectrum.Trim(uncut, c.low, c.high)
	case bandCut:
		cut = spectrum.Band(uncut, c.low, c.high)
	}
	if !rescale {
		return cut
	}

	// Rescale meets any fault of the uncut spectrum again.
	variance, _ := spectrum.Moment(uncut, 0)
	return spectrum.Rescale(cut, 4*math.Sqrt(variance))
}

// WiderCut shows what the default cut does to a rate. That cut drops the shortest waves, which add
// little to the height of the sea but much to its velocity, so it tends to give too few events.
//
// Both values are for the linear model, whatever the model of the result.
type WiderCut struct {
	Rate    float64 // with 0.1% of the variance trimmed off each end
	Default float64 // with the default 1%
}

// Change returns the share by which the default cut's rate lies above the wider one's; it is usually negative.
func (w WiderCut) Change() float64 { return w.Default/w.Rate - 1 }

// note returns the sentence for a page, or nothing where there is no comparison. The rate is shown times scale.
func (w *WiderCut) note(scale float64, unit string) []string {
	if w == nil || !(w.Rate > 0) {
		return nil
	}
	side := "lower"
	if w.Change() > 0 {
		side = "higher"
	}
	return []string{fmt.Sprintf("The default cut of 1%% makes the linear rate %s%% %s than a cut of 0.1%%, "+
		"which gives %.5g %s.",
		percentText(math.Abs(w.Change())), side, w.Rate*scale, unit)}
}

// percentText writes a share as a percentage of two digits or more, with no exponent in the usual range.
func percentText(share float64) string {
	if share >= 0.1 {
		return fmt.Sprintf("%.0f", 100*share)
	}
	return fmt.Sprintf("%.2g", 100*share)
}
