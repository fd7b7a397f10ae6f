package validation

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"

	"github.com/upcross/upcross/pkg/paper/psaraftis1978"
	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/slam"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// Theory and simulation share a ship's transfer functions, so a conjugated or mirrored RAO would pass every simulation.
func init() {
	register("foundations", "ship-stand-in", shipStandIn)
	register("foundations", "ship-files", shipFiles)
	register("foundations", "climate", shipClimate)
}

func shipParts(values ...complex128) (parts []float64) {
	for _, v := range values {
		parts = append(parts, real(v), imag(v))
	}
	return parts
}

func shipRelative(point wave.Point, omega float64) complex128 {
	return point.RelativeMotion().Transfer(wave.Sea{Depth: wave.Deep}.Component(point, omega, 0))
}

func shipStandIn(l *ledger) {
	l.about("Jensen, Mansour and Olsen (2004)", "")
	box, head := ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}, wave.Point{Heading: math.Pi}
	low, high := box.Response(wave.Sea{Depth: wave.Deep}.Component(head, 0.5, 0)), box.Response(wave.Sea{Depth: wave.Deep}.Component(head, 0.7, 0))
	slamListed(l, "raos", "Heave and pitch of a 100 m box at 0.5 and 0.7 rad/s, real and imaginary parts", 1e-6,
		shipParts(0.774224-0.039133i, -0.001125-0.022260i, 0.263736-0.063912i, -0.006642-0.027407i), shipParts(low[ship.Heave], low[ship.Pitch], high[ship.Heave], high[ship.Pitch]))
	bow := ship.Station{Ship: box, X: 50}.Ride(head)
	for omega, written := range []string{1: "9.25e-8", 2: "1.48e-6", 4: "2.37e-5"} {
		if written != "" {
			l.digits(fmt.Sprint("long-waves-", omega), fmt.Sprintf("The bow follows long waves, to order ω⁴: relative motion at 0.0%d rad/s, m/m", omega), written, cmplx.Abs(shipRelative(bow, float64(omega)/100)))
		}
	}
	// The phase refers to the wave at the keel's own station, which is 69.49 m from the RAOs' origin.
	atOrigin := func(omega float64) complex128 {
		return shipRelative(psaraftis1978.KeelAt(0), omega) * cmplx.Rect(1, omega*omega/wave.Gravity*psaraftis1978.StationX)
	}
	slamListed(l, "under-way", "Relative motion of the Wolverine State stand-in at 0.6 and 0.8 rad/s, real and imaginary parts", 1e-5,
		shipParts(-1.24568-0.59383i, 0.19857-1.04638i), shipParts(atOrigin(0.6), atOrigin(0.8)))
}

// A raft lies in the surface cos(ωt − kx cos β − ky sin β), on whichever right-handed axes a format uses:
// it heaves with it, and its roll and pitch are the slopes ∂η/∂y and −∂η/∂x.
func raftMotion(mode int, degrees, omega float64) complex128 {
	sin, cos := math.Sincos(wave.Degrees(degrees))
	k := omega * omega / wave.Gravity
	return map[int]complex128{3: 1, 4: complex(0, -k*sin), 5: complex(0, k*cos)}[mode]
}

var (
	raftAngles = []float64{0, 45, 90, 135, 180}
	raftOmegas = []float64{0.1, 0.2}
)

func raftPolar(h complex128) (modulus, degrees float64) {
	return cmplx.Abs(h), cmplx.Phase(h) / wave.Degrees(1)
}

