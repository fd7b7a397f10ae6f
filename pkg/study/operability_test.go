package study_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
)

func TestASeaOfTheLimitingHsJustMeetsTheCriterion(t *testing.T) {
	question := study.Slams{Sea: study.Sea{Hs: 6, Tp: 10}, Point: keel, Threshold: study.Ochi}
	assert.Nil(t, answer(t, question.Run).Workable)

	atLimit := func(limits study.Operability) *study.SlamsResult {
		asked := question
		asked.Operability = limits
		workable := answer(t, asked.Run).Workable
		assert.False(t, workable.Met)
		asked.Sea.Hs = workable.LimitingHs
		return answer(t, asked.Run)
	}
	assert.InEpsilon(t, 0.02, atLimit(study.Operability{MaxProbability: 0.02}).Probability, 1e-6)
	assert.InEpsilon(t, 5/study.Hour, atLimit(study.Operability{MaxPerHour: 5}).Rate, 1e-6)
	assert.InEpsilon(t, 5/study.Hour, atLimit(study.Operability{MaxPerHour: 5, MaxProbability: 0.5}).Rate, 1e-6)
}

func TestLimitsThatNoHeightChanges(t *testing.T) {
	limit := func(level, perHour float64) float64 {
		question := study.Slams{Sea: study.Sea{Hs: 2, Tp: 8}, Point: study.Point{Level: level}}
		question.Operability.MaxPerHour = perHour
		return answer(t, question.Run).Workable.LimitingHs
	}
	assert.Zero(t, limit(0, 10), "every wave wets the mean level")
	assert.Equal(t, math.Inf(1), limit(3, 1e4), "there are fewer waves than that")
}

func TestEachEntryOfADiagramIsTheAnswerAtThatSpeedAndHeading(t *testing.T) {
	question := study.Slams{Sea: study.Sea{Hs: 5, Tp: 9}, Point: keel, Threshold: study.Ochi}
	question.Operability = study.Operability{Speeds: []float64{6, 2}}
	result := answer(t, question.Run)
	diagram := result.Workable.Diagram
	require.Len(t, diagram.LimitingHs, 2)
	_, err := result.Figure().Render("svg")
	require.NoError(t, err)

	question.Operability = study.Operability{MaxProbability: 0.03}
	for _, j := range []int{1, 4, 6} {
		question.Point.Speed = diagram.Speeds[0]
		question.Point.Heading = diagram.Headings[j]
		alone := answer(t, question.Run).Workable
		assert.InEpsilon(t, alone.LimitingHs, diagram.LimitingHs[0][j], 1e-4)
		assert.Equal(t, alone.Met, diagram.Operability[0][j] == 1)
	}
}

func TestSeveralHeadingsGiveTheMeanOfTheirRates(t *testing.T) {
	scatter := writeFile(t, "Hs (m),Tp (s),count\n3,8,6\n4,9,3\n6,10,1\n")
	for _, sea := range []study.Sea{{Hs: 5, Tp: 9}, {Scatter: scatter}, {Scatter: scatter, Record: 3}} {
		question := study.Climate{Sea: sea, Point: keel, Threshold: 2}
		headings := []study.Angle{study.Degrees(60), study.Degrees(180), study.Degrees(130)}
		var rate, operability float64
		var worst study.ClimateSea
		for _, question.Point.Heading = range headings {
			alone := answer(t, question.Run)
			rate += alone.Rate / 3
			operability += alone.Operability / 3
			if alone.Worst.Rate > worst.Rate {
				worst = alone.Worst
			}
		}

		question.Point = keel
		question.Point.Headings = headings
		mixed := answer(t, question.Run)
		assert.InEpsilon(t, rate, mixed.Rate, 1e-4)
		assert.InDelta(t, operability, mixed.Operability, 1e-12)
		assert.Equal(t, worst.Number, mixed.Worst.Number)
		assert.Equal(t, worst.Heading, mixed.Worst.Heading)
		assert.InEpsilon(t, 1, mixed.LongTerm.RateAbove(mixed.VelocityOnce)*mixed.Event.Exposure, 1e-6)
	}
}

func TestAHeadingGivenTwiceIsDoubted(t *testing.T) {
	point := study.Point{Level: 2, Headings: append(study.AllHeadings(), study.Degrees(360))}
	result := answer(t, study.Climate{Sea: study.Sea{Hs: 4, Tp: 9}, Point: point}.Run)
	assert.True(t, result.Warnings.Has(warning.Suspect))
}

func TestTheDefaultDiagramKeepsToTheHeadingsOfTheRAOs(t *testing.T) {
	const headSeas = "# head seas\nomega (rad/s),heave (m/m),phase (deg)\n0.1,1,0\n0.6,0.9,-10\n3,0,-90\n"
	folder := folderOf(t, nil, map[string]string{"raos.csv": headSeas})
	question := study.Slams{
		Sea:         moderate,
		Point:       study.Point{RAOFiles: []string{folder + "/raos.csv"}, Level: -1},
		Operability: study.Operability{Diagram: true},
	}
	result := answer(t, question.Run)
	assert.Equal(t, []study.Angle{study.Degrees(180)}, result.Workable.Diagram.Headings)
	_, err := result.Figure().Render("svg")
	require.NoError(t, err)

	question.Operability.Headings = []study.Angle{study.Degrees(90)}
	_, err = question.Run(t.Context())
	assert.ErrorContains(t, err, "outside the RAOs")
}
