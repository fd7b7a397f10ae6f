package stamp

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func seriesOf(t *testing.T, texts ...string) Times {
	t.Helper()
	var series Series
	for _, text := range texts {
		s, ok := Parse(text)
		require.True(t, ok && series.Add(s), text)
	}
	return series.Times(nil)
}

func TestOneMomentInManySpellings(t *testing.T) {
	for _, text := range []string{
		"2024-01-31T13:30:00Z", "2024-01-31 15:30+02:00", "2024/01/31 13:30", "31.01.2024 13:30:00,0",
		"31-Jan-2024 13:30", "Jan 31, 2024 1:30 PM", "1/31/24 13:30", "20240131T1330", "2024 01 31 13:30",
	} {
		assert.Equal(t, time.Date(2024, 1, 31, 13, 30, 0, 0, time.UTC), seriesOf(t, text).At(0), text)
	}
}

func TestNumbersAndBinsAreNotStamps(t *testing.T) {
	for _, text := range []string{"", "1.5", "20240131", "2-3", "0.5-1.0", "1e-05", "March", "12:75"} {
		_, ok := Parse(text)
		assert.False(t, ok, text)
	}
}

func TestAClockRunsOnThroughMidnight(t *testing.T) {
	assert.Equal(t, []float64{86399.5, 86400}, seriesOf(t, "23:59:59.5", "00:00:00.0").Seconds)
	assert.Equal(t, []float64{3599.5, 3600}, seriesOf(t, "59:59.5", "00:00.0").Seconds)
}

func TestOrderOfDayAndMonth(t *testing.T) {
	assert.Equal(t, MonthFirst, seriesOf(t, "01/02/2024", "01/13/2024").Order)
	assert.False(t, seriesOf(t, "01/02/2024 23:00", "02/02/2024 00:00").Ambiguous)
	assert.True(t, seriesOf(t, "01/02/2024", "01/03/2024").Ambiguous)
}
