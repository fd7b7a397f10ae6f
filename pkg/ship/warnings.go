package ship

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	notableEnergy = 0.05                       // share of the sea's variance beyond the table that draws a warning
	notableDoubt  = 0.01                       // share of a response's variance that may rest on what is assumed there
	coarseGap     = math.Pi/4 + angleTolerance // between angles whose interpolation draws a warning
	coarseFroude  = 0.1                        // the same between speeds, as a Froude number
	usualLength   = 100                        // m, for a ship whose length is not known
)

// Doubts returns the reasons to doubt results at the station in this sea, at the point's speed and heading:
// energy beyond the table's frequencies, another depth than the RAOs', widely spaced angles or speeds, a station off
// the hull. It returns none for a problem that [wave.Validate] refuses. See also [Table.LongWaveDoubts].
func (s Station) Doubts(sea wave.Sea, point wave.Point) warning.List {
	point = s.Ride(point)
	if wave.Validate(sea, point) != nil {
		return nil
	}
	limited, ok := s.Ship.(interface {
		doubts(Station, wave.Sea, wave.Point) warning.List
	})
	if !ok {
		return nil
	}
	return limited.doubts(s, sea, point)
}

// Warnings returns the messages of [Station.Doubts].
func (s Station) Warnings(sea wave.Sea, point wave.Point) []string {
	return s.Doubts(sea, point).Messages()
}

func (j Jensen) doubts(s Station, sea wave.Sea, _ wave.Point) (doubts warning.List) {
	add(&doubts, warning.RAODepth, depthWarning(wave.Deep, sea))
	add(&doubts, warning.OffHull, s.offHullWarning(j.Length, 0.55))
	return doubts
}

func (t *Table) doubts(s Station, sea wave.Sea, point wave.Point) (doubts warning.List) {
	const reach = 1.1 // a table's origin may be anywhere on the hull
	add(&doubts, warning.RAORange, t.rangeWarning(sea, point))
	add(&doubts, warning.RAODepth, depthWarning(t.Depth, sea))
	add(&doubts, warning.RAOCoarse, t.gapWarning(sea, point))
	add(&doubts, warning.RAOCoarse, t.speedWarning(point.Speed))
	add(&doubts, warning.OffHull, s.offHullWarning(t.Length, reach))
	return doubts
}

func add(doubts *warning.List, code warning.Code, message string) {
	if message != "" {
		doubts.Add(warning.Warning{Code: code, Message: message})
	}
}

func (s Station) offHullWarning(length, reach float64) string {
	if distance := math.Hypot(s.X, s.Y); length > 0 && distance > reach*length {
		return fmt.Sprintf("the station is %.4g m from the RAOs' origin, beyond the ends of a ship %.4g m long: check its position", distance, length)
	}
	return ""
}

func depthWarning(depth float64, sea wave.Sea) string {
	if depth == 0 || depth >= wave.Deep && sea.IsDeep() || math.Abs(depth/sea.Depth-1) < 0.01 {
		return ""
	}
	water := func(depth float64) string {
		if depth >= wave.Deep {
			return "deep water"
		}
		return fmt.Sprintf("a depth of %.4g m", depth)
	}
	return fmt.Sprintf("the RAOs are for %s but the sea is for %s: the ship's response is not corrected for the difference", water(depth), water(sea.Depth))
}

func (t *Table) gapWarning(sea wave.Sea, point wave.Point) string {
	if angle, gap := t.widestGapMet(sea, point); gap > coarseGap {
		return fmt.Sprintf("waves at %.4g° from the bow are interpolated between RAOs %.4g° apart: give RAOs every 30° or closer", inDegrees(onCircle(angle)), inDegrees(gap))
	}
	return ""
}

// speedWarning is for a resonance that moves far between two speeds, which interpolation smears.
func (t *Table) speedWarning(speed float64) string {
	pair := bracket(t.speeds, speed)
	slower, faster := t.speeds[pair[0].index], t.speeds[pair[1].index]
	if min(pair[0].weight, pair[1].weight) > 0.01 && faster-slower > coarseFroude*math.Sqrt(wave.Gravity*cmp.Or(t.Length, usualLength)) {
		return fmt.Sprintf("the speed %.4g m/s is interpolated between RAOs for %.4g and %.4g m/s: give RAOs for a closer speed", speed, slower, faster)
	}
	return ""
}

