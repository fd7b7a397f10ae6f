package ship

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// These limits apply to a mode's ratio to the motion of the surface, which is 1 in long waves.
const (
	longWaveTolerance = 0.5 // how far from 1 it may be
	levelTolerance    = 0.3 // how much it may change, as the wavenumber doubles, to have levelled off
	grossRatio        = 20  // more than a resonance gives, in waves of any length
)

// LongWaveDoubts tests the table against the one thing known of any freely floating body: in long waves it follows
// the surface, with heave 1 and its pitch and roll equal to the slope. A phase lag read as a lead, a reversed axis,
// degrees read as radians and phases that refer to another origin all fail this.
//
// The longest tabulated wave counts as long if it spans 2π ship lengths (of 100 m, where the length is not known),
// or if the RAOs have levelled off there, whatever the body's size. In shorter waves only gross faults show.
func (t *Table) LongWaveDoubts() warning.List {
	if t == nil || len(t.values) == 0 {
		return nil
	}
	w := newLongWaves(t)

	var doubts warning.List
	angle, shift := w.findShift()
	if shift != 0 {
		doubts.Addf(warning.RAOLongWave, "in long waves at %.4g° from the bow, the phase of heave is that of a ship "+
			"about %.3g m %s of the origin that the RAOs' phases refer to: "+
			"refer them to the ship's own origin (for WAMIT, Nemoh or Capytaine, give RAOOptions.XBODY)",
			inDegrees(angle), math.Abs(shift), upOrDownWave(shift))
		w.shifted = true
	}

	for _, mode := range verticalModes {
		if !w.testable(mode) || !w.fails(mode) {
			continue
		}
		ratio := w.ratio(mode, 0)
		doubts.Addf(warning.RAOLongWave, "in the longest waves (%.4g rad/s) %s is %.3g times the surface's, "+
			"with a phase of %.0f°, where a freely floating ship has 1 and 0°: check the RAOs' %s",
			t.omega[0], mode, cmplx.Abs(ratio), inDegrees(cmplx.Phase(ratio)), w.suspects(mode))
	}
	return doubts
}

// LongWaveWarnings returns the messages of [Table.LongWaveDoubts].
func (t *Table) LongWaveWarnings() []string { return t.LongWaveDoubts().Messages() }

// longWaves is a table at its slowest speed, on its way through the long-wave check.
type longWaves struct {
	table   *Table
	rows    [][]Response // by angle
	k       []float64    // the wavenumber of each frequency, rad/m
	shifted bool         // the phases refer to another origin, so they are counted from heave's
}

func newLongWaves(t *Table) *longWaves {
	w := &longWaves{table: t}
	for angle := range t.angles {
		w.rows = append(w.rows, t.row(t.slowest(), angle))
	}

	w.setDepth(cmp.Or(t.Depth, wave.Deep))
	if t.Depth == 0 {
		w.setDepth(w.impliedDepth())
	}
	return w
}

func (w *longWaves) setDepth(depth float64) {
	w.k = make([]float64, len(w.table.omega))
	for i, omega := range w.table.omega {
		w.k[i] = wave.Wavenumber(omega, depth)
	}
}

// firstFrom returns the index of the first wavenumber that is at least k, or the last index.
func (w *longWaves) firstFrom(k float64) int {
	i, _ := slices.BinarySearch(w.k, k)
	return min(i, len(w.k)-1)
}

// surfaceMotion returns the motion of the surface in one mode, with rotations divided by the wavenumber.
func surfaceMotion(mode Mode, angle float64) complex128 {
	sin, cos := math.Sincos(angle)
	return Response{Heave: 1, Roll: complex(0, -sin), Pitch: complex(0, cos)}[mode]
}

// testable tells whether the table holds the mode, at an angle from which waves excite it.
func (w *longWaves) testable(mode Mode) bool {
	excited := func(angle float64) bool { return squaredAbs(surfaceMotion(mode, angle)) > 0.1 }
	return slices.Contains(w.table.modes, mode) && slices.ContainsFunc(w.table.angles, excited)
}

// ratio returns the least-squares ratio, over the angles, of a mode to the surface's own motion at frequency i.
func (w *longWaves) ratio(mode Mode, i int) complex128 {
	var product complex128
	var norm float64
	for j, angle := range w.table.angles {
		value := w.rows[j][i][mode]
		if w.shifted {
			value *= cmplx.Rect(1, -cmplx.Phase(w.rows[j][i][Heave]))
		}
		surface := surfaceMotion(mode, angle)
		product += value * cmplx.Conj(surface)
		norm += squaredAbs(surface)
	}

	if mode != Heave {
		norm *= w.k[i]
	}
	return product / complex(norm, 0)
}

// fails tells whether a mode is further from the surface's motion than the length of the longest wave can explain.
func (w *longWaves) fails(mode Mode) bool {
	ratio := w.ratio(mode, 0)
	size, phase := cmplx.Polar(ratio)
	if cmplx.Abs(ratio-1) <= longWaveTolerance {
		return false
	}
	if size > grossRatio {
		return true
	}

	// Two frequencies far apart cannot show that the ratio is level between them.
	drift := w.drift(mode)
	level := drift < levelTolerance*size && cmplx.Abs(ratio-1) > longWaveTolerance+drift
	if level && w.k[1] < 4.1*w.k[0] {
		return true
	}

	// Roll can resonate in waves many times the ship's length, and is then far from level.
	long := w.k[0]*cmp.Or(w.table.Length, usualLength) <= 1
	if mode == Roll {
		return long && (level || size < 1.0/grossRatio)
	}
	if long {
		return true
	}

	// While heave roughly follows the surface, pitch roughly follows the slope.
	return mode == Pitch && w.heaveFollows() && (size < 0.1 || size > 8 || math.Abs(phase) > 0.75*math.Pi)
}

