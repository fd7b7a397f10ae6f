package main

// shipsFaults are mistakes in second-order waves met by a ship.
func shipsFaults() []fault {
	return []fault{
		{
			name:    "conjugated-rao",
			mistake: "a conjugated RAO, in every model alike",
			file:    "pkg/ship/station.go",
			old:     "complex(weight*real(h), weight*imag(h))",
			new:     "complex(weight*real(h), -weight*imag(h))",
			studies: "ships/lagging-hull",
		},
		{
			name:    "conjugated-at-second-order",
			mistake: "a conjugated RAO, in the second-order models alone",
			file:    "internal/spectral/quadratic/linear.go",
			old:     "values[j] = leaf.Transfer(c)",
			new: "values[j] = leaf.Transfer(c)\n" +
				`if leaf.Name() == "vertical_motion" { values[j] = complex(real(values[j]), -imag(values[j])) }`,
			studies: "ships/small-sea",
		},
		{
			name:    "time-reversal",
			mistake: "a ship's down-crossings taken for up-crossings in reversed time",
			file:    "pkg/simulate/linesampling_tally.go",
			old:     "!slices.ContainsFunc(forms, isOddProcess)",
			new:     "true || slices.ContainsFunc(forms, isOddProcess)",
			studies: "ships/double-sum",
		},
		{
			name:    "vertical-gradient",
			mistake: "w carried to the surface by k tanh kh, as u is",
			file:    "internal/spectral/quadratic/surface.go",
			old:     "slope = 1 / slope",
			new:     "",
			studies: "ships/surface",
		},
	}
}
