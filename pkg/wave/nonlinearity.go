package wave

import (
	"math"

	"github.com/upcross/upcross/pkg/spectrum"
	"github.com/upcross/upcross/pkg/warning"
)

const (
	// steepestSea is where a wave of height 2 Hs and of a JONSWAP sea's mean wavenumber, 1.45 kp,
	// passes Stokes's limit ak = 0.44.
	steepestSea = 0.15
	// largestUrsell, 8π²/3, is where a shallow second-order wave grows a false crest in its trough.
	largestUrsell = 8 * math.Pi * math.Pi / 3
)

// Nonlinearity measures how far a sea is from linear, by its Hs as cut and the wavenumber kp at its peak.
type Nonlinearity struct {
	Steepness   float64 // kp Hs/2 (Hascoët 2022, Equation 67)
	DepthFactor float64 // (3 coth³ kp h − coth kp h)/2, by which the depth magnifies a bound wave (Equation 69)
	Ursell      float64 // Hs λp²/h³, with λp the peak's wavelength; 0 in deep water
}

// Nonlinearity returns the numbers that say whether second-order theory suits the sea. In a sea of several
// systems each number is the largest of the whole sea's and theirs, since one peak says nothing of the others.
func (s Sea) Nonlinearity() (Nonlinearity, error) {
	if err := s.Validate(); err != nil {
		return Nonlinearity{}, err
	}
	largest, err := s.nonlinearityAtPeak()
	systems := s.Systems()
	if err != nil || len(systems) == 1 {
		return largest, err
	}

	for _, system := range systems {
		own, err := system.nonlinearityAtPeak()
		if err != nil {
			return Nonlinearity{}, err
		}
		largest.Steepness = max(largest.Steepness, own.Steepness)
		largest.DepthFactor = max(largest.DepthFactor, own.DepthFactor)
		largest.Ursell = max(largest.Ursell, own.Ursell)
	}
	return largest, nil
}

func (s Sea) nonlinearityAtPeak() (Nonlinearity, error) {
	summary, err := spectrum.Summarize(s.Spectrum)
	if err != nil || summary.Hs == 0 {
		return Nonlinearity{DepthFactor: 1}, err
	}
	period := summary.Tp
	if period == 0 { // the density is largest at 0 rad/s
		period = summary.Tm01
	}

	k := Wavenumber(2*math.Pi/period, s.Depth)
	coth := 1 / math.Tanh(k*s.Depth)
	length := 2 * math.Pi / k
	return Nonlinearity{
		Steepness:   k * summary.Hs / 2,
		DepthFactor: (3*coth*coth*coth - coth) / 2,
		Ursell:      summary.Hs * length * length / (s.Depth * s.Depth * s.Depth),
	}, nil
}

// Doubts says why second-order theory should not be trusted: a steepness above 0.15,
// or an Ursell number above 26. It is empty for a sea within both limits.
func (n Nonlinearity) Doubts() warning.List {
	var doubts warning.List
	if n.Steepness > steepestSea {
		doubts.Addf(warning.Steep, "the sea is too steep for second-order theory: "+
			"its steepness kp Hs/2 is %.3g, and above %.2g the highest waves break", n.Steepness, steepestSea)
	}
	if n.Ursell > largestUrsell {
		doubts.Addf(warning.Shallow, "the water is too shallow for second-order theory: "+
			"the Ursell number Hs λp²/h³ is %.3g, and above %.0f the theory puts false crests in the troughs",
			n.Ursell, largestUrsell)
	}
	return doubts
}

// Warnings returns the messages of [Nonlinearity.Doubts].
func (n Nonlinearity) Warnings() []string { return n.Doubts().Messages() }