func (t *Table) rangeWarning(sea wave.Sea, point wave.Point) string {
	first, last := t.omega[0], t.omega[len(t.omega)-1]
	if low, high := spectrum.Limits(sea.Spectrum); low >= first && high <= last {
		return ""
	}
	relative := point.RelativeMotion()
	// How far |relative|² may be off, given the motion left at the table's top or the relative motion at its bottom.
	doubt := func(c wave.Component) float64 {
		var size float64
		if c.Omega > last {
			size = cmplx.Abs(point.Motion.Transfer(sea.Component(point, last, c.Direction)))
		} else if c.Omega < first {
			size = cmplx.Abs(relative.Transfer(sea.Component(point, first, c.Direction)))
		}
		return size * (size + 2*cmplx.Abs(relative.Transfer(c)))
	}
	grid, err := seagrid.New(sea, point, relative, point.RelativeVelocity())
	if err != nil || grid.Covariance.At(0, 0) == 0 {
		return ""
	}
	var total, below, above, motion, velocity float64
	for _, node := range grid.Nodes(math.Inf(1)) {
		total += node.Variance
		if node.Omega < first {
			below += node.Variance
		} else if node.Omega > last {
			above += node.Variance
		}
		d := node.Variance * doubt(node.Component)
		motion += d / grid.Covariance.At(0, 0)
		velocity += d * node.Encounter * node.Encounter / grid.Covariance.At(1, 1)
	}
	if below+above < notableEnergy*total && max(motion, velocity) < notableDoubt {
		return ""
	}
	return fmt.Sprintf("the RAOs span %.4g to %.4g rad/s, and the sea has %.1f%% of its variance below that (where the ship is taken to follow the surface) and %.1f%% above (where it is taken to be still): extend the RAOs, as the result rests on these assumptions",
		first, last, 100*below/total, 100*above/total)
}

// LongWaveWarnings returns the messages of [Table.LongWaveDoubts].
func (t *Table) LongWaveWarnings() []string { return t.LongWaveDoubts().Messages() }

// LongWaveDoubts tests the table against the one thing known of any freely floating body: in long waves it follows
// the surface, with heave 1 and its pitch and roll equal to the slope. A phase lag read as a lead, a reversed axis
// and degrees read as radians all fail this. It returns nothing if the table's longest wave is under 2π ship
// lengths (of 100 m, where the length is not known).
func (t *Table) LongWaveDoubts() warning.List {
	if t == nil || len(t.values) == 0 {
		return nil
	}
	k := wave.Wavenumber(t.omega[0], cmp.Or(t.Depth, wave.Deep))
	if k*cmp.Or(t.Length, usualLength) > 1 {
		return nil
	}
	slowest := bracket(t.speeds, 0)[0].index
	var doubts warning.List
	for _, mode := range t.modes {
		// The least-squares ratio, over the angles, of the RAO to the surface's own motion.
		var product complex128
		var norm float64
		for i, angle := range t.angles {
			sin, cos := math.Sincos(angle)
			surface := Response{Heave: 1, Roll: complex(0, -sin), Pitch: complex(0, cos)}[mode]
			product += t.row(slowest, i)[0][mode] * cmplx.Conj(surface)
			norm += real(surface * cmplx.Conj(surface))
		}
		if mode != Heave {
			product /= complex(k, 0)
		}
		if ratio := product / complex(norm, 0); norm > 0.1 && cmplx.Abs(ratio-1) > 0.5 {
			doubts.Addf(warning.RAOLongWave, "in the longest waves (%.4g rad/s) %s is %.3g times the surface's, with a phase of %.0f°, where a freely floating ship has 1 and 0°: check the RAOs' units, axes and sign of phase",
				t.omega[0], mode, cmplx.Abs(ratio), inDegrees(cmplx.Phase(ratio)))
		}
	}
	return doubts
}
