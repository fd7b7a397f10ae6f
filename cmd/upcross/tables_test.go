package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// These tables are easy to misread. A word of a command line that starts with @ is the name of one.
func withTables(line string) string {
	return strings.ReplaceAll(line, "@", "../../pkg/seafile/testdata/misread/")
}

const (
	fixedPointIn = "slam --level 3 --gamma 1 --band 0.2,3 --scatter "
	hullIn       = "slam --hull 100,16,6,0.7 --at 45 --level -2 --scatter "
	bodyOf       = "slam --hs 4 --tp 9 --gamma 1 --band 0.4,1.6 --level -2 --at 10 --rao "
	shipOf       = "slam --hs 4 --tp 9 --at 30 --level -3 --rao "
)

func TestTablesThatAreEasyToMisread(t *testing.T) {
	for _, c := range []struct {
		line, key string
		want      float64
	}{
		{fixedPointIn + "@third.csv", "per_hour", 8.1708},
		{fixedPointIn + "@asgrid.csv", "per_hour", 8.1708},
		{fixedPointIn + "@series.csv", "per_hour", 8.1708},
		{fixedPointIn + "@stdmet.txt", "per_hour", 8.1708},
		{fixedPointIn + "@fromto.csv", "per_hour", 0.8320},
		{fixedPointIn + "@upper.csv", "per_hour", 0.1158},
		{fixedPointIn + "@pivot.csv", "per_hour", 0.0768},
		{fixedPointIn + "@t0m1.csv", "per_hour", 0.0671},
		{hullIn + "@scatter-bin-edges.csv", "per_hour", 0.027414},
		{hullIn + "@scatter-interval-label.csv", "per_hour", 0.027414},
		{hullIn + "@scatter-grand-total.csv", "per_hour", 0.022784},
		{hullIn + "@scatter-unit-in-title.csv", "per_hour", 0.050248},
		{"sea @spectrum-unknown-unit.csv", "records.0.hs_m", 4},
		{"sea @spectrum-millihertz.csv", "records.0.hs_m", 4},
		{"sea @spectrum-millihertz.csv", "records.0.tp_s", 10},
		{"sea @spectrum-period-axis.csv", "records.0.hs_m", 4},
		{"sea @spectrum-period-axis.csv", "records.0.tp_s", 10},
		{"sea @spectrum-depth-feet.csv", "inputs.sea.depth_m", 30.48},
		{"sea @wide.csv", "records.0.hs_m", 2.6833},
		{"sea @wide.csv", "records.1.hs_m", 1.3416},
		{"record @heave.csv", "hs_m", 1.7528},
		{"record @record-counter-and-time.csv", "hs_m", 1.749},
		{"record @record-index-as-time.csv --sample-rate 2", "step_s", 0.5},
		{"record @record-nines.csv", "hs_m", 1.7483},
		{"record @clock.csv", "hs_m", 1.7913},
		{"record @heave.csv --columns Heave", "inputs.column", 3},
		{bodyOf + "@speed.csv --speed 15kn", "motion_std_m", 1.6742},
		{shipOf + "@rao-abbreviations.csv", "motion_std_m", 2.3222},
		{shipOf + "@rao-period-symbol.csv", "motion_std_m", 2.3222},
		{shipOf + "@rao-merged-header.csv", "motion_std_m", 2.3222},
	} {
		assert.InEpsilon(t, c.want, ask(t, withTables(c.line)).number(c.key), 0.005, c.line)
	}
}

func TestTablesThatMustBeRefused(t *testing.T) {
	for line, cause := range map[string]string{
		"sea @ordinate.csv":                "amplitude",
		"sea @spectrum-not-density.csv":    "amplitude",
		"sea @sentinel.csv":                "999",
		"sea @series.csv --columns Hmax":   "--columns",
		"record @record-index-as-time.csv": "--sample-rate",
		"record @record-pressure.csv":      "kPa",
		bodyOf + "@speed.csv":              "speed",
	} {
		requireRefused(t, withTables(line), cause)
	}
}
