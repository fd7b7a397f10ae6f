package study

import (
	"fmt"

	"github.com/upcross/upcross/pkg/spectrum"
)

// LongCrested, as a [Sea]'s Spreading, sends all the waves one way even where a file gives their directions.
// Other packages take a nil spreading for that.
var LongCrested spectrum.Spreading = longCrested{}

// longCrested is only a mark: a study replaces it by nil.
type longCrested struct{}

func (longCrested) Density(_, _ float64) float64 { return 0 }

func (longCrested) Breaks() []float64 { return nil }

func (longCrested) Validate() error {
	return fmt.Errorf("study.LongCrested is only for a study.Sea: give a wave.Sea a nil spreading")
}

// spreadingName spells a spreading as the command line does. Other is the name of one that has no formula here.
func spreadingName(spreading spectrum.Spreading, other string) string {
	switch s := spreading.(type) {
	case nil:
		return "none"
	case spectrum.Isotropic:
		return "isotropic"
	case spectrum.CosN:
		return fmt.Sprintf("cosn:%g", float64(s))
	case spectrum.Cos2S:
		return fmt.Sprintf("cos2s:%g", float64(s))
	}
	return other
}
