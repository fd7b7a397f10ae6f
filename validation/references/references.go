// Package references holds the values of the reference programs in this folder, which are a second, model-written
// implementation of the papers in NumPy. "make references" regenerates them.
package references

import (
	"embed"
	"encoding/json"
	"fmt"
)

//go:embed values/*.json
var files embed.FS

// Entry is a list of reference values. A table is listed row by row.
type Entry struct {
	Values  []float64 `json:"values"`
	StdErrs []float64 `json:"std_errs"` // nil unless the values were simulated
}

// Load returns the entries of one paper, by name.
func Load(paper string) (map[string]Entry, error) {
	text, err := files.ReadFile("values/" + paper + ".json")
	if err != nil {
		return nil, fmt.Errorf("%s has no reference values: %w", paper, err)
	}

	var entries map[string]Entry
	if err := json.Unmarshal(text, &entries); err != nil {
		return nil, fmt.Errorf("the reference values of %s are damaged (%w): run make references", paper, err)
	}
	return entries, nil
}
