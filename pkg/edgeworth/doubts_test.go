package edgeworth_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/testkit/must"
	"github.com/upcross/upcross/pkg/edgeworth"
	"github.com/upcross/upcross/pkg/paper/hascoet2022"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// Line sampling shares no approximation with the Edgeworth rate, nor with the saddle point that set the threshold.
func TestRateIsDoubtedWhereLineSamplingDisagrees(t *testing.T) {
	options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 20}, Directions: 8}
	for _, configuration := range hascoet2022.Configurations() {
		for _, point := range []wave.Point{{}, {Speed: 6, Heading: math.Pi}} {
			sea := configuration.Sea()
			theory := must.Get(edgeworth.NewCumulants(t.Context(), sea, point, eight))
			levels := configuration.Levels(-1.25, -1, -0.75, -0.5, 0, 0.5, 0.75, 1, 1.25, 1.5)
			lines := must.Get(simulate.LineSampledUpcrossings(t.Context(), sea, point, levels, options))

			for _, sampled := range lines.Levels {
				crossing := must.Get(theory.Upcrossing(sampled.Level))
				miss := math.Abs(crossing.Rate/sampled.Rate.Value - 1)
				if miss > 0.2 {
					require.True(t, crossing.Doubts.Has(warning.Approximation), "%v at %g m", configuration,
						sampled.Level)
					assert.Contains(t, crossing.Warnings[0], "rate")
				}
				if miss < 0.05 {
					assert.Empty(t, crossing.Doubts, "%v at %g m", configuration, sampled.Level)
				}
			}
		}
	}
}

func TestRateOfARecordIsDoubtedInItsTails(t *testing.T) {
	eta, _ := stokesRecord(0.1, 0.5, 2000)
	record := must.Get(edgeworth.FromRecord(0.5, eta))

	assert.Empty(t, record.RateDoubts(1))
	assert.Contains(t, record.RateDoubts(3.5).Messages()[0], "counted")
	assert.Equal(t, record.RateDoubts(3.5), record.RateDoubts(1e300), "the levels of one tail share a warning")
	assert.Contains(t, record.RateDoubts(-3).Messages()[0], "negative")
}

func wideSea() wave.Sea {
	return wave.Sea{Spectrum: spectrum.Band(spectrum.JONSWAP{Hs: 8, Tp: 12, Gamma: 3.3}, 0.2, 6.28), Depth: wave.Deep}
}

func TestTheoryAndSimulationGiveOneWarningOfTheCut(t *testing.T) {
	ctx := t.Context()
	sea := wideSea()
	crossing := must.Get(edgeworth.Upcrossing(sea, wave.Point{Level: 1}))
	require.True(t, crossing.Doubts.Has(warning.Cut))
	assert.Equal(t, crossing.Doubts, must.Get(edgeworth.NewSaddlePoint(ctx, sea, wave.Point{}, eight)).Doubts)

	doubts := must.Get(crossing.Law(wave.W)).Doubts
	require.Len(t, doubts, 1)
	assert.Contains(t, doubts[0].Message, "81% for w")
	assert.Equal(t, doubts, must.Get(crossing.Joint(wave.W)).Doubts)
	assert.Equal(t, doubts, must.Get(edgeworth.NewCumulants(ctx, sea, wave.Point{}, eight, wave.W)).Doubts)

	options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 2, Duration: 400}}
	lines := must.Get(simulate.LineSampledUpcrossings(ctx, sea, wave.Point{}, nil, options, wave.W))
	assert.Contains(t, lines.Doubts, doubts[0])
	records := must.Get(simulate.SecondOrderUpcrossings(ctx, sea, wave.Point{}, nil, options, wave.W))
	assert.Contains(t, records.Doubts, doubts[0])
}

func TestThePapersSeasAreNotRuledByTheirCut(t *testing.T) {
	all := []wave.Variable{wave.U, wave.V, wave.W, wave.UT, wave.VT, wave.WT, wave.EtaX, wave.EtaY}
	for _, configuration := range hascoet2022.Configurations() {
		c := must.Get(edgeworth.NewCumulants(t.Context(), configuration.Sea(), wave.Point{}, eight, all...))
		assert.Empty(t, c.Doubts, configuration)
	}
}

func TestLevelsUnderTheSeabedAreRefused(t *testing.T) {
	sea := hascoet2022.Configurations()[6].Sea()
	_, err := cumulants(t, sea, wave.Point{}).Downcrossing(-11)
	assert.ErrorContains(t, err, "seabed")

	options := simulate.SecondOrderOptions{Options: simulate.Options{Records: 2}, Directions: 8}
	_, err = simulate.LineSampledUpcrossings(t.Context(), sea, wave.Point{}, []float64{0, -11}, options)
	assert.ErrorContains(t, err, "seabed")
}
