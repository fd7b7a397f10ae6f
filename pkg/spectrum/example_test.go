package spectrum_test

import (
	"fmt"
	"log"
	"math"

	"github.com/upcross/upcross/pkg/spectrum"
)

// Hascoët et al. (2021) print these limits, in units of the peak frequency.
func ExampleTrim() {
	jonswap := spectrum.JONSWAP{Hs: 1, Tp: 2 * math.Pi, Gamma: 3.3}
	low, high := spectrum.Limits(spectrum.Trim(jonswap, 0.01, 0.01))
	fmt.Printf("%.2f to %.1f rad/s\n", low, high)
	// Output: 0.74 to 3.0 rad/s
}

// Equation 16 of Hascoët et al. (2021).
func ExampleMoment() {
	jonswap := spectrum.JONSWAP{Hs: 1, Tp: 2 * math.Pi, Gamma: 3.3}
	m2, err := spectrum.Moment(spectrum.Trim(jonswap, 0.01, 0.01), 2)
	fmt.Printf("%.4f %v\n", m2, err)
	// Output: 0.0918 <nil>
}

func ExampleSummarize() {
	summary, _ := spectrum.Summarize(spectrum.Bretschneider(4, 10))
	fmt.Printf("Hs %.3f m, Tz %.3f s, Te %.3f s\n", summary.Hs, summary.Tz, summary.Te)
	// Output: Hs 4.000 m, Tz 7.104 s, Te 8.572 s
}

func ExampleJONSWAPFromTz() {
	jonswap, _ := spectrum.JONSWAPFromTz(4, 8, 3.3)
	fmt.Printf("Tp %.2f s\n", jonswap.Tp)
	// Output: Tp 10.29 s
}

func ExampleSum() {
	windSea, swell := spectrum.Bretschneider(4, 7), spectrum.JONSWAP{Hs: 3, Tp: 16, Gamma: 7}
	summary, _ := spectrum.Summarize(spectrum.Sum(windSea, swell))
	fmt.Printf("Hs %.1f m\n", summary.Hs)
	// Output: Hs 5.0 m
}

func ExampleTableHz() {
	summary, _ := spectrum.Summarize(spectrum.TableHz([]float64{0.05, 0.1, 0.15}, []float64{0, 20, 0}))
	fmt.Printf("Hs %.1f m, Tp %.1f s\n", summary.Hs, summary.Tp)
	// Output: Hs 4.0 m, Tp 10.0 s
}

func ExampleBand() {
	fmt.Println(spectrum.Limits(spectrum.Band(spectrum.Bretschneider(4, 10), 0.3, 2)))
	// Output: 0.3 2
}

func ExampleRescale() {
	cut := spectrum.Band(spectrum.Bretschneider(4, 10), 0, 1)
	summary, err := spectrum.Summarize(spectrum.Rescale(cut, 4))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Hs %.2f m\n", summary.Hs)
	// Output: Hs 4.00 m
}

func ExampleJONSWAPFromTe() {
	jonswap, err := spectrum.JONSWAPFromTe(4, 9, 3.3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("Tp %.2f s\n", jonswap.Tp)
	// Output: Tp 9.96 s
}