// raftFiles returns the texts of each format's files.
func raftFiles() (veres, wamit, plain string, hydroStar []string) {
	veres = "MOTION TRANSFER FUNCTIONS - VERES\n\n\n\n\n\n1025 9.81\n20 5 1\n0 0\n1 5 2 3\n0 0 0 0 0\n"
	plain = "wave angle (deg),frequency (rad/s),heave amplitude (m/m),heave phase (deg),roll amplitude (rad/m),roll phase (deg),pitch amplitude (rad/m),pitch phase (deg)"
	for _, angle := range raftAngles {
		veres += fmt.Sprintln(angle)
		for _, omega := range raftOmegas {
			veres += fmt.Sprintln(omega)
			plain += fmt.Sprintf("\n%g,%g", angle, omega)
			for mode := 3; mode <= 5; mode++ {
				h := raftMotion(mode, angle, omega)
				modulus, phase := raftPolar(h)
				veres += fmt.Sprintln(mode, real(h), imag(h))
				wamit += fmt.Sprintln(2*math.Pi/omega, angle, mode, modulus, phase, real(h), imag(h))
				plain += fmt.Sprintf(",%g,%g", modulus, phase)
			}
		}
	}
	return veres, wamit, plain, []string{raftHydroStar(3, "m/m", 1), raftHydroStar(4, "deg/m", wave.Degrees(1)), raftHydroStar(5, "deg/m", wave.Degrees(1))}
}

func raftHydroStar(mode int, unit string, scale float64) string {
	text := fmt.Sprintf("#RAOTYPE : MOTION\n#COMPONENT : %d\n#UNIT : %s\n#HEADING %s\n", mode, unit, strings.Trim(fmt.Sprint(raftAngles), "[]"))
	for _, omega := range raftOmegas {
		var moduli, phases string
		for _, angle := range raftAngles {
			modulus, phase := raftPolar(raftMotion(mode, angle, omega))
			moduli, phases = moduli+fmt.Sprint(" ", modulus/scale), phases+fmt.Sprint(" ", phase)
		}
		text += fmt.Sprint(omega) + moduli + phases + "\n"
	}
	return text + "#ENDFILE\n"
}

func shipFiles(l *ledger) {
	l.about("A floating body follows long waves", "")
	folder := must(os.MkdirTemp("", "upcross-raos-"))
	defer func() { _ = os.RemoveAll(folder) }()
	veres, wamit, plain, hydroStar := raftFiles()
	for i, texts := range [][]string{{veres}, {wamit}, hydroStar, {plain}} {
		var paths []string
		for j, text := range texts {
			paths = append(paths, filepath.Join(folder, fmt.Sprint(i, "-", j)))
			must(0, os.WriteFile(paths[j], []byte(text), 0o600))
		}
		raos, worst := must(seafile.ReadRAOs(paths...)), 0.0
		for heading := 0.0; heading < 360; heading += 45 {
			point := ship.Station{Ship: raos, X: 30, Y: 20}.Ride(wave.Point{Heading: wave.Degrees(heading)})
			worst = max(worst, cmplx.Abs(shipRelative(point, 0.1)))
		}
		l.below([]string{"veres", "wamit", "hydrostar", "plain"}[i], raos.Format+": a raft given for one side follows a wave of 0.1 rad/s from any heading; relative motion, m/m",
			7e-4, worst, "the surface's curvature, (kr)²/2; a reversed roll or pitch gives 0.04 or more")
	}
}

func shipClimate(l *ledger) {
	l.about("Long-term statistics", "")
	keel := psaraftis1978.KeelAt(5)
	seas := []wave.Sea{psaraftis1978.Sea(), psaraftis1978.Figure4Sea(), {Spectrum: spectrum.Trim(spectrum.Bretschneider(6, 9), 0.01, 0.01), Spreading: spectrum.CosN(2), Depth: wave.Deep}}
	shares := []float64{0.1, 0.3, 0.6}
	longTerm := must(slam.Over(l.ctx, slam.Climate{Shares: shares, Sea: func(i int) wave.Sea { return seas[i] }}, keel, 2, slam.Options{}))
	const exposure = 1e7
	mean, faster := 0.0, 0.0
	for i, sea := range seas {
		mean += shares[i] * must(slam.New(sea, keel, 2)).Rate
		faster += shares[i] * must(slam.New(sea, keel, longTerm.Velocity(exposure))).Rate
	}
	const reason = "the coarser quadrature that all seas of a climate share"
	l.nearShare("rate", "A climate's slam rate is the weighted mean of its seas' own, per second", mean, longTerm.Rate, 1e-4, reason)
	l.near("velocity", "Its extreme velocity is exceeded once in the exposure", 1, faster*exposure, 1e-3, reason)
}
