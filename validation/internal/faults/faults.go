package main

// fault is a mistake that someone could really make: one piece of a file, replaced.
type fault struct {
	name, mistake string
	file          string // from the module's root
	old, new      string // old must occur exactly once
	studies       string // those that are run, separated by commas
}

// faults returns them all, each named as group/name.
func faults() []fault {
	var all []fault
	add := func(group string, members []fault) {
		for _, f := range members {
			f.name = group + "/" + f.name
			all = append(all, f)
		}
	}

	add("shared", sharedFaults())
	add("simulator", simulatorFaults())
	add("theory", theoryFaults())
	add("design", designFaults())
	add("seas", seasFaults())
	add("ships", shipsFaults())
	return all
}

// sharedFaults move theory and simulation alike, so only physics and printed numbers can show them.
func sharedFaults() []fault {
	const physics = "foundations/spectra,foundations/linear-waves,foundations/ship"
	return []fault{
		{"encounter-sign", "wrong sign in the encounter frequency", "pkg/wave/component.go",
			"c.Encounter -= c.Speed", "c.Encounter += c.Speed", physics + ",hascoet-2021/rate,psaraftis-1978/appendix"},
		{"hertz", "a lost 2π in a spectrum given in Hz", "pkg/spectrum/table.go",
			"floats.Scale(1/(2*math.Pi), t.density)", "", physics},
		{"jonswap-widths", "JONSWAP's two peak widths swapped", "pkg/spectrum/jonswap.go",
			"if x <= 1 {", "if x > 1 {", "hascoet-2021/spectrum,hascoet-2020/rates,aberg-2008/sea"},
		{"gravity", "g = 9.8 for 9.81", "pkg/wave/sea.go",
			"Gravity = 9.81", "Gravity = 9.8", physics + ",hascoet-2020/rates"},
		{"dispersion", "Eckart's estimate taken for the wavenumber", "pkg/wave/component.go",
			"for range 5 {", "for range 0 {", physics + ",hascoet-2021/under-way"},
		{"deep-velocity", "the deep-water horizontal velocity at any depth", "pkg/wave/kinematic.go",
			"return Gravity * k / c.Omega", "return c.Omega * k / c.K", physics + ",hascoet-2021/under-way"},
		{"slope-sign", "the slope of ωt + kx for that of ωt − kx", "pkg/wave/kinematic.go",
			"return complex(0, -c.Kx)", "return complex(0, c.Kx)", physics + ",hascoet-2021/at-rest"},
		{"spreading", "cosˢ for cos²ˢ in the spreading", "pkg/spectrum/spreading.go",
			"cosinePower(2*float64(s),", "cosinePower(float64(s),", physics},
		{"conjugated-rao", "a conjugated RAO", "pkg/ship/station.go",
			"complex(weight*real(h), weight*imag(h))", "complex(weight*real(h), -weight*imag(h))", physics + ",hascoet-2020/on-ship,psaraftis-1978/figures"},
		{"pitch-sign", "pitch taken as bow-up", "pkg/ship/station.go",
			"Pitch: -s.X", "Pitch: s.X", "hascoet-2020/on-ship,psaraftis-1978/figures"},
		{"intrinsic-derivative", "ω for the encounter frequency in a time derivative", "pkg/wave/variable.go",
			"complex(0, c.Encounter) * v.Transfer(c)", "complex(0, c.Omega) * v.Transfer(c)", "hascoet-2020/on-ship,psaraftis-1978/figures"},
		{"deep-bound-waves", "bound waves that ignore the depth", "pkg/wave/secondorder.go",
			"vertical *= math.Tanh(kh)", "", "hascoet-2022/transfer,hascoet-2022/reference"},
		{"opposing-waves", "waves that run against the ship taken as running with it", "internal/spectral/transect/transect.go",
			"math.Copysign(node.Omega, node.Kx)", "node.Omega", "aberg-2008/closed-forms,aberg-2008/directions"},
		{"wagner-pressure", "the body's slope dropped from the pressure of water entry", "pkg/entry/flow.go",
			"cos*cos/(2*sin*(1+slope*slope))", "cos*cos/(2*sin*(1+0*slope))", "hascoet-2020/wedge,hascoet-2020/round-sections,hascoet-2020/foil-section"},
	}
}

