package ledger

import (
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/upcross/upcross/pkg/simulate"
)

// newCheck starts a claim in a study whose simulation had so many records.
func newCheck(records int) *Check { return (&Ledger{fewestRecords: records}).Paper("", "") }

func estimate(value, stdErr float64) simulate.Estimate {
	return simulate.Estimate{Value: value, StdErr: stdErr}
}

func TestVerdicts(t *testing.T) {
	// With 1000 records a value may be off by 5.14 standard errors.
	check := func() *Check { return newCheck(1000) }
	for name, c := range map[string]struct {
		check *Check
		want  Verdict
	}{
		"rounds to the printed":  {check().RoundsTo("0.735", 0.73549), Reproduced},
		"past the rounding edge": {check().RoundsTo("0.073", 0.073502), Failed},
		"an exact tie":           {check().RoundsTo("0.0613", 0.06125), Reproduced},
		"with an exponent":       {check().RoundsTo("2.5e-3", 2.56e-3), Failed},
		"within sampling error":  {check().Sampled(1, estimate(1.51, 0.1)), Reproduced},
		"beyond sampling error":  {check().Sampled(1, estimate(1.52, 0.1)), Failed},
		"within a known gap":     {check().WithinShare(0.7, "").Sampled(1, estimate(2, 0.1)), Reproduced},
		"nothing simulated":      {check().Sampled(1, simulate.Estimate{}), Failed},
		"below":                  {check().Below(1, 0.5).As(StandIn), StandIn},
		"not above":              {check().Above(1, 0.5).As(StandIn), Failed},
		"one of many":            {check().EqualAll([]float64{1, 2, 3}, 1, 2.2, 3).Within(0.1, ""), Failed},
		"not a number":           {check().Equal(1, math.NaN()).Within(math.MaxFloat64, ""), Failed},
		"no comparison":          {check(), Failed},
		"a miss on record":       {check().RoundsTo("0.079", 0.082).As(NotReproduced), NotReproduced},
		"a miss that is mended":  {check().RoundsTo("0.079", 0.079).As(NotReproduced), Failed},
		"a miss that is a NaN":   {check().RoundsTo("0.079", math.NaN()).As(NotReproduced), Failed},
		"an empty miss":          {check().As(NotReproduced), Failed},
	} {
		assert.Equal(t, c.want, c.check.finish().Verdict, name)
	}
}

// The values are those of scipy.stats.t.
func TestAllowedErrorsFallToTheNormalLimit(t *testing.T) {
	quantiles := map[int]float64{20: 7.6344, 50: 5.9002, 1000: 5.1383, 50_000: 5.1042, 2_000_000: 5.1036}
	for records, want := range quantiles {
		assert.InDelta(t, want, allowedErrors(records), 1e-4, "with %d records", records)
	}
}

func TestStudyThatCannotFinishHasAFailedClaim(t *testing.T) {
	for cause, run := range map[string]func(*Ledger){
		"no sea":                    func(*Ledger) { Must(0, errors.New("no sea")) },
		`no reference value "tide"`: func(l *Ledger) { l.Stored("tide") },
		"2 values with 1 expected":  func(l *Ledger) { l.Theory("a", "").EqualAll([]float64{1}, 1, 2) },
		"never called Options":      func(l *Ledger) { l.Theory("a", "").Sampled(1, estimate(1, 1)) },
	} {
		claims, _ := Run(t.Context(), "foundations", Study{Name: "broken", Run: run}, 1, true)
		require.Len(t, claims, 1)
		assert.Equal(t, Failed, claims[0].Verdict)
		assert.Contains(t, claims[0].Reason, cause)
	}
}

func TestDetectedErrorFailsNineteenTimesInTwenty(t *testing.T) {
	claim := func(got float64) *Claim { return newCheck(1000).Sampled(1, estimate(got, 0.1)).finish() }
	detects := claim(1).Detects

	const trials = 200
	failed := 0
	for i := range trials {
		noise := 0.1 * distuv.UnitNormal.Quantile((float64(i)+0.5)/trials)
		if claim(1+detects+noise).Verdict == Failed {
			failed++
		}
	}
	assert.Equal(t, 190, failed)
}

func TestScoresAllowForFewRecordsAndKnownGaps(t *testing.T) {
	// Student's t with 10 degrees of freedom has its 2.5% point at −2.228.
	few := newCheck(11).Sampled(0, estimate(-2.228, 1))
	assert.InDelta(t, -1.96, few.finish().Scores()[0].Z, 1e-3)

	gap := newCheck(11).Sampled(0, estimate(6, 2)).Within(4, "")
	assert.Equal(t, []Score{{Z: 3, Low: -2, High: 2}}, gap.finish().Scores())

	stored := newCheck(11).AgreeWithStored([]simulate.Estimate{estimate(0, 3)}, estimate(8, 4))
	assert.Equal(t, []Score{{Z: 2, Low: -2.25, High: 2.25}}, stored.finish().Scores())

	assert.Empty(t, newCheck(11).Equal(1, 1).finish().Scores())
}
