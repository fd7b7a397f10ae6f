package seafile

import (
	"cmp"
	"math"

	"github.com/upcross/upcross/internal/input/table"
	"github.com/upcross/upcross/internal/support/check"
	"github.com/upcross/upcross/pkg/ship"
	"github.com/upcross/upcross/pkg/wave"
)

// longWaveOmega is the highest first frequency, in rad/s, at which ship.Table.LongWaveWarnings tests a ship of unknown length.
const longWaveOmega = 0.313

// readWAMIT reads a .4 file, whose axes and phases are already those of package ship.
func (r *raoReader) readWAMIT(file *table.File) error {
	if err := check.First(check.AtLeast("WAMIT's ULEN", r.options.ULEN, "m", 0), check.Between("WAMIT's IPEROUT", float64(r.options.IPEROUT), "", 0, 2)); err != nil {
		return err
	}
	s := file.Scan()
	if _, err := s.Header("rows of RAOs", table.Row.Numeric); err != nil {
		return err
	}
	for s.Next() {
		if period, ok := file.Number(s.Field(0)); ok && period <= 0 {
			continue // WAMIT's marks for the limits of zero and infinite period
		}
		if err := r.readWAMITRow(s.Row); err != nil {
			return err
		}
	}
	return nil
}

func (r *raoReader) readWAMITRow(row table.Row) error {
	values, err := raoNumbers(row, "a period in s", "a heading in degrees", "a mode's number", raoValue, "its phase", "its real part", "its imaginary part")
	if err != nil {
		return err
	}
	s := ship.Sample{Omega: 2 * math.Pi / values[0], Angle: wave.Degrees(values[1]), Value: complex(values[5], values[6])}
	if r.options.IPEROUT == 2 {
		s.Omega = values[0]
	}
	if rigid, err := r.rigidMode(row, 2, &s.Mode); !rigid {
		return err
	}
	// A table with other columns, or a last line cut short, shows here.
	if modulus := math.Hypot(values[5], values[6]); math.Abs(modulus-values[3]) > 0.01*modulus+1e-12 {
		return row.Expected(3, "the modulus of columns 6 and 7, as in a WAMIT .4 file")
	}
	if s.Mode >= ship.Roll {
		s.Value /= complex(cmp.Or(r.options.ULEN, 1), 0)
	}
	return r.add(row, s)
}
