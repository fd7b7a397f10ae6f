package netcdf

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func open(t *testing.T, path string) *File {
	t.Helper()
	f, err := Open(path)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, f.Close()) })
	return f
}

// printed reads a slice, and prints it so that NaNs compare equal.
func printed(t *testing.T, v *Variable, at Index, along ...Dimension) string {
	t.Helper()
	values, err := v.Read(at, along...)
	require.NoError(t, err)
	return fmt.Sprint(values)
}

// checkSample compares a file with testdata/sample.cdl.
func checkSample(t *testing.T, f *File) {
	t.Helper()
	when, y, x := Dimension{"time", 2}, Dimension{"y", 2}, Dimension{"x", 3}
	packed := f.Variable("absent", "packed")
	require.Equal(t, []Dimension{when, y, x}, packed.Dimensions)
	assert.Equal(t, "Sample", f.Attributes["title"].Text)
	assert.Equal(t, "a \"quoted\" line;\nand another", packed.Text("note"))

	assert.Equal(t, "[10 10.5 11 11.5 12 NaN 13 13.5 14 NaN 15 15.5]", printed(t, packed, nil, when, y, x))
	assert.Equal(t, "[12 15]", printed(t, packed, Index{"y": 1, "x": 1}, when))
	assert.Equal(t, "[13 NaN 13.5 15 14 15.5]", printed(t, packed, Index{"time": 1}, x, y), "transposed")
	assert.Equal(t, "[1 2 3 255 254 253]", printed(t, f.Variable("odd"), nil, when, x))
	assert.Equal(t, "[0.10000000149011612 2 3 NaN NaN -6]", printed(t, f.Variable("plain"), nil, y, x))
	assert.Equal(t, "[3 -6 3 -6]", printed(t, f.Variable("plain"), Index{"x": 2}, when, y), "repeated")
	assert.Equal(t, "[3.141592653589793]", printed(t, f.Variable("scalar"), nil))

	names, err := f.Variable("name").Strings()
	require.NoError(t, err)
	assert.Equal(t, []string{"Heave", "Yaw"}, names)
	times, err := f.Variable("time").Times()
	require.NoError(t, err)
	assert.Equal(t, time.Date(2000, 1, 2, 0, 0, 0, 0, time.UTC), times[1])

	_, err = packed.Read(Index{"x": 0}, when)
	require.ErrorContains(t, err, "variable packed: found 2 values along y")
	_, err = packed.Read(Index{"x": 3, "y": 0}, when)
	require.ErrorContains(t, err, "along x")
}

func TestReadsWhatNcgenWrites(t *testing.T) {
	for _, name := range []string{"ncgen_cdf1.nc", "ncgen_cdf2.nc", "ncgen_cdf5.nc"} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join("testdata", name)
			require.True(t, Is(path))
			checkSample(t, open(t, path))
		})
	}
	assert.False(t, Is("testdata/sample.cdl"))
	assert.False(t, Is("testdata"))
}

func TestReadsEveryTypeThatPythonWrites(t *testing.T) {
	f := open(t, "testdata/python_cdf5.nc")
	for name, least := range map[string]float64{
		"i1": math.MinInt8, "i2": math.MinInt16, "i4": math.MinInt32, "u1": 0, "u2": 0, "u4": 0, "u8": 0, "f4": -1.5, "f8": -1.5,
	} {
		values, err := f.Variable(name).All()
		require.NoError(t, err)
		assert.Equal(t, []float64{least, 1, 100}, values, name)
		assert.Equal(t, []float64{least, 100}, f.Variable(name).Attributes["range"].Numbers, name)
	}
	assert.Equal(t, "[100]", printed(t, f.Variable("i8"), Index{"n": 2}))
	assert.Equal(t, "[3 6]", printed(t, f.Variable("lone"), Index{"n": 2}, Dimension{"t", 2}), "records without padding")
}

func readBytes(data []byte) (*File, error) {
	return Read("made.nc", bytes.NewReader(data), int64(len(data)))
}

func sampleBytes(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return data
}

