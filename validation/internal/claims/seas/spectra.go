package seas

import (
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/validation/internal/ledger"
)

func spectra(l *ledger.Ledger) {
	densities := func(s spectrum.Spectrum) []float64 { return ledger.Map(peerFrequencies, s.Density) }

	l.About(spectraItem, "Torsethaugen and Haver (2004), as waveresponse 1.4.1 computes it")
	l.Reference("torsethaugen", "Torsethaugen's wind sea of 6 m and 8 s, and his swell of 4 m and 14 s, m² s/rad").
		EqualAll(peerWindSea, densities(spectrum.Torsethaugen(6, 8))...).
		EqualAll(peerSwell, densities(spectrum.Torsethaugen(4, 14))...).
		WithinShare(3e-4, "waveresponse takes g as 9.80665 m/s², which moves γ by 0.03%")

	l.About(spectraItem, "Ochi and Hubble, as waveresponse 1.4.1 and py3wafo 0.4.0 compute it")
	l.Reference("ochi-hubble", "One system of 4 m, 10 s and λ = 2, and the most probable pair of 6 m, m² s/rad").
		EqualAll(peerOneSystem, densities(spectrum.OchiHubble(4, 10, 2))...).
		EqualAll(peerMostProbable, densities(spectrum.MostProbableOchiHubble(6))...).
		Within(1e-6, "the values were kept to six decimals")

	// At 10 rad/s the factor is 1, so the ratio there is the rescaling alone.
	deep := spectrum.JONSWAP{Hs: 3, Tp: 10, Gamma: 3.3}
	shallow := spectrum.TMA(deep, 15)
	ratio := func(omega float64) float64 { return shallow.Density(omega) / deep.Density(omega) }
	factor := func(omega float64) float64 { return ratio(omega) / ratio(10) }

	l.About(spectraItem, "The TMA spectrum, as py3wafo 0.4.0 computes its factor")
	l.Reference("tma", "The factor by which 15 m of water holds back a JONSWAP spectrum").
		EqualAll(peerDepthFactor, ledger.Map(peerFrequencies, factor)...).
		Within(1e-6, "the values were kept to six decimals")
	l.Theory("tma-height", "A TMA spectrum has the Hs that was asked for, m").
		Equal(3, ledger.Must(spectrum.Summarize(shallow)).Hs).
		WithinShare(1e-9, ledger.Rounding)
}

func northAtlantic(l *ledger.Ledger) {
	sea := study.Sea{Scatter: study.NorthAtlantic}
	cells := ledger.Must(sea.Run(l.Context())).Records
	climate := ledger.Must(study.Climate{Sea: sea}.Run(l.Context()))

	count := func(hs, te float64) float64 {
		for i, cell := range cells {
			if cell.Hs == hs && cell.Te == te {
				return 100_000 * climate.LongTerm.Seas[i].Share
			}
		}
		return 0
	}

	l.About(spectraItem, "IACS Recommendation 34, revision 2, as Snoopy 2.6.0 holds it")
	l.Reference("cells", "The seas in 100,000 that have an Hs of 2.5 m and a Te of 7.5 s, and 10.5 m and 13.5 s").
		EqualAll(peerCells, count(2.5, 7.5), count(10.5, 13.5)).
		Within(0.03, "each cell is rounded to 0.01, and our cells are then scaled to add up to 100,000")
}
