package validation

import (
	"fmt"
	"math"

	"github.com/upcross/upcross/pkg/palm"
	"github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The paper prints its results only as figures. Digits here are independently computed reference values.
func init() {
	register("aberg-2008", "sea", abergSea)
	register("aberg-2008", "closed-forms", abergClosedForms)
}

// Headings in the notebook.
const (
	abergFigure1  = "Figure 1: what a wave is"
	abergFigure2  = "Figure 2: the sea"
	abergCounting = "How many waves, and how fast"
	abergFigure3  = "Figure 3: slopes"
	abergFigure4  = "Figure 4: lengths and heights"
	abergOwnSea   = "Another sea"
)

// abergCase is one population of waves: those in space, or those that overtake a ship.
type abergCase struct {
	id, name string
	ship     bool
	speed    float64
	*palm.Waves
}

// abergCases returns the waves in space, and then those at each speed.
func abergCases(line *palm.Line, speeds ...float64) []abergCase {
	cases := []abergCase{{id: "space", name: "in space", Waves: line.InSpace()}}
	for _, speed := range speeds {
		cases = append(cases, abergCase{fmt.Sprint("v", speed), fmt.Sprintf("at %g m/s", speed), true, speed, must(line.Overtaking(speed))})
	}
	return cases
}

func abergLine() *palm.Line { return must(palm.Along(aberg2008.Sea(), aberg2008.Heading)) }

func abergSea(l *ledger) {
	density := aberg2008.Sea().Spectrum.Density
	summary, m := must(spectrum.Summarize(aberg2008.Sea().Spectrum)), abergLine().Moments()
	l.about("Figure 2", abergFigure2)
	l.printed("hs", "The cut spectrum, rescaled, has the significant wave height, m", "11.5", summary.Hs).as(StandIn)
	l.printed("tp", "It has the peak period, s", "12.25", summary.Tp)
	l.near("cut", "It is zero above 1.25 rad/s", 0, density(1.2501), 0, "exact")
	l.digits("peak", "Its peak density, m² s/rad", "23.92", density(2*math.Pi/summary.Tp))
	l.digits("edge", "Its density at the cut, m² s/rad", "0.937", density(aberg2008.Cut))
	uncut := must(spectrum.Summarize(spectrum.Band(spectrum.Bretschneider(aberg2008.Hs, aberg2008.Tp), 0, aberg2008.Cut)))
	l.digits("unscaled", "If Hs is meant before the cut, all heights and slopes shrink by this factor", "0.98244", uncut.Hs/summary.Hs).as(StandIn)

	l.about("Equation 2.3", abergFigure2)
	l.digits("l00", "λ00, m²", "8.265625", m.L00)
	l.digits("l20", "λ20", "0.02154022", m.L20)
	l.digits("l02", "λ02, m²/s²", "3.527355", m.L02)
	l.digits("l11", "λ11, m/s", "-0.2649048", m.L11)

	l.about("Appendix A.2", abergFigure2)
	period := 2 * math.Pi * math.Sqrt(m.L00/m.L02)
	l.near("period", "The average period is about 10 s", 10, period, 0.5, "half of the last digit given").printedAs("about 10")
	l.near("wavelength", "The average wavelength in m is about 10 times that", 10, 1/abergLine().InSpace().Intensity/period, 5,
		"an order of magnitude is all that is stated").printedAs("about 10")
	omega, elevation := math.Sqrt(m.L02/m.L00), math.Sqrt(m.L00)
	rescaled := spectrum.Rescale(spectrum.Band(spectrum.Bretschneider(1, aberg2008.Tp*omega), 0, aberg2008.Cut/omega), 4)
	gravity := wave.Gravity * elevation * math.Sqrt(m.L20) / m.L02
	l.compare("rescaling", "Rescaled, λ00, λ02 and λ20 are 1, given that gravity becomes g √(λ00 λ20)/λ02", Equal,
		comparison{expected: 1, got: must(spectrum.Moment(rescaled, 0))},
		comparison{expected: 1, got: must(spectrum.Moment(rescaled, 2))},
		comparison{expected: 1, got: must(spectrum.Moment(rescaled, 4)) / (gravity * gravity)},
	).allowing(1e-9, rounding).printedAs("1")
}

func abergClosedForms(l *ledger) {
	line := abergLine()
	cases := abergCases(line, aberg2008.SlopeSpeeds()...)
	l.about("Equation 4.2", abergCounting)
	velocity := line.InSpace().Velocity
	l.digits("mean-velocity", "The mean wave velocity, m/s", "12.29815", velocity.Mean())
	for i, v := range []float64{0, 7, 13, 16, 20} {
		reference := []string{"0.01948", "0.08416", "0.59731", "0.86150", "0.95437"}[i]
		l.digits(fmt.Sprint("velocity-", v), fmt.Sprintf("The share of centres slower than %g m/s", v), reference, velocity.CDF(v))
	}

	references := []struct {
		intensity, rho, median string
		cdf                    [4]string
	}{
		{"0.00812470", "", "-0.17280", [4]string{"0.12380", "0.39515", "0.79285", "0.94362"}},
		{"0.0474019", "-0.831677", "-0.16070", [4]string{"0.11242", "0.35914", "0.72929", "0.89016"}},
		{"0.0117985", "0.194622", "-0.08569", [4]string{"0.02566", "0.12942", "0.43404", "0.68862"}},
		{"0.00576161", "0.722997", "-0.04608", [4]string{"0.00067", "0.01661", "0.18506", "0.46833"}},
	}
	var gentler []comparison
	for i, c := range cases {
		reference := references[i]
		l.about("Section 7.3, Equation 7.13", abergCounting)
		l.digits(c.id+"-intensity", "The intensity of centres "+c.name+", "+c.per(), reference.intensity, c.Intensity)
		l.about("Figure 3, Equations 6.3, 6.6 and 6.7", abergFigure3)
		if c.ship {
			l.digits(c.id+"-rho", "The correlation ρ "+c.name, reference.rho, c.Slope.Correlation())
		}
		l.digits(c.id+"-median", "The median slope "+c.name, reference.median, c.Slope.Quantile(0.5))
		for j, slope := range []float64{-0.3, -0.2, -0.1, -0.05} {
			l.digits(fmt.Sprint(c.id, "-cdf", slope), fmt.Sprintf("The slope's CDF at %g %s", slope, c.name), reference.cdf[j], c.Slope.CDF(slope))
			if i > 0 {
				gentler = append(gentler, comparison{expected: cases[i-1].Slope.CDF(slope), got: c.Slope.CDF(slope)})
			}
		}
	}
	l.about("Section 8.1", abergFigure3)
	l.compare("gentler", "The faster the ship, the fewer of the waves that overtake it pass any steepness", Below, gentler...).allowing(0, "stated in words")
}

// per is the unit of the intensity.
func (c abergCase) per() string {
	if c.ship {
		return "1/s"
	}
	return "1/m"
}
