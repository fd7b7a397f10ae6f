// Command synthetic writes the made-up buoy files and elevation record that your-data.ipynb opens with.
//
//	go run ./internal/input/synthetic notebooks/synthetic
package main

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/support/atomicfile"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

const label = "# SYNTHETIC: not a measurement. Written by `make synthetic`.\n"

func main() {
	if len(os.Args) != 2 {
		log.Fatal("give the folder to write to")
	}
	for name, text := range files() {
		if err := atomicfile.Write(filepath.Join(os.Args[1], name), []byte(text)); err != nil {
			log.Fatal(err)
		}
	}
}

// files returns each file's text by name. The buoy's follow NDBC's pattern, for a station called "synth".
func files() map[string]string {
	out := map[string]string{"synthetic-probe.csv": probe(rand.New(rand.NewPCG(1, 1)))}
	for i, text := range buoy(rand.New(rand.NewPCG(1, 2))) {
		out[fmt.Sprintf("synth%c2001.txt", "wdijk"[i])] = text
	}
	return out
}

// system is a wind sea or a swell, with a cos²ˢ spreading.
type system struct {
	spectrum.JONSWAP
	from, s float64 // degrees from north; exponent
}

// buoy returns a year of daily records as the files of density, α1, α2, r1 and r2.
// The weather is an autoregressive process on a seasonal cycle, and the buoy is out of order for six days.
func buoy(random *rand.Rand) (texts [5]string) {
	var hertz []float64
	header := label + "#YY MM DD hh mm"
	for f := 0.04; f < 0.42; f *= 1.1 {
		hertz = append(hertz, math.Round(1e3*f)/1e3)
		header += fmt.Sprintf(" %.3f", f)
	}
	for i := range texts {
		texts[i] = header + "\n"
	}
	var wind, swell float64
	for day := range 365 {
		winter := math.Cos(2 * math.Pi * float64(day-15) / 365)
		wind = 0.6*wind + 0.8*random.NormFloat64()
		swell = 0.8*swell + 0.6*random.NormFloat64()

		windHs := 2.1 * math.Exp(0.35*winter+0.42*wind)
		windFrom := 240 + 30*random.NormFloat64()
		swellHs := 1.5 * math.Exp(0.3*winter+0.35*swell)
		swellTp := 13.5 + random.NormFloat64()
		swellFrom := 300 + 10*random.NormFloat64()
		systems := []system{
			{spectrum.JONSWAP{Hs: windHs, Tp: 4.3 * math.Sqrt(windHs), Gamma: 2}, windFrom, 8},
			{spectrum.JONSWAP{Hs: swellHs, Tp: swellTp, Gamma: 3.3}, swellFrom, 25},
		}

		stamp := time.Date(2001, 1, 1+day, 12, 0, 0, 0, time.UTC).Format("2006 01 02 15 04")
		for i, values := range buoyLines(systems, hertz) {
			if day >= 200 && day < 206 {
				values = strings.Repeat(" 999", len(hertz))
			}
			texts[i] += stamp + values + "\n"
		}
	}
	return texts
}

func buoyLines(systems []system, hertz []float64) (lines [5]string) {
	for _, f := range hertz {
		var density float64
		var first, second complex128
		for _, part := range systems {
			energy := 2 * math.Pi * part.Density(2*math.Pi*f)
			r1 := part.s / (part.s + 1)
			density += energy
			first += cmplx.Rect(energy*r1, wave.Degrees(part.from))
			second += cmplx.Rect(energy*r1*(part.s-1)/(part.s+2), 2*wave.Degrees(part.from))
		}
		lines[0] += fmt.Sprintf(" %.3f", density)
		alpha1 := cmplx.Phase(first)
		alpha2 := alpha1 + math.Remainder(cmplx.Phase(second)/2-alpha1, math.Pi)
		bearing := func(angle float64) float64 { return math.Mod(angle/wave.Degrees(1)+720, 360) }
		hundredths := func(moment complex128) float64 { return 100 * cmplx.Abs(moment) / density }
		for i, value := range []float64{bearing(alpha1), bearing(alpha2), hundredths(first), hundredths(second)} {
			if density < 0.0005 {
				value = 999
			}
			lines[i+1] += fmt.Sprintf(" %.0f", value)
		}
	}
	return lines
}

// probe returns an hour of a steep, long-crested, deep-water sea, with half a minute lost. To second order its
// elevation is Re ζ + Re(ζ ζₖ)/2, where ζ = Σ a exp(iωt) and ζₖ = Σ k a exp(iωt). Difference frequencies are left out.
func probe(random *rand.Rand) string {
	const step, seconds = 0.5, 3600
	const width = 2 * math.Pi / seconds // rad/s
	sea := spectrum.JONSWAP{Hs: 5, Tp: 9, Gamma: 3.3}

	var omegas []float64
	var amplitudes []complex128
	for omega := 0.4; omega < 1.8; omega += width {
		scale := math.Sqrt(sea.Density(omega) * width)
		omegas = append(omegas, omega)
		amplitudes = append(amplitudes, complex(scale*random.NormFloat64(), scale*random.NormFloat64()))
	}

	var text strings.Builder
	text.WriteString(label + "time (s),elevation (m)\n")
	for t := 0.0; t < seconds; t += step {
		if t > 1500 && t < 1530 {
			continue
		}
		var linear, weighted complex128
		for i, omega := range omegas {
			term := amplitudes[i] * cmplx.Rect(1, omega*t)
			linear += term
			weighted += term * complex(wave.Wavenumber(omega, wave.Deep), 0)
		}
		fmt.Fprintf(&text, "%.1f,%.2f\n", t, real(linear+linear*weighted/2))
	}
	return text.String()
}
