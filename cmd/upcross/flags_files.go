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
		"`KIND` of period in a file that does not state it: tp, tz or te")
}
