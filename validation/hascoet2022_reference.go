package validation

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/wave"
)

// The paper prints no results as numbers. These are independently computed reference values for its set-up.
func init() { register("hascoet-2022", "reference", h22ReferenceValues) }

// h22Reference is the reference values of one configuration with 8 directions. They are
// text, since the last digit written sets part of the tolerance.
type h22Reference struct {
	number       int
	variances    string // of η, η̇, w, u and ηx
	correlations string // of w and ηx with η̇, and of u with η
	third        string // λ300 and λ120; λ111 and λ102 of w and of ηx; λ201, λ102, λ021 and λ003 of u
	continuous   float64
	// Rates in Hz at h22ReferenceLevels: Edgeworth's, and the second-order model's own.
	edgeworthRates, exactRates string
	// For w, u and ηx: mean, standard deviation and skewness at −Hs/2, then at 0, then at Hs/2.
	edgeworthMoments, simulatedMoments [3]string
}

var h22ReferenceLevels = []float64{-1, -0.75, -0.5, 0, 0.5, 0.75, 1}

var h22References = []h22Reference{{
	number: 1, variances: "0.06126175 0.03627849 0.036269 0.02720139 0.0002534343", correlations: "0.999140 -0.922019 0.940026",
	third: "0.027075 0.032975 -0.001525 -0.036035 -0.033275 0.036411 0.001575 -0.030112 0.047394 -0.064905", continuous: 0.02710,
	edgeworthRates: "2.4134e-05 1.0752e-03 1.5232e-02 1.2248e-01 1.6606e-02 1.4094e-03 4.5770e-05",
	exactRates:     "2.520e-05 1.078e-03 1.520e-02 1.224e-01 1.658e-02 1.412e-03 4.690e-05",
	edgeworthMoments: [3]string{
		"0.2476 0.1293 0.616 0.2385 0.1249 0.627 0.2302 0.1202 0.614",
		"-0.3181 0.0605 0.070 0.0033 0.0562 0.043 0.3087 0.0516 0.004",
		"-0.01764 0.01098 -0.355 -0.01840 0.01142 -0.377 -0.01909 0.01177 -0.373"},
	simulatedMoments: [3]string{
		"0.2475 0.1297 0.630 0.2388 0.1248 0.632 0.2303 0.1208 0.626",
		"-0.3181 0.0609 0.045 0.0033 0.0561 0.046 0.3085 0.0518 0.049",
		"-0.01764 0.01105 -0.380 -0.01841 0.01145 -0.388 -0.01911 0.01183 -0.392"},
}, {
	number: 4, variances: "2.220233 1.351138 1.33884 1.003652 0.009673356", correlations: "0.969952 -0.921676 0.927462",
	third: "0.160295 0.189385 -0.009237 -0.209998 -0.188290 0.202708 0.008370 -0.174962 0.265927 -0.378357", continuous: 0.16045,
	edgeworthRates: "-3.0039e-05 2.8592e-04 1.2312e-02 1.2416e-01 2.0404e-02 2.3111e-03 1.0487e-04",
	exactRates:     "2.970e-06 4.661e-04 1.194e-02 1.227e-01 2.009e-02 2.455e-03 1.542e-04",
	edgeworthMoments: [3]string{
		"1.7987 0.9041 0.227 1.4066 0.7873 0.514 1.1875 0.6323 0.296",
		"-2.0958 0.4805 0.680 0.1151 0.3571 0.101 1.7709 0.2751 -0.181",
		"-0.08682 0.05284 -0.025 -0.11361 0.07059 -0.376 -0.13371 0.07800 -0.269"},
	simulatedMoments: [3]string{
		"1.8020 0.9961 0.445 1.4290 0.7465 0.627 1.1620 0.6750 0.527",
		"-2.0100 0.5344 0.131 0.1174 0.3424 0.263 1.6975 0.2478 0.204",
		"-0.08835 0.06416 -0.755 -0.11430 0.07547 -0.626 -0.13807 0.08708 -0.569"},
}, {
	number: 7, variances: "0.06159525 0.03680293 0.0364824 0.05519486 0.0003983938", correlations: "0.998159 -0.968231 0.975100",
	third: "0.116666 0.139676 0.083315 0.026385 -0.134351 0.133011 0.101929 0.087311 0.150557 0.073047", continuous: 0.13059,
	edgeworthRates: "-1.1680e-05 5.4832e-04 1.3222e-02 1.2302e-01 1.9113e-02 2.0102e-03 8.5069e-05",
	exactRates:     "6.819e-06 6.375e-04 1.302e-02 1.225e-01 1.894e-02 2.085e-03 1.095e-04",
	edgeworthMoments: [3]string{
		"0.2309 0.1212 0.607 0.2389 0.1254 0.623 0.2445 0.1280 0.622",
		"-0.4647 0.0527 0.028 0.0031 0.0520 0.021 0.4594 0.0516 0.015",
		"-0.02038 0.01109 -0.273 -0.02422 0.01361 -0.508 -0.02707 0.01474 -0.448"},
	simulatedMoments: [3]string{
		"0.2355 0.1242 0.659 0.2398 0.1261 0.654 0.2471 0.1301 0.647",
		"-0.4638 0.0529 0.023 0.0031 0.0520 0.020 0.4590 0.0518 0.018",
		"-0.02078 0.01212 -0.589 -0.02429 0.01385 -0.571 -0.02748 0.01549 -0.563"},
}}