// heaveFollows tells whether heave in the longest waves is near the surface's on the whole, and at no angle far off.
func (w *longWaves) heaveFollows() bool {
	if !w.testable(Heave) || cmplx.Abs(w.ratio(Heave, 0)-1) > longWaveTolerance {
		return false
	}
	farOff := func(row []Response) bool { return cmplx.Abs(row[0][Heave]-1) > 0.8 }
	return w.shifted || !slices.ContainsFunc(w.rows, farOff)
}

// drift returns the most that a mode's ratio changes as the lowest wavenumber doubles.
// It is +Inf if the table ends before that.
func (w *longWaves) drift(mode Mode) float64 {
	doubled := 2 * w.k[0]
	last := w.firstFrom(doubled)
	if w.k[last] < doubled {
		return math.Inf(1)
	}

	first := w.ratio(mode, 0)
	drift := 0.0
	for i := 1; i <= last; i++ {
		// Only the part of the last step that lies below the doubled wavenumber counts.
		part := min(w.k[0]/(w.k[i]-w.k[0]), 1)
		drift = max(drift, part*cmplx.Abs(w.ratio(mode, i)-first))
	}
	return drift
}

// suspects names what may have made a mode fail.
func (w *longWaves) suspects(mode Mode) string {
	wrongSize := func(row []Response) bool { return math.Abs(cmplx.Abs(row[0][Heave])-1) > 0.25 }
	if mode == Heave && !slices.ContainsFunc(w.rows, wrongSize) {
		return "axes, sign of phase, and the origin that the phases refer to"
	}
	return "units, axes and sign of phase"
}

// impliedDepth returns the depth, in m, that explains a pitch well above the slope of deep-water waves, or [wave.Deep].
//
// Waves in water of depth h are steeper by 1/tanh(kh). That factor falls with frequency, while a wrong unit's does not.
func (w *longWaves) impliedDepth() float64 {
	const shallowest = 0.5 // m, as in a model basin
	if !w.testable(Pitch) {
		return wave.Deep
	}
	steeper := cmplx.Abs(w.ratio(Pitch, 0))
	if steeper < 1.4 {
		return wave.Deep
	}
	depth := math.Atanh(1/steeper) / (steeper * w.k[0])

	next := w.firstFrom(1.8 * w.k[0])
	expected := wave.Wavenumber(w.table.omega[next], depth) / w.k[next]
	found := cmplx.Abs(w.ratio(Pitch, next))
	if depth < shallowest || expected > 0.87*steeper || math.Abs(found/expected-1) > 0.07 {
		return wave.Deep
	}
	return depth
}

// findShift looks for phases that refer to another origin than the motions do. It returns the largest distance,
// in m down-wave, from the phases' origin to the motions', and the wave angle that shows it. The distance is 0 if none.
func (w *longWaves) findShift() (angle, shift float64) {
	for j, row := range w.rows {
		distance := w.shiftAlong(row)
		if math.Abs(distance) > 1.001*math.Abs(shift) {
			angle, shift = w.table.angles[j], distance
		}
	}
	return angle, shift
}

// shiftAlong returns the distance d for which heave in long waves is near exp(−ikd), or 0 if there is none.
//
// A ship's own lag grows with a higher power of k, so a line through its phases misses 0 at k = 0.
func (w *longWaves) shiftAlong(row []Response) float64 {
	// A smaller phase may be rounding, or the ship's own.
	measurable := func(r Response) bool { return math.Abs(cmplx.Phase(r[Heave])) >= wave.Degrees(5) }
	from := slices.IndexFunc(row, measurable)
	if from < 0 {
		return 0
	}
	to := w.firstFrom(1.5 * w.k[from])
	wrongSize := func(r Response) bool { return math.Abs(cmplx.Abs(r[Heave])-1) > 0.6 }
	if w.k[to] < 1.5*w.k[from] || slices.ContainsFunc(row[:to+1], wrongSize) {
		return 0
	}

	turn := 0.0
	for i := from; i < to; i++ {
		turn += cmplx.Phase(row[i+1][Heave] / row[i][Heave])
	}
	distance := -turn / (w.k[to] - w.k[from])

	size, phase := cmplx.Polar(row[from][Heave])
	lag := w.k[from] * distance
	intercept := math.Remainder(phase+lag, 2*math.Pi)
	if math.Abs(intercept) > min(0.25*math.Abs(lag), wave.Degrees(20)) {
		return 0
	}

	// The same distance must explain the longer waves too, but for rounding to whole degrees.
	for i := range from {
		expected := -w.k[i] * distance
		if math.Abs(cmplx.Phase(row[i][Heave])-expected) > 0.25*math.Abs(expected)+wave.Degrees(0.5) {
			return 0
		}
	}

	// Damping also delays a heave that is growing towards resonance, but alike at every angle.
	differs := func(other []Response) bool {
		return math.Abs(cmplx.Phase(other[from][Heave]*cmplx.Conj(row[from][Heave]))) > math.Abs(phase)/2
	}
	if math.Abs(size-1) > 0.05 && !slices.ContainsFunc(w.rows, differs) {
		return 0
	}
	return distance
}

func upOrDownWave(shift float64) string {
	if shift > 0 {
		return "down-wave"
	}
	return "up-wave"
}
