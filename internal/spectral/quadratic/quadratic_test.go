package quadratic

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/vec"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/wave"
)

var (
	allVariables = []wave.Kinematic{wave.Eta, wave.EtaT, wave.U, wave.V, wave.W, wave.UT, wave.VT, wave.WT, wave.EtaX,
		wave.EtaY}
	allExpanded = ExpandKinematics(allVariables...)
	moving      = wave.Point{Speed: 4, Heading: 2}
)

// veering is a spreading whose direction turns with frequency.
type veering struct{ spectrum.Isotropic }

func (veering) Density(omega, theta float64) float64 {
	return spectrum.Cos2S(4).Density(0, theta-2*omega)
}

func awkwardSea() wave.Sea {
	ragged := spectrum.Table([]float64{0.3, 0.4, 0.45, 0.5, 0.6, 0.8, 0.9, 1, 1.6},
		[]float64{0, 2, 0.3, 1, 0, 0, 0.5, 0.2, 0.01})
	return wave.Sea{Spectrum: ragged, Spreading: veering{}, Direction: 0.3, Depth: 25}
}

func gridOf(t *testing.T, frequencies, directions int) *Grid {
	g, err := NewGaussGrid(awkwardSea(), moving, frequencies, directions)
	require.NoError(t, err)
	return g
}

func TestGaussGridKeepsTheMomentsOfARaggedSpectrum(t *testing.T) {
	g := gridOf(t, 16, 5)
	for n := range 8 {
		want, err := spectrum.Moment(g.Sea.Spectrum, n)
		require.NoError(t, err)
		got := 0.0
		for j, c := range g.Waves {
			got += g.Sigma[j] * g.Sigma[j] * math.Pow(c.Omega, float64(n))
		}
		assert.InEpsilon(t, want, got, 1e-11, "m%d", n)
	}
}

func TestTurnedTablesMatchEachPair(t *testing.T) {
	g := gridOf(t, 8, 5)
	kernels, err := g.Kernels(t.Context(), Split(allExpanded...))
	require.NoError(t, err)
	for j, a := range g.Waves {
		for m, b := range g.Waves {
			sum, difference := wave.Interact(a, b)
			for i, k := range allVariables {
				phase := complex(1/(g.Sigma[j]*g.Sigma[m]), 0)
				if isOdd(k) {
					phase *= 1i
				}
				for _, miss := range []complex128{
					phase*complex(kernels[i].Sum.At(j, m), 0) - sum.Transfer(k),
					phase*complex(kernels[i].Difference.At(j, m), 0) - difference.Transfer(k),
				} {
					require.Less(t, math.Hypot(real(miss), imag(miss)), 1e-11, "%v, %d, %d", k, j, m)
				}
			}
		}
	}
}

// wholeForm writes a variable as α·u + uᵀβu in u = (a, b), as Equations 20 to 22 do.
func wholeForm(f Form) (*mat.VecDense, *mat.Dense) {
	n := len(f.Linear)
	alpha, beta := make([]float64, 2*n), mat.NewDense(2*n, 2*n, nil)
	quarter := func(i, j int) *mat.Dense { return beta.Slice(i*n, (i+1)*n, j*n, (j+1)*n).(*mat.Dense) }
	if f.Odd {
		copy(alpha[n:], f.Linear)
		quarter(0, 1).Scale(0.5, f.C)
		quarter(1, 0).Scale(0.5, f.C.T())
	} else {
		copy(alpha, f.Linear)
		quarter(0, 0).Copy(f.A)
		quarter(1, 1).Copy(f.B)
	}
	return mat.NewVecDense(2*n, alpha), beta
}

// printedCumulants is Equations 28 and 29 as they stand.
func printedCumulants(forms []Form) Cumulants {
	c := NewCumulants(len(forms))
	alpha, beta := make([]*mat.VecDense, c.N), make([]*mat.Dense, c.N)
	for i, f := range forms {
		alpha[i], beta[i] = wholeForm(f)
	}
	var product mat.Dense
	for at := range c.Second {
		x, y := at/c.N, at%c.N
		c.Second[at] = mat.Dot(alpha[x], alpha[y]) + 2*dot(beta[x], beta[y])
		product.Mul(beta[x], beta[y])
		for z := range c.N {
			c.Third[at*c.N+z] = 8*dot(&product, beta[z]) +
				2*(mat.Inner(alpha[x], beta[z], alpha[y])+mat.Inner(alpha[x], beta[y], alpha[z])+mat.Inner(alpha[y], beta[x],
					alpha[z]))
		}
	}
	return c
}

