package main

// peer is a package from PyPI, as make/peers.mk installs it. None of them does the whole of a job.
func peer(job, label, argument, note string) rival {
	return rival{job: job, label: label, script: "peers.py", arguments: []string{argument}, python: ".venv-peers/bin/python", note: note}
}

func init() {
	rivals = append(rivals,
		peer(linear, "py3wafo, sim", "wafo-linear", "elevation only; no crossings"),
		peer(linear, "MHKiT, surface_elevation", "mhkit", "elevation only, fixed amplitudes; no crossings"),
		peer(secondOrder, "py3wafo, sim_nl", "wafo-second-order", "one direction of 8, elevation only; no crossings"),
		peer(secondOrder, "linearwavetheory, skewness", "linearwavetheory", "no public simulator: one sum over the pairs of waves, no record"),
	)
}
