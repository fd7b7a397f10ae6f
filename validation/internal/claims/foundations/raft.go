package foundations

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
	"github.com/upcross/upcross/validation/internal/ledger"
)

// WAMIT's numbers for the modes, which the other formats share.
const (
	heaveMode = 3
	rollMode  = 4
	pitchMode = 5
)

var (
	raftAngles      = []float64{0, 45, 90, 135, 180} // degrees
	raftFrequencies = []float64{0.1, 0.2}            // rad/s
)

// raftMotion is that of a raft in the surface cos(ωt − kx cos β − ky sin β), on whichever right-handed axes a
// format uses. It heaves with the surface, and its roll and pitch are the slopes ∂η/∂y and −∂η/∂x.
func raftMotion(mode int, degrees, omega float64) complex128 {
	sin, cos := math.Sincos(wave.Degrees(degrees))
	k := omega * omega / wave.Gravity
	switch mode {
	case rollMode:
		return complex(0, -k*sin)
	case pitchMode:
		return complex(0, k*cos)
	}
	return 1
}

func polar(h complex128) (modulus, degrees float64) {
	return cmplx.Abs(h), cmplx.Phase(h) / wave.Degrees(1)
}

// raftFiles returns the raft's RAOs in the three formats that take one file.
func raftFiles() (veres, wamit, plain string) {
	veres = "MOTION TRANSFER FUNCTIONS - VERES\n\n\n\n\n\n1025 9.81\n20 5 1\n0 0\n1 5 2 3\n0 0 0 0 0\n"
	plain = "wave angle (deg),frequency (rad/s),heave amplitude (m/m),heave phase (deg)," +
		"roll amplitude (rad/m),roll phase (deg),pitch amplitude (rad/m),pitch phase (deg)"

	for _, angle := range raftAngles {
		veres += fmt.Sprintln(angle)
		for _, omega := range raftFrequencies {
			veres += fmt.Sprintln(omega)
			plain += fmt.Sprintf("\n%g,%g", angle, omega)
			for mode := heaveMode; mode <= pitchMode; mode++ {
				h := raftMotion(mode, angle, omega)
				modulus, phase := polar(h)
				veres += fmt.Sprintln(mode, real(h), imag(h))
				wamit += fmt.Sprintln(2*math.Pi/omega, angle, mode, modulus, phase, real(h), imag(h))
				plain += fmt.Sprintf(",%g,%g", modulus, phase)
			}
		}
	}
	return veres, wamit, plain
}

// hydroStarFile returns one mode, in a unit of the given size.
func hydroStarFile(mode int, unit string, size float64) string {
	headings := strings.Trim(fmt.Sprint(raftAngles), "[]")
	text := fmt.Sprintf("#RAOTYPE : MOTION\n#COMPONENT : %d\n#UNIT : %s\n#HEADING %s\n", mode, unit, headings)
	for _, omega := range raftFrequencies {
		var moduli, phases string
		for _, angle := range raftAngles {
			modulus, phase := polar(raftMotion(mode, angle, omega))
			moduli += fmt.Sprint(" ", modulus/size)
			phases += fmt.Sprint(" ", phase)
		}
		text += fmt.Sprint(omega) + moduli + phases + "\n"
	}
	return text + "#ENDFILE\n"
}

// shipFiles would show a conjugated or mirrored RAO, which would pass every simulation.
func shipFiles(l *ledger.Ledger) {
	l.About(noItem, "A floating body follows long waves")
	veres, wamit, plain := raftFiles()
	followsWaves(l, "veres", veres)
	followsWaves(l, "wamit", wamit)
	followsWaves(l, "hydrostar",
		hydroStarFile(heaveMode, "m/m", 1),
		hydroStarFile(rollMode, "deg/m", wave.Degrees(1)),
		hydroStarFile(pitchMode, "deg/m", wave.Degrees(1)))
	followsWaves(l, "plain", plain)
}

func followsWaves(l *ledger.Ledger, id string, files ...string) {
	folder := ledger.Must(os.MkdirTemp("", "upcross-raos-"))
	defer func() { _ = os.RemoveAll(folder) }()

	paths := make([]string, len(files))
	for i, text := range files {
		paths[i] = filepath.Join(folder, fmt.Sprint("raft-", i))
		if err := os.WriteFile(paths[i], []byte(text), 0o600); err != nil {
			ledger.Abandon(err)
		}
	}
	raos := ledger.Must(seafile.ReadRAOs(paths...))

	statement := raos.Format + ": a raft given for one side follows a long wave from any heading; relative motion, m/m"
	follows := l.Theory(id, statement).
		Because("the surface's curvature, (kr)²/2; a reversed roll or pitch gives 0.04 or more")
	for heading := 0.0; heading < 360; heading += 45 {
		corner := ship.Station{Ship: raos, X: 30, Y: 20}.Ride(wave.Point{Heading: wave.Degrees(heading)})
		follows.Below(7e-4, cmplx.Abs(relativeMotion(corner, 0.1)))
	}
}