func TestCumulantsMatchEquations28And29(t *testing.T) {
	g := gridOf(t, 8, 3)
	forms, err := g.Forms(t.Context(), allExpanded)
	require.NoError(t, err)
	got, err := g.Leading(t.Context(), allExpanded)
	require.NoError(t, err)
	got.AddTraces(forms)
	want := printedCumulants(forms)
	assert.InDeltaSlice(t, want.Second, got.Second, 1e-13)
	assert.InDeltaSlice(t, want.Third, got.Third, 1e-13)
}

func TestReducedFormsKeepTheCumulants(t *testing.T) {
	g, variables := gridOf(t, 16, 6), ExpandKinematics(wave.Eta, wave.EtaT, wave.V, wave.W)
	forms, err := g.Forms(t.Context(), variables)
	require.NoError(t, err)
	reduced, err := g.ReducedForms(t.Context(), variables)
	require.NoError(t, err)
	assert.Less(t, len(reduced[0].Linear), len(forms[0].Linear))
	assert.Less(t, new(Problem).distance(printedCumulants(forms), printedCumulants(reduced)), 1e-4)
}

func TestLinesFollowTheForms(t *testing.T) {
	// The process has an odd part, so the lines run along both a and b.
	mixed := Expand(wave.Combine("mixed", "", wave.Term{Weight: 1, Variable: wave.Eta},
		wave.Term{Weight: 2, Variable: wave.W}))
	forms, err := gridOf(t, 8, 3).ReducedForms(t.Context(), append([]Variable{mixed}, allExpanded...))
	require.NoError(t, err)
	e := Whole(forms, 0).Linear
	floats.Scale(1/floats.Norm(e, 2), e)

	drawer := NewLines(forms).NewDrawer(vec.PanelLanes + 2)
	const s = 1.7
	for i, line := range drawer.Draw(rand.NewPCG(1, 2)) {
		u := make([]float64, len(e))
		for j := range u {
			u[j] = float64(drawer.panels[i/vec.PanelLanes][j*vec.PanelLanes+i%vec.PanelLanes])
		}
		floats.AddScaled(u, s-floats.Dot(u, e), e)

		for v, f := range forms {
			alpha, beta := wholeForm(f)
			at := mat.NewVecDense(len(u), u)
			assert.InDelta(t, mat.Dot(alpha, at)+mat.Inner(at, beta, at)-beta.Trace(), line[v].At(s), 1e-5)
		}
		process := line[0].Plus(line[1])
		assert.InDelta(t, Whole(forms, 0).At(u), process.At(s), 1e-5)
		roots, _ := process.Roots(0.3)
		assert.InDeltaSlice(t, []float64{0.3, 0.3}, []float64{process.At(roots[0]), process.At(roots[1])}, 1e-9)
	}
}

func TestChooseDirectionsWarnsWhenNoneIsEnough(t *testing.T) {
	sea := wave.Sea{Spectrum: spectrum.Trim(spectrum.JONSWAP{Hs: 0.5, Tp: 10, Gamma: 3.3}, 0.01, 0.01),
		Spreading: spectrum.CosN(2), Depth: wave.Deep}
	directions, warnings, err := (&Problem{Sea: sea}).ChooseDirections(t.Context(), false)
	require.NoError(t, err)
	assert.Equal(t, 8, directions)
	assert.Empty(t, warnings)

	sea.Depth = 6
	directions, warnings, err = (&Problem{Sea: sea}).ChooseDirections(t.Context(), false)
	require.NoError(t, err)
	assert.Equal(t, 32, directions)
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0].Message, "with continuous spreading")
}

// lobed has a harmonic that 8 directions round the circle mistake for a lower one.
type lobed struct{ spectrum.Isotropic }

func (lobed) Density(_, theta float64) float64 { return (1 + 0.1*math.Cos(7*theta)) / (2 * math.Pi) }

func TestChooseDirectionsResolvesTheSpreading(t *testing.T) {
	etaWithU := func(g *Grid) float64 {
		linear := g.Linear(Split(ExpandKinematics(wave.Eta, wave.U)...))
		return floats.Dot(linear[0], linear[1])
	}
	sea := awkwardSea()
	sea.Spreading, sea.Depth = lobed{}, wave.Deep
	coarse, err := NewGaussGrid(sea, wave.Point{}, 8, 8)
	require.NoError(t, err)
	assert.Greater(t, math.Abs(etaWithU(coarse)), 1e-3, "a false mean direction")
	directions, _, err := (&Problem{Sea: sea}).ChooseDirections(t.Context(), false)
	require.NoError(t, err)
	chosen, err := NewGaussGrid(sea, wave.Point{}, 8, directions)
	require.NoError(t, err)
	assert.InDelta(t, 0, etaWithU(chosen), 1e-12)
}

func TestCancellationStopsTheBlocks(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, _, err := Leading(ctx, awkwardSea(), moving, allVariables, 48, 0)
	assert.ErrorIs(t, err, context.Canceled)
}
