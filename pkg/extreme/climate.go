package extreme

import (
	"errors"
	"fmt"

	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/wave"
)

// Climate is the states of the sea that a point meets over a long time.
//
// States that differ only in height can share one sea, whose integrals are then taken once.
type Climate struct {
	// Sea returns the sea of an index that a state gives. It is a function so that years of directional spectra need
	// not be in memory at once, and must be safe to call concurrently. If there are several seas, their spectra
	// must have an upper cut.
	Sea    func(index int) wave.Sea
	States []State
}

// State is one state of a climate.
type State struct {
	Sea   int     // the index of its sea, from 0
	Scale float64 // multiplies the height of that sea; 0 makes a calm
	Share float64 // the time spent in it, in any unit
}

// OneSea returns the climate that is one sea all the time.
func OneSea(sea wave.Sea) Climate {
	return Climate{Sea: func(int) wave.Sea { return sea }, States: []State{{Scale: 1, Share: 1}}}
}

// survey checks the states. It returns the number of seas that they draw on, and the sum of their shares.
func (c Climate) survey() (seas int, totalShare float64, err error) {
	for i, state := range c.States {
		err := check.First(
			check.AtLeast("its sea's index", float64(state.Sea), "", 0),
			check.Between("its scale", state.Scale, "", 0, 1e6),
			check.AtLeast("its share", state.Share, "", 0))
		if err != nil {
			return 0, 0, fmt.Errorf("state %d of the climate: %w", i+1, err)
		}
		seas = max(seas, state.Sea+1)
		totalShare += state.Share
	}
	if totalShare == 0 || c.Sea == nil {
		return 0, 0, errors.New("the climate has no seas: give at least one, with a share above 0")
	}
	return seas, totalShare, nil
}
