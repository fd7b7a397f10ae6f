package simulate

import (
	"math"

	"github.com/upcross/upcross/internal/numeric/weighted"
	"github.com/upcross/upcross/pkg/warning"
)

// Events are the values of all the events in some records, such as the peaks of a response or the loads at entries.
// Nothing is fitted to them, so a value that fewer than ten events or records pass is NaN.
type Events struct {
	Records  int
	Duration float64  // of one record, s
	Count    int      // events in all the records
	Rate     Estimate // events per second

	Doubts warning.List // reasons to distrust the results, such as records too short for the spectrum

	all, largest *weighted.Sample // every event, and the largest of each record
}

const (
	// fewestBeyond is the number of events or records that must lie on each side of a value.
	fewestBeyond = 10
	// noEvent stands for the largest value of a record that has none.
	noEvent = -math.MaxFloat64
)

var beyondReach = Estimate{Value: math.NaN(), StdErr: math.NaN()}

func (e *Events) time() float64 { return float64(e.Records) * e.Duration }

// RateAbove returns the events per second whose value is above x.
func (e *Events) RateAbove(x float64) Estimate { return e.all.Above(x).Scaled(1 / e.time()) }

// Once returns the value that is exceeded on average once in an exposure, in s.
func (e *Events) Once(exposure float64) Estimate {
	above := e.time() / exposure
	if !isWithinReach(above, e.Count) {
		return beyondReach
	}
	return e.all.Exceeded(above)
}

// Exceeded returns the value that one event exceeds with the probability p.
func (e *Events) Exceeded(p float64) Estimate {
	if !isWithinReach(p*float64(e.Count), e.Count) {
		return beyondReach
	}
	return e.all.ExceededByShare(p)
}

// Fractile returns the value that the largest in an exposure, in s, stays below with the probability p. It is taken
// from the largest value of each record, so it allows for events that come in groups. An exposure of n records'
// duration is taken as n independent records.
func (e *Events) Fractile(p, exposure float64) Estimate {
	above := 1 - math.Pow(p, e.Duration/exposure)
	if !isWithinReach(above*float64(e.Records), e.Records) {
		return beyondReach
	}
	value := e.largest.ExceededByShare(above)
	if value.StdErr > -noEvent/8 || value.Value == noEvent {
		return beyondReach // it lies among the records that have no event, or next to them
	}
	return value
}

// Equivalent returns the m-th root of the mean m-th power of the values, with negative ones counted as 0.
func (e *Events) Equivalent(m float64) Estimate {
	if !(m > 0) {
		return beyondReach
	}
	return e.all.PowerMean(m)
}

func isWithinReach(above float64, count int) bool {
	const margin = 1e-9 // against rounding, as in 1 − 0.9 of 100 records
	return above+margin >= fewestBeyond && float64(count)-above+margin >= fewestBeyond
}
