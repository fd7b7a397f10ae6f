package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/pkg/page"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/study"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// inGo returns a function that asks a question as a notebook would, and gives the page that it would show.
func inGo[R interface{ Page() page.Page }](run func(context.Context) (R, error)) func(context.Context) (page.Page,
	error) {
	return func(ctx context.Context) (page.Page, error) {
		result, err := run(ctx)
		if err != nil {
			return page.Page{}, err
		}
		return result.Page(), nil
	}
}

// warningCase is one question, put to the command and in Go.
type warningCase struct {
	line  string
	ask   func(context.Context) (page.Page, error)
	code  warning.Code // "" where there must be no warning
	words string       // that the warning must hold
}

func (c warningCase) check(t *testing.T) {
	t.Helper()
	shown, err := c.ask(t.Context())
	require.NoError(t, err, c.line)

	messages := []any{}
	codes := []any{}
	found := false
	for _, w := range shown.Warnings {
		assert.NotContains(t, w.Message, "--", "a library's message names a flag")
		messages = append(messages, withFlagNames(w.Message))
		codes = append(codes, string(w.Code))
		found = found || w.Code == c.code && strings.Contains(w.Message, c.words)
	}
	if c.code == "" {
		assert.Empty(t, shown.Warnings, c.line)
	} else {
		assert.True(t, found, "%s gave %v", c.line, shown.Warnings)
	}

	r := ask(t, c.line)
	assert.Equal(t, messages, r.at("warnings"), c.line)
	assert.Equal(t, codes, r.at("warning_codes"), c.line)
}

func TestGoAndTheCommandGiveTheSameWarnings(t *testing.T) {
	w := []wave.Variable{wave.W}
	etaT := []wave.Variable{wave.EtaT}
	hull := ship.Jensen{Length: 100, Breadth: 16, Draught: 6, Block: 0.7}
	scatter := filepath.Join(t.TempDir(), "seas.csv")
	require.NoError(t, os.WriteFile(scatter, []byte("Hs (m),Tp (s),count\n2,8,6\n4,9,3\n6,10,1\n"), 0o600))

	for _, c := range []warningCase{
		{"crossing --hs 4 --tp 10 --level 2 --simulate 2000 --duration 20", inGo(study.Crossing{
			Sea: study.Sea{Hs: 4, Tp: 10}, Point: study.Point{Level: 2},
			Simulation: simulate.Options{Records: 2000, Duration: 20, Seed: 1},
		}.Run), warning.ShortRecords, "rate"},
		{"crossing --hs 12 --tp 14 --level 18 --model edgeworth --vars eta_t", inGo(study.Crossing{
			Sea: study.Sea{Hs: 12, Tp: 14}, Point: study.Point{Level: 18}, Model: study.Edgeworth, Variables: etaT,
		}.Run), warning.Approximation, "rate"},
		{"crossing --hs 8 --tp 12 --level 4 --band 0.2,6.28 --vars w --model second-order", inGo(study.Crossing{
			Sea:   study.Sea{Hs: 8, Tp: 12, Cut: study.Band(0.2, 6.28)},
			Point: study.Point{Level: 4}, Model: study.SecondOrder, Variables: w,
		}.Run), warning.Cut, "cut"},
		{"crossing --hs 8 --tp 10 --depth 3 --level 1", inGo(study.Crossing{
			Sea: study.Sea{Hs: 8, Tp: 10, Depth: 3}, Point: study.Point{Level: 1},
		}.Run), warning.Shallow, "depth"},
		{"crossing --hs 10 --tp 4", inGo(study.Crossing{Sea: study.Sea{Hs: 10, Tp: 4}}.Run), warning.Steep, "steep"},
		{"slam --hs 10 --tp 4", inGo(study.Slams{Sea: study.Sea{Hs: 10, Tp: 4}}.Run), warning.Steep, "steep"},
		{"sea --hs 10 --tp 4", inGo(study.Sea{Hs: 10, Tp: 4}.Run), warning.Steep, "steep"},
		{"waves --hs 10 --tp 4 --resolution 0.25", inGo(study.Waves{
			Sea: study.Sea{Hs: 10, Tp: 4}, Resolution: 0.25,
		}.Run), warning.Steep, "steep"},
		{"slam --level 3 --depth 8 --scatter " + scatter, inGo(study.Climate{
			Sea: study.Sea{Scatter: scatter, Depth: 8}, Point: study.Point{Level: 3},
		}.Run), warning.Shallow, "worst sea"},
		{"slam --hs 4 --tp 10 --heading 3.1416", inGo(study.Slams{
			Sea: study.Sea{Hs: 4, Tp: 10}, Point: study.Point{Heading: study.Degrees(3.1416)},
		}.Run), warning.Suspect, "180°"},
		{"slam --hs 4 --tp 10 --hull 100,16,6,0.7 --at 450", inGo(study.Slams{
			Sea: study.Sea{Hs: 4, Tp: 10}, Point: study.Point{Ship: hull, Forward: 450},
		}.Run), warning.OffHull, "450 m"},

		{"slam --level 3 --gamma 1 --workers 1 --scatter " + scatter, inGo(study.Climate{
			Sea: study.Sea{Scatter: scatter, Gamma: 1}, Point: study.Point{Level: 3}, Workers: 1,
		}.Run), "", ""},
		{"crossing --hs 4 --tp 10 --spread cosn:2 --depth 30 --level 2 --speed 5", inGo(study.Crossing{
			Sea: study.Sea{Hs: 4, Tp: 10, Spreading: spectrum.CosN(2), Depth: 30}, Point: study.Point{Level: 2, Speed: 5},
		}.Run), "", ""},
		{"crossing --hs 6 --tp 10 --spread cosn:2 --level 1.5 --model edgeworth --vars eta_t", inGo(study.Crossing{
			Sea:   study.Sea{Hs: 6, Tp: 10, Spreading: spectrum.CosN(2)},
			Point: study.Point{Level: 1.5}, Model: study.Edgeworth, Variables: etaT,
		}.Run), "", ""},
		{"crossing --hs 6 --tp 10 --level 4 --model second-order", inGo(study.Crossing{
			Sea: study.Sea{Hs: 6, Tp: 10}, Point: study.Point{Level: 4}, Model: study.SecondOrder,
		}.Run), "", ""},
	} {
		c.check(t)
	}
}

