package report

import (
	"bytes"
	"encoding/base64"
	"encoding/csv"
	"encoding/json"
	"image"
	"image/png"
	"maps"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/validation"
)

const awkward = "=1+1,\"<em onclick='x'>&\x1b[2J\n\t"

// awkwardReport has that text wherever text can come from outside.
func awkwardReport(t *testing.T) *Report {
	var picture bytes.Buffer
	require.NoError(t, png.Encode(&picture, image.NewGray(image.Rect(0, 0, 4, 4))))
	book, err := json.Marshal(map[string]any{"nbformat": 4, "cells": []any{
		map[string]any{"cell_type": "markdown", "source": "## " + awkward},
		map[string]any{"cell_type": "code", "source": "", "outputs": []any{map[string]any{"data": map[string]any{
			"image/png": base64.StdEncoding.EncodeToString(picture.Bytes()), "text/plain": awkward}}}},
	}})
	require.NoError(t, err)
	claim := func(verdict validation.Verdict) *validation.Claim {
		return &validation.Claim{
			ID: awkward, Paper: "aberg-2008", Source: awkward, Section: awkward, Statement: awkward,
			Printed: awkward, Reason: awkward, Note: awkward, Expected: -0.5, Got: -0.75, Values: 1, Verdict: verdict,
		}
	}
	return &Report{
		Result: &validation.Result{
			Claims:  []*validation.Claim{claim(validation.Failed), claim(validation.Discrepancy)},
			Studies: []validation.Sample{{ID: awkward, Paper: "aberg-2008", Simulations: 2, Records: 100}},
		},
		Inputs:   Inputs{Only: []string{"aberg-2008", awkward}},
		Machine:  ThisMachine(awkward),
		Warnings: []string{awkward},
		Sources:  fstest.MapFS{"notebooks/aberg-2008-palm.ipynb": {Data: book}},
	}
}

func TestPageEscapesText(t *testing.T) {
	page, err := awkwardReport(t).HTML()
	require.NoError(t, err)
	assert.NotContains(t, string(page), "<em")
	assert.NotContains(t, string(page), "onclick='")
	assert.Contains(t, string(page), "&lt;em onclick=&#39;x&#39;&gt;&amp;")
	assert.Contains(t, string(page), `<img src="data:image/png;base64,`)
	assert.Contains(t, string(page), `class="failed">1 of 2 claims failed.`)
}

// reportOf holds claims on Åberg et al.
func reportOf(claims ...validation.Claim) *Report {
	r := &Report{Result: &validation.Result{}, Sources: fstest.MapFS{}}
	for _, c := range claims {
		c.Paper = "aberg-2008"
		r.Claims = append(r.Claims, &c)
	}
	return r
}

func TestOneMissDecidesItsFigureAndTheBanner(t *testing.T) {
	r := reportOf(
		validation.Claim{Item: "Figure 3", Against: validation.AgainstPaper, Verdict: validation.Reproduced},
		validation.Claim{Item: "Figure 4", Against: validation.AgainstPaper, Verdict: validation.NotReproduced},
		validation.Claim{Item: "Figure 4", Against: validation.AgainstPaper, Verdict: validation.Reproduced})
	assert.Contains(t, r.Headline(), "Figures, judged by the text alone, 2 in all: 1 reproduced; 1 not reproduced")
	assert.Contains(t, r.Outcome(), `for 1 of the 3 checks against the papers, that is "not reproduced"`)
	assert.Empty(t, r.Failed())

	page, err := r.HTML()
	require.NoError(t, err)
	assert.Contains(t, string(page), `id="outcome" class="not-reproduced"`)

	var text strings.Builder
	require.NoError(t, r.Text(&text, false))
	assert.Regexp(t, `Figure 4 +not reproduced`, text.String())
}

func TestMissInTheTextIsInTheHeadlineAndTheFirstTable(t *testing.T) {
	r := reportOf(validation.Claim{
		ID: "miss", Item: "Section 7.3", Against: validation.AgainstPaper, Verdict: validation.NotReproduced,
	})
	assert.Equal(t, "Other statements, 1 in all: 1 not reproduced.", r.Headline())

	page, err := r.HTML()
	require.NoError(t, err)
	_, table, _ := strings.Cut(string(page), `<table id="results">`)
	table, _, _ = strings.Cut(table, "</table>")
	assert.Contains(t, table, `<a href="#miss">Section 7.3</a>`)
}

