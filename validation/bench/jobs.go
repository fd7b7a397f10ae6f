package main

// job is a simulation from one of the papers.
type job struct {
	name, title string
	records     int
	target      float64 // speed over the baseline's, on one core
	memoryMB    float64 // limit on the peak
	variants    []variant
}

// variant is a larger version of a job.
type variant struct {
	label    string
	workload workload
}

// The names of the jobs.
const (
	linear      = "linear"
	secondOrder = "second order"
)

var jobs = []job{
	{
		name:     linear,
		title:    "Figure 2 of Hascoët et al. (2021): records of 10,000 Tp; w, w_t, u, u_t and eta_x at Hs/4",
		records:  1000,
		target:   6,
		memoryMB: 200,
		variants: []variant{
			{"10 × records", workload{Records: 10_000}},
			{"10 × duration", workload{Records: 100, Stretch: 10}},
			{"continuous spreading", workload{Records: 1000, Spread: true}},
			{"spreading, head seas at cp/3", workload{Records: 500, Spread: true, Speed: 1.0 / 3}},
		},
	},
	{
		name: secondOrder,
		title: "configuration 4 of Hascoët (2022): records of 341 Tp, 8 directions, rank tolerance 1%; " +
			"w, u and eta_x at 9 levels",
		records:  2000,
		target:   5,
		memoryMB: 1000,
		variants: []variant{
			{"10 × records", workload{Records: 20_000}},
			{"10 × duration", workload{Records: 200, Stretch: 10}},
			{"10 × directions", workload{Records: 500, Directions: 80}},
			{"head seas at cp/3", workload{Records: 1000, Speed: 1.0 / 3}},
		},
	},
}
