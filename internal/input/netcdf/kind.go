package netcdf

import (
	"encoding/binary"
	"math"
)

// kind is the type of a variable or an attribute, by its number in a file.
type kind int

const (
	kindOther kind = iota // a type that a NetCDF-4 file defines for itself
	kindByte
	kindChar
	kindShort
	kindInt
	kindFloat
	kindDouble
	kindUByte
	kindUShort
	kindUInt
	kindInt64
	kindUInt64
	kindString
)

// kinds gives each type's name in CDL, its size in bytes, and the value that marks what was never written.
// Bytes have no such mark, since they may need all their values.
var kinds = [...]struct {
	name string
	size int64
	fill float64
}{
	kindOther:  {},
	kindByte:   {"byte", 1, math.NaN()},
	kindChar:   {"char", 1, math.NaN()},
	kindShort:  {"short", 2, -32767},
	kindInt:    {"int", 4, -2147483647},
	kindFloat:  {"float", 4, 0x1.ep+122},
	kindDouble: {"double", 8, 0x1.ep+122},
	kindUByte:  {"ubyte", 1, math.NaN()},
	kindUShort: {"ushort", 2, math.MaxUint16},
	kindUInt:   {"uint", 4, math.MaxUint32},
	kindInt64:  {"int64", 8, math.MinInt64 + 2},
	kindUInt64: {"uint64", 8, math.MaxUint64 - 1},
	kindString: {name: "string"},
}

func (k kind) size() int64 { return kinds[k].size }

// decode returns the number at the start of b.
func (k kind) decode(b []byte) float64 {
	order := binary.BigEndian
	switch k {
	case kindByte:
		return float64(int8(b[0]))
	case kindShort:
		return float64(int16(order.Uint16(b)))
	case kindInt:
		return float64(int32(order.Uint32(b)))
	case kindFloat:
		return float64(math.Float32frombits(order.Uint32(b)))
	case kindDouble:
		return math.Float64frombits(order.Uint64(b))
	case kindUShort:
		return float64(order.Uint16(b))
	case kindUInt:
		return float64(order.Uint32(b))
	case kindInt64:
		return float64(int64(order.Uint64(b)))
	case kindUInt64:
		return float64(order.Uint64(b))
	default:
		return float64(b[0])
	}
}

// round returns a number as this type would hold it. A mark for missing values may be given in another type.
func (k kind) round(value float64) float64 {
	if k == kindFloat {
		return float64(float32(value))
	}
	return value
}
