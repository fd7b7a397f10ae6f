// Package vocabulary knows what people call the quantities in tables of waves and ships, and their units.
// Every reader of a plain table takes its columns through it, so that all agree on what a label means.
//
// A label is split into a name and a unit. The name is split into terms, each the longest run of words that
// has a meaning: "Sig. wave height, swell" has the terms "sig wave height" and "swell". A label matches a
// quantity if one term names that quantity and no other term makes it something else.
package vocabulary

import "slices"

// Quantity is something that a column or a note may give, or a kind of word that qualifies one.
type Quantity int

// The quantities. Their names are in names.go.
const (
	Filler      Quantity = iota // a word that changes nothing, such as "measured"
	Altering                    // a word that makes a quantity another one, such as "swell" or "maximum"
	Other                       // a quantity that no reader uses, such as the air's temperature
	OtherLength                 // the same, for a length
	Lower                       // the lower edge of a bin
	Upper
	Extreme // "min" or "max", which is an edge only beside its twin
	Index   // a row's number or name
	Flag    // of a value's quality

	Time
	Year
	Month
	Day
	Hour
	Minute
	Seconds
	SampleRate
	TimeStep
	MissingMark
	Elevation
	Body // a ship or a model, whose motion is not the wave's

	Frequency
	Angular // a name that implies rad/s
	Cyclic  // a name that implies Hz
	Density
	Depth

	Height // the significant wave height
	Period // of no stated kind
	PeakPeriod
	ZeroCrossingPeriod
	EnergyPeriod
	MeanPeriod // Tm01
	PeakFrequency
	Weight
	Cumulative
	Shape // of a spectrum, such as JONSWAP's γ
	ReturnPeriod

	Direction
	Speed
	Froude
	Length // of a ship
	Encounter
	Mode // a column that says which mode a row gives
	Surge
	Sway
	Heave
	Roll
	Pitch
	Yaw
	Amplitude
	Phase
	Lag
	Real
	Imaginary
)

// Modes lists the six modes of a rigid body in their usual order.
var Modes = []Quantity{Surge, Sway, Heave, Roll, Pitch, Yaw}

// rule says which labels match a quantity, beyond those that are just one of its names.
type rule struct {
	units      []Dimension // those that it may have
	byUnit     bool        // a label that is only such a unit, as "Hz" is, names the quantity
	binned     bool        // it may be given as the edge of a bin
	tagged     bool        // letters and numbers may tell one instrument from another, as in "probe B2"
	companions []Quantity  // other terms that may stand in the label
}

var rules = func() map[Quantity]rule {
	period := rule{units: []Dimension{Second}, binned: true, companions: []Quantity{Period}}
	frequency := []Dimension{RadPerSecond, PerSecond}
	response := []Dimension{Number, RadPerMetre}
	return map[Quantity]rule{
		Index:      {units: []Dimension{Number}, tagged: true},
		Time:       {units: []Dimension{Second}, byUnit: true, tagged: true, companions: []Quantity{Body}},
		SampleRate: {units: frequency},
		TimeStep:   {units: []Dimension{Second}},
		Elevation: {
			units: []Dimension{Metre}, byUnit: true, tagged: true,
			companions: []Quantity{Body, Amplitude, Index},
		},
		Frequency: {units: frequency, byUnit: true, binned: true},
		Density: {
			units: []Dimension{
				VarianceDensity, VarianceSeconds, UnbracketedRate, VariancePerRad, VariancePerTime, EnergyDensity,
			},
			byUnit: true, tagged: true, companions: []Quantity{Elevation, Frequency},
		},
		Depth:              {units: []Dimension{Metre}},
		Height:             {units: []Dimension{Metre}, binned: true},
		Period:             period,
		PeakPeriod:         period,
		ZeroCrossingPeriod: period,
		EnergyPeriod:       period,
		MeanPeriod:         period,
		PeakFrequency:      {units: frequency},
		Weight:             {units: []Dimension{Number, Second}, companions: []Quantity{Year}},
		Direction:          {units: []Dimension{Radian}, companions: []Quantity{Body, Encounter, Lower, Upper}},
		Speed:              {units: []Dimension{Velocity}, byUnit: true, companions: []Quantity{Body}},
		Froude:             {units: []Dimension{Number}},
		Length:             {units: []Dimension{Metre}, companions: []Quantity{Body}},
		Mode:               {units: []Dimension{Number}, companions: []Quantity{Index}},
		Amplitude:          {units: response},
		Surge:              {units: response},
		Sway:               {units: response},
		Heave:              {units: response},
		Roll:               {units: response},
		Pitch:              {units: response},
		Yaw:                {units: response},
		Real:               {units: response},
		Imaginary:          {units: response},
		Phase:              {units: []Dimension{Radian}, companions: []Quantity{Lag, Direction}},
	}
}()

// Suits tells whether the quantity can be given in a unit.
func (q Quantity) Suits(u Unit) bool {
	// Degrees in a density mean that it is spread over directions too.
	if q == Density && (u.Has("deg") || u.Has("°")) {
		return false
	}
	return slices.Contains(rules[q].units, u.Dimension)
}
