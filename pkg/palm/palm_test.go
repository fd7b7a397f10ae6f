package palm

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/upcross/upcross/internal/testkit/lawtest"
	"github.com/upcross/upcross/pkg/gaussian"
	"github.com/upcross/upcross/pkg/paper/aberg2008"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var jonswap = spectrum.JONSWAP{Hs: 4, Tp: 10, Gamma: 3.3}

func deep(s spectrum.Spectrum) wave.Sea { return wave.Sea{Spectrum: s, Depth: wave.Deep} }

func shortCrested() wave.Sea {
	return wave.Sea{Spectrum: spectrum.Trim(jonswap, 0.01, 0.01), Spreading: spectrum.Cos2S(3), Direction: 0.4, Depth: 20}
}

func along(t testing.TB, sea wave.Sea) *Line {
	t.Helper()
	line, err := Along(sea, 0)
	require.NoError(t, err)
	return line
}

func overtaking(t testing.TB, line *Line, speed float64) *Waves {
	t.Helper()
	waves, err := line.Overtaking(speed)
	require.NoError(t, err)
	return waves
}

func TestLawsAreConsistentAtEverySpeed(t *testing.T) {
	line := along(t, aberg2008.Sea())
	populations := []*Waves{line.InSpace()}
	for _, speed := range []float64{-50, 0, 13, 100, 1e4} {
		populations = append(populations, overtaking(t, line, speed))
	}
	for _, w := range populations {
		suite := lawtest.Suite{Integral: 1e-6, Tail: 1e-4, Inverse: 1e-6, Draws: 200}
		suite.Edges = floats.Span(make([]float64, 201), w.Slope.Quantile(1e-14), 0)
		suite.Run(t, w.Slope)
		suite.Edges = floats.Span(make([]float64, 201), w.Velocity.Quantile(0.1), w.Velocity.Quantile(0.9))
		suite.Run(t, w.Velocity)
	}
}

func TestOvertakingsAreRicesCrossingsOnFrontFaces(t *testing.T) {
	ship := wave.Point{Speed: 6}
	crossing, err := gaussian.Upcrossing(shortCrested(), ship)
	require.NoError(t, err)
	slope, err := crossing.Law(wave.EtaX)
	require.NoError(t, err)
	waves := overtaking(t, along(t, shortCrested()), ship.Speed)
	require.InEpsilon(t, crossing.Rate*slope.CDF(0), waves.Intensity, 1e-7)
	require.InEpsilon(t, slope.CDF(-0.05)/slope.CDF(0), waves.Slope.CDF(-0.05), 1e-7)
}

func TestOnlyTheAngleToTheWavesMatters(t *testing.T) {
	turned := shortCrested()
	turned.Direction += 2
	line, err := Along(turned, 2)
	require.NoError(t, err)
	require.InEpsilon(t, along(t, shortCrested()).Moments().L11, line.Moments().L11, 1e-9)

	against, err := Along(aberg2008.Sea(), math.Pi)
	require.NoError(t, err)
	require.InDelta(t, -12.29815, against.InSpace().Velocity.Mean(), 1e-5)
}

func TestFastShipKeepsItsDigits(t *testing.T) {
	line := along(t, deep(spectrum.Band(jonswap, 0.62, 0.6201)))
	const speed = 1e4
	waves, lead := overtaking(t, line, speed), speed-line.velocity.centre
	require.InEpsilon(t, line.InSpace().Intensity*line.velocity.spread*line.velocity.spread/(4*lead), waves.Intensity,
		1e-9)
	require.InEpsilon(t, 0.5, waves.Slope.CDF(waves.Slope.Quantile(0.5)), 1e-6)
}

func TestNarrowSpectrumMovesAtThePhaseSpeed(t *testing.T) {
	space := along(t, deep(spectrum.Band(jonswap, 0.62, 0.62001))).InSpace()
	require.InEpsilon(t, wave.Gravity/0.620005, space.Velocity.Quantile(0.5), 1e-8)
	require.InEpsilon(t, 0.620005*0.620005/wave.Gravity/(2*math.Pi), space.Intensity, 1e-8)
}

func TestSeasWithoutAnAnswerAreRefused(t *testing.T) {
	for phrase, sea := range map[string]wave.Sea{
		"no upper cut":     deep(jonswap),
		"calm":             deep(spectrum.Band(spectrum.JONSWAP{Tp: 10, Gamma: 1}, 0, 2)),
		"along the crests": {Spectrum: spectrum.Band(jonswap, 0, 2), Direction: math.Pi / 2, Depth: 30},
		"one regular wave": deep(spectrum.Band(jonswap, 0.62, 0.62+1e-8)),
		"depth":            {Spectrum: jonswap},
		"missing":          {},
	} {
		_, err := Along(sea, 0)
		require.ErrorContains(t, err, phrase)
	}
	_, err := Along(shortCrested(), math.NaN())
	require.ErrorContains(t, err, "heading")
	_, err = along(t, aberg2008.Sea()).Overtaking(math.Inf(1))
	require.ErrorContains(t, err, "speed")
}

func TestBasisGivesTheSeasCovariances(t *testing.T) {
	const reach = 120.0
	line := along(t, shortCrested())
	b, err := line.newBasis(reach)
	require.NoError(t, err)
	for _, x := range []float64{0, -35, reach} {
		slope := wave.Func("slope", "", func(c wave.Component) complex128 {
			return complex(0, -c.Kx) * complex(math.Cos(c.Kx*x), -math.Sin(c.Kx*x))
		})
		drift := wave.Combine("drift", "m/s", wave.Term{Weight: 1, Variable: wave.W},
			wave.Term{Weight: line.velocity.centre, Variable: wave.EtaX})
		want, err := gaussian.Covariance(shortCrested(), wave.Point{}, wave.Eta, drift, slope)
		require.NoError(t, err)
		rows := [][]float64{b.row(0, 0), b.driftRow(), b.row(1, x)}
		for i, p := range rows {
			for j, q := range rows {
				require.InDelta(t, want.At(i, j), floats.Dot(p, q), 1e-6*floats.Norm(p, 2)*floats.Norm(q, 2))
			}
		}
	}
}
