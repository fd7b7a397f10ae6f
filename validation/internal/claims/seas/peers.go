package seas

// These values come from other people's programs, each of which was run once. "make references" does not renew them.

// Densities in m² s/rad, and a factor, at the peerFrequencies in rad/s.
var (
	peerFrequencies = []float64{0.4, 0.6, 0.8, 1.0, 1.5}

	// From waveresponse 1.4.1: Torsethaugen with 6 m and 8 s, and with 4 m and 14 s.
	peerWindSea = []float64{2.038621, 2.150547, 4.736142, 1.438303, 0.366899}
	peerSwell   = []float64{1.566355, 1.187299, 0.832571, 0.448647, 0.104200}

	// From waveresponse 1.4.1: Ochi and Hubble's one system with 4 m, 10 s and λ = 2.
	peerOneSystem = []float64{0.002110, 3.261258, 1.556824, 0.346393, 0.011939}

	// From py3wafo 0.4.0: their most probable pair of systems at 6 m, and TMA's factor in 15 m of water.
	peerMostProbable = []float64{0.334583, 5.752871, 1.400583, 1.028027, 0.242033}
	peerDepthFactor  = []float64{0.122142, 0.272837, 0.473277, 0.692463, 0.982233}
)

// From Snoopy 2.6.0: the elevation in m of two most likely waves, at the peerTimes in s. The sea is JONSWAP
// with 6 m and 10 s, on 181 frequencies from 0.2 to 2 rad/s.
var (
	peerTimes   = []float64{-5, -2, 0, 2, 5, 10}
	peerNewWave = []float64{-3.4271, 0.5715, 5, 0.5715, -3.4271, 2.4655}
	peerMLER    = []float64{-1.3729, 1.2334, 0.8332, -0.5226, -0.5814, 0.4870}
)

// From Snoopy 2.6.0: two cells of the North Atlantic table, in seas per 100,000.
var peerCells = []float64{8517.74, 5.96}
