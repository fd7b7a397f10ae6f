package main

import (
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/seafile"
)

// addSeaFileFlags adds the flags that state what a file of seas leaves unsaid.
func addSeaFileFlags(flags *pflag.FlagSet, options *seafile.Options) {
	flags.StringVar((*string)(&options.Frequency), "frequency-unit", "",
		"`UNIT` of a table that does not state it: hz or rad/s")
	flags.StringVar((*string)(&options.Period), "period", "",
		"`KIND` of period in a file that does not state it, or that has several: tp, tz, te or tm01")
	addColumnsFlag(flags, options)
}

// addColumnsFlag adds the flag that answers a reader's questions about a table's columns.
func addColumnsFlag(flags *pflag.FlagSet, options *seafile.Options) {
	flags.StringVar(&options.Columns, "columns", "",
		"choose a table's columns by label or number, rename them or leave them out: `LIST` such as \"Hm0,4=Tp (s),Dir=\"")
}

func init() { flagNames["Options.Columns"] = "--columns" }