func simulatorFaults() []fault {
	const draw = "r.Kernels.Normals(z, source, &r.bits)"
	return []fault{
		{"fixed-amplitudes", "fixed amplitudes with random phases", "internal/engine/synth/synth.go", draw, draw + `
			for i := range z.Re {
				size := float32(math.Hypot(float64(z.Re[i]), float64(z.Im[i])) / math.Sqrt2)
				z.Re[i], z.Im[i] = z.Re[i]/size, z.Im[i]/size
			}`, "hascoet-2021/monte-carlo"},
		{"sign-changes", "crossings counted as sign changes on the coarse grid", "internal/numeric/spline/crossings.go",
			"r.roots = isolate(r.roots, controlPoints(c[cell:], level, sign), 0, 1)", `
			if b := controlPoints(c[cell:], level, sign); b[0] <= 0 && b[len(b)-1] > 0 {
				r.roots = append(r.roots, bracket{lo: 0, hi: 1})
			}`, "hascoet-2021/monte-carlo,hascoet-2020/at-rest"},
		{"spline-gain", "a cubic spline's gain for a quintic one", "internal/numeric/spline/record.go",
			"r * r * r * r * r * r / 2", "r * r * r * r / 2", "hascoet-2021/monte-carlo,hascoet-2020/at-rest"},
		{"outrun-waves", "waves that the point outruns not conjugated", "internal/engine/synth/matrix.go",
			"amplitudes[i] = cmplx.Conj(a)", "amplitudes[i] = a", "hascoet-2021/speeds"},
		{"shared-streams", "pairs of records drawn from one random stream", "internal/engine/montecarlo/run.go",
			"uint64(record))", "uint64(record/2))", "foundations/standard-errors,hascoet-2021/monte-carlo"},
		{"inflated-errors", "standard errors of moments twice too large", "pkg/simulate/sample.go",
			"g1, g2, g3}) / sums[0]", "g1, g2, g3}) / sums[0] * 2", "foundations/standard-errors,hascoet-2021/monte-carlo"},
		{"difference-terms", "difference-frequency terms dropped from the records", "internal/engine/lowrank/record.go",
			"r.addDifference(spectrum, &recipe)", "", "hascoet-2022/low-rank,hascoet-2022/simulation"},
	}
}

func theoryFaults() []fault {
	return []fault{
		{"rate-1-percent", "Rice's rate 1% too high", "pkg/gaussian/crossing.go",
			"return velocityStdDev / (2 * math.Pi", "return 1.01 * velocityStdDev / (2 * math.Pi", "hascoet-2021/at-rest,hascoet-2021/monte-carlo,hascoet-2020/rates"},
		{"rate-2-pi", "a lost 2π in Rice's rate", "pkg/gaussian/crossing.go",
			"(2 * math.Pi * motionStdDev)", "motionStdDev", "hascoet-2021/monte-carlo,hascoet-2020/rates,psaraftis-1978/appendix"},
		{"downcrossing", "the law at up-crossings given for down-crossings", "pkg/gaussian/crossing.go",
			"c.sense*covariance.At(i, velocity)", "covariance.At(i, velocity)", "hascoet-2021/any-depth"},
		{"slam-threshold", "a lost ½ in the exponent of the threshold velocity", "pkg/slam/slam.go",
			"r.CrossingRate * math.Exp(-ratio*ratio/2)", "r.CrossingRate * math.Exp(-ratio*ratio)", "psaraftis-1978/appendix,psaraftis-1978/other-seas"},
		{"slam-correlation", "a wrong sign in the correlation of two slams' velocities", "pkg/slam/memory.go",
			"(-curvature-psi*slope*slope/determinant)", "(-curvature+psi*slope*slope/determinant)", "psaraftis-1978/appendix,psaraftis-1978/simulation"},
		{"slam-intervals", "Poisson's survival in Psaraftis's density of intervals", "pkg/slam/intervals.go",
			"m.table[i] * math.Exp(-integral)", "m.table[i] * math.Exp(-m.process.Rate*m.step*float64(i))", "psaraftis-1978/figures"},
		{"overtaking-slope", "a wrong sign in the correlation of an overtaking wave's slope", "pkg/palm/line.go",
			"Rayleigh: scale * lead", "Rayleigh: -scale * lead", "aberg-2008/closed-forms,aberg-2008/simulated"},
		{"wave-shape", "a wave's slope left unconstrained between crest and trough", "pkg/palm/profile.go",
			"for i := range slopePoints {", "for i := range 0 {", "aberg-2008/densities"},
		{"coarse-wave-shape", "that slope constrained at a quarter of the points", "pkg/palm/profile.go",
			"for i := range slopePoints {", "slopePoints /= 4\nfor i := range slopePoints {", "aberg-2008/densities,aberg-2008/simulated"},
		{"hermite", "a wrong Hermite coefficient, z³ − z", "pkg/edgeworth/crossing.go",
			"z*(z*z-3)", "z*(z*z-1)", "hascoet-2022/reference,hascoet-2022/simulation"},
		{"edgeworth-cross-term", "a cross term of the Edgeworth density counted once, not three times", "pkg/edgeworth/density.go",
			"d.kappa.Triple(i, last, last) * zi / 2", "d.kappa.Triple(i, last, last) * zi / 6", "hascoet-2022/formulas,hascoet-2022/simulation"},
	}
}
