package netcdf

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// MaxValues limits what one call reads. A century of hourly values is a million.
const MaxValues = 1 << 25

// Variable is an array in a file.
type Variable struct {
	Name       string
	Dimensions []Dimension // the last varies fastest
	Attributes Attributes

	file   *File
	kind   kind
	stored *storage   // nil until a NetCDF-4 variable is converted
	source *converter // nil in a classic file
}

// Index gives a position, counted from 0, along each of some dimensions.
type Index map[string]int

// Text returns a textual attribute without its padding, or "".
func (v *Variable) Text(attribute string) string {
	return strings.TrimSpace(v.Attributes[attribute].Text)
}

// Numeric tells whether the variable holds numbers.
func (v *Variable) Numeric() bool { return v.kind.size() > 0 && v.kind != kindChar }

// Has tells whether the variable has a dimension.
func (v *Variable) Has(dimension string) bool {
	return slices.ContainsFunc(v.Dimensions, func(d Dimension) bool { return d.Name == dimension })
}

// Errorf returns an error that names the file and the variable.
func (v *Variable) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s, variable %s: %w", v.file.Name, v.Name, fmt.Errorf(format, args...))
}

// All reads the whole variable as [Variable.Read] does.
func (v *Variable) All() ([]float64, error) { return v.Read(nil, v.Dimensions...) }

// Read returns the values along some dimensions, of which the last varies fastest, whatever their order in the file.
// Values repeat along a dimension that the variable lacks. Its other dimensions must be in the index, or have length 1.
//
// Packed values are unpacked by scale_factor and add_offset, and those that are marked as missing are NaN.
func (v *Variable) Read(at Index, along ...Dimension) ([]float64, error) {
	if !v.Numeric() {
		return nil, v.Errorf("found text or a compound type, expected numbers")
	}
	packing, err := v.packing()
	if err != nil {
		return nil, err
	}

	values, err := v.readRaw(at, along)
	if err != nil {
		return nil, err
	}
	for i, raw := range values {
		values[i] = packing.unpack(raw)
	}
	return values, nil
}

// Strings returns all the texts in a variable of characters or of strings.
func (v *Variable) Strings() ([]string, error) {
	if v.Numeric() || v.kind == kindOther {
		return nil, v.Errorf("found numbers, expected text")
	}
	if count(v.Dimensions) > MaxValues {
		return nil, v.tooMany(v.Dimensions)
	}
	if v.source != nil {
		return v.source.texts(v)
	}

	codes, err := v.readRaw(nil, v.Dimensions)
	if err != nil || len(codes) == 0 {
		return nil, err
	}
	characters := make([]byte, len(codes))
	for i, code := range codes {
		characters[i] = byte(code)
	}

	// The last dimension runs along each text.
	width := 1
	if n := len(v.Dimensions); n > 0 {
		width = v.Dimensions[n-1].Length
	}
	var texts []string
	for text := range slices.Chunk(characters, width) {
		texts = append(texts, strings.Trim(string(text), "\x00 "))
	}
	return texts, nil
}

func (v *Variable) tooMany(along []Dimension) error {
	return v.Errorf("found %.3g values to read, and the limit is %d: cut out the part that is needed",
		count(along), MaxValues)
}

// bytesFrom returns the size of the block that the dimensions from the given one on make up.
func (v *Variable) bytesFrom(dimension int) float64 {
	return count(v.Dimensions[dimension:]) * float64(v.kind.size())
}

// count returns the number of values along the dimensions, as a float so that it cannot overflow.
func count(dimensions []Dimension) float64 {
	n := 1.0
	for _, d := range dimensions {
		n = min(n*float64(d.Length), 1e100)
	}
	return n
}

func inBytes(n float64) string {
	switch {
	case n >= 1e9:
		return fmt.Sprintf("%.4g GB", n/1e9)
	case n >= 1e7:
		return fmt.Sprintf("%.4g MB", n/1e6)
	}
	return fmt.Sprintf("%.0f bytes", n)
}

// packing turns stored numbers into values.
type packing struct {
	scale, offset float64
	missing       []float64
	wrap          float64 // what a negative number lacks, where unsigned numbers are stored as signed ones
}

func (v *Variable) packing() (packing, error) {
	p := packing{missing: []float64{v.fill()}}
	for _, mark := range v.Attributes["missing_value"].Numbers {
		p.missing = append(p.missing, v.kind.round(mark))
	}
	if strings.EqualFold(v.Text("_Unsigned"), "true") && v.kind <= kindInt {
		p.wrap = math.Ldexp(1, 8*int(v.kind.size()))
	}

	var err error
	p.scale, err = v.factor("scale_factor", 1)
	if err != nil {
		return p, err
	}
	p.offset, err = v.factor("add_offset", 0)
	return p, err
}

// fill returns the stored number that marks a value as never written.
func (v *Variable) fill() float64 {
	if stated := v.Attributes["_FillValue"].Numbers; len(stated) > 0 {
		return v.kind.round(stated[0])
	}
	return kinds[v.kind].fill
}

// factor returns an attribute that must be one finite number if it is there.
func (v *Variable) factor(name string, otherwise float64) (float64, error) {
	a, stated := v.Attributes[name]
	if !stated {
		return otherwise, nil
	}
	if len(a.Numbers) != 1 || math.IsNaN(a.Numbers[0]) || math.IsInf(a.Numbers[0], 0) {
		return 0, v.Errorf("found a %s that is not one number, so the values cannot be unpacked", name)
	}
	return a.Numbers[0], nil
}

func (p packing) unpack(raw float64) float64 {
	if slices.Contains(p.missing, raw) {
		return math.NaN()
	}
	if raw < 0 {
		raw += p.wrap
	}
	return raw*p.scale + p.offset
}
