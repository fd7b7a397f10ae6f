package entry

// quintic holds the coefficients of the depth as a polynomial in time.
type quintic [6]float64

// joining returns the quintic that starts with motion a and has motion b after step seconds.
func joining(a, b Motion, step float64) quintic {
	depth := (b.Depth - a.Depth - (a.Velocity+a.Acceleration*step/2)*step) / (step * step * step)
	velocity := (b.Velocity - a.Velocity - a.Acceleration*step) / (step * step)
	acceleration := (b.Acceleration - a.Acceleration) / step
	return quintic{
		a.Depth, a.Velocity, a.Acceleration / 2,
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

// end returns when the impact ends within this piece, if it does. It looks between the samples, since the velocity may dip to zero there.
func (q *quintic) end(step, endDepth float64) (t float64, separated, ended bool) {
	const looks = 8
	for i := range looks {
		low, high := step*float64(i)/looks, step*float64(i+1)/looks
		if q.at(high).Velocity <= 0 {
			ended, high = true, newton(func(t float64) (float64, float64) {
				m := q.at(t)
				return -m.Velocity, -m.Acceleration
			}, high, low, high, 1e-12*step)
		}
		if q.at(high).Depth >= endDepth {
			return timeAtDepth(q.at, endDepth, low, high), true, true
		}
		if ended {
			return high, false, true
		}
	}
	return 0, false, false
}
