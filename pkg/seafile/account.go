package seafile

import (
	"fmt"
	"slices"
)

// say adds a whole sentence to an account of how a file was read, such as [Spectra.Reading], unless it is there.
func say(account *[]string, format string, args ...any) {
	sentence := fmt.Sprintf(format, args...)
	if !slices.Contains(*account, sentence) {
		*account = append(*account, sentence)
	}
}
