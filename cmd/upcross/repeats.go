package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/upcross/upcross/pkg/warning"
)

// recordedValue is a flag that holds one value, with every text that it was given.
type recordedValue struct {
	pflag.Value
	texts []string
}

// Set implements pflag.Value.
func (v *recordedValue) Set(text string) error {
	v.texts = append(v.texts, text)
	return v.Value.Set(text)
}

// noteRepeats makes a command remember each flag that is given more than once, for repeatWarnings.
func noteRepeats(cmd *cobra.Command) *cobra.Command {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, isList := flag.Value.(pflag.SliceValue); !isList {
			flag.Value = &recordedValue{Value: flag.Value}
		}
	})
	return cmd
}

// repeatWarnings names the flags whose earlier values were dropped. Someone who gives two heights and two
// periods may expect two seas, and would otherwise get the last one without a word.
func repeatWarnings(cmd *cobra.Command) warning.List {
	var warnings warning.List
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		value, ok := flag.Value.(*recordedValue)
		if !ok || len(value.texts) < 2 {
			return
		}
		if flag.Value.Type() == "bool" && !slices.Contains(value.texts, "false") {
			return // a switch that is on twice is just on
		}
		warnings.Addf(warning.Overridden, "--%s was given %d times (%s), and only the last is used",
			flag.Name, len(value.texts), strings.Join(value.texts, ", then "))
	})
	return warnings
}
