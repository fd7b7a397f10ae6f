package main

// peer is a Python script that does a job, or part of it, on one core. Its last line of output is a JSON result.
type peer struct {
	job, label string
	script     string // within this folder
	arguments  []string
	python     string // an interpreter of its own, if it cannot share that of the baselines
	note       string // what it leaves out of the job
	// baseline marks the one peer of each job that speeds are measured against.
	// If any other peer fails, that is reported and the run goes on.
	baseline bool
}

// peers are timed in this order.
var peers = []peer{
	{
		job:      linear,
		label:    "NumPy, splines",
		script:   "baselines/linear_numpy.py",
		baseline: true,
	},
	{
		job:       secondOrder,
		label:     "NumPy, low rank",
		script:    "baselines/second_order_numpy.py",
		arguments: []string{"lowrank"},
		baseline:  true,
	},
	{
		job:       secondOrder,
		label:     "NumPy, double sum",
		script:    "baselines/second_order_numpy.py",
		arguments: []string{"direct", "2"},
		note:      "two records",
	},
	fromPyPI(linear, "py3wafo, sim", "wafo-linear", "elevation only; no crossings"),
	fromPyPI(linear, "MHKiT, surface_elevation", "mhkit", "elevation only, fixed amplitudes; no crossings"),
	fromPyPI(secondOrder, "py3wafo, sim_nl", "wafo-second-order", "one direction of 8, elevation only; no crossings"),
	fromPyPI(secondOrder, "linearwavetheory, skewness", "linearwavetheory",
		"no public simulator: one sum over the pairs of waves, no record"),
}

// peersPython has the packages that make/peers.mk installs.
const peersPython = ".venv-peers/bin/python"

// fromPyPI is a package that make/peers.mk installs, and that peers.py runs when given the argument.
// None of them does the whole of a job.
func fromPyPI(job, label, argument, note string) peer {
	return peer{
		job:       job,
		label:     label,
		script:    "peers.py",
		arguments: []string{argument},
		python:    peersPython,
		note:      note,
	}
}

// peersOf returns a job's baseline, and its other peers.
func peersOf(j job) (baseline peer, others []peer) {
	for _, p := range peers {
		switch {
		case p.job != j.name:
		case p.baseline:
			baseline = p
		default:
			others = append(others, p)
		}
	}
	return baseline, others
}