func TestGoAndTheCommandGiveTheSameWarningsOnRealFiles(t *testing.T) {
	buoy := realFile(t, "ndbc/SWD-46022-2004b.txt")
	s175 := realFile(t, "rao/s175_veres.re1")
	for _, c := range []warningCase{
		{"crossing --record 1680 --level 5 --vars w --model second-order --sea " + buoy, inGo(study.Crossing{
			Sea: study.Sea{File: buoy, Record: 1680}, Point: study.Point{Level: 5},
			Model: study.SecondOrder, Variables: []wave.Variable{wave.W},
		}.Run), warning.Cut, "cut"},
		{s175Slam(t) + "--speed 20kn --hs 6 --tp 10 --gamma 1", inGo(study.Slams{
			Sea:       study.Sea{Hs: 6, Tp: 10, Gamma: 1},
			Point:     study.Point{RAOFiles: []string{s175}, Forward: 63.797, Level: -9.5, Speed: wave.Knots(20)},
			Threshold: study.Ochi,
		}.Run), "", ""},
	} {
		c.check(t)
	}
}

func TestGoAndTheCommandRefuseALevelUnderTheSeabed(t *testing.T) {
	_, err := study.Crossing{Sea: study.Sea{Hs: 1, Tp: 10, Depth: 8}, Point: study.Point{Level: -9}}.Run(t.Context())
	require.ErrorContains(t, err, "seabed")
	requireRefused(t, "crossing --hs 1 --tp 10 --depth 8 --level -9", withFlagNames(err.Error()))
}

func TestAFlagGivenTwiceIsNamed(t *testing.T) {
	r := ask(t, "slam --hs 4 --tp 7 --hs 3 --tp 14 --level 4")
	assert.Equal(t, 3.0, r.number("inputs.sea.hs_m"))
	assert.Contains(t, fmt.Sprint(r.at("warnings")), "--hs was given 2 times (4, then 3)")
	assert.Equal(t, []any{"overridden", "overridden"}, r.at("warning_codes"))

	assert.Empty(t, ask(t, "crossing --hs 4 --tp 10 --vars w --vars u").at("warnings"), "a list may be repeated")
}

func TestTheDefaultCutsEffectIsStated(t *testing.T) {
	for line, key := range map[string]string{
		"crossing --hs 4 --tp 10 --level 2 --speed 5":                  "rate_hz",
		standInSlam + "--hs 6 --tp 10":                                 "rate_hz",
		"slam --level 3 --scatter " + seafileData + "scatter/grid.csv": "rate_hz",
		"waves --hs 4 --tp 10 --resolution 0.25":                       "intensity",
	} {
		usual := ask(t, line)
		wider := ask(t, line+" --trim 0.001,0.001")
		assert.Equal(t, wider.at(key), usual.at("wider_cut."+key), line)
		assert.InDelta(t, usual.number(key)/wider.number(key)-1, usual.number("wider_cut.default_change"), 1e-12, line)
		assert.Nil(t, wider.at("wider_cut"), line)
	}

	_, stdout, _ := invoke(t, s175Slam(t)+"--speed 20kn --hs 6 --tp 10 --gamma 1")
	assert.Contains(t, stdout, "19% lower than a cut of 0.1%")
}
