package netcdf

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// generate writes CDL as a NetCDF-4 file of the given name.
func generate(t *testing.T, name, cdl string) string {
	t.Helper()
	if _, err := exec.LookPath("ncgen"); err != nil {
		t.Skip("NetCDF's programs are not installed: run make netcdf")
	}

	folder := t.TempDir()
	command := exec.CommandContext(t.Context(), "ncgen", "-k", "nc4", "-o", "made.nc")
	command.Dir = folder
	command.Stdin = strings.NewReader(cdl)
	out, err := command.CombinedOutput()
	require.NoError(t, err, "%s", out)

	path := filepath.Join(folder, name)
	require.NoError(t, os.Rename(filepath.Join(folder, "made.nc"), path))
	return path
}

func TestReadsNetCDF4AndLeavesNothingBehind(t *testing.T) {
	path := generate(t, `-k [a] b\c#mode=zarr?.nc`, string(sampleBytes(t, "sample.cdl")))
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	t.Chdir(filepath.Dir(path))

	f, err := Open(filepath.Base(path))
	require.NoError(t, err)
	checkSample(t, f)
	assert.Equal(t, kindShort, f.Variable("packed").stored.kind, "copied by nccopy")
	require.NoError(t, f.Close())

	left, err := os.ReadDir(scratch)
	require.NoError(t, err)
	assert.Empty(t, left)
}

func TestReadsWhatNccopyRefuses(t *testing.T) {
	cdl := strings.NewReplacer(
		"dimensions:", "types: compound pair { int a ; int b ; } ;\ndimensions:",
		"char name(y, letters) ;", "string name(y) ; pair both ; int with\\ blank ;",
		":title", "string :title",
		"\n}", "\ngroup: inner { variables: int plain ; data: plain = 7 ; }\n}",
	).Replace(string(sampleBytes(t, "sample.cdl")))

	f := open(t, generate(t, "modern.nc", cdl))
	checkSample(t, f)
	assert.Equal(t, kindDouble, f.Variable("packed").stored.kind, "printed by ncdump")
	assert.False(t, f.Variable("both").Numeric())
	assert.NotNil(t, f.Variable("with blank"))
}

func TestReadsALargeVariableThatNccopyRefuses(t *testing.T) {
	f := open(t, generate(t, "large.nc", `netcdf large { dimensions: t = UNLIMITED ; x = 70000 ;
		variables: double hs(t, x) ; hs:_ChunkSizes = 2, 100 ; hs:_DeflateLevel = 1 ; string hs:units = "m" ; int t(t) ;
		data: t = 1, 2 ; hs = 1.5, 2.5 ; }`))
	hs := f.Variable("hs")
	assert.Equal(t, "[2.5 NaN]", printed(t, hs, Index{"x": 1}, hs.Dimensions[0]))
}

func TestRefusesNetCDF4ThatIsCutShortOrClaimsTooMuch(t *testing.T) {
	path := generate(t, "huge.nc", `netcdf huge { dimensions: t = 100000 ; x = 1000000 ;
		variables: float hs(t, x) ; hs:_ChunkSizes = 10, 10 ; }`)
	hs := open(t, path).Variable("hs")
	_, err := hs.Read(Index{"x": 0}, hs.Dimensions[0])
	require.ErrorContains(t, err, "the header claims 400 GB")

	require.NoError(t, os.Truncate(path, 2000))
	_, err = Open(path)
	require.ErrorContains(t, err, "cannot read it as NetCDF-4 (HDF error): it may be cut short")
}

func TestSaysHowToInstallThePrograms(t *testing.T) {
	path := filepath.Join(t.TempDir(), "any.nc")
	require.NoError(t, os.WriteFile(path, []byte("\x89HDF\r\n\x1a\n"), 0o600))
	t.Setenv("PATH", "")

	_, err := Open(path)
	require.ErrorContains(t, err, "apt install netcdf-bin")
	assert.NotContains(t, err.Error(), "\n")
}

func FuzzCDL(f *testing.F) {
	f.Add(string(sampleBytes(f, "sample.cdl")))
	f.Fuzz(func(t *testing.T, text string) {
		file := &File{}
		if readCDLHeader(file, strings.NewReader(text)) == nil {
			for _, v := range file.Variables {
				require.GreaterOrEqual(t, v.bytesFrom(0), 0.0)
			}
		}
		_ = readCDLValues(strings.NewReader(text), func(token) error { return nil })
	})
}
