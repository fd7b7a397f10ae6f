package study

// Law is the probability law of a variable.
type Law interface {
	Prob(x float64) float64
	Survival(x float64) float64
	Quantile(p float64) float64
	Mean() float64
	StdDev() float64
	Skewness() float64
}
