package main

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/validation"
)

func TestValidateWritesItsReportInAnyFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	r := ask(t, "validate --quick --seed 7 --only hascoet-2020/at-rest,foundations/spectra")
	assert.Zero(t, r.number("failed"))
	assert.Equal(t, 7.0, r.number("inputs.seed"))
	assert.Equal(t, "foundations", r.at("claims.0.paper"))
	assert.Equal(t, "reproduced", r.at("claims.0.verdict"))
	assert.InDelta(t, r.number("claims.0.expected"), r.number("claims.0.got"), r.number("claims.0.tolerance"))
	assert.Contains(t, r.at("warnings.1"), "only 2 of the ledger's")
	assert.FileExists(t, "validation-report/report.json")
	assert.FileExists(t, "validation-report/claims.csv")
	page, err := os.ReadFile("validation-report/report.html")
	require.NoError(t, err)
	assert.True(t, bytes.Contains(page, []byte("data:image/png")), "the page has no figure")
}

func TestValidateListsClaimsOnRequest(t *testing.T) {
	_, summary, _ := invoke(t, "validate --only foundations/spectra --out", t.TempDir())
	assert.Contains(t, summary, "None of the")
	assert.NotContains(t, summary, "foundations/spectra/peak")
	_, all, _ := invoke(t, "validate --all --only foundations/spectra --out", t.TempDir())
	assert.Contains(t, all, "foundations/spectra/peak")
}

func TestKnownMissLeadsTheReportAndIsNoFailure(t *testing.T) {
	status, stdout, _ := invoke(t, "validate --only psaraftis-1978/appendix --out", t.TempDir())
	assert.Zero(t, status)
	assert.Regexp(t, `^Psaraftis \(1978\)\n +λ = 0.032/s +not reproduced`, stdout)
}

func TestValidateRefusesBadInputAtOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("file", nil, 0o600))
	requireRefused(t, "validate --only rice", `"rice"`, "hascoet-2021")
	requireRefused(t, "validate --out file/report", "file/report", "choose another folder")
	requireRefused(t, "validate --seed -1", "--seed")
	assert.NoDirExists(t, "validation-report")
}

func TestValidateRunsWhereItCannotWrite(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("validation-report", nil, 0o600))
	status, stdout, stderr := invoke(t, "validate --only foundations/spectra")
	assert.Zero(t, status)
	assert.Contains(t, stderr, "no report will be saved")
	assert.NotContains(t, stdout, "report.html")
}

func TestFailedClaimFailsValidateAndIsReported(t *testing.T) {
	cmd := newValidateCommand(func(context.Context, validation.Options) (*validation.Result, error) {
		failed := &validation.Claim{ID: "foundations/a/b", Paper: "foundations", Verdict: validation.Failed}
		return &validation.Result{Claims: []*validation.Claim{failed}}, nil
	})
	var out bytes.Buffer
	folder := t.TempDir()
	cmd.SetOut(&out)
	cmd.SetErr(&out)
	cmd.SetArgs([]string{"--out", folder})
	assert.ErrorAs(t, cmd.ExecuteContext(t.Context()), &failedCheck{})
	assert.Contains(t, out.String(), "FAILED foundations/a/b")
	assert.FileExists(t, filepath.Join(folder, "report.html"))
}
