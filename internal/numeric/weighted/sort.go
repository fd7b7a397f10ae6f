package weighted

import "math"

const (
	digitBits = 8
	digits    = 1 << digitBits
	// shortRun is the length up to which an insertion sort is the quicker.
	shortRun = 40
)

// sortDescending sorts in place by the digit of the values' bits at the shift, and then by the lower ones (McIlroy,
// Bostic and McIlroy 1993). With slices.SortFunc, sorting costs more than drawing the points does.
func sortDescending(points []Point, shift int) {
	if len(points) <= shortRun {
		insertionSort(points)
		return
	}

	var next, ends [digits]int
	for i := range points {
		ends[digitOf(points[i].Value, shift)]++
	}
	total := 0
	for digit, count := range ends {
		next[digit] = total
		total += count
		ends[digit] = total
	}

	// Each swap puts one point among those of its own digit.
	for digit := range digits {
		for next[digit] < ends[digit] {
			i := next[digit]
			own := digitOf(points[i].Value, shift)
			points[i], points[next[own]] = points[next[own]], points[i]
			next[own]++
		}
	}

	if shift == 0 {
		return
	}
	start := 0
	for _, end := range ends {
		if end-start > 1 {
			sortDescending(points[start:end], shift-digitBits)
		}
		start = end
	}
}

// digitOf returns a digit of a key that falls as the value rises.
func digitOf(value float64, shift int) uint8 {
	const sign = 1 << 63
	key := math.Float64bits(value)
	if key&sign == 0 {
		key ^= sign - 1
	}
	return uint8(key >> shift)
}

func insertionSort(points []Point) {
	for i, p := range points {
		for i > 0 && points[i-1].Value < p.Value {
			points[i] = points[i-1]
			i--
		}
		points[i] = p
	}
}
