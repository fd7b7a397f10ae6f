package validation

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

// The paper does not print its transfer functions, and theory and simulation share ours. So they are checked against physics.
func init() {
	register("hascoet-2022", "transfer", h22Transfer)
	register("hascoet-2022", "set-up", h22SetUp)
}

// Headings of the paper's notebook.
const (
	h22Model      = "The second-order sea"
	h22Seas       = "Table 1: the seven seas"
	h22Cumulants  = "Cumulants"
	h22Experiment = "The Monte Carlo experiment"
	h22Figure1    = "Figure 1: the rate of up-crossings"
	h22Figure2    = "Figure 2: the vertical velocity"
	h22Figure3    = "Figure 3: the horizontal velocity"
	h22Figure4    = "Figure 4: the slope"
	h22Figure5    = "Figure 5: the precision of the simulation"
	h22Figure6    = "Figure 6: moments of the vertical velocity"
	h22Figure7    = "Figure 7: moments of the horizontal velocity"
	h22Figure8    = "Figure 8: moments of the slope"
	h22Trust      = "Where Edgeworth can be trusted"
	h22Moving     = "A point that moves"
)

func h22Config(number int) hascoet2022.Configuration { return hascoet2022.Configurations()[number-1] }

func h22Transfer(l *ledger) {
	l.about("Equations 20 to 22, and 69", h22Model)
	var stokes []comparison
	for _, depth := range []float64{3, 10, 40, 150} {
		c := wave.Sea{Depth: depth}.Component(wave.Point{}, 0.8, 0)
		sum, _ := wave.Interact(c, c)
		kh := c.K * depth
		coth := 1 / math.Tanh(kh)
		stokes = append(stokes,
			comparison{expected: c.K * (3*coth*coth*coth - coth) / 2, got: real(sum.Transfer(wave.Eta))},
			comparison{expected: 1.5 * c.K * c.Omega * math.Cosh(2*kh) / math.Pow(math.Sinh(kh), 4), got: real(sum.Transfer(wave.U))})
	}
	l.compare("stokes", "A regular wave has Stokes's second harmonic of elevation and velocity at any depth", Equal, stokes...).allowing(1e-12, rounding)

	deep := wave.Sea{Depth: wave.Deep}
	short, long := deep.Component(wave.Point{}, 0.9, 0), deep.Component(wave.Point{}, 0.6, 0)
	sum, difference := wave.Interact(short, long)
	l.compare("deep-water", "Collinear waves in deep water have Longuet-Higgins's bound waves", Equal,
		comparison{expected: (short.K + long.K) / 2, got: real(sum.Transfer(wave.Eta))},
		comparison{expected: -(short.K - long.K) / 2, got: real(difference.Transfer(wave.Eta))},
		comparison{expected: 0, got: real(sum.Transfer(wave.U))},
		comparison{expected: -short.Omega * (short.K - long.K), got: real(difference.Transfer(wave.U))},
	).allowing(1e-14, rounding)

	var pairs []comparison
	for i, want := range [][4]float64{{0.10267471, 0.32172914, -0.03438373, 1.07316541}, {0.04842367, -0.09742460, -0.01274776, 0.68742880}} {
		sea := wave.Sea{Depth: []float64{20, wave.Deep}[i]}
		a, b := sea.Component(wave.Point{}, 0.6, 0), sea.Component(wave.Point{}, 0.9, wave.Degrees(30))
		sum, difference := wave.Interact(a, b)
		for j, got := range []complex128{sum.Transfer(wave.Eta), sum.Transfer(wave.V) / complex(b.Ky, 0), difference.Transfer(wave.Eta), difference.Transfer(wave.V) / complex(-b.Ky, 0)} {
			pairs = append(pairs, comparison{expected: want[j], got: real(got)})
		}
	}
	l.compare("crossing-pair", "Waves that cross at 30° have the reference elevation and potential", Equal, pairs...).allowing(6e-9, "0.6 of the last digit given")

	for i, condition := range []string{"kinematic", "dynamic"} {
		var powers []comparison
		for _, depth := range []float64{12, 400} {
			powers = append(powers, comparison{expected: 3, got: math.Log2(h22Residuals(depth, 0.01)[i] / h22Residuals(depth, 0.005)[i])})
		}
		l.compare("residual-"+condition, "For three crossing waves the residual of the exact "+condition+" surface condition falls as this power of the amplitude", Equal, powers...).
			allowing(0.02, "terms of the fourth order; a wrong kernel gives 2")
	}
}