// h22Written reads numbers as expected values, each allowed 0.6 of its last digit.
func h22Written(text string) (values []comparison) {
	for written := range strings.FieldsSeq(text) {
		values = append(values, comparison{expected: must(strconv.ParseFloat(written, 64)), allowance: 0.6 * h22LastDigit(written)})
	}
	return values
}

func h22LastDigit(written string) float64 {
	mantissa, exponent, _ := strings.Cut(written, "e")
	power, _ := strconv.Atoi(exponent)
	return math.Pow10(power + strings.Index(mantissa, ".") + 1 - len(mantissa))
}

func h22Against(text string, got ...float64) []comparison {
	values := h22Written(text)
	for i := range values {
		values[i].got = got[i]
	}
	return values
}

var (
	h22Five    = []wave.Variable{wave.Eta, wave.EtaT, wave.W, wave.U, wave.EtaX}
	h22Pairs   = [][2]wave.Variable{{wave.EtaT, wave.W}, {wave.EtaT, wave.EtaX}, {wave.Eta, wave.U}}
	h22Triples = [][3]wave.Variable{
		{wave.Eta, wave.Eta, wave.Eta}, {wave.Eta, wave.EtaT, wave.EtaT},
		{wave.Eta, wave.EtaT, wave.W}, {wave.Eta, wave.W, wave.W},
		{wave.Eta, wave.EtaT, wave.EtaX}, {wave.Eta, wave.EtaX, wave.EtaX},
		{wave.Eta, wave.Eta, wave.U}, {wave.Eta, wave.U, wave.U}, {wave.EtaT, wave.EtaT, wave.U}, {wave.U, wave.U, wave.U},
	}
)

// h22Theory returns the cumulants of the paper's variables with its 8 directions.
func h22Theory(l *ledger, sea wave.Sea, point wave.Point) *edgeworth.Cumulants {
	return must(edgeworth.NewCumulants(l.ctx, sea, point, edgeworth.Options{Directions: hascoet2022.Directions}, hascoet2022.Variables()...))
}

func h22Law(c *edgeworth.Cumulants, level float64, v wave.Variable) *edgeworth.Law {
	return must(must(c.Upcrossing(level)).Law(v))
}

