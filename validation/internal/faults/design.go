package main

// designFaults are mistakes in design values.
func designFaults() []fault {
	return append(linearDesignFaults(), secondOrderDesignFaults()...)
}

func linearDesignFaults() []fault {
	return []fault{
		{
			name:    "fractile",
			mistake: "1 − p taken for −ln p in a fractile of the largest value",
			file:    "pkg/extreme/options.go",
			old:     "-math.Log(p) / o.Exposure",
			new:     "math.Abs(1-p) / o.Exposure",
			studies: "design/maxima",
		},
		{
			name:    "fatigue-moment",
			mistake: "Γ(m/2) for Γ(1 + m/2) in the fatigue of peaks",
			file:    "pkg/extreme/peaks.go",
			old:     "math.Gamma(1+slope/w.shape)",
			new:     "math.Gamma(slope/w.shape)",
			studies: "design/maxima",
		},
		{
			name:    "rayleigh",
			mistake: "a half-normal speed of entry, as at any instant, in place of Rayleigh's",
			file:    "pkg/extreme/loads.go",
			old:     "return z[0] * math.Sqrt(2*math.Pi)",
			new:     "return 2",
			studies: "design/loads,design/rare-loads",
		},
		{
			name:    "level",
			mistake: "the variables taken at crossings of the mean level",
			file:    "pkg/extreme/moments.go",
			old:     "row[0] *= level / m.stdDev()",
			new:     "row[0] = 0",
			studies: "design/loads",
		},
		{
			name:    "scaled-shift",
			mistake: "the part of a variable that the level fixes, scaled with the sea's height",
			file:    "pkg/extreme/loads.go",
			old:     "values[i] = row[0] + c.scale*random",
			new:     "values[i] = c.scale * (row[0] + random)",
			studies: "design/climate",
		},
		{
			name:    "headings",
			mistake: "the whole exposure spent on each heading",
			file:    "pkg/extreme/problem.go",
			old:     "state.Share / totalShare / float64(headings)",
			new:     "state.Share / totalShare",
			studies: "design/climate",
		},
		{
			name:    "aspect",
			mistake: "a hull's response shared between headings by the waves' own direction",
			file:    "internal/spectral/manyseas/tabulate.go",
			old:     "unit.Direction-unit.Heading",
			new:     "unit.Direction",
			studies: "design/climate",
		},
	}
}

func secondOrderDesignFaults() []fault {
	return []fault{
		{
			name:    "line-weight",
			mistake: "a lost factor in the weight of a line that was drawn rising",
			file:    "pkg/extreme/secondorder_peaks.go",
			old:     "math.Exp(0.5-rise)",
			new:     "math.Exp(-rise)",
			studies: "design/crests",
		},
		{
			name:    "forristall-depth",
			mistake: "the Ursell number with the depth squared",
			file:    "pkg/extreme/forristall.go",
			old:     "sea.Depth * sea.Depth * sea.Depth",
			new:     "sea.Depth * sea.Depth",
			studies: "design/crests",
		},
		{
			name:    "surface",
			mistake: "a load's velocities left at z = 0",
			file:    "internal/spectral/quadratic/form.go",
			old:     "floats.AddScaled(d.Linear, elevation.level, gradient)",
			new:     "",
			studies: "design/second-order-loads",
		},
		{
			name:    "quadratic-scale",
			mistake: "the bound waves' curvature scaled as the height, and not as its square",
			file:    "pkg/extreme/lines.go",
			old:     "scale * scale * form.curvature",
			new:     "scale * form.curvature",
			studies: "design/second-order-climate",
		},
		{
			name:    "drawn-seas",
			mistake: "a sea that was drawn to stand for several, counted once",
			file:    "pkg/extreme/secondorder.go",
			old:     "factors[course] = spacing / importance[course]",
			new:     "factors[course] = 1",
			studies: "design/second-order-climate",
		},
	}
}
