package entry

// quintic is the depth between two samples of a path, as the coefficients of a polynomial in the time since the first.
type quintic [6]float64

// joinMotions returns the quintic that starts with motion a and has motion b after step seconds.
func joinMotions(a, b Motion, step float64) quintic {
	// These are what the parabola through a misses at b, each over the power of the step that makes it a jerk.
	depth := (b.Depth - a.Depth - (a.Velocity+a.Acceleration*step/2)*step) / (step * step * step)
	velocity := (b.Velocity - a.Velocity - a.Acceleration*step) / (step * step)
	acceleration := (b.Acceleration - a.Acceleration) / step
	return quintic{
		a.Depth,
		a.Velocity,
		a.Acceleration / 2,
		10*depth - 4*velocity + acceleration/2,
		(-15*depth + 7*velocity - acceleration) / step,
		(6*depth - 3*velocity + acceleration/2) / (step * step),
	}
}

func (q *quintic) at(t float64) Motion {
	return Motion{
		Depth:        q[0] + t*(q[1]+t*(q[2]+t*(q[3]+t*(q[4]+t*q[5])))),
		Velocity:     q[1] + t*(2*q[2]+t*(3*q[3]+t*(4*q[4]+t*5*q[5]))),
		Acceleration: 2*q[2] + t*(6*q[3]+t*(12*q[4]+t*20*q[5])),
	}
}

// end returns when the impact ends within this piece, if it does. It looks at several times between the samples,
// since the velocity may dip to zero there.
func (q *quintic) end(step, endDepth float64) (t float64, separated, ended bool) {
	const parts = 8
	for i := range parts {
		low := step * float64(i) / parts
		high := step * float64(i+1) / parts

		stops := q.at(high).Velocity <= 0
		if stops {
			high = q.timeOfStop(low, high, 1e-12*step)
		}
		if q.at(high).Depth >= endDepth {
			return timeAtDepth(q.at, endDepth, low, high), true, true
		}
		if stops {
			return high, false, true
		}
	}
	return 0, false, false
}

// timeOfStop returns when the velocity falls to zero between low and high.
func (q *quintic) timeOfStop(low, high, tolerance float64) float64 {
	upward := func(t float64) (y, slope float64) {
		m := q.at(t)
		return -m.Velocity, -m.Acceleration
	}
	return newton(upward, high, low, high, tolerance)
}

// cubic is the water's acceleration between two samples, in the same form.
type cubic [4]float64

// joinWater returns the cubic that has the water's acceleration and jerk of a, and those of b after step seconds.
func joinWater(a, b MotionUnderWay, step float64) cubic {
	meanJerk := (b.WaterAcceleration - a.WaterAcceleration) / step
	return cubic{
		a.WaterAcceleration,
		a.WaterJerk,
		(3*meanJerk - 2*a.WaterJerk - b.WaterJerk) / step,
		(a.WaterJerk + b.WaterJerk - 2*meanJerk) / (step * step),
	}
}

func (c *cubic) at(t float64) float64 { return c[0] + t*(c[1]+t*(c[2]+t*c[3])) }