// h22Waves returns one variable of three crossing waves and their bound waves, at any place and time.
func h22Waves(k wave.Kinematic, depth, amplitude float64) field {
	sea := wave.Sea{Depth: depth}
	free := []wave.Component{sea.Component(wave.Point{}, 0.6, 0), sea.Component(wave.Point{}, 0.9, 0.7), sea.Component(wave.Point{}, 1.1, -1.9)}
	return func(p place) (sum float64) {
		add := func(h complex128, size, omega, kx, ky float64) {
			wavenumber := math.Hypot(kx, ky)
			switch k {
			case wave.U, wave.V, wave.UT, wave.VT:
				size *= math.Cosh(wavenumber*(p[2]+depth)) / math.Cosh(wavenumber*depth)
			case wave.W, wave.WT:
				size *= math.Sinh(wavenumber*(p[2]+depth)) / math.Sinh(wavenumber*depth)
			}
			sum += real(h * cmplx.Rect(size, omega*p[3]-kx*p[0]-ky*p[1]))
		}
		for _, a := range free {
			add(k.Transfer(a), amplitude, a.Omega, a.Kx, a.Ky)
			for _, b := range free {
				plus, minus := wave.Interact(a, b)
				add(plus.Transfer(k), amplitude*amplitude/2, a.Omega+b.Omega, a.Kx+b.Kx, a.Ky+b.Ky)
				if a != b { // a wave's difference with itself is constant
					add(minus.Transfer(k), amplitude*amplitude/2, a.Omega-b.Omega, a.Kx-b.Kx, a.Ky-b.Ky)
				}
			}
		}
		return sum
	}
}

// h22Residuals returns the norms, at the true surface, of the kinematic condition and of the pressure's
// gradient along the surface. Between them they use all ten transfer functions.
func h22Residuals(depth, amplitude float64) (norms [2]float64) {
	of := func(k wave.Kinematic) field { return h22Waves(k, depth, amplitude) }
	u, v, w := of(wave.U), of(wave.V), of(wave.W)
	energy := field(func(p place) float64 { return (u(p)*u(p) + v(p)*v(p) + w(p)*w(p)) / 2 })
	for i := range 20 {
		p := place{7 * float64(i), -3 * float64(i), 0, 1.3 * float64(i)}
		p[2] = of(wave.Eta)(p)
		slopeX, slopeY := of(wave.EtaX)(p), of(wave.EtaY)(p)
		norms[0] = math.Hypot(norms[0], of(wave.EtaT)(p)+u(p)*slopeX+v(p)*slopeY-w(p))
		upward := of(wave.WT)(p) + energy.along(place{2: 1})(p) + 9.81
		norms[1] = math.Hypot(norms[1], of(wave.UT)(p)+energy.along(place{0: 1})(p)+slopeX*upward)
		norms[1] = math.Hypot(norms[1], of(wave.VT)(p)+energy.along(place{1: 1})(p)+slopeY*upward)
	}
	return norms
}

func h22SetUp(l *ledger) {
	const peak = 2 * math.Pi / hascoet2022.Tp
	uncut := spectrum.JONSWAP{Hs: 1, Tp: hascoet2022.Tp, Gamma: hascoet2022.Gamma}
	l.about("Table 1", h22Seas)
	var factors []comparison
	for _, c := range hascoet2022.Configurations() {
		sea := c.Sea()
		sea.Spectrum = spectrum.Rescale(uncut, c.Hs) // the table's Hs is that before the cut
		n := must(sea.Nonlinearity())
		l.printed(fmt.Sprint("steepness-", c.Number), fmt.Sprintf("Steepness κp of %v", c), c.PrintedSteepness, n.Steepness)
		if c.PrintedDepth != "" {
			l.printed(fmt.Sprint("depth-", c.Number), fmt.Sprintf("Depth of %v, m", c), c.PrintedDepth, sea.Depth)
		}
		factors = append(factors, comparison{expected: c.DepthFactor, got: n.DepthFactor})
	}
	l.compare("depth-factors", "Each sea has its Wnl", Equal, factors...).allowing(1e-10, rounding)

	l.about("Equation 69", h22Seas)
	for i, kh := range []float64{2.2, 1.2, 0.57} {
		sea := wave.Sea{Spectrum: uncut, Depth: kh * wave.Gravity * math.Tanh(kh) / (peak * peak)}
		l.printed(fmt.Sprint("wnl-", kh), fmt.Sprintf("Wnl(%g)", kh), []string{"1.1", "2.0", "10"}[i], must(sea.Nonlinearity()).DepthFactor)
	}

	l.about("Section 5.1.1", h22Seas)
	cut := h22Config(1).Sea().Spectrum
	low, high := spectrum.Limits(cut)
	l.printed("low-cut", "The lower cut, over the peak frequency", "0.74", low/peak)
	l.printed("high-cut", "The upper cut, over the peak frequency", "3.0", high/peak)
	l.printed("discarded", "Variance discarded, %", "2", 100*(1-16*must(spectrum.Moment(cut, 0))))

	l.about("Section 5.2", h22Experiment)
	l.printed("record", "Peak periods in a record", "341", hascoet2022.Duration/hascoet2022.Tp)
	l.printed("total", "Peak periods in all 16,000 records", "5.46e6", hascoet2022.Records*hascoet2022.Duration/hascoet2022.Tp)
}
