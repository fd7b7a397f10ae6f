package main

// simulatorFaults are mistakes in making records, and in tallying them.
func simulatorFaults() []fault {
	const draw = "r.Kernels.Normals(z, &r.streams[p.column], &r.bits)"
	return []fault{
		{
			name:    "fixed-amplitudes",
			mistake: "fixed amplitudes with random phases",
			file:    "internal/engine/synth/synth.go",
			old:     draw,
			new: draw + `
			for i := range z.Re {
				size := float32(math.Hypot(float64(z.Re[i]), float64(z.Im[i])) / math.Sqrt2)
				z.Re[i], z.Im[i] = z.Re[i]/size, z.Im[i]/size
			}`,
			studies: "hascoet-2021/monte-carlo",
		},
		{
			name:    "sign-changes",
			mistake: "crossings counted as sign changes on the coarse grid",
			file:    "internal/numeric/spline/crossings.go",
			old:     "r.roots = isolate(r.roots, controlPoints(c[cell:], level, sign), 0, 1)",
			new: `
			if b := controlPoints(c[cell:], level, sign); b[0] <= 0 && b[len(b)-1] > 0 {
				r.roots = append(r.roots, bracket{lo: 0, hi: 1})
			}`,
			studies: "hascoet-2021/monte-carlo,hascoet-2020/at-rest",
		},
		{
			name:    "spline-gain",
			mistake: "a cubic spline's gain for a quintic one",
			file:    "internal/numeric/spline/record.go",
			old:     "r * r * r * r * r * r / 2",
			new:     "r * r * r * r / 2",
			studies: "hascoet-2021/monte-carlo,hascoet-2020/at-rest",
		},
		{
			name:    "outrun-waves",
			mistake: "waves that the point outruns not conjugated",
			file:    "internal/engine/synth/matrix.go",
			old:     "amplitudes[i] = cmplx.Conj(a)",
			new:     "amplitudes[i] = a",
			studies: "hascoet-2021/speeds",
		},
		{
			name:    "shared-streams",
			mistake: "pairs of records drawn from one random stream",
			file:    "internal/engine/montecarlo/run.go",
			old:     "uint64(record))",
			new:     "uint64(record/2))",
			studies: "foundations/standard-errors,hascoet-2021/monte-carlo",
		},
		{
			name:    "inflated-errors",
			mistake: "standard errors of moments twice too large",
			file:    "pkg/simulate/sample.go",
			old:     "g1, g2, g3}) / sums[0]",
			new:     "g1, g2, g3}) / sums[0] * 2",
			studies: "foundations/standard-errors,hascoet-2021/monte-carlo",
		},
		{
			name:    "difference-terms",
			mistake: "difference-frequency terms dropped from the records",
			file:    "internal/engine/lowrank/record.go",
			old:     "r.addDifference(spectrum, &recipe)",
			new:     "",
			studies: "hascoet-2022/low-rank,hascoet-2022/simulation",
		},
		{
			name:    "entry-acceleration",
			mistake: "the surface's acceleration given to a load model under way",
			file:    "pkg/simulate/entries_draw.go",
			old:     "Variable: wave.WT}",
			new:     "Variable: wave.Derivative(wave.EtaT)}",
			studies: "hascoet-2021/loads",
		},
	}
}
