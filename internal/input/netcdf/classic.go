package netcdf

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strings"
)

// Limits on a header, far above any real one.
const (
	maxHeaderBytes = 16 << 20
	maxRank        = 32
)

// The tags that open a header's lists.
const (
	tagDimensions = 10
	tagVariables  = 11
	tagAttributes = 12
)

var errHeader = errors.New("the NetCDF header is cut short or damaged: download or copy the file again")

// Read reads the header of a classic file of the given size. Its variables are read from r when they are asked for.
func Read(name string, r io.ReaderAt, size int64) (*File, error) {
	f := &File{Name: name}
	h := &header{version: classicVersion(r), left: min(size, maxHeaderBytes) - 4}
	if h.version == 0 {
		return nil, f.Errorf("found no NetCDF signature at its start, expected a NetCDF file")
	}
	h.in = bufio.NewReader(io.NewSectionReader(r, 4, h.left))

	records := h.word(h.countSize())
	dimensions := h.dimensions()
	f.Attributes = h.attributes()
	for n := h.list(tagVariables); n > 0 && !h.failed; n-- {
		f.Variables = append(f.Variables, h.variable(f, r, dimensions))
	}
	if h.failed {
		return nil, f.Errorf("%w", errHeader)
	}

	// A writer that could not go back to the header leaves its count of records as all ones.
	streamed := records == math.MaxUint64>>(64-8*h.countSize())
	if err := f.layOut(float64(records), streamed, size); err != nil {
		return nil, err
	}
	return f, nil
}

// header reads the fields of a classic header in turn. After a failure every field is empty.
type header struct {
	in      io.Reader
	left    int64 // bytes
	version int
	failed  bool
}

// bytes reads n bytes, and the padding that follows them up to a multiple of four.
func (h *header) bytes(n int64) []byte {
	padded := (n + 3) &^ 3
	if h.failed || padded > h.left {
		h.failed = true
		return nil
	}

	field := make([]byte, padded)
	h.left -= padded
	if _, err := io.ReadFull(h.in, field); err != nil {
		h.failed = true
		return nil
	}
	return field[:n]
}

// word reads an unsigned integer of 4 or 8 bytes.
func (h *header) word(size int64) uint64 {
	field := h.bytes(size)
	switch len(field) {
	case 4:
		return uint64(binary.BigEndian.Uint32(field))
	case 8:
		return binary.BigEndian.Uint64(field)
	}
	return 0
}

// upTo is word for a number that may not exceed most.
func (h *header) upTo(size, most int64) int64 {
	value := h.word(size)
	if most < 0 || value > uint64(most) {
		h.failed = true
		return 0
	}
	return int64(value)
}

// countSize returns the bytes in a count or a length.
func (h *header) countSize() int64 {
	if h.version == 5 {
		return 8
	}
	return 4
}

// offsetSize returns the bytes in a position in the file.
func (h *header) offsetSize() int64 {
	if h.version == 1 {
		return 4
	}
	return 8
}

// count reads the number of the things that follow in the header.
func (h *header) count() int64 { return h.upTo(h.countSize(), h.left) }

func (h *header) name() string { return string(h.bytes(h.count())) }

func (h *header) kind() kind {
	k := kind(h.upTo(4, int64(kindUInt64)))
	h.failed = h.failed || k == kindOther
	return k
}

// list reads the opening of a list, and returns its length. An empty list may have 0 for its tag.
func (h *header) list(tag uint64) int64 {
	found := h.word(4)
	n := h.count()
	if found != tag && (found != 0 || n != 0) {
		h.failed = true
	}
	return n
}

// dimensions reads the list of dimensions. The one along which records are added has the length 0.
func (h *header) dimensions() []Dimension {
	var dimensions []Dimension
	for n := h.list(tagDimensions); n > 0 && !h.failed; n-- {
		name := h.name()
		length := h.upTo(h.countSize(), math.MaxInt)
		dimensions = append(dimensions, Dimension{name, int(length)})
	}
	return dimensions
}

func (h *header) attributes() Attributes {
	attributes := Attributes{}
	for n := h.list(tagAttributes); n > 0 && !h.failed; n-- {
		name := h.name()
		k := h.kind()
		field := h.bytes(h.count() * k.size())

		var a Attribute
		if k == kindChar {
			a.Text = strings.TrimRight(string(field), "\x00")
			field = nil
		}
		for ; len(field) > 0; field = field[k.size():] {
			a.Numbers = append(a.Numbers, k.decode(field))
		}
		attributes[name] = a
	}
	return attributes
}

func (h *header) variable(f *File, r io.ReaderAt, dimensions []Dimension) *Variable {
	v := &Variable{Name: h.name(), file: f}
	for i := range h.upTo(h.countSize(), maxRank) {
		id := h.upTo(h.countSize(), int64(len(dimensions)-1))
		if h.failed || i > 0 && dimensions[id].Length == 0 {
			h.failed = true // records can only be the first dimension
			return v
		}
		v.Dimensions = append(v.Dimensions, dimensions[id])
	}
	v.Attributes = h.attributes()
	v.kind = h.kind()

	h.word(h.countSize()) // the variable's size, which overflows in large files and follows from its dimensions
	v.stored = &storage{in: r, kind: v.kind, begin: h.upTo(h.offsetSize(), math.MaxInt64)}
	return v
}

// layOut gives the record variables their length and spacing, and checks that every variable lies within the file.
// It counts in floating point, in which a damaged header's sizes cannot overflow.
func (f *File) layOut(records float64, streamed bool, size int64) error {
	var recorded []*Variable
	var recordBytes, needed float64
	for _, v := range f.Variables {
		if len(v.Dimensions) > 0 && v.Dimensions[0].Length == 0 {
			recorded = append(recorded, v)
			recordBytes += 4 * math.Ceil(v.bytesFrom(1)/4)
			continue
		}
		needed = max(needed, float64(v.stored.begin)+v.bytesFrom(0))
	}
	if len(recorded) == 1 {
		recordBytes = recorded[0].bytesFrom(1) // a lone variable's records are not padded
	}

	if streamed && len(recorded) > 0 {
		records = max(math.Floor(float64(size-recorded[0].stored.begin)/recordBytes), 0)
	}
	for _, v := range recorded {
		if records > 0 {
			needed = max(needed, float64(v.stored.begin)+(records-1)*recordBytes+v.bytesFrom(1))
		}
	}
	if needed > float64(size) {
		return f.Errorf("the header describes %s and the file has %s, so it is cut short or damaged: "+
			"download or copy it again", inBytes(needed), inBytes(float64(size)))
	}

	for _, v := range recorded {
		v.Dimensions[0].Length = int(records)
		v.stored.recordBytes = int64(min(recordBytes, float64(size)))
	}
	return nil
}
