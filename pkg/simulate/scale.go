package simulate

import "math"

// The numbers of bins that a variable gets unless others are asked for.
const (
	defaultBins      = 120
	defaultJointBins = 48
)

// variableScale tells roughly where a variable lies at crossings, from the covariances that a simulation is fed.
// It only places the bins and keeps sums of powers from cancelling, so no estimate rests on it.
type variableScale struct {
	variance        float64 // the variable's
	processVariance float64 // that of the process whose crossings are counted
	covariance      float64 // of the two

	mean, processMean float64 // 0 unless a second-order variable keeps its mean
}

// scalesOf asks a model for the scale of each of its variables.
func scalesOf(
	count int, processStdDev float64, covariances func(variable int) (variance, withProcess float64),
) []variableScale {
	scales := make([]variableScale, count)
	for i := range scales {
		scales[i].processVariance = processStdDev * processStdDev
		scales[i].variance, scales[i].covariance = covariances(i)
	}
	return scales
}

func (s variableScale) stdDev() float64 { return math.Sqrt(s.variance) }

// centre returns the variable's mean when the process is at the level, by linear regression.
func (s variableScale) centre(level float64) float64 {
	if s.processVariance == 0 {
		return s.mean
	}
	const reach = 10 // standard deviations, beyond which nothing crosses
	sigma := math.Sqrt(s.processVariance)
	standardLevel := max(-reach, min((level-s.processMean)/sigma, reach))
	return s.mean + standardLevel*s.covariance/sigma
}

// bins returns those given, or else count bins that span six standard deviations on each side of the centre.
// A variable that is constant at crossings gets one bin.
func (s variableScale) bins(given Bins, level float64, count int) Bins {
	if given != (Bins{}) {
		return given
	}
	if s.variance == 0 {
		return Bins{Low: -0.5, High: 0.5, Count: 1}
	}

	residual := s.variance
	if s.processVariance > 0 {
		residual -= s.covariance / s.processVariance * s.covariance
	}
	half := 6 * math.Sqrt(max(residual, 0))
	narrowest := 1e-4 * s.stdDev()
	if half < narrowest {
		half = narrowest
		count = 1
	}

	centre := s.centre(level)
	return Bins{Low: centre - half, High: centre + half, Count: count}
}