func TestRefusesAFileCutAnywhere(t *testing.T) {
	for _, name := range []string{"ncgen_cdf1.nc", "ncgen_cdf5.nc"} {
		data := sampleBytes(t, name)
		const padding = 1 // after the last record's three bytes
		for size := 4; size < len(data)-padding; size++ {
			_, err := readBytes(data[:size])
			require.ErrorContains(t, err, "cut short", "%s at %d bytes", name, size)
		}
	}
}

func TestCountsTheRecordsOfAStreamedFile(t *testing.T) {
	data := sampleBytes(t, "ncgen_cdf2.nc")
	binary.BigEndian.PutUint32(data[4:], math.MaxUint32)
	f, err := readBytes(data)
	require.NoError(t, err)
	checkSample(t, f)
}

// withRecords returns the sample with another count of records in its header.
func withRecords(t *testing.T, records uint64) []byte {
	t.Helper()
	data := sampleBytes(t, "ncgen_cdf5.nc")
	binary.BigEndian.PutUint64(data[4:], records)
	return data
}

func TestRefusesAHeaderThatClaimsAHugeArray(t *testing.T) {
	_, err := readBytes(withRecords(t, 1<<40))
	require.ErrorContains(t, err, "the header describes 2.199e+04 GB and the file has")
}

// padded is a file of any size that holds zeros after its start, and counts what is read from it.
type padded struct {
	start []byte
	read  int
}

func (p *padded) ReadAt(b []byte, offset int64) (int, error) {
	clear(b)
	copy(b, p.start[min(offset, int64(len(p.start))):])
	p.read += len(b)
	return len(b), nil
}

func TestReadsOnlyWhatIsAskedFor(t *testing.T) {
	// Give x a million points, so that a record takes 5 MB and the file 5 GB.
	data := withRecords(t, 1000)
	name := bytes.Index(data, []byte("\x01x\x00\x00\x00"))
	binary.BigEndian.PutUint64(data[name+5:], 1e6)
	source := &padded{start: data}
	f, err := Read("large.nc", source, 6e9)
	require.NoError(t, err)

	source.read = 0
	v := f.Variable("packed")
	series, err := v.Read(Index{"y": 1, "x": 500_000}, v.Dimensions[0])
	require.NoError(t, err)
	assert.Len(t, series, 1000)
	assert.Equal(t, 2*1000, source.read)

	_, err = v.All()
	require.ErrorContains(t, err, "found 2e+09 values to read, and the limit is")
}

func TestUnitsOfTime(t *testing.T) {
	for units, want := range map[string]string{
		"hours since 1900-01-01 00:00:00.0":       "1900-01-01T01:00:00Z",
		"days since 1990-01-01T00:00:00Z":         "1990-01-02T00:00:00Z",
		"seconds since 1970-01-01 00:00:00 UTC":   "1970-01-01T00:00:01Z",
		"seconds since 1970-01-01T00:00:00+00:00": "1970-01-01T00:00:01Z",
		"Minutes since 1992-10-8 15:15:42 -6:00":  "1992-10-08T21:16:42Z",
		"s since 2000-1-1":                        "2000-01-01T00:00:01Z",
		"days since 1582-10-04":                   "1582-10-15T00:00:00Z",
		"months since 2000-01-01":                 "",
		"days since the start":                    "",
	} {
		origin, seconds, ok := parseTimeUnits(units)
		require.Equal(t, want != "", ok, units)
		if ok {
			assert.Equal(t, want, fromJulian(origin).Add(time.Duration(seconds*1e9)).UTC().Format(time.RFC3339), units)
		}
	}
}

func FuzzClassic(f *testing.F) {
	for _, name := range []string{"ncgen_cdf1.nc", "ncgen_cdf2.nc", "ncgen_cdf5.nc", "python_cdf5.nc"} {
		f.Add(sampleBytes(f, name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := readBytes(data)
		if err != nil {
			require.ErrorContains(t, err, "made.nc")
			return
		}
		for _, v := range file.Variables {
			// A header that is accepted promises values that are there.
			values, err := v.All()
			if err != nil {
				require.NotErrorIs(t, err, io.EOF)
			}
			require.LessOrEqual(t, len(values), len(data))
			_, _ = v.Strings()
			_, _ = v.Times()
		}
	})
}
