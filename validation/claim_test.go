package validation

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/pkg/simulate"
)

func TestClaimsFailWhenTheyShould(t *testing.T) {
	l := &ledger{records: 1000}
	// The three estimates share 1e-3, which puts the limit at 3.60 standard errors.
	want := map[*Claim]Verdict{
		l.printed("a", "", "0.735", 0.73559):                                  Reproduced,
		l.printed("b", "", "0.735", 0.73561):                                  Failed,
		l.digits("c", "", "2.5e-3", 2.57e-3):                                  Failed,
		l.simulated("d", "", 1, simulate.Estimate{Value: 1.355, StdErr: 0.1}): Reproduced,
		l.simulated("e", "", 1, simulate.Estimate{Value: 1.365, StdErr: 0.1}): Failed,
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
