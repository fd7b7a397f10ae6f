package main

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strconv"
)

// series holds the rows of a figure's CSV that share a panel and a name. An empty cell is NaN.
type series struct {
	label   string
	columns map[string][]float64
}

func (s series) rows() int { return len(s.columns["x"]) }

func readFigure(folder fs.FS, name string) ([]series, error) {
	data, err := fs.ReadFile(folder, name)
	if err != nil {
		return nil, err
	}
	records, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("its CSV is damaged: %w", err)
	}
	if len(records) == 0 || !slices.Contains(records[0], "x") || !slices.Contains(records[0], "y") {
		return nil, fmt.Errorf("its CSV has no columns x and y")
	}

	var all []series
	header := records[0]
	first := slices.Index(header, "x") // the text columns come before it
	for line, record := range records[1:] {
		label := fmt.Sprintf("%q", record[:first])
		i := slices.IndexFunc(all, func(s series) bool { return s.label == label })
		if i < 0 {
			i = len(all)
			all = append(all, series{label, map[string][]float64{}})
		}

		for j := first; j < len(header); j++ {
			value, err := strconv.ParseFloat(cmp.Or(record[j], "NaN"), 64)
			if err != nil || math.IsInf(value, 0) {
				return nil, fmt.Errorf("line %d of its CSV has %q for a number", line+2, record[j])
			}
			all[i].columns[header[j]] = append(all[i].columns[header[j]], value)
		}
	}
	return all, nil
}

// isContour tells a contour's vertices from a heat map's cells, which fill a grid.
func (s series) isContour() bool {
	distinct := func(column string) int { return len(slices.Compact(slices.Sorted(slices.Values(s.columns[column])))) }
	hasLevels := s.columns["z"] != nil && !slices.ContainsFunc(s.columns["z"], math.IsNaN)
	return hasLevels && distinct("x")*distinct("y") != s.rows()
}
