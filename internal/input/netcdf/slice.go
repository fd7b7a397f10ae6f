package netcdf

import (
	"io"
	"slices"
)

const (
	// Reading through a gap of up to widestGap bytes is quicker than another call to the system.
	widestGap   = 4 << 10
	widestChunk = 256 << 10
)

// storage is where a variable's numbers lie, flat and big-endian.
type storage struct {
	in          io.ReaderAt
	kind        kind
	begin       int64
	recordBytes int64 // the spacing along the first dimension of a record variable, and otherwise 0
}

// axis is a dimension along which a slice runs.
type axis struct {
	length int
	stride int64 // bytes in the file
	step   int   // places in the result
}

// readRaw returns the stored numbers that [Variable.Read] unpacks.
func (v *Variable) readRaw(at Index, along []Dimension) ([]float64, error) {
	if count(along) > MaxValues {
		return nil, v.tooMany(along)
	}
	if count(along) == 0 {
		return nil, nil
	}
	if v.stored == nil {
		stored, err := v.source.convert(v)
		if err != nil {
			return nil, err
		}
		v.stored = stored
	}

	first, axes, err := v.locate(at, along)
	if err != nil {
		return nil, err
	}
	s := newSlicer(v.stored, first, axes, int(count(along)))
	if err := s.walk(axes, first, 0); err != nil {
		return nil, v.Errorf("cannot read its values: %w", err)
	}
	return s.values, nil
}

// locate returns the position in the file of a slice's first value, and its axes in the file's order.
// Those that the variable lacks come last, with a stride of 0.
func (v *Variable) locate(at Index, along []Dimension) (first int64, axes []axis, err error) {
	first = v.stored.begin
	used := make([]bool, len(along))
	stepOf := func(j int) int { return int(count(along[j+1:])) }

	for i, d := range v.Dimensions {
		stride := int64(count(v.Dimensions[i+1:])) * v.stored.kind.size()
		if i == 0 && v.stored.recordBytes > 0 {
			stride = v.stored.recordBytes
		}

		j := slices.Index(along, d)
		position, fixed := at[d.Name]
		switch {
		case j >= 0 && used[j]:
			return 0, nil, v.Errorf("found the dimension %s twice, expected each once", d.Name)
		case j >= 0:
			used[j] = true
			axes = append(axes, axis{d.Length, stride, stepOf(j)})
		case fixed && position >= 0 && position < d.Length:
			first += int64(position) * stride
		case fixed || d.Length != 1:
			return 0, nil, v.Errorf("found %d values along %s, expected one: select it, and save the file again",
				d.Length, d.Name)
		}
	}

	for j, d := range along {
		if !used[j] {
			axes = append(axes, axis{d.Length, 0, stepOf(j)})
		}
	}
	return first, axes, nil
}

// slicer gathers values at ascending positions in a file, and reads neighbours in one call.
type slicer struct {
	*storage
	values []float64
	end    int64  // of the last value
	ahead  int64  // how many bytes to read at a time
	chunk  []byte // what was read last
	from   int64  // and where it lies
}

func newSlicer(stored *storage, first int64, axes []axis, n int) *slicer {
	s := &slicer{storage: stored, values: make([]float64, n)}

	span := stored.kind.size()
	s.ahead = span
	dense := true
	for _, a := range slices.Backward(axes) {
		dense = dense && (a.length == 1 || a.stride-span <= widestGap)
		span += int64(a.length-1) * a.stride
		if dense {
			s.ahead = min(span, widestChunk)
		}
	}
	s.end = first + span
	s.chunk = make([]byte, 0, s.ahead)
	return s
}

// walk fills in the values along the axes, from a position in the file and a place in the result.
func (s *slicer) walk(axes []axis, position int64, place int) error {
	if len(axes) == 0 {
		return s.take(position, place)
	}

	a := axes[0]
	for i := range a.length {
		if err := s.walk(axes[1:], position+int64(i)*a.stride, place+i*a.step); err != nil {
			return err
		}
	}
	return nil
}

func (s *slicer) take(position int64, place int) error {
	if position < s.from || position+s.kind.size() > s.from+int64(len(s.chunk)) {
		s.from = position
		s.chunk = s.chunk[:min(s.ahead, s.end-position)]
		if n, err := s.in.ReadAt(s.chunk, position); n < len(s.chunk) {
			return err
		}
	}
	s.values[place] = s.kind.decode(s.chunk[position-s.from:])
	return nil
}
