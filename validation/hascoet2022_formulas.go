package validation

import (
	"math"
	"math/rand/v2"

	"github.com/upcross/upcross/internal/numeric/quadrature"
	"github.com/upcross/upcross/internal/spectral/quadratic"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/wave"
)

// Package edgeworth uses a form of its own. Here the paper's equations are written out as printed and compared with it.
func init() {
	register("hascoet-2022", "formulas", h22Formulas)
	register("hascoet-2022", "linear-limit", h22LinearLimit)
	register("hascoet-2022", "lines-limit", h22LinesLimit)
}

// h22Triad is the standardised (η, η̇, ξ) of section 3.2.
type h22Triad struct {
	sigma       [3]float64
	rho, rhoDot float64
	lambda      [3][3][3]float64
}

func newH22Triad(c *edgeworth.Cumulants, xi wave.Variable) h22Triad {
	v := [3]wave.Variable{wave.Eta, wave.EtaT, xi}
	t := h22Triad{rho: h22Correlation(c, v[0], xi), rhoDot: h22Correlation(c, v[1], xi)}
	for at := range 27 {
		i, j, k := at/9, at/3%3, at%3
		t.sigma[i], t.lambda[i][j][k] = math.Sqrt(must(c.Covariance(v[i], v[i]))), must(c.Coskewness(v[i], v[j], v[k]))
	}
	return t
}

func (t h22Triad) delta3() float64 { return 1 - t.rho*t.rho - t.rhoDot*t.rhoDot }

// hermite is Equations 80 to 82.
func (t h22Triad) hermite(chi, chiDot, zeta float64) [3]float64 {
	rho, dot, delta := t.rho, t.rhoDot, t.delta3()
	return [3]float64{
		((1-dot*dot)*chi + rho*dot*chiDot - rho*zeta) / delta,
		(rho*dot*chi + (1-rho*rho)*chiDot - dot*zeta) / delta,
		(-rho*chi - dot*chiDot + zeta) / delta,
	}
}

// j3 is Equation 10.
func (t h22Triad) j3(chi, chiDot, zeta float64) float64 {
	rho, dot := t.rho, t.rhoDot
	return math.Exp(-((1-dot*dot)*chi*chi + (1-rho*rho)*chiDot*chiDot + zeta*zeta - 2*rho*chi*zeta - 2*dot*chiDot*zeta + 2*rho*dot*chi*chiDot) / (2 * t.delta3()))
}

func (t h22Triad) alpha000() float64 { return 1 / (math.Pow(2*math.Pi, 1.5) * math.Sqrt(t.delta3())) }

// density is Equation 9, with the Hermite polynomials from the recurrences 84 to 86.
func (t h22Triad) density(chi, chiDot, zeta float64) float64 {
	h, slope := t.hermite(chi, chiDot, zeta), [3][3]float64{t.hermite(1, 0, 0), t.hermite(0, 1, 0), t.hermite(0, 0, 1)}
	bracket := 1.0
	for at := range 27 {
		i, j, k := at/9, at/3%3, at%3
		bracket += t.lambda[i][j][k] / 6 * (h[i]*h[j]*h[k] - h[i]*slope[j][k] - h[j]*slope[i][k] - h[k]*slope[i][j])
	}
	return t.alpha000() * t.j3(chi, chiDot, zeta) * bracket
}

// normaliser is Equation 40.
func (t h22Triad) normaliser(level float64) float64 {
	return math.Exp(-level*level/2) / (2 * math.Pi) * (1 + t.lambda[0][0][0]/6*(level*level*level-3*level) + t.lambda[0][1][1]/2*level)
}

