package ship

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"sync"

	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

const (
	notableEnergy = 0.05 // share of the sea's variance beyond the table that draws a warning
	notableDoubt  = 0.01 // share of a response's variance that may rest on what is assumed there

	coarseGap    = math.Pi/4 + angleTolerance // between angles whose interpolation draws a warning
	coarseFroude = 0.1                        // the same between speeds, as a Froude number
	usualLength  = 100                        // m, for a ship whose length is not known
)

// Doubts returns the reasons to doubt results at the station in this sea, at the point's speed and heading:
// energy beyond the table's frequencies, another depth than the RAOs', widely spaced angles or speeds,
// a resonance that falls between the frequencies, and a station off the hull.
// It returns none for a problem that [wave.Validate] refuses. See also [Table.LongWaveDoubts].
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

func (j Jensen) doubts(s Station, sea wave.Sea, _ wave.Point) warning.List {
	// The origin is amidships, and the stem may overhang the perpendicular.
	const reach = 0.55

	var doubts warning.List
	checkDepth(&doubts, wave.Deep, sea)
	s.checkOnHull(&doubts, j.Length, reach)
	return doubts
}

func (t *Table) doubts(s Station, sea wave.Sea, point wave.Point) warning.List {
	// The origin may be anywhere on the hull.
	const reach = 1.1

	// The integral over the sea is the one costly step, so it is taken once, and only if a check needs it.
	integrate := sync.OnceValue(func() *variances { return relativeVariances(sea, point) })

	var doubts warning.List
	t.checkRange(&doubts, sea, point, integrate)
	checkDepth(&doubts, t.Depth, sea)
	t.checkAngles(&doubts, sea, point)
	t.checkSpeeds(&doubts, point.Speed)
	t.checkPeaks(&doubts, s, sea, point, integrate)
	if t.Length > 0 {
		s.checkOnHull(&doubts, t.Length, reach)
	} else {
		t.checkOnHullOfUnknownLength(&doubts, s)
	}
	return doubts
}

// variances are those of the relative motion and the relative velocity, with the rough rule that gave them.
type variances struct {
	motion, velocity float64
	nodes            []seagrid.Node
}

// relativeVariances returns nil if the integral fails, or if there is no relative motion.
func relativeVariances(sea wave.Sea, point wave.Point) *variances {
	relative := point.RelativeMotion()
	nodes, err := seagrid.RoughNodes(sea, point, relative)
	if err != nil {
		return nil
	}

	v := &variances{nodes: nodes}
	for _, node := range nodes {
		variance := node.Variance * squaredAbs(relative.Transfer(node.Component))
		v.motion += variance
		v.velocity += variance * node.Encounter * node.Encounter
	}
	if !(v.motion > 0) {
		return nil
	}
	return v
}

func checkDepth(doubts *warning.List, depth float64, sea wave.Sea) {
	bothDeep := depth >= wave.Deep && sea.IsDeep()
	if depth == 0 || bothDeep || math.Abs(depth/sea.Depth-1) < 0.01 {
		return
	}
	doubts.Addf(warning.RAODepth,
		"the RAOs are for %s but the sea is for %s: the ship's response is not corrected for the difference",
		describeDepth(depth), describeDepth(sea.Depth))
}

func describeDepth(depth float64) string {
	if depth >= wave.Deep {
		return "deep water"
	}
	return fmt.Sprintf("a depth of %.4g m", depth)
}

func (t *Table) checkAngles(doubts *warning.List, sea wave.Sea, point wave.Point) {
	angle, gap := t.widestGapMet(sea, point)
	if gap <= coarseGap {
		return
	}
	doubts.Addf(warning.RAOCoarse,
		"waves at %.4g° from the bow are interpolated between RAOs %.4g° apart: give RAOs every 30° or closer",
		inDegrees(onCircle(angle)), inDegrees(gap))
}

// checkSpeeds warns of speeds so far apart that a resonance moves far between them, which interpolation smears.
func (t *Table) checkSpeeds(doubts *warning.List, speed float64) {
	pair := bracket(t.speeds, speed)
	slower := t.speeds[pair[0].index]
	faster := t.speeds[pair[1].index]

	tabulated := min(pair[0].weight, pair[1].weight) <= 0.01
	widest := coarseFroude * math.Sqrt(wave.Gravity*cmp.Or(t.Length, usualLength))
	if tabulated || faster-slower <= widest {
		return
	}
	doubts.Addf(warning.RAOCoarse,
		"the speed %.4g m/s is interpolated between RAOs for %.4g and %.4g m/s: give RAOs for a closer speed",
		speed, slower, faster)
}

// checkRange warns if the sea's energy beyond the table's frequencies is large, or could change the result.
func (t *Table) checkRange(doubts *warning.List, sea wave.Sea, point wave.Point, integrate func() *variances) {
	first, last := t.band()
	low, high := spectrum.Limits(sea.Spectrum)
	if low >= first && high <= last {
		return
	}
	whole := integrate()
	if whole == nil {
		return
	}

	var total, below, above float64 // variances of the elevation
	var motion, velocity float64    // possible errors in the variances of the relative motion and velocity
	relative := point.RelativeMotion()
	for _, node := range whole.nodes {
		total += node.Variance

		// The transfer function may be off by as much as the table leaves at its nearer end.
		var offset complex128
		switch {
		case node.Omega < first:
			below += node.Variance
			offset = relative.Transfer(sea.Component(point, first, node.Direction))
		case node.Omega > last:
			above += node.Variance
			offset = point.Motion.Transfer(sea.Component(point, last, node.Direction))
		default:
			continue
		}

		// |H + δ|² − |H|² is at most |δ|(|δ| + 2|H|).
		size := cmplx.Abs(offset)
		possible := node.Variance * size * (size + 2*cmplx.Abs(relative.Transfer(node.Component)))
		motion += possible
		velocity += possible * node.Encounter * node.Encounter
	}

	worst := max(motion/whole.motion, velocity/whole.velocity)
	if below+above < notableEnergy*total && worst < notableDoubt {
		return
	}
	doubts.Addf(warning.RAORange, "the RAOs span %.4g to %.4g rad/s, and the sea has %.1f%% of its variance below that "+
		"(where the ship is taken to follow the surface) and %.1f%% above (where it is taken to be still): "+
		"extend the RAOs, as the result rests on these assumptions",
		first, last, 100*below/total, 100*above/total)
}
