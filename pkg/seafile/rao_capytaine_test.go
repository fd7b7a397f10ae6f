package seafile

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/input/netcdf"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// Capytaine solved for a barge, and its own RAOs are in each file under a name that the reader does not know.
// Under way the matrices are far from symmetric, so their orientation shows.
func TestCapytaineEquationGivesCapytainesOwnRAOs(t *testing.T) {
	for _, path := range []string{"testdata/netcdf/barge.nc", "testdata/netcdf/barge_speed.nc"} {
		file, err := netcdf.Open(path)
		require.NoError(t, err)
		r := &raoReader{}
		require.NoError(t, r.readNetCDF(file))
		raos, err := r.finish()
		require.NoError(t, err)
		assert.Empty(t, raos.Warnings)

		compared := 0
		for _, s := range r.samples {
			at := netcdf.Index{
				"omega":          indexIn(t, file, "omega", s.Omega),
				"wave_direction": indexIn(t, file, "wave_direction", s.Angle),
				"forward_speed":  indexIn(t, file, "forward_speed", s.Speed),
			}
			own, err := readComplex(file.Variable("own_motions"), at, netcdf.Dimension{Name: radiating, Length: 6})
			require.NoError(t, err)
			if cmplx.IsNaN(own[s.Mode]) {
				continue // Capytaine gives none at rest, in a dataset of several speeds
			}
			compared++
			assert.InDelta(t, 0, cmplx.Abs(s.Value-cmplx.Conj(own[s.Mode])), 1e-9, "%s: %+v", path, s)
		}
		assert.GreaterOrEqual(t, compared, 36)
		require.NoError(t, file.Close())
	}
}

func indexIn(t *testing.T, file *netcdf.File, name string, value float64) int {
	t.Helper()
	values, err := file.Variable(name).All()
	require.NoError(t, err)
	for i, v := range values {
		if math.Abs(v-value) < 1e-9 {
			return i
		}
	}
	require.Failf(t, "no such value", "%s %g", name, value)
	return 0
}

func TestCapytainesBargeFollowsLongWaves(t *testing.T) {
	raos, err := ReadRAOs("testdata/netcdf/barge.nc")
	require.NoError(t, err)
	assert.Empty(t, raos.Warnings)
	assert.InDelta(t, 40, raos.Depth, 0)

	k := complex(wave.Wavenumber(0.2, 40), 0)
	following, beam := raoAt(raos, 0.2, 0), raoAt(raos, 0.2, 90)
	assert.InDelta(t, 0, cmplx.Abs(following[ship.Heave]-1), 0.01)
	assert.InDelta(t, 0, cmplx.Abs(following[ship.Pitch]/k-1i), 0.05)
	assert.InDelta(t, 0, cmplx.Abs(beam[ship.Roll]/k+1i), 0.1)
}

// This file is as export_dataset writes it: NetCDF-4, against periods, with the barge 15 m along and 5 m across.
func TestCapytainesPhasesAreReferredToTheBody(t *testing.T) {
	needNetCDFPrograms(t)
	centred, err := ReadRAOs("testdata/netcdf/barge.nc")
	require.NoError(t, err)
	moved, err := ReadRAOs("testdata/netcdf/barge_offset.nc")
	require.NoError(t, err)
	assert.Empty(t, moved.Warnings)

	for _, angle := range []float64{0, 90, 180} {
		got := raoAt(moved, 0.6, angle)
		for mode, want := range raoAt(centred, 0.6, angle) {
			assert.InDelta(t, 0, cmplx.Abs(got[mode]-want), 1e-4, "%s at %g°", ship.Mode(mode), angle)
		}
	}
	_, err = ReadRAOsWith(RAOOptions{XBODY: Placement{X: 15}}, "testdata/netcdf/barge_offset.nc")
	assert.ErrorContains(t, err, "the file gives the centre of rotation")
}

// storedRAOs has two bodies, and the frequencies 0, 0.1, 1 and one that is unsolved.
const storedRAOs = `dimensions: complex = 2 ; omega = 4 ; radiating_dof = 2 ; letters = 11 ;
variables: double omega(omega) ; double wave_direction ; double g ; char radiating_dof(radiating_dof, letters) ;
  double RAO(complex, omega, radiating_dof) ;
data: omega = 0, 0.1, 1, 2 ; wave_direction = 0 ; g = 9.81 ; radiating_dof = "buoy__Heave", "spar__Heave" ;
  RAO = _,_, 1,1, 0.5,0.1, _,_,  _,_, 0,0, 0.5,0.2, _,_ ;
`

func TestCapytainesStoredRAOs(t *testing.T) {
	needNetCDFPrograms(t)
	path := generated(t, storedRAOs)
	raos, err := ReadRAOs(path)
	require.NoError(t, err)
	assert.InDelta(t, 0, cmplx.Abs(raoAt(raos, 1, 0)[ship.Heave]-(0.5-0.5i)), 1e-12)
	assertWarnings(t, raos.Warnings, "body buoy, the first of the file's 2", "left out 1 of the 4 frequencies")

	raos, err = ReadRAOsWith(RAOOptions{Body: "spar"}, path)
	require.NoError(t, err)
	assert.InDelta(t, 0, cmplx.Abs(raoAt(raos, 1, 0)[ship.Heave]-(0.1-0.2i)), 1e-12)

	for _, edit := range [][3]string{
		{"RAO", "motion", "set both on the body before solving"},
		{"9.81", "32.2", "solve in SI units"},
		{"Heave", "Bulge", "expected some of Surge"},
		{"complex", "parts", "found no complex values"},
	} {
		_, err := ReadRAOs(generated(t, strings.ReplaceAll(storedRAOs, edit[0], edit[1])))
		assert.ErrorContains(t, err, edit[2])
	}
}

func TestPublishedRAOsOfCapytaineAQWAAndOrcaFlex(t *testing.T) {
	for _, c := range []struct {
		name                          string
		mode                          ship.Mode
		omega, angle, amplitude, lead float64
		longWavesHold                 bool
	}{
		{"../netcdf/capytaine_sphere.nc", ship.Heave, 1, 0, 1.1137, -0.94, true},
		{"../netcdf/capytaine_sphere.nc", ship.Heave, 1.44, 0, 1.8320, -53.92, true},
		{"cylinder_aqwa.LIS", ship.Heave, 0.68, 180, 1.0057, 0, true},
		{"cylinder_aqwa.LIS", ship.Pitch, 0.68, 180, wave.Degrees(6.105), -90.04, true},
		{"platform_orcaflex.yml", ship.Heave, 0.6, 0, 0.01439, 80.64, false},
	} {
		raos, err := publishedRAOs(t, c.name)
		require.NoError(t, err)
		want := cmplx.Rect(c.amplitude, wave.Degrees(c.lead))
		assert.InDelta(t, 0, cmplx.Abs(raoAt(raos, c.omega, c.angle)[c.mode]/want-1), 1e-3, c.name)
		assert.Equal(t, c.longWavesHold, len(raos.LongWaveDoubts()) == 0, c.name)
	}
}
