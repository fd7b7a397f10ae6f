package main

// rival is a Python script that does a job, or part of it, on one core. Its last line of output is a JSON result.
type rival struct {
	job, label string
	script     string // within this folder
	arguments  []string
	python     string // an interpreter of its own, if it cannot share the baselines'
	note       string // what it leaves out of the job
	// baseline marks the one rival of each job that speeds are measured against. Another that fails is reported and passed over.
	baseline bool
}

// rivals are timed in this order. To add one, append it here or in the init of another file.
var rivals = []rival{
	{job: linear, label: "NumPy, splines", script: "baselines/linear_numpy.py", baseline: true},
	{job: secondOrder, label: "NumPy, low rank", script: "baselines/second_order_numpy.py", arguments: []string{"lowrank"}, baseline: true},
	{job: secondOrder, label: "NumPy, double sum", script: "baselines/second_order_numpy.py", arguments: []string{"direct", "2"}, note: "two records"},
}
