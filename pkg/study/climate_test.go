package study_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

var keel = study.Point{Ship: hull, Forward: 45, Level: -4, Speed: wave.Knots(12)}

// With so many periods the climate interpolates between them. One sea at a time, nothing is interpolated or scaled.
func TestEachSeaOfALongListHasItsOwnRate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var list strings.Builder
	list.WriteString("Hs (m),Tz (s),count\n")
	for range 3000 {
		fmt.Fprintf(&list, "%.3f,%.5f,1\n", 2+4*random.Float64(), 6+6*random.Float64())
	}

	for _, cut := range []study.Cut{{}, study.Band(0.4, 1.1)} {
		sea, err := study.Sea{Scatter: writeFile(t, list.String()), Cut: cut}.Load()
		assert.NoError(t, err)
		climate := answer(t, study.Climate{Sea: sea, Point: keel, Threshold: study.Ochi}.Run)

		for sea.Record = 1; sea.Record <= len(climate.LongTerm.Seas); sea.Record += 199 {
			alone := answer(t, study.Slams{Sea: sea, Point: keel, Threshold: study.Ochi}.Run)
			inClimate := climate.LongTerm.Seas[sea.Record-1]
			assert.InEpsilon(t, alone.MotionStdDev, inClimate.MotionStdDev, 5e-5)
			assert.InEpsilon(t, alone.VelocityStdDev, inClimate.VelocityStdDev, 5e-5)
		}
	}
}

func TestAClimateIsTheSameForAnyNumberOfWorkers(t *testing.T) {
	question := study.Climate{Sea: study.Sea{File: "../../notebooks/synthetic/synthw2001.txt"}, Point: keel, Workers: 1}
	alone := answer(t, question.Run)
	question.Workers = 3
	assert.Equal(t, alone.LongTerm, answer(t, question.Run).LongTerm)
}

// The worst sea is sound but rare. Most wettings come from another, which is too steep to exist.
func TestAClimateDoubtsTheSeasThatGiveItsSlams(t *testing.T) {
	run := func(rows string) warning.List {
		sea := study.Sea{Scatter: writeFile(t, "Hs (m),Tp (s),count\n12,14,1\n0.5,8,9000\n"+rows)}
		return answer(t, study.Climate{Sea: sea, Point: study.Point{Level: 4}}.Run).Warnings
	}
	doubts := run("6,4,20\n")
	assert.True(t, doubts.Has(warning.Steep))
	assert.Regexp(t, "such seas give about 80% of the wettings", doubts)

	assert.False(t, run("2,2,20\n").Has(warning.Steep), "this steep sea wets nothing")
}
