package validation

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/pkg/simulate"
)

func TestClaimsFailWhenTheyShould(t *testing.T) {
	l := &ledger{records: 1000}
	// With 1000 records the limit is 5.14 standard errors.
	want := map[*Claim]Verdict{
		l.printed("a", "", "0.735", 0.73559):                                 Reproduced,
		l.printed("b", "", "0.735", 0.73561):                                 Failed,
		l.digits("c", "", "2.5e-3", 2.57e-3):                                 Failed,
		l.simulated("d", "", 1, simulate.Estimate{Value: 1.51, StdErr: 0.1}): Reproduced,
		l.simulated("e", "", 1, simulate.Estimate{Value: 1.52, StdErr: 0.1}): Failed,
		l.simulated("f", "", 1, simulate.Estimate{Value: 2, StdErr: 0.1}).
			allowingShare(0.7, "a gap").as(Approximation): Approximation,
		l.simulated("g", "", 1, simulate.Estimate{}):        Failed,
		l.below("h", "", 1, 0.5, "").as(StandIn):            StandIn,
		l.above("i", "", 1, 0.5, "").as(StandIn):            Failed,
		l.near("j", "", 1, math.NaN(), math.MaxFloat64, ""): Failed,
		l.compare("k", "", Equal):                           Failed,
	}
	assert.Equal(t, 3, judge(l.claims))
	for claim, verdict := range want {
		assert.Equal(t, verdict, claim.Verdict, claim.ID)
	}
}

func TestAbandonedStudyIsAFailedClaim(t *testing.T) {
	s := study{"foundations", "broken", func(*ledger) { must(0, errors.New("no sea")) }}
	claims := s.write(&ledger{study: s})
	judge(claims)
	assert.Equal(t, Failed, claims[0].Verdict)
	assert.Equal(t, "no sea", claims[0].Reason)
}

func TestDetectedErrorFailsNineteenTimesInTwenty(t *testing.T) {
	claim := func(got float64) *Claim {
		l := &ledger{records: 1000}
		c := l.simulated("", "", 1, simulate.Estimate{Value: got, StdErr: 0.1})
		judge(l.claims)
		return c
	}
	const trials = 200
	detects, failed := claim(1).Detects, 0
	for i := range trials {
		if claim(1+detects+0.1*distuv.UnitNormal.Quantile((float64(i)+0.5)/trials)).Verdict == Failed {
			failed++
		}
	}
	assert.Equal(t, 190, failed)
}

func TestScoresAllowForFewRecordsAndKnownGaps(t *testing.T) {
	l := &ledger{records: 11}
	// Student's t with 10 degrees of freedom has its 2.5% point at −2.228.
	assert.InDelta(t, -1.96, l.simulated("", "", 0, simulate.Estimate{Value: -2.228, StdErr: 1}).Scores()[0].Z, 1e-3)
	assert.Equal(t, []Score{{Z: 3, Low: -2, High: 2}}, l.simulated("", "", 0, simulate.Estimate{Value: 6, StdErr: 2}).allowing(4, "").Scores())
	assert.Equal(t, []Score{{Z: 2, Low: -2.25, High: 2.25}}, l.compare("", "", Equal, comparison{got: 8, stdErr: 5, fixedErr: 3}).Scores())
	assert.Empty(t, l.near("", "", 1, 1, 0.1, "").Scores())
}
