// Package report presents a judged ledger of claims as text, JSON, CSV and one self-contained HTML page.
package report

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/upcross/upcross/internal/support/atomicfile"
	"github.com/upcross/upcross/validation"
)

// Report is a run of the ledger, with what a reader needs to repeat it.
type Report struct {
	*validation.Result
	Inputs   Inputs
	Machine  Machine
	Started  time.Time
	Elapsed  time.Duration
	Warnings []string
	Sources  fs.FS // holds notebooks/, whose stored figures the page shows
}

// Inputs are what the user chose.
type Inputs struct {
	Seed  uint64   `json:"seed"`
	Quick bool     `json:"quick"`
	Only  []string `json:"only"`
	Out   string   `json:"out"`
}

// Failed returns the claims that do not hold.
func (r *Report) Failed() []*validation.Claim { return having(r.Claims, validation.Failed) }

// Save writes report.html, report.json and claims.csv in a folder. One that fails does not stop the others.
func (r *Report) Save(folder string) error {
	return errors.Join(
		save(filepath.Join(folder, "report.html"), r.HTML),
		save(filepath.Join(folder, "report.json"), r.JSON),
		save(filepath.Join(folder, "claims.csv"), r.CSV))
}

func save(path string, render func() ([]byte, error)) error {
	data, err := render()
	if err != nil {
		return err
	}
	return atomicfile.Write(path, data)
}

type jsonReport struct {
	Command       string              `json:"command"`
	Headline      string              `json:"headline"`
	Papers        []paperSummary      `json:"papers"`
	NotReproduced int                 `json:"not_reproduced"`
	Failed        int                 `json:"failed"`
	Inputs        Inputs              `json:"inputs"`
	Machine       Machine             `json:"machine"`
	Started       string              `json:"started"`
	Elapsed       float64             `json:"elapsed_s"`
	FalseAlarm    float64             `json:"false_alarm"`
	Statistical   int                 `json:"statistical_comparisons"`
	Studies       []validation.Sample `json:"studies"`
	Claims        []*validation.Claim `json:"claims"`
	Warnings      []string            `json:"warnings"`
}

// JSON returns the report as one object. An empty list is [], not null.
func (r *Report) JSON() ([]byte, error) {
	inputs := r.Inputs
	inputs.Only = append([]string{}, inputs.Only...)

	text, err := json.MarshalIndent(jsonReport{
		Command:       "validate",
		Headline:      r.Headline(),
		Papers:        r.papers(),
		NotReproduced: len(having(r.Claims, validation.NotReproduced)),
		Failed:        len(r.Failed()),
		Inputs:        inputs,
		Machine:       r.Machine,
		Started:       r.Started.UTC().Format(time.RFC3339),
		Elapsed:       r.Elapsed.Round(time.Millisecond).Seconds(),
		FalseAlarm:    validation.FalseAlarm,
		Statistical:   r.Statistical,
		Studies:       r.Studies,
		Claims:        r.Claims,
		Warnings:      append([]string{}, r.Warnings...),
	}, "", "  ")
	return append(text, '\n'), err
}

// CSV returns a row for each claim, under the names that it has in JSON.
func (r *Report) CSV() ([]byte, error) {
	rows := [][]string{{
		"id", "paper", "source", "section", "statement", "printed", "relation", "expected", "got", "got_se",
		"tolerance", "reason", "detects", "records", "comparisons", "verdict", "against", "item", "note",
	}}
	for _, c := range r.Claims {
		var row []string
		for _, cell := range []any{
			c.ID, c.Paper, c.Source, c.Section, c.Statement, c.Printed, c.Relation, c.Expected, c.Got, c.StdErr,
			c.Tolerance, c.Reason, c.Detects, c.Records, c.Values, c.Verdict, c.Against, c.Item, c.Note,
		} {
			row = append(row, csvCell(cell))
		}
		rows = append(rows, row)
	}

	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(rows)
	return out.Bytes(), err
}

// csvCell keeps a spreadsheet from reading text as a formula, and leaves numbers as numbers.
func csvCell(cell any) string {
	text := oneLine(fmt.Sprint(cell))
	_, err := strconv.ParseFloat(text, 64)
	if err != nil && strings.IndexAny(text, "=+-@") == 0 {
		return "'" + text
	}
	return text
}
