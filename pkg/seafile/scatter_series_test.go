package seafile_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/seafile"
	"github.com/upcross/upcross/pkg/spectrum"
)

func climateOf(t *testing.T, text string, options seafile.Options) *seafile.Scatter {
	t.Helper()
	s, err := seafile.ReadScatter(saved(t, "a", text), options)
	require.NoError(t, err, text)
	return s
}

func TestPublishedListsOfSeaStates(t *testing.T) {
	for _, c := range []struct {
		name          string
		kind          seafile.PeriodKind
		rows, missing int
		hs            float64
	}{
		{"46097h201908qc.txt", seafile.PeakPeriod, 744, 3720, 1.1948},
		{"benchmark_a_1year.txt", seafile.ZeroCrossingPeriod, 8616, 0, 1.0232},
		{"pacwave_cluster_32.csv", seafile.PeakPeriod, 32, 0, 2.3547},
	} {
		s, err := seafile.ReadScatter(published(t, "series/"+c.name), seafile.Options{})
		require.NoError(t, err)
		assert.Equal(t, []any{c.kind, c.rows, c.missing}, []any{s.Period, len(s.Cells), s.Missing}, c.name)
		mean := 0.0
		for _, cell := range s.Cells {
			mean += cell.Share * cell.Hs
		}
		assert.InDelta(t, c.hs, mean, 5e-5, c.name)
	}
}

func TestDatesOfASeries(t *testing.T) {
	third := time.Date(2021, 2, 3, 23, 0, 0, 0, time.UTC)
	for text, want := range map[string]time.Time{
		"time,Hs,Tp\n2021-02-04T01:00+02:00,1,7\n":                      third,
		"time,Hs,Tp\n03/02/2021 23:00,1,7\n13/02/2021 23:00,1,7\n":      third,
		"time,Hs,Tp\n02/03/2021 23:00,1,7\n02/04/2021 00:00,1,7\n":      third,
		"time (mm/dd/yyyy),Hs,Tp\n02/03/2021 23:00,1,7\n":               third,
		"day,month,year,hour,Hs,Tp\n3,2,2021,23,1,7\n":                  third,
		"epoch,Hs,Tp\n1612393200,1,7\n":                                 third,
		"time,Hs,Tp\n03/02/2021 23:00,1,7\n03/03/2021 23:00,1,7\n":      {},
		"time (s since 2000-01-01),Hs,Tp\n665708400,1,7\n665712000,1,7": {},
	} {
		s := climateOf(t, text, seafile.Options{})
		assert.True(t, s.Listed, text)
		assert.Equal(t, want, s.Cells[0].Time, text)
	}
}

func TestOptionsAnswerAReadersQuestions(t *testing.T) {
	const text = "Hs model,Hs buoy,Tp,Tz,Winter\n1,2,8,6,30\n1.5,3,10,7,10\n"
	for options, want := range map[seafile.Options]seafile.ScatterCell{
		{Columns: "hs buoy,Winter="}:            {Hs: 2, Period: 8, Share: 0.5},
		{Columns: "1,5=weight", Period: "tz"}:   {Hs: 1, Period: 6, Share: 0.75},
		{Columns: "2=Hs (ft),Tz,Winter=weight"}: {Hs: 0.6096, Period: 6, Share: 0.75},
	} {
		assert.Equal(t, want, climateOf(t, text, options).Cells[0], options)
	}

	_, err := seafile.ReadScatter(saved(t, "a", text), seafile.Options{})
	require.ErrorContains(t, err, `column 1 ("Hs model") and column 2 ("Hs buoy") could each hold`)
	_, err = seafile.ReadScatter(saved(t, "a", text), seafile.Options{Columns: "Summer"})
	assert.ErrorContains(t, err, `names "Summer", but found no such column`)
}

func TestAClimateOfMeanPeriods(t *testing.T) {
	s := climateOf(t, "Hs,Tm01\n2,7\n", seafile.Options{})
	jonswap, err := s.Spectrum(s.Cells[0], 3.3)
	require.NoError(t, err)
	summary, err := spectrum.Summarize(jonswap)
	require.NoError(t, err)
	assert.InDelta(t, 7, summary.Tm01, 1e-6)
}

// hindcast writes rows that are a number of hours apart, which step gives for each row.
func hindcast(rows int, step func(row int) int) string {
	text := new(strings.Builder)
	text.WriteString("time,hs,tp,dir,wind speed\n")
	when := time.Date(1990, 1, 1, 0, 0, 0, 0, time.UTC)
	for i := range rows {
		hs := 2.5 + 2*math.Sin(float64(i)/37)
		fmt.Fprintf(text, "%s,%.2f,%.2f,%d,7.5\n", when.Format(time.DateTime), hs, 6+hs+math.Sin(float64(i)), i%360)
		when = when.Add(time.Duration(step(i)) * time.Hour)
	}
	return text.String()
}

func hourly(int) int { return 1 }

func TestDoubtsAboutASeries(t *testing.T) {
	assert.Empty(t, climateOf(t, hindcast(200, hourly), seafile.Options{}).Warnings)
	for want, text := range map[string]string{
		"3h0m0s apart at first and 1h0m0s": hindcast(200, func(row int) int { return 3 - 2*(row/100) }),
		"with the time of another":         hindcast(200, func(row int) int { return row % 2 }),
		"left out 1 of 201 rows":           hindcast(200, hourly) + "1991-01-01 00:00,9.99,8,0,1\n",
		`"1" on 1 row and "4" on 1 row`:    "time,Hs,Tp,Hs_QC\n2020-01-01,1,7,1\n2020-01-02,2,7,4\n",
		"one shape of spectrum":            "Hs,Tp,gamma\n1,7,3.3\n2,8,1\n",
	} {
		assert.Contains(t, strings.Join(climateOf(t, text, seafile.Options{}).Warnings, " "), want)
	}
}

func BenchmarkReadThirtyYearsOfSeaStates(b *testing.B) {
	path := saved(b, "hindcast", hindcast(30*8766, hourly))
	for b.Loop() {
		_, err := seafile.ReadScatter(path, seafile.Options{})
		require.NoError(b, err)
	}
}