func h22Correlation(c *edgeworth.Cumulants, x, y wave.Variable) float64 {
	return must(c.Covariance(x, y)) / math.Sqrt(must(c.Covariance(x, x))*must(c.Covariance(y, y)))
}

func h22ReferenceValues(l *ledger) {
	const grid = "the last digit given, and our 48 frequencies against the reference's limit"
	for _, r := range h22References {
		config := h22Config(r.number)
		c := h22Theory(l, config.Sea(), wave.Point{})
		claim := func(id, what string, values []comparison) *Claim {
			return l.compare(fmt.Sprint(id, "-", r.number), fmt.Sprintf("%s of %v match the reference values", what, config), Equal, values...)
		}
		var variances, correlations, third, rates []float64
		for _, v := range h22Five {
			variances = append(variances, must(c.Covariance(v, v)))
		}
		for _, p := range h22Pairs {
			correlations = append(correlations, h22Correlation(c, p[0], p[1]))
		}
		for _, t := range h22Triples {
			third = append(third, must(c.Coskewness(t[0], t[1], t[2])))
		}
		l.about("Equations 28 to 30", h22Cumulants)
		claim("variances", "The variances", h22Against(r.variances, variances...)).allowingShare(1e-6, grid)
		claim("correlations", "The correlations", h22Against(r.correlations, correlations...)).allowing(1e-6, grid)
		claim("third-cumulants", "The third cumulants", h22Against(r.third, third...)).allowing(3e-5, grid)

		for _, level := range config.Levels(h22ReferenceLevels...) {
			rates = append(rates, c.Rate(level))
		}
		l.about("Equation 36, Figure 1", h22Figure1)
		claim("rates", "The Edgeworth rates", h22Against(r.edgeworthRates, rates...)).allowingShare(3e-4, grid)

		for i, v := range hascoet2022.Variables() {
			var moments []float64
			for _, level := range config.Levels(-0.5, 0, 0.5) {
				law := h22Law(c, level, v)
				moments = append(moments, law.Mean(), law.StdDev(), law.Skewness())
			}
			l.about(fmt.Sprint("Figure ", 6+i), h22MomentSections[i])
			claim("moments-"+v.Name(), "The Edgeworth moments of "+v.Name(), h22Against(r.edgeworthMoments[i], moments...)).allowingShare(3e-4, grid)
		}
		h22Continuous(l, r, c)
	}
}

var h22MomentSections = []string{h22Figure6, h22Figure7, h22Figure8}

func h22Continuous(l *ledger, r h22Reference, eight *edgeworth.Cumulants) {
	l.about("Section 5.2", h22Cumulants)
	config := h22Config(r.number)
	limit := must(edgeworth.NewCumulants(l.ctx, config.Sea(), wave.Point{}, edgeworth.Options{}))
	l.nearShare(fmt.Sprint("continuous-", r.number), fmt.Sprintf("The skewness of %v with continuous spreading matches the reference value", config),
		r.continuous, limit.Skewness(), 4e-4, "both are extrapolated, each to about 2e-4")
	rise := func(level float64) float64 { return 100 * (limit.Rate(level)/eight.Rate(level) - 1) }
	const printed = "more angles do not change the results significantly"
	switch r.number {
	case 4:
		l.near("directions-deep", "In deep water (#4) continuous spreading in place of 8 directions changes the rate at Hs by this many %", 0, rise(config.Hs), 0.2,
			"a change that no figure would show").printedAs(printed)
	case 7:
		l.compare("directions-shallow", "In #7 continuous spreading raises the rate by 2.9% at 0.75 Hs and 5.3% at Hs", Equal, h22Against("2.9 5.3", rise(0.75), rise(1))...).
			allowing(0, "0.6 of the last digit given").as(Discrepancy).printedAs(printed)
		l.digits("directions-skewness", "In #7 the skewness with 8 directions is this many % low", "11", 100*(1-eight.Skewness()/limit.Skewness())).as(Discrepancy).printedAs(printed)
	}
}