func TestOnlyChecksAgainstThePaperReproduceIt(t *testing.T) {
	r := reportOf(
		validation.Claim{Item: "Figure 3", Against: validation.AgainstSimulation, Verdict: validation.Reproduced},
		validation.Claim{Item: "Figure 3", Against: validation.AgainstReference, Verdict: validation.Reproduced})
	assert.Empty(t, r.Headline())
	assert.Equal(t, "agrees", label(r.Claims[0]))

	counts := map[validation.Basis]int{"paper": 0, "simulation": 1, "reference": 1, "theory": 0}
	assert.Equal(t, counts, r.papers()[0].Checks)
}

func TestTerminalGetsNoControlCharacters(t *testing.T) {
	var out strings.Builder
	require.NoError(t, awkwardReport(t).Text(&out, true))
	assert.NotContains(t, out.String(), "\x1b")
	assert.Contains(t, out.String(), "expected -0.5, got -0.75")
}

func TestCSVHasNoFormulasAndTheKeysOfJSON(t *testing.T) {
	r := awkwardReport(t)
	data, err := r.CSV()
	require.NoError(t, err)
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	require.NoError(t, err)
	require.Len(t, rows, 3)
	for _, name := range []string{"id", "source", "section", "statement", "printed", "reason", "note"} {
		assert.Equal(t, `'=1+1,"<em onclick='x'>& [2J`, rows[1][slices.Index(rows[0], name)], name)
	}
	assert.Equal(t, "-0.75", rows[1][slices.Index(rows[0], "got")])

	cells := map[string]string{"-0.92": "-0.92", "-A1": "'-A1", "\t@SUM(A1)": "'@SUM(A1)", "+x": "'+x", "": ""}
	for text, want := range cells {
		assert.Equal(t, want, csvCell(text))
	}

	data, err = r.JSON()
	require.NoError(t, err)
	var object struct{ Claims []map[string]any }
	require.NoError(t, json.Unmarshal(data, &object))
	assert.ElementsMatch(t, rows[0], slices.Collect(maps.Keys(object.Claims[0])))
	assert.Equal(t, awkward, object.Claims[0]["statement"])
}

func TestNumbersShowTheDigitsThatMatter(t *testing.T) {
	assert.Equal(t, numbers{"0.073502", "0.073519", "1.8e-5", "9.5e-5", "0.00012", "0.17%", false},
		numbersOf(&validation.Claim{
			Values: 1, Expected: 0.0735019, Got: 0.07351932, StdErr: 1.83e-5, Tolerance: 9.46e-5, Detects: 1.247e-4,
		}))
	assert.Equal(t, numbers{Expected: "7350189", Got: "7350188.7", Tolerance: "0.6"},
		numbersOf(&validation.Claim{Values: 1, Expected: 7350189, Got: 7350188.7001, Tolerance: 0.6}))
	assert.Equal(t, numbers{Expected: "3.0", Got: "3.003", Tolerance: "0.06", AsPrinted: true},
		numbersOf(&validation.Claim{Values: 1, Printed: "0.74, 3.0", Expected: 3, Got: 3.00317, Tolerance: 0.06}))
	assert.Equal(t, numbers{Expected: "≤ 0.1515", Got: "0.08905", Tolerance: "0"},
		numbersOf(&validation.Claim{Values: 1, Relation: validation.Below, Expected: 0.151496, Got: 0.0890541}))
}

func TestCommitIsGivenOrRecordedOrMissing(t *testing.T) {
	assert.Equal(t, "abc", ThisMachine("abc").Version())
	settings := []debug.BuildSetting{{Key: "vcs.revision", Value: "abc"}, {Key: "vcs.modified", Value: "true"}}
	assert.Equal(t, "abc-modified", recordedCommit(settings))
	assert.Empty(t, recordedCommit(nil))
	assert.Equal(t, "not recorded in this build", Machine{}.Version())
	assert.NotEmpty(t, ThisMachine("").Kernels())
}
