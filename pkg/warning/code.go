package warning

// Code names a kind of warning. Later releases may add codes.
type Code string

// Doubts about an input.
const (
	LeftOut    Code = "left-out"   // a part of a file is not used
	Assumed    Code = "assumed"    // a file does not state a unit or a convention, and one was assumed
	Suspect    Code = "suspect"    // a value is possible, but is more likely a mistake
	Overridden Code = "overridden" // two inputs give the same thing, and one was preferred
	NoEffect   Code = "no-effect"  // an input changes nothing
)

// Doubts about a measured record.
const (
	RecordFault Code = "record-fault" // it has gaps, spikes, uneven steps, a drift or too few waves
)

// Doubts about the sea.
const (
	Calm    Code = "calm"    // there are no crossings, and so no laws at them
	Steep   Code = "steep"   // the sea is too steep for the theory
	Shallow Code = "shallow" // the sea is too high for its depth
	Cut     Code = "cut"     // the result depends strongly on where the spectrum is cut
)

// Doubts about a ship and its response amplitude operators (RAOs).
const (
	OffHull     Code = "off-hull"      // the station lies beyond the ship
	RAORange    Code = "rao-range"     // the sea has energy beyond the RAOs' frequencies
	RAODepth    Code = "rao-depth"     // the RAOs are for another depth than the sea's
	RAOCoarse   Code = "rao-coarse"    // the RAOs' angles, speeds or frequencies are too far apart
	RAOLongWave Code = "rao-long-wave" // the ship does not follow the surface in long waves
)

// Doubts about a theory's answer.
const (
	Approximation Code = "approximation" // an approximation is used where it is poor
	Unconverged   Code = "unconverged"   // a grid, or the number of directions, is too coarse
	Unavailable   Code = "unavailable"   // a part of the result could not be computed
)

// Doubts about a simulation.
const (
	FewRecords   Code = "few-records"   // there are too few records for a sound standard error
	FewEvents    Code = "few-events"    // the records hold too few crossings, slams or waves
	ShortRecords Code = "short-records" // the records are too short to resolve the spectrum
)