// closedForm is Equations 44 to 61, with G0 and G1 from Equations 110 and 113.
func (t h22Triad) closedForm(level, zeta float64) float64 {
	a000, lambda := t.alpha000(), t.lambda
	a300, a030, a003 := a000*lambda[0][0][0]/6, a000*lambda[1][1][1]/6, a000*lambda[2][2][2]/6
	a201, a120, a102 := a000*lambda[0][0][2]/2, a000*lambda[0][1][1]/2, a000*lambda[0][2][2]/2
	a021, a012, a111 := a000*lambda[1][1][2]/2, a000*lambda[1][2][2]/2, a000*lambda[0][1][2]
	rho, dot, d2, d3 := t.rho, t.rhoDot, 1-t.rho*t.rho, t.delta3()
	r, s := -rho*dot/d2, dot/d2
	R, S := (level-rho*zeta)/d2, (zeta-rho*level)/d2
	p11, p20, p02 := S*R+rho/d2, R*R-1/d2, S*S-1/d2
	p30, p03, p21, p12 := R*(R*R-3/d2), S*(S*S-3/d2), S*p20+2*rho/d2*R, R*p02+2*rho/d2*S
	gamma0 := (-3*r*a300-s*a201)*p20 + (-3*s*a003-r*a102+a012)*p02 + (-2*r*a201-2*s*a102+a111)*p11
	gamma1 := a300*p30 + a201*p21 + a102*p12 + a003*p03 + a000
	beta1 := 3*r*r*a300 + 2*r*s*a201 + s*s*a102 - s*a111 + a120
	beta2 := 2*(r*r*r*a300+r*r*s*a201+r*s*s*a102+s*s*s*a003) - r*s*a111 - s*s*a012 + a030
	beta3 := r*r*a201 + 2*r*s*a102 + 3*s*s*a003 - r*a111 - 2*s*a012 + a021
	h, j3 := t.hermite(level, 0, zeta), t.j3(level, 0, zeta)
	g0 := math.Sqrt(math.Pi/2*d3/d2) * math.Exp(-(level*level-2*rho*level*zeta+zeta*zeta)/(2*d2)) * (1 + math.Erf(dot/math.Sqrt(2*d2*d3)*(zeta-rho*level)))
	g1 := d3/d2*j3 + dot/d2*(zeta-rho*level)*g0
	return gamma0*g0 + gamma1*g1 + (beta1*h[0]+beta2*h[1]+beta3*h[2])*j3
}

// h22Lopsided returns cumulants of which none vanishes by symmetry, as some of any wave variable's do.
func h22Lopsided() *edgeworth.Cumulants {
	rng := rand.New(rand.NewPCG(1, 0)) // any numbers will do
	var eta, rate, xi []float64
	for range 2000 {
		a, b, c := rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()
		eta, rate, xi = append(eta, a+0.05*b*b), append(rate, 2*b+0.1*b*b+0.1*a*c), append(xi, a-b+c+0.1*c*(a+b+c))
	}
	return must(edgeworth.FromRecord(1, eta, edgeworth.Channel{Variable: wave.EtaT, Values: rate}, edgeworth.Channel{Variable: wave.W, Values: xi}))
}

func h22Formulas(l *ledger) {
	steep := h22Theory(l, h22Config(4).Sea(), wave.Point{})
	speeds := quadrature.Legendre(16).On(quadrature.Subdivide([]float64{0, 10}, 0.25)...)
	var rates, integrated, closed, joint []comparison
	for i, xi := range []wave.Variable{wave.W, wave.U, wave.EtaX, wave.W} {
		c := steep
		if i == 3 {
			c = h22Lopsided()
		}
		t := newH22Triad(c, xi)
		for _, level := range []float64{-1.5, 0.4, 2} {
			crossing := must(c.Upcrossing(level * t.sigma[0]))
			law, pair, scale := must(crossing.Law(xi)), must(crossing.Joint(wave.EtaT, xi)), t.sigma[2]*t.normaliser(level)
			rates = append(rates, comparison{expected: t.sigma[1] / t.sigma[0] * t.normaliser(level), got: crossing.Rate})
			for _, p := range []float64{0.01, 0.4, 0.95} {
				x := law.Quantile(p)
				zeta, got := x/t.sigma[2], law.SignedProb(x)
				rice := speeds.Integrate(func(tau float64) float64 { return tau * t.density(level, tau, zeta) })
				integrated = append(integrated, comparison{expected: rice / scale, got: got})
				closed = append(closed, comparison{expected: t.closedForm(level, zeta) / scale, got: got})
				joint = append(joint, comparison{expected: 1.2 * t.density(level, 1.2, zeta) / (scale * t.sigma[1]), got: must(pair.SignedProb(1.2*t.sigma[1], x))})
			}
		}
	}
	claim := func(source, id, statement string, values []comparison) {
		l.about(source, h22Figure2)
		l.compare(id, statement, Equal, values...).allowingShare(1e-9, rounding)
	}
	claim("Equations 36 and 40", "rate", "The rate is the printed one", rates)
	claim("Equations 9, 39 and 80 to 86", "rice", "The conditional density is Rice's integral of the printed trivariate density", integrated)
	claim("Equations 44 to 61 and 110 to 113", "closed-form", "The printed closed form gives the same density", closed)
	claim("Equation 72", "joint", "The joint density of η̇ and another variable is the printed one", joint)

	l.about("Section 3.4", h22Cumulants)
	variables := []wave.Kinematic{wave.Eta, wave.EtaT}
	leading, _, _, err := quadratic.Leading(l.ctx, h22Config(4).Sea(), wave.Point{}, variables, 48, hascoet2022.Directions)
	l.nearShare("higher-order", "Leaving out the last term of Equation 29 hardly changes the skewness of #4", steep.Skewness(), must(leading, err).Standard(0, 0, 0), 0.013,
		"the largest share that these terms have in the reference cumulants").printedAs("does not significantly change the results")
	l.digits("not-degenerate", "With the last term of Equation 28, w differs from η̇: δ3 in #1", "0.0017", newH22Triad(h22Theory(l, h22Config(1).Sea(), wave.Point{}), wave.W).delta3())
}

