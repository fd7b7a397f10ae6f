package stamp

import (
	"math"
	"time"
)

// Series gathers a column of stamps. Whether a date such as 01/02/2024 has its day or its month first is
// known only once the whole column has been seen, so it keeps both readings until then.
type Series struct {
	readings [2]reading // by Order
	first    Stamp
	last     float64 // the clock of the stamp before
	wrapped  float64 // the time that a clock with no date has lost by starting again, s
	count    int
}

// reading is the column under one order of day and month.
type reading struct {
	origin     int64     // the first stamp's midnight, in seconds since 1970
	seconds    []float64 // after the origin
	impossible bool
}

// Add appends a stamp, and returns false if it cannot belong with the earlier ones.
func (s *Series) Add(stamp Stamp) bool {
	if s.count == 0 {
		s.first = stamp
		s.readings[MonthFirst].impossible = !stamp.Either
	}
	if stamp.HasDate != s.first.HasDate {
		return false
	}
	s.count++

	if !stamp.HasDate {
		if s.count > 1 && stamp.Clock < s.last-stamp.Wrap/2 {
			s.wrapped += stamp.Wrap
		}
		s.last = stamp.Clock
		s.readings[DayFirst].seconds = append(s.readings[DayFirst].seconds, s.wrapped+stamp.Clock)
		return true
	}

	for order := range s.readings {
		r := &s.readings[order]
		if r.impossible {
			continue
		}
		midnight, ok := stamp.Midnight(Order(order))
		if s.count == 1 {
			r.origin = midnight
		}
		r.impossible = !ok
		r.seconds = append(r.seconds, float64(midnight-r.origin)+stamp.Clock)
	}
	return !s.readings[DayFirst].impossible || !s.readings[MonthFirst].impossible
}

// Times are the stamps of a column, read under one order.
type Times struct {
	Origin  time.Time // the zero time if the stamps have no dates
	Seconds []float64 // after the origin
	Order   Order
	Either  bool // the dates end with their year, so that Order matters
	// Ambiguous tells that the other order is possible too. Seconds is then the reading with the shorter span.
	Ambiguous bool
}

// Times returns the column. If every date can be read both ways, the order is that of the hint, which may be nil,
// or else that in which the rows run on through midnight without a jump.
func (s *Series) Times(hint *Order) Times {
	day, month := s.readings[DayFirst], s.readings[MonthFirst]
	t := Times{Either: s.first.Either}
	switch {
	case month.impossible:
	case day.impossible:
		t.Order = MonthFirst
	case hint != nil:
		t.Order = *hint
	default:
		if month.longestStep() < day.longestStep() {
			t.Order = MonthFirst
		}
		runsOn := min(month.longestStep(), day.longestStep()) < secondsPerDay
		jumps := max(month.longestStep(), day.longestStep()) >= secondsPerDay
		t.Ambiguous = !runsOn || !jumps
	}

	t.Seconds = s.readings[t.Order].seconds
	if s.first.HasDate {
		t.Origin = time.Unix(s.readings[t.Order].origin, 0).UTC()
	}
	return t
}

func (r reading) longestStep() float64 {
	longest := 0.0
	for i := 1; i < len(r.seconds); i++ {
		longest = max(longest, math.Abs(r.seconds[i]-r.seconds[i-1]))
	}
	return longest
}

// At returns the time of stamp i, to the microsecond.
func (t Times) At(i int) time.Time {
	whole, fraction := math.Modf(t.Seconds[i])
	return time.Unix(t.Origin.Unix()+int64(whole), 1000*int64(math.Round(1e6*fraction))).UTC()
}
