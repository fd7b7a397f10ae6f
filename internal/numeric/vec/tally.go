package vec

import "math"

// PowerSums is the working space of Powers: eight partial sums of each power.
type PowerSums [3 * Lanes / 2]float64

// Powers returns the sums of x − centre, its square and its cube, in float64, for any length.
func (k *Kernels) Powers(x []float32, centre float32, scratch *PowerSums) (sums [3]float64) {
	whole := len(x) / Lanes * Lanes
	*scratch = PowerSums{}
	k.powers(scratch[:], x[:whole], centre)
	powers(scratch[:], x[whole:], centre)

	for i, part := range scratch {
		sums[i/(Lanes/2)] += part
	}
	return sums
}

func powers(sums []float64, x []float32, centre float32) {
	var first, second, third float64
	for _, v := range x {
		d := float64(v) - float64(centre)
		first += d
		second += d * d
		third += d * d * d
	}
	sums[0] += first
	sums[Lanes/2] += second
	sums[Lanes] += third
}

// Slots gives each value the number of its bin, 1 + ⌊(x − low)·scale⌋, for any length.
// A value below the bins gets 0, as NaN does, and one above them gets bins + 1.
func (k *Kernels) Slots(dst []int32, x []float32, low, scale float32, bins int) {
	mustFit(len(dst) >= len(x))
	whole := len(x) / Lanes * Lanes
	k.slots(dst, x[:whole], low, scale, float32(bins))
	slots(dst[whole:], x[whole:], low, scale, float32(bins))
}

func slots(dst []int32, x []float32, low, scale, top float32) {
	for i, v := range x {
		position := (v - low) * scale
		switch {
		case position < 0 || math.IsNaN(float64(position)):
			dst[i] = 0
		case position > top:
			dst[i] = int32(top) + 1
		default:
			dst[i] = int32(position) + 1
		}
	}
}
