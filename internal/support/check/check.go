// Package check words the errors for numbers out of range, so that every package refuses them alike.
package check

import (
	"fmt"
	"math"
	"strings"
)

// Finite refuses NaN and infinities.
func Finite(name string, value float64, unit string) error {
	if math.Abs(value) <= math.MaxFloat64 {
		return nil
	}
	return refuse(name, value, unit, "a finite number")
}

// Positive refuses all but finite numbers above zero.
func Positive(name string, value float64, unit string) error {
	if value > 0 && value <= math.MaxFloat64 {
		return nil
	}
	return refuse(name, value, unit, "a finite number above 0")
}

// AtLeast refuses all but finite numbers from low up.
func AtLeast(name string, value float64, unit string, low float64) error {
	if value >= low && math.Abs(value) <= math.MaxFloat64 {
		return nil
	}
	return refuse(name, value, unit, fmt.Sprintf("a finite number of at least %g", low))
}

// Between refuses all but finite numbers from low to high.
func Between(name string, value float64, unit string, low, high float64) error {
	if value >= low && value <= high && math.Abs(value) <= math.MaxFloat64 {
		return nil
	}
	return refuse(name, value, unit, fmt.Sprintf("a number from %g to %g", low, high))
}

// AboveSeabed refuses a level that is not finite or lies under the seabed. The level and the depth are in m.
func AboveSeabed(level, depth float64) error {
	if level < -depth {
		return fmt.Errorf("the level %g m is under the seabed, as the water is %g m deep: "+
			"give a level above %g m, or a greater depth", level, depth, -depth)
	}
	return Finite("the level", level, "m")
}

// Uncut refuses a spectrum with no upper cut, for the given cause.
func Uncut(cause string) error {
	return fmt.Errorf("%s: cut it with spectrum.Trim or spectrum.Band", cause)
}

// First returns the first error that is not nil.
func First(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

// MemoryLimit is the most, in bytes, that one request may ask for.
const MemoryLimit = 4 << 30

// Memory refuses a request whose working memory, in bytes, would pass MemoryLimit.
func Memory(request string, bytes float64, remedy string) error {
	if bytes <= MemoryLimit {
		return nil
	}
	return fmt.Errorf("%s would need %.3g GB of memory and the limit is %.3g GB: %s", request, bytes/1e9,
		MemoryLimit/1e9, remedy)
}

func refuse(name string, value float64, unit, wanted string) error {
	return fmt.Errorf("%s is %s: give %s", name, strings.TrimSpace(fmt.Sprintf("%g %s", value, unit)), wanted)
}