// h22InALowSea shrinks the sea until second order must give way to the linear theory, which shares no formula with it.
func h22InALowSea(l *ledger, claim func(id, where string, sea wave.Sea, point wave.Point, linear *gaussian.Crossing)) {
	low := hascoet2022.Configuration{Hs: 1e-4, DepthFactor: 1.5}
	sea, point := low.Sea(), wave.Point{Level: low.Hs / 2}
	l.about("Equation 37, section 5.4.1", h22Figure1)
	claim("at-rest", "at rest", sea, point, must(gaussian.Upcrossing(sea, point)))
	point.Speed, point.Heading = 6, wave.Degrees(140)
	l.about("Section 6", h22Moving)
	claim("moving", "at 6 m/s in bow seas", sea, point, must(gaussian.Upcrossing(sea, point)))
}

func h22LinesLimit(l *ledger) {
	h22InALowSea(l, func(id, where string, sea wave.Sea, point wave.Point, linear *gaussian.Crossing) {
		options := h22Options(l, 100, 50)
		options.Directions = 12 // 8 would narrow the law of u by a standard error
		lines := must(simulate.LineSampledUpcrossings(l.ctx, sea, point, nil, options, hascoet2022.Variables()...)).Levels[0]
		values := []comparison{sampled(linear.Rate, lines.Rate)}
		for _, v := range hascoet2022.Variables() {
			want, sample := must(linear.Law(v)), must(lines.Sample(v))
			values = append(values, sampled(want.Mean(), sample.Mean), sampled(want.StdDev(), sample.StdDev), sampled(want.Skewness(), sample.Skewness))
		}
		l.compare(id, "As Hs tends to 0 line sampling gives the Gaussian rate and moments, "+where, Equal, values...)
	})
}

func h22LinearLimit(l *ledger) {
	h22InALowSea(l, func(id, where string, sea wave.Sea, point wave.Point, linear *gaussian.Crossing) {
		c := must(edgeworth.NewCumulants(l.ctx, sea, point, edgeworth.Options{Directions: 32}, hascoet2022.Variables()...))
		values := []comparison{{expected: linear.Rate, got: c.Rate(point.Level)}}
		for _, v := range hascoet2022.Variables() {
			want, law := must(linear.Law(v)), h22Law(c, point.Level, v)
			for _, p := range []float64{0.05, 0.5, 0.95} {
				values = append(values, comparison{expected: p, got: law.CDF(want.Quantile(p))})
			}
		}
		l.compare(id, "As Hs tends to 0 the Edgeworth rate and laws become the Gaussian ones, "+where, Equal, values...).
			allowingShare(2e-4, "the steepness left at Hs = 0.1 mm, and 32 directions against a continuous spreading")
	})

	l.about("Section 5.4.1", h22Figure2)
	sea := h22Config(4).Sea()
	crossing := must(gaussian.Upcrossing(sea, wave.Point{Level: 3}))
	w, u, slope := must(crossing.Law(wave.W)), must(crossing.Law(wave.U)), must(crossing.Law(wave.EtaX))
	cov := must(gaussian.Covariance(sea, wave.Point{}, wave.Eta, wave.U))
	l.compare("linear-laws", "In a linear sea w is Rayleigh, u is normal with a mean in proportion to the level, and the slope does not depend on the level", Equal,
		comparison{expected: crossing.VelocityStdDev, got: w.Rayleigh}, comparison{got: w.Shift}, comparison{got: w.Normal},
		comparison{expected: 3 * cov.At(0, 1) / cov.At(0, 0), got: u.Shift}, comparison{got: u.Rayleigh}, comparison{got: slope.Shift},
	).allowing(1e-9, rounding)
	l.about("Figure 8", h22Figure8)
	l.digits("slope-skewness", "The linear skewness of the slope in deep water", "-0.377", slope.Skewness())
}
