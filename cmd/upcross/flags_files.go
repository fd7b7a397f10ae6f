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
	flags.StringVar(&options.Place, "place", "",
		"in a file of many places, the nearest with data to `LAT,LON` in degrees north and east, or else place N")
	addTableFlags(flags, options)
}

// addTableFlags adds the flags that answer a reader's questions about a table's sheet and columns.
func addTableFlags(flags *pflag.FlagSet, options *seafile.Options) {
	flags.StringVar(&options.Sheet, "sheet", "",
		"`NAME` or number of the sheet, in a workbook where several could be meant")
	flags.StringVar(&options.Columns, "columns", "",
		"choose a table's columns by label or number, rename them or leave them out: `LIST` such as \"Hm0,4=Tp (s),Dir=\"")
}
